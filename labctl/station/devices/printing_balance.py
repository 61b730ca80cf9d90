"""Listens to a balance that sends only on PRINT. Its silence is no fault."""

from collections.abc import Callable

from labctl.station.devices.port_thread import Link
from labctl.station.devices.wiring import Wiring
from labctl.station.settings.station_file import BalanceSettings
from labctl_drivers import NoReply, Reading

_LISTEN_S = 0.1

Printed = Reading | NoReply  # or why what came cannot be read


class PrintLink(Link):
    def __init__(
        self,
        name: str,
        settings: BalanceSettings,
        wiring: Wiring,
        report: Callable[[Printed], None],
        changed: Callable[[], None],
    ) -> None:
        super().__init__(f"{name} ({settings.port})", wiring, changed)
        self.settings = settings
        self._balance = wiring.printing_balance(settings)
        self._report = report

    def _turn(self) -> float:
        try:
            if reading := self._balance.printed(_LISTEN_S):
                self._report(reading)
        except NoReply as error:
            self._report(error)
        return 0

    def _is_urgent(self) -> bool:
        """A frame that waited in the port would seem newer than it is."""
        return True

    def _failed(self, error: Exception) -> None:
        """Nothing is kept between frames."""

    def _release(self) -> None:
        self._balance.close()
