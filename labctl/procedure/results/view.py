"""A test as every screen and every other program sees it. The fields here are the keys of its JSON."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Annotated, Any

from pydantic import ConfigDict, PlainSerializer

from labctl.analysis import Result
from labctl.analysis.curve import Point
from labctl.procedure import amending
from labctl.procedure.operator import actions, losses, steps
from labctl.procedure.results import outcome
from labctl.procedure.results.history import describe
from labctl.procedure.results.trial_view import TrialView, grams_of, trial_view
from labctl.procedure.state_machine.events import Amended, Approval, RammerMode, Stamp, Taken
from labctl.procedure.state_machine.messages import Message
from labctl.procedure.state_machine.plan import Plan
from labctl.procedure.state_machine.signatures import Verdict
from labctl.procedure.state_machine.state import Doubt, Portion, State, Status, Trial
from labctl.procedure.state_machine.transitions import place
from labctl.procedure.water import added, provisional

Json = dict[str, Any]
Drawn = tuple[State, "TestView"]


@dataclass(frozen=True)
class VerdictView:
    approved: bool
    by: str
    at: str
    remark: str | None


@dataclass(frozen=True)
class Amendment:
    field: str
    trial: int | None
    old: str | None
    new: str | None
    reason: str
    tin: str | None
    by: str
    at: str
    text: str


@dataclass(frozen=True)
class Instrument:
    kind: str  # such as "Tin balance"
    id: str | None
    calibration_due: date | None
    overdue: bool  # on the day it was used


@dataclass(frozen=True)
class Apparatus:
    rammer: RammerMode
    rammer_kg: float
    drop_mm: float
    drop_tolerance_mm: float
    layers: int
    blows: int
    mould: str | None
    mould_mm: float
    volume_cm3: float
    energy_kj_m3: float


@dataclass(frozen=True)
class DoubtView:
    step: str
    trial: int
    tin: str | None
    text: str


@dataclass(frozen=True)
class LastWeight:
    step: str
    tin: str | None
    grams: float
    text: str
    taken: Taken | None = None


@dataclass(frozen=True)
class OvenTime:
    """Times are kept out of `trials`, so that one seed always gives the same trials."""

    trial: int
    tin: str
    since: str


@dataclass(frozen=True)
class PortionView:
    label: str
    soil_g: float
    water_g: float
    water_pct: float
    mixed: str
    cured: str  # when it will have
    trial: int | None


@dataclass(frozen=True)
class ProvisionalPoint:
    trial: int
    water_content_pct: float
    dry_density_g_cm3: float


class ProvisionalWarning(Message):
    text: str


@dataclass(frozen=True)
class Provisional:
    mdd_g_cm3: float | None
    omc_pct: float | None
    points: list[ProvisionalPoint]
    curve: tuple[Point, ...]
    warnings: list[ProvisionalWarning]


class TestView(Plan):
    """A test: its plan, and all that has come of it. Later versions may add keys."""

    model_config = ConfigDict(extra="ignore", json_schema_serialization_defaults_required=True)

    id: str
    method: str
    method_title: str
    station: str
    rammed_on: list[str]
    simulated: bool
    started: str
    status: Status
    abandoned: str | None
    seq: int
    revision: int
    verdict: VerdictView | None
    rejections: list[VerdictView]
    revision_abandoned: str | None
    amendments: list[Amendment]
    equipment: list[Instrument]
    apparatus: Apparatus
    step: steps.Step | None
    doubts: list[DoubtView]
    trial_in_hand: int | None
    mould_g: float | None
    last_weight: LastWeight | None
    trials: list[TrialView]
    portions: list[PortionView]
    tins_on_bench: list[str]  # filled, and not yet in the oven
    oven_times: list[OvenTime]  # of the tins that count, and have gone in
    least_trials: int
    may_change_method: bool
    loss: Message  # if it were abandoned
    provisional: Provisional | None
    # A lambda has no return type, so the API's document goes by the result's own fields.
    result: Annotated[Result, PlainSerializer(lambda result: result.to_dict())] | None

    def to_dict(self) -> Json:
        return self.model_dump(mode="json")


def unattended_status(state: State) -> Status:
    """The status of a test that no program holds: one that died cannot have said that it paused."""
    if state.status != "running":
        return state.status
    return "drying" if state.stage == "oven" else "paused"


def view(
    state: State,
    *,
    attended: bool = True,
    busy_tins: Collection[str] = (),
    registered: Sequence[str] = (),
    last: Drawn | None = None,
) -> TestView:
    method, mixed_pct = state.method, added.mixed_pct(state)
    return TestView.model_construct(  # all of it was validated on its way into the journal
        **vars(state.plan),
        id=state.id,
        method=method.id,
        method_title=method.title,
        station=state.site.name,
        rammed_on=list(dict.fromkeys(site.name for site in state.rammed_at)),
        simulated=state.simulated,
        started=_time(state.started),
        status=state.status if attended else unattended_status(state),
        abandoned=state.abandoned,
        seq=state.seq,
        revision=state.revision,
        verdict=_verdict(state.verdict) if state.verdict else None,
        rejections=[_verdict(rejection) for rejection in state.rejections],
        revision_abandoned=state.revision_abandoned,
        amendments=[_amendment(state, event, stamp) for event, stamp in state.amendments],
        equipment=[Instrument(**vars(used), overdue=used.is_overdue(day)) for used, day in state.equipment],
        apparatus=Apparatus(
            rammer=state.ramming_site.rammer,
            rammer_kg=method.rammer.mass_kg,
            drop_mm=method.rammer.drop_mm,
            drop_tolerance_mm=method.rammer.drop_tolerance_mm,
            layers=method.layers,
            blows=method.blows,
            mould=state.mould.id,
            mould_mm=method.mould.diameter_mm,
            volume_cm3=state.mould.volume_cm3,
            energy_kj_m3=method.energy_kj_m3,
        ),
        step=steps.current(state, busy_tins, registered) if attended else None,
        doubts=[_doubt(state, doubt) for doubt in state.doubts],
        trial_in_hand=actions.trial_in_hand(state),
        mould_g=grams_of(state.mould_weight),
        last_weight=_last_weight(state),
        trials=[_trial(state, trial, mixed_pct[trial.number], last) for trial in state.trials],
        portions=[_portion(state, portion) for portion in state.portions],
        tins_on_bench=[state.tin(slot).id for slot in state.tins_on_bench],
        oven_times=[
            OvenTime(slot.trial, state.tin(slot).id, _time(since.stamp))
            for slot in state.all_tins
            if (since := state.tin(slot).drying_since)
        ],
        least_trials=method.least_trials,
        may_change_method=amending.may_change_method(state),
        loss=losses.of_test(state),
        provisional=_provisional(state),
        result=outcome.result(state) if state.stage == "complete" else None,
    )


def _time(stamp: Stamp) -> str:
    return stamp.at.isoformat(timespec="seconds")


def _verdict(verdict: Verdict) -> VerdictView:
    event = verdict.event
    remark = event.remark if isinstance(event, Approval) else event.reason
    return VerdictView(isinstance(event, Approval), event.who, _time(verdict.stamp), remark)


def _amendment(state: State, event: Amended, stamp: Stamp) -> Amendment:
    tin = (
        None if event.trial is None or event.index is None else state.trial(event.trial).tins[event.index].id
    )
    what = event.model_dump(include={"field", "trial", "old", "new", "reason"})
    return Amendment(**what, tin=tin, by=event.who, at=_time(stamp), text=describe(state, event))


def _provisional(state: State) -> Provisional | None:
    known = provisional.estimate(state)
    if state.stage == "complete" or not known.trials:
        return None
    return Provisional(
        mdd_g_cm3=known.peak.dry_density_g_cm3 if known.peak else None,
        omc_pct=known.peak.water_content_pct if known.peak else None,
        points=[ProvisionalPoint(n, *point) for n, point in zip(known.trials, known.points, strict=True)],
        curve=known.curve,
        warnings=[ProvisionalWarning(**vars(each), text=str(each)) for each in provisional.warnings(state)],
    )


def _doubt(state: State, doubt: Doubt) -> DoubtView:
    return DoubtView(doubt.slot.step, doubt.slot.trial, steps.tin_for(state, doubt.slot), str(doubt.why))


def _last_weight(state: State) -> LastWeight | None:
    """The weight that `check` asks about, or else the one that "weigh again" would take back."""
    asked = state.question if place(state) == "check" else None
    if place(state) == "check" and not asked and (water := state.odd_water):
        return LastWeight("add_water", None, water.grams, f"{water.grams:g} g")
    slot = asked.slot if asked else state.weighed[-1] if state.can_withdraw else None
    weight = (asked and asked.later) or (state.weight(slot) if slot else None)
    if slot is None or weight is None:
        return None
    return LastWeight(
        slot.step, steps.tin_for(state, slot), float(weight.grams), f"{weight.grams} g", weight.taken
    )


def _trial(state: State, trial: Trial, mixed_pct: float, last: Drawn | None) -> TrialView:
    """A station draws its test after every blow, and then all but one of the trials are as they were."""
    if last and any(each is trial for each in last[0].trials):
        shown = last[1].trials[trial.number - 1]
        if last[0].mould_of(trial) is state.mould_of(trial) and shown.mixed_water_pct == mixed_pct:
            return shown
    return trial_view(state, trial, mixed_pct)


def _portion(state: State, portion: Portion) -> PortionView:
    return PortionView(
        label=portion.label,
        soil_g=portion.soil_g,
        water_g=portion.water_g,
        water_pct=added.portion_pct(state, portion),
        mixed=_time(portion.mixed.stamp),
        cured=_time(portion.mixed.shifted(state.plan.curing_h or 0).stamp),
        trial=next((trial.number for trial in state.trials if trial.portion == portion.index), None),
    )
