"""All that a station takes from the world: its devices, and the passing of time."""

import threading
import time
from collections.abc import Callable
from typing import Protocol

from labctl.station.settings.station_file import BalanceSettings, RammerSettings
from labctl_drivers import RammerStatus, Reading, Register


class BalancePort(Protocol):
    @property
    def can_zero(self) -> bool: ...
    @property
    def min_poll_s(self) -> float: ...
    def read(self) -> Reading: ...
    def identify(self) -> str | None: ...
    def zero(self) -> None: ...
    def close(self) -> None: ...


class PrintingPort(Protocol):
    def printed(self, wait_s: float) -> Reading | None: ...
    def close(self) -> None: ...


class RammerPort(Protocol):
    def status(self) -> RammerStatus: ...
    def run(self, target: int, drop_mm: float, mould_mm: float, watchdog_s: float) -> None: ...
    def stop(self) -> None: ...
    def clear_fault(self) -> None: ...
    def close(self) -> None: ...


class MeterPort(Protocol):
    def read(self, register: Register) -> float: ...
    def close(self) -> None: ...


class Wiring:
    """The real drivers and the real clock. A simulation replaces both."""

    def balance(self, settings: BalanceSettings) -> BalancePort:
        return settings.driver()

    def printing_balance(self, settings: BalanceSettings) -> PrintingPort:
        return settings.driver()

    def rammer(self, settings: RammerSettings) -> RammerPort:
        return settings.driver()

    def meters(self, settings: RammerSettings) -> MeterPort:
        return settings.meters()

    def now(self) -> float:
        """The timer of `Reading.at`."""
        return time.perf_counter()

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)

    def wait_for(self, news: threading.Condition, ready: Callable[[], bool], seconds: float) -> bool:
        """The caller holds `news`, and the rammer's link goes on meanwhile."""
        return news.wait_for(ready, seconds)
