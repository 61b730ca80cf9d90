"""Synthetic tests on curves whose peak is known."""

import math
from collections.abc import Callable
from typing import NamedTuple

from labctl_simulators import load_soil, soil_names

DENSITY_NOISE_G_CM3 = 0.008
WATER_NOISE_PCT = 0.2
_SOILS = [load_soil(name) for name in soil_names()]


class Truth(NamedTuple):
    mdd_g_cm3: float
    omc_pct: float
    density: Callable[[float], float]


def likely_peak(chance):
    """MDD and OMC on the line of optimums of a soil with G = 2.7."""
    omc = chance.uniform(9, 21)
    return 2.7 / (1 + omc * 2.7 / chance.uniform(78, 88)), omc


def hyperbolas(chance):
    mdd, omc = likely_peak(chance)
    dry, wet, radius = chance.uniform(0.02, 0.05), chance.uniform(0.025, 0.045), chance.uniform(1, 3)
    return Truth(mdd, omc, lambda w: mdd - (dry if w < omc else wet) * (math.hypot(w - omc, radius) - radius))


def simulated_soils(chance):
    soil, energy_kj_m3 = chance.choice(_SOILS), chance.choice((593, 2703))
    return Truth(*soil.peak(energy_kj_m3), lambda w: soil.dry_density(w, energy_kj_m3))


def parabolas(chance):
    mdd, omc = likely_peak(chance)
    dry = chance.uniform(0.002, 0.007)
    wet = dry * chance.uniform(0.8, 1.6)
    return Truth(mdd, omc, lambda w: mdd - (dry if w < omc else wet) * (w - omc) ** 2)


def bells(chance):
    mdd, omc = likely_peak(chance)
    depth, dry = chance.uniform(0.15, 0.35), chance.uniform(3.5, 6)
    wet = dry * chance.uniform(0.7, 1.1)
    return Truth(
        mdd, omc, lambda w: mdd + depth * math.expm1(-(((w - omc) / (dry if w < omc else wet)) ** 2) / 2)
    )


PLAIN = (hyperbolas, simulated_soils, parabolas, bells)


def measured(chance, shape, step_pct, count=5, unevenness_pct=0.0):
    """A curve, and the points that a laboratory would measure on it, with the peak well inside them."""
    first_pct = 0
    while first_pct < 1:
        truth = shape(chance)
        first_pct = truth.omc_pct - step_pct * chance.uniform(1.3, count - 2.3)
    waters = [max(chance.gauss(first_pct + step_pct * index, unevenness_pct), 0) for index in range(count)]
    return truth, [
        (
            max(chance.gauss(water, WATER_NOISE_PCT), 0),
            chance.gauss(truth.density(water), DENSITY_NOISE_G_CM3),
        )
        for water in waters
    ]


def spilt(points, index, error_pct):
    """Dry soil lost from a tin reads as water. The bulk density stays, so the dry density falls."""
    water, density = points[index]
    wrong = water + error_pct, density * (100 + water) / (100 + water + error_pct)
    return [*points[:index], wrong, *points[index + 1 :]]
