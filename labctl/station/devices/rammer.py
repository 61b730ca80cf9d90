"""What the station needs of a rammer, whether it is driven or only watched."""

import threading
from abc import abstractmethod
from collections.abc import Callable

from labctl.procedure.ramming.blows import Machine
from labctl.procedure.state_machine.state import Order
from labctl.station.devices.port_thread import Link
from labctl.station.devices.wiring import Wiring
from labctl.station.settings.station_file import RammerSettings


class MachineLink(Link):
    emergency = "The rammer has not confirmed the stop. PRESS THE EMERGENCY STOP."

    def __init__(self, settings: RammerSettings, wiring: Wiring, changed: Callable[[], None]) -> None:
        super().__init__(f"Rammer ({settings.port})", wiring, changed)
        self.machine: Machine | None = None  # the latest reading; None while there is no answer
        self._settings = settings
        self._news = threading.Condition()
        self._read_at = 0.0

    @abstractmethod
    def follow(self, order: Order | None, drop_mm: float = 0, mould_mm: float = 0) -> None:
        """Call only with what is committed. An order that is taken away before its end is stopped."""

    @abstractmethod
    def hold(self) -> None:
        """Stop now, from any thread. No order is sent until `let_go`, not even one being committed."""

    def let_go(self) -> None:
        """A machine that takes no orders had none held."""

    @abstractmethod
    def wait_until_stopped(self) -> bool:
        """False if a stop is wanted and cannot be confirmed."""

    @property
    @abstractmethod
    def stop_unconfirmed(self) -> bool: ...

    @property
    @abstractmethod
    def may_yet_move(self) -> bool:
        """Though its latest reading shows it at rest: it has only just been seen, or lost its order."""

    def wait_until_sure(self, wait_s: float) -> None:
        with self._news:
            self._wiring.wait_for(self._news, lambda: not self.may_yet_move, wait_s)

    @property
    def is_held(self) -> bool:
        """A stop has gone out that the journal has not heard of yet."""
        return False

    @property
    def is_lost(self) -> bool:
        """Silent for so long that a machine with a watchdog has halted."""
        return self.silent_s > self._settings.watchdog_s

    def fresh(self, wait_s: float = 2) -> Machine | None:
        """A reading that began after this call."""
        asked_at = self._wiring.now()
        self.wake.set()
        with self._news:
            is_read = self._wiring.wait_for(self._news, lambda: self._read_at > asked_at, wait_s)
            return self.machine if is_read else None

    def _publish(self, machine: Machine, began: float) -> None:
        with self._news:
            if machine != self.machine:
                self.machine = machine
                self._changed()
            self._read_at = began
            self._news.notify_all()

    def _is_urgent(self) -> bool:
        return self.machine is None or self.machine.running

    def _failed(self, error: Exception) -> None:
        self.machine = None
