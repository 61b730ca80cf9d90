"""A test's journal in plain words: one sentence for each event."""

from collections.abc import Callable, Mapping
from typing import Any

from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.amendable import subject
from labctl.procedure.state_machine.signatures import Signable
from labctl.procedure.state_machine.state import Slot, State, portion_label
from labctl.procedure.state_machine.transitions import position

Sentences = Mapping[type[e.Event], Callable[[Any, Any], str]]  # from the state before, and the event

BALANCES = {"mould": "mould balance", "tins": "tin balance"}
_LOADS = {
    "weigh_mould": "the empty mould",
    "weigh_specimen": "the full mould of trial {trial}",
    "weigh_tin": "empty tin {tin}",
    "weigh_wet_tin": "tin {tin} with wet soil",
    "weigh_dry_tin": "tin {tin} with dry soil",
}


def load_name(s: State, slot: Slot) -> str:
    tin = s.tin(slot).id if slot.step.endswith("_tin") else None
    return _LOADS[slot.step].format(trial=slot.trial, tin=tin)


def _weight(s: State, slot: Slot | None = None) -> str:
    """The weight in that slot; or else the one that is being checked, or the last."""
    slot = slot or (s.question.slot if s.question else s.weighed[-1])
    weight = s.weight(slot)
    assert weight is not None
    return f"{weight.grams} g for {load_name(s, slot)}"


def _doubted(s: State, event: e.Doubted) -> str:
    slot = Slot(event.step, event.trial, event.index) if event.step else None
    return f"Questioned {_weight(s, slot)}: {event.doubt}"


def _replaced(s: State, event: e.WeightReplaced) -> str:
    how = f"Took the later weight, {event.weight.grams} g, in place of {_weight(s)}"
    return f"{how}, which was questioned: {event.doubt}" if event.doubt else how


def _counter_read(_: State, event: e.CounterRead) -> str:
    read = f"Read the rammer's counter at {event.counter}"
    if event.stray:
        return f"{read}, after {_blows(event.stray)} that fell before the first layer"
    return f"{read}, after another test's blows" if event.lent else read


def _layer(s: State, ahead: int = 0) -> str:
    return f"layer {len(s.trials[-1].layers) + ahead} of trial {len(s.trials)}"


def _blows(count: int) -> str:
    return f"{count} blow{'' if count == 1 else 's'}"


def _weighed(s: State, event: e.Weighed) -> str:
    weight, load = event.weight, load_name(s, position(s))
    how = f"Weighed {load} at {weight.grams} g"
    if weight.taken:
        how += {"by_eye": ", read by eye", "on_print": ", sent on PRINT"}[weight.taken]
    if weight.typed:
        how = f"Typed {weight.grams} g by hand for {load} ({weight.typed})"
    return f"{how}, which was questioned: {event.doubt}" if event.doubt else how


def _tare_checked(s: State, event: e.TareChecked) -> str:
    tin = s.tin(position(s))
    assert tin.empty is not None
    how = f"Weighed empty tin {tin.id} at {event.weight.grams} g, where the register had {tin.empty.grams} g"
    return f"{how}, which was questioned: {event.doubt}" if event.doubt else how


def _tin_named(s: State, event: e.TinNamed) -> str:
    took, tare = f"Took tin {event.tin} for trial {len(s.trials)}", event.tare
    if tare is None or tare.is_old:
        return took
    return f"{took}, with its registered tare of {tare.weight.grams} g from {tare.on}"


def _balance_checked(_: State, event: e.BalanceChecked) -> str:
    if event.withdrawn:
        return f"Set aside the check {event.record}, whose reading was put in doubt"
    verdict = "passed" if event.passed else "failed"
    return f"Noted that the {BALANCES[event.balance]} {verdict} its check on {event.day} ({event.record})"


def _portion_mixed(s: State, event: e.PortionMixed) -> str:
    label = portion_label(len(s.portions))
    return f"Mixed {event.grams:g} g of water into {event.soil_g:g} g of fresh soil, as portion {label}"


def _put_in_oven(s: State, event: e.TinsPutInOven) -> str:
    tins = ", ".join(s.tin(slot).id for slot in s.tins_on_bench)
    if event.hours_ago:
        return f"Said that these tins went in the oven {event.hours_ago:g} h before: {tins}"
    return f"Put these tins in the oven: {tins}"


def _water_added(s: State, event: e.WaterAdded) -> str:
    if event.portion is not None:
        return f"Began trial {len(s.trials) + 1} with portion {s.portions[event.portion].label}"
    soil = f"{event.fresh_soil_g:g} g of fresh soil" if event.fresh_soil_g else "the same soil"
    return f"Began trial {len(s.trials) + 1} by mixing {event.grams:g} g of water into {soil}"


def _blows_counted(s: State, event: e.BlowsCounted) -> str:
    counted = f"Counted {_blows(len(event.drops_mm))} on {_layer(s)}"
    drops_mm = sorted({drop for drop in event.drops_mm if drop is not None})
    if not drops_mm:
        return counted
    most = f" to {drops_mm[-1]:g}" if len(drops_mm) > 1 else ""
    return f"{counted}, dropped from {drops_mm[0]:g}{most} mm"


def _layer_ended(s: State, _: e.LayerEnded) -> str:
    layer = s.trials[-1].layers[-1]
    how = ", rammed by hand" if layer.mode == "manual" else f" after {_blows(len(layer.drops_mm))}"
    return f"Ended {_layer(s)}{how}"


def _oven_opened(s: State, event: e.OvenOpened) -> str:
    if event.hours is None:
        return "Took the tins out of the oven after an unknown time, as the clock had been set back"
    clock = "" if event.timed else " by the calendar"
    out = [s.tin(slot) for slot in s.wet_tins if slot[1:] not in event.left_in]
    if event.left_in and not out:
        return "Opened the oven for one tin"
    if event.left_in:
        which = ", ".join(tin.id for tin in out)
        return f"Took these tins out of the oven, {event.hours:.1f} h{clock} after the last went in: {which}"
    since = "went in" if any(tin.awaits_oven for tin in out) else "was filled"
    return f"Took the tins out of the oven, {event.hours:.1f} h{clock} after the last {since}"


SIGNATURES: Sentences = {
    e.Approval: lambda s, x: f"{x.who} approved revision {s.revision}{f': {x.remark}' if x.remark else ''}",
    e.Rejected: lambda s, x: f"{x.who} rejected the {s.noun}: {x.reason}",
}
SENTENCES: Sentences = {
    e.Started: lambda _, x: (
        f"{x.plan.operator} started the test of sample {x.plan.sample} by {x.method.id} "
        f"on station {x.site.name}"
    ),
    e.Paused: lambda s, x: "Paused the test",
    e.Resumed: lambda s, x: f"Took up the test on station {x.site.name}",
    e.Weighed: _weighed,
    e.TareChecked: _tare_checked,
    e.BalanceChecked: _balance_checked,
    e.Doubted: _doubted,
    e.WeightAccepted: lambda s, x: f"Accepted {_weight(s)}",
    e.WeightWithdrawn: lambda s, x: f"Took back {_weight(s)}, to weigh it again",
    e.WeightReplaced: _replaced,
    e.MouldNamed: lambda s, x: f"Said that the mould is {x.mould.id}, of {x.mould.volume_cm3:g} cm³",
    e.PanAwaited: lambda s, x: "Waited for the last tin to come off the pan",
    e.WaterAdded: _water_added,
    e.PortionsWanted: lambda s, x: (
        "Chose to mix another portion" if x.count else "Chose to mix no more portions"
    ),
    e.PortionMixed: _portion_mixed,
    e.WaterQuestioned: lambda s, x: f"Questioned the water: {x.doubt}",
    e.WaterWithdrawn: lambda s, x: "Took back that water, to give it again",
    e.CounterRead: _counter_read,
    e.LayerStarted: lambda s, x: f"Started {_layer(s, 1)}",
    e.BlowsCounted: _blows_counted,
    e.CounterLost: lambda s, x: f"Lost track of the rammer's counter, and counted on from {x.counter}",
    e.CounterConfirmed: lambda s, x: f"Found the rammer's counter as trial {x.trial} had left it",
    e.LayerEnded: _layer_ended,
    e.Halted: lambda s, x: f"Halted trial {len(s.trials)}: {x.cause}",
    e.Continued: lambda s, x: f"Went on with trial {len(s.trials)} after the halt",
    e.Trimmed: lambda s, x: f"Trimmed the specimen of trial {len(s.trials)}",
    e.TinNamed: _tin_named,
    e.TrialDiscarded: lambda s, x: (
        f"Discarded trial {x.trial}{', to repeat it' if x.redo else ''}: {x.reason}"
    ),
    e.TrialWanted: lambda s, x: "Chose to do another trial",
    e.DryingBegan: lambda s, x: "Left the tins to dry in the oven",
    e.TinsPutInOven: _put_in_oven,
    e.FinishUndone: lambda s, x: "Took back Finish, to do another trial",
    e.OvenOpened: _oven_opened,
    e.TinChosen: lambda s, x: f"Chose dry tin {s.trial(x.trial).tins[x.index].id} to weigh next",
    e.TinPutBack: lambda s, x: "Put that tin back unweighed",
    e.Completed: lambda s, x: "Completed the test",
    e.Reopened: lambda s, x: "Reopened the test",
    e.Amended: lambda s, x: (
        f"{x.who} amended {subject(s, x)} from {x.old or 'nothing'} to {x.new or 'nothing'}: {x.reason}"
    ),
    e.Approved: SIGNATURES[e.Approval],
    e.Rejected: SIGNATURES[e.Rejected],
    e.Abandoned: lambda s, x: (
        f"Abandoned the {'changes since reopening' if s.before_reopening else 'test'}: {x.reason}"
    ),
}


def describe(state_before: Signable | None, event: e.Event, sentences: Sentences = SENTENCES) -> str:
    """`state_before` is None for the first event."""
    sentence = sentences[type(event)](state_before, event)
    return sentence if sentence.endswith((".", "?", "!")) else f"{sentence}."
