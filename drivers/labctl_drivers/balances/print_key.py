"""A balance that sends once, on PRINT or when it steadies. No other frame confirms that one."""

import re
from dataclasses import replace
from time import perf_counter
from typing import NamedTuple

from labctl_drivers.balances.labels import Label, label_of
from labctl_drivers.balances.lines import Lines, diagnose, parity_table
from labctl_drivers.balances.printouts import Printouts
from labctl_drivers.balances.protocols.description import Protocol
from labctl_drivers.balances.reading import Reading, Status
from labctl_drivers.errors import NoReply
from labctl_drivers.ports.link import Link, Trace

_QUIET_S = 0.25  # ends a printout
_STALL_S = 1.0  # ends one that seems unfinished: a device server may stall, and a printer's lines are slow
_UNDER_WAY_S = 0.1  # what comes this soon after the port opens began before anyone listened
_LONGEST_S, _LONGEST_BYTES = 5.0, 4096
_PADDED = re.compile(rb"  |(?<![\d.,])0\d")
_LIKE_A_WEIGHT = re.compile(rb"\d[ ,]*(?i:k?g|lb|oz)\b|[\x80-\xff]")
_TOTAL = re.compile(rb"\W*(?i:total|sum|acc)")
_FLAGGED = re.compile(rb"[A-Z]{2},")  # as in ST,GS: an indicator's one line, which says NT once it is tared
_IN_PART = "only a part of what the balance sent may have come."


class _Burst(NamedTuple):
    heard: bytes
    began: float


class PrintKey:
    def __init__(self, link: Link, protocol: Protocol, framing: str, trace: Trace | None) -> None:
        self._link, self._protocol = link, protocol
        self._parity = parity_table(framing)
        self._trace = trace or (lambda direction, data: None)
        self._wire: object = None
        self._under_way = b""  # bytes of a printout whose beginning may have been missed
        self._next: _Burst | None = None  # a printout that came while the last was heard out
        self._broken = b""  # a frame that the last printout left unfinished
        self._last = b""  # the frame of the last weight that was passed on
        self._odd = b""  # a frame that was refused for being unlike it

    def listen(self) -> None:
        """Open the port. A frame that begins after this returns is whole."""
        if (wire := self._link.open()) is not self._wire:
            self._wire = wire
            self._under_way = self._link.receive(perf_counter() + _UNDER_WAY_S)
            if self._protocol.polls:
                self._link.send(self._protocol.polls[0])
                self._trace("sent", self._protocol.polls[0])

    def wait(self, wait_s: float) -> Reading | None:
        """The weight in the next printout, timed from its first byte. `NoReply` if that cannot be trusted."""
        deadline = perf_counter() + wait_s
        self.listen()
        under_way, self._under_way = self._under_way, b""
        printout, self._next = self._next or self._burst(under_way or self._link.receive(deadline)), None
        if printout is None:
            return None
        heard, began = self._hear_out(*printout), printout.began
        if not heard.strip(self._protocol.filler + b"\r\n "):
            return None
        joined = self._cut(self._broken + heard)[0] if self._broken else []
        lines, self._broken = self._cut(heard)
        if (joined and joined[0].grams is not None) or (lines and under_way):
            raise NoReply(_IN_PART)
        return self._like_the_last(replace(self._weight_in(heard), at=began))

    def _burst(self, heard: bytes) -> _Burst | None:
        """These bytes, and all that follow before the line is quiet."""
        began = perf_counter()
        while heard and (more := self._link.receive(perf_counter() + _QUIET_S)):
            heard += more
            if perf_counter() - began > _LONGEST_S or len(heard) > _LONGEST_BYTES:
                self._under_way = heard[-1:]
                raise NoReply("the balance sends continuously, so leave out on_print.")
        if heard := heard.translate(self._parity):
            self._trace("received", heard)
        return _Burst(heard, began) if heard else None

    def _hear_out(self, heard: bytes, began: float) -> bytes:
        """Wait longer in mid-frame, and in what may be a block whose net line is still to come."""
        while perf_counter() - began < _LONGEST_S:
            lines, rest = self._cut(heard)
            if not rest and (not lines or any(map(_is_the_answer, lines))):
                break
            if not (later := self._burst(self._link.receive(perf_counter() + _STALL_S - _QUIET_S))):
                break
            if self._has_weight(later.heard) and (rest or not self._has_weight(heard + later.heard)):
                self._next = later  # PRINT was pressed again
                break
            heard += later.heard
        return heard

    def _cut(self, heard: bytes) -> tuple[list[Reading], bytes]:
        """Its frames, and what is left unfinished."""
        parse, rest = self._protocol.parse, self._protocol.frame_end.split(heard)[-1]
        lines = [parse(frame) for frame in Lines(self._protocol).feed(heard)]
        # Some frames end only where the next begins. Such a one is whole if no further digit could belong.
        if rest and Lines(self._protocol).feed(rest + rest)[:1] == [rest]:
            last = parse(rest)
            if last.status is not Status.REJECT and parse(rest + b"1").grams in (None, last.grams):
                return [*lines, last], b""
        return lines, rest if re.search(rb"[!-~]", rest) else b""

    def _has_weight(self, heard: bytes) -> bool:
        try:
            return self._weight_in(heard).grams is not None
        except NoReply:
            return False

    def _weight_in(self, heard: bytes) -> Reading:
        lines, rest = self._cut(heard)
        if lines and rest:
            raise NoReply(_IN_PART)
        printouts = Printouts()
        printouts.asked(is_polled=True)
        for line in lines:
            printouts.hear(line)
        printouts.fell_silent()
        chosen = printouts.take()
        if chosen is None:
            raise printouts.refusal() or NoReply(diagnose(heard, self._protocol, self._link.settings))
        if label_of(chosen) is not Label.NET and any(map(_may_hide_the_net, lines)):
            raise NoReply("the balance printed several lines, and its net weight could not be read.")
        return chosen

    def _like_the_last(self, reading: Reading) -> Reading:
        """A layout of no fixed width still fits a frame that has lost a digit. The same again is believed."""
        last, odd, self._odd = self._last, self._odd, b""
        if reading.step_g is None:
            return reading
        if len(reading.raw) < len(last) and _PADDED.search(last) and reading.raw != odd:
            self._odd = reading.raw
            raise NoReply(f"the frame {repr(reading.raw)[1:]} is shorter than the one before.")
        self._last = reading.raw
        return reading


def _is_the_answer(line: Reading) -> bool:
    is_alone = label_of(line) in (Label.NET, Label.NONE) or _FLAGGED.match(line.raw)
    return line.status is not Status.REJECT and bool(is_alone)


def _may_hide_the_net(line: Reading) -> bool:
    label = label_of(line)
    is_spoilt = line.status is Status.REJECT and label is Label.NONE and _LIKE_A_WEIGHT.search(line.raw)
    return label in (Label.TARE, Label.NET) or bool(is_spoilt and not _TOTAL.match(line.raw))
