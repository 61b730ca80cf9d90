"""Each day's jobs on the equipment: done in the morning, left until the evening, or forgotten."""

from collections.abc import Callable
from datetime import date
from functools import partial

from labctl.simulation.days.world import World
from labctl_simulators.clumsy.technician import Technician

_TINS = range(1, 15)
_CHANGES_G = (0.1, 1.5)

Job = Callable[[], object]


class Upkeep:
    def __init__(
        self, world: World, technician: Technician, checked: tuple[str, ...], has_register: bool
    ) -> None:
        self._world, self._technician, self._me = world, technician, technician.me
        self._checked, self._has_register = checked, has_register
        self._day: date | None = None
        self._morning: list[Job] = []
        self._evening: list[Job] = []

    def begin_one(self, *, is_evening: bool = False) -> bool:
        """The bench is free. False if there is no job to begin now."""
        station, me = self._world.station, self._me
        if station is None:
            return True
        if (today := self._world.time().date()) != self._day:
            self._plan_the_day(is_first=self._day is None)
            self._day = today
        paused = station.jobs.equipment.register.unfinished(station.settings.name)
        failed = [due.key.rpartition(".")[2] for due in station.snapshot.checks_due if "failed" in due.key]
        if paused and me.chooses(0.5):
            me.does("goes on with a job", "resume_job", paused[0].id)
        elif failed and me.chooses(0.3):
            me.does("checks a balance again", "check", failed[0])
        elif due := self._morning or (self._evening if is_evening else []):
            due.pop(0)()
        else:
            return False
        return True

    def _plan_the_day(self, *, is_first: bool) -> None:
        me, self._morning, self._evening = self._me, [], []
        for role in self._checked:
            if not me.slips("forgets the check weight"):
                jobs = self._evening if me.slips("checks late", 2) else self._morning
                jobs.append(partial(me.does, "checks a balance", "check", role))
        if self._has_register and (is_first or me.chooses(0.25)):
            self._morning.append(partial(self._weigh_tins, len(_TINS) if is_first else 3))
        if self._has_register and not is_first:
            for tin in self._free_tins():
                if me.slips("dents a tin", 0.5):
                    me.truth.equipment.changed_g[tin] += me.random.uniform(*_CHANGES_G)
        if me.chooses(0.5 if is_first else 0.1):
            mould = me.random.choice(list(me.truth.equipment.moulds))
            self._morning.append(partial(me.does, "measures a mould", "measure", mould))

    def _weigh_tins(self, count: int) -> None:
        me, free = self._me, self._free_tins()
        first = me.random.randint(0, max(len(free) - count, 0))
        if not (tins := free[first : first + count]):
            return
        if me.chooses(0.3):
            self._technician.jobs.to_name = tins
            me.does("registers tins by name", "weigh_tins")
        elif {*tins} <= me.truth.equipment.registered:
            me.does("spot-checks tins", "weigh_tins", ", ".join(tins), spot_check=True)
        else:
            me.does("registers a run of tins", "weigh_tins", ", ".join(tins))

    def _free_tins(self) -> list[str]:
        in_use = self._me.truth.tins_in_use()
        return [tin for tin in map(str, _TINS) if tin not in in_use]
