"""Keeps a port to one program. Windows does so itself; elsewhere pyserial's lock is only advice."""

import os
import sys
from contextlib import suppress
from pathlib import Path

import serial

_PTYS = ("/dev/pts/", "/dev/ttys")  # Linux's and macOS's
_PTY_MASTERS = {"/dev/ptmx", "/dev/pts/ptmx"}


def holder(port: str) -> str | None:
    """Another program that has the port open. Only Linux tells, and only of this user's programs."""
    device = os.path.realpath(port)
    if sys.platform != "linux" or not Path(device).is_char_device():
        return None
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):  # it has ended, or is another user's
            files = _open_files(process)
            is_far_end = device.startswith(_PTYS) and files & _PTY_MASTERS
            if device in files and not is_far_end and int(process.name) != os.getpid():
                return f"{(process / 'comm').read_text(errors='replace').strip()}, process {process.name}"
    return None


def _open_files(process: Path) -> set[str]:
    found = set()
    for link in (process / "fd").iterdir():
        with suppress(FileNotFoundError):
            found.add(str(link.readlink()))
    return found


def shut_others_out(line: serial.Serial) -> None:
    """All but root, until it is closed. A pty would stay shut for as long as its far end lived."""
    if sys.platform != "win32" and not os.path.realpath(line.port or "").startswith(_PTYS):
        import fcntl
        import termios

        with suppress(OSError):  # not every driver offers it
            fcntl.ioctl(line.fileno(), termios.TIOCEXCL)
