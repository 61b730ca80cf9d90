"""Makes a backup while tests run, and puts one back."""

import tempfile
from dataclasses import replace
from pathlib import Path

import sqlalchemy as sa

from labctl.errors import ConflictError, InputError, RecordsError
from labctl.records.database import sqlite
from labctl.records.database.connection import Database
from labctl.records.database.failures import explained
from labctl.records.database.locks import no_station_running
from labctl.records.database.schema import LISTS, events
from labctl.records.database.snapshots import copy_to_file, dated, drafting
from labctl.records.opening import open_database
from labctl.records.store import Store
from labctl.records.transfer import account_rows
from labctl.records.transfer.copying import copy_records
from labctl.records.verifying import Progress, Verification, check


def back_up(
    store: Store, destination: Path, *, overwrite: bool = False, progress: Progress = iter
) -> tuple[Path, Verification]:
    """Damaged records are copied too, for the sake of their sound tests, but never over another backup."""
    failure = f"No backup was written to {destination}"
    if is_empty(store):
        raise InputError(f"The records ({store.database.name}) hold no tests. There is nothing to back up.")
    with explained(failure):
        path = _file_for(destination, store)
        _may_write(path, overwrite)
        with drafting(path) as draft:
            with store.database.reading(patient=True) as connection, explained(failure):
                copy_to_file(connection, draft)
            with Database(draft, only_looking=True) as copy:
                verification = check(copy, progress)
            _may_write(path, overwrite)  # again, since copying takes a while
            if path.exists() and not verification.ok:
                raise RecordsError(
                    f"The records are damaged, so {path} was not replaced. Keep it, and run `labctl verify`."
                )
    return path, verification


def is_work(record_id: sa.Column[str]) -> sa.ColumnElement[bool]:
    """Not a change of settings, which even a computer that has done no test has on record."""
    return ~record_id.startswith("SET-")


def is_empty(store: Store, *, of_work: bool = False) -> bool:
    ids = (*(table.c.id for table in LISTS), events.c.test_id)
    queries = (sa.select(each).where(is_work(each) if of_work else sa.true()).limit(1) for each in ids)
    with store.database.reading() as connection:
        return not any(connection.execute(query).first() for query in queries)


def _file_for(destination: Path, store: Store) -> Path:
    if not destination.parent.is_dir():
        raise InputError(f"There is no folder {destination.parent}. Is the drive plugged in?")
    if destination.is_dir() or not (destination.suffix or destination.exists()):
        destination.mkdir(exist_ok=True)
        return dated(destination, "labctl-backup")
    live = (store.folder / sqlite.FILE_NAME).resolve()
    if destination.resolve() in (live, *sqlite.companions(live)):
        raise InputError(f"{destination} is part of the records themselves. Choose another place.")
    return destination


def _may_write(path: Path, overwrite: bool) -> None:
    if path.exists() and not overwrite:
        raise InputError(f"{path} exists already. Choose another name, or a folder, or add --overwrite.")
    if path.exists() and not path.is_file():
        raise InputError(f"{path} is not an ordinary file. Choose another name.")
    for file in sqlite.companions(path):
        if file.exists():
            raise InputError(f"{file} belongs to a database that may be in use. Choose another name.")


def restore_to_server(backup: Path, url: str, progress: Progress = iter) -> Verification:
    """Only into a database with no tests: other computers use it, so nothing in it is ever replaced."""
    with Store(url) as store, tempfile.TemporaryDirectory(prefix="labctl-restoring-") as scratch:
        if not is_empty(store, of_work=True):
            raise ConflictError(
                f"{store.database.name} holds tests already. Restore to a new database; or restore to a "
                "folder, and add its tests with `labctl copy`."
            )
        _, verification = restore(backup, Path(scratch), progress=progress)
        with Store(Path(scratch)) as source:
            problems = copy_records(source, store, progress).problems
    return replace(verification, ok=not problems, problems=problems)


def restore(
    backup: Path, folder: Path, *, allow_damaged: bool = False, progress: Progress = iter
) -> tuple[Path | None, Verification]:
    """Gives the folder in which the records that were there are now kept, if there were any."""
    path = folder / sqlite.FILE_NAME
    with explained(f"{backup} was not restored"):
        if not backup.is_file():
            raise InputError(f"There is no backup file {backup}. Name the file itself.")
        if path.exists() and backup.samefile(path):
            raise InputError(f"{backup} is the present records, not a backup of them.")
        folder.mkdir(parents=True, exist_ok=True)
        with (
            no_station_running(folder, "restored"),
            tempfile.TemporaryDirectory(prefix=".restoring-", dir=folder) as scratch,
        ):
            draft = Path(scratch) / sqlite.FILE_NAME
            with Database(backup, only_looking=True) as source, source.reading() as connection:
                if source.format(connection) is None:
                    raise InputError(f"{backup} holds no records.")
                with explained(f"{backup} was not restored"):
                    copy_to_file(connection, draft)
            with open_database(draft.parent) as copy:  # which brings an old backup up to date
                verification = check(copy, progress)
            if not verification.events:
                raise InputError(f"{backup} holds no tests.")
            if not (verification.ok or allow_damaged):
                raise RecordsError(
                    f"{backup} is damaged, and was not restored. Try an older backup, or add "
                    "--allow-damaged.\n" + "\n".join(problem.text for problem in verification.problems)
                )
            if sqlite.is_open_elsewhere(path):
                raise ConflictError(f"Another program has the records ({path}) open. Close it first.")
            if present := _holdings(path):
                with Database(draft) as copy, copy.writing() as connection:
                    account_rows.keep_removals(connection, present)
            kept = dated(folder, "replaced", ending="")
            return kept if sqlite.exchange(path, draft, kept) else None, verification


def _holdings(path: Path) -> account_rows.Holdings | None:
    """None if the records that are being replaced cannot tell, as is likely when they need restoring."""
    if not path.is_file() or sqlite.is_blank(path):
        return None
    try:
        with Database(path, only_looking=True) as present, present.reading() as connection:
            return account_rows.Holdings.of(connection)
    except RecordsError:
        return None
