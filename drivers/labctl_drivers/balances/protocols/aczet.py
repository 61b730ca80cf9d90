"""Aczet and Citizen CY and CG balances. No frame says whether the weight is steady."""

from labctl_drivers.balances.protocols.description import Protocol, layouts
from labctl_drivers.balances.reading import Status

ACZET = Protocol(
    name="aczet",
    baud=9600,
    framing="8N1",
    judge=layouts(
        rb"(?:  |N |N1|G )  (?P<sign>[-+ ])(?P<value>[ \d.]{14}\d) (?P<unit>[A-Za-z].{2})",
        flags={b"": Status.UNKNOWN_STABILITY},
        others={rb" *-+ ?(?:OL|Or) ?-+ *": Status.OVERLOAD, rb" *-+ ?UL ?-+ *": Status.UNDERLOAD},
    ),
    polls=(b"[W]", b"[W]\r\n"),
    zero=b"[T]",
    zero_s=45,
)
