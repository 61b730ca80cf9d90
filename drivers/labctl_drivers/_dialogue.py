"""Requests and the frames that follow them, with nothing old or partial among those."""

from collections.abc import Callable, Iterator
from time import perf_counter

from ._errors import NoReply
from ._lines import Lines, diagnose, parity_table
from ._link import Link
from ._protocols import Protocol

Trace = Callable[[str, bytes], None]

_HEARD_BYTES = 512  # enough to tell why there was no weight
_QUIET_S = 0.05
_DRAIN_S = 0.25  # a balance that streams is never quiet
_DEAD_S = 5.0


class Dialogue:
    def __init__(self, link: Link, protocol: Protocol, framing: str, trace: Trace | None) -> None:
        """`framing` is applied to the bytes too, for ports that hand on the parity bit."""
        self._link = link
        self._protocol = protocol
        self._parity = parity_table(framing)
        self._trace = trace or (lambda direction, data: None)
        self._lines = Lines(protocol)
        self._wire: object = None
        self._heard = b""
        self._heard_at = 0.0

    def connect(self) -> bool:
        """True if the connection is a new one."""
        wire = self._link.open()
        if wire is self._wire:
            return False
        self._wire, self._lines, self._heard_at = wire, Lines(self._protocol), perf_counter()
        return True

    def forget(self) -> None:
        """Start afresh the evidence for `no_reply`."""
        self._heard = b""

    def ask(self, request: bytes, wait_s: float) -> Iterator[list[bytes]]:
        """Send `request`, and yield the frames that arrive together until the time is up."""
        # What was waiting goes through the splitter too, so that a frame's tail is known for one.
        self._link.discard(self._frames)
        self._lines.skip_unfinished()
        self._send(request)
        handshake = self._protocol.handshake if request in self._protocol.polls else None
        deadline = perf_counter() + wait_s
        while data := self._link.receive(deadline):
            frames = self._frames(data)
            if handshake and handshake[0] in data:
                self._send(handshake[1])
                handshake = None
            if frames:
                yield frames

    def drain(self) -> None:
        """Drop what is still coming, until the line is quiet."""
        deadline = perf_counter() + _DRAIN_S
        while data := self._link.receive(min(deadline, perf_counter() + _QUIET_S)):
            self._frames(data)

    def no_reply(self) -> NoReply:
        if self._protocol.polls:  # a line that was cut off must not spoil the next
            self._lines = Lines(self._protocol)
        if perf_counter() - self._heard_at > _DEAD_S:  # no sooner: it may be waiting to be steady
            self._link.note_silence()
        return NoReply(diagnose(self._heard, self._protocol, self._link.settings))

    def _send(self, request: bytes) -> None:
        if request:
            self._link.send(request)
            self._trace("sent", request)

    def _frames(self, data: bytes) -> list[bytes]:
        data = data.translate(self._parity)
        self._trace("received", data)
        self._heard, self._heard_at = (self._heard + data)[-_HEARD_BYTES:], perf_counter()
        return self._lines.feed(data)
