"""Spares a forked server's first workers their imports. A server that is started cold has the real ones."""

import os
import pickle
import signal
import sys
from contextlib import ExitStack

from labctl.console.workers import limits, program

_IN_ADVANCE = 3


class _Spare(ExitStack):
    """As much of `subprocess.Popen` as the server uses."""

    def __init__(self):
        super().__init__()
        (their_in, our_in), (our_out, their_out) = os.pipe(), os.pipe()
        self.pid, self._status = os.fork(), None
        if not self.pid:
            _become_worker(their_in, their_out)
        os.close(their_in)
        os.close(their_out)
        self.stdin = self.enter_context(os.fdopen(our_in, "wb"))
        self.stdout = self.enter_context(os.fdopen(our_out, "rb"))

    def poll(self, options=os.WNOHANG):
        if self._status is None and (ended := os.waitpid(self.pid, options))[0]:
            self._status = os.waitstatus_to_exitcode(ended[1])
        return self._status

    def wait(self, timeout_s=None):
        return self.poll(0)

    def kill(self):
        if self._status is None:
            os.kill(self.pid, signal.SIGKILL)


def _become_worker(calls, replies):
    try:
        os.setpgid(0, 0)
        os.dup2(calls, 0)
        os.dup2(replies, 1)
        os.closerange(3, 1024)
        most_bytes, held, preloaded = pickle.load(sys.stdin.buffer), limits.held_bytes, limits.held_bytes()
        limits.held_bytes = lambda: held() - preloaded
        program.main(most_bytes + preloaded)
    finally:
        os._exit(0)


def fork_in_advance():
    """Call it before the server has a thread, a socket or a lock."""
    spares, spawn = [_Spare() for _ in range(_IN_ADVANCE)], limits.spawn

    def take(command, environment):
        try:
            spare = spares.pop()
        except IndexError:
            return spawn(command, environment)
        program.send(spare.stdin, int(command[-1]))
        return spare

    limits.spawn = take
