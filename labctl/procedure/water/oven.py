"""How long each tin has been in the oven, and which are ready to come out."""

from labctl.procedure.state_machine.events import OvenOpened, Stamp
from labctl.procedure.state_machine.state import Age, Slot, State


def short_hours(state: State, slot: Slot, now: Age) -> float | None:
    """How long a tin that was never weighed dry has had, if that is not long enough."""
    tin = state.tin(slot)
    hours = None if tin.dry else tin.oven_hours(now)
    return hours if hours is not None and hours < state.method.oven.least_hours else None


def not_ready(state: State, now: Age) -> list[Slot]:
    """Those that went in later than the rest, and should stay. If none is ready, the operator knows best."""
    short = [slot for slot in state.wet_tins if short_hours(state, slot, now) is not None]
    return short if short != state.wet_tins else []


def opened(state: State, now: Stamp, *, for_errand: bool = False) -> OvenOpened:
    """For an errand every tin counts as left in, so that each is timed to its own weighing."""
    age = state.age.on(now)
    left_in = state.wet_tins if for_errand else not_ready(state, age)
    ages = [
        went_in
        for slot in state.wet_tins
        if slot not in left_in and (went_in := state.tin(slot).drying_since)
    ]
    last_in = max(ages, key=lambda went_in: went_in.seconds, default=state.age)
    return OvenOpened(
        hours=age.hours_since(last_in),
        timed=age.restarts == last_in.restarts,
        left_in=tuple((slot.trial, slot.tin) for slot in left_in),
    )
