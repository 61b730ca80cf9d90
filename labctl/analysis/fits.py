"""The ways to draw a curve through trials. Each gives None without two different water contents."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import pairwise

from labctl.analysis.curve import Curve, Point
from labctl.errors import InputError

_SAME_WATER_PCT = 1e-6


def average_close(points: Sequence[Point]) -> list[Point]:
    """Two nearly equal water contents would throw a spline wildly off. The points must be in order."""
    if len(points) < 2:
        return list(points)
    spacing_pct = (points[-1].water_content_pct - points[0].water_content_pct) / (len(points) - 1)
    # A gap of just a third stays open, whatever the noise in its last binary digits.
    return [
        Point(*(math.fsum(column) / len(group) for column in zip(*group, strict=True)))
        if len(group) > 1
        else group[0]
        for group in _groups(points, max(spacing_pct / 3 * (1 - 1e-9), _SAME_WATER_PCT))
    ]


def _groups(points: Sequence[Point], close_pct: float) -> list[list[Point]]:
    groups = [[points[0]]]
    for before, point in pairwise(points):
        if point.water_content_pct - before.water_content_pct < close_pct:
            groups[-1].append(point)
        else:
            groups.append([point])
    return groups


def _natural_spline(points: Sequence[Point]) -> Curve | None:
    from labctl.analysis.numerics import natural_spline

    waters, densities = zip(*average_close(points), strict=True)
    return Curve(waters, natural_spline(waters, densities)) if len(waters) > 1 else None


def local_spline(points: Sequence[Point]) -> Curve:
    """One trial bends it only as far as its neighbours. The points must be in order, and give a spline."""
    from labctl.analysis import numerics

    waters, densities = zip(*average_close(points), strict=True)
    return Curve(waters, numerics.local_spline(waters, densities))


def _polynomial(points: Sequence[Point], degree: int) -> Curve | None:
    """Least squares, of a lower degree if the water contents are too few to fix this one."""
    from labctl.analysis.numerics import least_squares

    waters, densities = zip(*points, strict=True)
    degree = min(degree, len(_groups(points, _SAME_WATER_PCT * max(1, waters[-1] - waters[0]))) - 1)
    return Curve((waters[0], waters[-1]), least_squares(waters, densities, degree)) if degree else None


def _straight_lines(points: Sequence[Point]) -> Curve | None:
    """From trial to trial, so that the peak is the highest of them."""
    knots = [max(group, key=lambda p: p.dry_density_g_cm3) for group in _groups(points, _SAME_WATER_PCT)]
    pieces = [(low, (high - low) / (end - start), 0.0, 0.0) for (start, low), (end, high) in pairwise(knots)]
    return Curve(tuple(water for water, _ in knots), tuple(pieces)) if pieces else None


_FITTERS: Mapping[str, Callable[[Sequence[Point]], Curve | None]] = {
    "spline": _natural_spline,
    "parabola": partial(_polynomial, degree=2),
    "cubic": partial(_polynomial, degree=3),
    "highest": _straight_lines,
}
FITS = tuple(_FITTERS)


def fit_curve(points: Iterable[Point], fit: str) -> Curve | None:
    if fit not in FITS:
        raise InputError(f"There is no fit {fit!r:.60}. Choose from {', '.join(FITS)}.")
    in_order = sorted(points)
    return _FITTERS[fit](in_order) if in_order else None
