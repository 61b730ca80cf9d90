"""When a series of readings has become a weight. No I/O and no clock."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from math import gcd

from labctl_drivers.balances.reading import Reading, Status

_STEADY = (Status.STABLE, Status.UNKNOWN_STABILITY)
_AGREEING_READINGS = 3
FLICKER_DIGITS = 2  # a steady display may still move one digit either way
_COARSE_DIVISIONS = (5, 10)  # in last digits; two is within the flicker


@dataclass
class _Run:
    """Holds a count for each value, not each reading, so the tolerance bounds its size."""

    since: float
    low_g: Decimal
    high_g: Decimal
    commonest: Reading
    commonest_count: int = 0
    counts: Counter[Decimal] = field(default_factory=Counter)


class Steadiness:
    """Follows the unbroken run of steady readings whose spread is within `tolerance_g`."""

    def __init__(self, settle_s: float, tolerance_g: Decimal) -> None:
        self._settle_s = settle_s
        self._tolerance_g = tolerance_g
        self._run: _Run | None = None

    def reset(self) -> None:
        self._run = None

    def feed(self, reading: Reading) -> Reading | None:
        """Once the run has lasted `settle_s`, the latest reading of its commonest value.

        That value must have been seen three times, so it cannot come from one damaged frame.
        """
        grams = reading.grams
        if grams is None or reading.status not in _STEADY:
            self.reset()
            return None
        run = self._run
        if run is None or max(run.high_g, grams) - min(run.low_g, grams) > self._tolerance_g:
            run = self._run = _Run(reading.at, grams, grams, reading)
        run.low_g, run.high_g = min(run.low_g, grams), max(run.high_g, grams)
        run.counts[grams] += 1
        if run.counts[grams] > run.commonest_count:
            run.commonest, run.commonest_count = reading, run.counts[grams]
        if run.commonest_count >= _AGREEING_READINGS and reading.at - run.since >= self._settle_s:
            return run.commonest
        return None


class Division:
    """A balance may count in fives or tens. That shows when it flickers, having sent no value between."""

    def __init__(self) -> None:
        self.last_digit_g: Decimal | None = None
        self.is_coarse = False
        self._common = 0  # the greatest divisor of all its values, in last digits
        self._values: list[int] = []  # the last few that were steady, without repeats
        self._flickers_by = 0

    def feed(self, reading: Reading) -> Decimal | None:
        """What one division is worth, as far as is known."""
        if reading.grams is None or not reading.step_g:
            return reading.step_g
        if reading.step_g != self.last_digit_g:
            self.last_digit_g, self._common, self._values, self._flickers_by = reading.step_g, 0, [], 0
        digits = round(reading.grams / reading.step_g)
        self._common = gcd(self._common, digits)
        if reading.status not in _STEADY:
            self._values = []
        elif self._values[-1:] != [digits]:
            values = self._values = [*self._values[-2:], digits]
            if len(values) == 3 and values[0] == digits and abs(values[1] - digits) == self._common:
                self._flickers_by = self._common
        self.is_coarse = self._flickers_by == self._common and self._common in _COARSE_DIVISIONS
        return reading.step_g * self._common if self.is_coarse else reading.step_g


class Settling:
    """`Steadiness` for a balance whose resolution is known only from its frames."""

    def __init__(self, settle_s: float) -> None:
        self._settle_s = settle_s
        self._division = Division()
        self._tolerance_g = Decimal(0)
        self._steadiness = Steadiness(settle_s, self._tolerance_g)

    def reset(self) -> None:
        self._steadiness.reset()

    def feed(self, reading: Reading) -> Reading | None:
        if reading.step_g:
            tolerance_g = max(FLICKER_DIGITS * reading.step_g, self._division.feed(reading) or Decimal(0))
            if tolerance_g != self._tolerance_g:
                self._tolerance_g, self._steadiness = tolerance_g, Steadiness(self._settle_s, tolerance_g)
        return self._steadiness.feed(reading)
