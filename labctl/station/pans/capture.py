"""Hands-free capture: decides from a balance's readings alone when its pan holds a new, steady load."""

from decimal import Decimal
from typing import Literal, NamedTuple

from labctl.procedure.weighing.doubts import NotZero
from labctl.procedure.weighing.pan_view import PanState
from labctl.station.pans.hold import Hold, Later
from labctl_drivers import Reading, Status, Steadiness

Taker = Literal["test", "job"]

ADVICE: dict[PanState, str] = {
    "no_signal": "No signal from the balance.",
    "overload": "Too heavy for this balance. Take it off.",
    "off_zero": "The empty pan is not at zero. Brush it clean, or zero the balance.",
    "clear": "Take everything off the pan first. If it is empty, zero the balance.",
    "place": "Ready for the load.",
    "settling": "Settling ...",
    "manual": "Type what the display shows, in grams.",
    "print": "Take your hand away. When it is steady, press PRINT on the balance.",
}


class Seen(NamedTuple):
    load: Reading | None = None
    afterwards: Later | NotZero | None = None  # what has become of the last load taken


class Pan:
    """A load counts only if the pan read zero just before it. So no load is taken twice, and none on top of
    crumbs or a forgotten tare."""

    def __init__(self, resolution_g: Decimal, capacity_g: Decimal | None, settle_s: float) -> None:
        self._resolution_g = resolution_g
        self._capacity_g, self._settle_s = capacity_g, settle_s
        self._settled = Steadiness(settle_s, resolution_g)
        self._at_rest = Steadiness(0, resolution_g)
        self._armed = False
        self._hold: Hold | None = None
        self._least_g = 10 * resolution_g
        self.state: PanState = "no_signal"
        self.reading: Reading | None = None
        self.steady = False
        self.taken_by: Taker = "test"  # of the last load

    def expect(self, least_g: Decimal) -> None:
        """Begin a weighing. Whatever is on the pan already was not put there for it."""
        self._least_g = max(least_g, 3 * self._resolution_g)
        if self.state != "place":
            self._disarm("clear" if self.state == "settling" else self.state)

    def regrade(self, resolution_g: Decimal) -> None:
        """For a balance whose division shows only as it is used."""
        if resolution_g != self._resolution_g:
            self._resolution_g = resolution_g
            self._settled = Steadiness(self._settle_s, resolution_g)
            self._at_rest = Steadiness(0, resolution_g)

    def lose(self) -> None:
        """Anything may happen to the pan while we cannot see it."""
        self._disarm("no_signal")
        self._at_rest.reset()
        self.reading, self.steady = None, False
        if self._hold:
            self._hold.lose()

    def miss(self) -> None:
        """A reply was lost. The zero still holds, but steadiness must be shown afresh."""
        self._settled.reset()
        self._at_rest.reset()
        if self._hold:
            self._hold.miss()

    def take(self, load: Reading, by: Taker = "test") -> None:
        self.taken_by = by
        self._disarm("clear")
        self._hold = Hold(load, self._least_g, self._resolution_g, self._settle_s)

    @property
    def is_holding(self) -> bool:
        """The last load taken has not been seen to come off."""
        return self._hold is not None

    def let_go(self) -> None:
        self._hold = None

    def feed(self, reading: Reading) -> Seen:
        afterwards = self._hold.feed(reading) if self._hold else None
        if self._hold and self._hold.is_over:
            self._hold = None
        return Seen(self._new_load(reading), afterwards)

    def _new_load(self, reading: Reading) -> Reading | None:
        self.reading = reading
        settled, at_rest = self._settled.feed(reading), self._at_rest.feed(reading)
        self.steady = at_rest is not None
        if reading.status == Status.OVERLOAD or (at_rest and self._too_heavy(at_rest)):
            self._disarm("overload")
        elif reading.status == Status.UNDERLOAD:
            self._disarm("off_zero")
        elif at_rest and at_rest.grams is not None and at_rest.grams < self._least_g:
            self._empty(at_rest.grams)
        elif self._armed:
            if reading.grams is not None or reading.status == Status.UNSTABLE:
                near_zero = reading.grams is not None and abs(reading.grams) < self._least_g
                self.state = "place" if near_zero else "settling"
            if settled and settled.grams is not None and settled.grams >= self._least_g:
                return settled
        elif at_rest or (self.state == "no_signal" and reading.grams is not None):
            self.state = "clear"
        return None

    def _empty(self, grams: Decimal) -> None:
        if abs(grams) <= self._resolution_g:
            self._armed, self.state = True, "place"
        else:
            self._disarm("off_zero")

    def _too_heavy(self, reading: Reading) -> bool:
        return self._capacity_g is not None and reading.grams is not None and reading.grams > self._capacity_g

    def _disarm(self, state: PanState) -> None:
        self._armed, self.state = False, state
        self._settled.reset()
