"""Takes accounts, tokens and pairings from one store to another. What was removed stays removed."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import sqlalchemy as sa

from labctl.records.database.schema import UNRECORDED, accounts, credentials, removals, tests

_Key = tuple[str, str]  # as in `removals`


@dataclass(frozen=True)
class Holdings:
    """A store's accounts, tokens and pairings. A login is none of these: it stays where it was made."""

    rows: dict[_Key, sa.Row[Any]]
    removed: set[_Key]

    @classmethod
    def of(cls, connection: sa.Connection) -> Self:
        lasting = credentials.select().where(credentials.c.kind != "session")
        rows = {("account", row.folded): row for row in connection.execute(accounts.select())}
        rows |= {("credential", row.digest): row for row in connection.execute(lasting)}
        removed = connection.execute(removals.select().where(removals.c.kind != UNRECORDED))
        return cls(rows, {(kind, key) for kind, key in removed})


class Merged(NamedTuple):
    tables_left: list[str]
    still_working: list[str]  # removed in the source, and held in the destination


def merge(connection: sa.Connection, offered: Holdings, test_ids: Collection[str]) -> Merged:
    """They go together, and only if the destination has never known any of them.

    Otherwise one person's token might join a namesake's account, or an old password come back.
    """
    held = Holdings.of(connection)
    left = {key for key, row in offered.rows.items() if held.rows.get(key) != row}
    is_known = offered.rows.keys() & (held.rows.keys() | held.removed)
    if left and not is_known and not _were_copied_unrecorded(connection, test_ids):
        _insert(connection, offered.rows)
        left = set()
    _note(connection, offered.removed - held.removed - held.rows.keys())
    working = (held.rows[key] for key in offered.removed & held.rows.keys())
    return Merged(
        sorted({_table(key).name for key in left}),
        sorted(f"{getattr(row, 'kind', 'account')} {row.name}" for row in working),
    )


def keep_removals(connection: sa.Connection, present: Holdings) -> None:
    """In a backup that is to replace the `present` records."""
    held = Holdings.of(connection)
    gone = present.removed & held.rows.keys()
    for key in gone:
        (column,) = _table(key).primary_key
        connection.execute(_table(key).delete().where(column == key[1]))
        if key[0] == "account":
            connection.execute(credentials.delete().filter_by(kind="session", name=key[1]))
    _note(connection, present.removed - held.removed)
    had = {key for key in held.rows if key[0] == "account"}
    if had and had <= gone:  # with no account, the console would need no login
        _insert(connection, {key: row for key, row in present.rows.items() if key[0] == "account"})


def _were_copied_unrecorded(connection: sa.Connection, test_ids: Collection[str]) -> bool:
    last = connection.scalar(sa.select(removals.c.key).where(removals.c.kind == UNRECORDED))
    earlier = connection.scalars(sa.select(tests.c.id).where(tests.c.number <= int(last or 0)))
    return not set(test_ids).isdisjoint(earlier.all())


def _table(key: _Key) -> sa.Table:
    return accounts if key[0] == "account" else credentials


def _insert(connection: sa.Connection, rows: dict[_Key, sa.Row[Any]]) -> None:
    for key, row in rows.items():
        connection.execute(_table(key).insert(), row._asdict())
        connection.execute(removals.delete().filter_by(kind=key[0], key=key[1]))


def _note(connection: sa.Connection, removed: set[_Key]) -> None:
    for kind, key in removed:
        connection.execute(removals.insert().values(kind=kind, key=key))
