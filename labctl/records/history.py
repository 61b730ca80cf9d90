"""A test's journal in plain words."""

from collections.abc import Iterable, Iterator

from labctl.procedure.fold import apply
from labctl.procedure.history import describe
from labctl.procedure.state import State
from labctl.procedure.view import Json
from labctl.records.entries import Entry
from labctl.records.store import Store


def history(store: Store, test_id: str) -> list[Json]:
    entries, last_hash = store.journal(test_id)
    store.replay(test_id, tuple(entries), last_hash)  # a damaged journal is refused, not retold
    return list(told(test_id, entries))


def told(test_id: str, entries: Iterable[Entry]) -> Iterator[Json]:
    state: State | None = None
    for entry in entries:
        event, stamp = entry.event, entry.stamp
        at = stamp.at.isoformat(timespec="seconds")
        yield {"seq": entry.seq, "at": at, "by": stamp.by, "kind": entry.kind, "text": describe(state, event)}
        state = apply(state, event, stamp, test_id)
