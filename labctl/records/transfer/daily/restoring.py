"""Finds the newest sound backup on a stick, and puts it back with the laboratory's files."""

import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import sqlalchemy as sa

from labctl.errors import ConflictError, InputError, RecordsError
from labctl.records.database import sqlite
from labctl.records.database.connection import Database
from labctl.records.database.failures import explained
from labctl.records.database.schema import STORE_FORMAT, tests
from labctl.records.store import Store
from labctl.records.transfer import backups
from labctl.records.transfer.copying import copy_records
from labctl.records.transfer.daily import folders, own_files, series
from labctl.records.verifying import Progress, Verification, check


@dataclass(frozen=True)
class Restored:
    backup: Path
    verification: Verification
    files: list[Path]  # that were brought back
    remarks: list[str]  # on newer backups that were passed over, and files that were not brought back


def restore_from(
    source: Path, home: Path, put_back: Callable[[Path], Verification], *, allow_damaged: bool = False
) -> Restored:
    """`source` is a backup or a folder of them. `put_back` restores the records from one."""
    with explained(f"{source} cannot be read"):
        backup, passed_over = _newest(source, allow_damaged) if source.is_dir() else (source, [])
    verification = put_back(backup)
    try:
        files, remarks = own_files.bring_back(own_files.held_in(backup), home)
    except RecordsError as error:
        files, remarks = [], [f"The station's files were not brought back. {error}"]
    return Restored(backup, verification, files, passed_over + remarks)


def restore_into(store: Store, source: Path, progress: Progress = iter) -> Restored:
    """Into open records that hold no other tests. If it is cut short, doing it again finishes it."""
    remarks: list[str] = []

    def put_back(backup: Path) -> Verification:
        store.folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".restoring-", dir=store.folder) as scratch:
            _, verification = backups.restore(backup, Path(scratch), progress=progress)
            if not series.holds_all(Path(scratch) / sqlite.FILE_NAME, store.database, of_work=True):
                raise ConflictError(
                    "This computer has tests of its own, so nothing was restored. "
                    "Stop labctl and run `labctl restore`, which keeps them aside."
                )
            with Store(Path(scratch)) as restored:
                copied = copy_records(restored, store, progress)
        if copied.tables_left:
            remarks.append("This computer keeps the accounts that it had. Add any others again in Settings.")
        return replace(verification, ok=not copied.problems, problems=copied.problems)

    with explained(f"{source} was not restored"):
        if not source.exists():
            raise InputError(f"There is nothing at {source}. Plug the drive in, and check the name.")
        restored = restore_from(source, store.folder, put_back)
    return replace(restored, remarks=restored.remarks + remarks)


def _newest(source: Path, allow_damaged: bool) -> tuple[Path, list[str]]:
    """No clock is asked: the newest is the one that holds all that the others do."""
    heads: list[Path] = []
    damaged: list[Path] = []
    for line in _lines(source):
        for path in line:
            if heads and _holds(heads[-1], path):
                break
            if _is_usable(path, allow_damaged):
                heads = [*(head for head in heads if not _holds(path, head)), path]
                break
            damaged.append(path)
    heads = [head for n, head in enumerate(heads) if not any(_holds(other, head) for other in heads[:n])]
    if not heads and damaged:
        raise RecordsError(f"Every backup in {source} is damaged. `labctl restore` has --allow-damaged.")
    if not heads:
        raise InputError(f"There is no backup in {source}. Name the folder that holds them, or one file.")
    if len(heads) > 1:
        raise InputError(
            f"{source} holds backups of different records. Name the file that you want:\n"
            + "\n".join(map(_described, heads))
        )
    return heads[0], [f"{path} is damaged, and was passed over." for path in damaged]


def _lines(source: Path) -> list[list[Path]]:
    """Each series, newest first, and then each backup that was made by hand."""
    found: dict[tuple[Path, str], list[Path]] = {}
    by_hand = []
    for folder in filter(Path.is_dir, (source, source / folders.USUAL_NAME)):
        for copy in series.copies_in(folder):
            found.setdefault((folder, copy.series), []).append(copy.path)
        by_hand += [[path] for path in sorted(folder.glob("labctl-backup-*.sqlite"), reverse=True)]
    # Where two series hold the same tests, the later has the later files and accounts.
    return sorted(found.values(), key=lambda line: -line[0].stat().st_mtime) + by_hand


def _holds(whole: Path, part: Path) -> bool:
    with suppress(RecordsError):
        return series.holds_all(whole, part, of_work=True)
    return False


def _is_usable(path: Path, allow_damaged: bool) -> bool:
    with suppress(RecordsError), tempfile.TemporaryDirectory(prefix="labctl-restoring-") as scratch:
        with Database(path, only_looking=True) as database:
            with database.reading() as connection:
                found = database.format(connection)
            if found == STORE_FORMAT:
                verification = check(database)
                return verification.ok or (allow_damaged and verification.events > 0)
        if found:  # an older format is verified once it has been brought up to date
            return bool(backups.restore(path, Path(scratch), allow_damaged=allow_damaged))
    return False


def _described(path: Path) -> str:
    with Database(path, only_looking=True) as database, database.reading() as connection:
        count, last = connection.execute(sa.select(sa.func.count(), sa.func.max(tests.c.started))).one()
        stations = connection.scalars(sa.select(tests.c.station).distinct().limit(5)).all()
    return f"{path} (tests: {count}; stations: {', '.join(stations)}; last begun: {str(last)[:10]})"
