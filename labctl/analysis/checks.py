"""What an engineer would remark on in a test. Each check yields its findings; none changes a figure."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from labctl.analysis.curve import Point
from labctl.analysis.formulas import ASSUMED_GS, saturation_line
from labctl.analysis.method import Method
from labctl.analysis.result import Finding, Side
from labctl.analysis.trial import Trial

__all__ = ["Evidence", "check"]

_LEAST_TRIALS_WITHOUT_METHOD = 4
# labctl's own limits: one point of water content, or more in a soil so wet that one point is mere scatter.
_TINS_APART_PCT = 1.0
_TINS_APART_SHARE = 0.05


@dataclass(frozen=True)
class Evidence:
    """What the checks look at. `trials` holds only those that count towards the curve."""

    trials: tuple[Trial, ...]
    method: Method | None
    gs: float | None
    peak: Point | None
    needs: Side | None


def _peak_not_bracketed(test: Evidence) -> Iterator[Finding]:
    if test.needs is not None:
        end = min if test.needs == "drier" else max
        water_pct = end(trial.water_content_pct for trial in test.trials)
        yield Finding(
            "peak-not-bracketed",
            "error",
            "The curve has no peak inside the tested range, so there is no MDD or OMC. "
            f"Add a trial {test.needs} than {water_pct:.1f} %.",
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


def _tins_disagree(test: Evidence) -> Iterator[Finding]:
    for trial in test.trials:
        if len(trial.tins) < 2:
            continue
        driest, *_, wettest = sorted(trial.tins, key=lambda tin: tin.water_content_pct)
        apart_pct = wettest.water_content_pct - driest.water_content_pct
        if round(apart_pct, 9) > max(_TINS_APART_PCT, _TINS_APART_SHARE * trial.water_content_pct):
            yield Finding(
                "tins-disagree",
                "warning",
                f"Trial {trial.number}: tins {driest.id} ({driest.water_content_pct:.1f} %) and {wettest.id} "
                f"({wettest.water_content_pct:.1f} %) differ by {apart_pct:.1f} points of water content. "
                "The mean is used. Check their masses, and that the soil was evenly mixed.",
            )


def _above_zero_air_voids(test: Evidence) -> Iterator[Finding]:
    gs = test.gs or ASSUMED_GS
    for trial in test.trials:
        limit_g_cm3 = saturation_line(trial.water_content_pct, gs)
        if trial.dry_density_g_cm3 > limit_g_cm3:
            yield Finding(
                "above-zero-air-voids",
                "warning",
                f"Trial {trial.number}: {trial.dry_density_g_cm3:.3f} g/cm³ is above the zero-air-voids line "
                f"({limit_g_cm3:.3f} g/cm³ for {'' if test.gs else 'an assumed '}G = {gs:g}), "
                "where no soil can be. Check G, the masses and the mould's volume.",
            )


def _gs_assumed(test: Evidence) -> Iterator[Finding]:
    if test.gs is None:
        yield Finding(
            "gs-assumed",
            "info",
            f"No specific gravity was given. The zero-air-voids line assumes G = {ASSUMED_GS}, and the void "
            "figures are left out. MDD and OMC do not depend on G.",
        )


_CHECKS: tuple[Callable[[Evidence], Iterator[Finding]], ...] = (
    _peak_not_bracketed,
    _too_few_trials,
    _tins_disagree,
    _above_zero_air_voids,
    _gs_assumed,
)


def check(test: Evidence) -> list[Finding]:
    return [finding for one_check in _CHECKS for finding in one_check(test)]
