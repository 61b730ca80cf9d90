"""How far each fit's peak is from a known one.

Agreement with laboratories flatters timid curves, since many of them report their highest point. Here the
truth is known: a hump, as often lopsided as real ones, sampled at five or six points 2 % apart with noise.
"""

import math
import random
from typing import NamedTuple

import labctl
from labctl.analysis import FITS

DENSITY_NOISE_G_CM3 = 0.008
WATER_NOISE_PCT = 0.2
STEP_PCT = 2.0


class Errors(NamedTuple):
    mdd_rms_g_cm3: float
    omc_rms_pct: float
    no_peak_share: float


def synthetic_test(chance):
    """The true MDD and OMC, and the points that a laboratory would measure."""
    mdd, omc = chance.uniform(1.55, 2.15), chance.uniform(10, 22)
    # Each side is a hyperbola: round at the top, then straight. The wet one follows the saturation line.
    dry_slope, wet_slope = chance.uniform(0.02, 0.05), chance.uniform(0.025, 0.045)
    rounding_pct = chance.uniform(1, 3)
    count = chance.choice((5, 6))
    first_pct = omc - STEP_PCT * chance.uniform(1.5, count - 2.5)
    points = []
    for index in range(count):
        water = first_pct + STEP_PCT * index
        slope = dry_slope if water < omc else wet_slope
        density = mdd - slope * (math.hypot(water - omc, rounding_pct) - rounding_pct)
        points.append((chance.gauss(water, WATER_NOISE_PCT), chance.gauss(density, DENSITY_NOISE_G_CM3)))
    return mdd, omc, points


def rms_errors(tests=5000, seed=1):
    """Each fit's Errors on the same tests. The RMS is over those in which it found a peak."""
    chance = random.Random(seed)
    truths = [synthetic_test(chance) for _ in range(tests)]
    errors = {}
    for fit in FITS:
        results = [(mdd, omc, labctl.analyse(points, fit=fit)) for mdd, omc, points in truths]
        misses = [(r.mdd_g_cm3 - mdd, r.omc_pct - omc) for mdd, omc, r in results if r.mdd_g_cm3]
        rms = [math.hypot(*column) / math.sqrt(len(column)) for column in zip(*misses, strict=True)]
        errors[fit] = Errors(*rms, 1 - len(misses) / tests)
    return errors


if __name__ == "__main__":
    for fit, (mdd, omc, no_peak) in rms_errors().items():
        print(f"{fit:9} RMS error: MDD {mdd:.4f} g/cm³, OMC {omc:.2f} points; no peak in {no_peak:.1%}")
