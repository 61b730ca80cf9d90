"""The figures in an AGS row, turned from the file's units into labctl's."""

import re
from functools import lru_cache

from labctl.analysis.units import PER_G_CM3, density_unit
from labctl.errors import InputError
from labctl.sheets.ags.syntax import Row

# Each heading's meaning, and the unit that the AGS dictionary prescribes, for a file that gives none.
FIGURES = {
    "CMPT_MC": ("water content", "%"),
    "CMPT_DDEN": ("dry density", "Mg/m3"),
    "CMPG_MAXD": ("stated MDD", "Mg/m3"),
    "CMPG_MCOP": ("stated OMC", "%"),
    "CMPG_PDEN": ("particle density", "Mg/m3"),
}
_NO_FIGURE = {"", "-", "--", "---", "n/a", "na", "nr", "nd", "null", "none"}
_NUMBER = re.compile(r"[+-]?([0-9]{1,20}(\.[0-9]{0,30})?|\.[0-9]{1,30})(e[+-]?[0-9]{1,2})?")
_THOUSANDS = re.compile(r"[0-9][, ][0-9]{3}(\.[0-9]*)?")


def figure(row: Row, heading: str) -> float | None:
    """A water content in per cent or a density in g/cm³; None if the cell holds none."""
    text = row[heading].lower()
    if heading == "CMPG_PDEN":
        text = text.replace("#", "").replace("assumed", "").replace("measured", "").strip(" ()")
    if text in _NO_FIGURE:
        return None
    (_, usual), unit = FIGURES[heading], row.units.get(heading, "")
    per_own_unit = _per_own_unit(unit, usual)
    if per_own_unit is None:
        known = "%" if usual == "%" else "Mg/m3, kg/m3, kN/m3 or lbf/ft3"
        raise InputError(f"{heading} is in {unit[:40]!r}, which labctl does not know. Give it in {known}.")
    if usual == "%":
        text = text.removesuffix("%").rstrip()
    # Only in kg/m³ does a soil's figure reach a thousand; anywhere else a comma is the decimal mark.
    if per_own_unit == 1000 and _THOUSANDS.fullmatch(text):
        text = text[0] + text[2:]
    text = text.replace(",", ".")
    if not _NUMBER.fullmatch(text):
        raise InputError(f"{heading} is {row[heading][:40]!r}, which is not a number. Correct the cell.")
    return float(text) / per_own_unit


@lru_cache(maxsize=64)
def _per_own_unit(unit: str, usual: str) -> float | None:
    if unit in ("", "-"):
        return 1.0
    if usual == "%":
        return 1.0 if unit.lower() in ("%", "percent", "pct") else None
    try:
        return PER_G_CM3[density_unit(re.sub(r"\.?(c?m|ft)-3", r"/\g<1>3", unit))]
    except InputError:
        return None
