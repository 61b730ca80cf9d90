"""Curves after the habits of real soils. The analysis was tuned with these, and with the plain shapes."""

import functools
import math

from ._curves import PLAIN, Truth, likely_peak

_GOLDEN = (math.sqrt(5) - 1) / 2


def _saturation_line(water_pct, specific_gravity, saturation_pct):
    return specific_gravity / (1 + water_pct * specific_gravity / saturation_pct)


def _peak_between(low, high, density):
    """The truth about a curve that has one maximum between two water contents, by golden section."""
    while high - low > 1e-6:
        left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
        low, high = (left, high) if density(left) < density(right) else (low, right)
    return Truth(density(low), low, density)


def _possible(shape):
    """Draw again until the wet side stays under the zero-air-voids line of G = 2.8 for 8 points."""

    @functools.wraps(shape)
    def draw(chance):
        while True:
            truth = shape(chance)
            waters = (truth.omc_pct + half / 2 for half in range(17))
            if all(truth.density(w) < _saturation_line(w, 2.8, 100) for w in waters):
                return truth

    return draw


@_possible
def saturation_huggers(chance):
    """A silt that gains density steadily until its air is trapped, and then follows a line of saturation."""
    omc, specific_gravity = chance.uniform(10, 20), chance.uniform(2.62, 2.75)
    saturation, slope = chance.uniform(88, 95), chance.uniform(0.015, 0.04)
    rounding = chance.uniform(0.015, 0.04)
    corner = _saturation_line(omc, specific_gravity, saturation)

    def density(w):
        limbs = corner + slope * (w - omc), _saturation_line(w, specific_gravity, saturation)
        return -rounding * math.log(sum(math.exp(-limb / rounding) for limb in limbs))

    return _peak_between(omc - 6, omc + 6, density)


@_possible
def lopsided_clays(chance):
    """A fat clay: a level dry leg, an S-shaped rise in saturation, and a long wet leg."""
    middle, specific_gravity = chance.uniform(14, 26), chance.uniform(2.68, 2.78)
    saturation, width = chance.uniform(90, 96), chance.uniform(1.5, 2.8)
    dry_leg = _saturation_line(middle + 2 * width, specific_gravity, saturation) * chance.uniform(0.86, 0.92)

    def density(w):
        loose = dry_leg + (dry_leg * 0.16) / (1 + math.exp((middle - w) / width))
        limit = _saturation_line(w, specific_gravity, saturation)
        return (loose**-40 + limit**-40) ** (-1 / 40)

    return _peak_between(middle - 4, middle + 12, density)


@_possible
def dipping_sands(chance):
    """A sand that is fairly dense when dry, bulks when damp, and peaks again short of saturation."""
    omc = chance.uniform(9, 15)
    mdd = _saturation_line(omc, 2.66, chance.uniform(62, 76))
    dip, reach = chance.uniform(0.05, 0.11), omc * chance.uniform(0.5, 0.7)
    wet_slope = chance.uniform(0.018, 0.032)
    radius = 2 * wet_slope * reach**2 / (dip * math.pi**2)  # The same curvature on both sides of the peak.

    def density(w):
        if w < omc:
            return mdd - dip * math.sin(math.pi / 2 * (omc - w) / reach) ** 2
        return mdd - wet_slope * radius * math.log(math.cosh((w - omc) / radius))

    return Truth(mdd, omc, density)


@_possible
def flat_topped_gravels(chance):
    """A well-graded gravel: dense, with a low optimum, and a top that is flatter than a parabola's."""
    omc = chance.uniform(5.5, 9.5)
    mdd = _saturation_line(omc, 2.7, chance.uniform(62, 78))
    power, reach = chance.uniform(2.3, 3.2), chance.uniform(2.5, 4)
    dry_slope, wet_slope = chance.uniform(0.02, 0.04), chance.uniform(0.035, 0.055)

    def density(w):
        slope = dry_slope if w < omc else wet_slope
        return mdd - slope * reach * ((1 + (abs(w - omc) / reach) ** power) ** (1 / power) - 1)

    return Truth(mdd, omc, density)


@_possible
def pointed_tills(chance):
    """A silty till that is sensitive to water: a narrow top on broad shoulders, in a Cauchy profile."""
    mdd, omc = likely_peak(chance)
    depth, width, skew = chance.uniform(0.25, 0.4), chance.uniform(4, 6.5), chance.uniform(0, 0.06)

    def density(w):
        stretched = math.expm1(skew * (w - omc)) / skew if skew else w - omc
        return mdd - depth + depth / (1 + (stretched / width) ** 2)

    return Truth(mdd, omc, density)


TUNED_WITH = (*PLAIN, saturation_huggers, lopsided_clays, dipping_sands, flat_topped_gravels, pointed_tills)
