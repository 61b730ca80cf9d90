"""Opens the records: makes new ones, upgrades old ones, and leaves alone any that are not ours."""

from pathlib import Path

from labctl.errors import RecordsError
from labctl.records.database import losses, schema, sqlite
from labctl.records.database.connection import Database
from labctl.records.database.failures import explained
from labctl.records.database.locks import making_records
from labctl.records.database.places import Place, is_url, local_folder, shown
from labctl.records.database.snapshots import drafting
from labctl.records.migrations import migrate


def open_database(place: Place, *, create: bool = True) -> Database:
    folder = local_folder(place)
    database = Database(str(place) if is_url(place) else folder / sqlite.FILE_NAME)
    try:
        with explained(f"The records ({database.name}) cannot be opened"):
            found = _look(database)
            if found is None and not create:
                raise RecordsError(f"There are no records in {shown(place)}. --data names another place.")
            if isinstance(database.backend, sqlite.File):
                if found is None:
                    _make_file(database.backend.path)
                _close_to_others(database.backend.path)
            database.backend.prepare()
        if found != schema.STORE_FORMAT:
            _bring_up_to_date(database, folder)
    except BaseException:
        database.close()
        raise
    return database


def _look(database: Database) -> int | None:
    """The format, found without changing anything."""
    if not isinstance(database.backend, sqlite.File):
        with database.reading() as connection:
            return database.format(connection)
    path = database.backend.path
    if losses.is_unmade(path):
        return None
    try:
        with Database(path, only_looking=True) as looking, looking.reading() as connection:
            found, is_cut_short = database.format(connection), sqlite.is_cut_short(path, connection)
    except RecordsError as error:
        if sqlite.is_damage(error.__cause__):
            raise losses.lost(path, "are damaged, or are not labctl's") from error
        raise
    if found is None or is_cut_short:
        raise losses.lost(path, "have been cut short" if is_cut_short else "have been emptied")
    return found


def _bring_up_to_date(database: Database, folder: Path) -> None:
    with database.writing(patient=True) as connection:
        found = database.format(connection)  # another program may have got there first
        if found is None:
            schema.metadata.create_all(connection)
            connection.execute(schema.store.insert().values(format=schema.STORE_FORMAT))
        elif found < schema.STORE_FORMAT:
            # A station would go on writing the old format.
            with database.backend.no_station_running(connection, "upgraded"):
                migrate(connection, found, folder)


def _make_file(path: Path) -> None:
    """It takes its name only when it is whole, so an empty one always means a loss."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with making_records(path.parent):
        if not path.exists():
            with drafting(path) as draft:
                sqlite.create_private(draft)
                with Database(draft) as new:
                    _bring_up_to_date(new, path.parent)


def _close_to_others(path: Path) -> None:
    databases = (path, *losses.copies_beside(path))
    sqlite.make_private(file for each in databases for file in (each, *sqlite.companions(each)))
