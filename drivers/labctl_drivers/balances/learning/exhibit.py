"""The evidence: what the display showed, and what was sent meanwhile."""

import re
from dataclasses import dataclass
from decimal import Decimal

from labctl_drivers.balances.protocols.description import GRAMS_IN

_TYPED = re.compile(r"\s*([-+−]?)\s*([0-9]{1,9}(?:[.,][0-9]{1,6})?)\s*([A-Za-z]*)\s*")
_UNITS = {unit.decode().lower(): unit for unit in GRAMS_IN} | {"gm": b"g", "kgs": b"kg", "lbs": b"lb"}


class Unlearnt(ValueError):
    """The evidence will not do. The message says what would."""


@dataclass(frozen=True)
class Shown:
    number: Decimal
    unit: bytes

    @classmethod
    def typed(cls, text: str) -> "Shown":
        if not (match := _TYPED.fullmatch(text)):
            raise Unlearnt(f"Expected what the display shows, such as 4.17 kg, not {text[:40]!r}.")
        number, unit = Decimal(match[2].replace(",", ".")), _UNITS.get(match[3].lower())
        if unit is None and (number or match[3]):
            raise Unlearnt(f"Give the display's unit too, as in {match[2]} kg or {match[2]} g.")
        if unit == b"g" and re.fullmatch(r"[1-9]\d{0,2},\d{3}", match[2]):
            raise Unlearnt(f"{match[2]} g can be read in two ways. Use a point for decimals, and no comma.")
        return cls(-number if match[1] in ("-", "−") else number, unit or b"g")

    def __str__(self) -> str:
        return f"{self.number:f} {self.unit.decode()}"

    @property
    def grams(self) -> Decimal:
        return self.number * GRAMS_IN[self.unit]

    @property
    def decimals(self) -> int:
        return -int(self.number.as_tuple().exponent)

    @property
    def step_g(self) -> Decimal:
        return GRAMS_IN[self.unit].scaleb(-self.decimals)

    @property
    def digits(self) -> bytes:
        return b"%d" % abs(self.number).scaleb(self.decimals)

    def agrees(self, grams: Decimal, step_g: Decimal) -> bool:
        """A frame may be finer than the display, and in pounds where that shows kilograms."""
        is_metric = step_g.normalize().as_tuple().digits == self.step_g.normalize().as_tuple().digits
        if is_metric:
            return grams == self.grams or (
                step_g < self.step_g and 2 * abs(grams - self.grams) <= self.step_g
            )
        return abs(grams - self.grams) <= (max(step_g, self.step_g) if self.number else 0)


@dataclass(frozen=True)
class Exhibit:
    shown: Shown
    pieces: tuple[bytes, ...]
    """What was heard while it was shown, parted at each pause."""
    is_whole: bool = False
    """Each piece is a whole reply or printout. Otherwise they are a stream, joined at any byte."""
    before: bytes = b""
    """What was heard while the load was being changed."""

    @property
    def data(self) -> bytes:
        return b"".join(self.pieces)
