"""Doubts about remembered corrections, from reading the same sheet without them.

A slip on the Analyse page is remembered as readily as a true correction, and whoever brings the next sheet
did not see it made.
"""

from collections.abc import Callable, Mapping

from labctl.analysis import Finding
from labctl.sheets.contents import SheetTest
from labctl.sheets.outcomes import Outcome, left_out, same_points, tests_of, understanding_of

_OF_ONE_SHEET = {"sheet-note", "sheet-hidden"}  # the next sheet of a layout need not have these
_SETTLED_BY_A_CORRECTION = {"sheet-rival", "sheet-unused", "sheet-guessed", "sheet-tests", *_OF_ONE_SHEET}


def doubts(
    corrected: Outcome, unaided: Outcome, columns: Mapping[str, str]
) -> Callable[[SheetTest], list[Finding]]:
    """For each test of `corrected`, which was read with `columns`."""
    listed = ", ".join(f'"{key}" is {meaning}' for key, meaning in columns.items())
    ours, theirs = tests_of(corrected), tests_of(unaided)
    twins = dict(zip(map(id, ours), theirs, strict=True)) if len(ours) == len(theirs) else {}
    is_regrouped = not twins and bool(theirs) and all(map(_is_plain, theirs))
    understood = understanding_of(corrected)
    tables = understood.tables if understood else ()
    is_headless = not any(column.heading for table in tables for column in table.columns)

    def warning(why: str) -> Finding:
        cure = "If that is wrong for this sheet, correct or forget it on the Analyse page."
        return Finding("sheet-remembered", "warning", f"As remembered, {listed}. {why} {cure}")

    def about(test: SheetTest) -> list[Finding]:
        twin = twins.get(id(test))
        if is_regrouped or (twin and _is_plain(twin) and _is_overruled(twin, test)):
            return [warning("The sheet's own headings say otherwise, and that bears on the result.")]
        if is_headless:
            return [warning("The table has no headings to show that it is of the same layout.")]
        if twin is None:
            return []
        silenced = set(_OF_ONE_SHEET if same_points(twin, test) else ())
        if "ignore" in columns.values():  # such as "rejected" among remarks
            silenced.add("sheet-row")
        return [each for each in twin.findings if each.code in silenced and each not in test.findings]

    return about


def _is_plain(test: SheetTest) -> bool:
    return bool(test.trials) and not any(each.code in _SETTLED_BY_A_CORRECTION for each in test.findings)


def _is_overruled(unaided: SheetTest, corrected: SheetTest) -> bool:
    """To supply what the unaided reading lacks is not to overrule it."""
    return not (
        same_points(unaided, corrected)
        and unaided.gs in (None, corrected.gs)
        and unaided.method in (None, corrected.method)
        and left_out(unaided) <= left_out(corrected)
    )
