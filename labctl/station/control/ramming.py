"""Gives the machine the journal's orders, and the journal the machine's blows."""

from dataclasses import replace

from labctl.procedure.ramming import blows, counter
from labctl.procedure.ramming.blows import Machine
from labctl.procedure.ramming.counter import Absence, Turn
from labctl.procedure.state_machine.events import Event
from labctl.procedure.state_machine.state import State
from labctl.procedure.state_machine.transitions import AT_THE_RAMMER, place
from labctl.records.side_tables import counters
from labctl.station.control.custody import Custody
from labctl.station.devices.rammer import MachineLink

_PATIENCE_S = 5  # for a watched machine to prove that it is at rest


class Ramming:
    def __init__(self, link: MachineLink, custody: Custody) -> None:
        self.link, self._custody, self._database = link, custody, custody.store.database
        self._observed: Machine | None = None
        self._holder: str | None = None  # the test that is running
        self._ledger_is_closed = False  # no other test's turn is open
        self._has_ordered = False
        self._found: Turn | None = None  # the latest, as it was when this test came to the bench
        self._written: Turn | None = None  # and as it is now
        self._is_accounted = False  # for what the counter did while this test was away

    def follow(self, new_step: bool) -> None:
        """Act on what is now on disk."""
        state = self._custody.state if self._custody.is_busy else None
        if state:
            self._has_ordered |= state.order is not None
            self.link.follow(state.order, state.method.rammer.drop_mm, state.method.mould.diameter_mm)
        else:
            self.link.follow(None)
        if (holder := state.id if state else None) != self._holder:
            self._holder, self._ledger_is_closed, self._is_accounted = holder, False, False
            self._found = None
        if new_step:
            self._observed = None  # it may need the counter, though that has not moved

    def tick(self) -> None:
        if self.link.machine is not self._observed or not self._ledger_is_closed:
            self.observe()

    def look_afresh(self) -> Machine | None:
        """For an answer that may move the machine. Until its blows are accounted for, it counts as moving."""
        self.link.wait_until_stopped()
        machine = self.link.fresh()
        self.observe(machine)
        if self._is_pending and machine and not machine.running:
            self.link.wait_until_sure(_PATIENCE_S)
            self.observe(machine := self.link.machine)
        return replace(machine, running=True) if machine and self._is_pending else machine

    @property
    def _is_pending(self) -> bool:
        return not self._ledger_is_closed or (self._holder is not None and not self._is_accounted)

    def begin_trial(self) -> None:
        """Its soil is still in the tray, so no blow so far can be its own."""
        if self.link.machine:
            self.observe(self.link.fresh(), in_time=True)

    def leave(self) -> None:
        """Before the program ends. A turn left open takes whatever blows fall until the next start."""
        self.observe()
        if not self._ledger_is_closed and self.link.machine and not self.link.machine.running:
            self.link.wait_until_sure(_PATIENCE_S)
            self.observe()

    def observe(
        self, machine: Machine | None = None, *, counting_only: bool = False, in_time: bool = False
    ) -> None:
        custody, may_move = self._custody, self.link.may_yet_move  # asked first: it ends with a reading
        self._observed = machine = machine or self.link.machine
        if custody.unsaved:
            return
        state = custody.state if custody.is_busy else None
        if not self._ledger_is_closed:
            self._close_ledger(state, None if may_move else machine)
        if not (machine and state and self._ledger_is_closed):
            return
        if any(trial.counter_unread for trial in state.kept):
            custody.commit(state, counter.confirm(state, machine, self._absence(state)))
        if place(state) not in AT_THE_RAMMER or not self._account(machine, in_time):
            return
        state = custody.running()
        counting_only |= self.link.is_held  # the halt is STOP's to explain
        custody.commit(state, blows.observe(state, machine, counting_only=counting_only))

    def _account(self, machine: Machine, in_time: bool) -> bool:
        """For what the counter did while the trial could not see it. False if that cannot be told yet."""
        state = self._custody.running()
        events: list[Event] | None = []
        is_unread = state.trials[-1].counter is None and not state.trials[-1].layers
        if is_unread and (machine.running or (self._has_ordered and self.link.may_yet_move)):
            # Perhaps for a trial that was discarded.
            events = self._observed = None
        elif is_unread and not in_time:
            with self._custody.claimed():
                absence = counters.since(self._database, self._custody.station, state.trials[-1].began)
            events = counter.before_layers(machine, absence)
        elif not self._is_accounted:
            events = counter.on_return(state, machine, self._absence(state))
        self._custody.commit(state, events or [])
        self._is_accounted = events is not None
        return self._is_accounted

    def _absence(self, state: State) -> Absence:
        with self._custody.claimed():
            return counters.absence(self._database, state)

    def _close_ledger(self, state: State | None, machine: Machine | None) -> None:
        """The blows that fell after the last test left the machine are its own, up to the first rest."""
        with self._custody.claimed():
            if self._found is None:
                self._found = self._written = counters.latest(self._database, self._custody.station)
            if self._found and self._found.is_open and self._found.test_id != self._holder:
                turn = counter.without_its_test(self._found, machine, state)
                if turn != self._written:
                    counters.update(self._database, turn)
                    self._written = turn
                if turn.is_open:
                    return
        self._ledger_is_closed = True
