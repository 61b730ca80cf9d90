"""Trials in, result out."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from labctl.analysis.curve import Curve, Point
from labctl.analysis.doubt.assessment import Accused, Doubt, plain_uncertainty, weigh
from labctl.analysis.findings.checks import check
from labctl.analysis.findings.evidence import Evidence
from labctl.analysis.findings.plausibility import implausible_units
from labctl.analysis.formulas import most_gs, voids
from labctl.analysis.method import Method
from labctl.analysis.oversize import Oversize, oversize_findings
from labctl.analysis.peak import Drawn, draw
from labctl.analysis.result import Corrected, Finding, Reported, Result, Side, Stated, Suspect, TrialResult
from labctl.analysis.rounding import Band, DensityRounding, Report, Rounding
from labctl.analysis.trial import Trial
from labctl.analysis.uncertainty import USUAL_REPEATABILITY, Repeatability, Uncertainty
from labctl.analysis.units import PER_G_CM3
from labctl.errors import InputError

_REPORT_WITHOUT_METHOD = Report(
    mdd=DensityRounding(bands=(Band(nearest=0.01),)), omc=Rounding(bands=(Band(nearest=0.1),))
)
_ALSO: dict[str, DensityRounding] = {
    unit: DensityRounding(unit=unit, bands=(Band(nearest=nearest),))
    for unit, nearest in (("lbf/ft3", 0.1), ("kN/m3", 0.01), ("kg/m3", 1))
}
_NOTHING_STATED = Stated()


def analyse(
    trials: Sequence[Trial],
    *,
    method: Method | None = None,
    gs: float | None = None,
    gs_assumed: bool = False,
    sample: str | None = None,
    fit: str = "spline",
    stated: Stated = _NOTHING_STATED,
    oversize: Oversize | None = None,
    findings: Sequence[Finding] = (),
    repeatability: Repeatability = USUAL_REPEATABILITY,
    given_in: str | None = None,
) -> Result:
    """Fit the curve and find its peak. Too few trials give findings, not an error.

    `findings` are the caller's own, such as deviations from the method; they follow those made here.
    `given_in` is the unit in which the user had the densities. The MDD is reported in that too.
    """
    if gs is not None and not 1 <= gs <= 6:
        raise InputError(
            f"A specific gravity of {gs:g} will not do. Give 1 to 6; most soils have 2.6 to 2.8."
        )
    gs_assumed = gs_assumed or gs is None
    used = [trial for trial in trials if trial.left_out is None]
    points = _points(used)
    curve, peak, swing = drawn = draw(points, fit)
    implausible = tuple(implausible_units(used, gs))
    if implausible:
        doubt = Doubt(plain_uncertainty(points, peak, repeatability))
    else:
        doubt = weigh(used, points, drawn, fit, most_gs(gs, gs_assumed), repeatability)
    needs = _higher_side(curve) if used and peak is None else None
    report = method.report if method else _REPORT_WITHOUT_METHOD
    if given_in in _ALSO and given_in != report.mdd.unit and not report.mdd_also:
        report = Report(mdd=report.mdd, mdd_also=_ALSO[given_in], omc=report.omc)
    also = report.mdd_also
    whose = (
        f"Rounded as in {method.id}" if method else "No method was given, so labctl's own rounding is used"
    )
    return Result(
        sample=sample,
        method=method.id if method else None,
        gs=gs,
        gs_assumed=gs_assumed,
        fit=fit,
        energy_kj_m3=method.energy_kj_m3 if method else None,
        trials=tuple([_with_voids(trial, gs) for trial in trials]),
        mdd_g_cm3=peak.dry_density_g_cm3 if peak else None,
        omc_pct=peak.water_content_pct if peak else None,
        optimum=voids(*peak, gs) if peak and gs else None,
        reported=_reported(peak, report.mdd, report.omc),
        reported_also=_reported(peak, also, report.omc) if also and peak else None,
        rounding=f"{whose}: {report.in_words}.",
        oversize=_corrected(peak, oversize, report) if peak and oversize else None,
        stated=stated,
        findings=(
            *check(
                Evidence(used, points, method, gs, gs_assumed, stated, peak, swing, needs, doubt), implausible
            ),
            *(oversize_findings(oversize, method) if oversize else ()),
            *findings,
        ),
        curve=curve,
        needs=needs,
        uncertainty=doubt.uncertainty,
        reported_uncertainty=_reported_uncertainty(doubt.uncertainty, report.mdd.unit),
        repeatability=repeatability,
        suspect=_suspect(doubt.accused, report) if doubt.accused else None,
        repeat_at_pct=doubt.repeat_at_pct,
    )


def with_uncertainty(result: Result) -> Result:
    """A result that was signed without one gets it from its own trials. Nothing else changes."""
    if result.uncertainty or result.omc_pct is None or result.mdd_g_cm3 is None:
        return result
    used = [
        Trial(each.number, each.water_content_pct, each.dry_density_g_cm3, each.tins)
        for each in result.trials
        if each.left_out is None
    ]
    drawn, gs = (
        Drawn(result.curve, Point(result.omc_pct, result.mdd_g_cm3)),
        most_gs(result.gs, result.gs_assumed),
    )
    within = weigh(used, _points(used), drawn, result.fit, gs, result.repeatability).uncertainty
    reported = _reported_uncertainty(within, result.reported.mdd_unit)
    return replace(result, uncertainty=within, reported_uncertainty=reported)


def _points(trials: Sequence[Trial]) -> list[Point]:
    return sorted([Point(trial.water_content_pct, trial.dry_density_g_cm3) for trial in trials])


def _reported_uncertainty(within: Uncertainty | None, unit: str) -> Reported | None:
    if within is None:
        return None
    mdd, omc = (
        f"{Decimal(f'{half:.1e}'):f}" for half in (within.mdd_g_cm3 * PER_G_CM3[unit], within.omc_pct)
    )
    return Reported(mdd, unit, omc)


def _higher_side(curve: Curve | None) -> Side:
    """With nothing to choose between the ends, wetter: water is easier to add than to take away."""
    if curve and round(curve(curve.knots_pct[0]) - curve(curve.knots_pct[-1]), 9) > 0:
        return "drier"
    return "wetter"


def _reported(peak: Point | None, mdd: DensityRounding, omc: Rounding) -> Reported:
    if peak is None:
        return Reported(None, mdd.unit, None)
    return Reported(mdd.text(peak.dry_density_g_cm3), mdd.unit, omc.text(peak.water_content_pct))


def _suspect(accused: Accused, report: Report) -> Suspect:
    curve, peak, _ = accused.without
    omc, mdd = peak or (None, None)
    trial, tin = accused.account.trial, accused.account.tin
    return Suspect(trial.number, tin, mdd, omc, _reported(peak, report.mdd, report.omc), curve)


def _corrected(peak: Point, oversize: Oversize, report: Report) -> Corrected:
    omc, mdd = whole = oversize.correct(peak)
    reported = _reported(whole, report.mdd, report.omc)
    return Corrected(**vars(oversize), mdd_g_cm3=mdd, omc_pct=omc, reported=reported)


def _with_voids(trial: Trial, gs: float | None) -> TrialResult:
    figures = voids(trial.water_content_pct, trial.dry_density_g_cm3, gs) if gs else None
    void_figures: tuple[float | None, float | None, float | None, float | None] = figures or (None,) * 4
    return TrialResult(
        trial.number,
        trial.water_content_pct,
        trial.bulk_density_g_cm3,
        trial.dry_density_g_cm3,
        *void_figures,
        trial.tins,
        trial.left_out,
        trial.masses,
    )
