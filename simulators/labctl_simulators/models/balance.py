"""A balance that swings, settles, rounds and overloads."""

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from .chance import Chance

_ERROR_DIVISIONS = 0.3
_JITTER_DIVISIONS = 2.0
_ZERO_RANGE = 0.02  # of capacity
_PAN = Decimal("0.05")  # of capacity


class Status(Enum):
    STEADY = auto()
    MOVING = auto()
    OVERLOAD = auto()
    UNDERLOAD = auto()


@dataclass(frozen=True)
class Reading:
    status: Status
    grams: Decimal


class Balance:
    """With `settle_s` 0 a swing lasts two or three readings instead, so that a client still meets one."""

    def __init__(
        self,
        *,
        capacity_g: Decimal,
        resolution_g: Decimal,
        serial: str,
        settle_s: float,
        clock: Callable[[], float],
        chance: Chance,
    ) -> None:
        self.capacity_g, self.resolution_g, self.serial = capacity_g, resolution_g, serial
        self._settle_s, self._clock, self._chance = settle_s, clock, chance
        self._lock = threading.RLock()
        self._load_g = self._sensed_g = self._zero_g = self._tare_g = Decimal(0)
        self.crumbs_g = Decimal(0)  # stuck to the pan, whatever is put on or taken off
        self.flickers = False  # under a load, by one division, though it is flagged as steady
        self._step_g = 0.0
        self._pan_is_on = True
        self._changed_s = -math.inf
        self._swing_readings = self._readings = self.times_read = 0

    @property
    def load_g(self) -> float:
        return float(self._load_g)

    @property
    def tare_g(self) -> Decimal:
        return self._rounded(self._tare_g)

    @property
    def offset_g(self) -> Decimal:
        """What zeroing and taring take from every reading."""
        return self._zero_g + self._tare_g

    def place(self, grams: float | Decimal) -> None:
        """Make this the pan's whole load. A `Decimal` reads exactly; a float has a weighing's small error."""
        load_g = Decimal(str(grams))
        if not load_g.is_finite() or load_g < 0:
            raise ValueError(f"A load of {grams} g cannot be put on a pan. Give a mass of 0 g or more.")
        draw = self._chance.of(f"{load_g:.3f}")
        sensed_g = load_g
        if load_g and not isinstance(grams, Decimal):
            sensed_g += Decimal(draw.error(_ERROR_DIVISIONS)) * self.resolution_g
        with self._lock:
            if (load_g, sensed_g) == (self._load_g, self._sensed_g):
                return
            self._step_g = float(sensed_g - self._sensed_g)
            self._load_g, self._sensed_g = load_g, sensed_g
            self._changed_s = self._clock()
            self._swing_readings, self._readings = round(draw.of("swing").between(2, 3)), 0

    def clear(self) -> None:
        self.place(0)

    def lift_pan(self) -> None:
        """Take the pan off, which puts the balance below its range."""
        self._pan_is_on = False

    def replace_pan(self) -> None:
        self._pan_is_on = True

    def read(self) -> Reading:
        with self._lock:
            self._readings += 1
            self.times_read += 1
            if not self._pan_is_on:
                return Reading(Status.UNDERLOAD, -self._rounded(self.capacity_g * _PAN))
            if self._load_g > self.capacity_g:
                return Reading(Status.OVERLOAD, self._rounded(self.capacity_g))
            net_g = self._sensed_g + self.crumbs_g - self._zero_g - self._tare_g
            progress = self._progress()
            if progress >= 1:
                flicker_g = self.resolution_g * (self._readings % 2 if self.flickers and self._load_g else 0)
                return Reading(Status.STEADY, self._rounded(net_g) + flicker_g)
            swing_g = -self._step_g * math.exp(-7 * progress) * math.cos(5 * math.pi * progress)
            jitter = self._chance.of("jitter", progress).error(_JITTER_DIVISIONS)
            shown_g = net_g + Decimal(swing_g) + Decimal(jitter) * self.resolution_g
            return Reading(Status.MOVING, self._rounded(shown_g))

    def steady_g(self) -> Decimal | None:
        """What someone who watches the display can read, once it has stopped moving."""
        reading = self.read()
        return reading.grams if reading.status is Status.STEADY else None

    def zero(self) -> bool:
        """Call the present load zero and forget the tare. Refused, with False, under a real load."""
        with self._lock:
            if self._load_g > float(self.capacity_g) * _ZERO_RANGE:
                return False
            self._zero_g, self._tare_g = self._sensed_g + self.crumbs_g, Decimal(0)
            return True

    def tare(self, grams: Decimal | None = None) -> None:
        """Subtract `grams`, or else the present load, from later readings."""
        with self._lock:
            self._tare_g = self._sensed_g + self.crumbs_g - self._zero_g if grams is None else grams

    def _progress(self) -> float:
        if self._settle_s:
            return (self._clock() - self._changed_s) / self._settle_s
        return self._readings / (self._swing_readings + 1)

    def _rounded(self, grams: Decimal) -> Decimal:
        return round(grams / self.resolution_g) * self.resolution_g
