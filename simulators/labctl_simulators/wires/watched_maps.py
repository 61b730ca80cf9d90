"""Other makers' read-only register layouts, through which the same rammer can only be watched."""

import struct
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..models.rammer import Rammer, Snapshot
from .modbus import ILLEGAL_FUNCTION, ModbusError, Registers, Table

_WRITING_FUNCTIONS = (5, 6, 15, 16, 21, 22, 23)
_COUNTER_WRAP = 10_000
_SENSOR_ZERO_MM = 200

_Layout = Callable[[Snapshot], Table]


class Write(NamedTuple):
    unit: int
    function: int
    data: bytes


def _nothing(_: Snapshot) -> Table:
    return {}


def _counter(now: Snapshot) -> Table:
    return {0: now.count % _COUNTER_WRAP}


def _sensor(now: Snapshot) -> Table:
    return {2: min(max(round((now.last_drop_mm - _SENSOR_ZERO_MM) * 10), 0), 0xFFFF)}


def _plc(now: Snapshot) -> Table:
    high, low = divmod(now.count, 0x10000)
    # Low word first with each word's bytes swapped is the four bytes in little-endian order.
    drop = struct.unpack(">HH", struct.pack("<f", now.last_drop_mm / 1000))
    return dict(enumerate((low, high, *drop), start=100))


# For each unit id: its holding registers, and its input registers.
WATCHED_LAYOUTS: dict[str, dict[int, tuple[_Layout, _Layout]]] = {
    "counter-and-sensor": {1: (_counter, _nothing), 2: (_nothing, _sensor)},
    "plc": {1: (_plc, _nothing)},
}


def watched_units(layout: str, rammer: Rammer, writes: list[Write]) -> dict[int, Registers]:
    """Every write is refused, and added to `writes`."""
    return {
        unit: _ReadOnly(unit, rammer, writes, holdings, inputs)
        for unit, (holdings, inputs) in WATCHED_LAYOUTS[layout].items()
    }


@dataclass
class _ReadOnly:
    unit: int
    rammer: Rammer
    writes: list[Write]
    holding_layout: _Layout
    input_layout: _Layout

    def heard(self, function: int, data: bytes) -> None:
        if function in _WRITING_FUNCTIONS:
            self.writes.append(Write(self.unit, function, data))

    def inputs(self) -> Table:
        return self.input_layout(self.rammer.snapshot())

    def holdings(self) -> Table:
        return self.holding_layout(self.rammer.snapshot())

    def write(self, address: int, values: Sequence[int]) -> None:
        raise ModbusError(ILLEGAL_FUNCTION)
