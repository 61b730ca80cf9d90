"""Cuts a stream of bytes into frames, and says what is wrong with one that holds none. No I/O."""

import re

from ._protocols import Protocol
from ._reading import Status

_LINE_END = re.compile(rb"[\r\n]")  # either alone covers CR, CR LF and LF CR
_BETWEEN_FRAMES = b"\x00\x11\x13"  # NUL from a glitch on the line; XON and XOFF
_LONGEST_FRAME = 256


class Lines:
    """A frame counts only once its line ending has come: a cut-off weight looks like a smaller one."""

    def __init__(self) -> None:
        self._unfinished = b""

    def feed(self, data: bytes) -> list[bytes]:
        *lines, rest = _LINE_END.split(self._unfinished + data)
        self._unfinished = rest.lstrip(_BETWEEN_FRAMES)[: _LONGEST_FRAME + 1]
        frames = (line.lstrip(_BETWEEN_FRAMES) for line in lines)
        return [frame for frame in frames if 0 < len(frame) <= _LONGEST_FRAME]


def diagnose(heard: bytes, protocol: Protocol, settings: str) -> str:
    """The likely cause and cure, when `heard` is all that came in place of a weight."""
    if not heard:
        return f"no reply. Check that the balance is switched on, its cable, and {settings}."
    if framing := _seven_bit_framing(heard, protocol):
        return f"the replies look like 7 data bits with parity, read as 8 bits. Set framing: {framing}."
    if not re.fullmatch(rb"[ -~\r\n]+", heard):
        return f"the replies are garbled, as they are at the wrong baud rate. Check {settings}."
    frames = Lines().feed(heard)
    if not frames:
        return f"the reply {heard[-40:].decode()!r} was cut off. Check the cable and its plugs."
    return (
        f"the reply {frames[-1][:40].decode()!r} is not a weight in {protocol.name}. "
        "Check the protocol, and that the balance is weighing in g or kg."
    )


def _seven_bit_framing(heard: bytes, protocol: Protocol) -> str | None:
    """Read as 8N1, a 7-bit line has its parity in the top bit of every byte."""
    parities = {byte.bit_count() % 2 for byte in heard}
    if heard.isascii() or len(parities) > 1:
        return None
    for frame in Lines().feed(bytes(byte & 0x7F for byte in heard)):
        is_identity = protocol.identity and protocol.identity.fullmatch(frame)
        if is_identity or protocol.parse(frame).status is not Status.REJECT:
            return "7O1" if 1 in parities else "7E1"
    return None
