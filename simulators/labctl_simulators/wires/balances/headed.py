"""The protocols whose frames begin ST, US or OL: A&D, CAS and the generic indicator."""

import re
from functools import reduce
from operator import xor
from typing import ClassVar

from .base import BalanceWire, Reply
from .display import Shown

INDICATOR_LABELS = {"gross": "GS", "tare": "TR", "net": "NT"}


def header(shown: Shown) -> str:
    return "OL" if shown.out_of_range else "US" if shown.moving else "ST"


def gross_or_net(shown: Shown) -> str:
    return "NT" if shown.net else "GS"


class AandD(BalanceWire):
    """As it leaves the factory, with no acknowledgements. Only `laboratory` hides an overload's digits."""

    layouts = ("platform", "laboratory", "csv")
    read_now = ("Q", "SI")
    read_steady = ("S",)
    start_stream = ("SIR",)
    stop_stream = ("C",)
    zero = ("Z",)
    tare = ("T",)
    zero_or_tare = ("R",)
    harmful: ClassVar[dict[str, str]] = {"CAL": "adjustment"}
    identity: ClassVar[dict[str, str]] = {
        "?SN": "SN,{serial}\r\n",
        "?ID": "ID,{serial}\r\n",
        "?TN": "TN,Simulated\r\n",
    }

    def frame(self, shown: Shown) -> str:
        if shown.out_of_range and self._display.layout == "laboratory":
            return f"OL,{shown.sign('+')}9999999E+19\r\n"
        name, unit = header(shown), shown.unit
        if unit == "pcs":
            name, unit = name.replace("ST", "QT"), "PC"
        comma = "," if self._display.layout == "csv" else ""
        return f"{name},{shown.sign('+')}{shown.digits:0>8}{comma}{unit:>3}\r\n"

    def other_lines(self, shown: Shown) -> list[str]:
        return ["QT,+00000025 PC\r\n", "14:05:31\r\n", self._identity("?SN")]


class Generic(BalanceWire):
    """`tildes` differs from `standard` only out of range."""

    layouts = ("standard", "wide", "one-comma", "tildes")
    streams_by_default = True
    can_be_polled = False
    labels = INDICATOR_LABELS

    def frame(self, shown: Shown) -> str:
        return self.labelled(shown, gross_or_net(shown))

    def labelled(self, shown: Shown, label: str) -> str:
        start, layout = f"{header(shown)},{label}", self._display.layout
        if layout == "tildes" and shown.out_of_range:
            return f"{shown.sign('+')} ~~~~~~~~{shown.unit:<2}\r\n"
        if layout == "one-comma":
            return f"{start}{shown.sign()}{shown.digits:>7},{shown.unit:<2}\r\n"
        if layout == "wide":
            value = "" if shown.out_of_range else f"{shown.digits:0>8}{shown.unit:>4}"
            return f"{start},{shown.sign('+')}{value:12}\r\n"
        return f"{start},{shown.sign('+')}{shown.digits:0>7}{shown.unit:>2}\r\n"

    def other_lines(self, shown: Shown) -> list[str]:
        return [f"ST,TR,+{shown.digits:0>8}{shown.unit:>4}\r\n", "ST,GS,+0000025pcs\r\n"]


class Cas(BalanceWire):
    """An indicator when it streams; otherwise a bench scale, which is asked with ENQ and then DC1."""

    streams_by_default = True
    command = re.compile(r"([\x05\x11])")
    labels = INDICATOR_LABELS
    _enquired = False

    def frame(self, shown: Shown) -> str:
        body = f"{'S' if header(shown) == 'ST' else 'U'}{shown.sign()}{shown.digits:0>6}{shown.unit:>2}"
        if shown.out_of_range:  # assumed: the protocol sheet's form was not seen
            body = f"U{shown.sign('F')}FFFFFF{shown.unit:>2}"
        return f"\x01\x02{body}{reduce(xor, body.encode('ascii')):c}\x03\x04"

    def streamed(self, shown: Shown) -> str:
        return self.labelled(shown, gross_or_net(shown))

    def labelled(self, shown: Shown, label: str) -> str:
        lamps = 0x80 | (0x40 if header(shown) == "ST" else 0) | (0x02 if shown.net else 0x04)
        value = f"{shown.sign('')}{shown.digits}".zfill(8)
        return f"{header(shown)},{label},1{lamps:c},{value} {shown.unit:>2}\r\n"

    def other_lines(self, shown: Shown) -> list[str]:
        return [f"{shown.digits:0>8}\r\n"]

    def _answer(self, command: str) -> Reply:
        if self._display.streams:
            return
        enquired, self._enquired = self._enquired, command == "\x05"
        if self._enquired:
            yield "\x06"
        elif enquired:
            yield self._printed(self._display.read(), self.frame)
