"""One worker, as the server holds it."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Any

from labctl.console.workers import limits
from labctl.console.workers.program import Reply, send
from labctl.errors import LabctlError

_PROGRAM = "import sys; from labctl.console.workers.program import main; main(int(sys.argv[1]))"
# Each thread of a library would take a core from the stations, and its share of the memory allowed.
_FRUGAL = {"OPENBLAS_NUM_THREADS": "1", "RAYON_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}
_MOST_KEPT_BYTES = 300 * 2**20


class WorkerLost(LabctlError):
    """The request that it had is lost, and nothing else."""


class Overrun(WorkerLost):
    def __init__(self, what: str) -> None:
        super().__init__(f"That needs more {what} than the server gives one request. Use the command line.")
        self.what = what


class Worker:
    """A fresh interpreter that inherits no port, socket or lock. It must be used by one lasting thread."""

    def __init__(self, most_bytes: int) -> None:
        self._most_bytes = most_bytes
        self._confinement: ExitStack | None = None
        self._is_spent = self._is_late = False
        environment = {**os.environ, **_FRUGAL, "PYTHONPATH": os.pathsep.join(sys.path)}
        try:
            self._process = limits.spawn([sys.executable, "-P", "-c", _PROGRAM, str(most_bytes)], environment)
        except OSError as error:
            raise WorkerLost(f"No worker process can be started: {error.strerror}. Try again.") from None

    @property
    def is_fit(self) -> bool:
        return not (self._is_spent or self._is_late) and self._process.poll() is None

    def call(self, call: Callable[[], object], most_s: float) -> Any:
        timer = threading.Timer(most_s, self._give_up)
        timer.daemon = True
        timer.start()
        try:
            reply = self._exchange(call)
        except (EOFError, OSError, pickle.UnpicklingError) as error:
            self._is_spent = True
            raise self._why_lost(error) from None
        finally:
            timer.cancel()
        # Libraries keep what they have once taken, and the next request must not be refused for that.
        self._is_spent = reply.held_bytes > min(self._most_bytes / 2, _MOST_KEPT_BYTES)
        if reply.failure:
            raise reply.failure.error()
        return reply.value

    def kill(self) -> None:
        """From any thread."""
        self._process.kill()

    def close(self) -> None:
        self.kill()
        if self._confinement:
            self._confinement.close()
        with suppress(OSError), self._process:  # which closes the pipes
            pass
        self._process.wait()

    def _exchange(self, call: Callable[[], object]) -> Reply:
        replies = self._process.stdout
        assert replies
        if self._confinement is None:
            self._confinement = ExitStack()
            self._confinement.enter_context(limits.confining(pickle.load(replies), self._most_bytes))
        send(self._process.stdin, call)
        reply: Reply = pickle.load(replies)
        return reply

    def _give_up(self) -> None:
        self._is_late = True
        self.kill()

    def _why_lost(self, error: Exception) -> WorkerLost:
        try:
            status = self._process.wait(1)
        except subprocess.TimeoutExpired:
            return WorkerLost(f"The worker process cannot be used: {error}. Try again.")
        if self._is_late or status == limits.OUT_OF_TIME:
            return Overrun("time")
        if status == limits.OUT_OF_MEMORY:
            return Overrun("memory")
        return WorkerLost(f"The worker process for that request ended (status {status}). Try again.")
