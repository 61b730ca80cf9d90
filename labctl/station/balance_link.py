"""Reads one balance for as long as the station is open."""

import time
from collections.abc import Callable

from labctl.station.link import Link
from labctl.station.settings import BalanceSettings
from labctl_drivers import Reading


class BalanceLink(Link):
    def __init__(
        self, name: str, settings: BalanceSettings, poll_s: float, report: Callable[[Reading | None], None]
    ) -> None:
        """`report` gets every reading in order, and None for a gap in them."""
        super().__init__(f"{name} ({settings.port})", lambda: None)
        self.instrument: str | None = None
        self._balance = settings.driver()
        self._poll_s = poll_s
        self._report = report
        self._identified = False

    def _turn(self) -> float:
        began = time.monotonic()
        reading = self._balance.read()
        if self._identified:
            self._report(reading)
        else:
            self.instrument = self._balance.identify()
            self._identified = True
        return max(self._poll_s, self._balance.min_poll_s) - (time.monotonic() - began)

    def _failed(self) -> None:
        self._identified = False
        self._report(None)

    def _release(self) -> None:
        self._balance.close()
