"""An XLSX workbook to rows of text."""

import io
import re
import zipfile
from datetime import datetime
from typing import Any

import openpyxl

from labctl.sheets.cells.grid import MOST_COLUMNS, Hidden, Limits, Tally, too_large
from labctl.sheets.cells.numbers import NO_VALUE
from labctl.sheets.files.unpacking import unpack
from labctl.sheets.files.workbook import LAST_ROW, Wanted, Worksheet, date_text, number_text

_BARE_FORMULA = re.compile(rb"(?:</f>|<f(?: [^<>]*)?/>)\s*(?:(?:<v\s*/>|<v></v>)\s*)?</c>")
_LINE = re.compile(rb"<(?:\w{1,20}:)?(row|col)(\s[^<>]*)?/?>")
_UNSEEN = re.compile(rb"""\s(?:hidden=["'](?:1|true)|(?:ht|width)=["']0(?:\.0*)?)["']""")
_PLACE = re.compile(rb"""\s(r|min|max)=["'](\d+)""")


def worksheets(name: str, data: bytes, is_wanted: Wanted, limits: Limits) -> list[Worksheet]:
    plain = unpack(name, data, limits)
    book = openpyxl.load_workbook(io.BytesIO(plain), read_only=True, data_only=True, keep_links=False)
    formulas = None
    if _BARE_FORMULA.search(plain):
        formulas = openpyxl.load_workbook(io.BytesIO(plain), read_only=True, keep_links=False)
    every = book.worksheets
    twins = dict(zip(every, formulas.worksheets, strict=True)) if formulas else {}
    found, tally, parts = [], Tally(name, limits), zipfile.ZipFile(io.BytesIO(plain))
    for sheet in every:
        rows: list[list[str]] = []
        is_visible, hidden = sheet.sheet_state == "visible", Hidden()
        if is_wanted(sheet.title, is_visible):
            for row in _rows(sheet):
                if len(rows) >= LAST_ROW:
                    raise too_large(name, LAST_ROW, "rows in a worksheet")
                rows.append(tally.admit([_text(cell) for cell in row]))
            if sheet in twins:
                _mark_formulas(rows, sheet, twins[sheet])
            hidden = _hidden(sheet, parts)
        found.append(Worksheet(sheet.title, is_visible, rows, hidden))
    return found


def _hidden(sheet: Any, parts: zipfile.ZipFile) -> Hidden:
    """openpyxl tells of these only if it holds the whole workbook in memory."""
    part, number = parts.read(sheet._worksheet_path), 0
    rows: set[int] = set()
    columns: set[int] = set()
    may_hide = any(word in part for word in (b"hidden=", b' ht="0', b' width="0'))
    for line in _LINE.finditer(part) if may_hide else ():
        places, is_unseen = dict(_PLACE.findall(line[0])), _UNSEEN.search(line[0])
        if line[1] == b"row":
            number = int(places.get(b"r", number + 1))
            if is_unseen:
                rows.add(number - 1)
        elif is_unseen:
            first = int(places[b"min"])
            columns.update(range(first - 1, min(int(places.get(b"max", first)), MOST_COLUMNS)))
    return Hidden(frozenset(rows), frozenset(columns))


def _rows(sheet: Any) -> Any:
    sheet.reset_dimensions()  # what a worksheet claims may be far too large, or too small
    return sheet.iter_rows()


def _mark_formulas(rows: list[list[str]], values: Any, formulas: Any) -> None:
    for texts, saved, written in zip(rows, _rows(values), _rows(formulas), strict=True):
        for index, text in enumerate(texts):
            # A formula whose result is empty text has been worked out: it is a blank.
            if not text and written[index].data_type == "f" and saved[index].data_type == "n":
                texts[index] = NO_VALUE


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if type(value) in (int, float):
        return number_text(value, cell.number_format or "")
    if isinstance(value, datetime):
        return date_text(value)
    return str(value).strip()
