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


@_possible
def quartic_loams(chance):
    """A sandy or clayey loam: a quartic between its points of inflection, and their tangents beyond."""
    omc = chance.uniform(10, 20)
    mdd = _saturation_line(omc, chance.uniform(2.62, 2.74), chance.uniform(76, 88))
    wet_reach = chance.uniform(3, 5.5)
    dry_reach = wet_reach * chance.uniform(0.8, 1.3)
    wet_slope = chance.uniform(0.8, 1.15) * mdd**2 / 100  # About that of zero air voids.
    square = wet_slope / (wet_reach + wet_reach**2 / (3 * dry_reach))
    cube, fourth = square * (1 / dry_reach - 1 / wet_reach) / 3, -square / (6 * dry_reach * wet_reach)

    def density(w):
        x = min(max(w - omc, -dry_reach), wet_reach)
        fall = square * x**2 + cube * x**3 + fourth * x**4
        slope = 2 * square * x + 3 * cube * x**2 + 4 * fourth * x**3
        return mdd - fall - slope * (w - omc - x)

    return Truth(mdd, omc, density)


@_possible
def gamma_sands(chance):
    """A silty or gravelly sand: a gamma-shaped hump that rises faster than it falls."""
    omc = chance.uniform(6, 13)
    mdd = _saturation_line(omc, chance.uniform(2.62, 2.72), chance.uniform(66, 82))
    depth, width = mdd * chance.uniform(0.2, 0.28), chance.uniform(5, 7.5)
    rise = omc + chance.uniform(4, 10)  # From the foot of the hump, which lies below zero water content.

    def density(w):
        x = (w - omc) / rise
        return mdd + depth * math.expm1((rise / width) ** 2 * (math.log1p(x) - x))

    return Truth(mdd, omc, density)


@_possible
def saturating_clays(chance):
    """A lean clay, given by its degree of saturation, which nears a ceiling as a hyperbolic tangent."""
    scale, specific_gravity = chance.uniform(15, 27), chance.uniform(2.66, 2.78)
    ceiling = chance.uniform(89, 96)
    linear, power = chance.uniform(0.76, 0.88), chance.uniform(3.5, 5.5)

    def density(w):
        x = max(w, 1e-9) / scale  # Water over saturation has a finite limit in dry soil.
        saturation = ceiling * math.tanh(linear * x + x**power)
        return _saturation_line(x * scale, specific_gravity, saturation)

    return _peak_between(0.5 * scale, 1.3 * scale, density)


@_possible
def arched_heavy_clays(chance):
    """A heavy clay, light and with a high optimum: a low, broad sine arch on a base that falls with water."""
    omc = chance.uniform(21, 34)
    mdd = _saturation_line(omc, chance.uniform(2.66, 2.78), chance.uniform(83, 92))
    height, slope = chance.uniform(0.09, 0.17), chance.uniform(0.001, 0.005)
    rate = math.pi / chance.uniform(18, 26)
    phase = math.acos(slope / (height * rate))  # Where the arch rises as fast as the base falls.

    def density(w):
        angle = phase + rate * (w - omc)
        within = min(max(angle, 0), math.pi)
        beyond = abs(angle - within)
        arch = math.sin(within) + math.expm1(-beyond)  # Past its feet the arch levels out, with no kink.
        return mdd + height * (arch - math.sin(phase)) - slope * (w - omc)

    return Truth(mdd, omc, density)


@_possible
def drafted_silts(chance):
    """A silt as it is drawn with ruler and compass: two straight limbs joined by a circular arc."""
    omc, specific_gravity = chance.uniform(9, 22), chance.uniform(2.62, 2.74)
    mdd = _saturation_line(omc, specific_gravity, chance.uniform(76, 88))
    paper = 0.025  # The g/cm³ that are as long on the sheet as one point of water.
    dry_angle = math.atan(chance.uniform(0.014, 0.036) / paper)
    wet_angle = math.atan(chance.uniform(0.75, 1.05) * mdd**2 / 100 / paper)  # About that of zero air voids.
    radius = chance.uniform(2.5, 6) / (math.sin(dry_angle) + math.sin(wet_angle))

    def density(w):
        x = min(max(w - omc, -radius * math.sin(dry_angle)), radius * math.sin(wet_angle))
        y = math.sqrt(radius**2 - x**2)
        return mdd - paper * (radius - y + x / y * (w - omc - x))

    return Truth(mdd, omc, density)


TUNED_WITH = (
    *PLAIN,
    saturation_huggers,
    lopsided_clays,
    dipping_sands,
    flat_topped_gravels,
    pointed_tills,
    quartic_loams,
    gamma_sands,
    saturating_clays,
    arched_heavy_clays,
    drafted_silts,
)
