"""What to do next: whether another trial is needed, and with how much water."""

from itertools import pairwise
from statistics import fmean, median
from typing import Literal, NamedTuple

from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.state import State
from labctl.procedure.water.added import fresh_mix, mixed_pct, mixes, portion_pct
from labctl.procedure.water.measured import analysed
from labctl.procedure.water.provisional import estimate, lacking_side

Need = Literal["too_few", "wetter", "drier", "done", "no_peak"]

# Past this many trials the advice is always to stop: the soil is not going to show a peak.
_MOST_TRIALS = 12
# These limits are labctl's own. Water is questioned if it is so many times more or less than was suggested,
# as a digit lost or doubled makes it, and if that matters; or if it is far off the suggestion.
_SLIP_TIMES, _MATTERS_PCT, _FAR_OFF_PCT = 5, 1, 10
_SAME_MIX_PCT = 0.5


class Suggestion(NamedTuple):
    water_g: int
    water_pct: float
    fresh_soil_g: float | None
    solids_g: float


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
    if mix is None or target_pct < mix.water_pct - _SAME_MIX_PCT:  # water cannot be taken out again
        fresh_soil_g = plan.soil_g or (soil.single_g if single else None) or soil.separate_g
        mix = fresh_mix(state, fresh_soil_g)
    water_g = max(5 * round((mix.solids_g * target_pct / 100 - mix.water_g) / 5), 0)
    water_pct = round(100 * (mix.water_g + water_g) / mix.solids_g, 1)
    return Suggestion(water_g, water_pct, fresh_soil_g, mix.solids_g)


def unlikely_water(state: State, grams: float) -> Message | None:
    """None at all is no slip of a finger."""
    offered = suggest(state)
    off_pct = 100 * (grams - offered.water_g) / offered.solids_g
    less, more = sorted((grams, offered.water_g))
    is_slip = less > 0 and more >= _SLIP_TIMES * less and abs(off_pct) >= _MATTERS_PCT
    most_pct = _FAR_OFF_PCT * (1 if state.trials or state.portions else 3)
    if not (is_slip or (grams and abs(off_pct) > most_pct)):
        return None
    water_pct = f"{offered.water_pct + off_pct:.1f}"
    return say("doubt.water_added", grams=grams, water_pct=water_pct, suggested_g=offered.water_g)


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
    tried = [mixed[trial.number] for trial in state.on_curve]
    tried += [portion_pct(state, portion) for portion in state.waiting_portions]
    if plan.mix_ahead:  # other portions may have been rammed since
        lost = (mixed[trial.number] for trial in state.trials if trial.discarded)
        if gaps := [pct for pct in lost if all(abs(pct - other) > _SAME_MIX_PCT for other in tried)]:
            return gaps[-1]
    elif state.trials and state.trials[-1].redo:
        return mixed[len(state.trials)]
    if (repeat_pct := _repeat_pct(state)) is not None:
        return repeat_pct
    limit = plan.plastic_limit_pct
    if not tried:
        usual = rules.granular_start_pct if limit is None else limit - rules.below_plastic_limit_pct
        return usual if plan.first_water_pct is None else plan.first_water_pct
    step = plan.water_step_pct or (rules.granular_step_pct if limit is None else rules.cohesive_step_pct)
    return min(tried) - step if need(state) == "drier" else max(tried) + step
