"""The evidence of a blunder, other than the curve's shape.

Each clue is the logarithm of how likely these water contents are, so only differences mean anything. The
figures are labctl's own.
"""

import math
from collections.abc import Sequence
from functools import cache
from typing import Literal

from labctl.analysis.curve import Point
from labctl.analysis.formulas import saturation_line

Clue = Literal["shape", "mix", "steps", "order", "saturation"]

SERIES = 5  # a trial after so many may have been added anywhere, to fill a gap or to repeat another
_ADDED = 0.5
_IN_ORDER = 20  # how much likelier it is that trials are listed from dry to wet than in another given order
_EVEN_STEPS = ((0.4, 0.13), (0.45, 0.28))  # this share of tests has steps that vary by this share
_MISPOURED, _MISPOURED_PCT = 0.02, 3.0
_MIX_DRIFT = 0.15  # of each step: trays dry out, and the soil's mass may be wrong
_ABOVE_LINE_G_CM3, _MOST_ABOVE_LINE = 0.02, 3.0  # it counts for no more, since G may be wrong instead


def by_order(waters: Sequence[float]) -> float:
    series = next((at for at in range(1, len(waters)) if waters[at] <= waters[at - 1]), len(waters))
    return math.log(_IN_ORDER) if series >= min(len(waters), SERIES) else 0


def by_saturation(points: Sequence[Point], gs: float) -> float:
    above_g_cm3 = max([density - saturation_line(water, gs) for water, density in points])
    return -min((above_g_cm3 / _ABOVE_LINE_G_CM3) ** 2, _MOST_ABOVE_LINE) if above_g_cm3 > 0 else 0


def by_mix(waters: Sequence[float], mixed: Sequence[float], scatter_pct: float) -> float:
    """From trial to trial, the water content should change as the water added did."""
    clue = 0.0
    for at in range(1, len(waters)):
        added = mixed[at] - mixed[at - 1]
        off, usual = waters[at] - waters[at - 1] - added, math.hypot(2 * scatter_pct, _MIX_DRIFT * added)
        clue += math.log(_bell(off, usual) + _MISPOURED * _bell(off, _MISPOURED_PCT) + 1e-12)
    return clue


def by_steps(waters: Sequence[float]) -> float:
    """Most laboratories raise the water in about equal steps. The others may take any."""
    return math.log(_steps(waters))


def _steps(waters: Sequence[float]) -> float:
    in_order, count = sorted(waters), len(waters) - 1
    mean = max((in_order[-1] - in_order[0]) / count, 1e-3)
    uneven = (math.dist(in_order[1:], in_order[:-1]) / mean) ** 2 - count
    likely, evens = _step_odds(count)
    for height, sharpness in evens:
        likely += height * math.exp(sharpness * max(uneven, 0))
    added = _ADDED * _steps(waters[:-1]) / (count * mean) if count >= SERIES else 0
    return likely / mean**count + added


@cache
def _step_odds(count: int) -> tuple[float, list[tuple[float, float]]]:
    anyhow = (1 - sum(share for share, _ in _EVEN_STEPS)) * math.factorial(count - 1) / count ** (count - 1.5)
    return anyhow, [
        (share / (spread * math.sqrt(math.tau)) ** (count - 1), -0.5 / spread**2)
        for share, spread in _EVEN_STEPS
    ]


def _bell(off: float, deviation: float) -> float:
    return math.exp(-((off / deviation) ** 2) / 2) / deviation
