"""labctl backup and restore."""

from pathlib import Path
from typing import Annotated

import typer

from labctl.cli import options
from labctl.cli.commands.verify import tell
from labctl.cli.options import progress
from labctl.errors import InputError
from labctl.records.database.places import is_url, local_folder, shown


def backup(
    destination: Annotated[
        Path, typer.Argument(metavar="DEST", help="A folder, to get a dated file; or a file, as x.sqlite.")
    ],
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace the file if it exists.")] = False,
    data: options.Data = None,
) -> None:
    """Copy the records to one file, and verify it. Tests may go on meanwhile."""
    from labctl.records.transfer.backups import back_up

    with options.open_store(data, create=False) as store:
        path, verification = back_up(store, destination, overwrite=overwrite, progress=progress)
    print(f"Wrote {path.absolute()}")
    tell(verification)
    if not verification.ok:
        print("The records themselves are damaged, and so this copy is too. Keep your older backups.")
        raise typer.Exit(1)


def restore(
    backup: Annotated[Path, typer.Argument(metavar="BACKUP", help="A file that `labctl backup` wrote.")],
    allow_damaged: Annotated[
        bool, typer.Option("--allow-damaged", help="Restore it even if some of its tests fail to verify.")
    ] = False,
    data: options.Data = None,
) -> None:
    """Put a backup in place of the records. The present ones are kept beside it."""
    from labctl.records.transfer import backups

    if data and is_url(data):
        if allow_damaged:
            raise InputError(
                "Restore a damaged backup to a folder. `labctl copy` then takes its sound tests."
            )
        verification = backups.restore_to_server(backup, data, progress)
        tell(verification)
        print(f"Restored {backup} to {shown(data)}{'' if verification.ok else ', except for those tests'}.")
        raise typer.Exit(0 if verification.ok else 1)
    folder = local_folder(data)
    kept, verification = backups.restore(backup, folder, allow_damaged=allow_damaged, progress=progress)
    tell(verification)
    print(f"Restored {backup} to {folder}.")
    if kept:
        print(f"The records that were there, with any work done since the backup, are kept in {kept}")
