"""labctl backup and restore."""

import sys
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.cli import options
from labctl.cli.commands.verify import tell
from labctl.cli.options import progress
from labctl.errors import InputError, LabctlError
from labctl.records.database.places import is_url, local_folder, shown

if TYPE_CHECKING:
    from labctl.records.store import Store
    from labctl.records.verifying import Verification
    from labctl.station.settings.station_file import Settings


def backup(
    destination: Annotated[
        Path | None,
        typer.Argument(metavar="DEST", help="A folder, to get a dated file; or a file, as x.sqlite."),
    ] = None,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace the file if it exists.")] = False,
    data: options.Data = None,
    daily: Annotated[
        bool, typer.Option("--daily", help="Make the daily backup now, in the station file's folder for it.")
    ] = False,
    station: options.StationFile = None,
) -> None:
    """Copy the records to one file, and verify it. Tests may go on meanwhile."""
    from labctl.records.transfer.backups import back_up

    if daily == (destination is not None):
        raise InputError("Give either DEST, a folder or a file, or --daily.")
    if destination is None:
        _daily(station, data)
        return
    with options.open_store(data, create=False) as store:
        path, verification = back_up(store, destination, overwrite=overwrite, progress=progress)
    print(f"Wrote {path.absolute()}")
    tell(verification)
    if not verification.ok:
        print("The records themselves are damaged, and so this copy is too. Keep your older backups.")
        raise typer.Exit(1)


def _daily(station: Path | None, data: str | None) -> None:
    place = options.find_station(station, data).backup
    if place is None:
        raise InputError("The station file names no folder. Add `backup: {folder: PATH}` to it.")
    with options.open_store(data, create=False) as store:
        if not _keep_up(store, place.folder, options.station_file(station, data), only_if_due=False):
            raise typer.Exit(1)


def on_ending(store: "Store", settings: "Settings", station_file: Path | None) -> None:
    """After a test in the terminal. Trouble is told, and never changes the exit status."""
    if settings.backup:
        try:
            _keep_up(store, settings.backup.folder, station_file, only_if_due=True)
        except LabctlError as error:
            print(error, file=sys.stderr)


def _keep_up(store: "Store", folder: Path, station_file: Path | None, *, only_if_due: bool) -> bool:
    from labctl.cli.display.tables import printable
    from labctl.records.transfer.daily import making
    from labctl.records.transfer.daily.status import Memory, status_of

    now, order = datetime.now().astimezone(), making.Order(folder, (station_file,) if station_file else ())
    if not only_if_due or making.is_due(store, order, now, is_last_chance=True):
        making.make(store, order, now, progress)
    status = status_of(Memory.read(store.folder), folder, False, now)
    out = sys.stderr if only_if_due else sys.stdout
    if status.last_at == now:
        print(f"Wrote and verified {status.last_file}", file=out)
        if status.is_same_disk:
            print("That is on this computer's own disk, and would be lost with it. Use a stick.", file=out)
    elif not (only_if_due or status.notice):
        print("There are no tests to back up yet.")
    if status.notice:
        print(printable(status.notice), file=sys.stderr)
    return status.trouble is None


def restore(
    backup: Annotated[
        Path,
        typer.Argument(metavar="BACKUP", help="A backup; or a folder or stick, for its newest sound one."),
    ],
    allow_damaged: Annotated[
        bool, typer.Option("--allow-damaged", help="Restore it even if some of its tests fail to verify.")
    ] = False,
    data: options.Data = None,
) -> None:
    """Put a backup in place of the records. The present ones are kept beside it."""
    from labctl.cli.display.tables import printable
    from labctl.records.transfer import backups
    from labctl.records.transfer.daily.restoring import restore_from

    url, folder, kept = data if is_url(data) else None, local_folder(data), None
    if url and allow_damaged:
        raise InputError("Restore a damaged backup to a folder. `labctl copy` then takes its sound tests.")

    def put_back(file: Path) -> "Verification":
        nonlocal kept
        if url:
            return backups.restore_to_server(file, url, progress)
        kept, verification = backups.restore(file, folder, allow_damaged=allow_damaged, progress=progress)
        return verification

    restored = restore_from(backup, folder, put_back, allow_damaged=allow_damaged)
    tell(restored.verification)
    is_partial = bool(url) and not restored.verification.ok
    print(f"Restored {restored.backup} to {shown(url or folder)}{', except for those tests' * is_partial}.")
    for line in (*(f"Brought back {file}" for file in restored.files), *restored.remarks):
        print(printable(line))
    if kept:
        print(f"The records that were there, with any work done since the backup, are kept in {kept}")
    if is_partial:
        raise typer.Exit(1)
