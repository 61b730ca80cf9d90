"""One dry tin of a test that is not on the bench, weighed in a pause of the test that is."""

from labctl.errors import ConflictError
from labctl.procedure.operator import actions, tins
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.fold import ahead
from labctl.procedure.state_machine.state import State
from labctl.procedure.state_machine.transitions import place
from labctl.procedure.water import oven


def begin(state: State, site: e.Site, tin: str, now: e.Stamp) -> list[e.Event]:
    """If one of the test's weights is in doubt, that is asked in place of the tin."""
    tins.find_dry(state, tin)  # a refusal comes before any question
    events = actions.resume(state, site, reopen=True)
    if place(ahead(state, events)) == "oven":
        events.append(oven.opened(state, now, for_errand=True))
    after = ahead(state, events)
    if place(after) == "check" and after.question and after.question.slot.step == "weigh_dry_tin":
        return events
    if place(after) in ("check", "recover"):
        raise ConflictError(
            f"The test of sample {state.plan.sample} has a question to answer first. Take it up at the bench."
        )
    return [*events, *tins.choose(after, tin)]


def is_over(state: State) -> bool:
    """Whether the test has moved on to something that needs the bench, or to another tin."""
    asked = state.question if place(state) == "check" else None
    return not (state.chosen or state.awaits_pan or (asked and asked.slot.step == "weigh_dry_tin"))


def follow_on(state: State, last: e.Event) -> list[e.Event]:
    """The tin's weight stays in view, and can be questioned, until it is off the pan."""
    is_weighed = isinstance(last, e.Weighed | e.WeightAccepted | e.WeightReplaced)
    return [e.PanAwaited()] if is_weighed and is_over(state) and place(state) != "check" else []


def end(state: State) -> list[e.Event]:
    """Complete the test if that was its last tin; or else put it back as it was."""
    events: list[e.Event] = [e.TinPutBack()] if place(state) == "weigh_dry_tin" and state.chosen else []
    after = ahead(state, events)
    if actions.is_done(after):
        return [*events, e.Completed()]
    is_drying = after.stage == "weighing" and after.wet_tins and all(map(after.is_left_in, after.wet_tins))
    return [*events, e.DryingBegan() if is_drying and place(after) != "check" else e.Paused()]
