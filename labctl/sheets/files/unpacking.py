"""Unpacks a workbook within bounds, before a library that has none is given it."""

import io
import re
import zipfile
from itertools import chain, islice

from labctl.errors import InputError
from labctl.sheets.cells.grid import Limits, too_large

_MOST_PACKING = 100  # real worksheets shrink about tenfold
_MOST_PARTS = 20_000
_LAST_COLUMN = 16_384  # that a worksheet can have
_ROW = re.compile(rb"<(?:\w{1,20}:)?row[\s/>]")
_CELL = re.compile(rb"<(?:\w{1,20}:)?c[\s/>]")
# Formatting a whole column can write a million of these. Where the next row has its number, none is missed.
_EMPTY_ROW = re.compile(rb'<row r="[^<>]*>(?:(?:<c [^<>]*/>)*</row>)?(?=<row r="|</sheetData>)')


def entries_within(name: str, packed: zipfile.ZipFile, size: int, limits: Limits) -> list[zipfile.ZipInfo]:
    entries = packed.infolist()
    most = min(limits.unpacked_bytes, max(20_000_000, _MOST_PACKING * size))
    if sum(entry.file_size for entry in entries) > most:
        raise too_large(name, most, "bytes when unpacked")
    if len(entries) > _MOST_PARTS:
        raise too_large(name, _MOST_PARTS, "parts")
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise InputError(f"{name}: this is not packed as a workbook is. Save it again as XLSX or CSV.")
    return entries


def unpack(name: str, data: bytes, limits: Limits) -> bytes:
    """The same workbook with nothing compressed, and without its empty rows."""
    plain = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as packed, zipfile.ZipFile(plain, "w") as unpacked:
        for entry in entries_within(name, packed, len(data), limits):
            with packed.open(entry) as file:
                part = file.read(entry.file_size)  # with no size, zipfile unpacks more than an entry claims
            if b"sheetData" in part:
                _refuse_wide_rows(name, part)
                part = _EMPTY_ROW.sub(b"", part)
            unpacked.writestr(entry.filename, part)
    return plain.getvalue()


def _refuse_wide_rows(name: str, part: bytes) -> None:
    """A row is parsed whole, so it must be measured first."""
    start = 0
    for end in chain((row.start() for row in _ROW.finditer(part)), [len(part)]):
        if end - start > _LAST_COLUMN and any(islice(_CELL.finditer(part, start, end), _LAST_COLUMN, None)):
            raise too_large(name, _LAST_COLUMN, "cells in a row")
        start = end
