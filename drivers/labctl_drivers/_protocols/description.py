"""What has to be known about a family of balances."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from .._reading import Reading, Status

Verdict = tuple[Status, Decimal | None]

_GRAMS_IN = {
    b"g": Decimal(1),
    b"kg": Decimal("1E3"),  # not 1000, which would turn 6.421 kg into 6421.000 g
    b"mg": Decimal("1E-3"),
    b"ct": Decimal("0.2"),
    b"lb": Decimal("453.59237"),
    b"oz": Decimal("28.349523125"),
}
# Stricter than Decimal(), which would take 1e3, 1_000 and nan.
_NUMBER = re.compile(rb" *([-+]?) *(\d+(?:\.\d+)?)")


@dataclass(frozen=True)
class Protocol:
    name: str
    baud: int
    """With `framing`, the factory's line settings."""
    framing: str
    judge: Callable[[bytes], Verdict]
    """The verdict on one whole frame, without its line ending."""
    poll: bytes
    """Asks for the weight now, steady or not. Empty for a balance that only streams."""
    identify: bytes = b""
    """A read-only query whose answer cannot be mistaken for a weight. Empty if there is none."""
    identity: re.Pattern[bytes] | None = None
    """Every answer to `identify`, refusals too. Group 1 is the serial number."""
    min_poll_s: float = 0.0

    def parse(self, frame: bytes, at: float = 0.0) -> Reading:
        """Read one whole frame, with or without its line ending."""
        frame = frame.strip(b"\r\n")
        return Reading(*self.judge(frame), frame, at)


def weighing(status: Status, number: bytes, unit: bytes) -> Verdict:
    """The verdict on a value field and its unit; counts, percentages and the like are rejected."""
    match = _NUMBER.fullmatch(number)
    if not match or unit not in _GRAMS_IN:
        return Status.REJECT, None
    grams = Decimal((match[1] + match[2]).decode("ascii")) * _GRAMS_IN[unit]
    return status, grams + 0  # the sum writes 6.42E+3 as 6420, and -0.00 as 0.00
