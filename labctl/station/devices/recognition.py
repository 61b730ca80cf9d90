"""Notices when the balance on a port is not the one that the station file describes."""

from decimal import Decimal

from labctl.station.settings.station_file import BalanceSettings
from labctl_drivers import DeviceError, Reading

_SWAPPED = "Are the balances' cables swapped?"
_READINGS_TO_BE_SURE = 3
_MARGIN = Decimal("1.5")  # a last digit in pounds is no round number of grams
_COARSE_RANGE = 10  # some balances drop a digit under a heavy load


class Recognition:
    def __init__(self, settings: BalanceSettings) -> None:
        self.other: Recognition | None = None  # the station's other balance
        self.instrument: str | None = None
        self._settings = settings
        self._usual = settings.serial  # or else the first that was seen here
        self._coarse_readings = 0

    def identified(self, instrument: str | None) -> None:
        """A lost reply says nothing, so it changes nothing."""
        self.instrument = instrument or self.instrument

    def accepts(self, reading: Reading) -> bool:
        """False for a reading that may only be damaged. Raises `DeviceError` once the balance is wrong."""
        self._check_identity()
        if reading.grams is None or reading.step_g is None:
            return True
        wanted_g = self._settings.resolution_g
        is_empty = abs(reading.grams) <= 10 * wanted_g
        coarse = reading.step_g > wanted_g * _MARGIN * (1 if is_empty else _COARSE_RANGE)
        self._coarse_readings = self._coarse_readings + 1 if coarse else 0
        fine = reading.step_g * _MARGIN < wanted_g
        swapped_readings = self.other._coarse_readings if fine and self.other else 0
        if max(self._coarse_readings, swapped_readings) >= _READINGS_TO_BE_SURE:
            raise DeviceError(
                f"it reads to {reading.step_g.normalize():f} g, but the station file says {wanted_g} g. "
                f"{_SWAPPED} If not, correct resolution_g."
            )
        if not coarse and not swapped_readings:
            self._usual = self._usual or self.instrument
        return not coarse

    def _check_identity(self) -> None:
        """A spare balance may stand in, unless the station file names one. The other role's may not."""
        if self.instrument is None or self._usual in (None, self.instrument):
            return
        if self._settings.serial or (self.other and self.other._usual == self.instrument):
            raise DeviceError(f"this is balance {self.instrument}, not {self._usual}. {_SWAPPED}")
