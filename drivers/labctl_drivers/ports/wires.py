"""The two things that carry bytes. Each raises DeviceError if it cannot open, and one of FAILURES later."""

import errno
import os
import selectors
import socket
import sys
import time
from contextlib import suppress

import serial

from labctl_drivers.errors import DeviceError, UnsupportedSettings
from labctl_drivers.ports import sharing

if sys.platform == "win32":
    FAILURES: tuple[type[Exception], ...] = (OSError,)
else:
    import termios

    FAILURES = (OSError, termios.error)  # pyserial lets the second through, and it is no OSError

_OPEN_FAILURES: tuple[type[Exception], ...] = (ValueError, OverflowError, *FAILURES)
_CHUNK_BYTES = 4096
_CONNECT_S = 2.0
_SEND_S = 2.0
# Nothing is sent to a balance that only prints, so only these show that its serial server has gone.
_KEEP_ALIVE = {"TCP_KEEPIDLE": 5, "TCP_KEEPALIVE": 5, "TCP_KEEPINTVL": 2, "TCP_KEEPCNT": 5}
# Changing a serial port's time-out reconfigures the line, so long waits are made of short ones.
_SERIAL_WAIT_S = 0.02
# Windows refuses a port for a moment after it was closed.
_OPEN_RETRY_S = 0.5


class SocketWire:
    """A plain socket: pyserial's socket:// reads a byte at a time and sleeps on closing."""

    def __init__(self, address: tuple[str, int]) -> None:
        try:
            self._socket = socket.create_connection(address, _CONNECT_S)
        except (socket.gaierror, UnicodeError) as error:
            raise DeviceError("that host name is not known. Check its spelling and the network.") from error
        except OSError as error:
            raise DeviceError(
                f"could not connect ({error.strerror or error}). "
                "Check that the device is switched on, its network cable, the address, and that no other "
                "program is connected to it."
            ) from error
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        for name, value in _KEEP_ALIVE.items():
            with suppress(AttributeError, OSError):  # each system has only some of them
                self._socket.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)
        # Time-outs would double the system calls of a poll, and after each a thread queues for the GIL.
        self._socket.setblocking(False)
        self._arrivals = selectors.DefaultSelector()
        self._arrivals.register(self._socket, selectors.EVENT_READ)

    def send(self, data: bytes) -> None:
        self._socket.sendall(data)

    def receive(self, wait_s: float) -> bytes:
        if not self._arrivals.select(wait_s):
            return b""
        if not (data := self._socket.recv(_CHUNK_BYTES)):
            raise ConnectionResetError("closed by the other end")
        return data

    def close(self) -> None:
        self._arrivals.close()
        self._socket.close()


class SerialWire:
    def __init__(self, port: str, baud: int, framing: str) -> None:
        if os.path.realpath(port).startswith("/dev/pts/"):
            framing = "8N1"  # a pty has no other, and refuses to be asked twice
        deadline = time.perf_counter() + _OPEN_RETRY_S
        while holder := sharing.holder(port):  # asked first, since opening would spoil its line settings
            if time.perf_counter() > deadline:
                raise _taken(f"another program ({holder})")
            time.sleep(_OPEN_RETRY_S / 10)
        while True:
            try:
                self._serial = serial.Serial(
                    port,
                    baud,
                    bytesize=int(framing[0]),
                    parity=framing[1],
                    stopbits=int(framing[2]),
                    timeout=_SERIAL_WAIT_S,
                    write_timeout=_SEND_S,
                    exclusive=True,
                )
                sharing.shut_others_out(self._serial)
                return
            except _OPEN_FAILURES as error:
                if not _in_use(error) or time.perf_counter() > deadline:
                    raise _why_not_open(error, f"{baud} baud {framing}") from error
            time.sleep(_OPEN_RETRY_S / 10)

    def send(self, data: bytes) -> None:
        self._serial.write(data)

    def receive(self, wait_s: float) -> bytes:
        first = self._serial.read(1) if wait_s else b""
        return first + self._serial.read(self._serial.in_waiting)

    def close(self) -> None:
        self._serial.close()


def _in_use(error: Exception) -> bool:
    # On Windows pyserial gives no errno, only the text of the error underneath.
    return getattr(error, "errno", None) in (errno.EAGAIN, errno.EBUSY) or "PermissionError" in str(error)


def _taken(by: str) -> DeviceError:
    return DeviceError(f"{by} is using the port. Close that program and try again.")


def _why_not_open(error: Exception, settings: str) -> DeviceError:
    number = getattr(error, "errno", None)
    if _in_use(error):
        return _taken("another program")
    if number == errno.ENOENT or "FileNotFoundError" in str(error):
        return DeviceError(
            "there is no such port. Check that the cable is plugged in, and the name of the port."
        )
    if number == errno.EACCES:
        return DeviceError(
            "this user may not open the port. On Linux, join the dialout group and log in again."
        )
    is_settings = isinstance(error, ValueError) or errno.EINVAL in error.args or "configure" in str(error)
    return (UnsupportedSettings if is_settings and "Inappropriate" not in str(error) else DeviceError)(
        f"the port would not open at {settings} ({error}). Check its name and the line settings."
    )
