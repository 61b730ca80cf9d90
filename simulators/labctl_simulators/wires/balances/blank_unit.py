"""The protocols that show a moving pan by leaving the unit blank: Sartorius SBI and Kern's older one."""

import re
from typing import ClassVar

from .base import BalanceWire
from .display import Shown


def _unit(shown: Shown) -> str:
    return f"{'' if shown.moving else shown.unit:<3}"


class Sbi(BalanceWire):
    layouts = ("22-byte", "16-byte", "newer")  # the newer has 22 bytes, and spells out High and Low
    labels: ClassVar[dict[str, str]] = {"gross": "G#", "tare": "T", "net": "N"}
    command = re.compile(r"\x1b([A-Z]|[a-z]\w{1,4}?_)")
    read_now = ("P",)
    zero = ("V", "f3_")
    tare = ("U", "f4_")
    zero_or_tare = ("T",)
    harmful: ClassVar[dict[str, str]] = {"Z": "adjustment", "W": "adjustment", "S": "reset"}
    identity: ClassVar[dict[str, str]] = {
        "x1_": "Model      SIMULATED\r\n",
        "x2_": "SerNo.{serial:>14}\r\n",
        "x3_": "BAC:        00-01-00\r\n",
    }

    def frame(self, shown: Shown) -> str:
        name, body = "N", _sbi_weight(shown)
        if shown.out_of_range:
            word = "Low" if shown.negative else "High"
            name, body = "Stat", f"      {word if self._display.layout == 'newer' else word[0]:<8}\r\n"
        return body if self._display.layout == "16-byte" else f"{name:<6}{body}"

    def labelled(self, shown: Shown, label: str) -> str:
        return f"{label:<6}{_sbi_weight(shown)}"

    def other_lines(self, shown: Shown) -> list[str]:
        return [f"T1    {_sbi_weight(shown)}", "Qnt   +       25 pcs\r\n", self._identity("x2_")]


def _sbi_weight(shown: Shown) -> str:
    return f"{shown.sign(' ' if shown.is_zero else '+')}{shown.digits:>9} {_unit(shown)}\r\n"


class Kern(BalanceWire):
    # There is no terminator, so a `t` inside another protocol's command tares.
    command = re.compile(r"([swt])")
    read_now = ("w",)
    read_steady = ("s",)
    tare = ("t",)

    def frame(self, shown: Shown) -> str:
        if shown.out_of_range:
            return f"{'Error':>16}\r\n" if shown.negative else "=Overload=\r\n"
        return f" {shown.sign()}{shown.digits:>10} {_unit(shown)}\r\n"

    def other_lines(self, shown: Shown) -> list[str]:
        return [f"{25:>12} pcs\r\n"]
