"""The compaction curve: cubic pieces, whose peak is found exactly."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from labctl.errors import InputError

_SAME_DENSITY_G_CM3 = 1e-9
_NOISE_G_CM3 = 1e-13


class Point(NamedTuple):
    water_content_pct: float
    dry_density_g_cm3: float


@dataclass(frozen=True)
class Curve:
    """Between two knots, density is a + b t + c t² + d t³, with t the water above the drier knot."""

    knots_pct: tuple[float, ...]
    pieces: tuple[tuple[float, float, float, float], ...]

    def __call__(self, water_content_pct: float) -> float:
        """The dry density in g/cm³. The curve says nothing outside the tested range."""
        if not self.knots_pct[0] <= water_content_pct <= self.knots_pct[-1]:
            raise InputError(
                f"The curve runs from {self.knots_pct[0]:g} to {self.knots_pct[-1]:g} % water, "
                f"so it has no density at {water_content_pct:g} %."
            )
        index = min(bisect_right(self.knots_pct, water_content_pct), len(self.pieces)) - 1
        a, b, c, d = self.pieces[index]
        t = water_content_pct - self.knots_pct[index]
        return a + t * (b + t * (c + t * d))

    def points(self, count: int = 200) -> list[Point]:
        """Evenly spaced points from end to end, for drawing."""
        first, last = self.knots_pct[0], self.knots_pct[-1]
        waters = [first + (last - first) * i / (count - 1) for i in range(count - 1)]
        return [Point(water, self(water)) for water in (*waters, last)]

    def peak(self) -> Point | None:
        """The highest point (the driest of equals), or None if an end of the curve is as high."""
        at_knots = {water: piece[0] for water, piece in zip(self.knots_pct, self.pieces, strict=False)}
        turns = [(water, at_knots.get(water) or self(water)) for water in self._turns()]
        highest = max([density for _, density in turns])
        if highest - max(turns[0][1], turns[-1][1]) <= _SAME_DENSITY_G_CM3:
            return None
        return Point(*next(turn for turn in turns if highest - turn[1] <= _NOISE_G_CM3))

    def falls_to(self, density_g_cm3: float, from_pct: float) -> tuple[float | None, float | None]:
        """The first water contents, drier and wetter than `from_pct`, at which the curve falls to this."""
        waters = self._turns()
        return (
            self._first_fall(density_g_cm3, [from_pct, *(w for w in reversed(waters) if w < from_pct)]),
            self._first_fall(density_g_cm3, [from_pct, *(w for w in waters if w > from_pct)]),
        )

    def _first_fall(self, density_g_cm3: float, waters: list[float]) -> float | None:
        from scipy.optimize import brentq

        for above, below in pairwise(waters):
            if self(above) <= density_g_cm3:
                return above
            if self(below) <= density_g_cm3:
                return float(brentq(lambda water: self(water) - density_g_cm3, above, below, xtol=1e-15))
        return None

    def _turns(self) -> list[float]:
        """The knots and the level places, in order. From one to the next the curve only rises or falls."""
        from labctl.analysis.numerics import level_places

        return sorted([*self.knots_pct, *level_places(self.knots_pct, self.pieces)])
