"""Mettler Toledo's MT-SICS, level 0."""

import re

from .._reading import Status
from .description import Protocol, Verdict, weighing

# The value is exactly 10 wide: with no checksum, the width is all that betrays a lost digit.
# A real balance starts its answer with S; mt-sics-emulator starts it with SI.
_WEIGHT = re.compile(rb"SI? ([SD]) (.{10}) ([a-z]+)")
_BLANK_LAST_DECIMAL = re.compile(rb"(.*\.\d+) |(.*\d)\. ")  # DeltaRange, outside its fine range
_NO_WEIGHT = re.compile(rb"SI? ([-+IL])")
_FAULT = re.compile(rb"E[STL]|SI? [SD] +Error \w+")
_STATUS = {
    b"S": Status.STABLE,
    b"D": Status.UNSTABLE,
    b"+": Status.OVERLOAD,
    b"-": Status.UNDERLOAD,
    b"I": Status.BUSY,
    b"L": Status.ERROR,
}


def _judge(frame: bytes) -> Verdict:
    if match := _WEIGHT.fullmatch(frame):
        flag, number, unit = match.groups()
        if coarse := _BLANK_LAST_DECIMAL.fullmatch(number):
            number = coarse[1] or coarse[2]
        return weighing(_STATUS[flag], number, unit)
    if match := _NO_WEIGHT.fullmatch(frame):
        return _STATUS[match[1]], None
    return Status.ERROR if _FAULT.fullmatch(frame) else Status.REJECT, None


MT_SICS = Protocol(
    name="mt-sics",
    baud=9600,
    framing="8N1",
    judge=_judge,
    poll=b"SI\r\n",
    identify=b"I4\r\n",
    identity=re.compile(rb'I4 A "([ -~]*)"|I4 [IL]|ES'),
)
