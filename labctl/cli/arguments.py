"""What a Unix shell does to file names, and Windows leaves to the program. All other text stays as typed."""

import glob
import os
import sys
from collections.abc import Iterable
from pathlib import Path

_SHELL_EXPANDS = sys.platform != "win32"


def as_typed() -> list[str]:
    """On Windows typer would expand `$`, `%`, `~` and `*`, even in a reason or a password."""
    return [
        os.path.expanduser(each) if each.startswith(("~/", "~\\")) and not _SHELL_EXPANDS else each  # noqa: PTH111
        for each in sys.argv[1:]
    ]


def with_wildcards(names: Iterable[str | Path]) -> list[str]:
    """For arguments that name files. A name that matches none is kept, and a bracket is only a bracket."""
    found = []
    for name in map(str, names):
        is_pattern = not _SHELL_EXPANDS and ("*" in name or "?" in name)
        matches = glob.glob(name.replace("[", "[[]"), recursive=True) if is_pattern else []  # noqa: PTH207
        found += sorted(matches) or [name]
    return found
