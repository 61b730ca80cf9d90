"""Requests and the frames that follow them, with nothing old or partial among those."""

from collections.abc import Iterator
from dataclasses import replace
from time import perf_counter

from labctl_drivers.balances.habits import Habits
from labctl_drivers.balances.lines import Lines, diagnose, parity_table
from labctl_drivers.balances.printouts import Printouts
from labctl_drivers.balances.protocols.description import Protocol
from labctl_drivers.balances.reading import Reading
from labctl_drivers.balances.steadiness import Division
from labctl_drivers.errors import NoReply
from labctl_drivers.ports.link import Link, Trace

_HEARD_BYTES = 512  # enough to tell why there was no weight
_QUIET_S, _QUIET_BITS = 0.05, 33
_DRAIN_S = 0.25  # a balance that streams is never quiet
_LONGEST_PRINTOUT, _LONGEST_PRINTOUT_S = 512, 5.0
_MOST_LINES = 12  # of a printout
_OWED_S = 0.5  # between one late reply and the next
_MOST_OWED = 32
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
        self._quiet_s = max(_QUIET_S, _QUIET_BITS / link.baud)
        self._owed = 0  # requests that have had no reply yet
        self._division = Division()
        self.habits = Habits(protocol)
        self.printouts = Printouts()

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

    def ask(self, request: bytes, wait_s: float, longest_s: float = 0) -> Iterator[list[bytes]]:
        """Send `request`, and yield the frames that arrive together until the time is up.

        Each line of a printout starts the wait afresh, for up to `longest_s` in all.
        """
        self._catch_up()
        self._lines.skip_unfinished()
        self.printouts.asked(is_polled=bool(request))
        self._send(request)
        handshake = self._protocol.handshake if request in self._protocol.polls else None
        began, lines = perf_counter(), 0
        deadline = began + wait_s
        while data := self._link.receive(deadline):
            if perf_counter() - self._heard_at > self._quiet_s:
                self.printouts.fell_silent()
            frames = self._frames(data)
            if handshake and handshake[0] in data:
                self._send(handshake[1])
                handshake = None
            if frames:
                lines += len(frames)
                if lines <= _MOST_LINES:
                    deadline = max(deadline, min(perf_counter() + wait_s, began + longest_s))
                yield frames
        if request and not lines:
            self._owed = min(self._owed + 1, _MOST_OWED)

    def ask_weight(self, request: bytes, wait_s: float, deadline: float) -> Reading | None:
        """A printout that has begun within `wait_s` is heard out, though not beyond `deadline`."""
        for _ in self.ask(request, wait_s, min(_LONGEST_PRINTOUT_S, deadline - perf_counter())):
            if self.printouts.is_wary:
                self._hear_out(0, deadline)
            if reading := self.printouts.take():
                self._owed = 0
                return (
                    replace(reading, step_g=self._division.last_digit_g)
                    if self._division.is_coarse and reading.step_g
                    else reading
                )
        return None

    def drain(self, wait_s: float, deadline: float) -> None:
        """Drop what is still coming: the replies that a stalled balance owes, and then until it is quiet."""
        self._catch_up()
        last_at = perf_counter()
        while self._owed and (data := self._link.receive(min(last_at + min(wait_s, _OWED_S), deadline))):
            last_at = perf_counter() if self._frames(data) else last_at
        self._owed = 0
        self._hear_out(_DRAIN_S, deadline)

    def no_reply(self) -> NoReply:
        if self._protocol.polls:  # a line that was cut off must not spoil the next
            self._lines = Lines(self._protocol)
        if perf_counter() - self._heard_at > _DEAD_S:  # no sooner: it may be waiting to be steady
            self._link.note_silence()
        if not self._heard:
            self.habits.found_silent()
        now = perf_counter()
        known = self.habits.foreign(now) or (None if self._heard else self.habits.seldom(now))
        return (
            self.printouts.refusal()
            or known
            or NoReply(diagnose(self._heard, self._protocol, self._link.settings))
        )

    def _catch_up(self) -> None:
        """What was waiting goes through the splitter too, so that a frame's tail is known for one."""
        heard_at, was_away = self._heard_at, perf_counter() - self._heard_at > self._quiet_s
        self._link.discard(self._frames)
        if was_away and self._heard_at != heard_at:
            self.printouts.looked_away()

    def _hear_out(self, least_s: float, deadline: float) -> None:
        """Listen until the line is quiet; or, after `least_s`, until it is plainly a stream."""
        began, size = perf_counter(), 0
        while data := self._link.receive(self._heard_at + self._quiet_s) or self._link.waiting():
            self._frames(data)
            size, spent_s = size + len(data), perf_counter() - began
            is_endless = spent_s > _LONGEST_PRINTOUT_S or (size > _LONGEST_PRINTOUT and spent_s > _DRAIN_S)
            if is_endless or perf_counter() > deadline or (spent_s >= least_s and not self.printouts.is_wary):
                return
        self.printouts.fell_silent()

    def _send(self, request: bytes) -> None:
        if request:
            self._link.send(request)
            self._trace("sent", request)

    def _frames(self, data: bytes) -> list[bytes]:
        data = data.translate(self._parity)
        self._trace("received", data)
        self._heard, self._heard_at = (self._heard + data)[-_HEARD_BYTES:], perf_counter()
        self.habits.received(data, self._heard_at)
        frames = self._lines.feed(data, lambda frame: self.printouts.overhear(self._parse(frame)))
        for frame in frames:
            self.printouts.hear(self._parse(frame))
        self._owed = max(self._owed - len(frames), 0)
        return frames

    def _parse(self, frame: bytes) -> Reading:
        """With a whole division as its step, so that a flicker is not taken for the lines of a block."""
        reading = self._protocol.parse(frame, self._heard_at)
        self.habits.parsed(reading)
        step_g = self._division.feed(reading)
        return reading if step_g == reading.step_g else replace(reading, step_g=step_g)
