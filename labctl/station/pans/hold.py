"""A weighing lasts until the pan is empty again. This watches the rest of it."""

from decimal import Decimal
from typing import NamedTuple

from labctl.procedure.weighing.doubts import NotZero
from labctl_drivers import Reading, Status, Steadiness

# These limits are labctl's own.
_FINEST_STEP = Decimal("0.005")  # of the least load: 0.01 g for tins and 1 g for moulds, on any balance
_MOST_CREEP = Decimal("0.001")  # of the load
_UNDERLOADS_TO_BE_SURE = 3
_MOST_BLIND_S = 10  # after longer out of sight, what is on the pan says nothing of the last load


class Later(NamedTuple):
    """The load has become steady at another weight."""

    load: Reading
    same_load: bool  # False if it may have been lifted meanwhile
    crept: bool


def slack_of(least_g: Decimal, resolution_g: Decimal) -> Decimal:
    """The most that a load may change and still be the same."""
    return max(2 * resolution_g, least_g * _FINEST_STEP)


class Hold:
    def __init__(self, load: Reading, least_g: Decimal, resolution_g: Decimal, settle_s: float) -> None:
        assert load.grams is not None
        self.is_over = False
        self._least_g = least_g
        self._slack_g = slack_of(least_g, resolution_g)
        self._reported_g = self._steady_g = load.grams
        self._settled = Steadiness(settle_s, resolution_g)
        self._at_rest = Steadiness(0, resolution_g)
        self._seen_at = load.at
        self._underloads = 0
        self._lifted = self._blind = False

    def lose(self) -> None:
        self._lifted = self._blind = True
        self.miss()

    def miss(self) -> None:
        self._settled.reset()
        self._at_rest.reset()

    def feed(self, reading: Reading) -> Later | NotZero | None:
        if reading.status != Status.BUSY:
            if self._blind and reading.at - self._seen_at > _MOST_BLIND_S:
                self.is_over = True
                return None
            self._blind, self._seen_at = False, reading.at
            self._underloads = self._underloads + 1 if reading.status == Status.UNDERLOAD else 0
        settled, at_rest = self._settled.feed(reading), self._at_rest.feed(reading)
        if self._underloads >= _UNDERLOADS_TO_BE_SURE:
            self.is_over = True
            return NotZero(None)
        if reading.grams is not None and reading.grams < self._least_g:
            self._lifted = True
        if at_rest and at_rest.grams is not None and at_rest.grams < self._least_g:
            is_zero = abs(at_rest.grams) <= self._slack_g
            # With no flag to say that it is steady, a slow display may only be on its way down.
            self.is_over = is_zero or at_rest.status == Status.STABLE or settled is not None
            return NotZero(at_rest.grams) if self.is_over and not is_zero else None
        return self._later(settled) if settled else None

    def _later(self, load: Reading) -> Later | None:
        assert load.grams is not None
        stepped = abs(load.grams - self._steady_g) > self._slack_g
        crept = abs(load.grams - self._reported_g) > max(self._slack_g, self._reported_g * _MOST_CREEP)
        self._steady_g = load.grams
        if not stepped and not crept:
            self._lifted = False
            return None
        self._reported_g = load.grams
        return Later(load, same_load=not self._lifted, crept=not stepped)
