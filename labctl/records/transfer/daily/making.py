"""Decides whether a copy is due, and makes it."""

import hashlib
import secrets
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from pathlib import Path

import sqlalchemy as sa
from filelock import FileLock

from labctl.errors import InputError, LabctlError, RecordsError
from labctl.records.database import sqlite
from labctl.records.database.connection import Database
from labctl.records.database.failures import explained
from labctl.records.database.locks import STATIONS
from labctl.records.database.schema import events, tests
from labctl.records.database.snapshots import copy_to_file
from labctl.records.store import Store
from labctl.records.transfer.account_rows import Holdings
from labctl.records.transfer.backups import is_empty
from labctl.records.transfer.daily import drives, folders, own_files, series
from labctl.records.transfer.daily.status import Made, Memory, Trouble
from labctl.records.transfer.daily.writing import reads_back
from labctl.records.verifying import Progress, check

_LEAST_REST_S = 600
_REST_RATIO = 20  # so that large records are not being copied all day
_MOST_WAIT = timedelta(hours=4)  # for a moment when no test is running
_DAMAGED = "The records are damaged. Tell the engineer, who should run `labctl verify` and keep every backup."


@dataclass(frozen=True)
class Order:
    folder: Path
    station_files: tuple[Path, ...] = ()


def is_due(store: Store, order: Order, now: datetime, *, is_last_chance: bool = False) -> bool:
    """Light enough to ask each minute. If a copy is due and its drive is away, that is remembered instead."""
    memory = Memory.read(store.folder).about(order.folder)
    rest_s = max(_LEAST_REST_S, _REST_RATIO * memory.took_s)
    is_resting = memory.tried and 0 <= (now - memory.tried).total_seconds() < rest_s
    if (is_resting and not is_last_chance) or is_empty(store):
        return False
    last = memory.damaged or memory.sound
    is_wanted = True
    if last and last.at.date() == now.date() and (memory.damaged or not memory.trouble):
        may_wait = not is_last_chance and timedelta(0) <= now - last.at < _MOST_WAIT
        is_wanted = not (
            memory.damaged  # such copies are not thinned, so one a day must do
            or (may_wait and _is_testing(store))
            or last.fingerprint == _fingerprint(store, own_files.gather(store.folder, order.station_files))
        )
    try:
        folders.must_be_there(order.folder, store.folder, last)
        return is_wanted or not (last and last.file.exists())
    except (InputError, OSError) as error:
        if is_wanted:
            note_trouble(store.folder, order.folder, _explain(error, order.folder), now)
        return False


def note_trouble(home: Path, folder: Path, text: str, now: datetime) -> None:
    memory = Memory.read(home).about(folder)
    if not memory.trouble or memory.trouble.text != text:
        memory.trouble = Trouble(at=now, text=text)
        memory.write(home)


def make(store: Store, order: Order, now: datetime, progress: Progress = iter) -> None:
    """Due or not. What comes of it is remembered; only a failure to remember is raised."""
    if is_empty(store):
        return
    home, began = store.folder, time.monotonic()
    with explained("No backup was made"), FileLock(home / STATIONS / "backing-up"):
        memory = Memory.read(home).about(order.folder)
        memory.tried = now
        memory.write(home)  # first, so that the draft of a copy that is cut short is known for ours
        try:
            folders.must_be_there(order.folder, home, memory.damaged or memory.sound)
            folders.mark(order.folder)
            files = own_files.gather(home, order.station_files)
            fingerprint = _fingerprint(store, files)
            copy = _write(store, files, series.Copy(order.folder, memory.series, 1, now.date()), progress)
            made = Made(
                at=now,
                file=copy.path,
                fingerprint=fingerprint,
                is_same_disk=drives.same_disk(order.folder, home),
                left_out=files.left_out,
            )
            memory.series = copy.series
            if copy.is_damaged:
                memory.damaged, memory.trouble = made, Trouble(at=now, text=_DAMAGED)
            else:
                memory.sound, memory.damaged, memory.trouble = made, None, None
                series.thin(copy)
        except (LabctlError, OSError) as error:
            memory.trouble = Trouble(at=now, text=_explain(error, order.folder))
            if isinstance(error, InputError):  # the drive is away, and is wanted as soon as it is back
                memory.tried = None
        memory.took_s = time.monotonic() - began
        memory.write(home)


@contextmanager
def _blaming(folder: Path) -> Iterator[None]:
    """For what goes wrong in writing. What goes wrong in reading may be the records' own disk."""
    try:
        yield
    except OSError as error:
        raise RecordsError(folders.why_unwritten(folder, error)) from error
    except sa.exc.OperationalError as error:
        if not isinstance(error.orig, sqlite3.Error) or (error.statement or "").startswith("SELECT"):
            raise
        raise RecordsError(folders.why_unwritten(folder, error.orig)) from error


def _write(store: Store, files: own_files.OwnFiles, first: series.Copy, progress: Progress) -> series.Copy:
    """Always under a new name, and only once it has been read back."""
    folder, drafts = first.folder, f".labctl-daily-{first.series}-"
    _remove(folder, f"{drafts}*")
    draft = folder / f"{drafts}{secrets.token_hex(4)}.part"
    try:
        with store.database.reading(patient=True) as connection, _blaming(folder):
            copy_to_file(connection, draft)
            own_files.put_in(draft, files)
        if not reads_back(draft):
            raise RecordsError(f"The copy in {folder} does not read back as written. Use another drive.")
        with Database(draft, only_looking=True) as written:
            copy = replace(first, is_damaged=not check(written, progress).ok)
        if earlier := series.copies_in(folder, first.series):
            copy = replace(copy, number=earlier[0].number + 1)
            with suppress(RecordsError):
                if not copy.is_damaged and not series.holds_all(draft, earlier[0].path):
                    copy = replace(first, series=Memory().series)  # other records, or older ones restored
        draft.rename(copy.path)
        sqlite.sync_folder(folder)
        return copy
    finally:
        _remove(folder, f"{draft.name}*")


def _remove(folder: Path, pattern: str) -> None:
    with suppress(OSError):
        for path in list(folder.glob(pattern)):
            path.unlink()


def _explain(error: Exception, folder: Path) -> str:
    return folders.why_unwritten(folder, error) if isinstance(error, OSError) else str(error)


def _is_testing(store: Store) -> bool:
    with store.database.reading() as connection:
        stations = connection.scalars(sa.select(tests.c.station).filter_by(status="running")).all()
    return any(store.claim(station).is_taken() for station in set(stations))


def _fingerprint(store: Store, files: own_files.OwnFiles) -> str:
    """Events are only ever added, so their number tells."""
    with store.database.reading(patient=True) as connection:
        count = connection.scalar(sa.select(sa.func.count()).select_from(events))
        accounts = sorted((key, tuple(row)) for key, row in Holdings.of(connection).rows.items())
    digests = {name: hashlib.sha256(content).digest() for name, content in files.contents.items()}
    return hashlib.sha256(ascii((count, accounts, digests)).encode()).hexdigest()
