"""Makes the standard streams, and the ways of being told to end, alike on every system."""

import io
import os
import signal
import sys
import time

_CLOSE_EVENT = 2  # those below it are Ctrl+C and Ctrl+Break; those above, signing out and shutting down
_LONGER_THAN_WINDOWS_WAITS_S = 30


def set_up_streams() -> None:
    """Files and pipes carry UTF-8, since a Windows code page has no Hindi. PYTHONIOENCODING overrules it."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_settled = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(
                encoding=None if is_settled else "utf-8",
                errors=stream.errors if stream is sys.stdin else "replace",  # printing must not end a test
            )


def end_as_by_ctrl_c() -> None:
    """So that a closed window, too, stops the rammer and pauses the test."""
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetConsoleCtrlHandler(_CONSOLE_HANDLER, True)


def _on_console_event(event: int) -> bool:
    """Windows ends the process when this returns, or after 5 s. So the main thread must end it first."""
    if event < _CLOSE_EVENT:
        return False
    signal.raise_signal(signal.SIGINT)
    time.sleep(_LONGER_THAN_WINDOWS_WAITS_S)
    return True


if sys.platform == "win32":
    import ctypes

    _CONSOLE_HANDLER = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)(_on_console_event)  # kept alive
