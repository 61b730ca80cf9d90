"""Today's answer today: the curve by the water added, and which side of it lacks a trial. Never a result."""

from functools import lru_cache
from typing import NamedTuple

from labctl import analysis
from labctl.analysis.curve import Point
from labctl.analysis.formulas import voids
from labctl.analysis.peak import draw
from labctl.analysis.result import Side
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.state import State
from labctl.procedure.water.added import best_known_pct, bulk_g_cm3, measured_pct

# These limits are labctl's own.
_SCATTER_G_CM3 = 0.015  # two specimens of one mix may differ by this, so a smaller fall proves nothing
_PAST_OPTIMUM_SATURATION_PCT = 92  # optimums mostly lie at 75 to 90 %
_DRY_SIDE_SATURATION_PCT = 65  # a fall below this is the dip that sands show, and the peak is still to come
_HEAVY_GS = 2.8  # with Gs unknown, this errs towards a low saturation
_DRAWN_POINTS = 61


class Estimate(NamedTuple):
    trials: tuple[int, ...]  # their numbers, from the driest to the wettest
    points: tuple[Point, ...]
    curve: tuple[Point, ...]
    peak: Point | None


def estimate(state: State) -> Estimate:
    water_pct = best_known_pct(state)
    weighed = [(water_pct[t.number], t.number, bulk_g_cm3(state, t)) for t in state.on_curve if t.soil_g]
    return _estimate(tuple(sorted(weighed)))


@lru_cache(maxsize=32)  # it is asked for after every blow, and changes only with a weight
def _estimate(weighed: tuple[tuple[float, int, float], ...]) -> Estimate:
    points = tuple(Point(pct, analysis.dry_density(bulk, pct)) for pct, _, bulk in weighed)
    curve, peak, _ = draw(sorted(points), "spline")
    drawn = tuple(curve.points(_DRAWN_POINTS)) if curve else ()
    return Estimate(tuple(number for _, number, _ in weighed), points, drawn, peak)


def lacking_side(state: State) -> Side | None:
    """Where another trial is needed to have the peak between two, or None if it is there already."""
    known = estimate(state)
    if not known.points:
        return "wetter"
    if len(known.points) < state.method.least_trials and _began_wet(state, known):
        return "drier"
    densities = [point.dry_density_g_cm3 for point in known.points]
    if known.peak is None:
        enough = len(densities) >= state.method.least_trials
        return "drier" if enough and round(densities[0] - densities[-1], 9) > 0 else "wetter"
    if all(measured_pct(state.trial(known.trials[end])) is not None for end in (0, -1)):
        return None
    # Tomorrow's tins will move every point a little, so today the peak must stand clear of both ends.
    if known.peak.dry_density_g_cm3 - densities[-1] < _SCATTER_G_CM3 or not _wet_mass_fell(state, known):
        return "wetter"
    return "drier" if known.peak.dry_density_g_cm3 - densities[0] < _SCATTER_G_CM3 else None


def _began_wet(state: State, known: Estimate) -> bool:
    """With few trials it takes more than a fall: the driest must also hold little air."""
    driest, *others = known.points
    if any(point.dry_density_g_cm3 > driest.dry_density_g_cm3 for point in others):
        return False
    if _saturation_pct(driest, state.plan.gs or _HEAVY_GS) > _PAST_OPTIMUM_SATURATION_PCT:
        return True
    fell = any(driest.dry_density_g_cm3 - point.dry_density_g_cm3 > _SCATTER_G_CM3 for point in others)
    return fell and _saturation_pct(driest, state.plan.gs or analysis.ASSUMED_GS) > _DRY_SIDE_SATURATION_PCT


def _saturation_pct(point: Point, gs: float) -> float:
    figures = voids(*point, gs)
    return figures.saturation_pct if figures else 0  # denser than its solids: that is no sign of water


def _wet_mass_fell(state: State, known: Estimate) -> bool:
    masses = [bulk_g_cm3(state, state.trial(number)) for number in known.trials]
    return len(masses) - 1 - masses.index(max(masses)) >= state.method.falls_to_stop


def warnings(state: State) -> list[Message]:
    known, side = estimate(state), lacking_side(state)
    if not known.trials or side is None or state.stage == "abandoned":
        return []
    if side == "drier":
        return [say("provisional.wet_start", trial=known.trials[0])]
    # Every test begins short of its peak. That is news only once the operator might stop.
    might_stop = len(known.trials) >= state.method.least_trials or state.stage != "compacting"
    return [say("provisional.not_passed", trial=known.trials[-1])] if might_stop else []
