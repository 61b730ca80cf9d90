"""Work for a worker to do, well or badly."""

import os
import re
from pathlib import Path

from labctl.console.workers.limits import at_most
from labctl.records.entries import DamagedRecord


def spin(mark=None):
    """Without ever letting go of the interpreter."""
    if mark:
        Path(f"{mark}.new").write_text(str(os.getpid()))
        Path(f"{mark}.new").rename(mark)
    re.match(r"(a*)*b", "a" * 100)


def spin_for_at_most(seconds):
    with at_most(seconds):
        spin()


def take(megabytes):
    return len(bytearray(megabytes * 2**20))


def keep(megabytes, kept=[]):  # noqa: B006
    kept.append(bytearray(megabytes * 2**20))


def chatter():
    os.write(1, b"a library's warning\n")
    return "answer"


def find_damage():
    raise DamagedRecord("T", 3, "it is missing")
