"""Opens the database so that a commit survives a power cut, and leaves alone any that is not ours."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self

import sqlalchemy as sa
from sqlalchemy.exc import SQLAlchemyError

from labctl.errors import RecordsError
from labctl.records import schema, sqlite
from labctl.records.locks import no_station_running
from labctl.records.migrations import migrate


@contextmanager
def explained(what: str) -> Iterator[None]:
    try:
        yield
    except (SQLAlchemyError, OSError) as error:
        raise RecordsError(f"{what}: {getattr(error, 'orig', None) or error}.") from error


class Database:
    def __init__(self, path: Path, *, only_looking: bool = False) -> None:
        self.name = str(path)
        self._engine = sqlite.engine(path, only_looking=only_looking)

    @classmethod
    def open(cls, folder: Path, *, create: bool = True) -> Self:
        """Ready for use, in this version's format."""
        path, found = folder / sqlite.FILE_NAME, None
        with explained(f"The records ({path}) cannot be opened"):
            if path.exists():
                with cls(path, only_looking=True) as looking, looking.reading() as connection:
                    if sqlite.is_stray_byte(path):
                        raise looking._foreign()
                    found = looking.format(connection)
            if found is None and not create:
                raise RecordsError(f"There are no records in {folder}. --data names another folder.")
            folder.mkdir(parents=True, exist_ok=True)
        database = cls(path)
        try:
            database._prepare(found, folder)
        except BaseException:
            database.close()
            raise
        return database

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        """One consistent view, whatever is written meanwhile."""
        with explained(f"The records ({self.name}) cannot be read"), self._engine.connect() as connection:
            sqlite.begin(connection, writing=False)
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """One transaction, which is on disk when the block ends."""
        with explained(f"The records ({self.name}) cannot be written"), self._engine.begin() as connection:
            sqlite.begin(connection, writing=True)
            yield connection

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

    def _prepare(self, found: int | None, folder: Path) -> None:
        with explained(f"The records ({self.name}) cannot be opened"), self._engine.connect() as connection:
            sqlite.let_readers_in(connection)
        if found == schema.STORE_FORMAT:
            return
        with self.writing() as connection:
            found = self.format(connection)  # another program may have got there first
            if found is None:
                schema.metadata.create_all(connection)
                connection.execute(schema.store.insert().values(format=schema.STORE_FORMAT))
            elif found < schema.STORE_FORMAT:
                with no_station_running(folder, "upgraded"):  # it would go on writing the old format
                    migrate(connection, found, folder)
