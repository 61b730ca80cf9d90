"""Cheap indicators that only stream. Where no manual shows an overload, its form here is assumed."""

from decimal import Decimal
from functools import reduce
from operator import xor

from .base import BalanceWire
from .display import Shown


class _Streaming(BalanceWire):
    streams_by_default = True
    can_be_polled = False

    def other_lines(self, shown: Shown) -> list[str]:
        return [f"No.{25:>8}\r\n"]


def _without_point(digits: str) -> tuple[str, int]:
    whole, _, decimals = digits.partition(".")
    return (whole + decimals).lstrip("0").zfill(6), len(decimals)


def _xor(text: str) -> int:
    return reduce(xor, text.encode("ascii"))


class Yaohua(_Streaming):
    """`nibbles` writes each half of the check as 30h plus its value."""

    layouts = ("checked", "nibbles", "reversed")

    def frame(self, shown: Shown) -> str:
        digits, decimals = _without_point(shown.digits)
        if self._display.layout == "reversed":
            return "=" + ("-" * 8 if shown.out_of_range else f"{shown.sign('0')}{shown.digits:0>7}"[::-1])
        body = f"{shown.sign('+')}{'-' * 6 if shown.out_of_range else digits}{decimals}"
        halves = "0123456789:;<=>?" if self._display.layout == "nibbles" else "0123456789ABCDEF"
        return f"\x02{body}{halves[_xor(body) >> 4]}{halves[_xor(body) & 15]}\x03"

    def settings(self) -> dict[str, str]:
        return {"unit": self._display.unit}


class Toledo(_Streaming):
    """It weighs in kilograms, unless it is set to pounds."""

    layouts = ("checked", "unchecked", "short")

    def frame(self, shown: Shown) -> str:
        def field(grams: Decimal) -> tuple[str, int]:
            return _without_point(
                self._display.steady(grams).digits if is_pounds else f"{grams.scaleb(-3):f}"
            )

        is_pounds = shown.unit == "lb"
        digits, decimals = field(abs(shown.grams))
        bits = (shown.net, shown.negative, shown.out_of_range, shown.moving, not is_pounds, True)
        status = f"{0x2A + decimals:c}{sum(bit << place for place, bit in enumerate(bits)):c} "
        tare = "" if self._display.layout == "short" else field(self._model.tare_g)[0]
        frame = f"\x02{status}{digits}{tare}\r"
        return frame + (f"{-sum(frame.encode('ascii')) % 128:c}" if self._display.layout == "checked" else "")


class Shinko(_Streaming):
    layouts = ("standard", "auxiliary")

    def frame(self, shown: Shown) -> str:
        digits = f"{shown.digits:0>7}"
        if self._display.layout == "auxiliary":
            digits = f"{digits[:-1]}/{digits[-1]}"
        flag = "E" if shown.out_of_range else "U" if shown.moving else "S"
        return f"{shown.sign('+')}{digits}{shown.unit.upper():>2} {flag}\r\n"


class Plain(_Streaming):
    layouts = ("zeros", "blanks")

    def frame(self, shown: Shown) -> str:
        if shown.out_of_range:
            return f"{shown.sign('+')}{'-' * 7}{shown.unit:>2}\r\n"
        if self._display.layout == "blanks":
            return f"{shown.sign()}{shown.digits:>8} {shown.unit:<2}\r\n"
        return f"{shown.sign('+')}{shown.digits:0>7}{shown.unit:>2}\r\n"


class Unnamed(_Streaming):
    """No protocol reads it: it has an address, a flag, no point and no unit, and ends in a check."""

    def frame(self, shown: Shown) -> str:
        flag = "O" if shown.out_of_range else "W" if shown.moving else "K"
        body = f"07{flag}{shown.sign('+')}{_without_point(shown.digits)[0]}"
        return f"@{body}*{_xor(body):02X};"
