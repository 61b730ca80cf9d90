"""The mathematics of curves, by numpy and scipy.

Importing them takes longer than all the rest of a command, so this module is imported where it is used.
"""

from collections.abc import Sequence

import numpy as np
from scipy.interpolate import PPoly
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
    slopes = np.array([(3 * d, 2 * c, b) for _, b, c, d in pieces]).T
    roots = PPoly.construct_fast(slopes.copy(), np.array(knots, float)).roots(False, extrapolate=False)
    return [root for root in roots.tolist() if knots[0] < root < knots[-1]]  # a level piece gives a NaN
