"""Curve shapes that the analysis was not tuned with. Tuning against them would spoil what they measure."""

import math
from statistics import NormalDist

from ._curves import Truth
from ._soil_shapes import _peak_between, _possible, _saturation_line

_NORMAL = NormalDist()


@_possible
def venting_clays(chance):
    """A lean clay, given by its air voids, which die away to a trapped remnant as a Weibull tail."""
    scale, specific_gravity = chance.uniform(10, 18), chance.uniform(2.66, 2.76)
    trapped, power = chance.uniform(0.015, 0.035), chance.uniform(3.5, 5)
    dry_density = _saturation_line(1.3 * scale, specific_gravity, 100) * chance.uniform(0.8, 0.87)
    free = 1 - dry_density / specific_gravity - trapped

    def density(w):
        x = max(w, 0) / scale
        air = trapped + free * math.exp(-0.35 * x - 0.65 * x**power)
        return (1 - air) * _saturation_line(w, specific_gravity, 100)

    return _peak_between(0.8 * scale, 2 * scale, density)


@_possible
def blended_fills(chance):
    """Two soils mixed, whose volumes add: each has a sech hump, and the lesser broadens the dry side."""
    main, gap = chance.uniform(11, 20), chance.uniform(3, 5.5)
    top = _saturation_line(main, chance.uniform(2.64, 2.74), chance.uniform(80, 90))
    share, width, depth = chance.uniform(0.2, 0.35), chance.uniform(3, 4.5), chance.uniform(0.17, 0.24)

    def fraction(x):
        return top * (1 - depth + depth / math.cosh(x / width))

    def density(w):
        return 1 / ((1 - share) / fraction(w - main) + share / fraction(w - main + gap))

    return _peak_between(main - gap, main, density)


@_possible
def sensitive_silts(chance):
    """A pointed silt: four straight limbs, steepest beside the top, blurred by normally uneven wetting."""
    corner, blur = chance.uniform(11, 19), chance.uniform(0.7, 1.4)
    top = _saturation_line(corner, chance.uniform(2.64, 2.72), chance.uniform(80, 90))
    rise, fall = chance.uniform(0.025, 0.05), chance.uniform(0.9, 1.2) * top**2 / 100
    toe, tail = corner - chance.uniform(3, 6), corner + chance.uniform(4, 7)
    toe_rise, tail_fall = rise * chance.uniform(0.25, 0.6), fall * chance.uniform(0.65, 0.85)
    bends = (toe, rise - toe_rise), (corner, -rise - fall), (tail, fall - tail_fall)
    at_toe = top - rise * (corner - toe)

    def ramp(x):
        return x * _NORMAL.cdf(x / blur) + blur * _NORMAL.pdf(x / blur)

    def density(w):
        return at_toe + toe_rise * (w - toe) + sum(change * ramp(w - at) for at, change in bends)

    return _peak_between(toe, tail, density)


@_possible
def crushed_aggregates(chance):
    """A crushed road base, dense and steep: a logistic gain from lubrication times a logistic loss."""
    middle = chance.uniform(3.8, 7)
    gain, gain_width = chance.uniform(0.13, 0.18), chance.uniform(0.9, 1.5)
    loss, loss_width = chance.uniform(0.27, 0.33), chance.uniform(2.8, 3.6)
    loss_middle = middle + chance.uniform(6.5, 8)

    def profile(w):
        lubricated = 1 + gain / (1 + math.exp((middle - w) / gain_width))
        return lubricated * (1 - loss / (1 + math.exp((loss_middle - w) / loss_width)))

    top, omc, _ = _peak_between(middle, loss_middle, profile)
    mdd = _saturation_line(omc, chance.uniform(2.65, 2.75), chance.uniform(68, 84))
    return Truth(mdd, omc, lambda w: mdd * (profile(w) / top))


@_possible
def residual_clays(chance):
    """A weathered clay, light and rounded, as drawn with a French curve: one parametric cubic Bézier."""
    middle = chance.uniform(20, 32)
    dry_drop, wet_drop = chance.uniform(0.22, 0.34), chance.uniform(0.28, 0.36)
    waters = -18, chance.uniform(-1, 4), chance.uniform(-4, 0), 18  # The curve always moves to the right.
    heights = -dry_drop, chance.uniform(-0.04, 0.04), chance.uniform(0, 0.08), -wet_drop

    def bezier(controls, t):
        return sum(math.comb(3, k) * t**k * (1 - t) ** (3 - k) * c for k, c in enumerate(controls))

    def profile(w):
        low, high = 0, 1
        while high - low > 1e-13:
            t = (low + high) / 2
            low, high = (t, high) if bezier(waters, t) < w - middle else (low, t)
        return bezier(heights, low)

    top, omc, _ = _peak_between(middle - 6, middle + 6, profile)
    mdd = _saturation_line(omc, chance.uniform(2.68, 2.8), chance.uniform(82, 91))
    return Truth(mdd, omc, lambda w: mdd + (profile(w) - top))


@_possible
def fine_sands(chance):
    """A uniform fine sand that water hardly helps: a gentle slope that turns over as an arctangent."""
    omc = chance.uniform(10, 16)
    mdd = _saturation_line(omc, chance.uniform(2.63, 2.68), chance.uniform(58, 72))
    dry_slope, wet_slope = chance.uniform(0.008, 0.018), chance.uniform(0.018, 0.032)
    width = chance.uniform(1, 2.5)
    drift, turn = (dry_slope - wet_slope) / 2, (dry_slope + wet_slope) / math.pi
    level = math.tan(drift / turn)  # Where the slope, drift - turn * atan(x), is zero.

    def profile(x):
        return width * (drift * x - turn * (x * math.atan(x) - math.log1p(x**2) / 2))

    return Truth(mdd, omc, lambda w: mdd + (profile(level + (w - omc) / width) - profile(level)))


HELD_OUT = (venting_clays, blended_fills, sensitive_silts, crushed_aggregates, residual_clays, fine_sands)
