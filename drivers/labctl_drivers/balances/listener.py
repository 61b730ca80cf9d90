"""Listens to a port whose balance is not yet known, and keeps what it hears."""

from collections import deque
from collections.abc import Sequence
from threading import Event
from time import perf_counter
from typing import NamedTuple

from labctl_drivers.ports.link import Link
from labctl_drivers.ports.names import network_address

_LOOK_S = 0.1  # between looks at `stop`
_QUIET_S, _QUIET_BITS = 0.15, 40
_PAUSE_BITS = 30
_LONGEST_BURST_S, _LONGEST_BURST_BITS = 0.6, 1200
_LONGEST_BURST = 4096
_EXCHANGES = 2000
_ENQ, _ACK, _DC1 = b"\x05", b"\x06", b"\x11"


class Stopped(Exception):
    """`stop` was set."""


class Burst(NamedTuple):
    """What came between two silences."""

    at: float
    pieces: Sequence[bytes] = ()
    """Parted wherever the line paused."""
    goes_on: bool = False

    @property
    def data(self) -> bytes:
        return b"".join(self.pieces)


class Listener:
    def __init__(self, port: str) -> None:
        self.port, self.is_serial = port, network_address(port) is None
        self.stop = Event()
        """Another thread may set it."""
        self.exchanges: deque[tuple[str, bytes]] = deque(maxlen=_EXCHANGES)
        """The latest bytes "sent" and "received"."""
        self.link = Link(port, 9600, "8N1")

    def tune(self, baud: int, framing: str) -> None:
        if self.is_serial and (baud, framing) != (self.link.baud, self.link.framing):
            self.link.close()
            self.link = Link(self.port, baud, framing)

    def close(self) -> None:
        self.link.close()

    def hear(self, wait_s: float) -> Burst:
        """The next burst to begin within `wait_s`, or the first part of one that does not end."""
        data, baud = self._receive(wait_s), self.link.baud
        began = last_at = perf_counter()
        pieces, size = [data] if data else [], len(data)
        while data and (data := self._receive(_QUIET_S + _QUIET_BITS / baud)):
            if perf_counter() - last_at > _PAUSE_BITS / baud or not self.is_serial:
                pieces.append(b"")
            pieces[-1], last_at, size = pieces[-1] + data, perf_counter(), size + len(data)
            if last_at - began > max(_LONGEST_BURST_S, _LONGEST_BURST_BITS / baud) or size > _LONGEST_BURST:
                return Burst(began, pieces, goes_on=True)
        return Burst(began, pieces)

    def ask(self, request: bytes, wait_s: float) -> Burst:
        self.link.send(request)
        self.exchanges.append(("sent", request))
        reply = self.hear(wait_s)
        if request != _ENQ or reply.data not in (_ACK, b""):
            return reply
        # A CAS now waits for DC1. Any other must not take the ENQ for the start of the next request.
        return self.ask(_DC1 if reply.data else b"\r\n", wait_s if reply.data else 0)

    def _receive(self, wait_s: float) -> bytes:
        deadline = perf_counter() + wait_s
        while not self.stop.is_set():
            # What came while this thread was kept waiting is no silence.
            if data := self.link.receive(min(deadline, perf_counter() + _LOOK_S)) or self.link.waiting():
                self.exchanges.append(("received", data))
                return data
            if perf_counter() >= deadline:
                return b""
        raise Stopped
