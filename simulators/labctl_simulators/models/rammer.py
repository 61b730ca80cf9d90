"""A mechanical rammer that strikes until its lifetime counter reaches a target."""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, IntEnum, IntFlag

from .chance import Chance

GRAVITY_M_S2 = 9.80665
LOG_LENGTH = 64
_WRAP = 2**32
_FALL_SHARE = 0.18  # of a blow's cycle; the rest is lifting
_DROP_SCATTER_MM = 0.6


class State(IntEnum):
    IDLE = 0
    RUNNING = 1
    FAULT = 2


class Fault(IntEnum):
    NONE = 0
    GUARD_OPENED = 1
    EMERGENCY_STOP = 2
    JAM = 3
    DROP_SENSOR = 4
    WATCHDOG = 5


class Interlock(IntFlag):
    GUARD_CLOSED = 1
    EMERGENCY_STOP_RELEASED = 2
    MOULD_CLAMPED = 4


_SAFE = Interlock.GUARD_CLOSED | Interlock.EMERGENCY_STOP_RELEASED | Interlock.MOULD_CLAMPED


class Refusal(Enum):
    NOT_READY = "an interlock is open or a fault is latched"
    IMPOSSIBLE = "the target is too far ahead, or there is no drop"


@dataclass(frozen=True)
class Snapshot:
    state: State
    interlocks: Interlock
    fault: Fault
    count: int
    target: int
    mass_kg: float
    drop_log_mm: tuple[float, ...]


class Rammer:
    """Has no thread: whenever it is looked at, it first works out what has happened since last time."""

    def __init__(
        self, *, count: int, serial: int, cycle_s: float, clock: Callable[[], float], chance: Chance
    ) -> None:
        self.serial = serial
        self._cycle_s, self._clock, self._chance = cycle_s, clock, chance
        self._lock = threading.RLock()
        self._count = self._target = count % _WRAP
        self._mass_kg, self._drop_mm = 2.6, 0.0
        self._interlocks, self._fault = _SAFE, Fault.NONE
        self._drop_log_mm = [0.0] * LOG_LENGTH
        self._blows_j: list[float] = []
        self._blows_due = 0
        self._lands_s = self._heard_s = clock()
        self._watchdog_s = math.inf

    @property
    def blows_struck(self) -> int:
        with self._now():
            return len(self._blows_j)

    @property
    def guard_is_closed(self) -> bool:
        return Interlock.GUARD_CLOSED in self._interlocks

    def work_j(self, since_blow: int = 0) -> float:
        """The work really done by the blows after the first `since_blow`."""
        with self._now():
            return math.fsum(self._blows_j[since_blow:])

    def snapshot(self) -> Snapshot:
        with self._now():
            # A fault waits for a falling blow, because the count must be final once the state changes.
            state = State.RUNNING if self._blows_due else State.FAULT if self._fault else State.IDLE
            log = tuple(self._drop_log_mm)
            return Snapshot(
                state, self._interlocks, self._fault, self._count, self._target, self._mass_kg, log
            )

    def feed_watchdog(self) -> None:
        with self._now() as now_s:
            self._heard_s = now_s

    def run(self, target: int, drop_mm: float, watchdog_s: float = 0) -> Refusal | None:
        with self._now() as now_s:
            if self._fault or self._interlocks != _SAFE:
                return Refusal.NOT_READY
            ahead = (target - self._count + _WRAP // 2) % _WRAP - _WRAP // 2
            if ahead > LOG_LENGTH or (ahead > 0 and drop_mm <= 0):
                return Refusal.IMPOSSIBLE
            self._target, self._heard_s, self._watchdog_s = target, now_s, watchdog_s or math.inf
            if ahead <= 0:
                self._halt(now_s)
                return None
            if not self._blows_due:
                self._lands_s = now_s + self._cycle_s
            self._blows_due, self._drop_mm = ahead, drop_mm
            return None

    def stop(self) -> None:
        self.trip(Fault.NONE)

    def trip(self, fault: Fault) -> None:
        """Halt and latch a fault, such as a jam."""
        with self._now() as now_s:
            self._halt(now_s, fault)

    def clear_fault(self) -> None:
        with self._now():
            if Interlock.EMERGENCY_STOP_RELEASED in self._interlocks:
                self._fault = Fault.NONE

    def fit(self, mass_kg: float) -> None:
        with self._now():
            self._mass_kg = mass_kg

    def open_guard(self) -> None:
        """Between layers this is how the mould is filled, so it is a fault only during a run."""
        with self._now():
            self._open(Interlock.GUARD_CLOSED, Fault.GUARD_OPENED if self._blows_due else Fault.NONE)

    def close_guard(self) -> None:
        self._close(Interlock.GUARD_CLOSED)

    def press_emergency_stop(self) -> None:
        self._open(Interlock.EMERGENCY_STOP_RELEASED, Fault.EMERGENCY_STOP)

    def release_emergency_stop(self) -> None:
        self._close(Interlock.EMERGENCY_STOP_RELEASED)

    def unclamp_mould(self) -> None:
        self._open(Interlock.MOULD_CLAMPED, Fault.NONE)

    def clamp_mould(self) -> None:
        self._close(Interlock.MOULD_CLAMPED)

    def _open(self, interlock: Interlock, fault: Fault) -> None:
        with self._now() as now_s:
            self._interlocks &= ~interlock
            self._halt(now_s, fault)

    def _close(self, interlock: Interlock) -> None:
        with self._now():
            self._interlocks |= interlock

    @contextmanager
    def _now(self) -> Iterator[float]:
        with self._lock:
            now_s = self._clock()
            starved_s = self._heard_s + self._watchdog_s
            if starved_s < now_s:
                self._strike_until(starved_s)
                self._watchdog_s = math.inf
                if self._blows_due:
                    self._halt(starved_s, Fault.WATCHDOG)
            self._strike_until(now_s)
            yield now_s

    def _halt(self, at_s: float, fault: Fault = Fault.NONE) -> None:
        falling = self._lands_s - at_s <= _FALL_SHARE * self._cycle_s
        self._blows_due = min(self._blows_due, int(falling))
        self._fault = self._fault or fault

    def _strike_until(self, time_s: float) -> None:
        while self._blows_due and self._lands_s <= time_s:
            drop_mm = round(self._drop_mm + self._chance.of(len(self._blows_j)).error(_DROP_SCATTER_MM), 1)
            drop_mm = max(drop_mm, 0.0)
            self._blows_j.append(self._mass_kg * GRAVITY_M_S2 * drop_mm / 1000)
            self._count = (self._count + 1) % _WRAP
            self._drop_log_mm[self._count % LOG_LENGTH] = 0.0 if self._fault is Fault.DROP_SENSOR else drop_mm
            self._blows_due -= 1
            self._lands_s += self._cycle_s
