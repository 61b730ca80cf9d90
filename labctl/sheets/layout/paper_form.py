"""The paper form: a label on each row, and the trials across the columns."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.numbers import BLANKS, is_number
from labctl.sheets.cells.quantities import DENSITIES, DRIED, KINDS, OF_A_TRIAL
from labctl.sheets.cells.told import Headings
from labctl.sheets.cells.units import unit_of
from labctl.sheets.layout.blocks import Block, Line, Series

_NUMBERED = re.compile(r"[^\d:=]{3,30}:? ?\d+")


class FormRow(NamedTuple):
    number: int
    start: int  # the label's column
    heading: Heading
    cells: list[str]


def _names_a_trial(cell: str, headings: Headings) -> bool:
    return bool(_NUMBERED.fullmatch(cell)) and headings(cell).quantity in ("trial", "test")


def form_label(row: list[str], headings: Headings, begun: bool) -> tuple[int, Heading] | None:
    """The place and meaning of the label, if this is a row of a form with trials across it."""
    filled = [(index, cell) for index, cell in enumerate(row) if cell]
    if len(trials := [index for index, cell in filled if _names_a_trial(cell, headings)]) > 1:
        is_labelled = trials[0] > 0 and headings(row[trials[0] - 1]).quantity in ("test", "sample")
        if not (is_labelled and _is_grouping([cell for _, cell in filled[1:]])):
            return trials[0] - 1, Heading("Trial", "trial")
    if len(filled) > 6 and _is_grouping([cell for _, cell in filled[1:]]) and not is_number(filled[0][1]):
        if filled[0][0] and filled[0][1] in row[filled[0][0] + 1 :]:
            return filled[0][0] - 1, Heading("")
        heading = headings(filled[0][1])
        if heading.quantity not in KINDS and not unit_of(filled[-1][1]):
            return filled[0][0], heading
    labels = [(place, headings(cell)) for place, (_, cell) in enumerate(filled[:3])]
    labels = [(place, each) for place, each in labels if each.quantity and not is_number(each.text)]
    if len(labels) > 1 and labels[1][0] == labels[0][0] + 1 and not labels[1][1].bare:
        del labels[0]  # the name of a part of the form, beside its first row
    for place, heading in labels[:1]:
        rest = [cell for _, cell in filled[place + 1 :]]
        numbers = sum(map(is_number, rest))
        if heading.quantity in OF_A_TRIAL:
            fits = numbers > 1 or bool(begun and numbers)
        elif heading.quantity == "trial" and numbers > 2:
            fits = True
        elif any(":" in cell or headings.is_name(cell) for cell in rest):
            fits = heading.quantity in KINDS and len(rest) > 2 and all(map(is_number, rest[:3]))
        elif heading.quantity in ("trial", "tin", "left_out"):
            fits = len(rest) > (not begun)
        elif heading.quantity in ("sample", "test"):
            is_lettered = len(rest) > 3 and all(len(cell) < 5 for cell in rest[:4])
            fits = is_lettered or (numbers > 2 and all(map(is_number, rest[:numbers])))
        else:
            fits = heading.quantity in KINDS and numbers > 1 and all(map(is_number, rest[-numbers:]))
        if fits:
            return filled[place][0], heading
    counted = [(index, cell) for index, cell in filled if is_number(cell)]
    if not begun and len(counted) > 2 and all(c == str(n) for n, (_, c) in enumerate(counted, 1)):
        return counted[0][0] - 1, Heading("Trial", "trial")
    return None


def naming_label(row: list[str], below: list[str], headings: Headings) -> tuple[int, Heading] | None:
    """As `form_label`, for a row such as "Specimen" that gives each trial under it a name of its own."""
    start, *columns = (index for index, cell in enumerate(row) if cell)
    if len(columns) < 4 or headings(row[start]).quantity not in ("sample", "test"):
        return None
    is_own = len({row[index] for index in columns}) == len(columns) and not any(":" in cell for cell in row)
    is_over = columns == [index for index, cell in enumerate(below) if is_number(cell)]
    return (
        (start, headings(row[start])) if is_own and is_over and form_label(below, headings, False) else None
    )


def is_footnote(row: FormRow, form: list[FormRow]) -> bool:
    """One figure that stands apart under a form, such as the whole sample's mass, is no trial's."""
    if not form or row.number == form[-1].number + 1 or row.heading.quantity not in OF_A_TRIAL - {"tin_mass"}:
        return False
    return sum(map(is_number, row.cells)) == 1 and len(record_columns(form[-1:] + form[:2])) > 2


def _is_grouping(cells: list[str]) -> bool:
    """A few values, each written over several trials."""
    return 2 <= len(set(cells)) <= len(cells) / 3


def record_columns(form: Iterable[FormRow]) -> list[int]:
    return sorted(
        {
            index
            for _, start, heading, row in form
            if heading.quantity in OF_A_TRIAL
            for index in range(start + 1, len(row))
            if is_number(row[index])
        }
    )


def other_row(line: Line, columns: list[int], headings: Headings) -> FormRow | None:
    """A line whose label is not understood, if its cells stand in the trials' columns."""
    number, row = line
    cells = [(index, row[index]) for index in columns if index < len(row) and row[index] not in BLANKS]
    labels = [index for index, cell in enumerate(row[: columns[0]]) if cell and not is_number(cell)]
    labels = [index for index in labels if not unit_of(row[index])] or labels
    if not cells or any(cell.endswith(":") for _, cell in cells):
        return None
    figures = sum(is_number(cell) for _, cell in cells)
    is_remark = not figures and cells[0][0] != columns[0]
    if not labels:
        is_row = not any(row[: columns[0]]) and (len(cells) > 1 or is_remark)
        return FormRow(number, columns[0] - 1, Heading(""), row) if is_row else None
    if figures > 1 or (len(cells) > 1 and not figures) or is_remark:
        heading = headings(row[labels[-1]])
        # Its label has been passed over once, so it is not what it seems.
        return FormRow(number, labels[-1], heading._replace(quantity=None), row)
    return None


def form_block(form: list[FormRow], headings: Headings) -> Block | None:
    """None if the rows hold no trial's figures."""
    columns = record_columns(form)
    if not columns:
        return None
    series = []
    for number, start, heading, row in form:
        beside = [cell for cell in (*row[start + 1 : columns[0]], *row[columns[-1] + 1 :]) if unit_of(cell)]
        if beside and (heading.quantity in KINDS or (heading.text and not heading.quantity)):
            heading = headings(heading.text, " ".join(dict.fromkeys(beside)))
        cells = [row[index] if start < index < len(row) else "" for index in columns]
        series.append(Series(heading, cells, number, max(start, 0)))
    return Block(True, series, columns, lines=[(each.number, each.cells) for each in form])


def by_width(form: list[FormRow]) -> list[list[FormRow]]:
    """The form, or its two tables if the tins take twice the columns that the densities stand in."""
    tins = record_columns(row for row in form if row.heading.quantity in DRIED)
    densities = (row for name in DENSITIES for row in form if row.heading.quantity == name)
    trials = record_columns(islice(densities, 1))
    if len(trials) < 3 or len(tins) != 2 * len(trials) or trials != tins[: len(trials)]:
        return [form]
    tables: dict[bool, list[FormRow]] = {}
    for row in form:
        tables.setdefault(any(row.cells[tins[-2] : tins[-1] + 1]), []).append(row)
    return list(tables.values())


def forms_abreast(block: Block, headings: Headings) -> list[tuple[int, Block]]:
    """Each with its first column, if a second column of labels begins another form."""
    cuts = {
        index
        for series, (_, row) in zip(block.series, block.lines, strict=False)
        if series.heading.quantity in OF_A_TRIAL
        for index in range(block.places[0] + 1, min(block.places[-1], len(row) - 1))
        if row[index] and not is_number(row[index]) and headings(row[index]).quantity in OF_A_TRIAL
    }
    if not cuts:
        return []
    found = []
    for start, end in zip([0, *sorted(cuts)], [*sorted(cuts), None], strict=True):
        lines = [(number, [""] * start + row[start:end]) for number, row in block.lines]
        labels = {number: form_label(row, headings, True) for number, row in lines}
        form = [FormRow(number, *label, row) for number, row in lines if (label := labels[number])]
        columns = record_columns(form)
        others = (other_row(line, columns, headings) for line in lines if columns and not labels[line[0]])
        if own := form_block(sorted([*form, *filter(None, others)], key=lambda row: row.number), headings):
            own.worksheet = block.worksheet
            found.append((start, own))
    return found
