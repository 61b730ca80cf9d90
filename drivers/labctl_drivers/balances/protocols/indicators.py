"""The ST,GS stream that most weighing indicators send, what CAS adds to it, and the plain one."""

import re
from dataclasses import replace
from functools import reduce
from operator import xor

from labctl_drivers.balances.protocols.description import REJECTED, Protocol, Verdict, layouts, weighing
from labctl_drivers.balances.reading import Status

_HEAD = rb"(?P<flag>ST|US),(?:GS|NT)"  # not TR, the tare
_VALUE = rb"(?P<value>[-+ \d.,]{7}\d)"
_ID_AND_LAMPS = rb",.[\x80-\xff],"  # binary, so the top bit is no sign of parity here
_STREAM = (
    _HEAD + rb"," + _VALUE + rb"(?P<unit>[ A-Za-z]{2,3})",
    _HEAD + _VALUE + rb"(?P<unit>[A-Za-z][ A-Za-z]{2})",
    _HEAD + rb",?" + _VALUE + rb",(?P<unit>[ A-Za-z]{2})",
    _HEAD + rb",(?P<value>[-+ ][ \d.,]{7}\d)(?P<unit>[ A-Za-z]{4})",
)
_FLAGS = {b"ST": Status.STABLE, b"US": Status.UNSTABLE}
_REST = rb",(?:GS|NT)(?:" + _ID_AND_LAMPS + rb"|,)?"
_OTHERS = {
    rb"OL" + _REST + rb" *-[ -~]{0,14}|UL" + _REST + rb"[ -~]{0,15}": Status.UNDERLOAD,
    rb"OL" + _REST + rb"[ -~]{0,15}": Status.OVERLOAD,
    rb"TL" + _REST + rb"[ -~]{0,15}": Status.ERROR,  # tilted
}

GENERIC = Protocol(
    name="generic",
    baud=9600,
    framing="8N1",
    judge=layouts(*_STREAM, flags=_FLAGS, others=_OTHERS),
    bare=lambda frame: frame if re.fullmatch(rb"[-+ \d.]{7}\d", frame) else None,
)

# Not among the generic layouts, where it would match what is left of a frame that lost its header.
PLAIN = Protocol(
    name="plain",
    baud=9600,
    framing="8N1",
    judge=layouts(
        rb"(?P<value>[-+ ][- \d.]{6}\d)(?P<unit>kg|lb| g|g )",
        rb"(?P<value>[-+ ][- \d.]{7}\d) (?P<unit>kg|lb|g )",
        flags={b"": Status.UNKNOWN_STABILITY},
        others={},
    ),
)

_cas_line = layouts(
    *_STREAM, _HEAD + _ID_AND_LAMPS + _VALUE + rb" (?P<unit>[ A-Za-z]{2})", flags=_FLAGS, others=_OTHERS
)
_PACKET = re.compile(rb"\x01\x02(([SU])([- F])(.{6})(..))(.)\x03\x04", re.DOTALL)


def _judge_cas(frame: bytes) -> Verdict:
    if not (match := _PACKET.fullmatch(frame)):
        return _cas_line(frame)
    body, flag, sign, value, unit, check = match.groups()
    if reduce(xor, body) != check[0]:
        return REJECTED
    if sign == b"F":
        return Verdict(Status.OVERLOAD)
    return weighing(Status.STABLE if flag == b"S" else Status.UNSTABLE, sign + value, unit)


CAS = replace(
    GENERIC,
    name="cas",
    judge=_judge_cas,
    polls=(b"\x05",),
    handshake=(b"\x06", b"\x11"),
    # A packet has no line ending, and its check byte or an indicator's ID may happen to be CR or LF.
    frame_end=re.compile(
        rb"(?<!\x01\x02.{10})(?<!,(?:GS|NT),)[\r\n]|(?<=\x03\x04)",
        re.DOTALL,
    ),
    filler=GENERIC.filler + b"\x06",
)
