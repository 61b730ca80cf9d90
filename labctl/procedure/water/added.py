"""What the water added says about each trial before the oven does."""

from statistics import fmean
from typing import NamedTuple

from labctl import analysis
from labctl.procedure.state_machine.state import Portion, State, Tin, Trial


class Mix(NamedTuple):
    solids_g: float
    water_g: float

    @property
    def water_pct(self) -> float:
        return 100 * self.water_g / self.solids_g


def weighed_tin(tin: Tin) -> analysis.Tin | None:
    if tin.empty and tin.wet and tin.dry:
        return analysis.Tin(tin.id, float(tin.empty.grams), float(tin.wet.grams), float(tin.dry.grams))
    return None


def tin_water_pct(tin: Tin) -> float | None:
    known = weighed_tin(tin)
    return analysis.water_content_pct(known.tin_g, known.tin_wet_g, known.tin_dry_g) if known else None


def measured_pct(trial: Trial) -> float | None:
    each = [tin_water_pct(tin) for tin in trial.counted_tins]
    known = [pct for pct in each if pct is not None]
    return fmean(known) if known and len(known) == len(each) else None


def bulk_g_cm3(state: State, trial: Trial) -> float:
    return float(trial.soil_g or 0) / state.mould_of(trial).volume_cm3


def fresh_mix(state: State, soil_g: float) -> Mix:
    solids_g = soil_g / (1 + state.plan.air_dry_water_pct / 100)
    return Mix(solids_g, soil_g - solids_g)


def portion_pct(state: State, portion: Portion) -> float:
    mix = fresh_mix(state, portion.soil_g)
    return 100 * (mix.water_g + portion.water_g) / mix.solids_g


def mixes(state: State) -> dict[int, Mix]:
    """What is left in the tray after each trial. Tins take soil and water in proportion."""
    left_over: dict[int, Mix] = {}
    for trial in state.trials:
        mix = fresh_mix(state, trial.fresh_soil_g) if trial.fresh_soil_g else left_over[trial.number - 1]
        water_g = mix.water_g + trial.water_added_g
        taken_g = sum(float(tin.wet.grams - tin.empty.grams) for tin in trial.tins if tin.wet and tin.empty)
        left = max(1 - taken_g / (mix.solids_g + water_g), 0.1)
        left_over[trial.number] = Mix(mix.solids_g * left, water_g * left)
    return left_over


def mixed_pct(state: State) -> dict[int, float]:
    """Each trial's water content by the water added."""
    return {number: mix.water_pct for number, mix in mixes(state).items()}


def best_known_pct(state: State) -> dict[int, float]:
    """Measured where the tins are dry; elsewhere as mixed, less the error that the dry tins have shown."""
    mixed = mixed_pct(state)
    measured = {t.number: pct for t in state.kept if (pct := measured_pct(t)) is not None}
    error = fmean(mixed[number] - pct for number, pct in measured.items()) if measured else 0
    return {number: measured.get(number, max(pct - error, 0)) for number, pct in mixed.items()}
