"""Opens a data sheet, choosing its format by what it holds and never by its name."""

import math
from dataclasses import replace
from pathlib import Path

from labctl.errors import InputError
from labctl.sheets.ags.cells import has_ags_groups, other_worksheets, read_ags_cells
from labctl.sheets.ags.reader import is_ags, read_ags
from labctl.sheets.cells.grid import MOST_BYTES, Grid, Limits, too_large
from labctl.sheets.contents import Hints, Sheet
from labctl.sheets.files.kinds import refuse_other_text, workbook_kind
from labctl.sheets.files.text import decode, split
from labctl.sheets.files.workbook import read_workbook
from labctl.sheets.grids import read_grids
from labctl.sheets.hidden import as_shown
from labctl.sheets.outcomes import attempt
from labctl.sheets.own_reports.reader import own_delimiter
from labctl.sheets.remembered import as_remembered

_NO_HINTS = Hints()
_MOST_NOTES = 200


def read_sheet(path: Path | str, hints: Hints = _NO_HINTS) -> Sheet:
    """The tests in a workbook, CSV or AGS file. Raises InputError if the file cannot be read at all."""
    try:
        if Path(path).stat().st_size > MOST_BYTES:
            raise too_large(str(path), MOST_BYTES, "bytes")
        with Path(path).open("rb") as file:
            data = file.read(MOST_BYTES + 1)  # a pipe has no size to ask for
    except OSError as error:
        raise InputError(f"{path}: cannot be opened ({error.strerror}). Check the name.") from None
    return read_bytes(str(path), data, hints)


def read_bytes(name: str, data: bytes, hints: Hints = _NO_HINTS) -> Sheet:
    """As `read_sheet`, for a file already in memory. `name` is only for messages."""
    return read_within(Limits(), name, data, hints)


def read_within(limits: Limits, name: str, data: bytes, hints: Hints = _NO_HINTS) -> Sheet:
    notes = dict.fromkeys(_check(hints))
    if len(data) > MOST_BYTES:
        raise too_large(name, MOST_BYTES, "bytes")
    if kind := workbook_kind(name, data):
        grids, hidden = read_workbook(name, kind, data, hints.worksheet, limits)
        notes[f"{kind} workbook"] = None
        for title in hidden:
            notes[f"worksheet {title} is hidden: ignored, unless --worksheet names it"] = None
    else:
        text, encoding = decode(name, data, hints.encoding)
        refuse_other_text(name, text)
        if is_ags(text):
            return read_ags(name, text)
        grid, delimiter = split(name, text, limits, own_delimiter(text))
        grids = [grid]
        guessed = encoding in ("cp1252", "latin-1") and not hints.encoding
        doubt = " (if names look wrong, give --encoding)" if guessed else ""
        notes[f"{encoding.removesuffix('-sig')} text{doubt}, parted by {delimiter}"] = None

    def read(grids: list[Grid], hints: Hints) -> Sheet:
        if not any(key.upper().startswith("CMPT_") for key in hints.columns) and has_ags_groups(grids):
            return _with_ags(name, grids, hints)
        return _tables(name, grids, hints)

    sheet = as_remembered(lambda hints: as_shown(read, grids, hints), grids, hints)
    lines = [*notes, *sheet.read_as]
    if len(lines) > _MOST_NOTES:
        lines[_MOST_NOTES:] = [f"and {len(lines) - _MOST_NOTES} more such notes"]
    return replace(sheet, read_as=tuple(lines))


def _tables(name: str, grids: list[Grid], hints: Hints) -> Sheet:
    found: dict[str, None] = {}
    tests, understanding = read_grids(name, grids, hints, found)
    return Sheet(name, tests, tuple(found), understanding)


def _with_ags(name: str, grids: list[Grid], hints: Hints) -> Sheet:
    """The worksheets beside the groups may hold tests too."""
    others = other_worksheets(grids)
    rest = attempt(lambda: _tables(name, others, hints)) if others else None
    if not isinstance(rest, Sheet):
        ags = read_ags_cells(name, grids)
        ignored = (f"{grid.where}: no AGS group and no test, ignored" for grid in others)
        return replace(ags, read_as=(*ags.read_as, *ignored))
    groups = attempt(lambda: read_ags_cells(name, grids))
    if isinstance(groups, InputError):
        return replace(rest, read_as=(*rest.read_as, f"the AGS groups are ignored: {groups}"))
    return replace(rest, tests=groups.tests + rest.tests, read_as=groups.read_as + rest.read_as)


def _check(hints: Hints) -> list[str]:
    if hints.decimal not in (None, ".", ","):
        raise InputError(f"--decimal must be . or , and not {hints.decimal!r}.")
    given = {"--mould-g": hints.mould_g, "--volume-cm3": hints.volume_cm3}
    for option, value in given.items():
        if value is not None and not 0 < value < math.inf:
            raise InputError(f"{option} must be above zero, not {value:g}.")
    return [f"{option} {value:g} is used for every trial" for option, value in given.items() if value]
