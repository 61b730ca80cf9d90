"""A trial's part of the test's view. The fields here are the keys of its JSON."""

from dataclasses import dataclass
from datetime import date

from labctl.procedure.operator import losses
from labctl.procedure.ramming.blows import is_bad_drop
from labctl.procedure.results import outcome
from labctl.procedure.results.departures import blows_of, weights_of
from labctl.procedure.state_machine.events import Weight
from labctl.procedure.state_machine.messages import Message
from labctl.procedure.state_machine.state import State, Tin, Trial
from labctl.procedure.water import added, drying


@dataclass(frozen=True)
class LayerView:
    blows: int
    counted: bool
    drops_mm: tuple[float | None, ...]
    bad_drops: int


@dataclass(frozen=True)
class TinView:
    id: str
    tin_g: float | None
    tin_wet_g: float | None
    tin_dry_g: float | None
    dry_weights_g: list[float]
    constant_mass: bool | None
    water_content_pct: float | None
    left_out: str | None = None
    registered: date | None = None  # its tare is the tin register's, weighed on that day


@dataclass(frozen=True)
class TrialView:
    number: int
    discarded: str | None
    left_out: str | None
    fresh_soil_g: float | None
    water_added_g: float
    mixed_water_pct: float
    mould: str | None
    volume_cm3: float
    mould_g: float | None
    mould_soil_g: float | None
    energy_kj_m3: float | None
    layers: list[LayerView]
    tins: list[TinView]
    typed: list[str]
    corrected: list[str]
    portion: str | None = None
    loss: Message | None = None  # if it were discarded


def grams_of(weight: Weight | None) -> float | None:
    return float(weight.grams) if weight else None


def trial_view(state: State, trial: Trial, mixed_pct: float) -> TrialView:
    return TrialView(
        number=trial.number,
        discarded=trial.discarded,
        left_out=trial.left_out,
        fresh_soil_g=trial.fresh_soil_g,
        water_added_g=trial.water_added_g,
        mixed_water_pct=mixed_pct,
        mould=state.mould_of(trial).id,
        volume_cm3=state.mould_of(trial).volume_cm3,
        mould_g=grams_of(trial.mould),
        mould_soil_g=grams_of(trial.specimen),
        energy_kj_m3=outcome.energy_kj_m3(state, trial),
        layers=[
            LayerView(
                blows=blows_of(state, layer),
                counted=layer.mode != "manual",
                drops_mm=layer.drops_mm,
                bad_drops=sum(is_bad_drop(state.method, drop) for drop in layer.drops_mm),
            )
            for layer in trial.layers
        ],
        tins=[_tin(tin) for tin in trial.tins],
        typed=[name for name, weight in weights_of(trial) if weight.typed],
        corrected=[name for name, weight in weights_of(trial) if weight.original_g is not None],
        portion=None if trial.portion is None else state.portions[trial.portion].label,
        loss=losses.of_trial(trial),
    )


def _tin(tin: Tin) -> TinView:
    return TinView(
        id=tin.id,
        tin_g=grams_of(tin.empty),
        tin_wet_g=grams_of(tin.wet),
        tin_dry_g=grams_of(tin.dry),
        dry_weights_g=[float(weight.grams) for weight in tin.dry_weights],
        constant_mass=drying.constant_mass(tin),
        water_content_pct=added.tin_water_pct(tin),
        left_out=tin.left_out,
        registered=tin.empty.registered if tin.empty else None,
    )
