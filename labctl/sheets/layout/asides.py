"""Where a table's rows end, and the facts and notes that stand beside them begin."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from labctl.sheets.cells.captions import facts_in, is_prose, loose_in
from labctl.sheets.cells.numbers import BLANKS, is_number
from labctl.sheets.cells.quantities import KINDS, OF_A_TRIAL
from labctl.sheets.cells.told import Headings
from labctl.sheets.cells.units import unit_of
from labctl.sheets.layout.paper_form import FormRow, form_label

_LABEL = re.compile(r"[^\W\d]{3}|^G")
_LEAST_CELLS = 4  # a label and three trials


def cut(row: list[str], start: int) -> tuple[list[str], list[str]]:
    """The table's part, and the rest in its own columns."""
    return row[:start], [""] * start + row[start:] if any(row[start:]) else []


def beside_headings(rows: list[list[str]], headings: Headings) -> int:
    """The column where facts begin, given a row of headings and the rows under it. Else that row's end."""
    row = rows[0]
    for start in _after_gaps(row):
        if sum(map(bool, row[:start])) < 2 or not _may_be_facts(row[start:], headings):
            continue
        labels = ["".join(each[start : start + 1]) for each in rows[1:]]
        labels = [label for label in labels if label]
        # A column has figures under its heading, or says the same thing again.
        if any(map(is_number, labels)) or len(set(labels)) < len(labels):
            continue
        is_sparse = len(labels) < len(rows) - 1
        if _states(row[start:], headings) and (is_sparse or any(map(is_number, row[start:]))):
            return start
        if is_prose(row[start]) and not any(row[start + 1 :]) and not labels:
            return start
        if any(_states(each[start:], headings) and _LABEL.search(each[start]) for each in rows[1:]):
            return start
    return len(row)


def beside_form(row: list[str], form: list[FormRow], headings: Headings) -> int:
    """The column where facts begin, if this is a row of a form and has some. Else the row's end."""
    for start in _after_gaps(row):
        own = [cell for cell in row[:start] if cell]
        is_point = _is_a_point(row[start:], headings)
        if len(own) < _LEAST_CELLS or not (is_point or _may_be_facts(row[start:], headings)):
            continue
        above = (each.cells[start : start + 1] for each in form[:1] + form[-1:])
        if any(is_number(cell) for cells in above for cell in cells):
            continue  # words in place of a trial's figure
        is_row = form or all(map(is_number, own[-3:])) or form_label(row[:start], headings, False)
        if is_row and (is_point or is_prose(row[start]) or _states(row[start:], headings)):
            return start
    return len(row)


def margin(rows: list[list[str]], headings: Headings) -> int:
    """The column where a table begins in the first row, if facts stand to the left of it. Else zero."""
    for start in islice(_after_gaps(rows[0]), 3):
        lefts = [row[:start] for row in rows if any(row[start:])]
        if not any(map(any, lefts)) or any(left[-1] for left in lefts):
            continue
        labels = [next(filter(None, left)) for left in lefts if any(left)]
        if len(set(labels)) < len(labels) or not all(_may_be_facts(left, headings) for left in lefts):
            continue
        stated = {fact.heading.quantity for left in lefts for fact in facts_in(left, 0, headings)}
        right = rows[0][start:]
        is_head = not any(map(is_number, right)) and any(headings(c).quantity in OF_A_TRIAL for c in right)
        is_table = is_head or form_label(right, headings, False)
        if is_table and (len(stated) > 1 or stated & KINDS.keys()):
            return start
    return 0


def _after_gaps(row: list[str]) -> Iterator[int]:
    for index, (before, cell) in enumerate(pairwise(row), 1):
        if cell and not before and cell not in BLANKS and not is_number(cell) and not unit_of(cell):
            yield index


def _may_be_facts(cells: list[str], headings: Headings) -> bool:
    """Neither a run of figures nor the headings of a trial's readings."""
    filled = [cell for cell in cells[:30] if cell]
    if len(filled) == 1 and "basis" in headings(filled[0]).ideas:
        return True  # a note, though it reads like a heading
    if any(is_number(a) and is_number(b) for a, b in pairwise(filled)):
        return False
    labels = (a for a, b in pairwise([*filled, ""]) if not is_number(a) and not is_number(b))
    return not any(headings(label).quantity in OF_A_TRIAL and ":" not in label for label in labels)


def _is_a_point(cells: list[str], headings: Headings) -> bool:
    """A label and two figures, such as the optimum's: too few for a row of another form."""
    label, *figures = filter(None, cells)
    is_pair = len(figures) == 2 and all(map(is_number, figures))
    return is_pair and bool(_LABEL.search(label)) and headings(label).quantity not in OF_A_TRIAL


def _states(cells: list[str], headings: Headings) -> bool:
    return bool(cells and cells[0] and (facts_in(cells, 0, headings) or loose_in(cells, 0, headings)))
