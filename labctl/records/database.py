"""Opens the database so that a commit survives a power cut, and leaves alone any that is not ours."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Self

import sqlalchemy as sa

from labctl.errors import InputError, RecordsError
from labctl.records import accounts as accounts  # its tables must be in every store and backup
from labctl.records import losses, schema, sqlite
from labctl.records.copying import drafting
from labctl.records.failures import explained
from labctl.records.locks import making_records
from labctl.records.migrations import migrate
from labctl.records.places import Place, is_url, local_folder, shown
from labctl.records.privacy import create_private, make_private

if TYPE_CHECKING:
    from labctl.records.postgres import Server

_QUEUE_S = 10


def _server(url: str) -> "Server":
    name = shown(url)
    try:
        from labctl.records.postgres import Server
    except ImportError as error:
        raise InputError(
            f"{name} needs the PostgreSQL driver, which is not installed. Install labctl with its "
            '`postgres` extra, or run: pip install "psycopg[binary]"'
        ) from error
    return Server(url)


class Database:
    def __init__(self, where: Place, *, only_looking: bool = False) -> None:
        """`where` is an SQLite file's path, or a URL."""
        self.backend = _server(where) if isinstance(where, str) else sqlite.File(where, only_looking)
        self.name = self.backend.name
        self._turn = threading.Lock()

    @classmethod
    def open(cls, place: Place, *, create: bool = True) -> Self:
        """Ready for use, in this version's format."""
        folder = local_folder(place)
        database = cls(str(place) if is_url(place) else folder / sqlite.FILE_NAME)
        try:
            with explained(f"The records ({database.name}) cannot be opened"):
                found = database._look()
                if found is None and not create:
                    raise RecordsError(f"There are no records in {shown(place)}. --data names another place.")
                if isinstance(database.backend, sqlite.File):
                    if found is None:
                        database._make_file(database.backend.path)
                    _close_to_others(database.backend.path)
                database.backend.prepare()
            if found != schema.STORE_FORMAT:
                database._bring_up_to_date(folder)
        except BaseException:
            database.close()
            raise
        return database

    def __enter__(self) -> Self:
        return self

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
        if store.name not in names or "format" not in (c["name"] for c in inspector.get_columns(store.name)):
            raise self._foreign()
        match connection.scalars(sa.select(store.c.format).limit(2)).all():
            case [int(found)] if found > schema.STORE_FORMAT:
                raise RecordsError(
                    f"The records ({self.name}) were written by a newer labctl. Upgrade to open them."
                )
            case [int(found)] if found >= 1 and schema.events.name in names:
                return found
        raise self._foreign()

    def _foreign(self) -> RecordsError:
        return RecordsError(f"{self.name} does not hold labctl's records. It was left as it is.")

    def _look(self) -> int | None:
        """The format, found without changing anything."""
        if not isinstance(self.backend, sqlite.File):
            with self.reading() as connection:
                return self.format(connection)
        path = self.backend.path
        if losses.is_unmade(path):
            return None
        try:
            with Database(path, only_looking=True) as looking, looking.reading() as connection:
                found, is_cut_short = self.format(connection), sqlite.is_cut_short(path, connection)
        except RecordsError as error:
            if sqlite.is_damage(error.__cause__):
                raise losses.lost(path, "are damaged, or are not labctl's") from error
            raise
        if found is None or is_cut_short:
            raise losses.lost(path, "have been cut short" if is_cut_short else "have been emptied")
        return found

    def _bring_up_to_date(self, folder: Path) -> None:
        with self.writing(patient=True) as connection:
            found = self.format(connection)  # another program may have got there first
            if found is None:
                schema.metadata.create_all(connection)
                connection.execute(schema.store.insert().values(format=schema.STORE_FORMAT))
            elif found < schema.STORE_FORMAT:
                # A station would go on writing the old format.
                with self.backend.no_station_running(connection, "upgraded"):
                    migrate(connection, found, folder)

    @classmethod
    def _make_file(cls, path: Path) -> None:
        """It takes its name only when it is whole, so an empty one always means a loss."""
        path.parent.mkdir(parents=True, exist_ok=True)
        with making_records(path.parent):
            if not path.exists():
                with drafting(path) as draft:
                    create_private(draft)
                    with cls(draft) as new:
                        new._bring_up_to_date(path.parent)


def _close_to_others(path: Path) -> None:
    databases = (path, *losses.copies_beside(path))
    make_private(file for each in databases for file in (each, *sqlite.companions(each)))
