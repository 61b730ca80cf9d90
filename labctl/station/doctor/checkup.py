"""Checks a station's devices, all at once, with requests that only read."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial

from labctl.errors import DeviceTrouble
from labctl.station.devices.recognition import Recognition
from labctl.station.devices.watched_rammer import read_count, read_drop_mm
from labctl.station.port_claims import port_claimed
from labctl.station.settings.station_file import ROLE_NAMES, BalanceSettings, RammerSettings, Settings
from labctl_drivers import DeviceError, NoReply, Traffic

_WEIGH_S = 3
_PRINT_S = 6
_WEIGH_BLOCKS_S = 10  # at 1200 baud, each can take a second or two
_USUAL_DROP_MM = (100, 1000)


@dataclass
class Checkup:
    role: str
    port: str
    facts: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    exchanges: list[tuple[str, bytes]] = field(default_factory=list)
    traffic: Traffic | None = None  # a balance's, which can be saved and replayed

    def trace(self, direction: str, data: bytes) -> None:
        self.exchanges.append((direction, data))
        if self.traffic is not None:
            self.traffic(direction, data)

    @property
    def label(self) -> str:
        return f"{ROLE_NAMES[self.role]} ({self.port})"


def check_station(settings: Settings) -> list[Checkup]:
    checks: dict[str, tuple[str, Callable[[Checkup], None]]] = {}
    for role, balance in settings.by_role.items():
        if balance.port:
            checks.setdefault(balance.port, (role, partial(_balance, balance, settings)))
    if machine := settings.machine:
        checks[str(machine.port)] = ("rammer", partial(_watched if machine.registers else _rammer, machine))
    by_eye = [
        Checkup(role, "manual", ["read by eye, so there is nothing to check"])
        for role, balance in settings.by_role.items()
        if balance.is_manual
    ]
    with ThreadPoolExecutor(len(checks) or 1) as pool:
        return [*by_eye, *pool.map(lambda port: _check(port, *checks[port]), checks)]


def _check(port: str, role: str, check: Callable[[Checkup], None]) -> Checkup:
    found = Checkup(role, port)
    try:
        with port_claimed(port):
            check(found)
    except (DeviceError, DeviceTrouble) as error:
        found.problems.append(str(error))
    return found


def _balance(settings: BalanceSettings, station: Settings, found: Checkup) -> None:
    found.traffic = Traffic(
        settings.protocol, unit=settings.unit, pattern=settings.pattern, frame=settings.frame
    )
    recognition = Recognition(settings)
    with settings.driver(found.trace) as balance:
        try:
            reading = balance.weigh(
                0, _PRINT_S if settings.on_print else max(_WEIGH_S, 3 * settings.timeout_s)
            )
        except DeviceError as error:
            if settings.on_print and isinstance(error, NoReply) and "received" not in dict(found.exchanges):
                found.facts.append(
                    "its port opens, but it printed nothing. To check it, press PRINT as doctor starts"
                )
                return
            if not balance.prints_blocks:
                raise
            reading = balance.weigh(0, _WEIGH_BLOCKS_S)
        prints_blocks = balance.prints_blocks
        recognition.identified(balance.identify())
    assert reading.grams is not None
    found.facts.append(f"reads {reading.grams:f} g, {'as printed' if settings.on_print else 'steady'}")
    if prints_blocks:
        found.facts.append("prints a block, whose net line is read; one line would be quicker")
    if recognition.instrument:
        found.facts.append(f"serial: {recognition.instrument}")
    while not recognition.accepts(reading):  # a weighing is several readings that agreed
        pass
    if abs(reading.grams) > settings.resolution_g:
        found.facts.append("if the pan is empty, zero it")
    if settings == station.balances.tins and settings.resolution_g * 100 > 1:
        least_g = (2500 * settings.resolution_g).normalize()
        found.facts.append(f"too coarse for tins with under {least_g:f} g of soil; results will say so")


def _rammer(settings: RammerSettings, found: Checkup) -> None:
    with settings.driver(found.trace) as rammer:
        status = rammer.status()
        found.problems += rammer.departures()
    interlocks = {
        "guard closed" if status.guard_closed else "guard OPEN",
        "emergency stop released" if status.stop_released else "emergency stop PRESSED",
        "mould clamped" if status.mould_clamped else "mould NOT CLAMPED",
    }
    drop_mm = status.drop_mm(status.count)
    found.facts += [
        f"serial number {status.serial}; rammer of {status.mass_g or 'unknown'} g",
        f"{'RUNNING' if status.running else 'at rest'}; fault: {status.fault or 'none'}",
        "; ".join(sorted(interlocks)),
        _last_blow(status.count, drop_mm),
    ]


def _watched(settings: RammerSettings, found: Checkup) -> None:
    assert settings.registers is not None
    with settings.meters(found.trace) as meters:
        count = read_count(meters, settings.registers, settings.unit)
        drop_mm = read_drop_mm(meters, settings.registers, settings.unit)
    found.facts += [_last_blow(count, drop_mm), "compare both with the machine's own display"]
    if drop_mm and not _USUAL_DROP_MM[0] <= drop_mm <= _USUAL_DROP_MM[1]:
        found.problems.append(f"a drop of {drop_mm:g} mm is unlikely. Check its scale and order in the map.")


def _last_blow(count: int, drop_mm: float | None) -> str:
    return f"{count} blows on its counter; last drop {f'{drop_mm:g} mm' if drop_mm else 'not measured'}"
