"""What can happen to a frame on its way to or from a device, whatever its protocol."""

import re
from collections.abc import Sequence
from enum import Enum
from random import Random

_LINE_END = re.compile(rb"\r\n|\n\r|\r")
_DIGITS = b"0123456789"


class LineFault(Enum):
    DROPPED = "dropped"  # if it lasts: silence
    LATE = "late"  # by `Line.late_s`; later frames wait behind it
    HELD = "held"  # until just after the next request, or in a stream the next frame
    BYTE_BY_BYTE = "byte-by-byte"
    DOUBLED = "doubled"
    HEADLESS = "headless"
    TRUNCATED = "truncated"
    LOST_BYTE = "lost-byte"
    CHANGED_BYTE = "changed-byte"
    NOISE = "noise"  # in the frame's place; if it lasts: a wrong baud rate
    PARITY = "parity"  # 7E1 read as 8N1
    CR_ONLY = "cr-only"
    LF_CR = "lf-cr"
    STRAY_NUL = "stray-nul"
    ECHO = "echo"  # the request comes back first
    HANG_UP = "hang-up"  # in the frame's place; a pty cannot hang up, and only loses the frame
    FOREIGN_LINE = "foreign-line"  # one of `Line.foreign` comes first
    REQUEST_LOST = "request-lost"  # the device never sees it
    REQUEST_LATE = "request-late"  # by `Line.late_s`; it arrives even if its sender has hung up


REQUEST_FAULTS = (LineFault.REQUEST_LOST, LineFault.REQUEST_LATE)


def spoil(frame: bytes, fault: LineFault, random: Random, foreign: Sequence[bytes]) -> bytes:
    """The bytes that arrive. Faults of timing and of the connection leave them as they are."""
    if not frame:
        return frame
    body = len(frame.rstrip(b"\r\n"))
    match fault:
        case LineFault.DROPPED:
            return b""
        case LineFault.DOUBLED:
            return frame * 2
        case LineFault.HEADLESS:
            return frame[random.randrange(1, max(2, body)) :]
        case LineFault.TRUNCATED:
            return frame[: random.randrange(1, body)] if body > 1 else b""
        case LineFault.LOST_BYTE:
            at = _victim(frame, random)
            return frame[:at] + frame[at + 1 :]
        case LineFault.CHANGED_BYTE:
            at = _victim(frame, random)
            others = _DIGITS if frame[at] in _DIGITS and random.random() < 0.5 else range(256)
            return (
                frame[:at] + bytes([random.choice([b for b in others if b != frame[at]])]) + frame[at + 1 :]
            )
        case LineFault.NOISE:
            return random.randbytes(len(frame))
        case LineFault.PARITY:
            return bytes(byte & 0x7F | (byte & 0x7F).bit_count() % 2 << 7 for byte in frame)
        case LineFault.CR_ONLY:
            return _LINE_END.sub(b"\r", frame)
        case LineFault.LF_CR:
            return _LINE_END.sub(b"\n\r", frame)
        case LineFault.STRAY_NUL:
            return b"\x00" + frame
        case LineFault.FOREIGN_LINE:
            return random.choice(foreign) + frame
    return frame


def _victim(frame: bytes, random: Random) -> int:
    """Any byte, but a digit at least half the time: that is the damage which still looks like a frame."""
    digits = [at for at, byte in enumerate(frame) if byte in _DIGITS]
    return random.choice(digits) if digits and random.random() < 0.5 else random.randrange(len(frame))
