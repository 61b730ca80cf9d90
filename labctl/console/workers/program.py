"""The worker's own program: takes calls from its standard input, and answers on its standard output."""

import gc
import os
import pickle
import sys
import traceback
from collections.abc import Callable
from typing import Any, BinaryIO, NamedTuple

from labctl.console.workers import limits
from labctl.errors import LabctlError


class Failure(NamedTuple):
    """An error in parts, since one with a constructor of its own cannot be unpickled."""

    kind: type[Exception]
    text: str
    field: str | None = None

    def error(self) -> Exception:
        error = self.kind.__new__(self.kind, self.text)
        vars(error)["field"] = self.field
        return error


class Reply(NamedTuple):
    value: Any
    failure: Failure | None
    held_bytes: int


def send(pipe: Any, message: object) -> None:
    pickle.dump(message, pipe, protocol=5)  # large bytes go as they are, with no copy under the GIL
    pipe.flush()


def main(most_bytes: int) -> None:
    limits.confine_self(most_bytes)
    gc.set_threshold(20_000)  # as for a command
    replies: BinaryIO = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # what a library prints must not be taken for a reply
    try:
        send(replies, os.getpid())  # on Windows, the process that the server started may be a launcher
        while True:
            send(replies, _reply(pickle.load(sys.stdin.buffer)))
    except MemoryError:
        os._exit(limits.OUT_OF_MEMORY)
    except (EOFError, OSError, pickle.UnpicklingError):  # the server has gone
        os._exit(0)


def _reply(call: Callable[[], object]) -> Reply:
    value = failure = None
    try:
        value = call()
    except MemoryError:
        raise
    except LabctlError as error:
        failure = Failure(type(error), str(error), getattr(error, "field", None))
    except Exception:
        failure = Failure(RuntimeError, f"A worker failed unexpectedly.\n{traceback.format_exc()}")
    return Reply(value, failure, limits.held_bytes())
