"""A reading of a sheet, or its refusal, for where a sheet is read in more than one way."""

from collections.abc import Callable
from dataclasses import replace

from labctl.analysis import Finding
from labctl.errors import InputError
from labctl.sheets.contents import Sheet, SheetTest
from labctl.sheets.understanding import SheetRefused, Understanding

Outcome = Sheet | InputError


def attempt(read: Callable[[], Sheet]) -> Outcome:
    try:
        return read()
    except InputError as refusal:
        return refusal


def understanding_of(outcome: Outcome) -> Understanding | None:
    return outcome.understanding if isinstance(outcome, Sheet | SheetRefused) else None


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
