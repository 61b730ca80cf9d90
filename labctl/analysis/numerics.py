"""The mathematics of curves, by numpy and scipy.

Importing them takes longer than all the rest of a command, so this module is imported where it is used.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.linalg.lapack import dgtsv

Pieces = tuple[tuple[float, float, float, float], ...]
"""For each span between knots, the coefficients of 1, t, t² and t³, with t measured from its start."""


def natural_spline(xs: Sequence[float], ys: Sequence[float]) -> Pieces:
    """As `CubicSpline`, whose checks of its arguments would add half to the time of a file of many tests."""
    widths = [end - start for start, end in pairwise(xs)]
    chords = [(high - low) / width for (low, high), width in zip(pairwise(ys), widths, strict=True)]
    # For the slopes at the knots. The first and last rows make the second derivative zero there.
    below, above = [*widths[1:], 1], [1, *widths[:-1]]
    diagonal = [2, *[2 * (before + after) for before, after in pairwise(widths)], 2]
    inner = [3 * (widths[at + 1] * chords[at] + widths[at] * chords[at + 1]) for at in range(len(xs) - 2)]
    slopes = dgtsv(below, diagonal, above, [3 * chords[0], *inner, 3 * chords[-1]])[3]
    return _with_slopes(xs, ys, slopes.tolist())


def local_spline(xs: Sequence[float], ys: Sequence[float]) -> Pieces:
    """Catmull and Rom's: at each knot, the slope of the line that joins its two neighbours."""
    beside = [(max(at - 1, 0), min(at + 1, len(xs) - 1)) for at in range(len(xs))]
    return _with_slopes(
        xs, ys, [(ys[after] - ys[before]) / (xs[after] - xs[before]) for before, after in beside]
    )


def _with_slopes(xs: Sequence[float], ys: Sequence[float], slopes: Sequence[float]) -> Pieces:
    pieces = []
    for at, (first, last) in enumerate(pairwise(slopes)):
        width = xs[at + 1] - xs[at]
        chord = (ys[at + 1] - ys[at]) / width
        pieces.append(
            (ys[at], first, (3 * chord - 2 * first - last) / width, (first + last - 2 * chord) / width**2)
        )
    return tuple(pieces)


def least_squares(xs: Sequence[float], ys: Sequence[float], degree: int) -> Pieces:
    """One piece, from the first of the ordered `xs`."""
    span = xs[-1] - xs[0]
    fitted = np.polynomial.polynomial.polyfit((np.array(xs) - xs[0]) / span, ys, degree)
    a, b, c, d = np.pad(fitted, (0, 3 - degree)).tolist()
    return ((a, b / span, c / span**2, d / span**3),)


def level_places(knots: Sequence[float], pieces: Pieces) -> list[float]:
    """As `PPoly.roots`, whose import would add 25 MB to every process. `np.roots` is slower than the fit."""
    places = []
    for (start, end), (_, b, c, d) in zip(pairwise(knots), pieces, strict=True):
        if (discriminant := c * c - 3 * d * b) > 0:
            q = -c - math.copysign(math.sqrt(discriminant), c)  # the form that loses no digits
            roots = (b / q, q / (3 * d)) if d else (b / q,)
            places += [start + t for t in roots if start < start + t < end]
    return places
