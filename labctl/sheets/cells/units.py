"""Units as people write them, and what each is in g, cm³, g/cm³, cm or per cent."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple


class Unit(NamedTuple):
    name: str
    kind: str
    factor: float


_LB_G, _FT3_CM3 = 453.59237, 28316.846592
_G = r"(?:g|gms?|gr|grms?|grams?|grammes?)"
_KG = r"(?:kgs?|kilograms?)"
_LB = r"(?:lbs?|lbf|lbm|pounds?)"
_CM3 = r"(?:c\.?c|cm ?3|cu\.? ?cm|cubic cm|ml|cubic centimet[re]+s?)"
_M3 = r"(?:m ?3|cu\.? ?m|cubic met[re]+s?)"
_FT3 = r"(?:ft ?3|cu\.? ?ft|cft|cf|cubic f[eo]+t)"
_PER = r"\.? ?(?:/|per)? ?"

# Longer spellings come first: g/cc must not be taken for g.
_SPELLINGS = {
    Unit("fractions", "share", 100): r"fractions?|decimal|g/g|kg/kg",
    Unit("g/cm³", "density", 1): rf"{_G}{_PER}{_CM3}|{_KG}{_PER}(?:l|dm3)",
    Unit("Mg/m³", "density", 1): rf"(?:mg|t|tonnes?){_PER}{_M3}",
    Unit("kg/m³", "density", 0.001): rf"{_KG}{_PER}{_M3}",
    Unit("kN/m³", "density", 1 / 9.80665): rf"kn{_PER}{_M3}",
    Unit("lb/ft³", "density", _LB_G / _FT3_CM3): rf"pcf|{_LB}{_PER}{_FT3}",
    Unit("cm³", "volume", 1): _CM3,
    Unit("mm³", "volume", 0.001): r"mm3",
    Unit("m³", "volume", 1e6): _M3,
    Unit("ft³", "volume", _FT3_CM3): _FT3,
    Unit("in³", "volume", 2.54**3): r"in3|cu\.? ?in",
    Unit("litres", "volume", 1000): r"l|lit(?:re|er)s?|dm3",
    Unit("kg", "mass", 1000): _KG,
    Unit("lb", "mass", _LB_G): _LB,
    Unit("oz", "mass", _LB_G / 16): r"oz|ounces?",
    Unit("g", "mass", 1): _G,
    Unit("kN", "mass", 1e6 / 9.80665): r"kn",
    Unit("N", "mass", 1000 / 9.80665): r"newtons?|(?<=[(\[])n(?=[)\]])|(?<=, )n$|(?<=in )n$",
    Unit("mm", "length", 0.1): r"mm",
    Unit("cm", "length", 1): r"cms?",
    Unit("in", "length", 2.54): r"inch(?:es)?|in(?=\W*$)",
    Unit("%", "share", 1): r"%|pct|per ?cent(?:age)?",
}
UNITS = {unit.name: unit for unit in _SPELLINGS}
_PATTERNS = [
    (unit, re.compile(rf"(?<![a-z])(?:{spelling})(?![a-z0-9])" + ("|%" if unit.name == "%" else "")))
    for unit, spelling in _SPELLINGS.items()
]
_ANY = re.compile(rf"(?<![a-z])(?:{'|'.join(_SPELLINGS.values())})(?![a-z0-9])|%")
# With no unit written, only one of these can give a figure of this size.
_SIZES = {
    "density": ((0.3, 4, "g/cm³"), (6, 30, "kN/m³"), (40, 200, "lb/ft³"), (400, 4000, "kg/m³")),
    "volume": ((0.0002, 0.01, "m³"), (0.02, 0.2, "ft³"), (0.8, 4, "litres"), (200, 20_000, "cm³")),
    "length": ((3.5, 6.5, "in"), (9, 20, "cm"), (90, 200, "mm")),
    "share": ((1e-9, 0.999, "fractions"), (0, float("inf"), "%")),
}


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower case, with one spelling for spaces, powers and minus signs."""
    text = unicodedata.normalize("NFKC", text.replace("Â", "")).lower().replace("−", "-").replace("⁄", "/")
    return re.sub(r"(?<=[mtn])(?:\^?-|\^|\*\*)3", "3", " ".join(text.replace("_", " ").split()))


def take_units(text: str) -> tuple[str, list[Unit]]:
    """Plain text without its units, and those units."""
    found: list[Unit] = []
    for unit, pattern in _PATTERNS if _ANY.search(text) else ():
        text, count = pattern.subn(" ", text)
        if count:
            found.append(unit)
    if UNITS["%"] in found and UNITS["fractions"] in found:  # as in "water fraction (%)"
        found.remove(UNITS["fractions"])
    return text, found


@lru_cache(maxsize=1024)
def unit_of(text: str) -> Unit | None:
    """The unit, if that is all the text holds."""
    if len(text) > 30:
        return None
    rest, found = take_units("(" + plain(text).removeprefix("in ") + ")")
    return found[0] if len(found) == 1 and not re.search(r"\w", rest) else None


def unit_by_size(kind: str, typical: float) -> Unit | None:
    return next((UNITS[name] for low, high, name in _SIZES[kind] if low <= typical <= high), None)
