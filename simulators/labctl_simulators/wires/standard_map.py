"""The rammer's standard register map, version 1."""

import time
from collections.abc import Sequence

from ..models.rammer import Rammer, Refusal
from .modbus import DEVICE_FAILURE, ILLEGAL_ADDRESS, ILLEGAL_VALUE, ModbusError, Table

_VERSION = 1
_RUN, _STOP, _CLEAR_FAULT = 1, 2, 3
_HOLDINGS = 6
_RESERVED = 5
_WORD = 0x10000


class StandardMap:
    def __init__(self, rammer: Rammer) -> None:
        self._rammer = rammer
        self._holdings = [0] * _HOLDINGS

    def heard(self, function: int, data: bytes) -> None:
        self._rammer.feed_watchdog()

    def inputs(self) -> Table:
        now = self._rammer.snapshot()
        registers = [
            _VERSION,
            now.state,
            now.interlocks,
            now.fault,
            *divmod(now.count, _WORD),
            *divmod(now.target, _WORD),
            min(round(now.mass_kg * 1000), _WORD - 1),
            *divmod(self._rammer.serial, _WORD),
            *[0] * _RESERVED,
            *(min(round(drop_mm * 10), _WORD - 1) for drop_mm in now.drop_log_mm),
        ]
        return dict(enumerate(registers))

    def holdings(self) -> Table:
        return dict(enumerate(self._holdings))

    def write(self, address: int, values: Sequence[int]) -> None:
        if address + len(values) > _HOLDINGS:
            raise ModbusError(ILLEGAL_ADDRESS)
        if address == 0:
            self._command(values)
        self._holdings[address : address + len(values)] = values

    def _command(self, values: Sequence[int]) -> None:
        if values[0] == _STOP:
            self._rammer.stops_heard.append(time.perf_counter())
            self._rammer.stop()
        elif values[0] == _CLEAR_FAULT:
            self._rammer.clear_fault()
        elif values[0] == _RUN and len(values) == _HOLDINGS:
            _, high, low, drop, _mould_mm, watchdog = values
            if refusal := self._rammer.run(high * _WORD + low, drop / 10, watchdog / 10):
                raise ModbusError(DEVICE_FAILURE if refusal is Refusal.NOT_READY else ILLEGAL_VALUE)
        else:
            raise ModbusError(ILLEGAL_VALUE)
