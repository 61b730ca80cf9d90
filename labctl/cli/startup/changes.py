"""One thing that installing or removing does, which can be shown without being done."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from labctl.reports.files import write_whole

LABCTL = (sys.executable, "-P", "-m", "labctl")  # -P: a folder called labctl must not be taken for it
STARTED = (*LABCTL, "autostarted")


class Change(NamedTuple):
    text: str
    make: Callable[[], object]


def writing(path: Path, content: str) -> Change:
    def write() -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, content.encode())

    return Change("\n    ".join([f"Write {path}:", *content.splitlines()]), write)


def deleting(*paths: Path) -> list[Change]:
    return [Change(f"Delete {path}", path.unlink) for path in paths if path.is_symlink() or path.exists()]
