"""An event as it is stored, and the chain of hashes that ties it to those before it."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa

from labctl.errors import RecordsError
from labctl.procedure.state_machine.events import Event, Stamp
from labctl.procedure.state_machine.fold import IllegalEvent
from labctl.records.database.schema import events
from labctl.records.kinds.base import Kind, S, noun_for, title

EVENT_FORMAT = 1


class Entry(NamedTuple):
    test_id: str
    seq: int
    format: int
    at: str
    boot: str
    uptime_ms: int
    account: str | None
    kind: str
    data: str
    previous_hash: str
    hash: str = ""

    def digest(self) -> str:
        """Over the stored text itself, so that no later way of writing JSON can change it."""
        text = json.dumps(self[:-1], separators=(",", ":"), default=repr)  # damage may leave bytes in a cell
        return hashlib.sha256(text.encode("ascii")).hexdigest()

    @property
    def stamp(self) -> Stamp:
        return Stamp(datetime.fromisoformat(self.at), self.boot, self.uptime_ms / 1000, self.account)

    def event(self, of: Kind[Any]) -> Event:
        return of.events_by_name[self.kind].model_validate_json(self.data)


def seal(test_id: str, seq: int, previous_hash: str, event: Event, stamp: Stamp) -> Entry:
    when = (stamp.at.isoformat(), stamp.boot, round(stamp.uptime_s * 1000), stamp.by)
    entry = Entry(
        test_id, seq, EVENT_FORMAT, *when, type(event).__name__, event.model_dump_json(), previous_hash
    )
    return entry._replace(hash=entry.digest())


def entries_of(connection: sa.Connection, record_id: str) -> Iterator[Entry]:
    query = events.select().where(events.c.test_id == record_id).order_by(events.c.seq)
    return (Entry(*row) for row in connection.execute(query))


class DamagedRecord(RecordsError):
    def __init__(self, record_id: str, seq: int, how: str) -> None:
        super().__init__(f"{title(record_id)}, event {seq}: {how}. Restore the records from a backup.")
        self.seq = seq


def replay(
    kind: Kind[S] | None, record_id: str, entries: Iterable[Entry], last_hash: str, known: Sequence[S] = ()
) -> list[S]:
    """The record as it was after each entry, checking every link on the way. This moves nothing.

    With no kind there are no states, but the links are still checked. `known` are the states that the first
    of these very entries have given before.
    """
    states = list(known)
    previous_hash, seq, noun = "", 0, noun_for(record_id)
    for seq, entry in enumerate(entries, 1):
        if previous_hash and previous_hash == last_hash:
            raise DamagedRecord(record_id, seq, f"it was added after the place where the {noun} ended")
        if not isinstance(entry.seq, int) or entry.seq < seq:
            raise DamagedRecord(record_id, seq, "something else was put in its place")
        if entry.seq != seq:
            raise DamagedRecord(record_id, seq, "it is missing")
        if seq > len(known) and entry.hash != entry.digest():
            raise DamagedRecord(record_id, seq, "it was changed or moved after it was written")
        if entry.previous_hash != previous_hash:
            raise DamagedRecord(record_id, seq, "it does not follow from the event before it")
        previous_hash = entry.hash
        if kind is None or seq <= len(known):
            continue
        if entry.format > EVENT_FORMAT or entry.kind not in kind.events_by_name:
            raise RecordsError(f"{title(record_id)} was written by a newer labctl. Upgrade to open it.")
        try:
            before = states[-1] if states else None
            states.append(kind.fold(before, entry.event(kind), entry.stamp, record_id))
        except (IllegalEvent, ValueError, LookupError) as error:
            raise DamagedRecord(record_id, seq, f"it makes no sense there ({error})") from error
    if not seq or previous_hash != last_hash:
        raise DamagedRecord(record_id, seq + 1, f"it is missing: the {noun} does not end where it ended")
    return states
