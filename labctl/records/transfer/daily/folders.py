"""The folder that the backups go to: choosing it, and telling it from the place where a stick once was."""

import errno
import os
import shutil
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from labctl.errors import InputError
from labctl.records.transfer.daily import drives
from labctl.records.transfer.daily.status import Made

USUAL_NAME = "labctl-backups"
_MARK = "labctl-backups.txt"
_ABOUT = (
    "labctl keeps its daily backups in this folder. Leave this file here.\n"
    "To put the newest on a new computer, run: labctl restore THIS-FOLDER\n"
)


@dataclass(frozen=True)
class Offer:
    folder: Path
    free_bytes: int
    is_same_disk: bool  # as the records, so that one failure would take both


def likely_folders(home: Path) -> list[Offer]:
    """One on each drive but that of `home`, the records' folder. Nothing is written."""
    offers = []
    for drive in drives.drives():
        with suppress(OSError):  # such as a reader with no card
            if os.access(drive, os.W_OK) and not drives.same_disk(drive, home):
                offers.append(Offer(drive / USUAL_NAME, shutil.disk_usage(drive).free, False))
    return offers


def prepare(folder: Path, home: Path) -> Offer:
    """Makes a folder that the user has just chosen, and tries writing in it."""
    if not str(folder).isprintable() or not folder.is_absolute():
        raise InputError("Give the folder's whole path, such as E:\\labctl or /media/pi/STICK/labctl.")
    try:
        must_be_there(folder, home, None)
        mark(folder)
        with tempfile.NamedTemporaryFile(dir=folder, buffering=0) as trial:
            trial.write(_ABOUT.encode())
            os.fsync(trial.fileno())
        return Offer(folder, shutil.disk_usage(folder).free, drives.same_disk(folder, home))
    except OSError as error:
        raise InputError(why_unwritten(folder, error)) from None


def must_be_there(folder: Path, home: Path, last: Made | None) -> None:
    """Another stick in the first one's place will do. The bare mount point will not."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Choose a folder.")
    has_left = last and not last.is_same_disk and drives.same_disk(folder, home)
    if has_left or not folder.parent.is_dir() or drives.is_unmounted(folder):
        raise InputError(f"The drive with {folder} is not there. Plug it in, or choose another folder.")
    is_own_disk = any(drives.same_disk(folder, own) for own in (home, Path(home.absolute().anchor)))
    if last and is_own_disk and not (folder / _MARK).is_file():
        raise InputError(
            f"The earlier backups are no longer in {folder}. Plug the drive in, or choose the folder again."
        )


def mark(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    if not (folder / _MARK).exists():
        (folder / _MARK).write_text(_ABOUT, encoding="utf-8")


def why_unwritten(folder: Path, error: BaseException) -> str:
    """`error` is the system's or SQLite's."""
    number, name = getattr(error, "errno", None), getattr(error, "sqlite_errorname", "")
    if number in (errno.ENOSPC, errno.EDQUOT) or name == "SQLITE_FULL":
        return f"The drive with {folder} is full. Make room on it, or use a larger one."
    if number in (errno.EROFS, errno.EACCES, errno.EPERM) or name.startswith("SQLITE_READONLY"):
        return f"{folder} is read-only. Unlock the drive, or use another."
    cause = getattr(error, "strerror", None) or error
    return f"{folder} cannot be written ({cause}). Plug the drive in again, or use another."
