"""The protocols that mark a moving pan with one character: Ohaus, Radwag and Shimadzu."""

import re
from functools import partial
from typing import ClassVar

from ...models.balance import Status
from .base import BalanceWire, Reply
from .display import Shown


class Ohaus(BalanceWire):
    layouts = ("scout", "scout-pro", "defender", "ranger")
    command = re.compile(r"(\x1bR|[^\x1b]*?(?=\r\n))(?:\r\n)?")  # ESC R needs no line end
    read_now = ("IP", "P")
    read_steady = ("SP",)
    start_stream = ("CP",)
    stop_stream = ("0P",)
    zero = ("Z",)
    tare = ("T",)
    harmful: ClassVar[dict[str, str]] = {"\x1bR": "reset", "C": "adjustment", "L": "adjustment"}
    identity: ClassVar[dict[str, str]] = {"PSN": "{serial}\r\n", "PV": "Simulated 1.00\r\n"}
    done = "OK!\r\n"
    unknown = "ES\r\n"

    def frame(self, shown: Shown) -> str:
        if shown.out_of_range:  # the display's codes: no manual gives the form on the wire
            return "Err 8.4\r\n" if shown.negative else "Err 8.3\r\n"
        return self.labelled(shown, "NET" if shown.net else "")

    def labelled(self, shown: Shown, label: str) -> str:
        mark, signed, unit = "?" if shown.moving else " ", shown.sign("") + shown.digits, shown.unit
        return {
            "scout": f"{signed:>11} {unit:>5} {mark} {label[:1]:>2}\r\n",
            "scout-pro": f"{signed:>12} {unit:<5}{mark}{label}\r\n",
            "defender": f"{shown.sign()} {shown.digits:>7} {unit:<5}{mark}{label:<3}\r\n",
            "ranger": f"{shown.sign()}  {shown.digits:>7} {unit:<2} {mark} {label or 'B/G'}\r\n",
        }[self._display.layout]

    def other_lines(self, shown: Shown) -> list[str]:
        tares = [f"{shown.digits:>11} {shown.unit:>5}   {legend:>2}\r\n" for legend in ("T", "PT")]
        return [*tares, "SCALE: 1\r\n"]

    def _answer(self, command: str) -> Reply:
        if command == "PU":
            yield f"{self._display.unit}\r\n"
        elif command == "IP" and self._display.layout == "scout-pro":
            yield self.unknown
        else:
            yield from super()._answer(command)


class Radwag(BalanceWire):
    start_stream = ("C1",)
    stop_stream = ("C0",)
    tare = ("T",)
    harmful: ClassVar[dict[str, str]] = {"IC": "adjustment"}
    identity: ClassVar[dict[str, str]] = {"NB": 'NB A "{serial}"\r\n', "BN": 'BN A "Simulated"\r\n'}
    unknown = "ES\r\n"

    def frame(self, shown: Shown, command: str = "SI") -> str:
        mark = {Status.MOVING: "?", Status.OVERLOAD: "^", Status.UNDERLOAD: "v"}.get(shown.status, " ")
        sign, digits = shown.sign(), shown.digits
        if shown.out_of_range:
            sign, digits = " ", re.sub(r"\d", "0", re.sub(r"^\d+", "0", digits))
        return f"{command:<3}{mark} {sign}{digits:>9} {shown.unit:<3}\r\n"

    def other_lines(self, shown: Shown) -> list[str]:
        return [self.frame(shown, "OT"), "T D\r\n", self._identity("NB")]

    def _answer(self, command: str) -> Reply:
        if command in ("S", "SU", "Z", "T", "C1", "C0"):
            yield f"{command} A\r\n"
        if command in ("SI", "SUI"):
            yield self._printed(self._display.read(), partial(self.frame, command=command))
        elif command in ("S", "SU"):
            yield self.frame((yield from self._settled()), command)
        elif command in ("Z", "T"):
            done = not (yield from self._settled()).out_of_range and (command == "T" or self._model.zero())
            if done and command == "T":
                self._model.tare()
            yield f"{command} {'D' if done else '^' if command == 'Z' else 'v'}\r\n"
        else:
            yield from super()._answer(command)


class Shimadzu(BalanceWire):
    command = re.compile(r"\n?(.*?)\r", re.DOTALL)
    read_now = ("D07",)
    start_stream = ("D01", "D03")
    stop_stream = ("D09",)
    zero_or_tare = ("T",)
    harmful: ClassVar[dict[str, str]] = {"CAL": "adjustment"}
    _streams_flag = False

    def frame(self, shown: Shown) -> str:
        return ("S" if shown.status is Status.STEADY else "U") + _unflagged(shown)

    def streamed(self, shown: Shown) -> str:
        return self.frame(shown) if self._streams_flag else _unflagged(shown)

    def other_lines(self, shown: Shown) -> list[str]:
        return ["S    98.50% \r"]

    def _answer(self, command: str) -> Reply:
        if command in self.start_stream:
            self._streams_flag = command == "D03"
        if command in ("D05", "D08"):
            yield _unflagged(self._display.read() if command == "D05" else (yield from self._settled()))
        else:
            yield from super()._answer(command)


def _unflagged(shown: Shown) -> str:
    if shown.out_of_range:
        return f"{shown.sign()}    OL    \r"
    return f"{shown.sign()}{shown.digits:>8}{shown.unit:<2}\r"
