"""A wire, a line and a port together: something that can be plugged in."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Self

from .line import CarriedWire, Line
from .ports import Port
from .wires import Wire


class Device:
    """Its port opens with `plug_in()` or `with`. `line` spoils what it sends."""

    def __init__(self, kind: str, new_wire: Callable[[], Wire], line: Line, *, tcp_port: int = 0) -> None:
        self.line = line
        self._kind, self._new_wire, self._tcp_port = kind, new_wire, tcp_port
        self._lock = threading.RLock()
        self._open: Port | None = None
        self._address: str | None = None
        self._reserved = ExitStack()

    @property
    def port(self) -> str:
        """What a station file calls it; while it is unplugged, what it was last called."""
        if self._address is None:
            raise RuntimeError("The simulated device has no open port. Start it first.")
        return self._address

    @property
    def is_plugged_in(self) -> bool:
        return self._open is not None

    def plug_in(self) -> None:
        """After `unplug()`, a socket returns on the same port, and a pty under a new name."""
        with self._lock:
            if self._open is None:
                if self._kind != "pty":
                    self._reserved.close()
                self._open = Port(self._kind, self._connect, tcp_port=self._tcp_port)
                self._address, self._tcp_port = self._open.address, self._open.tcp_port
                self._reserved.close()
                self._wake()

    def unplug(self) -> None:
        with self._lock:
            if self._open is not None:
                port, self._open = self._open, None
                self._reserved = port.close_and_reserve()

    @contextmanager
    def occupied(self) -> Iterator[None]:
        """Another program has the port: a pty is locked against exclusive openers, and a socket refuses."""
        with ExitStack() as stack:
            if sys.platform != "win32" and self._kind == "pty":
                import fcntl

                descriptor = os.open(self.port, os.O_RDWR | os.O_NOCTTY)
                stack.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            else:
                self.unplug()
                stack.callback(self.plug_in)
            yield

    def swap_with(self, other: "Device") -> None:
        """Exchange the instruments at the far ends of two cables, with no break in either link."""
        self._new_wire, other._new_wire = other._new_wire, self._new_wire
        self.line.foreign, other.line.foreign = other.line.foreign, self.line.foreign
        self._wake()
        other._wake()

    def close(self) -> None:
        with self._lock:
            self.unplug()
            self._reserved.close()
            self._address = None

    def __enter__(self) -> Self:
        self.plug_in()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _connect(self) -> CarriedWire:
        return self.line.carry(_FarEnd(lambda: self._new_wire), self._wake)

    def _wake(self) -> None:
        if port := self._open:
            port.wake()


class _FarEnd:
    """Whichever instrument is on the cable now."""

    def __init__(self, attached: Callable[[], Callable[[], Wire]]) -> None:
        self._attached = attached
        self._new_wire = attached()
        self._wire = self._new_wire()

    def exchange(self, received: bytes) -> bytes:
        return self._current().exchange(received)

    def wait_s(self) -> float | None:
        return self._current().wait_s()

    def _current(self) -> Wire:
        if (new_wire := self._attached()) is not self._new_wire:
            self._new_wire, self._wire = new_wire, new_wire()
        return self._wire
