"""Copies the records, table by table, into a file that needs no other beside it."""

import hashlib
import itertools
import secrets
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from labctl.errors import RecordsError
from labctl.records.database import schema, sqlite

_ROWS_AT_ONCE = 2000


def dated(folder: Path, name: str, ending: str = ".sqlite") -> Path:
    """A name that nothing in the folder has."""
    stem = f"{name}-{datetime.now():%Y%m%d-%H%M%S}"
    paths = (folder / f"{stem}{f'_{n}' * (n > 1)}{ending}" for n in itertools.count(1))
    return next(path for path in paths if not path.exists())


@contextmanager
def drafting(path: Path) -> Iterator[Path]:
    """What is written at the draft takes the name `path` only if the block ends well."""
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        yield draft
        draft.replace(path)
        sqlite.sync_folder(path.parent)
    finally:
        for file in (draft, *sqlite.companions(draft)):
            with suppress(OSError):
                file.unlink()


def copy_to_file(source: sa.Connection, path: Path) -> None:
    """All that the source's transaction sees. The file is then opened afresh and compared with it."""
    tables = schema.metadata
    if source.scalar(sa.select(schema.store.c.format)) != schema.STORE_FORMAT:
        tables = _older_tables(source)
    sqlite.create_private(path)
    engine = sqlite.engine(path)
    try:
        with engine.begin() as target:
            sqlite.begin(target, writing=True)
            tables.create_all(target)
            written = [_copy(table, source, target) for table in tables.sorted_tables]
        engine.dispose()
        with engine.connect() as target:
            read = [_checksum(target.execute(table.select())) for table in tables.sorted_tables]
            if read != written or sqlite.File.corruption(target):
                raise RecordsError(
                    f"The copy in {path.parent} does not read back as written. Try another disk."
                )
    finally:
        engine.dispose()


def _older_tables(source: sa.Connection) -> sa.MetaData:
    """They are known only to the store itself."""
    tables = sa.MetaData()

    @sa.event.listens_for(tables, "column_reflect")
    def fit_for_sqlite(_inspector: object, _table: object, column: dict[str, Any]) -> None:
        kind = column["type"]
        column.update(type=sa.Text() if isinstance(kind, sa.String) else kind.as_generic(), default=None)

    with warnings.catch_warnings(action="ignore", category=sa.exc.SAWarning):
        tables.reflect(source)
    for table in tables.tables.values():
        table.indexes = {index for index in table.indexes if index.columns}
    return tables


def _copy(table: sa.Table, source: sa.Connection, target: sa.Connection) -> int:
    total = 0
    with source.execute(table.select().execution_options(yield_per=_ROWS_AT_ONCE)) as found:
        for rows in found.partitions():
            target.execute(table.insert(), [row._asdict() for row in rows])
            total += _checksum(rows)
    return total


def _checksum(rows: Iterable[Iterable[object]]) -> int:
    """A sum, so that the order in which a database gives its rows does not matter."""
    return sum(int.from_bytes(hashlib.sha256(ascii(tuple(row)).encode()).digest()) for row in rows)
