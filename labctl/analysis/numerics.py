"""The mathematics of curves, by numpy and scipy.

Importing them takes longer than all the rest of a command, so this module is imported where it is used.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.linalg import solve_banded

Pieces = tuple[tuple[float, float, float, float], ...]
"""For each span between knots, the coefficients of 1, t, t² and t³, with t measured from its start."""


def natural_spline(xs: Sequence[float], ys: Sequence[float]) -> Pieces:
    """As `CubicSpline`, whose checks of its arguments would add half to the time of a file of many tests."""
    x, y = np.array(xs), np.array(ys)
    widths = x[1:] - x[:-1]
    slopes = (y[1:] - y[:-1]) / widths
    c = np.zeros(len(x))  # half the second derivative, which is zero at both ends
    if len(x) > 2:
        bands = np.array([widths[:-1], 2 * (widths[:-1] + widths[1:]), widths[1:]])
        c[1:-1] = solve_banded((1, 1), bands, 3 * (slopes[1:] - slopes[:-1]), check_finite=False)
    b, d = slopes - widths * (2 * c[:-1] + c[1:]) / 3, (c[1:] - c[:-1]) / (3 * widths)
    return tuple(zip(ys, b.tolist(), c.tolist(), d.tolist(), strict=False))


def least_squares(xs: Sequence[float], ys: Sequence[float], degree: int) -> Pieces:
    """One piece, from the first of the ordered `xs`."""
    span = xs[-1] - xs[0]
    fitted = np.polynomial.polynomial.polyfit((np.array(xs) - xs[0]) / span, ys, degree)
    a, b, c, d = np.pad(fitted, (0, 3 - degree)).tolist()
    return ((a, b / span, c / span**2, d / span**3),)


def level_places(knots: Sequence[float], pieces: Pieces) -> list[float]:
    """As `PPoly.roots`, whose import would add 25 MB to every process."""
    places = []
    for (start, end), (_, b, c, d) in zip(pairwise(knots), pieces, strict=True):
        width = end - start
        bounds = (b, b + c * width, b + width * (2 * c + 3 * d * width))  # the slope stays among these
        if min(bounds) < 0 < max(bounds):
            places += [start + t.real for t in np.roots((3 * d, 2 * c, b)).tolist() if 0 < t.real < width]
    return [place for place in places if place < knots[-1]]  # a complex pair adds one, which does no harm
