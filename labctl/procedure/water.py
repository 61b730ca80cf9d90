"""What the water added says about each trial before the oven does, and so what to do next."""

from statistics import fmean
from typing import Literal, NamedTuple

from labctl import analysis
from labctl.procedure.state import State, Tin, Trial

Need = Literal["too_few", "wetter", "drier", "done", "no_peak"]

# Past this many trials the advice is always to stop: the soil is not going to show a peak.
_MOST_TRIALS = 12


class Mix(NamedTuple):
    solids_g: float
    water_g: float

    @property
    def water_pct(self) -> float:
        return 100 * self.water_g / self.solids_g


class Suggestion(NamedTuple):
    water_g: int
    water_pct: float
    fresh_soil_g: float | None


def weighed_tin(tin: Tin) -> analysis.Tin | None:
    if tin.empty and tin.wet and tin.dry:
        return analysis.Tin(tin.id, float(tin.empty.grams), float(tin.wet.grams), float(tin.dry.grams))
    return None


def tin_water_pct(tin: Tin) -> float | None:
    known = weighed_tin(tin)
    return analysis.water_content_pct(known.tin_g, known.tin_wet_g, known.tin_dry_g) if known else None


def measured_pct(trial: Trial) -> float | None:
    each = [tin_water_pct(tin) for tin in trial.tins]
    known = [pct for pct in each if pct is not None]
    return fmean(known) if known and len(known) == len(each) else None


def _fresh(state: State, soil_g: float) -> Mix:
    solids_g = soil_g / (1 + state.plan.air_dry_water_pct / 100)
    return Mix(solids_g, soil_g - solids_g)


def _mixes(state: State) -> dict[int, Mix]:
    """What is left in the tray after each trial. Tins take soil and water in proportion."""
    mixes: dict[int, Mix] = {}
    for trial in state.trials:
        mix = _fresh(state, trial.fresh_soil_g) if trial.fresh_soil_g else mixes[trial.number - 1]
        water_g = mix.water_g + trial.water_added_g
        taken_g = sum(float(tin.wet.grams - tin.empty.grams) for tin in trial.tins if tin.wet and tin.empty)
        left = max(1 - taken_g / (mix.solids_g + water_g), 0.1)
        mixes[trial.number] = Mix(mix.solids_g * left, water_g * left)
    return mixes


def mixed_pct(state: State) -> dict[int, float]:
    """Each trial's water content by the water added."""
    return {number: mix.water_pct for number, mix in _mixes(state).items()}


def best_known_pct(state: State) -> dict[int, float]:
    """Measured where the tins are dry; elsewhere as mixed, less the error that the dry tins have shown."""
    mixed = mixed_pct(state)
    measured = {t.number: pct for t in state.kept if (pct := measured_pct(t)) is not None}
    error = fmean(mixed[number] - pct for number, pct in measured.items()) if measured else 0
    return {number: measured.get(number, max(pct - error, 0)) for number, pct in mixed.items()}


def provisional(state: State) -> analysis.Result:
    """The curve as far as it can be told today. Never a result."""
    water = best_known_pct(state)
    trials = [
        analysis.Trial(
            t.number,
            water[t.number],
            analysis.dry_density(float(t.soil_g) / state.mould.volume_cm3, water[t.number]),
        )
        for t in state.kept
        if t.soil_g
    ]
    return analysis.analyse(trials, method=state.method, gs=state.plan.gs, sample=state.plan.sample)


def need(state: State) -> Need:
    done = [trial for trial in state.kept if trial.soil_g]
    if len(done) < state.method.least_trials:
        return "too_few"
    side = provisional(state).needs
    if side is None and not _wet_mass_has_fallen(state, done) and state.stage == "compacting":
        side = "wetter"
    if side is None:
        return "done"
    driest_pct = min(mixed_pct(state)[trial.number] for trial in done)
    too_dry = side == "drier" and driest_pct < state.plan.air_dry_water_pct + 0.5
    return "no_peak" if too_dry or len(done) >= _MOST_TRIALS else side


def _wet_mass_has_fallen(state: State, done: list[Trial]) -> bool:
    water = best_known_pct(state)
    masses = [trial.soil_g or 0 for trial in sorted(done, key=lambda trial: water[trial.number])]
    return len(masses) - 1 - masses.index(max(masses)) >= state.method.falls_to_stop


def suggest(state: State) -> Suggestion:
    plan, soil = state.plan, state.method.soil
    target_pct = max(_target_pct(state), plan.air_dry_water_pct)
    single = plan.samples == "single" and soil.single_g is not None
    last = state.trials[-1] if state.trials else None
    mix = _mixes(state)[last.number] if single and last and last.round == state.round else None
    fresh_soil_g = None
    if mix is None or target_pct < mix.water_pct - 0.5:  # water cannot be taken out again
        fresh_soil_g = plan.soil_g or (soil.single_g if single else None) or soil.separate_g
        mix = _fresh(state, fresh_soil_g)
    water_g = max(5 * round((mix.solids_g * target_pct / 100 - mix.water_g) / 5), 0)
    return Suggestion(water_g, round(100 * (mix.water_g + water_g) / mix.solids_g, 1), fresh_soil_g)


def _target_pct(state: State) -> float:
    plan, rules, mixed = state.plan, state.method.water, mixed_pct(state)
    if state.trials and state.trials[-1].redo:
        return mixed[len(state.trials)]
    limit = plan.plastic_limit_pct
    tried = [mixed[trial.number] for trial in state.kept]
    if not tried:
        usual = rules.granular_start_pct if limit is None else limit - rules.below_plastic_limit_pct
        return usual if plan.first_water_pct is None else plan.first_water_pct
    step = plan.water_step_pct or (rules.granular_step_pct if limit is None else rules.cohesive_step_pct)
    return min(tried) - step if need(state) == "drier" else max(tried) + step
