"""Radwag's replies and print lines. C0 and C1 are never sent: on MT-SICS they start an adjustment."""

import re

from labctl_drivers.balances.protocols.description import Protocol, layouts
from labctl_drivers.balances.reading import Status

_COMMAND = rb"(?:S  |SI |SU |SUI)?"

RADWAG = Protocol(
    name="radwag",
    baud=9600,
    framing="8N1",
    judge=layouts(
        _COMMAND + rb"(?P<flag>[ ?]) (?P<sign>[- ])(?P<value>[ \d.]{8}(?:\d|\[\d\])) (?P<unit>[A-Za-z].{2})",
        flags={b"": Status.STABLE, b"?": Status.UNSTABLE},
        others={
            _COMMAND + rb"\^ [ -~]{14,16}|SU?I? \^": Status.OVERLOAD,  # its digits read 0.000
            _COMMAND + rb"v [ -~]{14,16}|SU?I? v": Status.UNDERLOAD,
            rb"SU?I? [AI]": Status.BUSY,
            rb"SU?I? E|ES": Status.ERROR,
        },
    ),
    polls=(b"SI\r\n",),
    identify=b"NB\r\n",
    identity=re.compile(rb'NB A "([ -~]*)"|NB I|ES'),
    zero=b"Z\r\n",
    zeroed=re.compile(rb"Z (D)|Z [\^vEI]|ES"),  # Z A only says that it has begun
)
