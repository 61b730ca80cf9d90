"""Ohaus print formats. ESC R resets the balance, and C and L calibrate it: none is ever sent."""

import re

from labctl_drivers.balances.protocols.description import Protocol, layouts
from labctl_drivers.balances.reading import Status

_LEGEND = rb"(?:N|G|NET|B/G)"  # not T, PT or TOTAL
_END = rb"(?: *" + _LEGEND + rb")?(?: +\d\d:\d\d:\d\d)? *"

OHAUS = Protocol(
    name="ohaus",
    baud=9600,
    framing="8N1",
    judge=layouts(
        # Scout SPX and STX, Defender 5000
        rb"(?P<value>[- \d.]{10}\d) (?P<unit>[ A-Za-z]{4}[A-Za-z]) (?P<flag>[ ?])" + _END,
        # Scout Pro, Navigator, Explorer, Ranger RC
        rb"(?P<value>[- \d.]{9,11}\d) (?P<unit>[A-Za-z]{1,5}) (?P<flag> *\?)?" + _END,
        # Adventurer. Its length tells it from a wider frame that has lost a digit.
        rb"(?=.{16}\Z)(?P<value>[- \d.]{8}\d) (?P<unit>[A-Za-z]{1,3}) (?P<flag> *\?)?" + _END,
        # Defender 3000, as in its manual and as captured
        rb"(?P<value>[- ] [ \d.]{6}\d) (?P<unit>[A-Za-z][ A-Za-z]{4})(?P<flag>[ ?])(?=.{3}\Z)" + _END,
        # The second, in grams and with no legend, would be an Adventurer's that has lost a digit.
        rb"(?!.{9}g {5}\Z)(?P<value>[- ][ \d.]{6}\d) (?P<unit>[a-z]{1,2})(?= .{4,5}\Z) +(?P<flag>\??)" + _END,
        flags={b"": Status.STABLE, b"?": Status.UNSTABLE},
        others={
            rb" *Err 8\.3 *": Status.OVERLOAD,
            rb" *Err 8\.4 *": Status.UNDERLOAD,
            rb"ES| *Err \d+\.\d+ *": Status.ERROR,
        },
    ),
    polls=(b"IP\r\n", b"P\r\n"),  # the Scout Pro has no IP
    identify=b"PSN\r\n",
    identity=re.compile(rb"(?:(?:S/?NR?|Serial \w+)[:. ]+| *(?=\w{7}))((?=[A-Z]*\d)[A-Z\d-]+) *|ES"),
    zero=b"Z\r\n",
)
