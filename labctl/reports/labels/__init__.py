"""Barcode labels for tins: Code 128, on the common A4 sheets of self-adhesive labels."""

import json
from collections.abc import Sequence
from importlib.resources import files
from itertools import groupby

import typst
from barcode.charsets import code128  # type: ignore[import-untyped]

from labctl.procedure.equipment.guide import refused
from labctl.reports.lettering import fonts

# In mm. The small sheet has 65 labels, and the large one 21. No bar is thinner than 0.25 mm.
_SMALL = {"across": 5, "down": 13, "width": 38.1, "height": 21.2, "gap": 2.5}
_LARGE = {"across": 3, "down": 7, "width": 63.5, "height": 38.1, "gap": 2.5}
_LONGEST_ON_SMALL, _LONGEST = 7, 16
_STOP_BAR = "11"
_CHECK_MODULUS = 103


def labels(tins: Sequence[str]) -> bytes:
    for tin in tins:
        if not (tin.isascii() and tin.isprintable() and len(tin) <= _LONGEST):
            raise refused("label", tin=tin, most=_LONGEST)
    inputs = {
        "sheet": _SMALL if max(map(len, tins)) <= _LONGEST_ON_SMALL else _LARGE,
        "labels": [{"tin": tin, "widths": _widths(tin)} for tin in tins],
        "fonts": fonts.in_order(),
    }
    return typst.compile(
        files(__package__).joinpath("sheet.typ").read_bytes(),
        font_paths=fonts.installed(),
        sys_inputs={name: json.dumps(value) for name, value in inputs.items()},
    )


def _widths(text: str) -> list[int]:
    """Of the bars and the spaces between them.

    Only python-barcode's tables are used: its own encoder drops a leading 99, so tin 9912 would scan as 12.
    """
    values = [code128.START_CODES["B"], *(code128.B[letter] for letter in text)]
    check = sum(max(place, 1) * value for place, value in enumerate(values)) % _CHECK_MODULUS
    modules = "".join(code128.CODES[value] for value in (*values, check)) + code128.STOP + _STOP_BAR
    return [len(list(run)) for _, run in groupby(modules)]
