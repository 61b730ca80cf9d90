"""Mettler Toledo's MT-SICS (all of level 0, and the tare commands of level 1), and Kern's KCP after it."""

import re
from decimal import Decimal
from typing import ClassVar

from .base import BalanceWire, Reply
from .display import Shown

_LEVELS = {
    0: ("@", "I0", "I1", "I2", "I3", "I4", "S", "SI", "SIR", "Z", "ZI"),
    1: ("T", "TA", "TAC", "TI"),
}
_PRESET_TARE = re.compile(r"TA (\d{1,9}(?:\.\d{1,6})?) g")


class MtSics(BalanceWire):
    read_now = ("SI",)
    read_steady = ("S",)
    start_stream = ("SIR",)
    zero = ("Z", "ZI")
    tare = ("T", "TI")
    harmful: ClassVar[dict[str, str]] = {
        "@": "reset",
        "TAC": "tare",
        **dict.fromkeys(("C0", "C1", "C2", "C3"), "adjustment"),
    }
    identity: ClassVar[dict[str, str]] = {
        "I1": 'I1 A "0" "2.30" "" "" ""\r\n',
        "I2": 'I2 A "Simulated {capacity} g"\r\n',
        "I3": 'I3 A "1.00"\r\n',
        "I4": 'I4 A "{serial}"\r\n',
    }
    unknown = "ES\r\n"

    def frame(self, shown: Shown) -> str:
        return _weight("S", _flag(shown), shown)

    def other_lines(self, shown: Shown) -> list[str]:
        return [_weight("T", "S", shown), _weight("TA", "A", shown), self._identity("I4")]

    def _hear(self, command: str) -> None:
        if command == "@":  # a reset also cancels a command that is waiting for steadiness
            self._replies.clear()
        if _PRESET_TARE.fullmatch(command):
            self._harm(command, "tare")
        super()._hear(command)

    def _answer(self, command: str) -> Reply:
        if command in ("@", "S", "SI") and not self._display.streams:
            self._next_streamed_s = None
        if command in self.zero + self.tare:
            shown = self._display.read() if command.endswith("I") else (yield from self._settled())
            yield self._zero_or_tare(command, shown)
        elif command in ("@", "TAC"):
            self._model.tare(Decimal(0))
            yield self._identity("I4") if command == "@" else "TAC A\r\n"
        elif command.split(" ")[0] == "TA":
            yield self._tare_memory(command)
        elif command == "I0":
            *first, last = (f'{level} "{name}"' for level, names in _LEVELS.items() for name in names)
            yield "".join(f"I0 B {entry}\r\n" for entry in first) + f"I0 A {last}\r\n"
        elif command in self.harmful:
            yield f"{command} I\r\n"
        else:
            yield from super()._answer(command)

    def _zero_or_tare(self, command: str, shown: Shown) -> str:
        if shown.out_of_range:
            return _weight(command, "", shown)
        if command in self.tare:
            self._model.tare()
            return _weight(command, _flag(shown), self._display.steady(self._model.tare_g))
        if not self._model.zero():
            return f"{command} +\r\n"
        return "Z A\r\n" if command == "Z" else f"ZI {_flag(shown)}\r\n"

    def _tare_memory(self, command: str) -> str:
        if command != "TA":
            preset = _PRESET_TARE.fullmatch(command)
            if not preset or Decimal(preset[1]) > self._model.capacity_g:
                return "TA L\r\n"
            self._model.tare(Decimal(preset[1]))
        return _weight("TA", "A", self._display.steady(self._model.tare_g))


def _flag(shown: Shown) -> str:
    return "D" if shown.moving else "S"


def _weight(name: str, flag: str, shown: Shown) -> str:
    if shown.out_of_range:
        return f"{name} {shown.sign('+')}\r\n"
    return f"{name} {flag} {shown.sign('') + shown.digits:>10} {shown.unit}\r\n"
