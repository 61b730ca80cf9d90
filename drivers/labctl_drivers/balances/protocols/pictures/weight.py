"""The `{weight ...}` of a picture."""

import re
from dataclasses import dataclass
from decimal import Decimal

from labctl_drivers.balances.protocols.pictures.part import Part, Said, count, options

_SWITCHES = ("implied", "reversed", "any-width", "any-point", "minus-anywhere", "bcd")
MASK = re.compile(r"(?=.*[#0])[#0]{0,64}(?:[.,][#0]{0,12})?(?:/[#0]|\[[.,]?[#0]\]|\([.,]?[#0]\))?")
_ALL_NINES = re.compile(rb"[-+ ]?(?:9[.,]?){5,}")  # how a frame with no flag says that it is overloaded
_WIDEST = 16


def weight(words: list[str]) -> Part:
    if not words or not MASK.fullmatch(words[0]):
        raise ValueError("expected the weight's columns, as in {weight ###.##} or {weight 000.000}")
    mask, given = words[0], options(words[1:], _SWITCHES, ("binary", "max", "step"))
    most, step = (_amount(given[name]) if name in given else None for name in ("max", "step"))
    is_binary = "bcd" in given or "binary" in given
    is_implied = is_binary or "implied" in given
    sent = re.sub("[.,]", "", mask) if is_implied else mask
    decimals = len(re.findall("[#0]", "".join(re.split("[.,]", mask)[1:]))) if is_implied else 0
    reader = _Reader(_layout(sent, given), frozenset(given), decimals, most, step)
    if is_binary:
        size = count(given["binary"], 1, 4) if "binary" in given else (len(sent) + 1) // 2
        return Part(b".{%d}" % size, size, reader.read, is_binary=True)
    letters = rb"\d" + re.escape(re.sub("[#0]", "", sent).encode())
    if "any-width" in given:
        return Part(rb" *+[-+]? *+[%s]{1,%d}(?: *+[-+])?? *" % (letters, _WIDEST), None, reader.read)
    return Part(rb"[-+ %s]{%d}" % (letters, len(sent)), len(sent), reader.read)


def _amount(text: str) -> Decimal:
    if not re.fullmatch(r"\d{1,12}(\.\d{1,9})?", text) or not Decimal(text):
        raise ValueError(f"expected an amount such as 0.01 or 500, not {text!r}")
    return Decimal(text)


def _layout(mask: str, given: dict[str, str]) -> re.Pattern[bytes]:
    """Its groups are the sign, the digits, and a sign that follows them."""
    tail = re.sub("[#0]", r"\\d", re.escape(mask.lstrip("#0").replace("#", "0")))
    if "any-point" in given:
        tail = r"(?:[.,]\d+)?" if "implied" in given else r"[.,]\d+"
    if "any-width" in given:
        return re.compile(rf" *([-+]?) *(\d{{1,9}}{tail}) *(-?) *".encode())
    lead = " *([-+]?) *" if "#" in mask else "(?:0*(-))?"
    return re.compile(rf"{lead}(?=.*\d)(\d*{tail})()".encode())


@dataclass(frozen=True)
class _Reader:
    layout: re.Pattern[bytes]
    given: frozenset[str]
    decimals: int
    most: Decimal | None
    step: Decimal | None

    def read(self, text: bytes, said: Said) -> bool:
        text = text[::-1] if "reversed" in self.given else text
        if "binary" in self.given:
            sign, digits = b"", b"%d" % int.from_bytes(text, signed=True)
        elif match := self.layout.fullmatch(text := text.hex().encode() if "bcd" in self.given else text):
            sign, digits = (match[1] or b"") + match[3], re.sub(rb"[][/()]", b"", match[2])
        else:
            return False
        if len(sign) > 1:
            return False
        if "binary" not in self.given and _ALL_NINES.fullmatch(text):
            said.meanings.add("underload" if sign == b"-" else "overload")
            return True
        number = Decimal((sign + digits).replace(b",", b".").decode()).scaleb(-self.decimals)
        said.numbers.add(number)
        said.step = self.step or Decimal(1).scaleb(int(number.as_tuple().exponent))
        if sign:
            said.meanings.add("minus" if sign == b"-" else "plus")
        return not number % said.step and (self.most is None or abs(number) <= self.most)
