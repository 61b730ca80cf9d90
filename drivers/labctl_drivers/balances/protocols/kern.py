"""Kern's older format. Its commands are single letters with no line ending."""

from labctl_drivers.balances.protocols.description import Protocol, layouts
from labctl_drivers.balances.reading import Status

_VALUE = rb"[ M](?P<value>[- ][- \d.]{9}\d) "

KERN = Protocol(
    name="kern",
    baud=9600,
    framing="8N1",
    judge=layouts(
        _VALUE + rb"(?P<unit>[A-Za-z].{2}|   )",
        _VALUE + rb"(?P<unit>)",  # the FKB-A drops the blank unit
        flags={b"": Status.STABLE},
        blank_unit_is_moving=True,
        others={rb" *=+ *Overload *=+ *": Status.OVERLOAD, rb" *Error *": Status.ERROR},
    ),
    polls=(b"w",),
    zero=b"t",
)
