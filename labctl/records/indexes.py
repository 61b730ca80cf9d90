"""A record's row in the list of its kind. It follows from the events."""

from collections.abc import Mapping
from typing import Any

import sqlalchemy as sa

from labctl.records.database.schema import LISTS
from labctl.records.kinds.base import Kind, S
from labctl.records.searching import index_words, words_of

_UPDATE = {table: table.update().where(table.c.number == sa.bindparam("which")) for table in LISTS}


def row_for(kind: Kind[S], state: S) -> dict[str, Any]:
    """All but `last_hash`, and the `number` that it is given on arrival."""
    return {
        "id": state.id,
        "started": state.started.at.isoformat(timespec="seconds"),
        "status": state.status,
        "words": words_of([state.id, *filter(None, kind.searched(state))], kind.prefix),
        **kind.mark,
        **kind.listed(state),
    }


def last_number(connection: sa.Connection) -> int:
    """One count runs through all the lists."""
    return max(connection.scalar(sa.select(sa.func.max(table.c.number))) or 0 for table in LISTS)


def enter(connection: sa.Connection, table: sa.Table, row: Mapping[str, Any]) -> None:
    """For a writer that is alone, so that no other takes the same number."""
    number = last_number(connection) + 1
    connection.execute(table.insert(), {**row, "number": number})
    index_words(connection, number, "", row["words"])


def update(connection: sa.Connection, table: sa.Table, old: sa.Row[Any], new: Mapping[str, Any]) -> None:
    changes = {key: value for key, value in new.items() if key not in ("number", "id")}
    connection.execute(_UPDATE[table], {**changes, "which": old.number})
    if new["words"] != old.words:
        index_words(connection, old.number, old.words, new["words"])
