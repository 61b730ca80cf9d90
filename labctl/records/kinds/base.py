"""What a kind of record must say of itself. All the rest is done alike for every kind."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

import sqlalchemy as sa

from labctl.procedure.results.history import Sentences
from labctl.procedure.state_machine.events import Event, Stamp
from labctl.procedure.state_machine.fold import IllegalEvent
from labctl.procedure.state_machine.signatures import Signable
from labctl.records.database.schema import records

S = TypeVar("S", bound=Signable)


@dataclass(frozen=True, eq=False)
class Kind(Generic[S]):
    prefix: str  # capitals that begin its ids, so that every hash covers them: LOT-260314-7KQ2M
    events: Sentences  # each with its line of history. They are stored by the names of their classes
    fold: Callable[[S | None, Event, Stamp, str], S]  # is also given the id; may raise IllegalEvent
    listed: Callable[[S], dict[str, Any]]  # its own columns of `table`; in `records`, only `name`
    searched: Callable[[S], Iterable[str | None]]
    table: sa.Table = records  # another table is another format of the store
    named_by: str = "name"  # the column by which people know a record
    held_tins: Callable[[S], list[dict[str, Any]]] = lambda _: []
    # Writes to any other side table, in the transaction that adds those events.
    note: Callable[[sa.Connection, S, Sequence[Event]], None] = lambda *_: None

    def apply(self, state: S | None, event: Event, stamp: Stamp, record_id: str) -> S:
        if type(event) not in self.events:  # it could be written, but never read back
            raise IllegalEvent(f"{type(event).__name__} belongs to another kind of record")
        return self.fold(state, event, stamp, record_id)

    @cached_property
    def events_by_name(self) -> dict[str, type[Event]]:
        return {event.__name__: event for event in self.events}

    @property
    def mark(self) -> dict[str, str]:
        """What tells its rows from others in a table that it shares."""
        return {"kind": self.prefix} if self.table is records else {}


def prefix_of(record_id: object) -> str:
    """Compaction tests have none. Damage may leave bytes for an id."""
    found = re.match(r"([A-Z]+)-\d{6}-", str(record_id))
    return found[1] if found else ""


def noun_for(record_id: str) -> str:
    return "record" if prefix_of(record_id) else "test"


def title(record_id: str) -> str:
    return f"{noun_for(record_id).capitalize()} {record_id}"
