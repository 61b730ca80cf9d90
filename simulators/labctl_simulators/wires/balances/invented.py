"""Frame formats that no maker need ever have used, one for each seed, to try what learns a balance."""

from binascii import crc_hqx
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import reduce
from operator import xor
from random import Random
from typing import TypeVar

_T = TypeVar("_T")
# The display's unit and decimals, and the most that it shows, in last digits.
_SCALES = (
    ("kg", 3, 30000),
    ("kg", 2, 15000),
    ("kg", 1, 6000),
    ("g", 0, 30000),
    ("g", 1, 60000),
    ("g", 2, 60000),
)
_SUMS: dict[str, Callable[[bytes], int]] = {
    "xor": lambda data: reduce(xor, data),
    "sum": lambda data: sum(data) % 256,
    "complement": lambda data: -sum(data) % 256,
    "private": lambda data: crc_hqx(data, 0x5A5A) % 256,  # which nobody could guess
}


@dataclass(frozen=True)
class Pan:
    counts: int
    """The net weight, in last digits."""
    tare: int = 0
    is_moving: bool = False
    is_overloaded: bool = False


class Invented:
    """`traits` lists what was drawn."""

    def __init__(self, seed: int) -> None:
        self._random, self.traits = Random(f"invented {seed}"), dict[str, object]()
        draw = self._draw
        self.unit, self.decimals, self.most = self._random.choice(_SCALES)
        self._coding = draw("coding", point=50, comma=8, implied=28, brackets=4, bcd=5, binary=5)
        is_binary = self._coding in ("bcd", "binary")
        self._is_reversed = draw("order", forwards=60 if is_binary else 85, backwards=15) == "backwards"
        self._in_other_unit = draw("unit", same=90, other=0 if is_binary else 10) == "other"
        self._padding = "zeros" if is_binary else draw("padding", zeros=45, blanks=40, none=10, after=5)
        self._width = self._pick("width", 6, 6, 7, 8, 9)
        signs = {"plus": 35, "blank": 20, "floating": 25, "trailing": 10, "digit": 2, "letter": 1, "bit": 1}
        self._sign = draw("sign", **({"plus": 1, "bit": 1, "floating": 1} if is_binary else signs))
        self._start = self._pick("start", "", "", "", "\x02", "\x02", "=", "$", "#", "\x01\x02", "WT:", "W ")
        self._end = self._pick(
            "end", "\r\n", "\r\n", "\r\n", "\r", "\n", "\x03", "\r\x03", "\x03\r\n", ";", ""
        )
        if is_binary or not (self._start or self._end):
            self._start = self._pick("start", "\xaa", "\xff", "\x02") if is_binary else "!"
        self._gap = "" if is_binary else self._pick("gap", "", "", " ", ",")
        self._flags = self._pick("flags", *[()] * 4, ("ST", "US", "OL"), "SUO", " ?^", "012", "@HD", "KWE")
        self._flag_is_first = self._pick("flag first", True, False)
        self._named = "" if is_binary else draw("named", no=45, lower=45, upper=10)
        self._extra = draw(
            "extra", no=62, address=8, counter=7, clock=4, tare=6, gross=4, decimals=6, block=3
        )
        self._sum = draw("check", no=72, xor=14, sum=7, complement=5, private=2)
        self._spelling = "byte" if is_binary else draw("spelling", hex=60, byte=30, nibbles=10)
        self._counted_from = self._pick("counted from", 0, len(self._start[:2]))
        self._check_is_last = self._end == "\x03" and self._pick("check last", True, False)

    def shows(self, counts: int) -> str:
        return f"{Decimal(counts).scaleb(-self.decimals):f} {self.unit}"

    def grams(self, counts: int) -> Decimal:
        return Decimal(counts).scaleb((3 if self.unit == "kg" else 0) - self.decimals)

    def frame(self, pan: Pan, number: int = 0) -> bytes:
        """`number` counts the frames, of which there are five a second."""
        if self._extra == "block" and self._coding not in ("bcd", "binary"):
            lines = (("G ", pan.counts + pan.tare), ("T ", pan.tare), ("N ", pan.counts))
            return "".join(f"{label}{self._weight(n, pan)}\r\n" for label, n in lines).encode("latin-1")
        flag = self._flags[2 if pan.is_overloaded else pan.is_moving] if self._flags else ""
        before, after = self._extras(pan, number)
        parts = [before, flag * self._flag_is_first, self._weight(pan.counts, pan), after]
        text = self._start + self._gap.join(filter(None, [*parts, flag * (not self._flag_is_first)]))
        text = self._checked(text + self._end) if self._check_is_last else self._checked(text) + self._end
        return text.encode("latin-1")

    def _draw(self, trait: str, **weights: int) -> str:
        self.traits[trait] = drawn = self._random.choices(list(weights), list(weights.values()))[0]
        return drawn

    def _pick(self, trait: str, *choices: _T) -> _T:
        self.traits[trait] = picked = self._random.choice(choices)
        return picked

    def _extras(self, pan: Pan, number: int) -> tuple[str, str]:
        seconds = 50_400 + number // 5
        match self._extra:
            case "address":
                return "01", ""
            case "counter":
                return (f"{number % 1000:03}", "") if self._flag_is_first else ("", f"{number % 100:02}")
            case "clock":
                return f"{seconds // 3600 % 24:02}:{seconds // 60 % 60:02}:{seconds % 60:02} ", ""
            case "tare":
                return "", self._digits(pan.tare)
            case "gross":
                return self._weight(pan.counts + pan.tare, pan), ""
            case "decimals":
                return "", str(self.decimals)
        return "", ""

    def _digits(self, counts: int, minus: str = "") -> str:
        if self._coding == "binary":
            data = (-counts if minus else counts).to_bytes(4, signed=True).decode("latin-1")
            return data[::-1] if self._is_reversed else data
        if self._coding == "bcd":
            data = bytes.fromhex(f"{counts + (800000 if minus else 0):06}").decode("latin-1")
            return data[::-1] if self._is_reversed else data
        shift = 0 if not self._in_other_unit else 3 if self.unit == "kg" else -3
        digits = f"{Decimal(counts).scaleb(shift - self.decimals):f}"
        if self._coding == "implied":
            digits = str(int(digits.replace(".", "")))
        elif self._coding == "comma":
            digits = digits.replace(".", ",")
        elif self._coding == "brackets" and "." in digits[:-2]:
            digits = f"{digits[:-1]}[{digits[-1]}]"
        width = (
            self._width + 2 * (self._coding == "brackets") + self._in_other_unit + (self._sign == "floating")
        )
        digits = {
            "zeros": minus + digits.zfill(width - len(minus)),
            "blanks": (minus + digits).rjust(width),
            "after": (minus + digits).ljust(width),
            "none": minus + digits,
        }[self._padding]
        return digits[::-1] if self._is_reversed else digits

    def _weight(self, counts: int, pan: Pan) -> str:
        is_negative = counts < 0
        digits = self._digits(abs(counts), "-" if is_negative and self._sign == "floating" else "")
        if pan.is_overloaded and (not self._flags or self._extra == "block"):
            digits = ("\xee" if self._coding in ("bcd", "binary") else "-") * len(digits)
        signs = {"plus": "+-", "blank": " -", "digit": "01", "letter": "PN", "bit": "\x30\x32"}
        unit = {"kg": "g", "g": "kg"}[self.unit] if self._in_other_unit else self.unit
        return (
            (signs[self._sign][is_negative] if self._sign in signs else "")
            + digits
            + (" -"[is_negative] if self._sign == "trailing" else "")
            + {"lower": self._gap + unit, "upper": unit.upper().rjust(2)}.get(self._named, "")
        )

    def _checked(self, text: str) -> str:
        if self._sum == "no":
            return text
        check = _SUMS[self._sum](text[self._counted_from :].encode("latin-1"))
        spelt = {
            "hex": f"{check:02X}",
            "byte": chr(check),
            "nibbles": chr(48 + check // 16) + chr(48 + check % 16),
        }
        return text + spelt[self._spelling]
