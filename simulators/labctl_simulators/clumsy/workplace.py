"""What the technician needs of a station, in real time or in virtual time."""

from typing import Protocol

from ..loads import Json


class Workplace(Protocol):
    def look(self) -> Json | None:
        """The station's snapshot; None while its computer is off."""

    def wait(self, seconds: float) -> None:
        """Let the station see the bench for this long."""

    def do(self, command: str, *arguments: object) -> bool:
        """Give one of the station's commands. False if it was refused, or not answered."""

    def sight(self, balance: str) -> int | None:
        """None while the station cannot read this balance, and a new number each time that it can again."""

    def tell(self, what: str) -> None:
        """Add a line to the story."""


def shown_step(workplace: Workplace) -> Json:
    """Empty if no step is showing."""
    snapshot = workplace.look()
    return (snapshot and snapshot["test"] and snapshot["test"]["step"]) or {}
