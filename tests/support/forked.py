"""Starts labctl by forking a process that has imported it already, since importing is most of the cost.

It is still a process of its own, with its own arguments, environment, folder, pipes and signals.
"""

import multiprocessing
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress


def _become_labctl(arguments, environment, folder, ends):
    from labctl.cli import main
    from labctl.console import server
    from tests.support.forked_workers import fork_in_advance

    server._WARM_AFTER_S = 3600  # or each server would start a worker for reports that nobody asks for
    for descriptor, end in enumerate(ends):
        os.dup2(end.fileno(), descriptor)
    for end in ends:
        end.close()
    sys.stdin, sys.stdout = open(0, closefd=False), open(1, "w", closefd=False)  # noqa: SIM115
    sys.stderr = open(2, "w", buffering=1, errors="backslashreplace", closefd=False)  # noqa: SIM115
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(folder)
    sys.argv = ["labctl", *arguments]
    if arguments[:1] == ["serve"]:
        fork_in_advance()
    main()


class Forked:
    """As much of `subprocess.Popen` as the tests use. Its pipes carry text."""

    def __init__(self, arguments, *, merged, cwd=None):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(["tests.support.preloaded"])
        (their_in, our_in), (our_out, their_out), (our_err, their_err) = (
            context.Pipe(False) for _ in range(3)
        )
        ends = (their_in, their_out, their_out if merged else their_err)
        given = (arguments, dict(os.environ), os.path.abspath(cwd or "."), ends)  # noqa: PTH100
        self._process = context.Process(target=_become_labctl, args=given)
        self._process.start()
        self.pid, self.returncode = self._process.pid, None
        self.stdin, self.stdout, self.stderr = (
            open(os.dup(end.fileno()), mode)  # noqa: PTH123, SIM115
            for end, mode in ((our_in, "w"), (our_out, "r"), (our_err, "r"))
        )
        for end in (their_in, our_in, our_out, their_out, our_err, their_err):
            end.close()

    def poll(self):
        self.returncode = self._process.exitcode
        return self.returncode

    def wait(self):
        self._process.join()
        return self.poll()

    def send_signal(self, number):
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, number)

    def terminate(self):
        self._process.terminate()

    def kill(self):
        self._process.kill()

    def communicate(self, text):
        with ThreadPoolExecutor(2) as pool:
            printed = [pool.submit(pipe.read) for pipe in (self.stdout, self.stderr)]
            try:
                with suppress(BrokenPipeError), self.stdin:
                    self.stdin.write(text)
                self.wait()
            finally:
                self.kill()  # if the test has timed out
        return [each.result() for each in printed]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for pipe in (self.stdout, self.stderr, self.stdin):
            with suppress(BrokenPipeError):
                pipe.close()
        self.wait()
