"""Trials in, result out."""

from collections.abc import Sequence

from labctl.analysis.curve import Curve, Point
from labctl.analysis.findings.checks import Evidence, check
from labctl.analysis.fits import fit_curve
from labctl.analysis.formulas import voids
from labctl.analysis.method import Method
from labctl.analysis.oversize import Oversize, oversize_findings
from labctl.analysis.result import Corrected, Finding, Reported, Result, Side, Stated, TrialResult
from labctl.analysis.rounding import Band, DensityRounding, Report, Rounding
from labctl.analysis.trial import Trial
from labctl.errors import InputError

_REPORT_WITHOUT_METHOD = Report(
    mdd=DensityRounding(bands=(Band(nearest=0.01),)), omc=Rounding(bands=(Band(nearest=0.1),))
)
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
) -> Result:
    """Fit the curve and find its peak. Too few trials give findings, not an error.

    `findings` are the caller's own, such as deviations from the method; they follow those made here.
    """
    if gs is not None and not 1 <= gs <= 6:
        raise InputError(
            f"A specific gravity of {gs:g} will not do. Give 1 to 6; most soils have 2.6 to 2.8."
        )
    gs_assumed = gs_assumed or gs is None
    used = [trial for trial in trials if trial.left_out is None]
    points = sorted([Point(trial.water_content_pct, trial.dry_density_g_cm3) for trial in used])
    curve = fit_curve(points, fit)
    peak = curve.peak() if curve else None
    needs = _higher_side(curve) if used and peak is None else None
    report = method.report if method else _REPORT_WITHOUT_METHOD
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
            *check(Evidence(used, points, method, gs, gs_assumed, stated, peak, needs)),
            *(oversize_findings(oversize, method) if oversize else ()),
            *findings,
        ),
        curve=curve,
        needs=needs,
    )


def _higher_side(curve: Curve | None) -> Side:
    """With nothing to choose between the ends, wetter: water is easier to add than to take away."""
    if curve and round(curve(curve.knots_pct[0]) - curve(curve.knots_pct[-1]), 9) > 0:
        return "drier"
    return "wetter"


def _reported(peak: Point | None, mdd: DensityRounding, omc: Rounding) -> Reported:
    if peak is None:
        return Reported(None, mdd.unit, None)
    return Reported(mdd.text(peak.dry_density_g_cm3), mdd.unit, omc.text(peak.water_content_pct))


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
