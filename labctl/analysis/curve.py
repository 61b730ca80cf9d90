"""The compaction curve: cubic pieces, whose peak is found exactly.

It is plain Python because importing scipy would take longer than all the rest of a command.
"""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

__all__ = ["Curve", "Point", "natural_spline"]

_SAME_WATER_PCT = 1e-6
_SAME_DENSITY_G_CM3 = 1e-9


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
            raise ValueError(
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
        """The highest point, or None if an end of the curve is as high."""
        waters = list(self.knots_pct)
        for (start, end), (_, b, c, d) in zip(pairwise(self.knots_pct), self.pieces, strict=True):
            waters += [start + t for t in _roots(3 * d, 2 * c, b) if start < start + t < end]
        best = max(waters, key=self)
        ends = max(self(self.knots_pct[0]), self(self.knots_pct[-1]))
        return Point(best, self(best)) if self(best) > ends + _SAME_DENSITY_G_CM3 else None


def natural_spline(points: Iterable[Point]) -> Curve | None:
    """The natural cubic spline, close points averaged. None without two different water contents."""
    knots = _average_close(sorted(points))
    if len(knots) < 2:
        return None
    waters, densities = zip(*knots, strict=True)
    widths = [high - low for low, high in pairwise(waters)]
    slopes = [(high - low) / width for (low, high), width in zip(pairwise(densities), widths, strict=True)]

    # The tridiagonal system for c, half the second derivative, which is zero at both ends.
    factors, c = [0.0], [0.0]
    for i in range(1, len(widths)):
        pivot = 2 * (widths[i - 1] + widths[i]) - widths[i - 1] * factors[-1]
        factors.append(widths[i] / pivot)
        c.append((3 * (slopes[i] - slopes[i - 1]) - widths[i - 1] * c[-1]) / pivot)
    c.append(0.0)
    for i in reversed(range(len(widths))):
        c[i] -= factors[i] * c[i + 1]

    pieces = tuple(
        (densities[i], slopes[i] - width * (2 * c[i] + c[i + 1]) / 3, c[i], (c[i + 1] - c[i]) / (3 * width))
        for i, width in enumerate(widths)
    )
    return Curve(waters, pieces)


def _average_close(points: Sequence[Point]) -> list[Point]:
    """Two nearly equal water contents with different densities would throw a spline wildly off."""
    if len(points) < 2:
        return list(points)
    spacing_pct = (points[-1].water_content_pct - points[0].water_content_pct) / (len(points) - 1)
    # A gap of just a third stays open, whatever the noise in its last binary digits.
    close_pct = max(spacing_pct / 3 * (1 - 1e-9), _SAME_WATER_PCT)
    groups = [[points[0]]]
    for before, point in pairwise(points):
        if point.water_content_pct - before.water_content_pct < close_pct:
            groups[-1].append(point)
        else:
            groups.append([point])
    return [
        Point(*(math.fsum(column) / len(group) for column in zip(*group, strict=True))) for group in groups
    ]


def _roots(a: float, b: float, c: float) -> list[float]:
    """The real roots of a t² + b t + c, in the form that stays accurate as a nears zero."""
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return []
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    return [top / bottom for top, bottom in ((q, a), (c, q)) if bottom]
