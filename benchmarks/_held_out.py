"""Curve shapes that the analysis was not tuned with. Tuning against them would spoil what they measure."""

import math

from ._curves import Truth
from ._soil_shapes import _peak_between, _possible, _saturation_line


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


HELD_OUT = (quartic_loams, gamma_sands, saturating_clays, arched_heavy_clays, drafted_silts)
