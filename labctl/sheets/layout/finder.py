"""Finds the tables in a grid by their headings, whichever way they run, and the facts of each test."""

from collections.abc import Mapping
from operator import itemgetter

from labctl.sheets.cells.captions import STANDARD, Fact, facts_in, is_fact
from labctl.sheets.cells.grid import Grid
from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.numbers import is_number
from labctl.sheets.cells.quantities import KINDS, OF_A_TRIAL, TIN, WATERS
from labctl.sheets.cells.told import Headings
from labctl.sheets.layout.asides import beside_form, cut, margin
from labctl.sheets.layout.blocks import Block
from labctl.sheets.layout.down_tables import DownTables
from labctl.sheets.layout.found import Found
from labctl.sheets.layout.lines import Lines
from labctl.sheets.layout.paper_form import (
    FormRow,
    by_width,
    form_block,
    form_label,
    is_footnote,
    naming_label,
    other_row,
    record_columns,
)
from labctl.sheets.layout.sections import TELLING


class Finder:
    """`forced` are tables that the user's word has made readable, under their first rows."""

    def __init__(self, grid: Grid, headings: Headings, forced: Mapping[int, Block]) -> None:
        self.found = Found(headings)
        self._headings, self._lines = headings, Lines(grid, headings)
        tables = DownTables(self._lines, headings, self.found)
        self._form: list[FormRow] = []
        self._labels: dict[Heading, int] = {}  # where the form last had each
        lines, at = self._lines.all, 0
        while at < len(lines):
            if block := forced.get(lines[at][0]):
                self._close_form()
                self.found.add(block)
                while at < len(lines) and lines[at][0] <= block.last_row:
                    at += 1
            else:
                self._take_margin(at)
                if head := self._lines.head(at):
                    self._close_form()
                    at = tables.read(at, head)
                else:
                    at = self._other(at)
        self._close_form()
        self.sections = self.found.finished()

    def _other(self, at: int) -> int:
        number, row = self._lines.all[at]
        row, aside = cut(row, beside_form(row, self._form, self._headings))
        after = self._form_row_or_caption(at, number, row)
        self.found.set_aside(number, aside)
        return after

    def _take_margin(self, at: int) -> None:
        """Takes the facts that stand to the left of a table out of its rows."""
        lines = self._lines.all
        if start := margin([row for _, row in lines[at : at + 4]], self._headings):
            self._close_form()
            while at < len(lines) and any(lines[at][1][start:]) and not lines[at][1][start - 1]:
                number, row = lines[at]
                left, right = cut(row, start)
                self.found.set_aside(number, left)
                lines[at], at = (number, right), at + 1

    def _form_row_or_caption(self, at: int, number: int, row: list[str]) -> int:
        label = form_label(row, self._headings, bool(self._form))
        if not label and at + 1 < len(self._lines.all):
            label = naming_label(row, self._lines.all[at + 1][1], self._headings)
        if label and not is_footnote(FormRow(number, *label, row), self._form):
            self._extend_form(FormRow(number, *label, row))
            return at + 1
        if self._fills_form(row):
            self.found.skip(number, row)
            return at + 1
        facts = facts_in(row, number, self._headings)
        if not facts and (facts := self._facts_below(at)):
            at += 1
        if any(map(_parts_tests, facts)):
            self._close_form()
        self.found.sections.pending += facts
        self.found.captions[number] = row
        if not facts:
            self.found.skip(number, row)
        elif facts[0].row != number:
            self.found.captions[facts[0].row] = self._lines.all[at][1]
        return at + 1

    def _fills_form(self, row: list[str]) -> bool:
        """Whether it has a label that states no fact, and then a cell for each trial of the row above."""
        if not self._form:
            return False
        _, start, _, above = self._form[-1]
        trials = [index for index in range(start + 1, len(above)) if is_number(above[index])]
        if len(trials) < 4 or len(row) <= trials[-1] or not all(row[index] for index in trials):
            return False
        return not (is_fact(self._headings(row[start])) or any(":" in cell for cell in row))

    def _facts_below(self, at: int) -> list[Fact]:
        """A row of labels with their values underneath."""
        if at + 1 == len(self._lines.all):
            return []
        (_, row), (number, below) = self._lines.all[at : at + 2]
        pairs = enumerate(zip(row, below, strict=False))
        every = [
            Fact(self._headings(label), value, number, i) for i, (label, value) in pairs if label and value
        ]
        known = [fact for fact in every if fact.heading.quantity]
        measured = [fact for fact in known if fact.heading.quantity in KINDS]
        sound = all(is_number(fact.value) and fact.heading.quantity not in OF_A_TRIAL for fact in measured)
        is_form = form_label(below, self._headings, bool(self._form))
        return known if len(known) > 1 and measured and sound and not is_form else []

    def _extend_form(self, row: FormRow) -> None:
        quantity, form = row.heading.quantity, self._form
        earlier = self._labels.get(row.heading)
        if quantity == "trial" and any(heading.quantity == "trial" for heading in self._labels):
            self._close_form(len(form))
        elif earlier is not None and quantity in TELLING - {"tin_wet"}:
            # The same row again begins a new table or test, and so do the rows above it that begin this one.
            again = self._labels[form[0].heading]
            if again > earlier or not earlier or row.number > form[-1].number + 1:
                self._close_form(again if again > earlier else len(form))
        self._labels[row.heading] = len(self._form)
        self._form.append(row)

    def _close_form(self, end: int | None = None) -> None:
        """With an `end`, the rows from there on and the facts below this form are the next one's."""
        if not self._form:
            return
        form, self._form = self._form[:end], self._form[len(self._form) if end is None else end :]
        self._labels = {row.heading: index for index, row in enumerate(self._form)}
        columns = record_columns(form)
        others = self._other_rows(form, columns) if columns else []
        tables = by_width(sorted(form + others, key=itemgetter(0)))
        blocks = [block for rows in tables if (block := form_block(rows, self._headings))]
        if not blocks:
            for number, _, _, row in form:
                self.found.captions[number] = self.found.skipped[number] = row
            return
        for each in others:
            del self.found.skipped[each.number]
            if sum(map(is_number, each.cells)) > 2:
                del self.found.captions[each.number]
        sections = self.found.sections
        has_water = any(block.quantities() & {*WATERS, *TIN, "dry_sample"} for block in blocks)
        last_row = max(block.last_row for block in blocks)
        later = [fact for fact in sections.pending if end and has_water and fact.row > last_row]
        sections.pending = sections.pending[: len(sections.pending) - len(later)]
        for block in blocks:
            self.found.add(block)
        sections.pending += later

    def _other_rows(self, form: list[FormRow], columns: list[int]) -> list[FormRow]:
        """Those among the form's rows, and those that adjoin them, whose labels are not understood."""
        first, last = form[0].number, form[-1].number
        stop = self._form[0].number if self._form else None
        inside = (
            other_row(line, columns, self._headings) for line in self.found.idle if first < line[0] < last
        )
        found = list(filter(None, inside))
        above = [line for line in reversed(self.found.idle) if line[0] < first]
        below = [line for line in self.found.idle if last < line[0] < (stop or line[0] + 1)]
        for edge, lines in ((first, above), (last, below)):
            for line in lines:
                if abs(line[0] - edge) > 2 or not (row := other_row(line, columns, self._headings)):
                    break
                found.append(row)
                edge = row.number
        return found


def _parts_tests(fact: Fact) -> bool:
    """Whether a form that stands above the fact is at an end."""
    quantity = fact.heading.quantity
    return quantity in ("sample", "test", "mdd", "omc") or bool(STANDARD.search(fact.value))
