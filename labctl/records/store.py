"""Writes events and reads tests back."""

import secrets
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Self

import sqlalchemy as sa
from sqlalchemy.exc import IntegrityError

from labctl.errors import ConflictError, InputError, NotFoundError
from labctl.procedure.machine.events import Approved, Event, Resumed, Stamp, Started
from labctl.procedure.machine.fold import apply
from labctl.procedure.machine.state import State
from labctl.procedure.operator import actions
from labctl.procedure.results.view import Json, TestView, view
from labctl.records import counters, logos
from labctl.records.database.locks import StationClaim
from labctl.records.database.places import Place, local_folder
from labctl.records.database.schema import events, terms, tests, tins
from labctl.records.entries import Entry, replay, seal
from labctl.records.indexes import enter_test, held_tins, hold_tins, summary_row, update_test
from labctl.records.opening import open_database
from labctl.records.searching import matching

_ID_LETTERS = "23456789ABCDEFGHJKMNPQRSTVWXYZ"  # none that is misread on a muddy label
_LAST_HASH = sa.select(tests.c.last_hash).where(tests.c.id == sa.bindparam("test_id"))
_LAST_SEQ = sa.select(sa.func.max(events.c.seq)).where(events.c.test_id == sa.bindparam("test_id"))
_LOCKED = (
    sa.select(*tests.c["number", "words", "last_hash"])
    .where(tests.c.id == sa.bindparam("test_id"))
    .with_for_update()
)


class Store:
    def __init__(self, place: Place, *, create: bool = True) -> None:
        """`place` is a folder, or a PostgreSQL URL."""
        self.place, self.folder = place, local_folder(place)
        self.database = open_database(place, create=create)
        # A page asks for one test several times. The key is the whole journal, so no change to it is missed.
        self.replay = lru_cache(maxsize=8)(replay)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.database.close()

    def claim(self, station: str) -> StationClaim:
        """Whoever holds a station's claim holds the test that is running on it."""
        return self.database.backend.claim(station)

    def begin(self, event: Started, stamp: Stamp) -> State:
        with self.database.writing() as connection:
            test_id = _unused_id(connection, stamp)
            state = apply(None, event, stamp, test_id)
            entry = seal(test_id, 1, "", event, stamp)
            connection.execute(events.insert(), entry._asdict())
            enter_test(connection, test_id, summary_row(state, entry.hash))
            logos.note(connection, state)
        return state

    def append(self, state: State, new: Sequence[Event], stamp: Stamp) -> State:
        """Add all of the events or none. They are on disk when this returns."""
        if not new:
            return state
        after = state
        for event in new:
            after = apply(after, event, stamp, state.id)
        summary = summary_row(after, "")  # it may hold an analysis, for which no other writer should wait
        with self.database.writing(alone=False) as connection:
            row = connection.execute(_LOCKED, {"test_id": state.id}).one()
            last_hash, rows = row.last_hash, []
            for seq, event in enumerate(new, state.seq + 1):
                entry = seal(state.id, seq, last_hash, event, stamp)
                rows.append(entry._asdict())
                last_hash = entry.hash
            try:
                connection.execute(events.insert(), rows)
            except IntegrityError:
                raise ConflictError(f"Another program has just changed test {state.id}.") from None
            update_test(connection, row, summary | {"last_hash": last_hash})
            if held_tins(after) != held_tins(state):
                hold_tins(connection, after)
            counters.note(connection, after, new)
            if any(isinstance(event, Resumed | Approved) for event in new):
                logos.note(connection, after)
        return after

    def change(self, test_id: str, decide: Callable[[State], Sequence[Event]], stamp: Stamp) -> State:
        """Add to a test that is on no station. If its program died, that goes on the record first."""
        state = self.load_unattended(test_id)
        state = self.append(state, actions.pause(state, "restart"), stamp)
        return self.append(state, decide(state), stamp)

    def journal(self, test_id: str) -> tuple[list[Entry], str]:
        """A test's entries, unchecked, and the hash that the last of them should have."""
        with self.database.reading() as connection:
            last_hash = connection.scalar(_LAST_HASH, {"test_id": test_id})
            rows = connection.execute(
                events.select().where(events.c.test_id == test_id).order_by(events.c.seq)
            )
            entries = [Entry(*row) for row in rows]
        if last_hash is None and not entries:
            raise NotFoundError(f"There is no test {test_id}.")
        return entries, last_hash or ""

    def logos(self, test_id: str) -> dict[str, bytes]:
        """Those of the stations that the test was on, by the path in each station's file."""
        with self.database.reading() as connection:
            return logos.of_test(connection, test_id)

    def last_seq(self, test_id: str) -> int | None:
        """A cheap way to learn whether a test has changed."""
        with self.database.reading() as connection:
            seq: int | None = connection.scalar(_LAST_SEQ, {"test_id": test_id})
        return seq

    def load(self, test_id: str) -> State:
        entries, last_hash = self.journal(test_id)
        return self.replay(test_id, tuple(entries), last_hash)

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

    def find(self, text: str) -> str:
        """The id of the test that `text` names: by its id, the end of its id, or its sample."""
        wanted = text.strip()
        ending = sa.select(terms.c.number).where(terms.c.term == f"-{wanted.casefold()}")
        ends_so = tests.c.number.in_(ending) & tests.c.id.endswith(f"-{wanted.upper()}", autoescape=True)
        with self.database.reading() as connection:
            for matches in ([tests.c.id == wanted.upper()], [tests.c.sample == wanted, ends_so]):
                queries = (sa.select(tests.c.id).where(match).limit(6) for match in matches)
                ids = sorted({found for query in queries for found in connection.scalars(query)})
                if len(ids) == 1:
                    return str(ids[0])
                if ids:
                    raise InputError(f"{wanted} could be any of {', '.join(ids)}. Give the test's id.")
        raise NotFoundError(f"There is no test {wanted} in {self.database.name}. `labctl list` shows them.")

    def summaries(
        self, *, statuses: Sequence[str] = (), search: str = "", before: int | None = None, limit: int = 50
    ) -> list[Json]:
        """Newest first. For the next page, pass the last `number` as `before`."""
        query = sa.select(*(c for c in tests.c if c.name not in ("words", "last_hash")))
        query = query.order_by(tests.c.number.desc()).limit(limit)
        if before is not None:
            query = query.where(tests.c.number < before)
        # A test that was running when its program died is paused.
        stored = {*statuses, "running"} if "paused" in statuses else set(statuses)
        with self.database.reading() as connection:
            query = query.where(*matching(connection, search))
            # The index gives one status in order; several at once would have to be sorted whole.
            queries = [query.where(tests.c.status == status) for status in stored] or [query]
            rows = [row._asdict() for each in queries for row in connection.execute(each)]
        rows = sorted(rows, key=lambda row: -row["number"])[:limit]
        for row in rows:
            if row["status"] == "running" and not self.claim(row["station"]).is_taken():
                row["status"] = "paused"
        return [row for row in rows if not statuses or row["status"] in statuses]

    def left_running(self, station: str) -> list[str]:
        query = sa.select(tests.c.id).where(tests.c.status == "running", tests.c.station == station)
        with self.database.reading() as connection:
            return list(connection.scalars(query))


def _unused_id(connection: sa.Connection, stamp: Stamp) -> str:
    """The date, then letters drawn at random so that records from several computers can be joined."""
    while True:
        test_id = f"{stamp.at:%y%m%d}-{''.join(secrets.choice(_ID_LETTERS) for _ in range(5))}"
        if connection.scalar(_LAST_HASH, {"test_id": test_id}) is None:
            return test_id
