"""Trials in, result out."""

from collections.abc import Sequence

from labctl.analysis.checks import Evidence, check
from labctl.analysis.curve import Curve, Point, natural_spline
from labctl.analysis.formulas import voids
from labctl.analysis.method import Method
from labctl.analysis.result import Finding, Reported, Result, Side, Stated, TrialResult
from labctl.analysis.rounding import Band, DensityRounding, Report, Rounding
from labctl.analysis.trial import Trial
from labctl.errors import InputError

__all__ = ["analyse"]

_REPORT_WITHOUT_METHOD = Report(
    mdd=DensityRounding(bands=(Band(nearest=0.01),)), omc=Rounding(bands=(Band(nearest=0.1),))
)


def analyse(
    trials: Sequence[Trial],
    *,
    method: Method | None = None,
    gs: float | None = None,
    sample: str | None = None,
    findings: Sequence[Finding] = (),
) -> Result:
    """Fit the curve and find its peak. Too few trials give findings, not an error.

    `findings` are the caller's own, such as deviations from the method; they follow those made here.
    """
    if gs is not None and not 1 <= gs <= 6:
        raise InputError(
            f"A specific gravity of {gs:g} will not do. Give 1 to 6; most soils have 2.6 to 2.8."
        )
    used = tuple(trial for trial in trials if trial.left_out is None)
    curve = natural_spline(Point(trial.water_content_pct, trial.dry_density_g_cm3) for trial in used)
    peak = curve.peak() if curve else None
    needs = _higher_side(curve) if used and peak is None else None
    report = method.report if method else _REPORT_WITHOUT_METHOD
    return Result(
        sample=sample,
        method=method.id if method else None,
        gs=gs,
        fit="spline",
        trials=tuple(_with_voids(trial, gs) for trial in trials),
        mdd_g_cm3=peak.dry_density_g_cm3 if peak else None,
        omc_pct=peak.water_content_pct if peak else None,
        reported=Reported(
            mdd=report.mdd.text(peak.dry_density_g_cm3) if peak else None,
            mdd_unit=report.mdd.unit,
            omc=report.omc.text(peak.water_content_pct) if peak else None,
        ),
        stated=Stated(),
        findings=(*check(Evidence(used, method, gs, peak, needs)), *findings),
        curve=curve,
        needs=needs,
    )


def _higher_side(curve: Curve | None) -> Side:
    """With nothing to choose between the ends, wetter: water is easier to add than to take away."""
    if curve and round(curve(curve.knots_pct[0]) - curve(curve.knots_pct[-1]), 9) > 0:
        return "drier"
    return "wetter"


def _with_voids(trial: Trial, gs: float | None) -> TrialResult:
    figures = voids(trial.water_content_pct, trial.dry_density_g_cm3, gs) if gs else None
    return TrialResult(
        number=trial.number,
        water_content_pct=trial.water_content_pct,
        bulk_density_g_cm3=trial.bulk_density_g_cm3,
        dry_density_g_cm3=trial.dry_density_g_cm3,
        void_ratio=figures.void_ratio if figures else None,
        saturation_pct=figures.saturation_pct if figures else None,
        air_voids_pct=figures.air_voids_pct if figures else None,
        tins=trial.tins,
        left_out=trial.left_out,
    )
