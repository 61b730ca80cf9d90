"""Sets up the server's own process, so that the rammer's thread is never long kept waiting."""

import ctypes
import gc
import sys
from contextlib import suppress

_SWITCH_S = 0.001  # a STOP waits this long for a busy thread, some dozens of times on its way
_M_ARENA_MAX = -8


def tune() -> None:
    """Call it once the libraries are imported, and before any thread is started."""
    sys.setswitchinterval(_SWITCH_S)
    gc.freeze()  # or each full collection would halt every thread while it went through the libraries
    if sys.platform == "linux":
        # glibc reserves 64 MB for each thread. Under a cap on address space, STOP's could then not start.
        with suppress(AttributeError):  # another C library
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
