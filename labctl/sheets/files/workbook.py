"""An XLSX workbook to rows of text."""

import io
import re
import warnings
from datetime import datetime
from typing import Any

import openpyxl

from labctl.errors import InputError
from labctl.sheets.cells.grid import Grid, Limits, Stored, Tally, too_large
from labctl.sheets.cells.numbers import NO_VALUE
from labctl.sheets.files.unpacking import unpack

_LAST_ROW = 1_048_576  # that a worksheet can have
_BARE_FORMULA = re.compile(rb"(?:</f>|<f(?: [^<>]*)?/>)\s*(?:(?:<v\s*/>|<v></v>)\s*)?</c>")
_LITERAL = re.compile(r'"[^"]*"|\\.')


def read_workbook(name: str, data: bytes, wanted: str | None, limits: Limits) -> tuple[list[Grid], list[str]]:
    """The worksheets to read, and the names of the hidden ones, which are not."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _read(name, data, wanted, limits)
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged workbook can make openpyxl raise anything
        raise InputError(
            f"{name}: this is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV."
        ) from None


def _read(name: str, data: bytes, wanted: str | None, limits: Limits) -> tuple[list[Grid], list[str]]:
    plain = unpack(name, data, limits)
    book = openpyxl.load_workbook(io.BytesIO(plain), read_only=True, data_only=True, keep_links=False)
    formulas = None
    if _BARE_FORMULA.search(plain):
        formulas = openpyxl.load_workbook(io.BytesIO(plain), read_only=True, keep_links=False)
    every = book.worksheets
    twins = dict(zip(every, formulas.worksheets, strict=True)) if formulas else {}
    if wanted is None:
        sheets = [sheet for sheet in every if sheet.sheet_state == "visible"]
    elif not (sheets := [sheet for sheet in every if sheet.title.lower() == wanted.lower()]):
        raise InputError(f"{name}: no worksheet {wanted!r}. Give --worksheet one of {book.sheetnames}.")
    grids, tally = [], Tally(name, limits)
    for sheet in sheets:
        rows: list[list[str]] = []
        for row in _rows(sheet):
            if len(rows) >= _LAST_ROW:
                raise too_large(name, _LAST_ROW, "rows in a worksheet")
            rows.append(tally.admit([_text(cell) for cell in row]))
        if sheet in twins:
            _mark_formulas(rows, sheet, twins[sheet])
        several = len(every) > 1
        where = f"{name}, worksheet {sheet.title}" if several else name
        grids.append(Grid(where, rows, sheet.title if several else None))
    return grids, [] if wanted else [sheet.title for sheet in every if sheet.sheet_state != "visible"]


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
        style = cell.number_format or ""
        if "%" in style and "%" in _LITERAL.sub("", style):
            return Stored(f"{value * 100:.13g}%")
        return Stored(f"{value:.15g}")
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value).strip()
