"""Reads a table that runs down, from its headings to its last record."""

from collections import Counter
from dataclasses import dataclass, field
from operator import itemgetter

from labctl.sheets.cells.captions import Fact, facts_in
from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.numbers import BLANKS, is_number
from labctl.sheets.cells.quantities import KINDS
from labctl.sheets.cells.told import Headings
from labctl.sheets.cells.units import unit_of
from labctl.sheets.layout.blocks import Block, Series
from labctl.sheets.layout.found import Found
from labctl.sheets.layout.lines import Head, Lines
from labctl.sheets.layout.paper_form import (
    form_label,
)


@dataclass
class _Records:
    rows: list[list[str]] = field(default_factory=list)
    places: list[int] = field(default_factory=list)
    spilt: dict[int, str] = field(default_factory=dict)
    titles: dict[int, str] = field(default_factory=dict)
    beyond: dict[int, list[str]] = field(default_factory=dict)  # rows with cells past the last heading
    facts: list[Fact] = field(default_factory=list)


class DownTables:
    def __init__(self, lines: Lines, headings: Headings, found: Found) -> None:
        self._lines, self._headings, self._found = lines, headings, found

    def read(self, at: int, head: Head) -> int:
        """Takes the table whose headings begin at that line, and returns the line after it."""
        lines, heads, end = self._lines, head.headings, head.first
        head_row, titles = lines.all[at]
        width = max(index for index, each in enumerate(heads) if each.text) + 1
        records, apart = _Records(), False
        self._found.set_aside(head_row, head.aside)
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
            elif self._ends_table(end, heads):
                break
            elif facts := facts_in(row, number, self._headings):
                if any(fact.heading.quantity in ("sample", "test") for fact in facts) and records.rows:
                    # A new test under the same headings.
                    self._add_table(head, records, head_row)
                    records = _Records()
                    self._found.sections.pending += facts
                elif records.rows and self._records_follow(end, heads):
                    records.facts += facts
                elif records.rows:
                    break
                else:
                    self._found.sections.pending += facts
                self._found.captions[number], apart = row, True
            else:
                texts = [cell for cell in row if cell not in BLANKS and not unit_of(cell)]
                apart = apart or bool(texts)
                if len(texts) == 1:
                    records.titles[len(records.rows)] = texts[0]
                self._found.skip(number, row)
            end += 1
        self._add_table(head, records, head_row)
        return end

    def _beside(self, number: int, row: list[str], width: int, records: _Records) -> bool:
        """Whether there are facts to the right of the table."""
        extra = [""] * width + row[width:]
        if all(is_number(cell) for cell in row[width:] if cell):
            return False
        self._found.captions[number] = extra
        facts = facts_in(extra, number, self._headings)
        records.facts += facts
        return bool(facts)

    def _ends_table(self, at: int, heads: list[Heading]) -> bool:
        lines = self._lines
        is_form = form_label(lines.all[at][1], self._headings, False)
        return bool(is_form or lines.head(at) or lines.begins_another(at, heads))

    def _records_follow(self, at: int, heads: list[Heading]) -> bool:
        for ahead in range(at + 1, min(at + 10, len(self._lines.all))):
            if self._lines.is_record(ahead, heads):
                return True
            if self._ends_table(ahead, heads):
                return False
        return False

    def _add_table(self, head: Head, records: _Records, row: int) -> None:
        self._found.sections.pending += records.facts
        if records.rows:
            columns = zip(head.headings, zip(*records.rows, strict=True), strict=False)
            series = [Series(heading, list(cells), row, at) for at, (heading, cells) in enumerate(columns)]
            series += self._headless(records, len(series), row)
            self._found.add(Block(False, series, records.places, records.spilt, records.titles))

    def _headless(self, records: _Records, width: int, row: int) -> list[Series]:
        """The columns past the last heading. A cell or two there are a remark, and no column."""
        beyond, count = records.beyond, len(records.rows)
        filled = Counter(at for cells in beyond.values() for at in range(width, len(cells)) if cells[at])
        kept = {at for at, cells in filled.items() if cells >= count / 2 or count <= 50}
        for record, cells in beyond.items():
            if any(cells[at] for at in range(width, len(cells)) if at not in kept):
                self._found.skipped[records.places[record]] = [""] * width + cells[width:]
        return [
            Series(Heading(""), ["".join(beyond.get(r, ())[at : at + 1]) for r in range(count)], row, at)
            for at in sorted(kept)
        ]


def _are_plain(cells: tuple[str, ...]) -> bool:
    return all(cells) and "".join(cells).replace(".", "").isdecimal()
