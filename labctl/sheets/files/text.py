"""CSV and TSV to rows of text: the encoding and the delimiter."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice

from labctl.errors import InputError
from labctl.sheets.cells.grid import WIDEST, Grid, Limits, Tally, too_large

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}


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
            raise InputError(f"{name}: this is not a data sheet. Save it as CSV, XLSX, ODS or AGS.")
        return text, codec
    raise InputError(f"{name}: this is not {chosen} text. Name its encoding with --encoding.")


def split(name: str, text: str, limits: Limits, known: str | None = None) -> tuple[Grid, str]:
    """The rows, and a word for what parts their cells."""
    if max(text.count("\n"), text.count("\r")) > WIDEST.rows:
        raise too_large(name, WIDEST.rows, "rows")
    if declared := re.match(r'"?sep=([,;|\t])"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = known or max(_DELIMITERS, key=lambda mark: _regularity(text[:50_000], mark))
    if text.count(delimiter) > WIDEST.cells:
        raise too_large(name, WIDEST.cells, "cells")
    # StringIO would take four bytes for each character.
    lines = io.TextIOWrapper(io.BytesIO(text.encode(errors="surrogatepass")), "utf-8", "surrogatepass")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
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
