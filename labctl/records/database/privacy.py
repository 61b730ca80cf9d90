"""Records hold the hashes of passwords and tokens, so their files are for their owner alone."""

import stat
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_OTHERS = stat.S_IRWXG | stat.S_IRWXO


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
