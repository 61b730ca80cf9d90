"""The curve that is drawn and its peak: the chosen fit's, unless an odd trial makes the spline swing."""

from collections.abc import Sequence
from typing import NamedTuple

from labctl.analysis.curve import Curve, Point
from labctl.analysis.fits import fit_curve, local_spline
from labctl.analysis.uncertainty import USUAL_REPEATABILITY

MOST_RISE_G_CM3 = 0.03  # of a peak above the densest trial
_BORNE_OUT_G_CM3 = 0.015


class Drawn(NamedTuple):
    curve: Curve | None
    peak: Point | None
    swing: Point | None = None  # the peak of a spline that was given up


def draw(points: Sequence[Point], fit: str) -> Drawn:
    """The points are in order.

    Across a wide gap the true peak may well stand high, and a low MDD passes bad earthwork. So a high peak is
    kept if the likely humps bear it out, and then the findings ask for a trial there.
    """
    curve = fit_curve(points, fit)
    peak = curve.peak() if curve else None
    if fit != "spline" or peak is None or not stands_high(peak, points):
        return Drawn(curve, peak)
    from labctl.analysis.humps import believe

    likely = believe(points, USUAL_REPEATABILITY).peak  # a laboratory's setting must not move its MDD
    if peak.dry_density_g_cm3 - likely.dry_density_g_cm3 <= _BORNE_OUT_G_CM3:
        return Drawn(curve, peak)
    steadier = local_spline(points)
    return Drawn(steadier, steadier.peak(), peak)


def rise_g_cm3(peak: Point, points: Sequence[Point]) -> float:
    return peak.dry_density_g_cm3 - max([density for _, density in points])


def stands_high(peak: Point, points: Sequence[Point]) -> bool:
    return rise_g_cm3(peak, points) > MOST_RISE_G_CM3
