"""Shinko Denshi's ViBRA balances, set to send continuously."""

import re

from labctl_drivers.balances.protocols.description import REJECTED, Protocol, Verdict, weighing
from labctl_drivers.balances.reading import Status

# A slash stands before an auxiliary digit. The column before the flag must be blank: it can mark a total.
_FRAME = re.compile(rb"([-+ ])([ \d.]{6,7}\d|[ \d.]{6,7}/\d)( G|KG|MG|CT|LB|OZ) ([SUE])")
_FLAGS = {b"S": Status.STABLE, b"U": Status.UNSTABLE}


def _judge(frame: bytes) -> Verdict:
    if not (match := _FRAME.fullmatch(frame)):
        return REJECTED
    sign, value, unit, flag = match.groups()
    if flag not in _FLAGS:
        return Verdict(Status.ERROR)
    if b"/" in value and b"." not in value:
        return REJECTED
    return weighing(_FLAGS[flag], sign + value.replace(b"/", b""), unit.lower())


SHINKO = Protocol(name="shinko", baud=1200, framing="8N2", judge=_judge)
