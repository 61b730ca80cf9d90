"""Modbus requests, each sent once. The only module that knows pymodbus.

pymodbus builds and checks the frames, but its clients are not used: on RTU they take a late reply
for the next request's answer, and an adapter's echo for an acknowledgement.
"""

import struct
from collections.abc import Sequence
from contextlib import suppress
from time import perf_counter, sleep

from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU

from ._dialogue import Trace
from ._errors import DeviceError, NoReply, Refused
from ._link import Link
from ._ports import check_port, is_modbus_tcp

_READ_HOLDING = 3
_READ_INPUTS = 4
_WRITE_HOLDING = 16  # also for one register: the answer to function 6 is identical to its echo
_EXCEPTION = 0x80
_GATEWAY_HEARD_NOTHING = 11
_HEARD_BYTES = 2048
_LONGEST_PROBE = 8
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


def open_bus(
    port: str, baud: int | None, framing: str | None, timeout_s: float, echo: bool, trace: Trace | None
) -> "Bus":
    """It connects when first used."""
    check_port(port)
    link = Link(port, 19200 if baud is None else baud, framing or "8N1")
    return Bus(link, tcp=is_modbus_tcp(port), timeout_s=timeout_s, echo=echo, trace=trace)


class Bus:
    def __init__(self, link: Link, *, tcp: bool, timeout_s: float, echo: bool, trace: Trace | None) -> None:
        self._link = link
        self._trace = trace or (lambda direction, data: None)
        self._tcp = tcp
        self._timeout_s = timeout_s
        self._echo = echo
        self._framer = (FramerSocket if tcp else FramerRTU)(DecodePDU(is_server=False))
        self._transaction = 0
        self._probe_count = 0
        self._free_at = 0.0
        # Functions whose answer may still be on its way, at first to a program that has since died.
        self._owed = {_READ_INPUTS, _WRITE_HOLDING}

    def close(self) -> None:
        self._link.close()

    def read_inputs(self, unit: int, address: int, count: int) -> tuple[int, ...]:
        """For a device whose first inputs may be read freely, to tell a late answer from this one."""
        self._get_in_step(unit, _READ_INPUTS)
        return self.read(unit, "input", address, count)

    def read(
        self, unit: int, table: str, address: int, count: int, *, patient: bool = False
    ) -> tuple[int, ...]:
        """On RTU, the first answer after a time-out may be the late one."""
        function = _READ_INPUTS if table == "input" else _READ_HOLDING
        request = struct.pack(">BHH", function, address, count)
        data = self._exchange(unit, request, bytes([function, 2 * count]), 2 * count, patient=patient)
        return struct.unpack(f">{count}H", data)

    def write(self, unit: int, address: int, values: Sequence[int], *, urgent: bool = False) -> None:
        """An `urgent` write goes out even when its acknowledgement could not be trusted."""
        head = struct.pack(">BHH", _WRITE_HOLDING, address, len(values))
        request = head + struct.pack(f">B{len(values)}H", 2 * len(values), *values)
        try:
            self._get_in_step(unit, _WRITE_HOLDING)
        except NoReply:
            if urgent:
                self._send(unit, request)
            raise
        self._exchange(unit, request, head, 0)

    def _get_in_step(self, unit: int, function: int) -> None:
        """RTU answers carry no number, so a late one can pass for the next of its kind.

        Devices answer in order: after the answer to a read of a length not lately asked for,
        nothing older can follow.
        """
        if self._tcp or function not in self._owed:
            return
        self._probe_count = self._probe_count % _LONGEST_PROBE + 1
        with suppress(ModbusRefusal):
            self.read(unit, "input", 0, self._probe_count, patient=True)

    def _send(self, unit: int, request: bytes) -> bytes:
        if (gap_s := self._free_at - perf_counter()) > 0:
            sleep(gap_s)
        self._link.open()
        with suppress(DeviceError):  # dropped while idle: nothing has been sent, so reconnecting is safe
            self._link.discard()
        self._transaction = self._framer.next_transaction_id(self._transaction)
        frame = self._framer.encode(request, unit, self._transaction)
        self._owed.add(request[0])
        self._link.send(frame)
        self._trace("sent", frame)
        return frame

    def _exchange(self, unit: int, request: bytes, head: bytes, size: int, *, patient: bool = False) -> bytes:
        """Send `request`; return the `size` bytes that follow `head` in its answer.

        A `patient` exchange waits out the time after a refusal, which may have been an older request's.
        """
        sent = self._send(unit, request)
        sent_at = perf_counter()
        heard, refusal = b"", None
        while data := self._link.receive(sent_at + self._timeout_s):
            self._trace("received", data)
            heard = heard[-_HEARD_BYTES:] + data
            _, echo, after_echo = heard.partition(sent)
            replies = after_echo if echo or self._echo else heard
            if (answer := self._find(replies, unit, head, size)) is not None:
                self._answered(sent_at, len(heard))
                return answer
            refusal = self._find(replies, unit, bytes([request[0] | _EXCEPTION]), 1)
            if refusal and not patient:
                break
        if refusal and refusal[0] != _GATEWAY_HEARD_NOTHING:
            self._answered(sent_at, len(heard))
            raise ModbusRefusal(refusal[0])
        self._link.note_silence()
        raise NoReply(self._diagnose(b"" if refusal else heard, sent, unit))

    def _find(self, heard: bytes, unit: int, head: bytes, size: int) -> bytes | None:
        """Look for a whole, undamaged frame with this transaction, unit, function and length."""
        model = self._framer.encode(head + bytes(size), unit, self._transaction)
        opening = model[: len(model) - size - (0 if self._tcp else 2)]  # RTU ends in two bytes of CRC
        start = heard.find(opening)
        while 0 <= start <= len(heard) - len(model):
            frame = heard[start : start + len(model)]
            data = frame[len(opening) : len(opening) + size]
            if frame == self._framer.encode(head + data, unit, self._transaction):
                return data
            start = heard.find(opening, start + 1)
        return None

    def _answered(self, sent_at: float, size: int) -> None:
        self._owed.clear()
        # RTU frames are kept apart by 3.5 bytes of silence, and at least 1.75 ms. A virtual port, which
        # shows itself by answering much faster than its baud rate allows, has no line to keep silent.
        now, byte_s = perf_counter(), _BITS_A_BYTE / self._link.baud
        if self._link.is_serial and now - sent_at > size * byte_s / 2:
            self._free_at = now + max(3.5 * byte_s, 0.00175)

    def _diagnose(self, heard: bytes, sent: bytes, unit: int) -> str:
        line = "its address" if self._tcp else self._link.settings
        if self._echo and heard and sent not in heard:
            return "the adapter did not echo the request. If it never does, turn the echo setting off."
        if heard.replace(sent, b""):
            return f"the reply was damaged, or meant for another request. Check the cable, and {line}."
        what = "only the adapter's echo came back" if heard else "no reply"
        return f"{what}. Check that the device is switched on, its cable, that it is unit {unit}, and {line}."
