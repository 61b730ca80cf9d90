"""The kinds of record. To add one, make its `Kind` in a module of this folder, and list it in `KINDS`."""

from typing import Any

from labctl.records.kinds import compaction, equipment, settings
from labctl.records.kinds.base import Kind, prefix_of

KINDS: list[Kind[Any]] = [compaction.TESTS, settings.CHANGES, equipment.JOBS]


def kind_of(record_id: str) -> Kind[Any] | None:
    """None if only a newer labctl knows it."""
    return next((kind for kind in KINDS if kind.prefix == prefix_of(record_id)), None)
