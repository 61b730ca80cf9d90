"""A reading of a sheet, or its refusal, for where a sheet is read in more than one way."""

from collections.abc import Callable
from dataclasses import replace

from labctl.analysis import Finding
from labctl.errors import InputError
from labctl.sheets.contents import Sheet, SheetTest
from labctl.sheets.understanding import SheetRefused, Understanding

Outcome = Sheet | InputError
_SAME_PCT, _SAME_G_CM3 = 0.06, 0.006  # the rounding of figures that a sheet shows


def attempt(read: Callable[[], Sheet]) -> Outcome:
    try:
        return read()
    except InputError as refusal:
        return refusal


def understanding_of(outcome: Outcome) -> Understanding | None:
    return outcome.understanding if isinstance(outcome, Sheet | SheetRefused) else None


def tests_of(outcome: Outcome) -> list[SheetTest]:
    return outcome.tests if isinstance(outcome, Sheet) else []


def same_points(one: SheetTest, other: SheetTest) -> bool:
    return len(one.trials) == len(other.trials) and all(
        abs(a.water_content_pct - b.water_content_pct) <= _SAME_PCT
        and abs(a.dry_density_g_cm3 - b.dry_density_g_cm3) <= _SAME_G_CM3
        for a, b in zip(one.trials, other.trials, strict=True)
    )


def left_out(test: SheetTest) -> set[int]:
    return {at for at, trial in enumerate(test.trials) if trial.left_out}


def concluded(
    outcome: Outcome,
    understanding: Understanding | None,
    notes: list[str],
    findings: Callable[[SheetTest], list[Finding]] = lambda test: [],
) -> Sheet:
    """The sheet, with these notes and findings first. A refusal is raised, with the notes."""
    if isinstance(outcome, InputError):
        text = " ".join([str(outcome), *(f"Note: {note}." for note in notes)])
        raise SheetRefused(text, understanding) if understanding else InputError(text)
    tests = [
        replace(test, findings=(*more, *test.findings))
        if not test.error and (more := findings(test))
        else test
        for test in outcome.tests
    ]
    return Sheet(outcome.name, tests, (*notes, *outcome.read_as), understanding)
