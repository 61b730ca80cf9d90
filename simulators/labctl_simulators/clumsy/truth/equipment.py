"""The laboratory's tins and moulds, and the weighings that its register rests on."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from ...bench import Bench
from .things import Load, Mould


class Equipment:
    def __init__(self, bench: Bench, moulds: Sequence[Mould]) -> None:
        self._bench, self.moulds = bench, {mould.id: mould for mould in moulds}
        self.changed_g: dict[str, float] = defaultdict(float)  # by a dent, or a new lid
        # By the number that the screen gave: the last weighing known to have counted, and any since.
        self.empties: dict[str, list[Load]] = defaultdict(list)
        self.registered: set[str] = set()
        self.job_loads: dict[tuple[str, str, str | None], Load] = {}  # the last, by job, step and tin
        self.measurings: dict[str | None, list[Load]] = defaultdict(list)  # by mould
        self.measured: dict[str | None, datetime] = {}  # first

    def tin_g(self, number: str) -> float:
        return self._bench.tin_g(number) + self.changed_g[number]

    def register(self, name: str, load: Load) -> None:
        """That weighing has counted, so no earlier one can give a tare again."""
        self.registered.add(name)
        if load in (loads := self.empties[name]):
            del loads[: loads.index(load)]

    def disown(self, name: str, load: Load) -> None:
        """The station has been told that this weighing was of another tin."""
        self.empties[name] = [each for each in self.empties[name] if each != load]
