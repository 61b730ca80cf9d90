"""Turns what the pans do into weights, and into doubts about them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from labctl.errors import LabctlError
from labctl.procedure.operator import actions, answers, errands
from labctl.procedure.operator.steps import balance_for
from labctl.procedure.operator.texts import reason_text
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.fold import ahead
from labctl.procedure.state_machine.state import Slot, State
from labctl.procedure.state_machine.transitions import WEIGHINGS, place, position
from labctl.procedure.weighing import doubts, slips, weights
from labctl.records.entries import DamagedRecord
from labctl.station.control.custody import Custody
from labctl.station.devices.attached import LEAST_LOAD_G, Scale
from labctl.station.pans.capture import Seen
from labctl.station.pans.hold import Later
from labctl.station.settings.station_file import BalanceSettings
from labctl_drivers import Reading

_RETRY_S = 1
_LAST_LOAD_S = 5  # a test whose last tin is left on the pan completes after this long
_SHOWN_BACK_S = 20  # and one whose last weight was typed or printed, after this long


@dataclass
class _Taken:
    """A load that was captured, with every weight that it has had on the pan."""

    test_id: str
    slot: Slot
    weights: list[e.Weight]


@dataclass(eq=False)
class _Waiting:
    taken: _Taken
    evidence: doubts.Evidence
    due_at: float = -math.inf
    is_told: bool = False


class Weighing:
    def __init__(
        self,
        balances: Mapping[str, BalanceSettings],
        scales: Mapping[str, Scale],
        custody: Custody,
        now: Callable[[], float],
        tell: Callable[[LabctlError], None],
        for_job: Callable[[Scale, Seen], None],
    ) -> None:
        self._scales, self._custody, self._now, self._tell = scales, custody, now, tell
        self._balances, self._for_job = balances, for_job
        self._taken: dict[str, _Taken] = {}  # the last on each balance
        self._evidence: list[_Waiting] = []
        self._step_began_at = 0.0
        self.in_use: Scale | None = None

    def begin_step(self, before: State | None, state: State | None) -> None:
        self._step_began_at, step = self._now(), place(state) if state else ""
        # A tin may go on the pan while its number is still being typed.
        is_same_test = before is not None and state is not None and before.id == state.id
        named = (
            before and is_same_test and place(before) == "name_tin" and step in ("weigh_tin", "weigh_wet_tin")
        )
        self.in_use = self._scales.get(balance_for(step)) if step in (*WEIGHINGS, "name_tin") else None
        if self.in_use and not named:
            self.in_use.pan.expect(LEAST_LOAD_G[balance_for(step)])
            self.in_use.link.expect_load()

    def reading(self, role: str, reading: Reading | None) -> None:
        scale = self._scales[role]
        if reading is None:
            scale.pan.lose()
            return
        load, afterwards = scale.pan.feed(reading)
        is_empty = scale.pan.state == "place" and not scale.pan.is_holding
        scale.link.is_spare = is_empty and scale is not self.in_use
        if afterwards and scale.pan.taken_by == "job":
            self._for_job(scale, Seen(afterwards=afterwards))
        elif afterwards and (taken := self._taken.get(role)):
            if isinstance(afterwards, Later):
                taken.weights.append(captured_weight(scale, afterwards.load))
                evidence: doubts.Evidence = doubts.Changed(taken.weights[-1], *afterwards[1:])
            else:
                evidence = afterwards
            self._evidence.append(_Waiting(taken, evidence))
            self._record_evidence()
        if load and (state := self._custody.at_pans):
            self._capture(state, scale, load)
        elif load:
            self._for_job(scale, Seen(load))

    def type_weight(self, step_id: str, grams: object, reason: object) -> None:
        """From a manual balance; or, with a reason, the way out when a connected one is down."""
        state = self._custody.asking(step_id)
        step = answers.showing(state, step_id)
        again = actions.weigh_again(state) if step.name == "check" and step.takes_grams else []
        asking = ahead(state, again)
        role = balance_for(weights.wanted(asking).step)
        scale, balance = self._scales.get(role), self._balances[role]
        weight = e.Weight(
            grams=weights.typed_grams(grams),
            balance=role,
            resolution_g=balance.resolution_g,
            typed=None if balance.is_manual else reason_text(reason),
            taken="by_eye" if balance.is_manual else None,
        )
        try:
            events = weights.weigh(asking, weight)
            if balance.is_manual and not slips.meant_g(asking, position(asking), weight):
                weights.must_be_within(balance.capacity_g, weight.grams)
        except weights.ImpossibleWeight as refusal:
            if balance.is_manual:
                self._tell(refusal)  # as for a captured weight: with a sound, and in the operator's language
            raise
        if scale:
            scale.pan.let_go()  # the load before this one has come off unseen
        self.commit(state, [*again, *events])

    def commit(self, state: State, events: Sequence[e.Event]) -> None:
        """With whatever follows from a weight, in the same transaction."""
        if events and self._custody.is_errand(state.id):
            events = [*events, *errands.follow_on(ahead(state, events), events[-1])]
        elif len(events) == 1 and state.stage == "weighing":
            after = ahead(state, events)
            events = [*events, *actions.follow_on(after, events[0], pan_is_clear=self._is_clear(state))]
        self._custody.commit(state, events)

    def tick(self) -> None:
        self._record_evidence()
        state = self._custody.at_pans
        waited_s = self._now() - self._step_began_at
        last = state.weight(state.weighed[-1]) if state and state.awaits_pan and state.weighed else None
        is_seen = state and state.awaits_pan and not (last and last.taken)
        is_off = state and is_seen and (self._is_clear(state) or waited_s > _LAST_LOAD_S)
        if is_off or waited_s > _SHOWN_BACK_S:
            self._step_began_at = math.inf  # once for each step is enough
            self.stop_waiting()

    def stop_waiting(self) -> None:
        """End a test, or an errand, that only shows its last weight or waits for that tin to come off.

        The pan is still watched.
        """
        state = self._custody.at_pans
        if state and (state.awaits_pan or actions.only_shows_last_weight(state)):
            self._custody.commit(state, errands.end(state) if self._custody.on_errand else [e.Completed()])

    def _is_clear(self, state: State) -> bool:
        scale = self._scales.get("tins")
        taken = self._taken.get(scale.role) if scale else None
        return not (scale and taken and taken.test_id == state.id and scale.pan.is_holding)

    def _capture(self, state: State, scale: Scale, load: Reading) -> None:
        slot = position(state)
        if slot.step not in WEIGHINGS or self._scales.get(balance_for(slot.step)) is not scale:
            return
        weight = captured_weight(scale, load)
        scale.pan.take(load)
        self._taken.pop(scale.role, None)
        events = weights.weigh(state, weight)
        self._taken[scale.role] = _Taken(state.id, ahead(state, events).weighed[-1], [weight])
        self.commit(state, events)

    def _record_evidence(self) -> None:
        """What cannot be recorded now is kept: the records may be down, or its test on another station."""
        for waiting in list(self._evidence):
            if self._custody.unsaved or waiting.due_at > self._now():
                continue
            waiting.due_at = self._now() + _RETRY_S
            if self._record(waiting):
                self._evidence.remove(waiting)

    def _record(self, waiting: _Waiting) -> bool:
        custody, taken = self._custody, waiting.taken
        is_here = custody.holds(taken.test_id)
        with custody.claimed():
            try:
                state = custody.running(taken.test_id) if is_here else custody.store.load(taken.test_id)
            except DamagedRecord as error:  # one spoilt test must not close the bench
                self._tell(error)
                return True
        events = _consider(state, taken, waiting.evidence)
        if not events:
            return True
        is_recorded = is_here or state.status != "running"
        if is_here:
            custody.commit(state, events)
        elif is_recorded and not state.approved:
            is_recorded = custody.add_elsewhere(state, events)
        can_ask = events[0].later or taken.slot.step == "weigh_dry_tin" or state.can_repeat(taken.slot)
        if not waiting.is_told and not (is_here and can_ask):
            key = "check.signed" if state.approved else "check.elsewhere" if can_ask else "check.noted"
            self._tell(doubts.InDoubt(state, taken.slot, events[0].doubt, key))
            waiting.is_told = True
        return is_recorded


def _consider(state: State, taken: _Taken, evidence: doubts.Evidence) -> list[e.Doubted]:
    """Nothing, if that weight has been taken back since, or given up with its test or its revision."""
    is_kept = state.status != "abandoned" and taken.slot.trial <= len(state.trials)
    if not is_kept or state.weight(taken.slot) not in taken.weights:
        return []
    return doubts.consider(state, taken.slot, evidence)


def captured_weight(scale: Scale, load: Reading) -> e.Weight:
    assert load.grams is not None
    return e.Weight(
        grams=load.grams,
        balance=scale.role,
        resolution_g=scale.settings.resolution_g,
        frame=load.raw.decode("latin-1"),
        instrument=scale.link.recognition.instrument,
    )
