"""Virtual time, and all that goes wrong by itself: power cuts, late devices, pulled cables, lost replies."""

import logging
import math
import re
import threading
from collections import Counter, defaultdict, deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path
from random import Random

from labctl.errors import LabctlError, RecordsError
from labctl.procedure.results.view import Json
from labctl.procedure.state_machine.events import Stamp
from labctl.records.clock import Clock
from labctl.simulation.commands import Commands
from labctl.simulation.days.computer import FrailJobs, FrailStore, PowerCut, SteppedStation
from labctl.simulation.days.wires import BalanceWire, MeterWire, PrintWire, RammerWire
from labctl.station.devices.port_thread import Link
from labctl.station.devices.printing_balance import PrintLink
from labctl.station.devices.wiring import Wiring
from labctl.station.settings.station_file import BalanceSettings, RammerSettings, Settings
from labctl_drivers import DeviceError, NoReply, Reading
from labctl_simulators import Bench

_FIRST_MORNING = datetime(2026, 3, 16, 8, tzinfo=UTC)
_RECORD_ID = re.compile(r"[0-9]{6,8}-\w+")  # they differ from run to run
_TIMEOUT_S = 0.5
_WATCHED_PAN_S = 5  # after this long untouched, a pan is read seldom: it would only say the same
_STILL_PAN_POLL_S = 20


@dataclass(frozen=True)
class Hazards:
    cuts_per_commit: float = 0
    cuts_per_hour: float = 0  # of work at the bench
    failed_commits: float = 0
    cables_per_hour: float = 0
    lost_replies: float = 0
    late_devices: float = 0  # the chance for each, after a power cut
    has_flag: bool = True  # the balances say whether they are steady


class Time(Clock):
    def __init__(self) -> None:
        self.seconds, self.boots = 0.0, 0

    def __call__(self) -> float:
        return self.seconds

    def now(self, by: str | None = None) -> Stamp:
        seconds = round(self.seconds, 3)
        return Stamp(_FIRST_MORNING + timedelta(seconds=seconds), f"boot {self.boots}", seconds, by)


class World(Wiring, logging.Handler):
    """The station's wiring, and the technician's workplace. It also hears the station's own bugs."""

    def __init__(
        self, folder: Path, bench: Bench, time: Time, settings: Settings, hazards: Hazards, seed: int
    ) -> None:
        logging.Handler.__init__(self, logging.ERROR)
        self.story: list[str] = []
        self.bugs: list[str] = []
        self.mishaps: Counter[str] = Counter()
        self.station: SteppedStation | None = None
        self.commands: Commands  # of the station that was last switched on
        self.store = FrailStore(folder, self._around_commit)
        self._bench, self._time, self._settings, self._hazards = bench, time, settings, hazards
        self._random = Random(f"world/{seed}")
        self._due: dict[Link, float] = {}
        self._back_at = dict.fromkeys(("mould", "tins", "rammer"), 0.0)
        self._spells = Counter[str]()
        self._pans: dict[str, object] = {}
        self._printed: dict[str, deque[Reading]] = defaultdict(deque)
        self._still_at: dict[Link, float] = {}

    def emit(self, record: logging.LogRecord) -> None:
        self.bugs.append(self.format(record))

    # The station's side.

    def balance(self, settings: BalanceSettings) -> BalanceWire:
        role = self._role(settings)
        return BalanceWire(
            self._bench.balances[role], partial(self._exchange, role), self._time, self._hazards.has_flag
        )

    def printing_balance(self, settings: BalanceSettings) -> PrintWire:
        role = self._role(settings)
        return PrintWire(self._printed[role], partial(self._must_be_there, role))

    def rammer(self, settings: RammerSettings) -> RammerWire:
        return RammerWire(self._bench.rammer, partial(self._exchange, "rammer"))

    def meters(self, settings: RammerSettings) -> MeterWire:
        return MeterWire(self._bench.rammer, partial(self._exchange, "rammer"))

    def now(self) -> float:
        return self._time.seconds

    def sleep(self, seconds: float) -> None:
        self._time.seconds += seconds

    def wait_for(self, news: threading.Condition, ready: Callable[[], bool], seconds: float) -> bool:
        until = self.now() + seconds
        while not ready() and self.now() < until:
            self.sleep(0.05)
            if self.station and (link := self.station.devices.rammer):
                self._step(link)
        return ready()

    # The technician's side.

    def tell(self, what: str) -> None:
        at = self._time.now().at
        day = (at.date() - _FIRST_MORNING.date()).days + 1
        self.story.append(f"Day {day} {at:%H:%M:%S}  {_RECORD_ID.sub('…', what)}")

    def time(self) -> datetime:
        return self._time.now().at

    def step(self) -> Json:
        return self.commands.step() if self.station else {}

    def oven(self) -> list[Json]:
        return self.commands.oven()

    def press_print(self, balance: str) -> None:
        settings = self._settings.by_role[balance]
        if self.station and self.sight(balance) is not None:
            with suppress(NoReply):
                self._printed[self._role(settings)].append(self.balance(settings).read())
            self._touch(balance)
            self.wait(0.05)

    def sight(self, balance: str) -> int | None:
        is_shared = self._bench.balances["mould"] is self._bench.balances["tins"]
        role = "mould" if is_shared and balance == "tins" else balance
        return self._spells[role] if self.station and self._back_at[role] <= self.now() else None

    def do(self, command: str, *arguments: object, **options: object) -> bool:
        if self.station is None:
            return False
        try:
            getattr(self.commands, command)(*arguments, **options)
            self.station.catch_up()
        except PowerCut:
            self._go_dark()
        except LabctlError as refusal:
            self.tell(f"Refused: {refusal}")
        else:
            return True
        return False

    def wait(self, seconds: float) -> None:
        until, hours = self.now() + seconds, seconds / 3600
        if self._happens(self._hazards.cables_per_hour * hours):
            self._take_away(self._random.choice(list(self._back_at)), "has its cable pulled")
        for role, pan in self._bench.balances.items():
            if (now := (pan.load_g, pan.crumbs_g, pan.offset_g)) != self._pans.get(role):
                self._pans[role] = now
                self._touch(role)
        try:
            if self.station and self._happens(self._hazards.cuts_per_hour * hours):
                self._run(self.now() + self._random.uniform(0, seconds))
                self._cut("")
            self._run(until)
        except PowerCut:
            self._go_dark()
        self._time.seconds = max(until, self.now())

    def switch_on(self) -> None:
        self._time.boots += 1
        self.tell("The computer starts.")
        for role in self._back_at:
            self._spells[role] += 1
            if self._time.boots > 1 and self._happens(self._hazards.late_devices):
                self._take_away(role, "comes up late")
        self.station = SteppedStation(self._settings, self.store, self._time, self)
        self.station.jobs.equipment.register.book = FrailJobs(self.store, self._around_commit)
        self.commands = Commands(self.station, self._time)
        for frames in self._printed.values():
            frames.clear()
        self._due, self._still_at = dict.fromkeys(self.station.devices.links, self.now()), {}
        for role in self._bench.balances:
            self._touch(role)
        try:
            self.station.switch_on()
        except (PowerCut, RecordsError):
            self._go_dark()

    def switch_off(self) -> None:
        if self.station:
            self.station.lose_power()
        self.station = None

    def _run(self, until: float) -> None:
        while (station := self.station) and self._due:
            link = min(self._due, key=lambda link: -math.inf if link.wake.is_set() else self._due[link])
            due = self.now() if link.wake.is_set() else max(self._due[link], self.now())
            if due > until:
                return
            self._time.seconds = due
            self._step(link)
            station.catch_up()

    def _step(self, link: Link) -> None:
        link.wake.clear()
        rest_s = link.step() or 0.2 * isinstance(link, PrintLink)
        if link in self._still_at and link.silent_s:
            self._still_at[link] = self.now() + _WATCHED_PAN_S
        elif self.now() > self._still_at.get(link, math.inf):
            rest_s = _STILL_PAN_POLL_S
        self._due[link] = self.now() + max(rest_s, 0.01) + (_TIMEOUT_S if link.silent_s > 0.02 else 0)

    def _touch(self, role: str) -> None:
        devices = self.station and self.station.devices
        if devices and (
            link := devices.scales[role].link if role in devices.scales else devices.printing.get(role)
        ):
            self._due[link] = min(self._due[link], self.now())
            self._still_at[link] = self.now() + _WATCHED_PAN_S

    def _happens(self, chance: float) -> bool:
        return chance > 0 and self._random.random() < chance

    def _role(self, settings: BalanceSettings) -> str:
        return next(role for role, each in self._settings.by_role.items() if each == settings)

    def _must_be_there(self, role: str) -> bool:
        if self._back_at[role] > self.now():
            raise DeviceError("the port is not there.")
        return True

    def _exchange(self, role: str) -> bool:
        self._must_be_there(role)
        if not self._happens(self._hazards.lost_replies):
            return True
        self.mishaps["a request or its reply is lost"] += 1
        if role != "rammer":
            self._touch(role)  # a real station would ask again at once
        if self._happens(0.5):
            raise NoReply("it did not answer.")
        return False

    def _take_away(self, role: str, how: str) -> None:
        seconds = self._random.choice((1, 5, 20, 90)) * self._random.uniform(0.5, 1)
        self._back_at[role], self._spells[role] = self.now() + seconds, self._spells[role] + 1
        self.mishaps[f"a device {how}"] += 1
        if role != "rammer":
            self._touch(role)
        self.tell(f"The {role} device {how}, for {seconds:.0f} s.")

    def _around_commit(self, when: str) -> None:
        if self._happens(self._hazards.cuts_per_commit):
            self._cut(when)
        if self._happens(self._hazards.failed_commits):
            self.mishaps["the records fail"] += 1
            self.tell(f"The records fail {when}.")
            raise RecordsError("The disk did not answer.")

    def _cut(self, when: str) -> None:
        self.mishaps["the power fails"] += 1
        self.tell(f"The power fails {when}".strip() + ".")
        raise PowerCut

    def _go_dark(self) -> None:
        self.switch_off()
        if self._happens(0.5):
            self.tell("The rammer loses its power too.")
            self._bench.rammer.power_cycle(keep_log=self._happens(0.5))
