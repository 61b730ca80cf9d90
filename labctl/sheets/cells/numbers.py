"""Numbers as people write them: either decimal mark, thousands separators, fractions and units."""

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from labctl.sheets.cells.grid import Stored
from labctl.sheets.cells.units import Unit, unit_of

NO_VALUE = "=(formula)"
BLANKS = frozenset({"", "-", "--", "---", "–", "—", "n/a", "N/A", "NA", "na", "N.A.", "null", "NULL", "None"})

_FIGURE = re.compile(
    r"'?([+-]?(?:\d+ ?/ ?\d+(?:\.\d+)?|[.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*(?:[eE][+-]?\d+)?)) ?(.*)"
)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:\d*|[1-9]\d{{0,2}}(?:[{group} '’]\d{{2,3}})*[{group} '’]\d{{3}})"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?"
    )
    for mark, group in (".,", ",.")
}
_EVIDENCE = {
    mark: re.compile(rf"(?m)^(?:\d+[{mark}](?:\d\d?|\d{{4,}})|(?:0|\d{{4,}})[{mark}]\d+) ?%?$")
    for mark in ".,"
}


class Number(NamedTuple):
    value: float
    step: float  # of its last written digit
    unit: Unit | None


@lru_cache(maxsize=4096)
def _parts(text: str) -> tuple[str, Unit | None] | None:
    if len(text) > 60:
        return None
    found = _FIGURE.fullmatch(unicodedata.normalize("NFKC", text).replace("−", "-").replace("⁄", "/"))
    if not found or (found[2] and not unit_of(found[2])):
        return None
    figure = found[1]
    if "/" in figure or any(form.fullmatch(figure) for form in _FORMS.values()):
        return figure, unit_of(found[2])
    return None


def is_number(text: str) -> bool:
    return text.replace(".", "", 1).isdecimal() or text == NO_VALUE or _parts(text) is not None


def plain_number(text: str) -> float | None:
    """Its size, where a wrong guess at the decimal mark does no harm."""
    try:
        return read_number(text, "," if "," in text and "." not in text else ".").value
    except ValueError:
        return None


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that these cells prove, unless they prove neither or both."""
    text = "\n".join([cell for cell in cells if type(cell) is str])
    marks = [mark for mark in ".," if mark in text and _EVIDENCE[mark].search(text)]
    return marks[0] if len(marks) == 1 else None


def read_number(text: str, mark: str | None, likely: tuple[float, float] = (0, math.inf)) -> Number:
    """Raises ValueError with the cause. With no `mark`, 1,250 is whichever reading alone is `likely`."""
    if text == NO_VALUE:
        raise ValueError(
            "holds a formula with no saved value. Open it in a spreadsheet program and save it again"
        )
    if not (parts := _parts(text)):
        raise ValueError(f"should be a number, not {text[:40]!r}")
    figure, unit = parts
    if "/" in figure:
        above, below = map(float, figure.split("/"))
        readings = [Number(above / below if below else math.inf, 0, unit)]
    else:
        marks = [each for each in ".," if _FORMS[each].fullmatch(figure)]
        if isinstance(text, Stored):
            marks = ["."]
        elif mark in marks or not _EITHER.fullmatch(figure):
            marks = [mark if mark in marks else marks[0]]
        readings = [_as(figure, each, unit) for each in marks]
    if len(readings) > 1:
        fitting = [each for each in readings if likely[0] <= each.value <= likely[1]]
        if len(fitting) != 1 and "," in figure:
            raise ValueError(
                f"holds {text}, which may be {readings[0].value:g} or {readings[1].value:g}. "
                "Give --decimal . or --decimal ,"
            )
        readings = fitting or readings
    if not 0 <= readings[0].value < 1e12:
        raise ValueError(f"cannot be {text}")
    return readings[0]


def _as(figure: str, mark: str, unit: Unit | None) -> Number:
    digits = re.sub(rf"[^\deE+{mark}-]", "", figure).replace(",", ".").lower()
    mantissa, _, power = digits.partition("e")
    return Number(float(digits), float(f"1e{int(power or 0) - len(mantissa.partition('.')[2])}"), unit)


def are_successive(first: str, second: str) -> bool:
    """Whether they are labels such as "3" and "4", or "T3" and "T4"."""
    one, other = (re.fullmatch(r"(\D*)(\d{1,9})", label) for label in (first, second))
    return bool(one and other and one[1] == other[1] and int(other[2]) == int(one[2]) + 1)
