"""The `{check ...}` of a picture: check bytes, and the ways in which they are written."""

from binascii import crc_hqx
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import xor

from labctl_drivers.balances.protocols.pictures.part import Part, Said, count, options
from labctl_drivers.balances.protocols.pictures.spelling import spelt, unspelt


def _crc(data: bytes, crc: int, polynomial: int) -> int:
    """The kind that takes the lowest bit first."""
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (polynomial if crc & 1 else 0)
    return crc


def _crc8(data: bytes) -> int:
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc << 1 ^ (0x107 if crc & 0x80 else 0)
    return crc


# The commonest first. Each has its size in bytes.
SUMS: dict[str, tuple[int, Callable[[bytes], int]]] = {
    "xor": (1, lambda data: reduce(xor, data, 0)),
    "sum": (1, sum),
    "minus-sum": (1, lambda data: -sum(data)),
    "not-sum": (1, lambda data: ~sum(data)),
    "crc8": (1, _crc8),
    "crc-modbus": (2, lambda data: _crc(data, 0xFFFF, 0xA001)),
    "crc-xmodem": (2, lambda data: crc_hqx(data, 0)),
    "crc-ccitt": (2, lambda data: crc_hqx(data, 0xFFFF)),
}
SPELLINGS = ("hex", "byte", "decimal")
_NIBBLES = bytes.maketrans(b":;<=>?abcdef", b"ABCDEFABCDEF")  # some write each half as 30h plus its value
_SEVEN_BITS = 0x7F


@dataclass(frozen=True)
class Check:
    sum: str
    spelling: str
    skip: int = 0
    """Bytes at the frame's start that are not counted."""
    leave: int = 0
    """Bytes just before the check that are not counted."""
    instead: bytes = b""
    """Also accepted, for one load cannot show that these bytes are a check and not fixed text."""

    @property
    def width(self) -> int:
        return SUMS[self.sum][0] * (1 if self.spelling == "byte" else 2)

    def __str__(self) -> str:
        settings = {"skip": self.skip, "leave": self.leave, "or": spelt(self.instead, b" =")}
        words = [self.sum, self.spelling, *(f"{name}={value}" for name, value in settings.items() if value)]
        return " ".join(words)

    def holds(self, before: bytes, text: bytes) -> bool:
        size, add = SUMS[self.sum]
        total = add(before[self.skip : len(before) - self.leave])
        value = (total % 256**size).to_bytes(size)
        if self.spelling == "decimal":
            return text == b"%0*d" % (self.width, total % 10**self.width)
        if self.spelling == "hex":
            return text.translate(_NIBBLES) in (
                value.hex().upper().encode(),
                value[::-1].hex().upper().encode(),
            )
        if size == 1:  # a line of seven bits loses the eighth
            return not (text[0] ^ value[0]) & _SEVEN_BITS
        return text in (value, value[::-1])


def written(checks: Sequence[Check]) -> str:
    return f"{{check {' / '.join(map(str, checks))}}}"


def check(words: list[str]) -> Part:
    """Several may be given, parted by slashes. Any one will do."""
    checks = [_one(each.split()) for each in " ".join(words).split(" / ")]
    if len(widths := {each.width for each in checks}) > 1:
        raise ValueError("expected checks of one width")

    def read(text: bytes, said: Said) -> bool:
        if text == b"-" and any(each.instead in (b" ", b"+") for each in checks):  # it may be the sign
            return False
        return any(text == each.instead or each.holds(said.before, text) for each in checks)

    is_binary = any(each.spelling == "byte" for each in checks)
    return Part(b".{%d}" % (width := widths.pop()), width, read, is_binary)


def _one(words: list[str]) -> Check:
    if len(words) < 2 or words[0] not in SUMS or words[1] not in SPELLINGS:
        raise ValueError(f"expected one of {', '.join(SUMS)}, and then one of {', '.join(SPELLINGS)}")
    given = options(words[2:], (), ("skip", "leave", "or"))
    skip, leave = (count(given.get(name, "0"), 0) for name in ("skip", "leave"))
    return Check(words[0], words[1], skip, leave, unspelt(given.get("or", "")))
