"""A balance that sends once, on PRINT or when it steadies. No other frame confirms that one."""

import re
from time import perf_counter

from labctl_drivers.balances.labels import Label, label_of
from labctl_drivers.balances.lines import Lines, diagnose, parity_table
from labctl_drivers.balances.printouts import Printouts
from labctl_drivers.balances.protocols.description import Protocol
from labctl_drivers.balances.reading import Reading, Status
from labctl_drivers.errors import NoReply
from labctl_drivers.ports.link import Link, Trace

_QUIET_S = 0.25  # ends a printout; a device server may pause for less in the middle of one
_UNDER_WAY_S = 0.1  # what comes this soon after the port opens began before anyone listened
_LONGEST_S, _LONGEST_BYTES = 5.0, 4096
_PADDED = re.compile(rb"  |(?<![\d.,])0\d")
_LIKE_A_WEIGHT = re.compile(rb"\d[ ,]*(?i:k?g|lb|oz)\b|[\x80-\xff]")


class PrintKey:
    def __init__(self, link: Link, protocol: Protocol, framing: str, trace: Trace | None) -> None:
        self._link, self._protocol = link, protocol
        self._parity = parity_table(framing)
        self._trace = trace or (lambda direction, data: None)
        self._wire: object = None
        self._under_way = b""  # bytes of a printout whose beginning may have been missed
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
        if not (first := under_way or self._link.receive(deadline)):
            return None
        began = perf_counter()
        heard = self._hear_out(first, began)
        if not heard.strip(self._protocol.filler + b"\r\n "):
            return None
        return self._like_the_last(self._weight_in(heard, began, is_whole=not under_way))

    def _hear_out(self, heard: bytes, began: float) -> bytes:
        while perf_counter() - began < _LONGEST_S and len(heard) < _LONGEST_BYTES:
            if not (more := self._link.receive(perf_counter() + _QUIET_S)):
                heard = heard.translate(self._parity)
                self._trace("received", heard)
                return heard
            heard += more
        self._under_way = heard[-1:]
        raise NoReply("the balance sends continuously, so leave out on_print.")

    def _weight_in(self, heard: bytes, began: float, is_whole: bool) -> Reading:
        def read(data: bytes) -> list[Reading]:
            return [self._protocol.parse(frame, began) for frame in Lines(self._protocol).feed(data)]

        readings, joined = read(heard), read(self._broken + heard) if self._broken else []
        is_a_tail = bool(joined) and joined[0].grams is not None
        rest = self._protocol.frame_end.split(heard)[-1]
        self._broken = rest if re.search(rb"[!-~]", rest) else b""
        if is_a_tail or (readings and (self._broken or not is_whole)):
            raise NoReply("only a part of what the balance sent may have come.")
        printouts = Printouts()
        printouts.asked(is_polled=True)
        for reading in readings:
            printouts.hear(reading)
        printouts.fell_silent()
        chosen = printouts.take()
        if chosen is None:
            raise printouts.refusal() or NoReply(diagnose(heard, self._protocol, self._link.settings))
        if label_of(chosen) is not Label.NET and any(map(_may_hide_the_net, readings)):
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


def _may_hide_the_net(line: Reading) -> bool:
    label = label_of(line)
    is_spoilt = line.status is Status.REJECT and label is Label.NONE and _LIKE_A_WEIGHT.search(line.raw)
    return label in (Label.TARE, Label.NET) or bool(is_spoilt)
