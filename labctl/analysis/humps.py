"""Where the true peak may be, going by all the likely curves that could have given these trials.

A likely curve is a hump: round at the top and straighter on its flanks, more or less pointed, more or less
lopsided, and perhaps levelling off. Each shape is tried with its top at each place in the tested range, its
height and steepness are fitted, and it is weighted by how well it then fits. That is Bayes's rule on a grid,
so nothing is random. Every test of a large file comes here, so numpy is called as seldom as can be.
"""

import math
from collections.abc import Sequence
from itertools import product
from operator import mul
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from labctl.analysis.curve import Point
from labctl.analysis.uncertainty import Repeatability, Uncertainty

Array = NDArray[np.float32]

# Water is measured here as a share of the tested range, from its dry end.
_TOPS = 17  # for each shape. They are staggered, so that together the shapes leave no gap
_GOLDEN = (5**0.5 - 1) / 2
_STEPS, _MARGIN = 200, 0.5
_RADII = (0.04, 0.2, 1.1)
_DRY_TO_WET = (0.5, 0.8, 1.3)  # the steepness of one flank to the other's
_FLANK = 0.4  # a hump has fallen by about 1 this far from its top
_LEVELLING = (0.8, 2, 1000)  # the dry flank's whole fall; the wet flank's is three times that

_USUAL_RADIUS_PCT, _RADIUS_SPREAD = 2.5, 1.2  # the spread is that of its logarithm
_LEAST_STEEPNESS_G_CM3 = 0.01
_USUAL_G_CM3_PER_PCT = 0.04  # the slope of a flank
_BEND = 0.02  # on a usual hump, the slope's square is this times the fall from the top
_MISFIT = 0.04  # a real curve leaves its nearest hump by this share of the fall from the top
_UNSURE_TOP = 0.012  # and its top may be this far from that hump's
_DIP = 2  # before a dip, a trial may leave the hump by this many times the dip's depth
_DIP_BEFORE_PCT = 3.6  # a fall nearer than this to the densest trial is no dip
_TRUST = 12  # the stated repeatability counts for as much as this many trials' own scatter
_MOST_TRIALS = 100  # of more, an even selection is taken
# Root-mean-square errors in a half-width. The OMC's has long, thin tails, so that fewer hold 95 %.
_MDD_FACTOR, _OMC_FACTOR = 1.85, 1.68


def _humps() -> tuple[Array, Array, Array]:
    """Each hump's top and radius; and for each water content, a row with every hump's fall from its top."""
    shapes = list(product(_RADII, _DRY_TO_WET, _LEVELLING))
    radius, dry_to_wet, levelling = np.repeat(shapes, _TOPS, axis=0).T
    stagger = np.arange(len(shapes)) * _GOLDEN % 1
    top = (stagger[:, None] + np.arange(_TOPS)).ravel() / _TOPS
    beyond = np.arange(-_MARGIN * _STEPS, (1 + _MARGIN) * _STEPS + 1)[:, None] / _STEPS - top
    fall = (np.hypot(beyond, radius) - radius) / (np.hypot(_FLANK, radius) - radius)
    most = np.where(beyond < 0, levelling, 3 * levelling)
    fall = np.where(beyond < 0, dry_to_wet, 1) * 2 / (1 + dry_to_wet) * most * np.tanh(fall / most)
    return top.astype(np.float32), radius.astype(np.float32), fall.astype(np.float32)


_TOP, _RADIUS, _FALLS = _humps()
_TOP_POWERS = np.vander(_TOP, 3, increasing=True).astype(np.float32)
_UNUSUAL = np.log(_RADIUS / _USUAL_RADIUS_PCT) / _RADIUS_SPREAD


class Rival(NamedTuple):
    """The same trials, but with the one `at` this place moved, or with its density less certain."""

    at: int
    point: Point
    slack_g_cm3: float
    odds: float  # their logarithm, against the trials as they are, before the shape is seen


class Belief(NamedTuple):
    chances: list[float]  # of the trials as they are, and then of each rival
    strain: float  # the logarithm of how much better than these the best of trials could fit
    peak: Point
    mdd_variance: float
    omc_variance: float

    def uncertainty(self, stated: Point) -> Uncertainty:
        """Of a peak found by any curve. Two significant figures are all that it has."""
        omc_off, mdd_off = stated[0] - self.peak[0], stated[1] - self.peak[1]
        mdd = _MDD_FACTOR * math.sqrt(self.mdd_variance + mdd_off**2)
        omc = _OMC_FACTOR * math.sqrt(self.omc_variance + omc_off**2)
        return Uncertainty(float(f"{mdd:.2g}"), float(f"{omc:.2g}"))


def believe(points: Sequence[Point], scatter: Repeatability, rivals: Sequence[Rival] = ()) -> Belief:
    """The points are in order, and not all at one water content."""
    driest, span = points[0][0], points[-1][0] - points[0][0]
    points = points[:: math.ceil(len(points) / _MOST_TRIALS)]
    variances = _variances(points, scatter)
    sets = [_summed(points, variances, 0, driest, span)]
    for at, point, slack_g_cm3, odds in rivals:
        moved, loosened = [*points], [*variances]
        moved[at], loosened[at] = point, variances[at] + slack_g_cm3**2
        sets.append(_summed(moved, loosened, odds, driest, span))
    first = sets[0]
    sums = [
        (each.weight, each.level_misfit, each.unlikely - first.unlikely, each.mean_g_cm3 - first.mean_g_cm3)
        for each in sets
    ]
    total, level_misfit, unlikely, above_first = np.array(sums, np.float32).T[..., None]

    # A weighted regression of the trials' falls on each hump's.
    shapes = _FALLS.take([each.places for each in sets], 0, mode="clip")
    by = np.array([(each.shares, each.falls) for each in sets], np.float32)
    level, both = (by @ shapes).swapaxes(0, 1)
    squares = (by[:, :1] @ np.square(shapes, out=shapes))[:, 0]
    spread = np.maximum(squares - level * level, 1e-4)
    steepness = np.maximum(both / spread, _LEAST_STEEPNESS_G_CM3)
    misfit = level_misfit + total * steepness * (steepness * spread - both - both)

    # Student's likelihood, since the trials may scatter more than the repeatability says.
    freedom = _TRUST + len(points) - 2
    scatters = np.maximum(misfit, 0) + _TRUST
    against = freedom * np.log(scatters) + np.log(spread) + unlikely
    against += np.square(_UNUSUAL + math.log(span) / _RADIUS_SPREAD)
    against += np.square(steepness / (_FLANK * span * _USUAL_G_CM3_PER_PCT))
    least = against.min()
    chance = np.exp(np.maximum(least - against, -100) / 2)
    chances = (chance @ _TOP_POWERS).tolist()
    everything, tops, tops_squared = map(sum, zip(*chances, strict=True))

    rise = steepness * level + above_first
    unfixed = (1 + level * level / spread) * scatters / (total * freedom)
    mean_rise, top = float(np.vdot(chance, rise)) / everything, tops / everything
    return Belief(
        [each[0] / everything for each in chances],
        (float(least) - freedom * math.log(_TRUST)) / 2,
        Point(driest + span * top, first.mean_g_cm3 + mean_rise),
        max(float(np.vdot(chance, rise * rise + unfixed)) / everything - mean_rise**2, 0),
        span**2 * (max(tops_squared / everything - top**2, 0) + _UNSURE_TOP**2)
        + scatter.water_pct**2 / len(points),
    )


class _Set(NamedTuple):
    """One set of trials, as the regression needs it."""

    places: list[int]  # in `_FALLS`
    shares: list[float]  # of the whole weight
    falls: list[float]  # below the mean density, times those shares
    mean_g_cm3: float
    weight: float
    level_misfit: float  # the chi-square about the mean
    unlikely: float  # twice the logarithm, for its odds and for its slack


def _summed(points: Sequence[Point], variances: list[float], odds: float, driest: float, span: float) -> _Set:
    weight = sum([1 / variance for variance in variances])
    shares = [1 / (variance * weight) for variance in variances]
    waters, densities = zip(*points, strict=True)
    mean = sum(map(mul, shares, densities))
    below = [mean - density for density in densities]
    falls = list(map(mul, shares, below))
    return _Set(
        [int(((water - driest) / span + _MARGIN) * _STEPS + 0.5) for water in waters],
        shares,
        falls,
        mean,
        weight,
        weight * sum(map(mul, falls, below)),
        2 * math.log(weight) + sum(map(math.log, variances)) - 2 * odds,
    )


def _variances(points: Sequence[Point], scatter: Repeatability) -> list[float]:
    waters, densities = zip(*points, strict=True)
    top = densities.index(densest := max(densities))
    variances = [
        scatter.density_g_cm3**2
        + scatter.water_pct**2 * min(_BEND * (densest - density), _USUAL_G_CM3_PER_PCT**2)
        + (_MISFIT * (densest - density)) ** 2
        for density in densities
    ]
    # A sand dips after its driest trial. What lies before the dip is no part of the hump.
    bottom = next((at for at in range(top) if densities[at] <= densities[at + 1]), 0)
    for at in range(bottom if waters[top] - waters[bottom] > _DIP_BEFORE_PCT else 0):
        variances[at] += (_DIP * (densities[at] - densities[bottom])) ** 2
    return variances
