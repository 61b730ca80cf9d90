"""The analysis as other programs call it: plain pairs of numbers, and methods by name."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from typing import Any, SupportsFloat

from labctl.analysis import Finding, Method, Oversize, Repeatability, Result, Stated, Trial, units
from labctl.analysis import analyse as analyse_trials
from labctl.errors import InputError
from labctl.methods import load_method

_PAIR = "(water content in %, dry density in g/cm³)"


def analyse(
    points: Iterable[Trial | Iterable[SupportsFloat]],
    *,
    gs: SupportsFloat | None = None,
    method: str | Method | None = None,
    sample: str | None = None,
    gs_assumed: bool = False,
    fit: str = "spline",
    stated: Stated | None = None,
    oversize: Oversize | None = None,
    leave_out: Mapping[int, str] | None = None,
    density_unit: str = "g/cm3",
    findings: Iterable[Finding] = (),
    repeatability: Repeatability | None = None,
) -> Result:
    """Find MDD and OMC from (water content in %, dry density in g/cm³) pairs or Trials, in any order.

    `gs` is the specific gravity of the solids. `method`, an id such as "is2720-8" or a method file, sets
    the rounding and the least number of trials. `fit` is spline, parabola, cubic or highest. `leave_out`
    gives the reason for each trial, by its number from 1, that is to be shown but not fitted.
    `density_unit` is that of the pairs; Trials and the result are always in g/cm³. `repeatability` is the
    laboratory's, on which the result's uncertainty rests.
    Input that will not do raises a LabctlError.
    """
    if isinstance(points, str | bytes) or not isinstance(points, Iterable):
        raise InputError(f"Expected a list of {_PAIR} pairs, but found {points!r:.60}.")
    remarks = tuple(findings) if isinstance(findings, Iterable) else (findings,)
    for value, kind, expected in (
        (method, str | Method | None, "a method's id or file name as text"),
        (sample, str | None, "the sample's name as text"),
        (stated, Stated | None, "a labctl.Stated for stated"),
        (oversize, Oversize | None, "a labctl.Oversize for oversize"),
        (repeatability, Repeatability | None, "a labctl.Repeatability for repeatability"),
        (leave_out, Mapping | None, "{trial number: reason} for leave_out"),
        *((remark, Finding, "a labctl.Finding in findings") for remark in remarks),
    ):
        if not isinstance(value, kind):
            raise InputError(f"Expected {expected}, but found {value!r:.60}.")
    try:
        gravity = None if gs is None else float(gs)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"Expected a number for gs, but found {gs!r:.60}.") from None
    unit = units.density_unit(density_unit)
    trials = [_trial(number, point, units.PER_G_CM3[unit]) for number, point in enumerate(points, start=1)]
    return analyse_trials(
        _leaving_out(trials, leave_out) if leave_out else trials,
        method=load_method(method) if isinstance(method, str) else method,
        gs=gravity,
        gs_assumed=bool(gs_assumed),
        sample=sample,
        fit=fit,
        stated=stated or Stated(),
        oversize=oversize,
        findings=remarks,
        repeatability=repeatability or Repeatability(),
        given_in=unit,
    )


def _leaving_out(trials: list[Trial], reasons: Mapping[int, str]) -> list[Trial]:
    numbers = [trial.number for trial in trials]
    for number, reason in reasons.items():
        if number not in numbers:
            known = ", ".join(map(str, numbers)) or "none"
            raise InputError(f"There is no trial {number!r:.60} to leave out. The trials are: {known}.")
        if not (isinstance(reason, str) and reason.strip()):
            raise InputError(f"Give a reason, as text, for leaving out trial {number}.")
    return [replace(trial, left_out=reasons.get(trial.number, trial.left_out)) for trial in trials]


def _trial(number: int, point: Any, per_g_cm3: float) -> Trial:
    if isinstance(point, Trial):
        return point
    try:
        # These would unpack, but not into the two numbers in their order.
        water_pct, density = map(float, () if isinstance(point, str | bytes | Mapping | Set) else point)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"Point {number}: expected two numbers, {_PAIR}, but found {point!r:.60}.") from None
    return Trial(number, water_pct, density / per_g_cm3)
