"""What to do next: whether another trial is needed, and with how much water."""

from itertools import pairwise
from statistics import fmean, median
from typing import Literal, NamedTuple

from labctl.procedure.state_machine.state import State
from labctl.procedure.water.added import fresh_mix, mixed_pct, mixes
from labctl.procedure.water.measured import analysed
from labctl.procedure.water.provisional import estimate, lacking_side

Need = Literal["too_few", "wetter", "drier", "done", "no_peak"]

# Past this many trials the advice is always to stop: the soil is not going to show a peak.
_MOST_TRIALS = 12


class Suggestion(NamedTuple):
    water_g: int
    water_pct: float
    fresh_soil_g: float | None


def need(state: State) -> Need:
    known, side, mixed = estimate(state), lacking_side(state), mixed_pct(state)
    too_dry = side == "drier" and mixed[known.trials[0]] < state.plan.air_dry_water_pct + 0.5
    if len(known.trials) < state.method.least_trials:
        return "drier" if side == "drier" and not too_dry else "too_few"
    if side is None:
        return "done"
    if too_dry or len(known.trials) >= _MOST_TRIALS:
        return "done" if known.peak else "no_peak"
    return side


def suggest(state: State) -> Suggestion:
    plan, soil = state.plan, state.method.soil
    target_pct = max(_target_pct(state), plan.air_dry_water_pct)
    single = plan.samples == "single" and soil.single_g is not None
    last = state.trials[-1] if state.trials else None
    mix = mixes(state)[last.number] if single and last and last.round == state.round else None
    fresh_soil_g = None
    if mix is None or target_pct < mix.water_pct - 0.5:  # water cannot be taken out again
        fresh_soil_g = plan.soil_g or (soil.single_g if single else None) or soil.separate_g
        mix = fresh_mix(state, fresh_soil_g)
    water_g = max(5 * round((mix.solids_g * target_pct / 100 - mix.water_g) / 5), 0)
    return Suggestion(water_g, round(100 * (mix.water_g + water_g) / mix.solids_g, 1), fresh_soil_g)


def _repeat_pct(state: State) -> float | None:
    """For a curve whose tins are all dry: the mix that would settle a doubt, or else make up its number."""
    if state.unweighed_tins or state.round == 1:
        return None
    result, mixed = analysed(state), mixed_pct(state)
    used = [trial for trial in result.trials if trial.left_out is None]
    wanted_pct = result.repeat_at_pct
    if wanted_pct is None and result.omc_pct is not None and need(state) == "too_few":
        gaps = pairwise(sorted(trial.water_content_pct for trial in used))
        wanted_pct = fmean(max(gaps, key=lambda gap: gap[1] - gap[0]))
    if wanted_pct is None:
        return None
    return wanted_pct + median(mixed[trial.number] - trial.water_content_pct for trial in used)


def _target_pct(state: State) -> float:
    plan, rules, mixed = state.plan, state.method.water, mixed_pct(state)
    if state.trials and state.trials[-1].redo:
        return mixed[len(state.trials)]
    if (repeat_pct := _repeat_pct(state)) is not None:
        return repeat_pct
    limit = plan.plastic_limit_pct
    tried = [mixed[trial.number] for trial in state.on_curve]
    if not tried:
        usual = rules.granular_start_pct if limit is None else limit - rules.below_plastic_limit_pct
        return usual if plan.first_water_pct is None else plan.first_water_pct
    step = plan.water_step_pct or (rules.granular_step_pct if limit is None else rules.cohesive_step_pct)
    return min(tried) - step if need(state) == "drier" else max(tried) + step
