"""An XLS workbook, of Excel 2003 or earlier, to rows of text."""

import io
from contextlib import suppress

import xlrd
from xlrd.biffh import XLRDError
from xlrd.book import Book
from xlrd.sheet import Cell

from labctl.sheets.cells.grid import Hidden, Limits, Tally
from labctl.sheets.files.kinds import locked
from labctl.sheets.files.workbook import Wanted, Worksheet, date_text, number_text


def worksheets(name: str, data: bytes, is_wanted: Wanted, limits: Limits) -> list[Worksheet]:
    try:
        book = xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
    except XLRDError as error:
        if "encrypted" in str(error):
            raise locked(name) from None
        raise
    formats = book.format_map
    styles = [each.format_str or "" if (each := formats.get(xf.format_key)) else "" for xf in book.xf_list]
    found, tally = [], Tally(name, limits)
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        rows: list[list[str]] = []
        for at in range(sheet.nrows if is_wanted(sheet.name, not sheet.visibility) else 0):
            row = [_text(cell, book, styles) for cell in sheet.row(at)]
            rows.append(tally.admit(row if any(row) else []))
        hidden = Hidden(
            frozenset(at for at, info in sheet.rowinfo_map.items() if info.hidden),
            frozenset(at for at, info in sheet.colinfo_map.items() if info.hidden or not info.width),
        )
        found.append(Worksheet(sheet.name, not sheet.visibility, rows, hidden))
        book.unload_sheet(index)
    return found


def _text(cell: Cell, book: Book, styles: list[str]) -> str:
    if cell.ctype == xlrd.XL_CELL_DATE:
        with suppress(OverflowError, ValueError):
            return date_text(xlrd.xldate_as_datetime(float(cell.value), book.datemode))
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return number_text(float(cell.value), styles[cell.xf_index or 0])
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(int(cell.value), "#N/A")
    return str(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value).strip()
