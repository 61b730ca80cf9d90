"""Gives the machine the journal's orders, and the journal the machine's blows."""

from dataclasses import replace

from labctl.procedure import blows, counter
from labctl.procedure.blows import Machine
from labctl.procedure.state import State
from labctl.procedure.transitions import AT_THE_RAMMER, place
from labctl.records import counters
from labctl.station.custody import Custody
from labctl.station.machine_link import MachineLink


class Ramming:
    def __init__(self, link: MachineLink, custody: Custody) -> None:
        self.link, self._custody = link, custody
        self._observed: Machine | None = None
        self._holder: str | None = None  # the test that is running
        self._ledger_is_closed = False  # no other test's turn is open
        self._is_accounted = False  # for what the counter did while this test was away

    def follow(self, new_step: bool) -> None:
        """Act on what is now on disk."""
        state = self._custody.state if self._custody.is_busy else None
        if state:
            self.link.follow(state.order, state.method.rammer.drop_mm, state.method.mould.diameter_mm)
        else:
            self.link.follow(None)
        if (holder := state.id if state else None) != self._holder:
            self._holder, self._ledger_is_closed, self._is_accounted = holder, False, False
        if new_step:
            self._observed = None  # it may need the counter, though that has not moved

    def tick(self) -> None:
        if self.link.machine is not self._observed or not self._ledger_is_closed:
            self.observe()

    def look_afresh(self) -> Machine | None:
        """For an answer that may move the machine. Until the ledger is closed, it counts as moving."""
        self.link.wait_until_stopped()
        machine = self.link.fresh()
        self.observe(machine)
        return replace(machine, running=True) if machine and not self._ledger_is_closed else machine

    def observe(self, machine: Machine | None = None, *, counting_only: bool = False) -> None:
        custody, is_stopping = self._custody, self.link.is_stopping  # asked first: a stop ends with a reading
        self._observed = machine = machine or self.link.machine
        if machine is None or custody.unsaved:
            return
        state = custody.state if custody.is_busy else None
        if not self._ledger_is_closed:
            self._close_ledger(state, machine, is_stopping)
        if state is None or not self._ledger_is_closed or place(state) not in AT_THE_RAMMER:
            return
        if not self._is_accounted:
            with custody.claimed():
                absence = counters.absence(custody.store.database, state)
            custody.commit(state, counter.on_return(state, machine, absence))
            self._is_accounted, state = True, custody.running()
        counting_only |= self.link.is_held  # the halt is STOP's to explain
        custody.commit(state, blows.observe(state, machine, counting_only=counting_only))

    def _close_ledger(self, state: State | None, machine: Machine, is_stopping: bool) -> None:
        """The blows that fell after the last test left the machine are its own, up to the first rest."""
        database = self._custody.store.database
        with self._custody.claimed():
            turn = counters.latest(database, self._custody.station)
            if turn and turn.is_open and turn.test_id != self._holder:
                if is_stopping or machine.running or machine.may_be_running:
                    return
                contested = state is not None and state.open_trial is not None
                counters.close(database, counter.closed(turn, machine, contested=contested))
        self._ledger_is_closed = True
