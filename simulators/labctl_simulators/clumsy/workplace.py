"""What the technician needs of a station, in real time or in virtual time."""

from collections.abc import Sequence
from datetime import datetime
from typing import Protocol

from ..loads import Json


class Workplace(Protocol):
    def step(self) -> Json:
        """The one that the screen shows. Empty if there is none, or the computer is off."""

    def oven(self) -> Sequence[Json]:
        """The rows of the Oven page."""

    def time(self) -> datetime:
        """By the clock on the wall."""

    def wait(self, seconds: float) -> None:
        """Let the station see the bench for this long."""

    def do(self, command: str, *arguments: object, **options: object) -> bool:
        """Give one of the station's commands. False if it was refused, or not answered."""

    def press_print(self, balance: str) -> None: ...

    def sight(self, balance: str) -> int | None:
        """None while the station cannot read this device, and a new number each time that it can again."""

    def tell(self, what: str) -> None:
        """Add a line to the story."""
