"""The compaction tests in an AGS3 or AGS4 file. CMPG holds a test, CMPT its points."""

import re
from collections.abc import Iterator
from dataclasses import replace

from labctl.analysis import Finding, Stated, Trial
from labctl.errors import InputError
from labctl.sheets.ags.figures import FIGURES, figure
from labctl.sheets.ags.methods import stated_method
from labctl.sheets.ags.points import SAMPLE_KEY, Joined, join, key_of, sample_names
from labctl.sheets.ags.syntax import Group, Row, ags_version, read_groups
from labctl.sheets.contents import Sheet, SheetTest
from labctl.sheets.own_reports.labels import AGS_DESCRIPTION, ags_restored

GROUPS = ("PROJ", "TRAN", "SAMP", "CMPG", "CMPT")
_LEFT_OUT = re.compile(r"left out\s*(?::(.*)|$)", re.IGNORECASE | re.DOTALL)
_SIMULATED = re.compile(r"\bSIMULATED\b")
_NO_WATER = "a water content of zero in an AGS file means that none was recorded"


def is_ags(text: str) -> bool:
    return ags_version(text) is not None


def read_ags(name: str, text: str) -> Sheet:
    """Every test in the file. One that cannot be read has an `error`, and the others stand."""
    version = ags_version(text)
    if version is None:
        raise InputError(f"{name} is not an AGS file: it has no group with a row of headings.")
    return from_groups(name, read_groups(text, version, GROUPS), version)


def from_groups(name: str, groups: dict[str, Group], version: int) -> Sheet:
    joined = join(groups["CMPG"], groups["CMPT"])
    if not joined:
        raise InputError(
            f"{name} is an AGS{version} file with no compaction test: it has no rows in CMPG or CMPT. "
            "Ask the laboratory for a file with those groups."
        )
    own = any(row["TRAN_DESC"] == AGS_DESCRIPTION for row in groups["TRAN"].rows)
    projects = (row for row in groups["PROJ"].rows if not row.fault)
    project = next((row["PROJ_NAME"] or ("" if own else row["PROJ_ID"]) for row in projects), "")
    descriptions = {key_of(row, SAMPLE_KEY): row["SAMP_DESC"] for row in groups["SAMP"].rows if not row.fault}
    tests = []
    for test, sample in zip(joined, sample_names(joined), strict=True):
        description = test.first["SPEC_DESC"] or descriptions.get(key_of(test.first, SAMPLE_KEY))
        heading = {key: value for key, value in (("project", project), ("description", description)) if value}
        try:
            found = _test(test, sample, heading)
            tests.append(_as_written(found, test.first) if own else found)
        except InputError as error:
            tests.append(SheetTest(sample, heading=heading, error=f"{name}, {error}"))
    return Sheet(name, tests, (f"AGS{version}, groups CMPG and CMPT", *_read_as(groups)))


def _as_written(test: SheetTest, row: Row) -> SheetTest:
    """In a file of labctl's, the sample has a name of its own, text is escaped, and a zero is a zero."""
    trials = [
        replace(t, left_out=None if t.left_out in (None, _NO_WATER) else ags_restored(t.left_out or ""))
        for t in test.trials
    ]
    heading = {key: ags_restored(text) for key, text in test.heading.items()}
    return replace(test, sample=ags_restored(row["SAMP_REF"]) or None, trials=tuple(trials), heading=heading)


def _read_as(groups: dict[str, Group]) -> Iterator[str]:
    for heading, (meaning, usual) in FIGURES.items():
        unit = groups[heading[:4]].units.get(heading)
        if unit is not None:
            yield f"{heading}: {meaning}, in {unit or usual + ' (the file gives no unit)'}"


def _test(test: Joined, sample: str, heading: dict[str, str]) -> SheetTest:
    general, findings = test.general, list(test.findings)
    if test.rivals:
        raise InputError(
            f"line {test.first.line}: the tests in lines {test.rivals[0]} and {test.rivals[1]} have the same "
            "key, so their points cannot be told apart. Give each its own SPEC_REF or CMPG_TESN."
        )
    for row in (test.first, *test.points):
        if row.fault:
            raise InputError(f"line {row.line}: {row.fault}. Correct the row.")
    trials = _trials(test.points, findings)
    if general is None:
        text = (
            f"The points from line {test.first.line} have no CMPG row, so no method, G or result is stated."
        )
        findings.append(Finding("no-cmpg-row", "warning", text))
        return SheetTest(sample, trials, findings=tuple(findings), heading=heading)
    remarks = general["CMPG_REM"]
    cells = general["CMPG_METH"], general["CMPG_TYPE"], general["CMPG_MOLD"]
    method, doubts = stated_method(*cells, f"{remarks} | {general['SPEC_PREP']}")
    gs = _stated(general, "CMPG_PDEN", findings, 1, 6)
    stated = Stated(_stated(general, "CMPG_MAXD", findings), _stated(general, "CMPG_MCOP", findings))
    return SheetTest(
        sample,
        trials,
        method=method,
        gs=gs,
        gs_assumed=gs is not None and any(mark in general["CMPG_PDEN"].lower() for mark in ("#", "assumed")),
        stated=stated,
        findings=(*findings, *doubts),
        heading=heading,
        simulated=bool(_SIMULATED.search(remarks)),
    )


def _stated(
    row: Row, heading: str, findings: list[Finding], least: float = 0, most: float = float("inf")
) -> float | None:
    """Zero means missing. The curve does not depend on these figures, so a bad one costs only itself."""
    try:
        value = figure(row, heading)
    except InputError as error:
        trouble = str(error)
    else:
        if not value or least <= value <= most:
            return value or None
        trouble = f"{heading} is {row[heading]!r}, which no soil has. Check the cell and its unit."
    text = f"Line {row.line}: {trouble} The {FIGURES[heading][0]} is not used."
    findings.append(Finding("figure-unreadable", "warning", text))
    return None


def _trials(points: list[Row], findings: list[Finding]) -> tuple[Trial, ...]:
    trials = []
    for number, row in zip(_numbers(points, findings), points, strict=True):
        try:
            trial = _trial(number, row)
        except InputError as error:
            raise InputError(f"line {row.line}: {error}") from None
        if trial:
            trials.append(trial)
        else:
            text = f"Line {row.line}: point {number} lacks its water content or dry density, and is not used."
            findings.append(Finding("point-missing", "warning", text))
    return tuple(trials)


def _numbers(points: list[Row], findings: list[Finding]) -> list[int]:
    """The file's own numbers where they will serve; otherwise the order of the rows."""
    labels = [row["CMPT_TESN"] for row in points]
    given = [label for label in labels if label]
    if len(set(given)) < len(given):
        text = (
            f"The points from line {points[0].line} use a number (CMPT_TESN) more than once, so they are "
            "numbered afresh. Check that they are not two tests under one key."
        )
        findings.append(Finding("point-repeated", "warning", text))
    numbers = [int(label) for label in labels if label.isdecimal() and len(label) < 10]
    return numbers if len(set(numbers)) == len(points) else list(range(1, len(points) + 1))


def _trial(number: int, row: Row) -> Trial | None:
    for heading in ("CMPT_MC", "CMPT_DDEN"):
        if heading not in row.cells:
            raise InputError(f"CMPT has no {heading} ({FIGURES[heading][0]}). Add that column.")
    water_pct, density_g_cm3 = figure(row, "CMPT_MC"), figure(row, "CMPT_DDEN")
    if water_pct is None or not density_g_cm3:
        return None
    left_out = None
    if marked := _LEFT_OUT.match(row["CMPT_REM"]):
        left_out = (marked[1] or "").strip() or "no reason given"
    elif water_pct == 0:
        left_out = _NO_WATER
    return Trial(number, water_pct, density_g_cm3, left_out=left_out)
