"""The protocols made for a printer, whose replies have no stability flag: Adam Highland and Aczet."""

import re
from decimal import Decimal
from typing import ClassVar

from .base import BalanceWire, Reply
from .display import Shown
from .headed import INDICATOR_LABELS, gross_or_net, header


class Adam(BalanceWire):
    """No manual gives an overload's form. Here nothing is printed, and the stream says OL."""

    layouts = ("format-1", "format-2")
    zero = ("Z",)
    tare = ("T",)
    harmful: ClassVar[dict[str, str]] = {"P": "total"}
    labels = INDICATOR_LABELS
    _prints = 0
    _total_g = Decimal(0)

    def frame(self, shown: Shown) -> str:
        if shown.out_of_range:
            return ""
        if self._display.layout == "format-2":
            return f"{_adam_weight(shown, 12)}\r\n"
        weight = "" if shown.is_zero else f"{gross_or_net(shown)}{_adam_weight(shown, 11)}\r\n"
        return weight + "".join(self.other_lines(self._display.steady(self._total_g))) + "\r\n\r\n"

    def streamed(self, shown: Shown) -> str:
        return f"{header(shown)},{gross_or_net(shown)}{_adam_weight(shown, 11)}\r\n\r\n\r\n"

    def labelled(self, shown: Shown, label: str) -> str:
        return f"{label}{_adam_weight(shown, 11)}\r\n"

    def other_lines(self, shown: Shown) -> list[str]:
        counter = f"{max(1, self._prints % 100):02}"
        return [f"No.{counter:>11}\r\n", f"Total{_adam_weight(shown, 8)}\r\n"]

    def _answer(self, command: str) -> Reply:
        if command == "P":
            reading = self._model.read()
            self._prints += 1
            self._total_g += reading.grams
            yield self._printed(self._display.show(reading), self.frame)
        else:
            yield from super()._answer(command)


def _adam_weight(shown: Shown, width: int) -> str:
    unit = f"{shown.unit:<2}".rjust(3)
    return f"{shown.sign()}{shown.digits:>{width}}{unit}"


class Aczet(BalanceWire):
    command = re.compile(r"(\[.\])")
    read_steady = ("[W]",)
    tare = ("[T]",)

    def frame(self, shown: Shown, name: str = "") -> str:
        if shown.out_of_range:
            return f"    -------{'UL' if shown.negative else 'OL'}------     \n\r"
        return f"{name:<4}{shown.sign('+')}{shown.digits:>15} {shown.unit:<3}\n\r"

    def labelled(self, shown: Shown, label: str) -> str:
        return self.frame(shown, label)

    def other_lines(self, shown: Shown) -> list[str]:
        return [self.frame(shown, "Tot"), f"Qnt +{25:>15} pcs\n\r"]
