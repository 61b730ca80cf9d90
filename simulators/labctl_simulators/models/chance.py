"""Randomness that depends on what is asked, never on when or how often."""

from dataclasses import dataclass, replace
from random import Random


@dataclass(frozen=True)
class Chance:
    """A named draw: `chance.of("drop", 17).error(0.8)` is the same every time for one seed.

    One shared generator would make a result depend on how many polls came before it.
    """

    name: str
    scatter: bool = True

    def of(self, *parts: object) -> "Chance":
        return replace(self, name="/".join([self.name, *map(str, parts)]))

    def between(self, low: float, high: float) -> float:
        return Random(self.name).uniform(low, high)

    def error(self, deviation: float) -> float:
        """A normal error, cut off at three deviations; none when scatter is switched off."""
        if not self.scatter:
            return 0.0
        return deviation * max(-3.0, min(3.0, Random(self.name).gauss(0.0, 1.0)))
