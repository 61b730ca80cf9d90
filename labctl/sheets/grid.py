"""Bytes to rows of text: the encoding, the delimiter and the limits of size."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice
from typing import NamedTuple

from labctl.errors import InputError

MOST_BYTES = 200_000_000
MOST_COLUMNS = 1_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}


class Limits(NamedTuple):
    rows: int = 2_000_000
    cells: int = 40_000_000
    unpacked_bytes: int = 600_000_000  # of a workbook


_ANY = Limits()


class Grid(NamedTuple):
    where: str  # the file, and the worksheet if there are several
    rows: list[list[str]]
    worksheet: str | None = None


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

    def admit(self, row: list[str]) -> list[str]:
        if not row:
            self._empty_rows += 1
            if self._empty_rows > _ANY.cells:
                raise too_large(self._name, _ANY.cells, "empty rows")
            return row
        self._rows += 1
        self._cells += len(row)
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


def decode(name: str, data: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and the encoding that gave it."""
    chosen = encoding or next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    head = data[:2000]
    if not chosen and head.count(0) > len(head) // 4:
        chosen = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    for codec in [chosen] if chosen else ["utf-8", "cp1252", "latin-1"]:
        try:
            text = data.decode(codec).replace("\ufeff", "").rstrip("\x1a\0")
        except LookupError:
            raise InputError(f"There is no encoding {codec!r}. Try --encoding utf-8 or cp1252.") from None
        except ValueError:
            continue
        if "\0" in text:
            raise InputError(f"{name}: this is not a data sheet. Save it as CSV, TSV, XLSX or AGS.")
        return text, codec
    raise InputError(f"{name}: this is not {chosen} text. Name its encoding with --encoding.")


def split(name: str, text: str, limits: Limits, known: str | None = None) -> tuple[Grid, str]:
    """The rows, and a word for what parts their cells."""
    if max(text.count("\n"), text.count("\r")) > _ANY.rows:
        raise too_large(name, _ANY.rows, "rows")
    if declared := re.match(r'"?sep=([,;|\t])"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = known or max(_DELIMITERS, key=lambda mark: _regularity(text[:50_000], mark))
    if text.count(delimiter) > _ANY.cells:
        raise too_large(name, _ANY.cells, "cells")
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    tally = Tally(name, limits)
    try:
        for row in reader:
            rows.append(list(map(str.strip, tally.admit(row if any(row) else []))))
    except csv.Error as error:
        raise InputError(f"{name}, row {len(rows) + 1}: {error}. Is a quotation mark left open?") from None
    if reader.line_num > len(rows):
        _refuse_swallowed_rows(name, rows, delimiter)
    return Grid(name, rows), _DELIMITERS[delimiter]


def _regularity(text: str, delimiter: str) -> float:
    """How many lines the delimiter splits, and how evenly."""
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    try:
        widths = Counter(len(row) for row in islice(reader, 200) if len(row) > 1)
    except csv.Error:
        return 0
    # Decimal commas split every line too, whereas the other marks are seldom there by chance.
    return (widths.total() + max(widths.values(), default=0)) * (0.6 if delimiter == "," else 1)


def _refuse_swallowed_rows(name: str, rows: list[list[str]], delimiter: str) -> None:
    figures = re.compile(rf"\n[^\n]{{0,200}}?\d[{delimiter}] ?\d")
    for number, row in enumerate(rows, 1):
        if any("\n" in cell and figures.search(cell) for cell in row):
            raise InputError(f"{name}, row {number}: a quotation mark is left open. Close or remove it.")
