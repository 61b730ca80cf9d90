"""Says which balances still need today's check, and gives each check to the tests that weighed that day."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta

from labctl.errors import LabctlError
from labctl.procedure.equipment.checks import Check
from labctl.procedure.state_machine.events import BalanceChecked
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.state import State, WeighingDay
from labctl.records.entries import DamagedRecord
from labctl.station.control.custody import Custody
from labctl.station.control.jobs.equipment import Equipment

_RECENT = timedelta(days=7)  # a power cut may come between a check and its giving, and last the weekend


class DailyChecks:
    def __init__(self, equipment: Equipment, custody: Custody, tell: Callable[[LabctlError], None]) -> None:
        self._equipment, self._custody, self._tell = equipment, custody, tell
        balances = equipment.settings.by_role
        self._roles = [role for role, balance in balances.items() if balance.check]
        self._checks: list[Check] = []
        self._is_stale = False
        self._day: date | None = None
        self._untold: list[str] = []  # tests that may lack a check
        self.due: tuple[Message, ...] = ()

    def look_again(self) -> None:
        """At the start, and after a check."""
        self._is_stale = bool(self._roles)
        self.each_second()

    def each_second(self) -> None:
        if self._is_stale:  # until the records have answered
            checks = self._equipment.register.checks(self._custody.station, self._equipment.today() - _RECENT)
            latest = [each.at.date() for known in (checks, self._checks) for each in known[-1:]]
            self._untold = self._custody.store.changed_since(min(latest)) if latest else []
            self._checks, self._day, self._is_stale = checks, None, False
        if self._roles and (today := self._equipment.today()) != self._day:
            self._day, self.due = today, tuple(self._due(today))
        self._untold = [test_id for test_id in self._untold if not self._give(test_id)]

    def at_first_weighing(self, before: State, after: State) -> list[BalanceChecked]:
        """Only the latest: a failure that has been mended is no concern of this test."""
        new_days = (day for day in after.weighing_days if day not in before.weighing_days)
        return [event for day in new_days for event in self._events(day)[-1:]]

    def _due(self, today: date) -> list[Message]:
        due = []
        for role in self._roles:
            if role != self._equipment.roles_of(role)[0]:
                continue  # one balance does for both
            made = self._events(WeighingDay(self._custody.station, role, today))
            if not (made and made[-1].passed):
                due.append(say(f"job.{'failed' if made else 'due'}.{role}"))
        return due

    def _give(self, test_id: str) -> bool:
        """False if it must be tried again: the test is on another bench."""
        try:
            state = self._custody.store.load(test_id)
        except DamagedRecord:
            return True
        owed = [event for day in state.weighing_days for event in _since_known(self._events(day), state)]
        owed += self._set_aside(state)
        if not owed or state.status == "abandoned":
            return True
        if state.approved:
            if any(not (event.passed or event.withdrawn) and event.day == self._day for event in owed):
                self._tell(LabctlError(str(say("check.signed", sample=state.plan.sample))))
            return True
        return state.status != "running" and self._custody.add_elsewhere(state, owed)

    def _set_aside(self, state: State) -> list[BalanceChecked]:
        """Those that the test was given, and whose weight the pan has put in doubt since."""
        standing, since = {each.record for each in self._checks}, self._equipment.today() - _RECENT
        return [
            event.model_copy(update={"withdrawn": True})
            for event in state.balance_checks
            if event.station == self._custody.station and event.day > since and event.record not in standing
        ]

    def _events(self, on: WeighingDay) -> list[BalanceChecked]:
        return [
            BalanceChecked(
                **on._asdict(),
                passed=each.passed,
                record=each.record,
                weight_g=each.weight_g,
                read_g=each.read_g,
            )
            for each in self._checks
            if on.station == self._custody.station
            and on.balance in each.balances
            and each.at.date() == on.day
        ]


def _since_known(events: Sequence[BalanceChecked], state: State) -> Sequence[BalanceChecked]:
    known = [index for index, event in enumerate(events) if event in state.balance_checks]
    return events[known[-1] + 1 :] if known else events
