"""The station's ports, joined straight to the simulated devices. No bytes pass."""

from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

from labctl_drivers import NoReply, RammerStatus, Reading, Refused, Register, Status
from labctl_simulators import Balance, Fault, Interlock, Rammer
from labctl_simulators.models.balance import Status as Shown

Model = TypeVar("Model")
Exchange = Callable[[], bool]  # raises if the request does not arrive; False if its reply will be lost

_STATUSES = {
    Shown.STEADY: Status.STABLE,
    Shown.MOVING: Status.UNSTABLE,
    Shown.OVERLOAD: Status.OVERLOAD,
    Shown.UNDERLOAD: Status.UNDERLOAD,
}


class _Wire(Generic[Model]):
    def __init__(self, model: Model, exchange: Exchange) -> None:
        self._model, self._exchange = model, exchange

    def close(self) -> None:
        """There is no port to close."""

    def _ask(self, act: Callable[[], object] = lambda: None) -> None:
        is_answered = self._exchange()
        act()
        if not is_answered:
            raise NoReply("it did not answer.")


class BalanceWire(_Wire[Balance]):
    can_zero = True
    min_poll_s = 0.0

    def __init__(self, model: Balance, exchange: Exchange, now: Callable[[], float], has_flag: bool) -> None:
        super().__init__(model, exchange)
        self._now, self._has_flag = now, has_flag

    def read(self) -> Reading:
        self._ask()
        shown = self._model.read()
        is_weight = shown.status in (Shown.STEADY, Shown.MOVING)
        status = _STATUSES[shown.status] if self._has_flag or not is_weight else Status.UNKNOWN_STABILITY
        grams = shown.grams if is_weight else None
        return Reading(status, grams, b"", self._now(), self._model.resolution_g)

    def identify(self) -> str | None:
        return self._model.serial

    def zero(self) -> None:
        self._ask(self._model.zero)


class PrintWire(_Wire[deque[Reading]]):
    """Its model is the frames that have been sent."""

    def printed(self, wait_s: float) -> Reading | None:
        self._exchange()
        return self._model.popleft() if self._model else None


class RammerWire(_Wire[Rammer]):
    def status(self) -> RammerStatus:
        self._ask(self._model.feed_watchdog)
        now = self._model.snapshot()
        return RammerStatus(
            running=now.blows_due > 0,
            fault=None if now.fault is Fault.NONE else now.fault.name.lower().replace("_", "-"),
            guard_closed=Interlock.GUARD_CLOSED in now.interlocks,
            stop_released=Interlock.EMERGENCY_STOP_RELEASED in now.interlocks,
            mould_clamped=Interlock.MOULD_CLAMPED in now.interlocks,
            count=now.count,
            target=now.target,
            mass_g=round(now.mass_kg * 1000),
            serial=self._model.serial,
            drop_log=tuple([round(drop_mm * 10) for drop_mm in now.drop_log_mm]),
        )

    def run(self, target: int, drop_mm: float, mould_mm: float, watchdog_s: float) -> None:
        refusals = []
        self._ask(lambda: refusals.append(self._model.run(target, drop_mm, watchdog_s)))
        if refusals[0]:
            raise Refused(refusals[0].value)

    def stop(self) -> None:
        self._ask(self._model.stop)

    def clear_fault(self) -> None:
        self._ask(self._model.clear_fault)


class MeterWire(_Wire[Rammer]):
    """The example PLC, whose only float is the drop, in metres."""

    def read(self, register: Register) -> float:
        self._ask()
        now = self._model.snapshot()
        return now.last_drop_mm / 1000 if register.type == "float32" else float(now.count)
