"""Finds the tables in a grid by their headings, whichever way they run, and the facts of each test."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from operator import itemgetter

from labctl.sheets.cells.captions import STANDARD, Fact, facts_in, is_fact
from labctl.sheets.cells.grid import Grid
from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.numbers import BLANKS, is_number
from labctl.sheets.cells.quantities import KINDS, OF_A_TRIAL, TIN, WATERS
from labctl.sheets.cells.told import Headings
from labctl.sheets.cells.units import unit_of
from labctl.sheets.layout.asides import beside_form, cut, margin
from labctl.sheets.layout.blocks import Block, Line, Series
from labctl.sheets.layout.lines import Head, Lines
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
from labctl.sheets.layout.sections import TELLING, Sections


@dataclass
class _Records:
    rows: list[list[str]] = field(default_factory=list)
    places: list[int] = field(default_factory=list)
    spilt: dict[int, str] = field(default_factory=dict)
    titles: dict[int, str] = field(default_factory=dict)
    beyond: dict[int, list[str]] = field(default_factory=dict)  # rows with cells past the last heading
    facts: list[Fact] = field(default_factory=list)


class Finder:
    """`forced` are tables that the user's word has made readable, under their first rows."""

    def __init__(self, grid: Grid, headings: Headings, forced: Mapping[int, Block]) -> None:
        self.captions: dict[int, list[str]] = {}  # every line that is outside the tables, or beside one
        self.skipped: dict[int, list[str]] = {}  # those that state no fact
        self._headings, self._lines, self._sections = headings, Lines(grid, headings), Sections()
        self._form: list[FormRow] = []
        self._labels: dict[Heading, int] = {}  # where the form last had each
        self._idle: list[Line] = []  # the skipped lines since the last table
        self._asides: dict[int, list[str]] = {}  # what stands beside a table's rows
        lines, at = self._lines.all, 0
        while at < len(lines):
            if block := forced.get(lines[at][0]):
                self._close_form()
                self._add(block)
                while at < len(lines) and lines[at][0] <= block.last_row:
                    at += 1
            else:
                self._take_margin(at)
                at = self._table(at) or self._other(at)
        self._close_form()
        for number, aside in self._asides.items():
            pairs = zip_longest(self.captions.get(number, []), aside, fillvalue="")
            self.captions[number] = [own or other for own, other in pairs]
            if not facts_in(aside, number, headings):
                self.skipped[number] = self.captions[number]
        self.sections = self._sections.finished()

    def _add(self, block: Block) -> None:
        self._sections.add(block)
        self._idle = [line for line in self._idle if line[0] > block.last_row]

    def _skip(self, number: int, row: list[str]) -> None:
        self.captions[number] = self.skipped[number] = row
        self._idle.append((number, row))

    def _other(self, at: int) -> int:
        number, row = self._lines.all[at]
        row, aside = cut(row, beside_form(row, self._form, self._headings))
        after = self._form_row_or_caption(at, number, row)
        self._set_aside(number, aside)
        return after

    def _set_aside(self, number: int, aside: list[str]) -> None:
        if any(aside):
            left = self._asides.get(number, [])
            self._asides[number] = left + aside[len(left) :]
            self._sections.pending += facts_in(aside, number, self._headings)

    def _take_margin(self, at: int) -> None:
        """Takes the facts that stand to the left of a table out of its rows."""
        lines = self._lines.all
        if start := margin([row for _, row in lines[at : at + 4]], self._headings):
            self._close_form()
            while at < len(lines) and any(lines[at][1][start:]) and not lines[at][1][start - 1]:
                number, row = lines[at]
                left, right = cut(row, start)
                self._set_aside(number, left)
                lines[at], at = (number, right), at + 1

    def _form_row_or_caption(self, at: int, number: int, row: list[str]) -> int:
        label = form_label(row, self._headings, bool(self._form))
        if not label and at + 1 < len(self._lines.all):
            label = naming_label(row, self._lines.all[at + 1][1], self._headings)
        if label and not is_footnote(FormRow(number, *label, row), self._form):
            self._extend_form(FormRow(number, *label, row))
            return at + 1
        if self._fills_form(row):
            self._skip(number, row)
            return at + 1
        facts = facts_in(row, number, self._headings)
        if not facts and (facts := self._facts_below(at)):
            at += 1
        if any(map(_parts_tests, facts)):
            self._close_form()
        self._sections.pending += facts
        self.captions[number] = row
        if not facts:
            self._skip(number, row)
        elif facts[0].row != number:
            self.captions[facts[0].row] = self._lines.all[at][1]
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
                self.captions[number] = self.skipped[number] = row
            return
        for each in others:
            del self.skipped[each.number]
            if sum(map(is_number, each.cells)) > 2:
                del self.captions[each.number]
        sections = self._sections
        has_water = any(block.quantities() & {*WATERS, *TIN, "dry_sample"} for block in blocks)
        last_row = max(block.last_row for block in blocks)
        later = [fact for fact in sections.pending if end and has_water and fact.row > last_row]
        sections.pending = sections.pending[: len(sections.pending) - len(later)]
        for block in blocks:
            self._add(block)
        sections.pending += later

    def _other_rows(self, form: list[FormRow], columns: list[int]) -> list[FormRow]:
        """Those among the form's rows, and those that adjoin them, whose labels are not understood."""
        first, last = form[0].number, form[-1].number
        stop = self._form[0].number if self._form else None
        inside = (other_row(line, columns, self._headings) for line in self._idle if first < line[0] < last)
        found = list(filter(None, inside))
        above = [line for line in reversed(self._idle) if line[0] < first]
        below = [line for line in self._idle if last < line[0] < (stop or line[0] + 1)]
        for edge, lines in ((first, above), (last, below)):
            for line in lines:
                if abs(line[0] - edge) > 2 or not (row := other_row(line, columns, self._headings)):
                    break
                found.append(row)
                edge = row.number
        return found

    def _table(self, at: int) -> int | None:
        if not (head := self._lines.head(at)):
            return None
        self._close_form()
        lines, heads, end = self._lines, head.headings, head.first
        head_row, titles = lines.all[at]
        width = max(index for index, each in enumerate(heads) if each.text) + 1
        records, apart = _Records(), False
        self._set_aside(head_row, head.aside)
        measured = [index for index, each in enumerate(heads) if each.quantity in KINDS][-3:]
        # Most rows of a large file end in plain figures, and need no closer look.
        quick = itemgetter(*measured) if len(measured) == 3 and heads[0].quantity == "sample" else None
        is_summary = self._headings.is_summary
        for number, row in map(lines.all.__getitem__, range(end, len(lines.all))):
            is_plain = quick and len(row) == width and _are_plain(quick(row)) and not is_summary(row[0])
            if row == titles and not apart:
                pass  # repeated at the top of a page
            elif is_plain or (any(row[:width]) and lines.is_record(end, heads)):
                if len(row) != width:
                    if any(row[width:]):
                        if is_number(row[width]) and len(row) > len(titles):
                            records.spilt[len(records.rows)] = row[width]
                        if not self._beside(number, row, width, records):
                            records.beyond[len(records.rows)] = row
                    row = (row + [""] * width)[:width]
                records.rows.append(row)
                records.places.append(number)
                apart = False
            elif self._ends_table(end):
                break
            elif facts := facts_in(row, number, self._headings):
                if any(fact.heading.quantity in ("sample", "test") for fact in facts) and records.rows:
                    # A new test under the same headings.
                    self._add_table(head, records, head_row)
                    records = _Records()
                    self._sections.pending += facts
                elif records.rows and self._records_follow(end, heads):
                    records.facts += facts
                elif records.rows:
                    break
                else:
                    self._sections.pending += facts
                self.captions[number], apart = row, True
            else:
                texts = [cell for cell in row if cell not in BLANKS and not unit_of(cell)]
                apart = apart or bool(texts)
                if len(texts) == 1:
                    records.titles[len(records.rows)] = texts[0]
                self._skip(number, row)
            end += 1
        self._add_table(head, records, head_row)
        return end

    def _beside(self, number: int, row: list[str], width: int, records: _Records) -> bool:
        """Whether there are facts to the right of the table."""
        extra = [""] * width + row[width:]
        if all(is_number(cell) for cell in row[width:] if cell):
            return False
        self.captions[number] = extra
        facts = facts_in(extra, number, self._headings)
        records.facts += facts
        return bool(facts)

    def _ends_table(self, at: int) -> bool:
        lines = self._lines
        is_form = form_label(lines.all[at][1], self._headings, False)
        return bool(is_form or lines.head(at) or lines.begins_another(at))

    def _records_follow(self, at: int, heads: list[Heading]) -> bool:
        for ahead in range(at + 1, min(at + 10, len(self._lines.all))):
            if self._lines.is_record(ahead, heads):
                return True
            if self._ends_table(ahead):
                return False
        return False

    def _add_table(self, head: Head, records: _Records, row: int) -> None:
        self._sections.pending += records.facts
        if records.rows:
            columns = zip(head.headings, zip(*records.rows, strict=True), strict=False)
            series = [Series(heading, list(cells), row, at) for at, (heading, cells) in enumerate(columns)]
            series += self._headless(records, len(series), row)
            self._add(Block(False, series, records.places, records.spilt, records.titles))

    def _headless(self, records: _Records, width: int, row: int) -> list[Series]:
        """The columns past the last heading. A cell or two there are a remark, and no column."""
        beyond, count = records.beyond, len(records.rows)
        filled = Counter(at for cells in beyond.values() for at in range(width, len(cells)) if cells[at])
        kept = {at for at, cells in filled.items() if cells >= count / 2 or count <= 50}
        for record, cells in beyond.items():
            if any(cells[at] for at in range(width, len(cells)) if at not in kept):
                self.skipped[records.places[record]] = [""] * width + cells[width:]
        return [
            Series(Heading(""), ["".join(beyond.get(r, ())[at : at + 1]) for r in range(count)], row, at)
            for at in sorted(kept)
        ]


def _are_plain(cells: tuple[str, ...]) -> bool:
    return all(cells) and "".join(cells).replace(".", "").isdecimal()


def _parts_tests(fact: Fact) -> bool:
    """Whether a form that stands above the fact is at an end."""
    quantity = fact.heading.quantity
    return quantity in ("sample", "test", "mdd", "omc") or bool(STANDARD.search(fact.value))
