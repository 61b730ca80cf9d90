"""Adam Equipment's Highland and CPWplus. The counter and total lines of a printout are not weighings."""

from labctl_drivers.balances.protocols.description import Protocol, layouts
from labctl_drivers.balances.reading import Status

_UNIT = rb"(?P<unit>[ A-Za-z]{3})"

ADAM = Protocol(
    name="adam",
    baud=4800,
    framing="8N1",
    judge=layouts(
        rb"(?:(?P<flag>ST|US),)?(?:GS|NT)(?P<value>[-+ \d.]{11}\d)" + _UNIT,
        rb"(?:GROSS|NET)(?P<value>[-+ \d.]{8,12}\d)" + _UNIT,
        rb"(?P<sign>[-+ ])(?P<value>[ \d.]{11}\d)" + _UNIT,
        rb"(?P<sign>[-+])(?P<value>[ \d.]{5}\d)  (?P<unit>kg|lb|oz)",  # CPWplus
        flags={b"ST": Status.STABLE, b"US": Status.UNSTABLE, b"": Status.UNKNOWN_STABILITY},
        others={
            rb"OL,(?:GS|NT) *-[ -~]*": Status.UNDERLOAD,
            rb"OL,(?:GS|NT)[ -~]*": Status.OVERLOAD,
            rb"!E[UKF]": Status.ERROR,
        },
    ),
    polls=(b"P\r\n", b"G\r"),  # the second is the CPWplus's
    zero=b"Z\r\n",
)
