"""State is a fold over events. The fold judges nothing, so old journals replay alike in every version."""

from typing import TYPE_CHECKING, Any

from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.amendable import amended, with_weight
from labctl.procedure.state_machine.messages import Message
from labctl.procedure.state_machine.state import Age, Answer, Doubt, Layer, Order, Slot, State, Tin, Trial
from labctl.procedure.state_machine.transitions import destinations, place, position

if TYPE_CHECKING:
    from dataclasses import replace
else:

    def replace(record: Any, **changes: Any) -> Any:
        """As `dataclasses.replace`, which calls `__init__` and so would double the time of opening a test."""
        changed = object.__new__(type(record))
        object.__setattr__(changed, "__dict__", vars(record) | changes)
        return changed


class IllegalEvent(Exception):
    """A bug, or a journal that labctl did not write."""


def apply(state: State | None, event: e.Event, stamp: e.Stamp, test_id: str) -> State:
    if state is None:
        if not isinstance(event, e.Started):
            raise IllegalEvent(f"a test cannot begin with {type(event).__name__}")
        site = event.site
        return State(test_id, stamp, event.plan, event.method, event.mould, site, site.simulated, Age(stamp))
    origin = place(state)
    allowed = destinations(origin, type(event))
    if not allowed:
        raise IllegalEvent(f"{type(event).__name__} cannot happen at {origin}")
    after = _change(replace(state, seq=state.seq + 1, age=state.age.on(stamp)), event)
    if after.awaits_pan != isinstance(event, e.PanAwaited):  # whatever follows ends the wait
        after = replace(after, awaits_pan=not after.awaits_pan)
    after = _note_equipment(after, event)
    if place(after) not in allowed:
        raise IllegalEvent(f"{type(event).__name__} cannot lead from {origin} to {place(after)}")
    return after if _is_same_step(state, after, event) else replace(after, shown=after.seq)


def _is_same_step(before: State, after: State, event: e.Event) -> bool:
    """Whether an answer that is already on its way still holds."""
    if isinstance(event, e.Doubted):
        return place(before) == place(after) and (
            place(after) != "check" or before.question == after.question
        )
    return isinstance(event, e.BlowsCounted | e.CounterRead | e.CounterLost | e.CounterConfirmed)


def _change(s: State, event: e.Event) -> State:
    match event:
        case e.Paused():
            return replace(s, stage="drying") if s.stage == "oven" else replace(s, paused=True)
        case e.Resumed(site=site):
            stage = "oven" if s.stage == "drying" else s.stage
            return replace(s, stage=stage, paused=False, site=site, simulated=s.simulated or site.simulated)
        case e.Weighed(weight=weight, doubt=doubt):
            slot = position(s)
            s = _doubt(put(s, slot, weight), slot, doubt)
            return replace(s, weighed=(*s.weighed, slot), can_withdraw=True, chosen=None)
        case e.Doubted(step=step):
            slot = Slot(step, event.trial, event.index) if step else s.weighed[-1]
            return _doubt(s, slot, event.doubt, event.later, s.age.seconds)
        case e.WeightAccepted() if answer := _answer(s):
            return replace(_doubt(s, answer.doubt.slot, None), accepted=(*s.accepted, answer))
        case e.WeightReplaced(weight=weight) if answer := _answer(s):
            s = replace(s, accepted=(*s.accepted, answer._replace(weight=weight)))
            return _doubt(with_weight(s, answer.weight, weight), answer.doubt.slot, event.doubt)
        case e.MouldNamed(mould=mould):
            return replace(_doubt(s, Slot("weigh_mould"), None), mould=mould)
        case e.WeightWithdrawn() if place(s) == "check" and (answer := _answer(s)):
            return _withdraw(replace(s, repeated=(*s.repeated, answer)), answer.doubt.slot)
        case e.WeightWithdrawn() if s.can_withdraw:
            return _withdraw(s, s.weighed[-1])
        case e.PanAwaited():
            return s
        case e.WaterAdded(grams=grams, fresh_soil_g=fresh_soil_g):
            mixed = s.age if grams or fresh_soil_g or not s.trials else s.trials[-1].mixed
            trial = Trial(len(s.trials) + 1, s.round, grams, fresh_soil_g, s.age.stamp, mixed)
            mould_is_last = bool(s.weighed) and s.weighed[-1].step == "weigh_mould"
            s = s if mould_is_last else _clear_bench(s)
            return replace(s, trials=(*s.trials, trial), wants_trial=False)
        case e.CounterRead(counter=counter, serial=serial):
            stray, lent = s.trials[-1].stray_blows + event.stray, s.trials[-1].rammer_lent or event.lent
            return _trial(s, counter=counter, serial=serial, stray_blows=stray, rammer_lent=lent)
        case e.LayerStarted(counter=counter, target=target, serial=serial):
            layers = (*s.trials[-1].layers, Layer(s.site.rammer))
            s = _trial(s, first_layer=s.trials[-1].first_layer or s.age)
            s = s if s.site in s.rammed_at else replace(s, rammed_at=(*s.rammed_at, s.site))
            return _order(_trial(_clear_bench(s), layers=layers, counter=counter, serial=serial), target)
        case e.BlowsCounted(drops_mm=drops_mm, counter=counter):
            return _trial(_layer(s, drops_mm=s.trials[-1].layers[-1].drops_mm + drops_mm), counter=counter)
        case e.CounterLost(counter=counter, serial=serial):
            return _trial(s, counter=counter, serial=serial, counter_lost=True)
        case e.LayerEnded():
            return replace(_layer(s, ended=True), order=None)
        case e.Halted(cause=cause):
            return replace(s, halt=cause, order=None)
        case e.Continued(target=target):
            return _order(replace(s, halt=None), target)
        case e.Trimmed(unread=unread):
            return _trial(s, trimmed=True, counter_unread=unread)
        case e.CounterConfirmed(trial=number):
            return _trial(s, number, counter_unread=False)
        case e.TinNamed(tin=tin):
            return _trial(s, tins=(*s.trials[-1].tins, Tin(tin)))
        case e.TrialDiscarded():
            return _discard(s, event)
        case e.TrialWanted() if s.stage == "weighing":
            # Another day, and perhaps another mould.
            s = replace(_clear_bench(s), stage="compacting", round=s.round + 1, mould_weight=None)
            s = replace(s, doubts=tuple(doubt._replace(lapsed=True) for doubt in s.doubts))
            return replace(s, wants_trial=True, earlier_moulds=(*s.earlier_moulds, s.mould))
        case e.TrialWanted():
            return replace(s, wants_trial=True)
        case e.DryingBegan():
            return replace(_clear_bench(s), stage="drying")
        case e.OvenOpened():
            return replace(s, stage="weighing", dryings=(*s.dryings, event))
        case e.TinChosen(trial=number, index=index):
            return replace(s, chosen=Slot("weigh_dry_tin", number, index))
        case e.Completed():
            return replace(s, stage="complete", before_reopening=None, revision_abandoned=None)
        case e.Reopened():
            s = replace(s, before_reopening=s if s.approvals else None)
            verdict = None if s.approved else s.verdict  # reopening does not answer a rejection
            return replace(_clear_bench(s), stage="weighing", paused=True, verdict=verdict)
        case e.Amended():
            after = amended(s, event)
            doubts = (d for d in s.doubts if not event.settles or after.weight(d.slot) is s.weight(d.slot))
            amendments = (*s.amendments, (event, s.age.stamp))
            return replace(after, doubts=tuple(doubts), amendments=amendments).judged(event, s.age.stamp)
        case e.Approved() | e.Rejected():
            return s.judged(event, s.age.stamp)
        case e.Abandoned(reason=reason) if s.before_reopening:
            return replace(s.before_reopening, seq=s.seq, age=s.age, revision_abandoned=reason)
        case e.Abandoned(reason=reason):
            return replace(s, stage="abandoned", abandoned=reason, order=None)
    raise IllegalEvent(f"{type(event).__name__} has nothing to act on")


def _note_equipment(s: State, event: e.Event) -> State:
    """A test keeps the equipment that it really used, as it was on the day."""
    match event:
        case e.Weighed(weight=weight) if not weight.typed:
            used = s.site.equipment.get(weight.balance)
        case e.WaterAdded() | e.MouldNamed():
            used = e.Equipment(kind="Mould", id=s.mould.id, calibration_due=s.mould.calibration_due)
        case e.LayerStarted():
            used = s.site.equipment.get("rammer")
        case e.DryingBegan():
            used = s.site.equipment.get("oven")
        case _:
            used = None
    if used is None:
        return s
    return replace(s, equipment=tuple((dict(s.equipment) | {used: s.age.stamp.at.date()}).items()))


def _trial(s: State, number: int = 0, **changes: Any) -> State:
    """Change one trial; the last, unless another is named."""
    number = number or len(s.trials)
    return replace(s, trials=tuple(replace(t, **changes) if t.number == number else t for t in s.trials))


def _layer(s: State, **changes: Any) -> State:
    *earlier, last = s.trials[-1].layers
    return _trial(s, layers=(*earlier, replace(last, **changes)))


def _order(s: State, target: int | None) -> State:
    trial = s.trials[-1]
    if target is None or trial.counter is None or trial.serial is None:
        return s
    return replace(s, order=Order(s.seq, trial.counter, target, trial.serial, len(trial.layers[-1].drops_mm)))


def _clear_bench(s: State) -> State:
    return replace(s, weighed=(), can_withdraw=False, withdrawn=None)


def _doubt(
    s: State, slot: Slot, why: Message | None, later: e.Weight | None = None, seen_s: float | None = None
) -> State:
    """A weight has one doubt at most: the newest."""
    others = tuple(doubt for doubt in s.doubts if doubt.slot != slot or doubt.lapsed)
    return replace(s, doubts=(*others, Doubt(slot, why, later, seen_s)) if why else others)


def _answer(s: State) -> Answer | None:
    weight = s.weight(s.question.slot) if s.question else None
    return Answer(s.question, weight, s.is_fresh(s.question)) if s.question and weight else None


def put(s: State, slot: Slot, weight: e.Weight | None) -> State:
    if slot.step == "weigh_mould":
        return replace(s, mould_weight=weight)
    if slot.step == "weigh_specimen":
        return _trial(s, slot.trial, specimen=weight, mould=s.mould_weight)
    tins = list(s.trial(slot.trial).tins)
    tin = tins[slot.tin]
    if slot.step == "weigh_tin":
        tins[slot.tin] = replace(tin, empty=weight)
    elif slot.step == "weigh_wet_tin":
        tins[slot.tin] = replace(tin, wet=weight, filled=s.age if weight else None)
    else:
        dry_weights = (*tin.dry_weights, weight) if weight else tin.dry_weights[:-1]
        first_drying = (tin.first_drying or len(s.dryings)) if dry_weights else 0
        tins[slot.tin] = replace(tin, dry_weights=dry_weights, first_drying=first_drying)
    return _trial(s, slot.trial, tins=tuple(tins))


def _withdraw(s: State, slot: Slot) -> State:
    in_use = [trial.mould for trial in s.trials]  # an earlier round's mould has this slot too
    return replace(
        _doubt(put(s, slot, None), slot, None),
        weighed=s.weighed[:-1] if s.weighed[-1:] == (slot,) else s.weighed,
        can_withdraw=False,
        withdrawn=s.weight(slot),
        accepted=tuple(each for each in s.accepted if each.doubt.slot != slot or each.weight in in_use),
        chosen=slot if slot.step == "weigh_dry_tin" else None,
    )


def _discard(s: State, event: e.TrialDiscarded) -> State:
    if s.open_trial and s.open_trial.number == event.trial:
        s = replace(s, halt=None, order=None)
    if s.weighed and s.weighed[-1].trial == event.trial:
        s = _clear_bench(s)
    if s.chosen and s.chosen.trial == event.trial:
        s = replace(s, chosen=None)
    s = replace(s, doubts=tuple(doubt for doubt in s.doubts if doubt.slot.trial != event.trial))
    s = _trial(s, event.trial, discarded=event.reason, redo=event.redo)
    return replace(s, wants_trial=s.wants_trial or event.redo or not s.kept)
