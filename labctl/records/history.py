"""A test's journal in plain words."""

from labctl.procedure.machine.state import State
from labctl.procedure.results.history import describe
from labctl.procedure.results.view import Json
from labctl.records.entries import Entry, replay
from labctl.records.store import Store


def history(store: Store, test_id: str) -> list[Json]:
    return told(test_id, *store.journal(test_id))


def told(test_id: str, entries: list[Entry], last_hash: str) -> list[Json]:
    """A damaged journal is refused, not retold."""
    lines: list[Json] = []
    replay(test_id, entries, last_hash, lambda state, entry: lines.append(line_for(state, entry)))
    return lines


def line_for(before: State | None, entry: Entry) -> Json:
    at, text = entry.stamp.at.isoformat(timespec="seconds"), describe(before, entry.event)
    return {"seq": entry.seq, "at": at, "by": entry.account, "kind": entry.kind, "text": text}
