"""What a balance said, and when."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum


class Status(StrEnum):
    STABLE = "stable"
    UNSTABLE = "unstable"
    UNKNOWN_STABILITY = "unknown-stability"  # a weight in a protocol that has no stability flag
    OVERLOAD = "overload"
    UNDERLOAD = "underload"
    BUSY = "busy"
    ERROR = "error"
    REJECT = "reject"  # damaged, or not a weighing


@dataclass(frozen=True, slots=True)
class Reading:
    status: Status
    grams: Decimal | None
    raw: bytes
    """The frame as sent, without its line ending."""
    at: float
    """`time.perf_counter()` on arrival; `time.monotonic()` is too coarse on Windows."""
    step_g: Decimal | None = None
    """What the frame's last digit is worth."""
