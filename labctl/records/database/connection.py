"""Transactions that survive a power cut, on a database that is known to be ours."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import TYPE_CHECKING

import sqlalchemy as sa

from labctl.errors import InputError, RecordsError
from labctl.records.database import schema, sqlite
from labctl.records.database.failures import explained
from labctl.records.database.places import Place, shown

if TYPE_CHECKING:
    from labctl.records.database.postgres import Server

_QUEUE_S = 10


def _server(url: str) -> "Server":
    name = shown(url)
    try:
        from labctl.records.database.postgres import Server
    except ImportError as error:
        raise InputError(
            f"{name} needs the PostgreSQL driver, which is not installed. Install labctl with its "
            '`postgres` extra, or run: pip install "psycopg[binary]"'
        ) from error
    return Server(url)


class Database(AbstractContextManager["Database"]):
    def __init__(self, where: Place, *, only_looking: bool = False) -> None:
        """`where` is an SQLite file's path, or a URL."""
        self.backend = _server(where) if isinstance(where, str) else sqlite.File(where, only_looking)
        self.name = self.backend.name
        self._turn = threading.Lock()

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.backend.engine.dispose()

    @contextmanager
    def reading(self, *, patient: bool = False) -> Iterator[sa.Connection]:
        """One consistent view, whatever is written meanwhile. `patient` lifts a server's short time-outs."""
        with (
            explained(f"The records ({self.name}) cannot be read"),
            self.backend.begin(writing=False, alone=False, patient=patient) as connection,
        ):
            yield connection

    @contextmanager
    def writing(self, *, alone: bool = True, patient: bool = False) -> Iterator[sa.Connection]:
        """One transaction, which is on disk when the block ends. Those that are `alone` take turns.

        One that locks the rows it reads need not be, and then a computer that falls silent holds up no other.
        """
        with (
            explained(f"The records ({self.name}) cannot be written"),
            self._in_turn(),
            self.backend.begin(writing=True, alone=alone, patient=patient) as connection,
        ):
            yield connection
            connection.commit()

    @contextmanager
    def _in_turn(self) -> Iterator[None]:
        """SQLite's own way to wait is to sleep and try again, in which an unlucky station starves."""
        if not self.backend.writers_queue:
            yield
            return
        if not self._turn.acquire(timeout=_QUEUE_S):
            raise TimeoutError(f"another writer has held them for {_QUEUE_S} s")
        try:
            yield
        finally:
            self._turn.release()

    def format(self, connection: sa.Connection) -> int | None:
        """None if the database is empty. One that this version must not touch is refused."""
        inspector = sa.inspect(connection)
        names = {*inspector.get_table_names(), *inspector.get_view_names()}
        if not names:
            return None
        store = schema.store
        if store.name in names and "format" in (c["name"] for c in inspector.get_columns(store.name)):
            match connection.scalars(sa.select(store.c.format).limit(2)).all():
                case [int(found)] if found > schema.STORE_FORMAT:
                    raise RecordsError(
                        f"The records ({self.name}) were written by a newer labctl. Upgrade to open them."
                    )
                case [int(found)] if found >= 1 and schema.events.name in names:
                    return found
        raise RecordsError(f"{self.name} does not hold labctl's records. It was left as it is.")
