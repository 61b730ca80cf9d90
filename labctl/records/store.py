"""The open records, as the book of compaction tests. Any other kind is in `Book(store.database, kind)`."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from datetime import date

import sqlalchemy as sa

from labctl.errors import ConflictError
from labctl.procedure.operator import actions
from labctl.procedure.results.view import TestView, view
from labctl.procedure.state_machine.events import Amended, Event, Stamp, Weighed, WeightReplaced
from labctl.procedure.state_machine.fold import ahead
from labctl.procedure.state_machine.state import State, Status
from labctl.procedure.weighing import tares
from labctl.records.book import Book
from labctl.records.database.locks import StationClaim
from labctl.records.database.places import Place, local_folder
from labctl.records.database.schema import events, tests, tins
from labctl.records.kinds.compaction import TESTS
from labctl.records.opening import open_database
from labctl.records.register import Register
from labctl.records.side_tables import logos


@dataclass
class Summary:
    number: int
    id: str
    started: str
    sample: str
    method: str
    operator: str
    station: str
    simulated: bool
    status: Status
    trials: int
    mdd: str | None
    mdd_unit: str | None
    omc: str | None


class Store(Book[State], AbstractContextManager["Store"]):
    def __init__(self, place: Place, *, create: bool = True) -> None:
        """`place` is a folder, or a PostgreSQL URL."""
        self.place, self.folder = place, local_folder(place)
        super().__init__(open_database(place, create=create), TESTS)

    def __exit__(self, *_: object) -> None:
        self.database.close()

    def claim(self, station: str) -> StationClaim:
        """Whoever holds a station's claim holds the test that is running on it."""
        return self.database.backend.claim(station)

    def append(self, state: State, new: Sequence[Event], stamp: Stamp) -> State:
        """A tare that this shows wrong is disputed first: a power cut must not leave it in use."""
        has_tares = any(tin.tare for trial in state.trials for tin in trial.tins)
        may_dispute = has_tares and any(isinstance(each, Weighed | WeightReplaced | Amended) for each in new)
        if may_dispute and (wrong := set(tares.disputed(state, ahead(state, new)))):
            Register(self.database, simulated=state.simulated).dispute(
                wrong, state.id, state.site.name, stamp
            )
        return super().append(state, new, stamp)

    def change(self, test_id: str, decide: Callable[[State], Sequence[Event]], stamp: Stamp) -> State:
        """Add to a test that is on no station. If its program died, that goes on the record first."""
        state = self.load_unattended(test_id)
        state = self.append(state, actions.pause(state, "restart"), stamp)
        return self.append(state, decide(state), stamp)

    def logos(self, test_id: str) -> dict[str, bytes]:
        """Those of the stations that the test was on, by the path in each station's file."""
        with self.database.reading() as connection:
            return logos.of_test(connection, test_id)

    def load_unattended(self, test_id: str) -> State:
        state = self.load(test_id)
        if self.is_attended(state):
            raise ConflictError(
                f"Test {test_id} is running on station {state.site.name}. Pause it there first."
            )
        return state

    def is_attended(self, state: State) -> bool:
        return state.status == "running" and self.claim(state.site.name).is_taken()

    def view(self, test_id: str) -> TestView:
        state = self.load(test_id)
        return view(state, attended=self.is_attended(state), busy_tins=self.busy_tins(state))

    def busy_tins(self, state: State) -> dict[str, str]:
        """The tins that other tests hold, each with its test."""
        others = (tins.c.simulated == state.simulated) & (tins.c.test_id != state.id)
        with self.database.reading() as connection:
            return {row.tin: row.test_id for row in connection.execute(tins.select().where(others))}

    def must_be_own_tin(self, state: State, tin: str) -> None:
        if other_test := self.busy_tins(state).get(tin):
            raise ConflictError(f"Tin {tin} now holds the soil of test {other_test}.")

    def summaries(
        self, *, statuses: Sequence[str] = (), search: str = "", before: int | None = None, limit: int = 50
    ) -> list[Summary]:
        """As `rows`, but a test that was running when its program died is paused."""
        stored = {*statuses, "running"} if "paused" in statuses else statuses
        rows = self.rows(statuses=stored, search=search, before=before, limit=limit)
        found = [Summary(**row._asdict()) for row in rows]
        for test in found:
            if test.status == "running" and not self.claim(test.station).is_taken():
                test.status = "paused"
        return [test for test in found if not statuses or test.status in statuses]

    def changed_since(self, day: date) -> list[str]:
        """The tests whose last event is of that day or later."""
        last = sa.select(events.c.at).where(events.c.test_id == tests.c.id).order_by(events.c.seq.desc())
        query = sa.select(tests.c.id).where(last.limit(1).scalar_subquery() >= day.isoformat())
        with self.database.reading() as connection:
            return list(connection.scalars(query))

    def left_running(self, station: str) -> list[str]:
        query = sa.select(tests.c.id).where(tests.c.status == "running", tests.c.station == station)
        with self.database.reading() as connection:
            return list(connection.scalars(query))
