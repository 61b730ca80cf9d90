"""Keeps the rammer doing what the journal says: striking to a committed target, or standing still."""

from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from labctl.procedure.ramming.blows import Machine
from labctl.procedure.state_machine.state import Order
from labctl.station.devices.rammer import MachineLink
from labctl.station.devices.wiring import Wiring
from labctl.station.settings.station_file import RammerSettings
from labctl_drivers import DeviceError, RammerStatus, Refused

_LOG_LENGTH = 64
_AT_REST_POLL_S = 0.05  # a faster poll is worth its cost only while blows may fall
_START_S = 1.0  # a machine that has not started this long after an order is not going to
_MOST_SENDINGS = 3
_STOP_HEARD_S = 1.0
_STOP_DONE_S = 3.0  # a blow that is already falling takes up to this long


@dataclass
class _Job:
    order: Order
    drop_mm: float
    mould_mm: int
    may_clear: bool = True  # only a fault that the operator has seen
    sendings: int = 0
    sent_at: float = 0
    unanswered: bool = False
    dealt_with: bool = False


@dataclass
class _Stop:
    asked_at: float
    heard: bool = False


class RammerLink(MachineLink):
    def __init__(self, settings: RammerSettings, wiring: Wiring, changed: Callable[[], None]) -> None:
        super().__init__(settings, wiring, changed)
        self._rammer = wiring.rammer(settings)
        # `_news` guards all that follows.
        self._job: _Job | None = None
        self._stop: _Stop | None = None
        self._holds = 0
        self._last_target: int | None = None
        self._last: RammerStatus | None = None

    def follow(self, order: Order | None, drop_mm: float = 0, mould_mm: float = 0) -> None:
        with self._news:
            if order == (self._job.order if self._job else None):
                return
            ended = self.machine and self._job and self.machine.count == self._job.order.target
            if self._job and not ended:
                self._ask_stop()
            self._job = _Job(order, drop_mm, round(mould_mm)) if order else None
        self.wake.set()

    def hold(self) -> None:
        with self._news:
            self._holds += 1
            self._ask_stop()
        self.wake.set()

    def let_go(self) -> None:
        with self._news:
            self._holds -= 1

    @property
    def is_held(self) -> bool:
        return self._holds > 0

    @property
    def may_yet_move(self) -> bool:
        with self._news:
            return self._stop is not None

    def wait_until_stopped(self) -> bool:
        with self._news:
            while self._stop and not self.stop_unconfirmed:
                self._wiring.wait_for(self._news, lambda: self._stop is None, 0.05)
            return self._stop is None

    @property
    def stop_unconfirmed(self) -> bool:
        stop = self._stop
        return stop is not None and self._wiring.now() - stop.asked_at > (
            _STOP_DONE_S if stop.heard else _STOP_HEARD_S
        )

    def _ask_stop(self) -> None:
        self._stop = replace(self._stop) if self._stop else _Stop(self._wiring.now())

    def _turn(self) -> float:
        stop = self._stop
        if stop:
            self._rammer.stop()
            stop.heard = True
        job, began = self._job, self._wiring.now()
        status = self._read()
        if status is None:
            return 0
        with self._news:
            if stop and stop is self._stop and not status.running:
                self._stop = None
            if status.running and not self._stop and self._is_stray(status):
                self._ask_stop()
                self.wake.set()
            send = job is not None and job is self._job and self._must_send(job, status)
            self._last = status
            self._publish(_machine(status, job.order.id if job and job.dealt_with else None), began)
        if job and send:
            self._send(job, status)
            return 0
        return max(self._settings.poll_s, 0 if job or stop or status.running else _AT_REST_POLL_S)

    def _read(self) -> RammerStatus | None:
        """Modbus TCP has no check sum of its own, so there any news must be read twice to be believed."""
        status = self._rammer.status()
        is_news = status != self._last
        if not is_news or not str(self._settings.port).startswith("tcp://"):
            return status
        return status if not self._stop_waits() and self._rammer.status() == status else None

    def _stop_waits(self) -> bool:
        return self._stop is not None and not self._stop.heard

    def _is_stray(self, status: RammerStatus) -> bool:
        """Running with no order: left so by a program that died, or by a request that came late."""
        if self._job:
            return status.target != self._job.order.target
        commanded = 0 < (status.target - status.count) % 2**32 <= _LOG_LENGTH
        return commanded or self._last is None or status.target == self._last_target

    def _must_send(self, job: _Job, status: RammerStatus) -> bool:
        order = job.order
        if job.dealt_with or self._holds or self._stop:
            return False
        if status.running or (status.count, status.serial) != (order.counter, order.serial):
            job.dealt_with = True
        elif job.sendings == 0:
            return True
        elif job.unanswered and status.target != order.target and job.sendings < _MOST_SENDINGS:
            return True  # the machine shows that the order never arrived
        else:
            job.dealt_with = self._wiring.now() - job.sent_at > _START_S
        return False

    def _send(self, job: _Job, status: RammerStatus) -> None:
        must_clear, job.may_clear = job.may_clear and status.fault, False
        try:
            if must_clear:  # if its reply is lost, the run is still to be sent
                self._rammer.clear_fault()
            job.sendings += 1
            job.sent_at, job.unanswered = self._wiring.now(), True
            self._last_target = job.order.target
            if not self._stop:
                self._rammer.run(job.order.target, job.drop_mm, job.mould_mm, self._settings.watchdog_s)
        except Refused:
            job.dealt_with = True
        job.unanswered = False

    def _release(self) -> None:
        # If this stop fails too, the operator has been told, and the machine's watchdog is left.
        with closing(self._rammer), suppress(DeviceError):
            if self._stop_waits():
                self._rammer.stop()


@lru_cache(64)  # most readings are as the last one was
def _machine(status: RammerStatus, order_id: int | None) -> Machine:
    interlocks = {
        "emergency-stop": status.stop_released,
        "guard-opened": status.guard_closed,
        "unclamped": status.mould_clamped,
    }
    return Machine(
        count=status.count,
        running=status.running,
        drops_mm=tuple(status.drop_mm(status.count - back) for back in reversed(range(_LOG_LENGTH))),
        fault=status.fault,
        interlock=next((name for name, safe in interlocks.items() if not safe), None),
        serial=status.serial,
        mass_g=status.mass_g,
        order=order_id,
        target=status.target,
    )
