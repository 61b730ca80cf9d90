"""What a run of figures looks like, whatever its heading says."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import StatisticsError, correlation, linear_regression

Figures = Sequence[float]
Point = tuple[float, float]  # water content and dry density

_SCATTER_G_CM3 = 0.015


def is_nominal(values: Figures) -> bool:
    """Round or evenly stepped, as a water content that is aimed at, and seldom one that is measured."""
    run = list(dict.fromkeys(values))
    steps = [round(b - a, 6) for a, b in pairwise(run[:5])]
    is_round = len(run) > 2 and all(abs(2 * value - round(2 * value)) < 1e-6 for value in run)
    return is_round or (len(steps) > 2 and len(set(steps)) == 1)


def is_counting(values: Figures) -> bool:
    return len(values) > 1 and values[0] % 1 == 0 and all(b - a == 1 for a, b in pairwise(values))


def is_monotone(values: Figures) -> bool:
    return list(values) in (rising := sorted(values), rising[::-1])


def is_hump(values: Figures) -> bool:
    """Highest neither first nor last."""
    return len(values) > 2 and max(values) > max(values[0], values[-1])


def _slope(x: Figures, y: Figures, least_correlation: float) -> float:
    """Zero unless the figures lie along a rising line."""
    if len(set(y)) < 2:
        return 0
    try:
        is_straight = len(x) > 2 and correlation(x, y) >= least_correlation
    except StatisticsError:
        return 0
    return linear_regression(x, y).slope if is_straight else 0


def keeps_step(values: Figures, others: Figures) -> bool:
    """Whether the two rise and fall together, by about as much."""
    return 0.5 < _slope(values, others, 0.9) < 2


def is_saturation_line(points: Sequence[Point]) -> bool:
    """On a line of saturation or of air voids, 1/density rises with the water, by 1/S or 1/(1 − a)."""
    run = list(points[:12])
    for count, (before, after) in enumerate(pairwise(run), 1):
        if after[0] < before[0] and count > 3:  # another test's, of another G
            run = run[:count]
            break
    slope = _slope([water / 100 for water, _ in run], [1 / (density or 1) for _, density in run], 0.99)
    return 0.9 < slope < 2.1


def is_ruled(densities: Figures) -> bool:
    """Whether they fall as such a line does at evenly stepped water contents, without a trial's scatter."""
    return len(densities) > 3 and _slope(range(len(densities)), [1 / each for each in densities], 0.9995) > 0


def turns(points: Sequence[Point]) -> int:
    """How often the density changes direction by more than its scatter. One test's curve turns once."""
    count, direction = 0, 0
    densities = [density for _, density in sorted(points)]
    extreme = densities[0]
    for density in densities:
        change = density - extreme
        if change * direction > 0:
            extreme = density
        elif abs(change) > _SCATTER_G_CM3:
            count += bool(direction)
            direction, extreme = (1 if change > 0 else -1), density
    return count
