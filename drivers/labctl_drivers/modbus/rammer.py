"""A rammer that implements version 1 of the standard register map."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Self

from labctl_drivers.errors import DeviceError, Refused
from labctl_drivers.modbus.conformance import departures
from labctl_drivers.modbus.requests import Bus, ModbusRefusal
from labctl_drivers.modbus.unanswered import READ_INPUTS, reading, writing
from labctl_drivers.ports.link import Trace
from labctl_drivers.ports.names import is_modbus_tcp

_MAP_VERSION = 1
_RUN, _STOP, _CLEAR_FAULT = 1, 2, 3
_IDLE, _RUNNING, _FAULTED = 0, 1, 2
_LOG_START, _LOG_BLOWS = 16, 64
_STATUS = reading(READ_INPUTS, 0, _LOG_START + _LOG_BLOWS)
_COUNTER_WRAP = 2**32
_FAULTS = {1: "guard-opened", 2: "emergency-stop", 3: "jam", 4: "drop-sensor", 5: "watchdog"}
_WHY_NOT_RUN = {
    3: f"the machine refused a target over {_LOG_BLOWS} blows ahead. Check whether its counter was reset.",
    4: "the machine refused to start. Close the guard, release the emergency stop, clamp the mould, "
    "and clear any fault.",
}


@dataclass(frozen=True)
class RammerStatus:
    """The machine at one instant. `count` is every blow of its life, and wraps at 2**32."""

    running: bool
    fault: str | None
    guard_closed: bool
    stop_released: bool
    mould_clamped: bool
    count: int
    target: int
    mass_g: int | None
    serial: int
    drop_log: tuple[int, ...] = field(default=(0,) * _LOG_BLOWS, repr=False)
    """The registers behind `drop_mm`."""

    def drop_mm(self, n: int) -> float | None:
        """The drop of the blow that brought the counter to `n`; None if unmeasured or not in the log."""
        if (self.count - n) % _COUNTER_WRAP >= _LOG_BLOWS:
            return None
        return self.drop_log[n % _LOG_BLOWS] / 10 or None


class Rammer:
    """Only a stop is ever sent twice. After an error, `status` tells what the machine really did."""

    def __init__(
        self,
        port: str,
        *,
        unit: int = 1,
        baud: int | None = None,
        framing: str | None = None,
        timeout_s: float = 0.5,
        echo: bool = False,
        trace: Trace | None = None,
    ) -> None:
        self._bus = Bus(port, baud, framing, timeout_s, echo, trace)
        tcp = is_modbus_tcp(port)
        lowest, highest = (0, 255) if tcp else (1, 247)  # on RTU, unit 0 commands every device at once
        if not lowest <= unit <= highest:
            raise ValueError(f"expected a unit from {lowest} to {highest}, not {unit}")
        self._unit = unit
        self._bus.suspect(unit, _STATUS)
        self._map_checked = False

    def open(self) -> None:
        """Connect, and check that the machine answers with the standard map."""
        try:
            self.status()
        except DeviceError:
            self.close()
            raise

    def close(self) -> None:
        self._bus.close()
        self._map_checked = False

    def __enter__(self) -> Self:
        self.open()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def status(self) -> RammerStatus:
        registers = self._bus.read(self._unit, _STATUS)
        version, state, interlocks, fault = registers[:4]
        self._map_checked = version == _MAP_VERSION
        if not self._map_checked:
            raise DeviceError(
                f"the machine has register map version {version}, and only version {_MAP_VERSION} is known. "
                "Check the port and the unit number, or ask the machine's builder."
            )
        if state not in (_IDLE, _RUNNING, _FAULTED):
            raise DeviceError(f"the machine reports state {state}, which is not in the map. Ask its builder.")
        return RammerStatus(
            running=state == _RUNNING,
            fault=_FAULTS.get(fault, f"fault-{fault}") if fault or state == _FAULTED else None,
            guard_closed=bool(interlocks & 1),
            stop_released=bool(interlocks & 2),
            mould_clamped=bool(interlocks & 4),
            count=registers[4] << 16 | registers[5],
            target=registers[6] << 16 | registers[7],
            mass_g=registers[8] or None,
            serial=registers[9] << 16 | registers[10],
            drop_log=registers[_LOG_START:],
        )

    def departures(self) -> list[str]:
        """How the machine's registers depart from the map. This only reads."""
        self.status()
        return list(departures(self._bus.read(self._unit, _STATUS)))

    def run(self, target: int, drop_mm: float, mould_mm: float, watchdog_s: float) -> None:
        """Strike until the counter equals `target`, or no request has come for `watchdog_s` (0 is off)."""
        values = [
            _RUN,
            *divmod(target % _COUNTER_WRAP, 2**16),
            _register("drop_mm", drop_mm, 10),
            _register("mould_mm", mould_mm, 1),
            _register("watchdog_s", watchdog_s, 10),
        ]
        try:
            self._command(values)
        except ModbusRefusal as refusal:
            if self._map_checked and refusal.code in _WHY_NOT_RUN:
                raise Refused(_WHY_NOT_RUN[refusal.code]) from refusal
            raise

    def stop(self) -> None:
        """A blow already falling still counts: the count is final once `running` is false."""
        self._command([_STOP], urgent=True)

    def clear_fault(self) -> None:
        self._command([_CLEAR_FAULT])

    def _command(self, values: Sequence[int], *, urgent: bool = False) -> None:
        if not self._map_checked:  # on some other device, these registers could do anything
            self.status()
        self._bus.write(self._unit, writing(0, values), _STATUS, urgent=urgent)


def _register(name: str, value: float, steps_per_unit: int) -> int:
    if not 0 <= value * steps_per_unit <= 0xFFFF:
        raise ValueError(f"expected {name} from 0 to {0xFFFF / steps_per_unit:g}, not {value}")
    # Only zero becomes zero: rounding must not switch a short watchdog off.
    return round(value * steps_per_unit) or math.ceil(value * steps_per_unit)
