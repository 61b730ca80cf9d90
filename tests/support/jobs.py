"""A station on a simulated bench, and the hands that do its jobs."""

from contextlib import contextmanager
from decimal import Decimal

from labctl.records.clock import Clock
from labctl.simulation.rig import Rig, find_soil, settings_for
from labctl.station.station import Station
from labctl_simulators import Bench, Operator
from tests.support.waiting import until

CHECKS = {"mould": {"weight_g": 5000, "limit_g": 2}, "tins": {"weight_g": 100, "limit_g": "0.05"}}
BY_EYE = {"protocols": ("manual", "manual")}


class Workbench(Rig):
    @property
    def jobs(self):
        return self.station.jobs

    @property
    def job(self):
        return self.station.snapshot.job

    @property
    def tares(self):
        return {
            tin: str(tare.weight.grams)
            for tin, tare in self.jobs.equipment.tares().items()
            if not tare.is_old
        }

    def at(self, name):
        return until(lambda: (step := self.job.step) and step.name == name and step)

    def answer(self, value):
        return self.jobs.answer(self.job.step.id, value)

    def clear(self, role="tins"):
        self.bench.balances[role].clear()
        until(lambda: self.station.snapshot.devices[role].state in ("place", "manual", "print"))

    def put(self, grams):
        """It is left on the pan. Returns once the job has taken it, or has said why not."""
        step = self.job.step
        if step.taken == "by_eye":
            return self.jobs.type_weight(step.id, grams)
        self.clear(step.balance)
        if step.taken:
            until(lambda: self.bench.balances[step.balance].steady_g() == 0)
        self.bench.balances[step.balance].place(Decimal(grams))
        if step.taken:
            until(self.bench.balances[step.balance].steady_g)
            self.bench.press_print(step.balance)
        until(lambda: self.station.snapshot.notice or not self.job.step or self.job.step.id != step.id)
        return self.job

    def end(self):
        for balance in self.bench.balances.values():
            balance.clear()
        return until(lambda: self.job.status == "complete" and self.job)

    def register(self, tares):
        self.jobs.weigh_tins()
        for tin, grams in tares.items():
            self.answer(tin)
            self.put(grams)
        self.jobs.finish(self.job.step.id)
        return self.end()

    def check(self, role, grams):
        self.jobs.check(role)
        if self.put(grams).step and self.job.step.name == "check":
            self.answer("accept")
        return self.end()

    def measure(self, dry_g, full_g, water_c=27, **which):
        self.jobs.measure_mould(**which)
        self.put(dry_g)
        self.answer(water_c)
        self.put(full_g)
        self.answer("use")
        return self.end()


@contextmanager
def workbench(store, *, checks=(), bench=None, clock=None, wiring=None, **changes):
    clock = clock or Clock()
    with Bench(find_soil("lean-clay"), speed=float("inf"), **bench or {}) as simulated:
        balances = {
            role: entry | ({"check": CHECKS[role]} if role in checks else {})
            for role, entry in simulated.station()["balances"].items()
        }
        settings = settings_for(simulated, **{"balances": balances} | changes)
        with Station(settings, store, clock, wiring) as station:
            station.require()
            yield Workbench(simulated, Operator(simulated), station, clock)
