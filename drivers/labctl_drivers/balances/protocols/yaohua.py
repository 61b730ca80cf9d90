"""Yaohua's XK3190 indicators, and the many that copy them. No frame has a unit or says that it is steady."""

import re
from decimal import Decimal

from labctl_drivers.balances.protocols.description import REJECTED, Protocol
from labctl_drivers.balances.protocols.pictures.checks import Check

_CHECKED = re.compile(rb"(\x02([-+]\d{6})([0-5]))(..)\x03")
# Last digit first. The far end must be a zero or the minus, and there are at most three decimals:
# a frame that runs forwards fails one or the other.
_REVERSED = re.compile(rb"=(?=.{8}\Z)(\d{1,3}\.\d+[-0])")
_CHECK = Check("xor", "hex", skip=1)


def _number(frame: bytes) -> bytes | None:
    if match := _REVERSED.fullmatch(frame):
        return match[1][::-1]
    if (match := _CHECKED.fullmatch(frame)) and _CHECK.holds(match[1], match[4]):
        return f"{Decimal(match[2].decode()).scaleb(-int(match[3])):f}".encode()
    return None


YAOHUA = Protocol(
    name="yaohua",
    baud=9600,
    framing="8N1",
    judge=lambda frame: REJECTED,
    bare=_number,
    frame_end=re.compile(rb"[\r\n]|(?<=\x03)|(?=\x02)|(?<!\x02.{9})(?<!\x02.{8})(?==)", re.DOTALL),
    ending=b"",
)
