"""Hidden and filtered rows and columns: the sheet is read with and without them, and a difference is said.

What the user sees is preferred. A hidden tare, mould or name that nothing visible replaces is kept, since the
visible figures would mean something else without it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from labctl.analysis import Finding
from labctl.sheets.cells.grid import Grid, column_name
from labctl.sheets.cells.numbers import is_number
from labctl.sheets.cells.quantities import KINDS, OF_A_TEST, TEXTS
from labctl.sheets.cells.units import plain
from labctl.sheets.contents import Hints, Sheet, SheetTest
from labctl.sheets.outcomes import (
    Outcome,
    attempt,
    concluded,
    left_out,
    same_points,
    tests_of,
    understanding_of,
)
from labctl.sheets.understanding import ColumnSeen, Understanding, UnusedRow

_HELPERS = OF_A_TEST | {"tin_mass", *TEXTS}
_BEARING = {*KINDS, "method", "left_out"}  # on a result
_MOST_NAMED = 8
_MOST_LISTED = 100


class _Line(NamedTuple):
    """A hidden row or column with something in it."""

    sheet: int  # which of the grids
    is_row: bool
    at: int
    place: str
    key: str
    cells: tuple[str, ...]
    column: ColumnSeen | None  # if it is one quantity, and not one trial
    is_helper: bool
    has_figures: bool


def as_shown(read: Callable[[list[Grid], Hints], Sheet], grids: list[Grid], hints: Hints) -> Sheet:
    if not any(grid.hidden.rows or grid.hidden.columns for grid in grids):
        return read(grids, hints)
    whole = attempt(partial(read, grids, hints))
    understood = understanding_of(whole)
    told = set(map(plain, hints.columns if understood else ()))
    untold = [
        line
        for at, grid in enumerate(grids)
        for line in _lines(at, grid, understood)
        if not (told & {plain(line.key), plain(line.place)} or (line.column and line.column.told))
    ]
    readings: dict[tuple[str, ...], Outcome] = {(): whole}

    def without(some: list[_Line]) -> Outcome:
        if (keys := tuple(line.key for line in some)) not in readings:
            readings[keys] = attempt(partial(read, _blanked(grids, some), hints))
        return readings[keys]

    def harm(some: list[_Line]) -> float:
        return 1 if _regroups(without(some), whole) else _failures(without(some))

    lines = [line for line in untold if line.has_figures or line.column]
    words = [line for line in untold if not (line.has_figures or line.column)]
    # Such as an old row of headings. If nothing can be read without it, it has no rival.
    if words and (_failures(without(words)) > _failures(whole) or _agree(whole, without(words))):
        words = []
    lines += words
    bare = without(lines)
    if not lines or (_failures(whole) < 1 and _agree(whole, bare)):
        notes = [f"{_named(grids, lines)} hidden, and the result is the same either way"] if lines else []
        return concluded(whole, understood, notes)
    trials = [line for line in lines if not line.column and (line.is_row or understood)]
    rivals = [line for line in lines if line.column and not line.is_helper]
    dropped = min(([*trials, *rivals], trials, []), key=harm)
    if _failures(without(dropped)) == 1:  # a refusal must not ask for a column that is there
        dropped = trials
    chosen, gone = without(dropped), {line.key for line in dropped}
    if isinstance(chosen, Exception) and not understood:
        raise chosen
    kept = [
        line
        for line in lines
        if line.key not in gone and (not line.column or line.column.quantity in _BEARING)
    ]
    notes, findings = [], []
    for some, is_used in ((dropped, False), (kept, True)):
        if some:
            notes.append(f"{_named(grids, some)} hidden, {'but used' if is_used else 'and not used'}")
            if is_used or not _agree(chosen, whole):
                can_be_told = understood is not None and all(line.has_figures for line in some)
                cure = _cure(some, is_used, can_be_told)
                findings.append(Finding("sheet-hidden", "warning", f"{notes[-1]}. {cure}"))
    shown = understanding_of(chosen)
    if shown and understood:
        shown = _marked(replace(shown, fingerprint=understood.fingerprint), grids, dropped, kept)
    # Where only some of a file's tests are changed, the others need no warning.
    others = [{test.sample: test for test in tests_of(each)} for each in (whole, bare)]
    changed = {t.sample for t in tests_of(chosen) if not all(_same(t, each.get(t.sample)) for each in others)}
    is_for_all = not changed or others[0].keys() != others[1].keys()
    return concluded(chosen, shown, notes, lambda test: findings * (is_for_all or test.sample in changed))


def _lines(sheet: int, grid: Grid, understood: Understanding | None) -> Iterator[_Line]:
    rows = {at: grid.rows[at] for at in sorted(grid.hidden.rows) if 0 <= at < len(grid.rows)}
    columns: dict[int, list[str]] = defaultdict(list)
    for row in grid.rows if grid.hidden.columns else ():
        for at in grid.hidden.columns.intersection(range(len(row))):
            columns[at].append(row[at])
    tables = [each for each in understood.tables if each.worksheet == grid.worksheet] if understood else []
    facts = (
        [each.column for each in understood.facts if each.worksheet == grid.worksheet] if understood else []
    )
    # A fact beside a trial shares its row, and does not make that row a quantity.
    in_tables = {f"row {at + 1}" for at in rows for t in tables if t.first_row <= at + 1 <= t.last_row}
    every = [column for table in tables for column in table.columns]
    every += [fact for fact in facts if fact.place not in in_tables]
    by_place = {each.place: each for each in sorted(every, key=lambda each: bool(each.quantity))}
    found = [(True, at, f"row {at + 1}", cells) for at, cells in rows.items()]
    found += [(False, at, f"column {column_name(at)}", columns[at]) for at in sorted(columns)]
    unseen = {place for _, _, place, _ in found}
    visible = {each.quantity for each in every if each.place not in unseen and each.cells}
    for is_row, at, place, cells in found:
        column, has_figures = by_place.get(place), any(is_number(cell) for cell in cells if cell)
        bears = column.quantity in _BEARING and any(column.cells) if column else is_row and any(cells)
        if has_figures or bears:
            is_helper = column is not None and column.quantity in _HELPERS - visible
            key = f"{grid.worksheet}!{place}" if grid.worksheet else place
            first = tuple(cell[:200] for cell in cells if cell)[:6]
            yield _Line(sheet, is_row, at, place, key, first, column, is_helper, has_figures)


def _blanked(grids: list[Grid], lines: list[_Line]) -> list[Grid]:
    """Every cell keeps its place, and a quantity with figures keeps its heading."""
    copies = [grid._replace(rows=[list(row) for row in grid.rows]) for grid in grids]
    for line in lines:
        rows = copies[line.sheet].rows
        for row in [rows[line.at]] if line.is_row else rows:
            for at in range(len(row)) if line.is_row else range(len(row))[line.at : line.at + 1]:
                if row[at] and (not (line.column and line.has_figures) or is_number(row[at])):
                    row[at] = ""
    return copies


def _failures(outcome: Outcome) -> float:
    """The share of its tests that give nothing."""
    tests = tests_of(outcome)
    return sum(not test.trials for test in tests) / len(tests) if tests else 1


def _agree(one: Outcome, other: Outcome) -> bool:
    ours, theirs = tests_of(one), tests_of(other)
    return len(ours) == len(theirs) and all(map(_same, ours, theirs))


def _same(one: SheetTest, other: SheetTest | None) -> bool:
    return (
        other is not None
        and (one.gs, one.method, left_out(one)) == (other.gs, other.method, left_out(other))
        and same_points(one, other)
    )


def _regroups(outcome: Outcome, whole: Outcome) -> bool:
    """Whether a tin has joined another trial, as when only its hidden twin's line has the mould's masses."""
    homes: dict[float, set[int]] = defaultdict(set)
    for at, trial in enumerate(trial for test in tests_of(whole) for trial in test.trials):
        for tin in trial.tins:
            homes[tin.water_content_pct].add(at)
    for trial in (trial for test in tests_of(outcome) for trial in test.trials):
        known = [homes[tin.water_content_pct] for tin in trial.tins if tin.water_content_pct in homes]
        if known and not set.intersection(*known):
            return True
    return False


def _named(grids: list[Grid], lines: list[_Line]) -> str:
    by_sheet: dict[int, list[str]] = defaultdict(list)
    for line in lines[:_MOST_NAMED]:
        heading = f' ("{line.column.heading}")' if line.column and line.column.heading else ""
        by_sheet[line.sheet].append(line.place + heading)
    text = "; ".join(f"{grids[sheet].where}: {', '.join(places)}" for sheet, places in by_sheet.items())
    more = f" and {len(lines) - _MOST_NAMED} more" if len(lines) > _MOST_NAMED else ""
    return f"{text}{more} {'are' if len(lines) > 1 else 'is'}"


def _cure(lines: list[_Line], is_used: bool, can_be_told: bool) -> str:
    them = "them" if len(lines) > 1 else "it"
    in_the_file = f"unhide {them}, clear the filter, or delete {them}."
    if not can_be_told or len(lines) > _MOST_NAMED:
        return f"That bears on the result. To settle it, {in_the_file}"
    meanings = {line.key: line.column.quantity if line.column else "trial" for line in lines}
    use = " ".join(f'--column "{key}={meaning}"' for key, meaning in meanings.items() if meaning)
    ignore = " ".join(f'--column "{key}=ignore"' for key in meanings)
    choice = use if is_used else f"{ignore}; if not, {use}" if use else ignore
    return f"That bears on the result. If it is as meant, give {choice}. Or {in_the_file}"


def _marked(
    shown: Understanding, grids: list[Grid], dropped: list[_Line], kept: list[_Line]
) -> Understanding:
    lines = {(grids[line.sheet].worksheet, line.place): line for line in dropped + kept if line.column}
    gone = {line.key for line in dropped}

    def marked(worksheet: str | None, column: ColumnSeen) -> ColumnSeen:
        line = lines.get((worksheet, column.place))
        if not (line and line.column):
            return column
        quantity = None if line.key in gone else column.quantity
        return replace(
            column, quantity=quantity, why="it is hidden", questioned=True, cells=line.column.cells
        )

    tables = [replace(t, columns=tuple(marked(t.worksheet, c) for c in t.columns)) for t in shown.tables]
    rows = [
        UnusedRow(grids[line.sheet].worksheet, line.place, line.key, "it is hidden", line.cells)
        for line in dropped
        if not line.column
    ]
    others = [row for row in shown.unused_rows if row.key not in gone]
    listed, is_whole = (*rows[:_MOST_LISTED], *others), shown.whole and len(rows) <= _MOST_LISTED
    return replace(shown, tables=tuple(tables), unused_rows=listed, whole=is_whole)
