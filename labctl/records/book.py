"""Writes and reads the records of one kind."""

import secrets
from collections.abc import Collection, Sequence
from typing import Any, Generic

import sqlalchemy as sa
from sqlalchemy.exc import IntegrityError

from labctl.errors import ConflictError, InputError, NotFoundError
from labctl.procedure.state_machine.events import Event, Stamp
from labctl.records import indexes
from labctl.records.database.connection import Database
from labctl.records.database.schema import events, terms
from labctl.records.entries import Entry, entries_of, replay, seal
from labctl.records.history import HistoryLine, told
from labctl.records.kinds.base import Kind, S, prefix_of
from labctl.records.searching import matching
from labctl.records.side_tables.tins import hold_tins

_ID_LETTERS = "23456789ABCDEFGHJKMNPQRSTVWXYZ"  # none that is misread on a muddy label
_LAST_SEQ = sa.select(sa.func.max(events.c.seq)).where(events.c.test_id == sa.bindparam("id"))


class Book(Generic[S]):
    def __init__(self, database: Database, kind: Kind[S]) -> None:
        self.database, self.kind = database, kind
        self._noun = "record" if kind.prefix else "test"
        self._loaded: dict[str, tuple[list[Entry], list[S]]] = {}  # the last four. Threads share it
        c = kind.table.c
        self._row = sa.select(*c["last_hash", "number", "words"]).where(c.id == sa.bindparam("id"))
        self._locked = self._row.with_for_update()

    def begin(self, event: Event, stamp: Stamp) -> S:
        with self.database.writing() as connection:
            state = self.kind.apply(None, event, stamp, self._unused_id(connection, stamp))
            entry = seal(state.id, 1, "", event, stamp)
            connection.execute(events.insert(), entry._asdict())
            row = indexes.row_for(self.kind, state)
            indexes.enter(connection, self.kind.table, row | {"last_hash": entry.hash})
            hold_tins(connection, state.id, self.kind.held_tins(state))
            self.kind.note(connection, state, [event])
        return state

    def append(self, state: S, new: Sequence[Event], stamp: Stamp) -> S:
        """Add all of the events or none. They are on disk when this returns."""
        if not new:
            return state
        kind, after = self.kind, state
        for event in new:
            after = kind.apply(after, event, stamp, state.id)
        summary = indexes.row_for(kind, after)  # it may hold an analysis, for which no writer should wait
        with self.database.writing(alone=False) as connection:
            row = connection.execute(self._locked, {"id": state.id}).one()
            last_hash, rows = row.last_hash, []
            for seq, event in enumerate(new, state.seq + 1):
                entry = seal(state.id, seq, last_hash, event, stamp)
                rows.append(entry._asdict())
                last_hash = entry.hash
            try:
                connection.execute(events.insert(), rows)
            except IntegrityError:
                raise ConflictError(f"Another program has just changed {self._noun} {state.id}.") from None
            indexes.update(connection, kind.table, row, summary | {"last_hash": last_hash})
            if (held := kind.held_tins(after)) != kind.held_tins(state):
                hold_tins(connection, state.id, held)
            kind.note(connection, after, new)
        return after

    def journal(self, record_id: str) -> tuple[list[Entry], str]:
        """A record's entries, unchecked, and the hash that the last of them should have."""
        with self.database.reading() as connection:
            last_hash = connection.scalar(self._row, {"id": record_id})
            entries = list(entries_of(connection, record_id))
        if (last_hash is None and not entries) or prefix_of(record_id) != self.kind.prefix:
            raise NotFoundError(f"There is no {self._noun} {record_id}.")
        return entries, last_hash or ""

    def load(self, record_id: str) -> S:
        """A page asks for one test again and again. Every entry is compared, so no change is missed."""
        entries, last_hash = self.journal(record_id)
        seen, known = self._loaded.get(record_id, ([], []))
        states = replay(
            self.kind, record_id, entries, last_hash, known if entries[: len(seen)] == seen else ()
        )
        others = [each for each in self._loaded.items() if each[0] != record_id]
        self._loaded = dict([*others[-3:], (record_id, (entries, states))])
        return states[-1]

    def history(self, record_id: str) -> list[HistoryLine]:
        """A damaged journal is refused, not retold."""
        entries, last_hash = self.journal(record_id)
        return told(self.kind, entries, replay(self.kind, record_id, entries, last_hash))

    def last_seq(self, record_id: str) -> int | None:
        """A cheap way to learn whether a record has changed."""
        with self.database.reading() as connection:
            seq: int | None = connection.scalar(_LAST_SEQ, {"id": record_id})
        return seq

    def find(self, text: str) -> str:
        """The id of the record that `text` names: by its id, the end of its id, or its name."""
        wanted, c, noun = text.strip(), self.kind.table.c, self._noun
        ending = sa.select(terms.c.number).where(terms.c.term == f"{self.kind.prefix}-{wanted.casefold()}")
        ends_so = c.number.in_(ending) & c.id.endswith(f"-{wanted.upper()}", autoescape=True)
        own = sa.select(c.id).filter_by(**self.kind.mark).limit(6)
        with self.database.reading() as connection:
            for matches in ([c.id == wanted.upper()], [c[self.kind.named_by] == wanted, ends_so]):
                ids = sorted({found for match in matches for found in connection.scalars(own.where(match))})
                if len(ids) == 1:
                    return str(ids[0])
                if ids:
                    raise InputError(f"{wanted} could be any of {', '.join(ids)}. Give the {noun}'s id.")
        hint = " `labctl list` shows them." * (noun == "test")
        raise NotFoundError(f"There is no {noun} {wanted} in {self.database.name}.{hint}")

    def rows(
        self, *, statuses: Collection[str] = (), search: str = "", before: int | None = None, limit: int = 50
    ) -> list[sa.Row[Any]]:
        """Newest first. For the next page, pass the last `number` as `before`."""
        table = self.kind.table
        query = sa.select(*(c for c in table.c if c.name not in ("words", "last_hash")))
        query = query.filter_by(**self.kind.mark).order_by(table.c.number.desc()).limit(limit)
        if before is not None:
            query = query.where(table.c.number < before)
        with self.database.reading() as connection:
            query = query.where(*matching(connection, self.kind, search))
            # The index gives one status in order; several at once would have to be sorted whole.
            queries = [query.where(table.c.status == status) for status in set(statuses)] or [query]
            rows = [row for each in queries for row in connection.execute(each)]
        return sorted(rows, key=lambda row: -row.number)[:limit]

    def _unused_id(self, connection: sa.Connection, stamp: Stamp) -> str:
        """The date, then letters drawn at random so that records from several computers can be joined."""
        while True:
            letters = "".join(secrets.choice(_ID_LETTERS) for _ in range(5))
            record_id = f"{self.kind.prefix}-{stamp.at:%y%m%d}-{letters}".removeprefix("-")
            if connection.scalar(self._row, {"id": record_id}) is None:
                return record_id
