"""What an engineer would remark on in a test. Each check yields its findings; none changes a figure.

The limits are labctl's own, set so that an ordinary laboratory's test passes without remark.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence

from labctl.analysis.curve import Point
from labctl.analysis.findings import doubts
from labctl.analysis.findings.evidence import Evidence, over
from labctl.analysis.fits import average_close
from labctl.analysis.formulas import ASSUMED_GS, most_gs, saturation_line
from labctl.analysis.result import Finding

_LEAST_TRIALS_WITHOUT_METHOD = 4
# Limits in water content: so many points, or a share of it in a soil so wet that they are mere scatter.
_GAP_PCT, _GAP_SHARE = 5.5, 0.3
_STATED_APART_PCT, _STATED_APART_SHARE = 2.0, 0.15
_STATED_APART_G_CM3 = 0.03
_FLAT_G_CM3 = 0.025
_DIP_G_CM3 = 0.015
_ABOVE_PEAK_G_CM3 = 0.01
_HEAVIEST_GS = 3.5  # of any soil but an ore, for which G must be measured


def _peak_not_bracketed(test: Evidence) -> Iterator[Finding]:
    if test.needs is not None:
        end = test.points[0 if test.needs == "drier" else -1]
        yield Finding(
            "peak-not-bracketed",
            "error",
            "The curve has no peak inside the tested range, so there is no MDD or OMC. "
            f"Add a trial {test.needs} than {end.water_content_pct:.1f} %.",
        )


def _too_few_trials(test: Evidence) -> Iterator[Finding]:
    least = test.method.least_trials if test.method else _LEAST_TRIALS_WITHOUT_METHOD
    if len(test.trials) < least:
        asker = test.method.id if test.method else "a sound curve"
        yield Finding(
            "too-few-trials",
            "warning" if test.peak else "error",
            f"The test has {len(test.trials)} of the {least} trials that {asker} needs. "
            f"Add {least - len(test.trials)} more.",
        )


def _peak_poorly_fixed(test: Evidence) -> Iterator[Finding]:
    if test.peak is None:
        return
    waters, densities = zip(*test.points, strict=True)
    for side, end, others in (("drier", 0, densities[1:]), ("wetter", -1, densities[:-1])):
        if not over(max(others), densities[end]):
            yield Finding(
                "peak-near-end",
                "warning",
                f"No trial is denser than the one at {waters[end]:.1f} %, the end of the tested range, "
                f"so only the fitted curve shows a peak. Add a {side} trial.",
            )
    omc_pct = test.peak.water_content_pct
    above = bisect_left(waters, omc_pct)
    # A peak right on a trial could as well lie in the gap on either side of it.
    for index in range(max(above, 1), min(above + 1 + (waters[above] == omc_pct), len(waters))):
        low, high = waters[index - 1], waters[index]
        if over(high - low, max(_GAP_PCT, _GAP_SHARE * omc_pct)):
            asked_pct = test.doubt.repeat_at_pct  # another finding may ask for a trial in this gap
            near_pct = asked_pct if asked_pct and low < asked_pct < high else (low + high) / 2
            yield Finding(
                "wide-gap-at-peak",
                "warning",
                f"There is no trial between {low:.1f} and {high:.1f} %, where the peak lies, "
                f"so MDD and OMC are uncertain. Add a trial near {near_pct:.1f} %.",
            )


def _odd_shape(test: Evidence) -> Iterator[Finding]:
    if len(test.points) < 3:
        return
    densities = [density for _, density in test.points]
    spread_g_cm3 = max(densities) - min(densities)
    if not over(spread_g_cm3, _FLAT_G_CM3):
        yield Finding(
            "flat-curve",
            "warning",
            f"The dry densities differ by only {spread_g_cm3:.3f} g/cm³, so an OMC means little. "
            "Free-draining soils do this; otherwise test a wider range of water contents.",
        )
    elif len(humps := _humps(test.points)) > 1 and len(humps := _humps(average_close(test.points))) > 1:
        yield Finding(
            "two-peaks",
            "info" if test.doubt.accused else "warning",  # the suspect's own warning says more
            f"The trials rise and fall more than once, near {humps[0]:.1f} and {humps[1]:.1f} %. "
            "Check the trials between them, and repeat one if in doubt.",
        )


def _humps(points: Sequence[Point]) -> list[float]:
    """Where density clearly rises and then clearly falls. A sand's dip from its driest trial is no hump."""
    humps = []
    rising, turn = False, points[0]
    for point in points:
        back_g_cm3 = (turn.dry_density_g_cm3 - point.dry_density_g_cm3) * (1 if rising else -1)
        if back_g_cm3 < 0:
            turn = point
        elif over(back_g_cm3, _DIP_G_CM3):
            if rising:
                humps.append(turn.water_content_pct)
            rising, turn = not rising, point
    return humps


def _point_above_peak(test: Evidence) -> Iterator[Finding]:
    if test.peak is None:
        return
    mdd_g_cm3 = test.peak.dry_density_g_cm3
    for trial in test.trials:
        if over(trial.dry_density_g_cm3 - mdd_g_cm3, _ABOVE_PEAK_G_CM3):
            yield Finding(
                "point-above-peak",
                "warning",
                f"Trial {trial.number}: {trial.dry_density_g_cm3:.3f} g/cm³ is above the curve's peak "
                f"({mdd_g_cm3:.3f} g/cm³), so the MDD may be too low. Check the trial, or try another fit.",
            )


def _above_zero_air_voids(test: Evidence) -> Iterator[Finding]:
    gs = test.gs or ASSUMED_GS
    explained = {}
    for trial in test.trials:
        water_pct, dry_g_cm3 = trial.water_content_pct, trial.dry_density_g_cm3
        if not over(dry_g_cm3, limit_g_cm3 := saturation_line(water_pct, gs)):
            continue
        if not over(dry_g_cm3, saturation_line(water_pct, most_gs(test.gs, test.gs_assumed))):
            explained[trial.number] = 1 / (1 / dry_g_cm3 - water_pct / 100)
            continue
        yield Finding(
            "above-zero-air-voids",
            "warning",
            f"Trial {trial.number}: {dry_g_cm3:.3f} g/cm³ is above the zero-air-voids line "
            f"({limit_g_cm3:.3f} g/cm³ for {'an assumed ' if test.gs_assumed else ''}G = {gs:g}), "
            f"where no soil can be{', and no likely G explains it' * test.gs_assumed}. "
            "Check G, the masses and the mould's volume.",
        )
    if explained:
        yield Finding(
            "above-zero-air-voids",
            "info",
            f"Trial {', '.join(map(str, explained))}: above the zero-air-voids line for an assumed "
            f"G = {gs:g}. A G of {math.ceil(100 * max(explained.values())) / 100:.2f} or more explains that, "
            "and is not unusual.",
        )


def _mdd_impossible(test: Evidence) -> Iterator[Finding]:
    if test.peak is None:
        return
    omc_pct, mdd_g_cm3 = test.peak
    gs = max(test.gs or 0, _HEAVIEST_GS if test.gs_assumed else 0)
    if over(mdd_g_cm3, limit_g_cm3 := saturation_line(omc_pct, gs)):
        yield Finding(
            "mdd-impossible",
            "error",
            f"No soil with G {'up to' if test.gs_assumed else '='} {gs:g} can have an MDD of "
            f"{mdd_g_cm3:.3f} g/cm³ at {omc_pct:.1f} % water: with no air at all it would have "
            f"{limit_g_cm3:.3f} g/cm³. Check G, the masses and the mould's volume.",
        )


def _stated_disagrees(test: Evidence) -> Iterator[Finding]:
    if test.peak is None:
        return
    omc_pct, mdd_g_cm3 = test.peak
    apart_pct = max(_STATED_APART_PCT, _STATED_APART_SHARE * omc_pct)
    for name, stated, found, limit, digits, unit in (
        ("MDD", test.stated.mdd_g_cm3, mdd_g_cm3, _STATED_APART_G_CM3, 3, "g/cm³"),
        ("OMC", test.stated.omc_pct, omc_pct, apart_pct, 1, "%"),
    ):
        if stated is not None and over(abs(stated - found), limit):
            yield Finding(
                "sheet-disagrees",
                "warning",
                f"The sheet states an {name} of {stated:.4g} {unit}, but its trials give "
                f"{found:.{digits}f} {unit}. Check for a slip, or a correction for stone.",
            )


def _gs_assumed(test: Evidence) -> Iterator[Finding]:
    if test.gs_assumed:
        text = (
            f"G = {test.gs:g} was assumed, not measured. The zero-air-voids line and void figures rest on it."
            if test.gs
            else f"No specific gravity was given. The zero-air-voids line assumes G = {ASSUMED_GS}, and the "
            "void figures are left out."
        )
        yield Finding("gs-assumed", "info", f"{text} MDD and OMC do not depend on G.")


_Check = Callable[[Evidence], Iterator[Finding]]
_FIRST: tuple[_Check, ...] = (_peak_not_bracketed, _too_few_trials, doubts.tins_disagree)
# In the wrong unit these would only bury the one finding that matters.
_IN_TRUE_UNITS: tuple[_Check, ...] = (
    doubts.suspect_trial,
    doubts.overshoot,
    _peak_poorly_fixed,
    _odd_shape,
    _point_above_peak,
    _above_zero_air_voids,
    _mdd_impossible,
    _stated_disagrees,
)


def check(test: Evidence, implausible: Sequence[Finding]) -> list[Finding]:
    findings = list(implausible)
    for one_check in (*_FIRST, *(() if findings else _IN_TRUE_UNITS), _gs_assumed):
        findings += one_check(test)
    if all(finding.severity == "info" for finding in findings):  # any other finding says more, and why
        findings[:0] = doubts.peak_uncertain(test)
    return findings
