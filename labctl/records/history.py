"""A record's journal in plain words."""

from dataclasses import dataclass

from labctl.procedure.results.history import describe
from labctl.records.entries import Entry
from labctl.records.kinds.base import Kind, S


@dataclass(frozen=True)
class HistoryLine:
    seq: int
    at: str
    by: str | None
    kind: str
    text: str


def told(kind: Kind[S] | None, entries: list[Entry], states: list[S], first: int = 1) -> list[HistoryLine]:
    """From the event `first` on. `states` are those that `replay` gave."""
    lines, before = [], [None, *states]
    for entry in entries[first - 1 :]:
        text = describe(before[entry.seq - 1], entry.event(kind), kind.events) if kind else entry.kind
        at = entry.stamp.at.isoformat(timespec="seconds")
        lines.append(HistoryLine(entry.seq, at, entry.account, entry.kind, text))
    return lines
