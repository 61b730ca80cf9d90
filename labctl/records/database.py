"""Opens the database so that a commit survives a power cut."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy.exc import SQLAlchemyError

from labctl.errors import RecordsError
from labctl.records import schema

FILE_NAME = "records.sqlite"


class Database:
    def __init__(self, folder: Path) -> None:
        self.name = str(folder / FILE_NAME)
        self._engine = sa.create_engine(sa.URL.create("sqlite", database=self.name))
        sa.event.listen(self._engine, "connect", _set_up_sqlite)
        try:
            with self._explained("opened"):
                folder.mkdir(parents=True, exist_ok=True)
            self._prepare()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        """One consistent view, whatever is written meanwhile."""
        with self._explained("read"), self._engine.connect() as connection:
            connection.exec_driver_sql("BEGIN")
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """One transaction, which is on disk when the block ends."""
        with self._explained("written"), self._engine.begin() as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection

    @contextmanager
    def _explained(self, done: str) -> Iterator[None]:
        try:
            yield
        except (SQLAlchemyError, OSError) as error:
            cause = getattr(error, "orig", None) or error
            raise RecordsError(f"The records ({self.name}) cannot be {done}: {cause}.") from error

    def _prepare(self) -> None:
        with self.reading() as connection:
            found = _format(connection)
        if found is not None and found > schema.STORE_FORMAT:
            raise RecordsError(
                f"The records ({self.name}) were written by a newer labctl. Upgrade to open them."
            )
        if found is None:
            with self._explained("created"), self._engine.connect() as connection:
                connection.exec_driver_sql("PRAGMA journal_mode=WAL")
            with self.writing() as connection:
                if _format(connection) is None:  # unless another program got there first
                    schema.metadata.create_all(connection)
                    connection.execute(schema.store.insert().values(format=schema.STORE_FORMAT))


def _format(connection: sa.Connection) -> int | None:
    if not sa.inspect(connection).has_table(schema.store.name):
        return None
    return int(connection.execute(sa.select(schema.store.c.format)).scalar_one())


def _set_up_sqlite(connection: Any, _record: Any) -> None:
    connection.isolation_level = None  # we say when a transaction begins
    connection.execute("PRAGMA synchronous=FULL")
