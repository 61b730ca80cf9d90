"""The ways to draw a curve through trials. Each gives None without two different water contents."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from operator import mul

from labctl.analysis.curve import Curve, Point
from labctl.errors import InputError

__all__ = ["FITS", "average_close", "fit_curve"]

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
    knots = average_close(points)
    if len(knots) < 2:
        return None
    waters, densities = zip(*knots, strict=True)
    widths = [high - low for low, high in pairwise(waters)]
    slopes = [(densities[i + 1] - densities[i]) / width for i, width in enumerate(widths)]

    # The tridiagonal system for c, half the second derivative, which is zero at both ends.
    factors, c = [0.0], [0.0]
    for i in range(1, len(widths)):
        pivot = 2 * (widths[i - 1] + widths[i]) - widths[i - 1] * factors[-1]
        factors.append(widths[i] / pivot)
        c.append((3 * (slopes[i] - slopes[i - 1]) - widths[i - 1] * c[-1]) / pivot)
    c.append(0.0)
    for i in reversed(range(len(widths))):
        c[i] -= factors[i] * c[i + 1]

    pieces = [
        (densities[i], slopes[i] - width * (2 * c[i] + c[i + 1]) / 3, c[i], (c[i + 1] - c[i]) / (3 * width))
        for i, width in enumerate(widths)
    ]
    return Curve(waters, tuple(pieces))


def _polynomial(points: Sequence[Point], degree: int) -> Curve | None:
    """Least squares, of a lower degree if the water contents are too few to fix this one.

    It sums polynomials that are orthogonal over the points (Forsythe), so no equations need solving.
    """
    waters, rest = zip(*points, strict=True)
    span = waters[-1] - waters[0]
    if span < _SAME_WATER_PCT:
        return None
    xs = [(water - waters[0]) / span for water in waters]
    total = [0.0] * 4
    # Each polynomial is held as its values at the points, followed by its four coefficients.
    before, this, norm_before = [0.0] * (len(xs) + 4), [*[1.0] * len(xs), 1.0, 0.0, 0.0, 0.0], 1.0
    for _ in range(degree + 1):
        values, coefficients = this[:-4], this[-4:]
        norm = sum(map(mul, values, values))
        if norm < 1e-12:  # zero at every point
            break
        weight = sum(map(mul, values, rest)) / norm
        rest = tuple([left - weight * value for left, value in zip(rest, values, strict=True)])
        total = [so_far + weight * more for so_far, more in zip(total, coefficients, strict=True)]
        times_x = [*map(mul, xs, values), 0.0, *coefficients[:3]]
        alpha, beta = sum(map(mul, times_x, values)) / norm, norm / norm_before
        following = [x - alpha * p - beta * q for x, p, q in zip(times_x, this, before, strict=True)]
        before, this, norm_before = this, following, norm
    a, b, c, d = total
    return Curve((waters[0], waters[-1]), ((a, b / span, c / span**2, d / span**3),))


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
