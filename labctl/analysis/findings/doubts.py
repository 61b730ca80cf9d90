"""The findings on a blunder, and on a peak that the trials do not pin."""

from collections.abc import Iterator

from labctl.analysis.curve import Point
from labctl.analysis.doubt.assessment import Accused
from labctl.analysis.doubt.clues import Clue
from labctl.analysis.findings.evidence import Evidence
from labctl.analysis.peak import rise_g_cm3, stands_high
from labctl.analysis.result import Finding
from labctl.analysis.trial import tins_apart

_CLUES: dict[Clue, str] = {
    "shape": "lies off the curve of the other trials",
    "mix": "does not match the water added",
    "steps": "breaks the even steps of water",
    "order": "is out of order",
    "saturation": "is above the zero-air-voids line",
}


def tins_disagree(test: Evidence) -> Iterator[Finding]:
    accused = test.doubt.accused
    for trial in test.trials:
        if not (apart := tins_apart(trial)):
            continue
        driest, wettest, by_pct = apart
        text = (
            f"Trial {trial.number}: tins {driest.id} ({driest.water_content_pct:.1f} %) and {wettest.id} "
            f"({wettest.water_content_pct:.1f} %) differ by {by_pct:.1f} points of water content. "
            "The mean is used. "
        )
        if accused and accused.account.trial is trial and (tin := accused.account.tin) is not None:
            text += f"Tin {tin} is the likelier to be wrong"
            if accused.clues:
                text += f": with it, the trial {_clues(accused)}"
            elif tin == wettest.id:
                text += ", since spilt soil reads as water"
            text += f". {_both(test, accused, 'that tin')} Check their masses. {_cure(accused)}"
        else:
            text += "Check their masses, and that the soil was evenly mixed."
        yield Finding("tins-disagree", "warning", text)


def suspect_trial(test: Evidence) -> Iterator[Finding]:
    accused = test.doubt.accused
    if not accused or accused.account.tin is not None:
        return
    trial, water_pct = accused.account.trial, accused.water_pct
    text = f"Trial {trial.number} may be wrong: it {_clues(accused) or _CLUES['shape']}. "
    check = "Check the mass of its mould and soil. "
    if accused.account.point:
        spilt = ", as if dry soil had been spilt from its tin" * (water_pct < trial.water_content_pct)
        text += f"It would fit at about {water_pct:.1f} % water, not {trial.water_content_pct:.1f} %{spilt}. "
        check = (
            f"Check the masses of tin {' and '.join(tin.id for tin in trial.tins)}. " if trial.tins else ""
        )
    if accused.rival and accused.rival.trial is not trial:
        text += f"If it is not that one, it is trial {accused.rival.trial.number}. "
    text += f"It still counts. {_both(test, accused, 'it')} {check}{_cure(accused)}"
    yield Finding("suspect-trial", "warning", text)


def _clues(accused: Accused) -> str:
    *others, last = [_CLUES[clue] for clue in accused.clues] or [""]
    return f"{', '.join(others)} and {last}" if others else last


def _both(test: Evidence, accused: Accused, name: str) -> str:
    return f"With {name}: {_figures(test.peak)}. Without: {_figures(accused.without.peak)}."


def _figures(peak: Point | None) -> str:
    return f"MDD {peak[1]:.3f} g/cm³ at {peak[0]:.1f} %" if peak else "no peak"


def _cure(accused: Accused) -> str:
    if again := accused.replaced_by:
        return f"Trial {again.number} has taken its place, so leave trial {accused.account.trial.number} out."
    if not accused.wants_repeat:
        return "It changes the result little."
    return f"A new trial at about {accused.water_pct:.1f} % would settle it."


def overshoot(test: Evidence) -> Iterator[Finding]:
    repeat_pct = test.doubt.repeat_at_pct
    if swing := test.swing:
        explained = test.doubt.accused is not None
        yield Finding(
            "spline-overshoots",
            "info" if explained else "warning",
            f"The usual curve would swing {rise_g_cm3(swing, test.points):.3f} g/cm³ above every trial, "
            "which they do not bear out, so a stiffer one is drawn. The true peak may be higher."
            + ("" if explained or repeat_pct is None else f" Add a trial near {repeat_pct:.1f} %."),
        )
    if test.peak and stands_high(test.peak, test.points):
        yield Finding(
            "peak-above-trials",
            "error",
            f"The curve peaks {rise_g_cm3(test.peak, test.points):.3f} g/cm³ above the densest trial, "
            f"so this MDD is a guess. Add a trial near {repeat_pct or test.peak.water_content_pct:.1f} %.",
        )


def peak_uncertain(test: Evidence) -> Iterator[Finding]:
    uncertainty, is_wide, _, repeat_pct = test.doubt
    if is_wide and uncertainty:
        cure = "Check each one's readings." if repeat_pct is None else f"Add a trial near {repeat_pct:.1f} %."
        yield Finding(
            "peak-uncertain",
            "warning",
            f"The trials fix the MDD only to ± {uncertainty.mdd_g_cm3:g} g/cm³: they scatter, or lie far "
            f"from the peak. {cure}",
        )
