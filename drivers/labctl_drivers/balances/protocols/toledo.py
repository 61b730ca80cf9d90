"""Toledo's continuous output: three status bytes, the weight, and perhaps the tare and a check byte."""

import re
from decimal import Decimal

from labctl_drivers.balances.protocols.description import REJECTED, Protocol, Verdict, weighing
from labctl_drivers.balances.reading import Status

_FRAME = re.compile(rb"\x02([ -?])([^\x02\r])([ -\x7f])([ \d]{6})(?:[ \d]{6})?\r(.?)", re.DOTALL)
_NEGATIVE, _OUT_OF_RANGE, _MOVING, _KG, _STARTING = 0x02, 0x04, 0x08, 0x10, 0x40  # in status B
_OTHER_UNIT, _EXPANDED = 0x07, 0x10  # in status C


def _judge(frame: bytes) -> Verdict:
    if not (match := _FRAME.fullmatch(frame)) or (match[5] and sum(frame) % 128):
        return REJECTED
    a, b, c = frame[1:4]
    if b & _OUT_OF_RANGE:
        return Verdict(Status.UNDERLOAD if b & _NEGATIVE else Status.OVERLOAD)
    if b & _STARTING:
        return Verdict(Status.BUSY)
    if b > 0x7F or c & (_OTHER_UNIT | _EXPANDED) or not (digits := match[4].lstrip()).isdigit():
        return REJECTED
    number = Decimal(digits.decode()).scaleb(-max((a & 0x07) - 2, 0))
    return weighing(
        Status.UNSTABLE if b & _MOVING else Status.STABLE,
        f"{'-' if b & _NEGATIVE else ''}{number:f}".encode(),
        b"kg" if b & _KG else b"lb",
    )


TOLEDO = Protocol(
    name="toledo",
    baud=9600,
    framing="7E1",
    judge=_judge,
    # Whether a check byte follows the CR is known only from the next byte, and the check may itself be STX.
    frame_end=re.compile(rb"(?<=\r[^\x02])|(?=\x02[^\x02])", re.DOTALL),
    ending=b"",
)
