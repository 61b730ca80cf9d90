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
_LIGHT_KG, _HEAVY_KG = 2.6, 4.9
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
    last_drop_mm: float  # 0 if it was not measured
    blows_struck: int
    blows_due: int


class Rammer:
    """Has no thread: whenever it is looked at, it first works out what has happened since last time."""

    def __init__(
        self, *, count: int, serial: int, cycle_s: float, clock: Callable[[], float], chance: Chance
    ) -> None:
        self.serial = serial
        self.stops_heard: list[float] = []  # `time.perf_counter()` as each stop command arrived
        self._cycle_s, self._clock, self._chance = cycle_s, clock, chance
        self._lock = threading.RLock()
        self._count = self._target = count % _WRAP
        self._mass_kg, self._drop_mm = _LIGHT_KG, 310.0
        self._put_aside_kg: float | None = None
        self._drop_error_mm = self._last_drop_mm = 0.0
        self._sensor_failed = False
        self._interlocks, self._fault = _SAFE, Fault.NONE
        self._drop_log_mm = [0.0] * LOG_LENGTH
        self._blows_j: list[float] = []
        self._drops_mm: list[float] = []
        self._blows_due = self._overrun = 0
        self._ordered = False  # by a run command, not by the button
        self._actions: dict[int, list[Callable[[], object]]] = {}
        self._after_each: Callable[[int], object] = lambda blow: None
        self._landing_s: float | None = None
        self._lands_s = self._heard_s = clock()
        self._watchdog_s = math.inf

    @property
    def blows_struck(self) -> int:
        with self._now():
            return len(self._blows_j)

    @property
    def drops_mm(self) -> list[float]:
        """The true height of every blow struck, measured or not."""
        with self._now():
            return list(self._drops_mm)

    @property
    def drop_error_mm(self) -> float:
        """Added to the height of every blow from now on."""
        return self._drop_error_mm

    @drop_error_mm.setter
    def drop_error_mm(self, error_mm: float) -> None:
        with self._now():
            self._drop_error_mm = error_mm

    @property
    def sensor_failed(self) -> bool:
        """While true no blow is measured, and a commanded run faults after its next blow."""
        return self._sensor_failed

    @sensor_failed.setter
    def sensor_failed(self, failed: bool) -> None:
        with self._now():
            self._sensor_failed = failed

    @property
    def guard_is_closed(self) -> bool:
        return Interlock.GUARD_CLOSED in self.snapshot().interlocks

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
                state,
                self._interlocks,
                self._fault,
                self._count,
                self._target,
                self._mass_kg,
                log,
                self._last_drop_mm,
                len(self._blows_j),
                self._blows_due,
            )

    def feed_watchdog(self) -> None:
        with self._now() as now_s:
            self._heard_s = now_s

    def run(self, target: int, drop_mm: float, watchdog_s: float = 0) -> Refusal | None:
        with self._now() as now_s:
            if self._fault or self._interlocks != _SAFE:
                return Refusal.NOT_READY
            ahead = self._ahead(target)
            if ahead > LOG_LENGTH or (ahead > 0 and drop_mm <= 0):
                return Refusal.IMPOSSIBLE
            self._target, self._heard_s, self._watchdog_s = target, now_s, watchdog_s or math.inf
            if ahead <= 0:
                self._halt(now_s)
                return None
            self._start(now_s, ahead)
            self._drop_mm, self._ordered = drop_mm, True
            return None

    def strike(self, blows: int = 1) -> Refusal | None:
        """Blows from the machine's own button, after any that are due. Only an open interlock refuses."""
        if blows < 0:
            raise ValueError(f"A blow cannot be taken back, so {blows} cannot be struck.")
        with self._now() as now_s:
            if self._interlocks != _SAFE:
                return Refusal.NOT_READY
            if not self._blows_due:
                self._ordered, self._watchdog_s = False, math.inf
            self._start(now_s, self._blows_due + blows)
            return None

    def ram_by_hand(self, blows: int) -> None:
        """Blows that take no time, and that nothing can halt."""
        with self._now():
            for _ in range(blows):
                self._land()

    def overrun(self, blows: int = 1) -> None:
        """The next run to reach its target goes this far past it."""
        with self._now():
            self._overrun = blows

    def set_counter(self, count: int) -> None:
        """A commanded run goes on only if its target is still within reach."""
        with self._now():
            self._count = count % _WRAP
            if self._blows_due and self._ordered:
                ahead = self._ahead(self._target)
                self._blows_due = ahead if 0 < ahead <= LOG_LENGTH else 0

    def power_cycle(self, *, keep_log: bool = True) -> None:
        """Halt and forget the run. The counter and a latched fault are kept."""
        with self._now() as now_s:
            self._halt(now_s)
            self._target, self._watchdog_s = self._count, math.inf
            if not keep_log:
                self._drop_log_mm, self._last_drop_mm = [0.0] * LOG_LENGTH, 0.0

    def at_blow(self, blow: int, action: Callable[[], object]) -> None:
        """Call `action` when `blows_struck` reaches `blow`, before another can fall.

        It runs in whichever thread next looks at the rammer, usually the port's. So it must not wait for
        that thread, as unplugging the rammer does: spoil its line instead.
        """
        with self._now():
            if blow <= (struck := len(self._blows_j)):
                raise ValueError(f"Blow {blow} is not still to come: {struck} have been struck.")
            self._actions.setdefault(blow, []).append(action)

    def after_each_blow(self, action: Callable[[int], object]) -> None:
        """As `at_blow`, with the number of every blow. It replaces the action given before."""
        with self._now():
            self._after_each = action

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

    def fit(self, mass_kg: float, drop_mm: float | None = None) -> None:
        """`drop_mm` serves the button and the hand; a run command brings its own."""
        with self._now():
            self._mass_kg, self._drop_mm = mass_kg, drop_mm or self._drop_mm
            self._put_aside_kg = None

    @property
    def is_exchanged(self) -> bool:
        return self._put_aside_kg is not None

    def exchange(self) -> None:
        """Fit the light rammer for the heavy, or the heavy for the light. Again puts the first back."""
        with self._now():
            if self._put_aside_kg is None:
                other_kg = max(_LIGHT_KG, _HEAVY_KG, key=lambda kg: abs(kg - self._mass_kg))
                self._mass_kg, self._put_aside_kg = other_kg, self._mass_kg
            else:
                self.fit(self._put_aside_kg)

    def mend(self) -> None:
        """Put every interlock right. A fault stays latched."""
        self._close(_SAFE)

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
            if self._landing_s is not None:  # time stands still for a blow's actions
                yield self._landing_s
                return
            now_s = self._clock()
            starved_s = self._heard_s + self._watchdog_s
            if starved_s < now_s:
                self._strike_until(starved_s)
                self._watchdog_s = math.inf
                if self._blows_due:
                    self._halt(starved_s, Fault.WATCHDOG)
            self._strike_until(now_s)
            yield now_s

    def _ahead(self, target: int) -> int:
        return (target - self._count + _WRAP // 2) % _WRAP - _WRAP // 2

    def _start(self, now_s: float, blows: int) -> None:
        if not self._blows_due:
            self._lands_s = now_s + self._cycle_s
        self._blows_due = blows

    def _halt(self, at_s: float, fault: Fault = Fault.NONE) -> None:
        falling = self._lands_s - at_s < _FALL_SHARE * self._cycle_s
        self._blows_due = min(self._blows_due, int(falling))
        self._fault = self._fault or fault

    def _strike_until(self, time_s: float) -> None:
        while self._blows_due and self._lands_s <= time_s:
            self._landing_s = self._lands_s
            self._lands_s += self._cycle_s
            self._blows_due -= 1
            try:
                self._land()
                self._follow_blow(len(self._blows_j))
            finally:
                self._landing_s = None

    def _land(self) -> None:
        scatter_mm = self._chance.of(len(self._blows_j)).error(_DROP_SCATTER_MM)
        drop_mm = max(round(self._drop_mm + self._drop_error_mm + scatter_mm, 1), 0.0)
        self._drops_mm.append(drop_mm)
        self._blows_j.append(self._mass_kg * GRAVITY_M_S2 * drop_mm / 1000)
        self._count = (self._count + 1) % _WRAP
        self._last_drop_mm = 0.0 if self._sensor_failed or self._fault is Fault.DROP_SENSOR else drop_mm
        self._drop_log_mm[self._count % LOG_LENGTH] = self._last_drop_mm

    def _follow_blow(self, blow: int) -> None:
        if self._ordered and self._count == self._target and not self._fault:
            self._blows_due, self._overrun = self._blows_due + self._overrun, 0
        if self._ordered and self._sensor_failed:
            self.trip(Fault.DROP_SENSOR)
        for action in self._actions.pop(blow, ()):
            action()
        self._after_each(blow)
