"""State is a fold over events. The fold judges nothing, so old journals replay alike in every version."""

from collections.abc import Iterable

from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.amendable import amended
from labctl.procedure.state_machine.edits import (
    back_in_oven,
    clear_bench,
    forget_given_up,
    into_oven,
    out_of_oven,
    put,
    replace,
    with_doubt,
    with_layer,
    with_tin,
    with_trial,
    with_weight,
)
from labctl.procedure.state_machine.state import (
    Age,
    Answer,
    Layer,
    Order,
    Portion,
    Slot,
    State,
    Tin,
    Trial,
    WeighingDay,
)
from labctl.procedure.state_machine.transitions import destinations, place, position


class IllegalEvent(Exception):
    """A bug, or a journal that labctl did not write."""


def apply(state: State | None, event: e.Event, stamp: e.Stamp, test_id: str) -> State:
    if state is None:
        if not isinstance(event, e.Started):
            raise IllegalEvent(f"a test cannot begin with {type(event).__name__}")
        site = event.site
        state = State(test_id, stamp, event.plan, event.method, event.mould, site, site.simulated, Age(stamp))
        return replace(state, portions_wanted=event.plan.mix_ahead or 0)
    origin = place(state)
    allowed = destinations(origin, type(event))
    if not allowed:
        raise IllegalEvent(f"{type(event).__name__} cannot happen at {origin}")
    after = _change(replace(state, seq=state.seq + 1, age=state.age.on(stamp)), event)
    if after.awaits_pan != isinstance(event, e.PanAwaited) and not isinstance(event, e.BalanceChecked):
        after = replace(after, awaits_pan=not after.awaits_pan)  # whatever follows ends the wait
    after = _note_day(_note_equipment(after, event), event)
    if place(after) not in allowed:
        raise IllegalEvent(f"{type(event).__name__} cannot lead from {origin} to {place(after)}")
    return after if _is_same_step(state, after, event) else replace(after, shown=after.seq)


def ahead(state: State, events: Iterable[e.Event]) -> State:
    """As it will be once these are committed."""
    for event in events:
        state = apply(state, event, state.age.stamp, state.id)
    return state


def _is_same_step(before: State, after: State, event: e.Event) -> bool:
    """Whether an answer that is already on its way still holds."""
    if isinstance(event, e.Doubted | e.TinsPutInOven):
        return place(before) == place(after) and (
            place(after) != "check" or before.question == after.question
        )
    counting = (e.BlowsCounted, e.CounterRead, e.CounterLost, e.CounterConfirmed)
    return isinstance(event, (*counting, e.BalanceChecked))


def _change(s: State, event: e.Event) -> State:
    match event:
        case e.Paused():
            return replace(s, stage="drying") if s.stage == "oven" else replace(s, paused=True)
        case e.Resumed(site=site):
            stage = "oven" if s.stage == "drying" else s.stage
            return replace(s, stage=stage, paused=False, site=site, simulated=s.simulated or site.simulated)
        case e.Weighed(weight=weight, doubt=doubt):
            slot = position(s)
            slot = slot._replace(step="weigh_tin") if isinstance(event, e.TareChecked) else slot
            s = with_doubt(put(s, slot, weight), slot, doubt)
            return replace(s, weighed=(*s.weighed, slot), can_withdraw=True, chosen=None)
        case e.BalanceChecked(withdrawn=True):
            return replace(s, balance_checks=tuple(c for c in s.balance_checks if c.record != event.record))
        case e.BalanceChecked():
            return replace(s, balance_checks=(*s.balance_checks, event))
        case e.Doubted(step=step):
            slot = Slot(step, event.trial, event.index) if step else s.weighed[-1]
            return with_doubt(s, slot, event.doubt, event.later, s.age.seconds)
        case e.WeightAccepted() if answer := _answer(s):
            return replace(with_doubt(s, answer.doubt.slot, None), accepted=(*s.accepted, answer))
        case e.WeightReplaced(weight=weight) if answer := _answer(s):
            s = replace(s, accepted=(*s.accepted, answer._replace(weight=weight)))
            return with_doubt(with_weight(s, answer.weight, weight), answer.doubt.slot, event.doubt)
        case e.MouldNamed(mould=mould):
            return replace(with_doubt(s, Slot("weigh_mould"), None), mould=mould)
        case e.WeightWithdrawn() if place(s) == "check" and (answer := _answer(s)):
            return _withdraw(replace(s, repeated=(*s.repeated, answer)), answer.doubt.slot)
        case e.WeightWithdrawn() if s.can_withdraw:
            return _withdraw(s, s.weighed[-1])
        case e.PanAwaited():
            return s
        case e.WaterAdded():
            return _begin_trial(s, event)
        case e.PortionsWanted(count=count):
            return replace(s, portions_wanted=count)
        case e.PortionMixed(grams=grams, soil_g=soil_g):
            portions = (*s.portions, Portion(len(s.portions), grams, soil_g, s.age))
            return replace(
                s, portions=portions, portions_wanted=max(s.portions_wanted - 1, 0), odd_water=None
            )
        case e.WaterQuestioned():
            return replace(s, odd_water=event)
        case e.WaterWithdrawn():
            return replace(s, odd_water=None)
        case e.CounterRead(counter=counter, serial=serial):
            stray, lent = s.trials[-1].stray_blows + event.stray, s.trials[-1].rammer_lent or event.lent
            return with_trial(s, counter=counter, serial=serial, stray_blows=stray, rammer_lent=lent)
        case e.LayerStarted(counter=counter, target=target, serial=serial):
            layers = (*s.trials[-1].layers, Layer(s.site.rammer))
            s = with_trial(s, first_layer=s.trials[-1].first_layer or s.age)
            s = s if s.site in s.rammed_at else replace(s, rammed_at=(*s.rammed_at, s.site))
            return _order(with_trial(clear_bench(s), layers=layers, counter=counter, serial=serial), target)
        case e.BlowsCounted(drops_mm=drops_mm, counter=counter):
            return with_trial(
                with_layer(s, drops_mm=s.trials[-1].layers[-1].drops_mm + drops_mm), counter=counter
            )
        case e.CounterLost(counter=counter, serial=serial):
            return with_trial(s, counter=counter, serial=serial, counter_lost=True)
        case e.LayerEnded():
            return replace(with_layer(s, ended=True), order=None)
        case e.Halted(cause=cause):
            return replace(s, halt=cause, order=None)
        case e.Continued(target=target):
            return _order(replace(s, halt=None), target)
        case e.Trimmed(unread=unread):
            return with_trial(s, trimmed=True, counter_unread=unread)
        case e.CounterConfirmed(trial=number):
            return with_trial(s, number, counter_unread=False)
        case e.TinNamed(tare=tare):
            empty = tare.as_empty if tare and not tare.is_old else None
            tin = Tin(event.tin, empty, tare=tare, awaits_oven=event.awaits_oven)
            return with_trial(s, tins=(*s.trials[-1].tins, tin))
        case e.TrialDiscarded():
            return _discard(s, event)
        case e.TrialWanted() if s.stage != "compacting":
            # Another day, and perhaps another mould.
            s = replace(s, chosen=None, finished=None)
            s = replace(clear_bench(s), stage="compacting", round=s.round + 1, mould_weight=None)
            s = replace(s, doubts=tuple(doubt._replace(lapsed=True) for doubt in s.doubts))
            return replace(s, wants_trial=True, earlier_moulds=(*s.earlier_moulds, s.mould))
        case e.TrialWanted():
            return replace(s, wants_trial=True)
        case e.TinsPutInOven(hours_ago=hours_ago):
            s = into_oven(s, s.age.shifted(-hours_ago))
            return replace(s, can_withdraw=s.can_withdraw and s.weighed[-1].step != "weigh_wet_tin")
        case e.DryingBegan():
            finished = s.age if s.stage == "compacting" else None
            return replace(_leave_bench(back_in_oven(into_oven(s, s.age))), stage="drying", finished=finished)
        case e.FinishUndone(at_once=at_once):
            for slot in s.wet_tins:
                if at_once and s.tin(slot).in_oven == s.finished:
                    s = with_tin(s, slot, in_oven=None)
            return replace(s, stage="compacting", wants_trial=True, finished=None)
        case e.OvenOpened():
            return out_of_oven(replace(s, stage="weighing", dryings=(*s.dryings, event), finished=None))
        case e.TinChosen(trial=number, index=index):
            return replace(s, chosen=Slot("weigh_dry_tin", number, index))
        case e.TinPutBack():
            return replace(s, chosen=None)
        case e.Completed():
            s = replace(s, portions_wanted=0, odd_water=None)
            return replace(s, stage="complete", before_reopening=None, revision_abandoned=None)
        case e.Reopened():
            s = replace(s, before_reopening=s if s.approvals else None)
            verdict = None if s.approved else s.verdict  # reopening does not answer a rejection
            return replace(clear_bench(s), stage="weighing", paused=True, verdict=verdict)
        case e.Amended():
            after = amended(s, event)
            doubts = (
                d for d in after.doubts if not event.settles or after.weight(d.slot) is s.weight(d.slot)
            )
            amendments = (*s.amendments, (event, s.age.stamp))
            return replace(after, doubts=tuple(doubts), amendments=amendments).judged(event, s.age.stamp)
        case e.Approved() | e.Rejected():
            return s.judged(event, s.age.stamp)
        case e.Abandoned(reason=reason) if s.before_reopening:
            return replace(s.before_reopening, seq=s.seq, age=s.age, revision_abandoned=reason)
        case e.Abandoned(reason=reason):
            return replace(s, stage="abandoned", abandoned=reason, order=None)
    raise IllegalEvent(f"{type(event).__name__} has nothing to act on")


def _begin_trial(s: State, event: e.WaterAdded) -> State:
    mixed = s.age if event.grams or event.fresh_soil_g or not s.trials else s.trials[-1].mixed
    mixed = mixed if event.portion is None else s.portions[event.portion].mixed
    trial = Trial(
        len(s.trials) + 1, s.round, event.grams, event.fresh_soil_g, s.age.stamp, mixed, portion=event.portion
    )
    mould_is_last = bool(s.weighed) and s.weighed[-1].step == "weigh_mould"
    s = s if mould_is_last else clear_bench(s)
    return replace(s, trials=(*s.trials, trial), wants_trial=False, odd_water=None)


def _leave_bench(s: State) -> State:
    return replace(clear_bench(s), chosen=None, portions_wanted=0, odd_water=None)


def _note_day(s: State, event: e.Event) -> State:
    if (
        not isinstance(event, e.Weighed)
        or event.weight.typed
        or not s.site.asks_for_check(event.weight.balance)
    ):
        return s
    day = WeighingDay(s.site.name, event.weight.balance, s.age.stamp.at.date())
    return s if day in s.weighing_days else replace(s, weighing_days=(*s.weighing_days, day))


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


def _order(s: State, target: int | None) -> State:
    trial = s.trials[-1]
    if target is None or trial.counter is None or trial.serial is None:
        return s
    return replace(s, order=Order(s.seq, trial.counter, target, trial.serial, len(trial.layers[-1].drops_mm)))


def _answer(s: State) -> Answer | None:
    weight = s.weight(s.question.slot) if s.question else None
    return Answer(s.question, weight, s.is_fresh(s.question)) if s.question and weight else None


def _withdraw(s: State, slot: Slot) -> State:
    in_use = [trial.mould for trial in s.trials]  # an earlier round's mould has this slot too
    return replace(
        with_doubt(put(s, slot, None), slot, None),
        weighed=s.weighed[:-1] if s.weighed[-1:] == (slot,) else s.weighed,
        can_withdraw=False,
        withdrawn=s.weight(slot),
        accepted=tuple(each for each in s.accepted if each.doubt.slot != slot or each.weight in in_use),
        chosen=slot if slot.step == "weigh_dry_tin" else None,
    )


def _discard(s: State, event: e.TrialDiscarded) -> State:
    if s.open_trial and s.open_trial.number == event.trial:
        s = replace(s, halt=None, order=None)
    s = forget_given_up(with_trial(s, event.trial, discarded=event.reason, redo=event.redo))
    return replace(s, wants_trial=s.wants_trial or event.redo or not s.kept)
