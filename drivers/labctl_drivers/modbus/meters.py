"""Reads numbers from any Modbus devices on one bus, and never writes to them."""

import math
import struct
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Literal

from labctl_drivers.errors import DeviceError
from labctl_drivers.modbus.requests import Bus
from labctl_drivers.modbus.unanswered import READ_HOLDING, READ_INPUTS, reading
from labctl_drivers.ports.link import Trace

_FORMATS = {"uint16": ">H", "int16": ">h", "uint32": ">I", "int32": ">i", "float32": ">f"}
_MOST_READS = 6

Order = Literal["high-first", "low-first"]


@dataclass(frozen=True)
class Register:
    """Where a number is kept. `address` is that on the wire, from 0."""

    unit: int
    table: Literal["holding", "input"]
    address: int
    type: Literal["uint16", "int16", "uint32", "int32", "float32"] = "uint16"
    word_order: Order = "high-first"
    byte_order: Order = "high-first"

    @property
    def words(self) -> int:
        return struct.calcsize(_FORMATS[self.type]) // 2

    def decode(self, words: tuple[int, ...]) -> float:
        ordered = words if self.word_order == "high-first" else words[::-1]
        data = struct.pack(f"{'>' if self.byte_order == 'high-first' else '<'}{len(words)}H", *ordered)
        return float(struct.unpack(_FORMATS[self.type], data)[0])


class Meters(AbstractContextManager["Meters"]):
    def __init__(
        self,
        port: str,
        *,
        baud: int | None = None,
        framing: str | None = None,
        timeout_s: float = 0.5,
        echo: bool = False,
        trace: Trace | None = None,
    ) -> None:
        self._bus = Bus(port, baud, framing, timeout_s, echo, trace)

    def close(self) -> None:
        self._bus.close()

    def __exit__(self, *_: object) -> None:
        self.close()

    def read(self, register: Register) -> float:
        """A value that two reads running agree on: so no damaged frame, or half-written pair."""
        function = READ_INPUTS if register.table == "input" else READ_HOLDING
        request, before = reading(function, register.address, register.words), None
        for _ in range(_MOST_READS):
            words = self._bus.read(register.unit, request)
            if words == before:
                if not math.isfinite(value := register.decode(words)):
                    raise DeviceError("a register holds no number. Check its type and order in the map.")
                return value
            before = words
        raise DeviceError(
            f"unit {register.unit}, address {register.address} never reads the same twice. "
            "Check the address in the map."
        )
