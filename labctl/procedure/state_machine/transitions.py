"""Where a test stands, and every way in which it may move on. Anything not listed here is an error."""

from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.state import Slot, State

WEIGHINGS = ("weigh_mould", "weigh_specimen", "weigh_tin", "weigh_wet_tin", "weigh_dry_tin")

# place: {event: the places it may lead to}. The last five places are statuses; the others are steps.
TRANSITIONS: dict[str, dict[type[e.Event], tuple[str, ...]]] = {
    "weigh_mould": {e.Weighed: ("add_water", "fill_layer", "next_trial")},
    "add_water": {e.WaterAdded: ("fill_layer",)},
    "fill_layer": {e.LayerStarted: ("compact",)},
    "compact": {e.LayerEnded: ("fill_layer", "trim")},
    "recover": {e.Continued: ("compact", "fill_layer", "trim")},
    "trim": {e.Trimmed: ("weigh_specimen",)},
    "weigh_specimen": {e.Weighed: ("name_tin", "weigh_tin")},
    "name_tin": {e.TinNamed: ("weigh_tin",)},
    "weigh_tin": {e.Weighed: ("weigh_wet_tin",)},
    "weigh_wet_tin": {e.Weighed: ("name_tin", "weigh_tin", "next_trial", "add_water")},
    "next_trial": {
        e.TrialWanted: ("add_water", "weigh_mould"),
        e.DryingBegan: ("drying",),
        e.TinChosen: ("weigh_dry_tin",),
        e.PanAwaited: ("clear_pan",),
        e.Completed: ("complete",),
    },
    "clear_pan": {e.Completed: ("complete",), e.TinChosen: ("weigh_dry_tin",)},
    "oven": {e.OvenOpened: ("weigh_dry_tin", "next_trial")},
    "weigh_dry_tin": {e.Weighed: ("weigh_dry_tin", "next_trial"), e.TinChosen: ("weigh_dry_tin",)},
    "check": {},
    "paused": {},
    "drying": {e.Resumed: ("oven",)},
    "complete": {e.Approved: ("approved",), e.Rejected: ("complete",), e.Reopened: ("paused",)},
    "approved": {e.Amended: ("complete",), e.Rejected: ("complete",), e.Reopened: ("paused",)},
    "abandoned": {},
}
STEPS = tuple(TRANSITIONS)[:-5]
AT_THE_RAMMER = ("fill_layer", "compact", "trim", "recover")
_STANDING = tuple(step for step in STEPS if step != "compact")
_OFF_THE_BENCH = ("paused", "drying", "complete")

# event: (the places it may interrupt, the places it may lead to)
INTERRUPTIONS: dict[type[e.Event], tuple[tuple[str, ...], tuple[str, ...]]] = {
    e.BlowsCounted: (AT_THE_RAMMER, AT_THE_RAMMER),
    e.CounterRead: (AT_THE_RAMMER, AT_THE_RAMMER),
    e.CounterLost: (AT_THE_RAMMER, AT_THE_RAMMER),
    e.CounterConfirmed: (STEPS, STEPS),
    e.Halted: (AT_THE_RAMMER, ("recover",)),
    # A doubt may come at any time, and waits while a layer is rammed or the test is off the bench.
    e.Doubted: ((*STEPS, *_OFF_THE_BENCH), (*STEPS, *_OFF_THE_BENCH)),
    e.LayerEnded: (("compact",), ("check",)),
    e.Continued: (("recover",), ("check",)),
    e.WeightAccepted: (("check",), STEPS),
    e.WeightReplaced: (("check",), STEPS),
    e.MouldNamed: (("check",), STEPS),
    e.WeightWithdrawn: (STEPS, (*WEIGHINGS, "check")),
    # A weight that is taken again leads back to wherever the test had got to.
    e.Weighed: (WEIGHINGS, _STANDING),
    e.TrialDiscarded: (STEPS, STEPS),
    # A test is never paused or taken up in `compact`: it halts first, so nothing moves until it is told to.
    e.Paused: (_STANDING, ("paused", "drying")),
    e.Resumed: (("paused", "drying"), _STANDING),
    e.OvenOpened: (("oven",), ("check",)),
    e.Amended: (_OFF_THE_BENCH, _OFF_THE_BENCH),
    e.Abandoned: ((*STEPS, "paused", "drying"), ("abandoned", "complete", "approved")),
}


def destinations(origin: str, kind: type[e.Event]) -> tuple[str, ...]:
    origins, places = INTERRUPTIONS.get(kind, ((), ()))
    return TRANSITIONS[origin].get(kind, ()) + (places if origin in origins else ())


def place(state: State) -> str:
    return position(state).step


def position(state: State) -> Slot:
    """The first thing that the test still lacks. Taking a weight back is then enough to return to it."""
    if state.status != "running":
        return Slot(state.status)
    if state.halt:
        return Slot("recover", len(state.trials))
    if state.open_trial and state.open_trial.open_layer:
        return Slot("compact", len(state.trials))
    if doubt := state.question:
        return doubt.slot._replace(step="check")
    if state.stage == "oven":
        return Slot("oven")
    if state.stage == "weighing":
        last = Slot("clear_pan" if state.awaits_pan else "next_trial")
        return state.chosen or next(iter(state.due_tins), last)
    if state.mould_weight is None:
        return Slot("weigh_mould")
    trial = next((trial for trial in state.kept if not state.is_done(trial)), None)
    if trial is None:
        return Slot("add_water", len(state.trials) + 1) if state.wants_trial else Slot("next_trial")
    if len(trial.layers) < state.method.layers:
        return Slot("fill_layer", trial.number)
    if not trial.trimmed:
        return Slot("trim", trial.number)
    if trial.specimen is None:
        return Slot("weigh_specimen", trial.number)
    for index, tin in enumerate(trial.tins):
        if tin.wet is None:
            return Slot("weigh_wet_tin" if tin.empty else "weigh_tin", trial.number, index)
    return Slot("name_tin", trial.number, len(trial.tins))
