"""Mettler Toledo's MT-SICS, level 0, and Kern's KCP, which follows it."""

import re
from dataclasses import replace

from labctl_drivers.balances.protocols.description import Protocol, layouts
from labctl_drivers.balances.reading import Status

# A real balance starts its answer with S; mt-sics-emulator starts it with SI.
_HEAD = rb"SI? (?P<flag>[SD]) "
_UNIT = rb" (?P<unit>[A-Za-z]+)"

MT_SICS = Protocol(
    name="mt-sics",
    baud=9600,
    framing="8N1",
    judge=layouts(
        _HEAD + rb"(?P<value>[-+ \d.]{9}\d)" + _UNIT,
        _HEAD + rb"(?P<value>[-+ \d.]{11}\d)" + _UNIT,  # some scales; never 11, which is a lost byte
        rb" {5}[NG](?P<value>[- \d.]{12}\d) (?P<unit>[A-Za-z][ A-Za-z]{3})",  # printer mode
        # DeltaRange, outside its fine range, blanks the last decimal.
        _HEAD + rb"(?=[^.]*\.)(?P<value>[-+ \d.]{8}\d) " + _UNIT,
        _HEAD + rb"(?P<value>[-+ \d]{7}\d)\. " + _UNIT,
        flags={b"S": Status.STABLE, b"D": Status.UNSTABLE, b"": Status.UNKNOWN_STABILITY},
        others={
            rb"SI? \+": Status.OVERLOAD,
            rb"SI? -": Status.UNDERLOAD,
            rb"SI? I": Status.BUSY,
            rb"SI? L|E[STL]|SI? [SD] +Error \w+": Status.ERROR,
        },
    ),
    polls=(b"SI\r\n",),
    poll_stable=b"S\r\n",
    identify=b"I4\r\n",
    identity=re.compile(rb'I4 A "([ -~]*)"|I4 [IL]|ES'),
    zero=b"Z\r\n",
    zeroed=re.compile(rb"Z (A)|Z [-+IL]|E[STL]"),
)

KERN_KCP = replace(MT_SICS, name="kern-kcp", min_poll_s=0.11)  # the KIB-TM misses faster polls
