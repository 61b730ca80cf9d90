"""Runs labctl on a pseudo-terminal, as a person does."""

import os
import subprocess
import sys
import threading
from contextlib import contextmanager, suppress

import pytest

from tests.support.programs import LABCTL

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ptys")


@contextmanager
def terminal(*arguments):
    ours, theirs = os.openpty()
    ends = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
    shown = bytearray()

    def read():
        with suppress(OSError):
            while data := os.read(ours, 65536):
                shown.extend(data)

    with subprocess.Popen(
        [*LABCTL, *map(str, arguments)], env=os.environ | {"TERM": "xterm"}, **ends
    ) as process:
        os.close(theirs)
        reader = threading.Thread(target=read)
        reader.start()
        try:
            yield process, lambda keys: os.write(ours, keys), shown
        finally:
            process.kill()
            reader.join()
            os.close(ours)
