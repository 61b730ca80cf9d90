"""Balance protocols by name. Each is a description with no I/O; `Balance` does the talking."""

import re
from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType

from labctl_drivers.balances.protocols.a_and_d import A_AND_D
from labctl_drivers.balances.protocols.aczet import ACZET
from labctl_drivers.balances.protocols.adam import ADAM
from labctl_drivers.balances.protocols.custom import CUSTOM, custom
from labctl_drivers.balances.protocols.description import GRAMS_IN, Protocol, Verdict, weighing
from labctl_drivers.balances.protocols.indicators import CAS, GENERIC, PLAIN
from labctl_drivers.balances.protocols.kern import KERN
from labctl_drivers.balances.protocols.mt_sics import KERN_KCP, MT_SICS
from labctl_drivers.balances.protocols.ohaus import OHAUS
from labctl_drivers.balances.protocols.pictures.picture import pictured
from labctl_drivers.balances.protocols.radwag import RADWAG
from labctl_drivers.balances.protocols.sbi import SBI
from labctl_drivers.balances.protocols.shimadzu import SHIMADZU
from labctl_drivers.balances.protocols.shinko import SHINKO
from labctl_drivers.balances.protocols.toledo import TOLEDO
from labctl_drivers.balances.protocols.yaohua import YAOHUA
from labctl_drivers.balances.reading import Status

# Where two protocols read a frame equally well, `probe` takes the earlier.
_ALL = (
    *(MT_SICS, KERN_KCP, SBI, A_AND_D, KERN, RADWAG, OHAUS, SHIMADZU, GENERIC, CAS, ADAM, ACZET),
    *(SHINKO, TOLEDO, YAOHUA, PLAIN, CUSTOM),
)
PROTOCOLS: Mapping[str, Protocol] = MappingProxyType({each.name: each for each in _ALL})

_HARMFUL = re.compile(rb"\x1b[ZSR]|\A(?:C\d?|L)[\r\n]*\Z")


def describe(
    name: str,
    *,
    unit: str | None = None,
    pattern: str | None = None,
    poll: str | None = None,
    frame: str | None = None,
) -> Protocol:
    """The named protocol with the user's settings applied. Raises ValueError if they will not do."""
    if name not in PROTOCOLS:
        raise ValueError(f"expected one of the protocols {', '.join(PROTOCOLS)}, not {name!r}")
    assumed = (unit or "").encode("ascii", "replace")
    if assumed and assumed not in GRAMS_IN:
        raise ValueError(f"expected one of the units {b', '.join(GRAMS_IN).decode()}, not {unit!r}")
    if (pattern or frame) and name != "custom":
        raise ValueError(
            f"a {'frame' if frame else 'pattern'} goes with the custom protocol, not with {name}"
        )
    if pattern and frame:
        raise ValueError("give a frame or a pattern, not both")
    protocol = PROTOCOLS[name]
    if name == "custom":
        protocol = pictured(frame, assumed) if frame else custom(pattern, assumed)
    if assumed:
        protocol = _assuming(protocol, assumed)
    return protocol if poll is None else replace(protocol, polls=_polls(poll), poll_stable=b"")


def _assuming(protocol: Protocol, unit: bytes) -> Protocol:
    def judge(frame: bytes) -> Verdict:
        if number := protocol.bare(frame):
            return weighing(Status.UNKNOWN_STABILITY, number, b"", unit)
        return protocol.judge(frame)

    return replace(protocol, judge=judge)


def _polls(poll: str) -> tuple[bytes, ...]:
    try:
        command = poll.encode("latin-1")
    except UnicodeError:
        raise ValueError(f"the poll command {poll!r} has a character that is not one byte") from None
    if _HARMFUL.search(command):
        raise ValueError(f"the poll command {poll!r} would adjust or reset some balances")
    return (command,) if command else ()
