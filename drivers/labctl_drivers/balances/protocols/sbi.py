"""Sartorius SBI. ESC Z starts an adjustment and ESC S restarts the balance: neither is ever sent."""

import re

from labctl_drivers.balances.protocols.description import Protocol, layouts
from labctl_drivers.balances.reading import Status

_NET_OR_GROSS = rb"(?:(?:N |N1|G#|G )    )?(?P<sign>[-+ ])"


def _status(words: bytes) -> bytes:
    return rb"(?:Stat  )?(?=.{14}\Z) *(?:" + words + rb") *"


SBI = Protocol(
    name="sbi",
    baud=9600,
    framing="8O1",
    judge=layouts(
        _NET_OR_GROSS + rb"(?P<value>[ \d.,]{8}\d) (?P<unit>[A-Za-z].{2}|   )",
        _NET_OR_GROSS + rb"(?P<value>[ \d.,]{7}\[\d\])(?P<unit>[A-Za-z].{2}|   )",
        # Outside its fine range, a balance blanks the last decimal.
        _NET_OR_GROSS + rb"(?= *\d+[.,]\d)(?P<value>[ \d.,]{7}\d)  (?P<unit>[A-Za-z].{2}|   )",
        _NET_OR_GROSS + rb"(?P<value>[ \d]{6}\d)[.,]  (?P<unit>[A-Za-z].{2}|   )",
        flags={b"": Status.STABLE},
        blank_unit_is_moving=True,
        others={
            _status(rb"H|High"): Status.OVERLOAD,
            _status(rb"L|Low"): Status.UNDERLOAD,
            _status(rb"C|--|Cal\.(?:Ext|Int)\.|OFF|"): Status.BUSY,
            _status(rb"(?:Err|ERR) *\d+|(?:APP|DIS|PRT)\.ERR"): Status.ERROR,
        },
    ),
    polls=(b"\x1bP\r\n",),
    identify=b"\x1bx2_\r\n",
    identity=re.compile(rb"(?:Ser\.? ?[Nn]o\.? *| *(?=\w{7}))((?=[A-Z]*\d)[A-Z\d-]+) *"),
    zero=b"\x1bT\r\n",  # zero or tare, and the only one that old and new models share
)
