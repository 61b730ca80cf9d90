"""What the parts of a picture have in common."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from decimal import Decimal


@dataclass
class Said:
    """What the parts of one frame have said so far."""

    before: bytes = b""
    """The frame, up to the part that is being read."""
    numbers: set[Decimal] = field(default_factory=set)
    step: Decimal = Decimal(1)
    decimals: int = 0
    unit: bytes = b""
    meanings: set[str] = field(default_factory=set)


@dataclass(frozen=True)
class Part:
    pattern: bytes
    """A regular expression with no groups."""
    width: int | None
    read: Callable[[bytes, Said], bool] = lambda text, said: True
    """False if the frame is to be refused."""
    is_binary: bool = False
    """It may hold any byte, even the frame's ending."""


def options(words: list[str], switches: Collection[str], settings: Collection[str] = ()) -> dict[str, str]:
    given = {}
    for word in words:
        name, equals, value = word.partition("=")
        if name not in (settings if equals else switches):
            known = ", ".join([*switches, *(f"{each}=" for each in settings)]) or "nothing more"
            raise ValueError(f"expected {known}, not {word!r}")
        given[name] = value
    return given


def count(text: str, least: int = 1, most: int = 99) -> int:
    if not (text.isascii() and text.isdigit() and least <= int(text) <= most):
        raise ValueError(f"expected a number from {least} to {most}, not {text!r}")
    return int(text)
