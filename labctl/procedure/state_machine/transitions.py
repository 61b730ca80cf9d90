"""Where a test stands, and every way in which it may move on. Anything not listed here is an error."""

from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.state import Slot, State

WEIGHINGS = ("weigh_mould", "weigh_specimen", "weigh_tin", "weigh_wet_tin", "weigh_dry_tin")

# place: {event: the places it may lead to}. The last five places are statuses; the others are steps.
TRANSITIONS: dict[str, dict[type[e.Event], tuple[str, ...]]] = {
    "mix_portion": {
        e.PortionMixed: ("mix_portion", "weigh_mould", "take_portion", "next_trial"),
        e.PortionsWanted: ("weigh_mould", "take_portion", "next_trial"),
    },
    "weigh_mould": {e.Weighed: ("add_water", "take_portion", "fill_layer", "next_trial")},
    "add_water": {e.WaterAdded: ("fill_layer",)},
    "take_portion": {e.WaterAdded: ("fill_layer",), e.PortionsWanted: ("mix_portion",)},
    "fill_layer": {e.LayerStarted: ("compact",)},
    "compact": {e.LayerEnded: ("fill_layer", "trim")},
    "recover": {e.Continued: ("compact", "fill_layer", "trim")},
    "trim": {e.Trimmed: ("weigh_specimen",)},
    "weigh_specimen": {e.Weighed: ("name_tin", "weigh_tin")},
    "name_tin": {e.TinNamed: ("weigh_tin", "weigh_wet_tin")},
    "weigh_tin": {e.Weighed: ("weigh_wet_tin",)},
    "weigh_wet_tin": {
        e.Weighed: ("name_tin", "weigh_tin", "next_trial", "add_water"),
        e.TareChecked: ("weigh_wet_tin", "check"),
    },
    "next_trial": {
        e.TrialWanted: ("add_water", "take_portion", "mix_portion", "weigh_mould"),
        e.DryingBegan: ("drying",),
        e.TinChosen: ("weigh_dry_tin",),
        e.PanAwaited: ("clear_pan",),
        e.Completed: ("complete",),
    },
    "clear_pan": {e.Completed: ("complete",), e.TinChosen: ("weigh_dry_tin",)},
    "oven": {
        e.OvenOpened: ("weigh_dry_tin", "next_trial"),
        e.FinishUndone: ("add_water", "take_portion", "mix_portion", "weigh_mould"),
    },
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
BEFORE_A_TRIAL = ("mix_portion", "weigh_mould", "add_water", "take_portion")
AT_THE_OVEN = ("oven", "weigh_dry_tin", "clear_pan")
NO_TIME_FOR_TINS = ("compact", "recover", "check", "oven")
_OFF_THE_BENCH = ("paused", "drying", "complete")
_ANYWHERE = (*STEPS, *_OFF_THE_BENCH)

# event: (the places it may interrupt, the places it may lead to)
INTERRUPTIONS: dict[type[e.Event], tuple[tuple[str, ...], tuple[str, ...]]] = {
    e.BlowsCounted: (AT_THE_RAMMER, AT_THE_RAMMER),
    e.CounterRead: (AT_THE_RAMMER, AT_THE_RAMMER),
    e.CounterLost: (AT_THE_RAMMER, AT_THE_RAMMER),
    e.CounterConfirmed: (STEPS, STEPS),
    e.Halted: (AT_THE_RAMMER, ("recover",)),
    # A doubt may come at any time, and waits while a layer is rammed or the test is off the bench.
    e.Doubted: (_ANYWHERE, _ANYWHERE),
    e.BalanceChecked: (_ANYWHERE, _ANYWHERE),
    e.WaterQuestioned: (("add_water", "mix_portion"), ("check",)),
    e.WaterWithdrawn: (("check",), ("add_water", "mix_portion")),
    e.WaterAdded: (("check",), ("fill_layer",)),
    e.PortionMixed: (("check",), (*BEFORE_A_TRIAL, "next_trial")),
    e.PortionsWanted: (("weigh_mould", "next_trial"), ("mix_portion",)),
    e.LayerEnded: (("compact",), ("check",)),
    e.Continued: (("recover",), ("check",)),
    e.WeightAccepted: (("check",), STEPS),
    e.WeightReplaced: (("check",), STEPS),
    e.MouldNamed: (("check",), STEPS),
    e.WeightWithdrawn: (STEPS, (*WEIGHINGS, "check", "mix_portion")),
    # A weight that is taken again leads back to wherever the test had got to.
    e.Weighed: (WEIGHINGS, _STANDING),
    e.TrialDiscarded: (STEPS, STEPS),
    # A trial that was asked for need not be done, and one may be asked for while tins are still wet.
    e.DryingBegan: ((*BEFORE_A_TRIAL, *AT_THE_OVEN), ("drying",)),
    e.Completed: (BEFORE_A_TRIAL, ("complete",)),
    e.TrialWanted: (AT_THE_OVEN, ("mix_portion", "weigh_mould")),
    e.FinishUndone: (("oven", "check"), ("check",)),
    # Tins go in the oven, and are weighed dry, whenever there is a moment.
    e.TinsPutInOven: ((*STEPS, "paused", "drying"), (*STEPS, "paused", "drying")),
    e.TinChosen: (tuple(step for step in STEPS if step not in NO_TIME_FOR_TINS), ("weigh_dry_tin",)),
    e.TinPutBack: (("weigh_dry_tin",), _STANDING),
    e.PanAwaited: (_STANDING, ("clear_pan",)),
    # A test is never paused or taken up in `compact`: it halts first, so nothing moves until it is told to.
    e.Paused: (_STANDING, ("paused", "drying")),
    e.Resumed: (("paused", "drying"), _STANDING),
    e.OvenOpened: (("oven",), ("check",)),
    e.Amended: ((*_STANDING, *_OFF_THE_BENCH), (*_STANDING, *_OFF_THE_BENCH)),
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
    if state.chosen or state.awaits_pan:
        return state.chosen or Slot("clear_pan")
    if state.stage == "weighing":
        return next(iter(state.due_tins), Slot("next_trial"))
    trial = next((trial for trial in state.kept if not state.is_done(trial)), None)
    if trial is None:
        slot = _between_trials(state)
        is_questioned = state.odd_water and slot.step in ("add_water", "mix_portion")
        return slot._replace(step="check") if is_questioned else slot
    if state.mould_weight is None:
        return Slot("weigh_mould")
    if len(trial.layers) < state.method.layers:
        return Slot("fill_layer", trial.number)
    if not trial.trimmed:
        return Slot("trim", trial.number)
    if trial.specimen is None:
        return Slot("weigh_specimen", trial.number)
    for index, tin in enumerate(trial.tins):
        if tin.wet is None and tin.left_out is None:
            return Slot("weigh_wet_tin" if tin.empty else "weigh_tin", trial.number, index)
    return Slot("name_tin", trial.number, len(trial.tins))


def _between_trials(state: State) -> Slot:
    ahead = state.plan.mix_ahead
    if state.portions_wanted or (ahead and state.wants_trial and not state.waiting_portions):
        return Slot("mix_portion")
    if state.mould_weight is None:
        return Slot("weigh_mould")
    if not state.wants_trial:
        return Slot("next_trial")
    return Slot("take_portion" if ahead else "add_water", len(state.trials) + 1)
