"""A workbook of any kind to grids. A kind's library is imported only for a file of that kind."""

import re
import warnings
from collections.abc import Callable
from datetime import datetime
from importlib import import_module
from typing import NamedTuple

from labctl.errors import InputError
from labctl.sheets.cells.grid import Grid, Hidden, Limits, Stored
from labctl.sheets.files.kinds import Workbook, damaged

LAST_ROW = 1_048_576  # that a worksheet can have
_LITERAL = re.compile(r'"[^"]*"|\\.')


class Worksheet(NamedTuple):
    """One that is not wanted has no rows."""

    title: str
    is_visible: bool
    rows: list[list[str]]
    hidden: Hidden


Wanted = Callable[[str, bool], bool]  # of a worksheet's title, and whether it is visible
Reader = Callable[[str, bytes, Wanted, Limits], list[Worksheet]]


def reader_of(kind: Workbook) -> Reader:
    reader: Reader = import_module(f"labctl.sheets.files.{kind.lower()}").worksheets
    return reader


def read_workbook(
    name: str, kind: Workbook, data: bytes, chosen: str | None, limits: Limits
) -> tuple[list[Grid], list[str]]:
    """The worksheets to read, and the names of the hidden ones, which are not."""

    def is_wanted(title: str, is_visible: bool) -> bool:
        return is_visible if chosen is None else title.lower() == chosen.lower()

    read = reader_of(kind)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            every = read(name, data, is_wanted, limits)
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged workbook can make a library raise anything
        raise damaged(name, kind) from None
    sheets = [sheet for sheet in every if is_wanted(sheet.title, sheet.is_visible)]
    if not sheets:
        lack = "no visible worksheet" if chosen is None else f"no worksheet {chosen!r}"
        titles = [sheet.title for sheet in every]
        raise (
            InputError(f"{name}: {lack}. Give --worksheet one of {titles}.") if every else damaged(name, kind)
        )
    grids = [
        Grid(f"{name}, worksheet {title}", rows, title, hidden)
        if len(every) > 1
        else Grid(name, rows, None, hidden)
        for title, _, rows, hidden in sheets
    ]
    return grids, [] if chosen else [sheet.title for sheet in every if not sheet.is_visible]


def number_text(value: float, style: str) -> Stored:
    """`style` is the cell's number format."""
    if "%" in style and "%" in _LITERAL.sub("", style):
        return Stored(f"{value * 100:.13g}%")
    return Stored(f"{value:.15g}")


def date_text(value: datetime) -> str:
    return value.isoformat(" ").removesuffix(" 00:00:00")
