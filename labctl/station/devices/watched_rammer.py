"""Counts the blows of a machine that labctl can see but not command."""

import math
from collections import deque
from collections.abc import Callable

from labctl.procedure.ramming.blows import MOST_UNSEEN_BLOWS, Machine
from labctl.procedure.state_machine.state import Order
from labctl.station.devices.rammer import MachineLink
from labctl.station.devices.wiring import MeterPort, Wiring
from labctl.station.settings.register_map import RegisterMap
from labctl.station.settings.station_file import RammerSettings
from labctl_drivers import DeviceError


def read_count(meters: MeterPort, layout: RegisterMap, unit: int) -> int:
    value, counter = meters.read(layout.counter.located(unit)), layout.counter
    if not value.is_integer() or (counter.wraps_at and not 0 <= value < counter.wraps_at):
        raise DeviceError(f"the counter reads {value:g}. Check its address, type and order in the map.")
    return int(value) % counter.modulus


def read_drop_mm(meters: MeterPort, layout: RegisterMap, unit: int) -> float | None:
    return layout.drop.height_mm(meters.read(layout.drop.located(unit))) if layout.drop else None


class WatchLink(MachineLink):
    emergency = "labctl cannot stop this machine. PRESS ITS OWN STOP BUTTON."

    def __init__(
        self, settings: RammerSettings, layout: RegisterMap, wiring: Wiring, changed: Callable[[], None]
    ) -> None:
        super().__init__(settings, wiring, changed)
        self._layout, self._meters = layout, wiring.meters(settings)
        self._order: Order | None = None
        self._count: int | None = None
        self._drops_mm: deque[float | None] = deque(maxlen=MOST_UNSEEN_BLOWS)
        self._struck_at = -math.inf
        self._quiet_by = math.inf  # a machine that was started before then has shown it by a blow
        self._sensor_failed = self._stop_wanted = False

    def follow(self, order: Order | None, drop_mm: float = 0, mould_mm: float = 0) -> None:
        if self._order and order is None and self._count != self._order.target:
            self.hold()
            self._quiet_by = math.inf
        self._order = order
        self.wake.set()

    def hold(self) -> None:
        self._stop_wanted = self._is_running()

    def wait_until_stopped(self) -> bool:
        return not self.stop_unconfirmed

    @property
    def stop_unconfirmed(self) -> bool:
        return self._stop_wanted and self._is_running()

    @property
    def may_yet_move(self) -> bool:
        return self._read_at < self._quiet_by

    def _is_running(self) -> bool:
        return self._wiring.now() - self._struck_at < self._settings.quiet_s

    def _turn(self) -> float:
        began, order = self._wiring.now(), self._order
        if self._counted() and self._layout.drop:
            self._wiring.sleep(self._layout.drop.after_s)
            drop_mm = self._measure()
            if not self._counted():  # or the height might be the next blow's
                self._drops_mm[-1] = drop_mm
        assert self._count is not None
        self._quiet_by = min(self._quiet_by, self._wiring.now() + self._settings.quiet_s)
        running = self._is_running()
        self._stop_wanted &= running
        machine = Machine(
            count=self._count,
            running=running,
            drops_mm=tuple(self._drops_mm),
            fault="drop-sensor" if self._sensor_failed else None,
            wraps_at=self._layout.counter.modulus,
            order=order.id if order else None,
        )
        self._publish(machine, began)
        return self._settings.poll_s

    def _counted(self) -> bool:
        """Whether blows have fallen since the last look. They go in the log unmeasured."""
        before, self._count = self._count, read_count(self._meters, self._layout, self._settings.unit)
        new = 0 if before is None else (self._count - before) % self._layout.counter.modulus
        if new > MOST_UNSEEN_BLOWS:  # it was reset
            new = min(self._count, MOST_UNSEEN_BLOWS)
        if new:
            self._drops_mm.extend([None] * new)
            self._struck_at = self._wiring.now()
        return bool(new)

    def _measure(self) -> float | None:
        """A dead sensor must not stop the counting."""
        try:
            drop_mm = read_drop_mm(self._meters, self._layout, self._settings.unit)
        except DeviceError:
            drop_mm = None
        self._sensor_failed = drop_mm is None
        return drop_mm

    def _release(self) -> None:
        self._meters.close()
