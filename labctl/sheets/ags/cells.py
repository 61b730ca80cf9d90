"""AGS groups in a workbook: a worksheet each, or one under another, with or without AGS4's first column."""

import re
from collections.abc import Iterator
from itertools import islice

from labctl.sheets.ags.reader import GROUPS, from_groups
from labctl.sheets.ags.syntax import Group, add_rows
from labctl.sheets.cells.grid import Grid
from labctl.sheets.cells.units import unit_of
from labctl.sheets.contents import Sheet

_HEADING = re.compile(r"[*?]{0,2}([A-Z][A-Z0-9]{2,3}_[A-Z0-9]{1,5})(?:\s*[(\[](.*)[)\]])?", re.IGNORECASE)
_TYPE = re.compile(r"\d(?:DP|SF|SCI)|ID|PA|PT|PU|XN?|DT|MC|U|YN|RL|T", re.IGNORECASE)
_PLACES = ("LOCA_ID", "HOLE_ID")
_KEYS = (*_PLACES, "SAMP_", "SPEC_", "CMPG_TESN")
_KINDS = ("HEADING", "UNIT", "TYPE", "DATA")
_OPENING_ROWS = 20
Line = tuple[int, list[str]]


def has_ags_groups(grids: list[Grid]) -> bool:
    def opens_a_group(row: list[str]) -> bool:
        headings = _headings(row)
        if "HEADING" in map(str.upper, row[:2]):
            return bool(headings)
        # A column of the laboratory's own might part the tests, and AGS's reader would not see it.
        return {"CMPT_MC", "CMPT_DDEN"} <= set(headings) and len(headings) == sum(map(bool, row))

    return any(opens_a_group(row) for grid in grids for _, row in islice(_lines(grid), _OPENING_ROWS))


def other_worksheets(grids: list[Grid]) -> list[Grid]:
    """Those with no AGS group."""
    return [grid for grid in grids if not next(_tables(grid), None)]


def read_ags_cells(name: str, grids: list[Grid]) -> Sheet:
    groups = {group: Group() for group in GROUPS}
    for grid in grids:
        for group, lines in _tables(grid):
            if group in groups:
                add_rows(groups[group], _as_ags4(lines))
    sheet = from_groups(name, groups, 4)
    return Sheet(name, sheet.tests, (*sheet.read_as, "a line is a row of its group's worksheet"))


def _lines(grid: Grid) -> Iterator[Line]:
    """Those that hold anything, without the margin."""
    filled = (row for row in grid.rows if any(row))
    margin = min(
        (next(i for i, c in enumerate(row) if c) for row in islice(filled, _OPENING_ROWS)), default=0
    )
    return ((number, row[margin:]) for number, row in enumerate(grid.rows, 1) if any(row[margin:]))


def _headings(row: list[str]) -> list[str]:
    """Empty unless it is a row of AGS headings."""
    if row[0].upper() == "DATA":
        return []
    found = [match[1].upper() for cell in row if (match := _HEADING.fullmatch(cell))]
    return (
        found
        if len(found) * 3 >= sum(map(bool, row[1:])) * 2 and len(found) > 1 - (row[0] == "HEADING")
        else []
    )


def _tables(grid: Grid) -> Iterator[tuple[str, list[Line]]]:
    group = ""
    named = (grid.worksheet or "").upper()
    lines: list[Line] = []
    for number, row in _lines(grid):
        is_title = row[0].upper() == "GROUP" or row[0].startswith("**")
        headings = [] if is_title else _headings(row)
        if lines and (is_title or headings):
            yield group, lines
            lines = []
        if is_title:
            named = "".join(row[:2]).upper().removeprefix("GROUP").lstrip("*")
        elif headings:
            own = ("CMPT", "CMPG", "PROJ", "TRAN")
            group = next((each for each in own if any(h.startswith(each) for h in headings)), named)
            named, lines = "", [(number, row)]
        elif lines:
            lines.append((number, row))
    if lines:
        yield group, lines


def _as_ags4(lines: list[Line]) -> Iterator[Line]:
    (number, head), *rest = lines
    marks = next((at for at, cell in enumerate(head) if cell.upper() == "HEADING"), None)
    if marks is None and rest and rest[0][1][0].upper() in _KINDS:
        marks = 0

    def cells_of(row: list[str]) -> list[str]:
        padded = row + [""] * (len(head) - len(row))
        return [cell for at, cell in enumerate(padded) if at != marks]

    parts = [
        (match[1], match[2] or "") if (match := _HEADING.fullmatch(c)) else (c, "") for c in cells_of(head)
    ]
    yield number, ["HEADING", *(heading for heading, _ in parts)]
    yield number, ["UNIT", *(unit for _, unit in parts)]
    keys = [at for at, (heading, _) in enumerate(parts) if heading.upper().startswith(_KEYS)]
    place = next((at for at in keys if parts[at][0].upper() in _PLACES), None)
    above: list[str] = []
    for at, (number, row) in enumerate(rest):
        cells = cells_of(row)
        if marks is not None:
            kind = row[marks] if marks < len(row) else ""
        elif at < 2 and all(map(_TYPE.fullmatch, filter(None, cells))):
            kind = "TYPE"
        else:
            has_figures = any(cell.replace(".", "", 1).isdecimal() for cell in cells)
            kind = "UNIT" if at < 2 and not has_figures and any(map(unit_of, cells)) else "DATA"
        if kind.upper() == "DATA":
            if above and place is not None and not cells[place]:  # merged, or written only once
                for key in keys:
                    cells[key] = cells[key] or above[key]
            above = cells
        yield number, [kind, *cells]
