"""Hands-free capture: decides from a balance's readings alone when its pan holds a new, steady load."""

from decimal import Decimal
from typing import Literal, NamedTuple

from labctl_drivers import Reading, Status, Steadiness

PanState = Literal["no_signal", "overload", "off_zero", "clear", "place", "settling"]

ADVICE: dict[PanState, str] = {
    "no_signal": "No signal from the balance.",
    "overload": "Too heavy for this balance. Take it off.",
    "off_zero": "The empty pan is not at zero. Brush it clean, or zero the balance.",
    "clear": "Take everything off the pan first. If it is empty, zero the balance.",
    "place": "Ready for the load.",
    "settling": "Settling ...",
}


class Seen(NamedTuple):
    load: Reading | None = None
    tare_g: Decimal | None = None  # the pan came back to this, below zero, from the last load taken


class Pan:
    """A load counts only if the pan read zero just before it. So no load is taken twice, and none on top of
    crumbs or a forgotten tare."""

    def __init__(self, resolution_g: Decimal, capacity_g: Decimal | None, settle_s: float) -> None:
        self._resolution_g = resolution_g
        self._capacity_g = capacity_g
        self._settled = Steadiness(settle_s, resolution_g)
        self._at_rest = Steadiness(0, resolution_g)
        self._armed = False
        self._just_taken = False
        self._least_g = 10 * resolution_g
        self.state: PanState = "no_signal"
        self.reading: Reading | None = None
        self.steady = False

    def expect(self, least_g: Decimal) -> None:
        """Begin a weighing. Whatever is on the pan already was not put there for it."""
        self._least_g = max(least_g, 3 * self._resolution_g)
        if self.state != "place":
            self._disarm("clear" if self.state == "settling" else self.state)

    def lose(self) -> None:
        """Anything may happen to the pan while we cannot see it."""
        self._disarm("no_signal")
        self._at_rest.reset()
        self.reading, self.steady = None, False

    def miss(self) -> None:
        """A reply was lost. The zero still holds, but steadiness must be shown afresh."""
        self._settled.reset()
        self._at_rest.reset()

    def take(self) -> None:
        self._disarm("clear")
        self._just_taken = True

    def feed(self, reading: Reading) -> Seen:
        self.reading = reading
        settled, at_rest = self._settled.feed(reading), self._at_rest.feed(reading)
        self.steady = at_rest is not None
        if reading.status == Status.OVERLOAD or (at_rest and self._too_heavy(at_rest)):
            self._disarm("overload")
        elif reading.status == Status.UNDERLOAD:
            self._disarm("off_zero")
        elif at_rest and at_rest.grams is not None and at_rest.grams < self._least_g:
            return self._empty(at_rest.grams)
        elif self._armed:
            if reading.grams is not None or reading.status == Status.UNSTABLE:
                near_zero = reading.grams is not None and abs(reading.grams) < self._least_g
                self.state = "place" if near_zero else "settling"
            if settled and settled.grams is not None and settled.grams >= self._least_g:
                return Seen(load=settled)
        elif at_rest or (self.state == "no_signal" and reading.grams is not None):
            self.state = "clear"
        return Seen()

    def _empty(self, grams: Decimal) -> Seen:
        just_taken, self._just_taken = self._just_taken, False
        if abs(grams) <= self._resolution_g:
            self._armed, self.state = True, "place"
            return Seen()
        self._disarm("off_zero")
        return Seen(tare_g=grams if just_taken and grams < -2 * self._resolution_g else None)

    def _too_heavy(self, reading: Reading) -> bool:
        return self._capacity_g is not None and reading.grams is not None and reading.grams > self._capacity_g

    def _disarm(self, state: PanState) -> None:
        self._armed, self.state = False, state
        self._settled.reset()
