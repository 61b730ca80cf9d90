"""Runs labctl as a user does: in a process of its own."""

import os
import shlex
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

from tests.support.forked import Forked
from tests.support.waiting import until

ROOT = Path(__file__).parents[2]
WINE_PYTHON = shlex.split(os.environ.get("LABCTL_WINE_PYTHON", ""))  # set by scripts/wine.py
LABCTL = [*(WINE_PYTHON or [sys.executable]), "-m", "labctl"]
_SAYS_WITHIN_S = 90  # a guard against hangs, which must outlast a cold start on a busy computer


def _start(arguments, *, merged, cold=False, **more):
    """`cold` is a new interpreter, as it always is outside the tests."""
    arguments = list(map(str, arguments))
    if sys.platform == "linux" and "PYTEST_CURRENT_TEST" in os.environ and not (cold or WINE_PYTHON):
        return Forked(arguments, merged=merged, **more)
    errors = subprocess.STDOUT if merged else subprocess.PIPE
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": errors}
    return subprocess.Popen([*LABCTL, *arguments], encoding="utf-8", **pipes | more)


def labctl(*arguments, status=0, input="", **more):
    with _start(arguments, merged=False, **more) as process:
        printed = process.communicate(input)
    done = subprocess.CompletedProcess(arguments, process.returncode, *printed)
    assert done.returncode == status, done.stderr
    assert "Traceback" not in done.stderr
    return done


class Running:
    def __init__(self, process):
        self.process, self.lines = process, []
        self.reader = threading.Thread(target=lambda: [self.lines.append(line) for line in process.stdout])
        self.reader.start()

    def says(self, words):
        try:
            return until(lambda: next((line for line in self.lines if words in line), None), _SAYS_WITHIN_S)
        except AssertionError:
            raise AssertionError(f"labctl never said {words!r}, but:\n{''.join(self.lines)}") from None

    def type(self, *lines):
        self.process.stdin.write("".join(f"{line}\n" for line in lines))
        self.process.stdin.flush()


@contextmanager
def running(*arguments, **more):
    with _start(arguments, merged=True, **more) as process:
        program = Running(process)
        try:
            yield program
        finally:
            process.kill()
            program.reader.join()
