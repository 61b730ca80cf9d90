"""What has to be known about a family of balances."""

import re
import typing
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from labctl_drivers.balances.reading import Reading, Status

GRAMS_IN = {
    b"g": Decimal(1),
    b"kg": Decimal("1E3"),  # not 1000, which would turn 6.421 kg into 6421.000 g
    b"mg": Decimal("1E-3"),
    b"ct": Decimal("0.2"),
    b"lb": Decimal("453.59237"),
    b"oz": Decimal("28.349523125"),
    b"ozt": Decimal("31.1034768"),
    b"dwt": Decimal("1.55517384"),
    b"GN": Decimal("0.06479891"),
    b"t": Decimal("1E6"),
}
_SPELLINGS = {
    **{b"KG": b"kg", b"Kg": b"kg", b"LB": b"lb", b"Lb": b"lb", b"lbs": b"lb"},
    **{b"gm": b"g", b"gn": b"GN"},
}
LONGEST_FRAME = 256
# Stricter than Decimal(), which would take 1e3, 1_000 and nan. Brackets mark an unverified last digit.
_NUMBER = re.compile(rb" *([-+]?) *(\d{1,12}(?:[.,]\d{1,9})?) *")
_BRACKETED = re.compile(rb"\[([.,]?\d)\] *$")


class Verdict(NamedTuple):
    status: Status
    grams: Decimal | None = None
    step_g: Decimal | None = None


Judge = Callable[[bytes], Verdict]
REJECTED = Verdict(Status.REJECT)


class Cutter(typing.Protocol):
    def split(self, data: bytes, /) -> list[bytes]:
        """The frames, and lastly what is still unfinished."""


@dataclass(frozen=True)
class Protocol:
    name: str
    baud: int
    """With `framing`, the factory's line settings."""
    framing: str
    judge: Judge
    """The verdict on one whole frame, without its line ending."""
    polls: tuple[bytes, ...] = ()
    """Ways to ask for the weight now, tried in turn until one works. Empty if it only streams."""
    poll_stable: bytes = b""
    """Asks for the next steady weight."""
    handshake: tuple[bytes, bytes] | None = None
    """What the balance says to a poll, and what it must then be sent before it gives the weight."""
    identify: bytes = b""
    """A read-only query whose answer cannot be mistaken for a weight. Empty if there is none."""
    identity: re.Pattern[bytes] | None = None
    """Every answer to `identify`, refusals too. Group 1 is the serial number."""
    zero: bytes = b""
    zeroed: re.Pattern[bytes] | None = None
    """Every last answer to `zero`, if one always comes. Group 1 matches only on success."""
    zero_s: float = 10.0
    min_poll_s: float = 0.0
    frame_end: Cutter = re.compile(rb"[\r\n]")  # either alone covers CR, CR LF and LF CR
    ending: bytes = b"\r\n"
    """Bytes that are no part of a frame, at either end of it."""
    filler: bytes = b"\x00\x11\x13"
    """Bytes that may stand before a frame: NUL from a glitch on the line, XON and XOFF."""
    bare: Callable[[bytes], bytes | None] = lambda frame: None
    """The number in a frame that has no unit. It is a weight only if the user names one."""

    def parse(self, frame: bytes, at: float = 0.0) -> Reading:
        """Read one whole frame, with or without its line ending."""
        frame = frame.strip(self.ending).lstrip(self.filler)
        status, grams, step_g = self.judge(frame)
        return Reading(status, grams, frame, at, step_g)


def grams_in(sent: bytes, given: bytes = b"") -> Decimal | None:
    """The worth of the unit that a frame sent, or else of the one that the user gave."""
    unit = sent.strip(b" ") or given
    if unit == b"t" != given:  # on a small balance it is a tola or a tael
        return None
    return GRAMS_IN.get(_SPELLINGS.get(unit, unit))


def weighing(status: Status, number: bytes, unit: bytes, given_unit: bytes = b"") -> Verdict:
    """The verdict on a value field and its unit; counts, percentages and the like are rejected."""
    match = _NUMBER.fullmatch(_BRACKETED.sub(rb"\1", number))
    factor = grams_in(unit, given_unit)
    if not match or not factor:
        return REJECTED
    value = Decimal((match[1] + match[2]).replace(b",", b".").decode("ascii"))
    step = Decimal(1).scaleb(int(value.as_tuple().exponent))
    return Verdict(status, value * factor + 0, step * factor + 0)  # + 0: 6.42E+3 is 6420, and -0.00 is 0.00


def layouts(
    *weights: bytes,
    flags: Mapping[bytes, Status],
    others: Mapping[bytes, Status],
    blank_unit_is_moving: bool = False,
) -> Judge:
    """A judge made of regular expressions, each of which must match a whole frame.

    `weights` have the groups `value` and `unit`, and may have `sign` and `flag`. They fix the width of
    each field: with no checksum, that is all that betrays a lost digit. `flags` gives the meaning of
    `flag` without its blanks. `others` are the frames that carry no weight, and are looked at first.
    """
    weight_patterns = [re.compile(each, re.DOTALL) for each in weights]
    other_patterns = [(re.compile(each, re.DOTALL), status) for each, status in others.items()]

    def read(fields: dict[str, bytes]) -> Verdict:
        number = fields.get("sign", b"") + fields["value"]
        if blank_unit_is_moving and not fields["unit"].strip(b" "):
            return (
                REJECTED if weighing(Status.UNSTABLE, number, b"g") == REJECTED else Verdict(Status.UNSTABLE)
            )
        return weighing(flags[fields.get("flag", b"").strip()], number, fields["unit"])

    def judge(frame: bytes) -> Verdict:
        for pattern, status in other_patterns:
            if pattern.fullmatch(frame):
                return Verdict(status)
        for pattern in weight_patterns:
            if (match := pattern.fullmatch(frame)) and (verdict := read(match.groupdict(b""))) != REJECTED:
                return verdict
        return REJECTED

    return judge
