"""Opens a data sheet, choosing its format by what it holds and never by its name."""

import math
from pathlib import Path

from labctl.errors import InputError
from labctl.sheets.cells.grid import MOST_BYTES, Limits, too_large
from labctl.sheets.contents import Hints, Sheet
from labctl.sheets.files.text import decode, split
from labctl.sheets.grids import read_grids
from labctl.sheets.own_reports.reader import own_delimiter

_NO_HINTS = Hints()
_MOST_NOTES = 200


def read_sheet(path: Path | str, hints: Hints = _NO_HINTS) -> Sheet:
    """The tests in a CSV, TSV, XLSX or AGS file. Raises InputError if the file cannot be read at all."""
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
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{name}: this is an old .xls workbook, or one with a password. Save it as plain XLSX or CSV."
        )
    if data.startswith(b"PK\x03\x04"):
        from labctl.sheets.files.workbook import read_workbook

        grids, hidden = read_workbook(name, data, hints.worksheet, limits)
        notes["XLSX workbook"] = None
        for title in hidden:
            notes[f"worksheet {title} is hidden: ignored, unless --worksheet names it"] = None
    else:
        from labctl.sheets.ags.reader import is_ags, read_ags

        text, encoding = decode(name, data, hints.encoding)
        if is_ags(text):
            return read_ags(name, text)
        grid, delimiter = split(name, text, limits, own_delimiter(text))
        grids = [grid]
        guessed = encoding in ("cp1252", "latin-1") and not hints.encoding
        doubt = " (if names look wrong, give --encoding)" if guessed else ""
        notes[f"{encoding.removesuffix('-sig')} text{doubt}, parted by {delimiter}"] = None
    tests, understanding = read_grids(name, grids, hints, notes)
    lines = list(notes)
    if len(lines) > _MOST_NOTES:
        lines[_MOST_NOTES:] = [f"and {len(lines) - _MOST_NOTES} more such notes"]
    return Sheet(name, tests, tuple(lines), understanding)


def _check(hints: Hints) -> list[str]:
    if hints.decimal not in (None, ".", ","):
        raise InputError(f"--decimal must be . or , and not {hints.decimal!r}.")
    given = {"--mould-g": hints.mould_g, "--volume-cm3": hints.volume_cm3}
    for option, value in given.items():
        if value is not None and not 0 < value < math.inf:
            raise InputError(f"{option} must be above zero, not {value:g}.")
    return [f"{option} {value:g} is used for every trial" for option, value in given.items() if value]
