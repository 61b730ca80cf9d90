"""Tells records that were lost from records not yet made. Starting afresh would hide tests and logins."""

from pathlib import Path

from labctl.errors import RecordsError
from labctl.records.database import sqlite

_COPIES = ("labctl-backup-*.sqlite", "before-upgrade-*.sqlite", f"replaced-*/{sqlite.FILE_NAME}")
_MOST_NAMED = 3


def copies_beside(path: Path) -> list[Path]:
    """The copies of the records that labctl has made in their folder."""
    return [copy for pattern in _COPIES for copy in sorted(path.parent.glob(pattern), reverse=True)]


def is_unmade(path: Path) -> bool:
    """True before the first start. A file that has gone or been emptied is refused without opening it."""
    # These first: another program that is starting makes the file before any of them.
    traces = [file for file in sqlite.companions(path) if file.exists()] + copies_beside(path)
    if not path.exists():
        if traces:
            raise lost(path, f"are missing, though {traces[0].relative_to(path.parent)} is there")
        return True
    if sqlite.is_blank(path):
        raise lost(path, "have been emptied")
    return False


def lost(path: Path, how: str) -> RecordsError:
    copies = ", ".join(str(copy) for copy in copies_beside(path)[:_MOST_NAMED])
    return RecordsError(
        f"The records ({path}) {how}. Nothing was changed. Put your newest backup back with "
        f"`labctl restore BACKUP`.{f' These copies are in the folder: {copies}.' * bool(copies)} "
        "To start with no tests and no accounts instead, move the folder's files away, or name another "
        "folder with --data."
    )
