"""Modbus requests, each sent once. The only module that knows pymodbus.

pymodbus builds and checks the frames, but its clients are not used: on RTU they take a late reply
for the next request's answer, and an adapter's echo for an acknowledgement.
"""

import struct
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from time import perf_counter, sleep

from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU

from labctl_drivers.errors import DeviceError, NoReply, Refused
from labctl_drivers.modbus.unanswered import Request, Shape, Unanswered
from labctl_drivers.ports.link import Link, Trace
from labctl_drivers.ports.names import check_port, is_modbus_tcp

_GATEWAY_HEARD_NOTHING = 11
_HEARD_BYTES = 2048
_BITS_A_BYTE = 11


class ModbusRefusal(Refused):
    def __init__(self, code: int) -> None:
        cure = {
            1: "It does not know the request: check its register map.",
            2: "It has no such registers: check the unit number and its register map.",
            3: "It will not take the value: check its register map.",
            6: "It is busy: try again.",
        }.get(code, "Look at its panel for a fault.")
        super().__init__(f"the device refused (Modbus exception {code}). {cure}")
        self.code = code


class Bus:
    """It connects when first used."""

    def __init__(
        self, port: str, baud: int | None, framing: str | None, wait_s: float, echo: bool, trace: Trace | None
    ) -> None:
        check_port(port)
        self._link = Link(port, 19200 if baud is None else baud, framing or "8N1")
        self._trace = trace or (lambda direction, data: None)
        self._tcp = is_modbus_tcp(port)
        self._timeout_s = wait_s
        self._echo = echo
        self._framer = (FramerSocket if self._tcp else FramerRTU)(DecodePDU(is_server=False))
        self._transaction = 0
        self._free_at = 0.0
        self._unanswered: defaultdict[int, Unanswered] = defaultdict(Unanswered)

    def close(self) -> None:
        self._link.close()

    def suspect(self, unit: int, *requests: Request) -> None:
        """A program that has since died may have sent these, and their answers may be on their way."""
        self._unanswered[unit] = Unanswered(*requests)

    def read(self, unit: int, request: Request) -> tuple[int, ...]:
        self._get_in_step(unit, request, request)
        return struct.unpack(f">{request.answer.size // 2}H", self._exchange(unit, request))

    def write(self, unit: int, request: Request, harmless: Request, *, urgent: bool = False) -> None:
        """`harmless` is a read that the device allows.

        An `urgent` write waits for nothing. It must bear repeating: if its acknowledgement cannot be told
        from an older one, it is sent a second time.
        """
        deadline = perf_counter() + self._timeout_s
        if urgent and self._is_in_doubt(unit, request) and self._prod(unit, request, deadline):
            return
        self._get_in_step(unit, request, harmless)
        self._exchange(unit, request)

    def _is_in_doubt(self, unit: int, request: Request) -> bool:
        return not self._tcp and self._unanswered[unit].could_pass_for(request)

    def _get_in_step(self, unit: int, request: Request, read: Request) -> None:
        """Return once no older answer can pass for this request's. It gives up after one time-out."""
        unanswered, deadline, is_awake = self._unanswered[unit], perf_counter() + self._timeout_s, False
        while self._is_in_doubt(unit, request):
            if unanswered.ignores_markers:
                self._wait_for_silence(unit, read)
            else:
                self._prod(unit, unanswered.next_marker(read, is_awake=is_awake), deadline)
                is_awake = True

    def _wait_for_silence(self, unit: int, read: Request) -> None:
        """The last resort: a device that has answered, and is then silent, is taken to owe nothing."""
        self._prod(unit, read, perf_counter() + self._timeout_s)
        for _ in range(_HEARD_BYTES):
            if not (data := self._link.receive(perf_counter() + self._timeout_s)):
                return self._unanswered[unit].forget()
            self._trace("received", data)
        raise NoReply("the line is never quiet. Check that nothing else is asking on it.")

    def _prod(self, unit: int, request: Request, deadline: float) -> bool:
        """Send `request`, and wait for an answer like its own. True if that is its own, and no refusal."""
        return next(
            is_own and shape == request.answer
            for shape, _, is_own in self._answers(unit, request, deadline)
            if shape in (request.answer, request.refusal)
        )

    def _exchange(self, unit: int, request: Request) -> bytes:
        """Send `request`, and return the data of its own answer."""
        refusal = b""
        try:
            for shape, data, is_own in self._answers(unit, request, perf_counter() + self._timeout_s):
                if is_own and shape == request.answer:
                    return data
                refusal = data if shape == request.refusal else refusal
                if is_own:
                    break
        except NoReply:
            if not refusal:
                raise
            if self._unanswered[unit].has_obliged:
                raise NoReply(
                    f"the device refused this request or an earlier one (Modbus exception {refusal[0]}). "
                    "If that goes on, check its register map and its panel."
                ) from None
        raise ModbusRefusal(refusal[0])

    def _answers(self, unit: int, request: Request, deadline: float) -> Iterator[tuple[Shape, bytes, bool]]:
        """Send `request`, and yield each answer, its data, and whether it can only be this request's.

        Raises `NoReply` when the time is up.
        """
        sent = self._send(unit, request)
        sent_at = perf_counter()
        unanswered = Unanswered(request) if self._tcp else self._unanswered[unit]  # TCP's are numbered
        shapes, heard, unread, is_echoed = unanswered.shapes, b"", b"", False
        while data := self._link.receive(deadline):
            self._trace("received", data)
            heard, unread = heard[-_HEARD_BYTES:] + data, unread[-_HEARD_BYTES:] + data
            if sent in unread:
                unread, is_echoed = unread.partition(sent)[2], True
            while (is_echoed or not self._echo) and (
                found := min(self._find(unread, unit, shapes), default=None)
            ):
                end, shape, data = found
                unread = unread[end:]
                if shape == request.refusal and data[0] == _GATEWAY_HEARD_NOTHING:
                    raise self._no_reply(b"", sent, unit)
                unanswered.heard(shape)
                self._answered(sent_at, len(heard))
                yield shape, data, unanswered.is_empty
        raise self._no_reply(heard, sent, unit)

    def _send(self, unit: int, request: Request) -> bytes:
        if (gap_s := self._free_at - perf_counter()) > 0:
            sleep(gap_s)
        self._link.open()
        with suppress(DeviceError):  # dropped while idle: nothing has been sent, so reconnecting is safe
            self._link.discard()
        self._transaction = self._framer.next_transaction_id(self._transaction)
        frame = self._framer.encode(request.pdu, unit, self._transaction)
        if not self._tcp:
            self._unanswered[unit].sent(request)
        self._link.send(frame)
        self._trace("sent", frame)
        return frame

    def _find(self, heard: bytes, unit: int, shapes: set[Shape]) -> Iterator[tuple[int, Shape, bytes]]:
        """Whole, undamaged frames with this transaction and unit: where each ends, its shape and its data."""
        for shape in shapes:
            head, size = shape
            model = self._framer.encode(head + bytes(size), unit, self._transaction)
            opening = model[: len(model) - size - (0 if self._tcp else 2)]  # RTU ends in two bytes of CRC
            start = heard.find(opening)
            while 0 <= start <= len(heard) - len(model):
                frame = heard[start : start + len(model)]
                data = frame[len(opening) : len(opening) + size]
                if frame == self._framer.encode(head + data, unit, self._transaction):
                    yield start + len(model), shape, data
                    break
                start = heard.find(opening, start + 1)

    def _answered(self, sent_at: float, size: int) -> None:
        # RTU frames are kept apart by 3.5 bytes of silence, and at least 1.75 ms. A virtual port, which
        # shows itself by answering much faster than its baud rate allows, has no line to keep silent.
        now, byte_s = perf_counter(), _BITS_A_BYTE / self._link.baud
        if self._link.is_serial and now - sent_at > size * byte_s / 2:
            self._free_at = now + max(3.5 * byte_s, 0.00175)

    def _no_reply(self, heard: bytes, sent: bytes, unit: int) -> NoReply:
        self._link.note_silence()
        return NoReply(self._diagnose(heard, sent, unit))

    def _diagnose(self, heard: bytes, sent: bytes, unit: int) -> str:
        line = "its address" if self._tcp else self._link.settings
        if self._echo and heard and sent not in heard:
            return "the adapter did not echo the request. If it never does, turn the echo setting off."
        if heard.replace(sent, b""):
            return f"the reply was damaged, or meant for another request. Check the cable, and {line}."
        what = "only the adapter's echo came back" if heard else "no reply"
        return f"{what}. Check that the device is switched on, its cable, that it is unit {unit}, and {line}."
