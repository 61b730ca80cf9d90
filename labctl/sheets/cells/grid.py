"""Rows of cells, and the limits to their number."""

from typing import NamedTuple

from labctl.errors import InputError

MOST_BYTES = 200_000_000
MOST_COLUMNS = 1_000


class Limits(NamedTuple):
    rows: int = 2_000_000
    cells: int = 40_000_000
    unpacked_bytes: int = 600_000_000  # of a workbook


WIDEST = Limits()


class Hidden(NamedTuple):
    """The rows and columns that a workbook does not show, counted from 0."""

    rows: frozenset[int] = frozenset()
    columns: frozenset[int] = frozenset()


class Grid(NamedTuple):
    where: str  # the file, and the worksheet if there are several
    rows: list[list[str]]
    worksheet: str | None = None
    hidden: Hidden = Hidden()


class Stored(str):
    """A number that a workbook holds as a number, so that its point is certainly a decimal point."""

    __slots__ = ()


def too_large(name: str, most: int, what: str) -> InputError:
    return InputError(f"{name}: more than {most:,} {what}, which is the limit. Split it into smaller files.")


class Tally:
    """Counts a file's rows and cells. Spreadsheets write many empty rows, and those cost little."""

    def __init__(self, name: str, limits: Limits) -> None:
        self._name, self._limits = name, limits
        self._rows = self._cells = self._empty_rows = 0

    def admit(self, row: list[str], times: int = 1) -> list[str]:
        if not row:
            self._empty_rows += times
            if self._empty_rows > WIDEST.cells:
                raise too_large(self._name, WIDEST.cells, "empty rows")
            return row
        self._rows += times
        self._cells += len(row) * times
        if len(row) > MOST_COLUMNS and any(row[MOST_COLUMNS:]):
            raise too_large(self._name, MOST_COLUMNS, "columns")
        if self._rows > self._limits.rows:
            raise too_large(self._name, self._limits.rows, "rows")
        if self._cells > self._limits.cells:
            raise too_large(self._name, self._limits.cells, "cells")
        return row[:MOST_COLUMNS]


def column_name(index: int) -> str:
    """As a spreadsheet shows it: 0 is A."""
    return (column_name(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
