"""Shimadzu's standard format. Only the reply to D07 says whether the weight is steady."""

from labctl_drivers.balances.protocols.description import Protocol, layouts
from labctl_drivers.balances.reading import Status

SHIMADZU = Protocol(
    name="shimadzu",
    baud=1200,
    framing="8N1",
    judge=layouts(
        rb"(?P<flag>[SU]?)(?P<sign>[- ])(?P<value>[ \d.]{7}(?:\d|\[\d\]))"
        rb"(?P<unit>[A-Za-z] |[A-Za-z]{2,3})",
        flags={b"S": Status.STABLE, b"U": Status.UNSTABLE, b"": Status.UNKNOWN_STABILITY},
        others={rb"[SU]? +[Oo]L[ a-z]*": Status.OVERLOAD, rb"[SU]? *- *[Oo]L[ a-z]*": Status.UNDERLOAD},
    ),
    polls=(b"D07\r", b"D07\r\n", b"D05\r"),
    zero=b"T\r",
)
