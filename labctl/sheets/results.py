"""Takes a sheet's tests through the analysis, one by one, so that a bad one costs only itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from labctl import analysis
from labctl.analysis import Finding, Method, Oversize, Repeatability, Result
from labctl.errors import InputError
from labctl.methods import load_method
from labctl.sheets.contents import SheetTest


@dataclass(frozen=True)
class Choices:
    """What the user asks for. Each outranks what the file says."""

    method: Method | None = None
    gs: float | None = None
    fit: str = "spline"
    leave_out: Mapping[int, str] = field(default_factory=dict)
    oversize: Oversize | None = None
    repeatability: Repeatability = field(default_factory=Repeatability)

    def __post_init__(self) -> None:
        analysis.analyse([], gs=self.gs, fit=self.fit)  # a bad choice is refused once, not for each test


@dataclass(frozen=True)
class Analysed:
    file: str
    test: SheetTest
    method: Method | None
    result: Result
    error: str | None  # then the result is empty but for a finding that says the same

    def to_dict(self) -> dict[str, Any]:
        return {**self.result.to_dict(), "file": self.file, "simulated": self.test.simulated}


def analyse_test(file: str, test: SheetTest, choices: Choices) -> Analysed:
    error = test.error
    if error is None:
        try:
            method = choices.method or (load_method(test.method) if test.method else None)
            return Analysed(file, test, method, _result(test, method, choices), None)
        except InputError as refusal:
            error = f"{file}{f', sample {test.sample}' if test.sample else ''}: {refusal}"
    empty = analysis.analyse([], sample=test.sample, fit=choices.fit)
    findings = (Finding("unreadable", "error", error),)
    return Analysed(file, test, None, replace(empty, findings=findings), error)


def _result(test: SheetTest, method: Method | None, choices: Choices) -> Result:
    trials, reasons = test.trials, choices.leave_out
    if reasons:
        if unknown := set(reasons) - {trial.number for trial in trials}:
            raise InputError(f"there is no trial {min(unknown)} to leave out.")
        trials = tuple(replace(t, left_out=reasons.get(t.number, t.left_out)) for t in trials)
    return analysis.analyse(
        trials,
        method=method,
        gs=choices.gs or test.gs,
        gs_assumed=test.gs_assumed and choices.gs is None,
        sample=test.sample,
        fit=choices.fit,
        stated=test.stated,
        oversize=choices.oversize,
        findings=[each for each in test.findings if not (choices.method and each.code == "method-unclear")],
        repeatability=choices.repeatability,
        given_in=test.given_in,
    )
