"""What the operator may do at any step. Each only adds events: nothing is erased."""

from labctl.errors import ConflictError, InputError
from labctl.procedure.operator import tins
from labctl.procedure.operator.texts import reason_text
from labctl.procedure.ramming import blows
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.state import FRESH_S, State
from labctl.procedure.state_machine.transitions import AT_THE_OVEN, NO_TIME_FOR_TINS, place
from labctl.procedure.water import advice, drying

_SAME_SITTING_H = 1  # any later, the mould may be another and the soil thrown out


def pause(state: State, cause: str = "paused") -> list[e.Event]:
    return [*blows.halt(state, cause), e.Paused()] if state.status == "running" else []


def resume(state: State, site: e.Site, *, reopen: bool = False) -> list[e.Event]:
    """The caller has seen that no station holds it, so if it is `running` its program died."""
    if state.status == "abandoned":
        raise ConflictError(f"Test {state.id} was abandoned.")
    if state.stage == "complete" and not reopen:
        raise ConflictError(
            f"Test {state.id} is {state.status}. Reopen it to add trials or to weigh a tin again."
        )
    if site.simulated != state.simulated:
        kinds = ("real", "simulated")
        raise ConflictError(
            f"Test {state.id} is {kinds[state.simulated]}, and station {site.name} is "
            f"{kinds[site.simulated]}. The two are never mixed."
        )
    before = [e.Reopened()] if state.stage == "complete" else pause(state, "restart")
    return [*before, e.Resumed(site=site)]


def add_trial(state: State, now: e.Stamp) -> list[e.Event]:
    """Go back to the trials, with any wet tins as they are. Nothing, if a trial is wanted already."""
    hours = state.age.on(now).hours_since(state.finished) if state.finished else None
    if hours is not None and hours < _SAME_SITTING_H and state.site in state.rammed_at[-1:]:
        return [e.FinishUndone(at_once=3600 * hours < FRESH_S)]
    step = place(state)
    if step == "check" and state.stage != "compacting":
        raise ConflictError("A weight is in doubt. Resume the test and answer that first.")
    is_over = step == "next_trial" or (step in AT_THE_OVEN and state.stage != "compacting")
    return [e.TrialWanted()] if is_over else []


def put_tins_in_oven(state: State, hours_ago: float = 0) -> list[e.Event]:
    if not state.tins_on_bench:
        raise ConflictError("No filled tin is waiting to go in the oven.")
    if not 0 <= hours_ago <= 168:
        raise InputError("Give the hours since the tins went in, from 0 to 168.")
    return [e.TinsPutInOven(hours_ago=hours_ago)]


def weigh_again(state: State, tin: str | None = None) -> list[e.Event]:
    """Take back the last weight; or, given a tin that is already dry, weigh that once more."""
    if tin is not None:
        if state.status != "running" or place(state) in NO_TIME_FOR_TINS:
            raise ConflictError("Finish the step that is on the screen, then choose the tin.")
        return tins.choose(state, tin)
    asked = state.question if place(state) == "check" else None
    if place(state) == "check" and not asked:
        return [e.WaterWithdrawn()]
    if state.status != "running" or not (state.can_repeat(asked.slot) if asked else state.can_withdraw):
        raise ConflictError("There is no weight that can still be taken again. Discard the trial instead.")
    return [e.WeightWithdrawn()]


def discard(state: State, reason: object, number: int | None = None) -> list[e.Event]:
    """Discard the trial that is in hand. Any other must be named, so a request sent twice takes only one."""
    kept = [trial.number for trial in state.kept]
    if state.status != "running" or not kept:
        raise ConflictError("There is no trial to discard.")
    if number is not None and number not in kept:
        raise InputError(f"Trial {number} cannot be discarded. Choose from {', '.join(map(str, kept))}.")
    if number is None and (number := trial_in_hand(state)) is None:
        raise ConflictError(f"No trial is in hand. Say which to discard: {', '.join(map(str, kept))}.")
    return [e.TrialDiscarded(trial=number, reason=reason_text(reason), redo=False)]


def trial_in_hand(state: State) -> int | None:
    """The latest trial, until it is discarded or the next is asked for."""
    last = state.trials[-1] if state.trials and state.stage == "compacting" else None
    if last is None or last.discarded or (state.wants_trial and state.is_done(last)):
        return None
    return last.number


def abandon(state: State, reason: object) -> list[e.Event]:
    if state.stage in ("complete", "abandoned"):
        raise ConflictError(f"Test {state.id} is already {state.status}.")
    return [e.Abandoned(reason=reason_text(reason))]


def follow_on(state: State, last: e.Event, *, pan_is_clear: bool = True) -> list[e.Event]:
    """What needs no answer: the last dry weight completes a test that has found its peak."""
    if not isinstance(last, e.Weighed | e.WeightAccepted | e.WeightReplaced) or not is_done(state):
        return []
    if isinstance(last, e.Weighed) and last.weight.taken:
        return []  # it must be shown back, while it can still be taken again
    return [e.Completed() if pan_is_clear else e.PanAwaited()]


def only_shows_last_weight(state: State) -> bool:
    """The test would be complete, but for showing back a weight that was typed or printed."""
    last = state.weight(state.weighed[-1]) if state.can_withdraw and state.stage == "weighing" else None
    return bool(last and last.taken) and is_done(state)


def is_done(state: State) -> bool:
    if state.stage != "weighing" or place(state) not in ("next_trial", "clear_pan"):
        return False
    return not state.wet_tins and not drying.still_drying(state) and advice.need(state) == "done"
