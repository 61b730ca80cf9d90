"""The paper form: a label on each row, and the trials across the columns."""

import re

from labctl.sheets.cells.headings import KINDS, OF_A_TRIAL, Heading, Headings
from labctl.sheets.cells.numbers import is_number
from labctl.sheets.cells.units import unit_of
from labctl.sheets.tables.table import Block, Series

FormRow = tuple[int, int, Heading, list[str]]  # its number, its label's place and meaning, and its cells

_TRIAL = re.compile(r"(?i)(?:trial|test|point|determination)\W*(?:no\W*)?\d+")


def form_label(row: list[str], headings: Headings, begun: bool) -> tuple[int, Heading] | None:
    """The place and meaning of the label, if this is a row of a form with trials across it."""
    filled = [(index, cell) for index, cell in enumerate(row) if cell]
    if len(trials := [index for index, cell in filled if _TRIAL.fullmatch(cell)]) > 1:
        return trials[0] - 1, Heading("Trial", "trial")
    labels = [(place, headings(cell)) for place, (_, cell) in enumerate(filled[:3])]
    labels = [(place, each) for place, each in labels if each.quantity and not is_number(each.text)]
    if len(labels) > 1 and labels[1][0] == labels[0][0] + 1 and not labels[1][1].bare:
        del labels[0]  # the name of a part of the form, beside its first row
    for place, heading in labels[:1]:
        rest = [cell for _, cell in filled[place + 1 :]]
        numbers = sum(map(is_number, rest))
        if heading.quantity in OF_A_TRIAL:
            fits = numbers > 1 or bool(begun and numbers)
        elif any(":" in cell or is_name(cell, headings) for cell in rest):
            fits = False
        elif heading.quantity in ("trial", "tin", "left_out"):
            fits = len(rest) > (not begun)
        elif heading.quantity in ("sample", "test"):
            fits = numbers == len(rest) > 2
        else:
            fits = heading.quantity in KINDS and numbers > 1 and all(map(is_number, rest[-numbers:]))
        if fits:
            return filled[place][0], heading
    counted = [(index, cell) for index, cell in filled if is_number(cell)]
    if not begun and len(counted) > 2 and all(c == str(n) for n, (_, c) in enumerate(counted, 1)):
        return counted[0][0] - 1, Heading("Trial", "trial")
    return None


def is_name(cell: str, headings: Headings) -> bool:
    heading = headings(cell)
    return bool(heading.quantity) and not (heading.bare or heading.doubt > 0 or re.search(r"\d$", cell))


def form_block(form: list[FormRow], headings: Headings) -> Block | None:
    """None if the rows hold no trial's figures."""
    columns = sorted(
        {
            index
            for _, start, heading, row in form
            for index in range(start + 1, len(row))
            if heading.quantity in OF_A_TRIAL and is_number(row[index])
        }
    )
    if not columns:
        return None
    series = []
    for number, start, heading, row in form:
        if heading.quantity in KINDS:
            beside = [cell for cell in row[start + 1 : columns[0]] if unit_of(cell)]
            beside += [cell for cell in row[columns[-1] + 1 :] if unit_of(cell)]
            heading = headings(heading.text, " ".join(beside))
        cells = [row[index] if start < index < len(row) else "" for index in columns]
        series.append(Series(heading, cells, number))
    return Block(True, series, columns)
