"""An XLSX workbook to rows of text."""

import io
import re
import warnings
import zipfile
from datetime import datetime
from typing import Any

import openpyxl

from labctl.errors import InputError
from labctl.sheets.grid import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Grid, Stored, too_large
from labctl.sheets.numbers import NO_VALUE

MOST_UNPACKED_BYTES = 600_000_000
_MOST_PACKING = 100  # real worksheets shrink about tenfold
_BARE_FORMULA = re.compile(rb"(?:</f>|<f(?: [^<>]*)?/>)\s*(?:<v\s*/>|<v></v>)?\s*</c>")
_LITERAL = re.compile(r'"[^"]*"|\\.')


def read_workbook(name: str, data: bytes, wanted: str | None) -> tuple[list[Grid], list[str]]:
    """The worksheets to read, and the names of the hidden ones, which are not."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _read(name, data, wanted)
    except InputError:
        raise
    except Exception:  # a damaged workbook can make openpyxl raise anything
        raise InputError(
            f"{name}: this is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV."
        ) from None


def _read(name: str, data: bytes, wanted: str | None) -> tuple[list[Grid], list[str]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never unpacks more than an entry claims, so the claims can be trusted.
        most = min(MOST_UNPACKED_BYTES, max(20_000_000, _MOST_PACKING * len(data)))
        if sum(entry.file_size for entry in archive.infolist()) > most:
            raise too_large(name, most, "bytes when unpacked")
        parts = (archive.read(part) for part in archive.namelist() if "worksheets/" in part)
        bare_formulas = any(_BARE_FORMULA.search(part) for part in parts)
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if bare_formulas else None
    if wanted is None:
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    elif not (sheets := [sheet for sheet in book.worksheets if sheet.title.lower() == wanted.lower()]):
        raise InputError(f"{name}: no worksheet {wanted!r}. Give --worksheet one of {book.sheetnames}.")
    grids, cells = [], 0
    for sheet in sheets:
        rows: list[list[str]] = []
        for row in _rows(sheet):
            texts = [_text(cell) for cell in row]
            cells += len(texts) + 1
            if len(rows) >= MOST_ROWS // 2 + 50_000:  # past the last row that a worksheet can have
                raise too_large(name, len(rows), "rows in a worksheet")
            if cells > MOST_CELLS:
                raise too_large(name, MOST_CELLS, "cells")
            if any(texts[MOST_COLUMNS:]):
                raise too_large(name, MOST_COLUMNS, "columns")
            rows.append(texts[:MOST_COLUMNS])
        if formulas:
            _mark_formulas(rows, sheet, formulas[sheet.title])
        several = len(book.worksheets) > 1
        where = f"{name}, worksheet {sheet.title}" if several else name
        grids.append(Grid(where, rows, sheet.title if several else None))
    return grids, [] if wanted else [sheet.title for sheet in book.worksheets if sheet not in sheets]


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
