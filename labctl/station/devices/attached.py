"""A station's devices, as its loop sees them."""

from collections.abc import Callable, Collection
from contextlib import ExitStack
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache, partial
from itertools import permutations
from typing import Literal, cast

from labctl.errors import ConflictError, DeviceTrouble, InputError
from labctl.procedure.weighing.pan_view import PanState, PanView
from labctl.station.devices.balance import BalanceLink
from labctl.station.devices.driven_rammer import RammerLink
from labctl.station.devices.port_thread import Link
from labctl.station.devices.printing_balance import Printed, PrintLink
from labctl.station.devices.rammer import MachineLink
from labctl.station.devices.recognition import Recognition
from labctl.station.devices.watched_rammer import WatchLink
from labctl.station.devices.wiring import Wiring
from labctl.station.pans.capture import Pan
from labctl.station.port_claims import port_claimed
from labctl.station.settings.station_file import ROLE_NAMES, BalanceSettings, RammerSettings, Settings
from labctl_drivers import Reading

LEAST_LOAD_G = {"mould": Decimal(200), "tins": Decimal(2)}  # anything lighter is crumbs


@dataclass(frozen=True)
class RammerView:
    state: Literal["no_signal", "running", "idle"]
    interlock: str | None
    fault: str | None
    trouble: str | None


DeviceViews = dict[str, PanView | RammerView]  # by role

# Most readings change nothing. Finding a view again is cheaper than making another and comparing the two.
_pan_view = cast(type[PanView], lru_cache(PanView))
_rammer_view = cast(type[RammerView], lru_cache(RammerView))


@dataclass
class Scale:
    """One physical balance, which may serve in both roles."""

    role: str
    settings: BalanceSettings
    link: BalanceLink
    pan: Pan

    def view(self) -> PanView:
        grams = self.pan.reading.grams if self.pan.reading else None
        return _pan_view(
            state=self.pan.state,
            grams=None if grams is None else float(grams),
            text=None if grams is None else f"{grams:f} g",
            steady=self.pan.steady,
            holding=self.pan.is_holding,
            can_zero=self.link.can_zero,
            trouble=self.link.trouble,
        )


def _rammer_link(settings: RammerSettings, wiring: Wiring, changed: Callable[[], None]) -> MachineLink:
    layout = settings.registers
    return WatchLink(settings, layout, wiring, changed) if layout else RammerLink(settings, wiring, changed)


class Devices:
    def __init__(
        self,
        settings: Settings,
        wiring: Wiring,
        report: Callable[[str, Reading | None], None],
        printed: Callable[[str, Printed], None],
        changed: Callable[[], None],
    ) -> None:
        self._settings, self._roles = settings, tuple(settings.by_role)
        self.scales: dict[str, Scale] = {}  # those whose pans can be watched
        self.printing: dict[str, PrintLink] = {}
        for role, balance in settings.by_role.items():
            if balance.on_print:
                same = next((each for each in self.printing.values() if each.settings == balance), None)
                report_frame = partial(printed, role)
                self.printing[role] = same or PrintLink(
                    ROLE_NAMES[role], balance, wiring, report_frame, changed
                )
            if balance.is_manual or balance.on_print:
                continue
            scale = next((each for each in self.scales.values() if each.settings == balance), None)
            if scale is None:
                name, poll_s = ROLE_NAMES[role], settings.capture.poll_s
                link = BalanceLink(name, balance, wiring, poll_s, Recognition(balance), partial(report, role))
                pan = Pan(balance.resolution_g, balance.capacity_g, settings.capture.settle_s)
                scale = Scale(role, balance, link, pan)
            self.scales[role] = scale
        for one, other in permutations({scale.link.recognition for scale in self.scales.values()}, 2):
            one.other = other
        self.rammer = _rammer_link(settings.machine, wiring, changed) if settings.machine else None
        self._by_role: dict[str, Link] = {role: scale.link for role, scale in self.scales.items()}
        self._by_role |= self.printing
        if self.rammer:
            self._by_role["rammer"] = self.rammer

    @property
    def links(self) -> list[Link]:
        return list(dict.fromkeys(self._by_role.values()))

    def open(self, cleanup: ExitStack) -> None:
        for port in sorted(self._settings.ports):
            cleanup.enter_context(port_claimed(port))
        for link in self.links:
            link.start()
            cleanup.callback(link.join)
        for link in self.links:  # all are told to close before any is waited for
            cleanup.callback(link.close)

    def require(self, roles: Collection[str]) -> None:
        """Name every missing device at once."""
        links = list(dict.fromkeys(link for role, link in self._by_role.items() if role in roles))
        for link in links:
            link.tried.wait()
        if troubles := [link.trouble for link in links if link.trouble]:
            raise DeviceTrouble("\n".join(troubles))

    def set_idle(self, idle: bool) -> None:
        """A pan is watched closely until its last load is off, though the test has left."""
        for scale in self.scales.values():
            scale.link.set_idle(idle and not scale.pan.is_holding)
        if self.rammer:
            self.rammer.set_idle(idle)

    def zero(self, role: str) -> None:
        if role not in self._roles:
            raise InputError(f"Say which balance to zero: {' or '.join(self._roles)}.")
        if role not in self.scales:
            raise ConflictError("This balance cannot be zeroed from here. Use its own key.")
        scale = self.scales[role]
        reading = scale.pan.reading
        # Some makes have only a tare key, which would hide the load.
        if reading and reading.grams is not None and reading.grams >= LEAST_LOAD_G[role]:
            raise ConflictError(
                f"There is {reading.grams:f} g on the pan. Take it off, or zero on the balance itself."
            )
        scale.link.zero()

    def _pan(self, role: str) -> PanView:
        if role in self.scales:
            return self.scales[role].view()
        trouble = self.printing[role].trouble if role in self.printing else None
        state: PanState = "no_signal" if trouble else "print" if role in self.printing else "manual"
        return _pan_view(state, None, None, steady=False, holding=False, can_zero=False, trouble=trouble)

    def view(self) -> DeviceViews:
        devices: DeviceViews = {role: self._pan(role) for role in self._roles}
        if self.rammer:
            machine = self.rammer.machine
            devices["rammer"] = _rammer_view(
                state="no_signal" if machine is None else "running" if machine.running else "idle",
                interlock=machine.interlock if machine else None,
                fault=machine.fault if machine else None,
                trouble=self.rammer.trouble,
            )
        return devices
