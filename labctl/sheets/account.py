"""Accounts for everything in a file: in lines of text, and as an `Understanding`."""

from itertools import islice

from labctl.sheets.cells.quantities import KINDS
from labctl.sheets.layout.blocks import Block
from labctl.sheets.layout.page import Page
from labctl.sheets.tables.columns import Column
from labctl.sheets.tables.grouping import Table
from labctl.sheets.tables.notes import describe, unused_records
from labctl.sheets.tables.reader import SectionReader
from labctl.sheets.understanding import ColumnSeen, FactSeen, TableSeen, Understanding, UnusedRow

_MOST_TABLES = 20
_MOST_LISTED = 100  # columns of a table, facts, or unused rows
_CELLS = 6
_LONGEST = 200


class Account:
    def __init__(self, notes: dict[str, None]) -> None:
        self._notes = notes
        self._tables: list[TableSeen] = []
        self._facts: dict[FactSeen, None] = {}
        self._rows: list[UnusedRow] = []
        self._used_rows: set[int] = set()  # of the page in hand, that hold no fact but a figure that is used
        self._is_whole = True

    def understanding(self, fingerprint: str) -> Understanding:
        facts, rows = tuple(islice(self._facts, _MOST_LISTED)), tuple(self._rows[:_MOST_LISTED])
        is_whole = self._is_whole and max(len(self._facts), len(self._rows)) <= _MOST_LISTED
        return Understanding(fingerprint, tuple(self._tables), facts, rows, is_whole)

    def section(self, page: Page, reader: SectionReader) -> None:
        """After its tests have been made."""
        worksheet = page.grid.worksheet
        for column in reader.lone:
            is_used = bool(column.quantity or column.taken_as)
            if is_used:
                self._used_rows.add(column.series.row)
            if is_used or column.why or column.series.row not in page.skipped:
                self._notes[describe(column)] = None
            if len(self._facts) <= _MOST_LISTED:
                self._facts[FactSeen(worksheet, _seen(column))] = None
        for columns, table in zip(reader.columns, reader.tables, strict=True):
            shown = [column for column in columns if column.is_filled or column.heading.text]
            self._notes.update(dict.fromkeys(map(describe, shown)))
            self._notes.update(dict.fromkeys(unused_records(page.grid.where, table)))
            self.table(page, table.block, shown, True)
            self._records(worksheet, table)

    def table(self, page: Page, block: Block, columns: list[Column], is_read: bool) -> None:
        self._is_whole &= len(self._tables) < _MOST_TABLES and len(columns) <= _MOST_LISTED
        if len(self._tables) < _MOST_TABLES:
            seen = tuple(map(_seen, columns[:_MOST_LISTED]))
            rows = block.first_row, block.last_row
            self._tables.append(
                TableSeen(page.grid.worksheet, *rows, block.across, len(block.places), seen, is_read)
            )

    def _records(self, worksheet: str | None, table: Table) -> None:
        block = table.block
        unused = dict.fromkeys(table.empty[: _MOST_LISTED + 1], "it has no readings") | table.set_aside
        for record in sorted(unused)[: max(_MOST_LISTED + 1 - len(self._rows), 0)]:
            cells = _few([series.cells[record] for series in block.series if series.cells[record]])
            self._rows.append(
                UnusedRow(worksheet, block.line(record), block.option(record), unused[record], cells)
            )

    def lines(self, page: Page) -> None:
        """After the page's sections: the lines that gave nothing."""
        where = page.grid.where
        if not page.sections:
            self._notes[f"{where}: no trials found, ignored"] = None
        for number, row in sorted(page.skipped.items()):
            if number in self._used_rows:
                continue
            if page.sections:
                self._notes[f"{where}, row {number}: ignored ({' | '.join(filter(None, row))[:120]!r})"] = (
                    None
                )
            if len(self._rows) <= _MOST_LISTED and not any(
                b.first_row <= number <= b.last_row for b in page.strays
            ):
                cells = _few([cell for cell in row if cell])
                self._rows.append(
                    UnusedRow(page.grid.worksheet, f"row {number}", None, "it is not understood", cells)
                )
        self._used_rows = set()


def _few(cells: list[str]) -> tuple[str, ...]:
    return tuple(str(cell)[:_LONGEST] for cell in cells[:_CELLS])


def _seen(column: Column) -> ColumnSeen:
    series, heading, quantity = column.series, column.heading, column.taken_as or column.quantity
    return ColumnSeen(
        series.option,
        column.block.line_of(series),
        series.text[:_LONGEST],
        quantity or None,
        (column.unit.name or None) if quantity in KINDS and column.unit else None,
        column.why or ("" if quantity else _why_unused(column)),
        heading.is_told,
        column.is_questioned,
        _few(column.cells),
    )


def _why_unused(column: Column) -> str:
    heading = column.heading
    if heading.is_told and not heading.quantity:
        return "it is to be ignored"
    if not heading.text:
        return "it has no heading"
    if heading.quantity:
        return "it is not in a table of trials"
    return "it is not needed" if heading.is_of_something_else else "its heading is not understood"
