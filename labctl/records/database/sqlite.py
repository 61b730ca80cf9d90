"""Every step that only SQLite needs. The rest of the package speaks plain SQLAlchemy."""

import os
import sqlite3
import stat
import sys
import time
from collections.abc import Iterable
from contextlib import AbstractContextManager, closing, suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy.exc import OperationalError

from labctl.records.database.locks import StationLock, no_station_running

FILE_NAME = "records.sqlite"
# No thread waits for a connection, however many stations and requests there are.
_POOL = {"pool_size": 10, "max_overflow": -1}
_OTHERS = stat.S_IRWXG | stat.S_IRWXO  # records hold the hashes of passwords, so are for their owner alone


class File:
    writers_queue = True

    def __init__(self, path: Path, only_looking: bool) -> None:
        self.path, self.name = path, str(path)
        self.engine = engine(path, only_looking=only_looking)

    def begin(self, *, writing: bool, alone: bool, patient: bool) -> sa.Connection:
        """Here every writer is alone, and nothing times out."""
        connection = self.engine.connect()
        try:
            begin(connection, writing=writing)
        except BaseException:
            connection.close()
            raise
        return connection

    def prepare(self) -> None:
        """With a write-ahead log, a long reading such as a backup never holds up a test."""
        with self.engine.connect() as connection:
            deadline = time.monotonic() + 5
            while True:
                try:
                    connection.exec_driver_sql("PRAGMA journal_mode=WAL")
                    return
                except OperationalError as error:  # here SQLite does not itself wait for another's lock
                    if not _is_busy(error.orig) or time.monotonic() > deadline:
                        raise
                time.sleep(0.01)

    @staticmethod
    def corruption(connection: sa.Connection) -> list[str]:
        found = connection.exec_driver_sql("PRAGMA integrity_check(5)").scalars()
        return [" ".join(text.split()) for text in found if text != "ok"]

    def stop_waiting_for_the_disk(self) -> None:
        """Only for simulated records that nobody will look for after a power cut."""
        sa.event.listen(self.engine, "connect", lambda made, _: made.execute("PRAGMA synchronous=OFF"))
        self.engine.dispose()

    def claim(self, station: str) -> StationLock:
        return StationLock(self.path.parent, station)

    def no_station_running(self, connection: sa.Connection, done: str) -> AbstractContextManager[None]:
        return no_station_running(self.path.parent, done)


def engine(path: Path, *, only_looking: bool = False) -> sa.Engine:
    url = sa.URL.create("sqlite", database=str(path))
    if only_looking:
        # Closing a writable connection folds a log into the file; a read-only one leaves a new log behind.
        uri = _uri(path, "ro" if Path(f"{path}-wal").exists() else "rw")
        made = sa.create_engine(url, creator=lambda: sqlite3.connect(uri, uri=True, check_same_thread=False))
    else:
        made = sa.create_engine(url, **_POOL)
    sa.event.listen(made, "connect", _set_up)
    return made


def _uri(path: Path, mode: str) -> str:
    # With an empty authority, since SQLite takes a Windows share's server only as part of the path.
    address = path.absolute().as_uri().removeprefix("file://")
    return f"file://{address if address.startswith('/') else '//' + address}?mode={mode}"


def _set_up(connection: Any, _record: Any) -> None:
    connection.isolation_level = None  # we say when a transaction begins
    connection.execute("PRAGMA synchronous=FULL")
    connection.execute("PRAGMA fullfsync=ON")  # on macOS, a plain fsync leaves the data in the disk's cache


def begin(connection: sa.Connection, *, writing: bool) -> None:
    connection.exec_driver_sql("BEGIN IMMEDIATE" if writing else "BEGIN")


def _is_busy(error: BaseException | None) -> bool:
    return getattr(error, "sqlite_errorname", "").startswith("SQLITE_BUSY")


def is_blank(path: Path) -> bool:
    """SQLite would take such a file for a new database, and delete its log."""
    return path.stat().st_size <= 1


def is_cut_short(path: Path, connection: sa.Connection) -> bool:
    """SQLite itself misses a cut inside the last page, and any cut while there is a log."""
    pages, page_size = (
        connection.exec_driver_sql(f"PRAGMA page_{n}").scalar_one() for n in ("count", "size")
    )
    log = Path(f"{path}-wal")
    size = (log.stat().st_size if log.exists() else 0) + path.stat().st_size
    return bool(size < pages * page_size)


def is_damage(error: BaseException | None) -> bool:
    name = getattr(getattr(error, "orig", None), "sqlite_errorname", "")
    return name.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB"))


def companions(path: Path) -> list[Path]:
    """Left beside another database of the same name, these would be played into it."""
    return [Path(f"{path}-{ending}") for ending in ("wal", "shm", "journal")]


def create_private(path: Path) -> None:
    """Empty, and private from its first instant. SQLite gives a database's log the same permissions."""
    path.touch(stat.S_IRUSR | stat.S_IWUSR, exist_ok=False)


def make_private(paths: Iterable[Path]) -> None:
    """Where that can be done: a memory stick has no permissions, and another's file cannot be changed."""
    for path in paths:
        with suppress(OSError):
            mode = path.stat().st_mode
            if stat.S_ISREG(mode) and mode & _OTHERS:
                path.chmod(stat.S_IMODE(mode) & ~_OTHERS)


def is_open_elsewhere(path: Path) -> bool:
    if not path.is_file() or not path.stat().st_size:  # SQLite would delete an empty file's log
        return False
    try:
        with closing(sqlite3.connect(_uri(path, "rw"), uri=True, timeout=0.5)) as connection:
            connection.execute("PRAGMA locking_mode=EXCLUSIVE")
            connection.execute("BEGIN EXCLUSIVE")
    except sqlite3.Error as error:
        return _is_busy(error)
    return False


def exchange(path: Path, new: Path, kept: Path) -> bool:
    """Put `new` at `path`, and whatever was there in the new folder `kept`. False if nothing was."""
    present = [file for file in (*companions(path), path) if file.exists()]
    moved = []
    if present:
        kept.mkdir()
    try:
        for file in present:
            file.rename(kept / file.name)
            moved.append(file)
        if present:
            sync_folder(kept)
        new.rename(path)
    except BaseException:
        if not path.exists() or path not in moved:
            for file in reversed(moved):
                (kept / file.name).rename(file)
            with suppress(OSError):
                kept.rmdir()
        raise
    sync_folder(path.parent)
    return bool(present)


def sync_folder(folder: Path) -> None:
    """So that a file's new name outlasts a power cut, where the file system offers that."""
    if sys.platform != "win32":
        with suppress(OSError):
            descriptor = os.open(folder, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)
