"""Cuts a stream of bytes into frames, and says what is wrong with one that holds none. No I/O."""

import re
from collections.abc import Callable

from labctl_drivers.balances.protocols.description import LONGEST_FRAME, Protocol
from labctl_drivers.balances.reading import Status

_PARITY_BYTES = 48  # only the latest, for a port that opens in mid-byte starts with noise
_WITHOUT_TOP_BIT = bytes(byte & 0x7F for byte in range(256))
_REPEATED = re.compile(rb"([^\d .].{4,40}?)\1", re.DOTALL)
_TONNES = re.compile(rb"\d[ ,]*t\b")
_TEACH = "teach it with `labctl doctor --port PORT --shows WEIGHT`."


class Lines:
    """A frame counts only once its ending has come: a cut-off weight looks like a smaller one."""

    def __init__(self, protocol: Protocol) -> None:
        self._protocol = protocol
        self._unfinished = b""
        self._is_stale = False

    def feed(self, data: bytes, skipped: Callable[[bytes], object] = len) -> list[bytes]:
        """The frames that `data` finishes. One that was to be skipped is shown to `skipped` instead."""
        filler = self._protocol.filler
        *lines, rest = self._protocol.frame_end.split(self._unfinished + data)
        rest = rest.lstrip(filler)
        # What is too long stays too long, and keeps its end, which may be half of a frame's ending.
        self._unfinished = rest if len(rest) <= LONGEST_FRAME else b"?" + rest[-LONGEST_FRAME:]
        if self._is_stale and not self._protocol.ending:  # a cut before the unfinished frame does not end it
            lines = [line for line in lines if line]
        if lines and self._is_stale:
            skipped(lines[0][-LONGEST_FRAME:])
            lines, self._is_stale = lines[1:], False
        frames = (line.lstrip(filler) for line in lines)
        return [frame for frame in frames if 0 < len(frame) <= LONGEST_FRAME]

    def skip_unfinished(self) -> None:
        """Drop the frame that has begun, tail and all."""
        self._is_stale = bool(self._unfinished)


def seven_bit_framing(heard: bytes) -> str | None:
    """Read as 8N1, a 7-bit line has its parity, or a stop bit, at the top of every byte."""
    heard = heard.replace(b"\x00", b"")[-_PARITY_BYTES:]
    if heard.isascii():
        return None
    if min(heard) >= 0x80:
        return "7N2"
    parities = {byte.bit_count() % 2 for byte in heard}
    return None if len(parities) > 1 else "7O1" if 1 in parities else "7E1"


def seven_bits(heard: bytes) -> bytes:
    return heard.translate(_WITHOUT_TOP_BIT)


def parity_table(framing: str) -> bytes:
    """For `bytes.translate`: drops a correct parity bit that the port has passed on. A wrong one stays."""
    wanted = {"7E": (0,), "7O": (1,), "7N": (0, 1), "7M": (0, 1)}.get(framing[:2].upper(), ())
    return bytes(byte & 0x7F if byte.bit_count() % 2 in wanted else byte for byte in range(256))


def is_noise(heard: bytes) -> bool:
    """More than the odd control or lamp byte that some protocols have."""
    heard = heard.replace(b"\x00", b"") or heard
    return 4 * len(re.findall(rb"[^ -~\r\n\x01-\x06]", heard)) > len(heard)


def diagnose(heard: bytes, protocol: Protocol, settings: str) -> str:
    """The likely cause and cure, when `heard` is all that came in place of a weight."""
    if not heard:
        sends = "" if protocol.polls else " It must be set to send continuously."
        return f"no reply. Check that the balance is switched on, its cable, and {settings}.{sends}"
    if (framing := seven_bit_framing(heard)) and re.search(rb"[ -~]{3}[\r\n]", seven_bits(heard)):
        return f"the replies look like 7 data bits with parity, read as 8 bits. Set framing: {framing}."
    frames = Lines(protocol).feed(heard)
    if any(map(protocol.bare, frames[-2:])) and protocol.parse(frames[-1]).status is Status.REJECT:
        return f"the reply {_shown(frames[-1])} has no unit. Set unit: g or kg, as on its display."
    if is_noise(heard):
        return (
            f"the replies {_shown(heard[-12:])} are garbled, as they are at the wrong baud rate. "
            f"Check {settings}. If they are binary, {_TEACH}"
        )
    if not frames and (again := _REPEATED.search(heard[-LONGEST_FRAME:])):
        return f"it sends whole frames, {_shown(again[1])}, that are not {protocol.name}: {_TEACH}"
    if not frames:
        return f"the reply {_shown(heard[-40:])} was cut off. Check the cable and its plugs, and {settings}."
    if protocol.parse(frames[-1]).status is not Status.REJECT:
        return "the balance sends too seldom. Set it to send continuously, or raise timeout_s."
    if not frames[-1].isascii():
        return f"the replies are garbled, as at the wrong baud rate or framing. Check {settings}."
    if _TONNES.search(frames[-1]):
        return f"the reply {_shown(frames[-1][:40])} is in tonnes. Set the balance to g or kg, or {_TEACH}"
    return (
        f"the reply {_shown(frames[-1][:40])} is not a weight in {protocol.name}. "
        f"Check that the balance is weighing in g or kg. If its frames are in another format, {_TEACH}"
    )


def _shown(data: bytes) -> str:
    return repr(data)[1:]
