"""Portions that are mixed ahead: how long each has cured, and which to ram next."""

from labctl.procedure.state_machine.state import Age, Portion, State
from labctl.procedure.water import advice
from labctl.procedure.water.added import mixed_pct, portion_pct

ANOTHER = "another"  # the answer that mixes one more


def short_hours(state: State, portion: Portion, now: Age) -> float | None:
    """How long it has cured, if that is not long enough."""
    hours = now.hours_since(portion.mixed)
    return hours if hours is not None and round(hours, 1) < (state.plan.curing_h or 0) else None


def next_up(state: State) -> Portion | None:
    """The driest of those that have cured, or else of any, that could give the curve what it lacks."""
    waiting, need, mixed = state.waiting_portions, advice.need(state), mixed_pct(state)
    tried = [mixed[trial.number] for trial in state.on_curve]
    if need == "drier":
        waiting = [each for each in waiting if portion_pct(state, each) < min(tried)]
    elif need == "wetter":
        waiting = [each for each in waiting if portion_pct(state, each) > max(tried)]

    def order(portion: Portion) -> tuple[bool, float]:
        return short_hours(state, portion, state.age) is not None, portion_pct(state, portion)

    return min(waiting, key=order, default=None)


def leaves_nothing_to_ram(state: State) -> bool:
    """Whether the test must wait, once the portion that it asks for is mixed."""
    if not state.plan.curing_h or state.portions_wanted > 1:
        return False
    return next_up(state) is None if state.trials else are_all_curing(state)


def are_all_curing(state: State) -> bool:
    return all(short_hours(state, each, state.age) is not None for each in state.waiting_portions)
