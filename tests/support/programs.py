"""Runs labctl as a user does: in a process of its own."""

import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

from tests.support.waiting import until

ROOT = Path(__file__).parents[2]
LABCTL = [sys.executable, "-m", "labctl"]


def labctl(*arguments, status=0, **more):
    done = subprocess.run(
        [*LABCTL, *map(str, arguments)], capture_output=True, text=True, **{"input": ""} | more
    )
    assert done.returncode == status, done.stderr
    assert "Traceback" not in done.stderr
    return done


class Running:
    def __init__(self, process):
        self.process, self.lines = process, []
        self.reader = threading.Thread(target=lambda: [self.lines.append(line) for line in process.stdout])
        self.reader.start()

    def says(self, words):
        return until(lambda: next((line for line in self.lines if words in line), None))

    def type(self, *lines):
        self.process.stdin.write("".join(f"{line}\n" for line in lines))
        self.process.stdin.flush()


@contextmanager
def running(*arguments, **more):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen([*LABCTL, *map(str, arguments)], text=True, **pipes | more) as process:
        program = Running(process)
        try:
            yield program
        finally:
            process.kill()
            program.reader.join()
