"""A&D's standard format, and its CSV option."""

import re

from labctl_drivers.balances.protocols.description import Protocol, layouts
from labctl_drivers.balances.reading import Status

A_AND_D = Protocol(
    name="and",
    baud=2400,
    framing="7E1",
    judge=layouts(
        # Some analytical models are one column wider.
        rb"(?P<flag>ST|US)[,;](?P<value>[-+]\d[\d.,]{6,7}\d)[,;]?(?P<unit>[ A-Za-z]{2}[A-Za-z])",
        flags={b"ST": Status.STABLE, b"US": Status.UNSTABLE},
        others={
            rb"OL[,;]\+[ -~]{10,14}": Status.OVERLOAD,
            rb"OL[,;]-[ -~]{10,14}": Status.UNDERLOAD,
            rb"EC,E02": Status.BUSY,
            rb"EC,E\d\d?": Status.ERROR,
        },
    ),
    polls=(b"Q\r\n",),
    identify=b"?SN\r\n",
    identity=re.compile(rb"SN,([ -~]+)|EC,E01"),
    zero=b"Z\r\n",
)
