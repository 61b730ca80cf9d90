"""One seed's laboratory: its bench, its samples, and the order in which its tests get the bench."""

import logging
from collections import Counter
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from random import Random

from labctl.methods import load_method
from labctl.records.store import Summary
from labctl.simulation.days.world import Hazards, Time, World
from labctl.simulation.rig import NIGHT_H, plan_for
from labctl.station.settings.station_file import Settings
from labctl_simulators import Bench, load_soil, soil_names
from labctl_simulators.clumsy.audit import Audit, audit
from labctl_simulators.clumsy.technician import Technician
from labctl_simulators.clumsy.truth import Mould, Truth

SAMPLES = ("A", "B", "C", "D")
_MOULDS = (Mould("M1", 4210.3, 1000), Mould("M2", 4389.6, 986))
_CHANGES_MOULD_S = 60
_EVENINGS = 0.2  # how often the day ends with other work still waiting
_MOST_STEPS = 6000  # several times what the unluckiest laboratory needs
_method, _soil = cache(load_method), cache(load_soil)


@dataclass
class Days:
    """What came of one seed."""

    story: list[str]
    audit: Audit
    completed: int
    weighings: int
    questions: int
    slips: Counter[str]
    mishaps: Counter[str]


def run_days(seed: int, folder: Path, *, tidy: bool = False) -> Days:
    """`tidy` is a technician who never slips, with devices and power that never fail."""
    with ExitStack() as stack:
        laboratory = _Laboratory(seed, folder, tidy)
        stack.enter_context(laboratory.world.store)
        stack.callback(laboratory.world.switch_off)
        logging.getLogger("labctl").addHandler(laboratory.world)
        stack.callback(logging.getLogger("labctl").removeHandler, laboratory.world)
        return laboratory.run()


def _settings(bench: Bench, rammer: str, has_flag: bool, random: Random) -> Settings:
    """The ports are never opened."""
    balances = {
        role: {
            "port": f"socket://127.0.0.1:{1 if balance is bench.balances['mould'] else 2}",
            "protocol": "mt-sics",
            "capacity_g": balance.capacity_g,
            "resolution_g": balance.resolution_g,
        }
        for role, balance in bench.balances.items()
    }
    settings = Settings.model_validate(
        {
            "name": "simulated",
            "simulated": True,
            "balances": balances,
            "rammer": {"map": rammer, "port": "socket://127.0.0.1:3"},
            "capture": {"poll_s": 0.2, "settle_s": 0.5 if has_flag else 1},
            "moulds": [{"id": mould.id, "volume_cm3": mould.volume_cm3} for mould in _MOULDS],
        }
    )
    # Most laboratories poll more slowly than any station file may, and so commit several blows at a time.
    [poll_s] = random.choices((0.4, 5, 15), (1, 4, 25))
    assert settings.rammer is not None
    slow = settings.rammer.model_copy(update={"poll_s": poll_s, "watchdog_s": max(3, 2.5 * poll_s)})
    return settings.model_copy(update={"rammer": slow})


class _Laboratory:
    def __init__(self, seed: int, folder: Path, tidy: bool) -> None:
        random = self._random = Random(f"laboratory/{seed}")
        self._tidy, time = tidy, Time()
        [rammer] = random.choices(("standard", "example-plc", "manual"), (11, 8, 1))
        one_balance = random.random() < 0.1
        self._bench = Bench(
            _soil(random.choice(soil_names())),
            seed=seed,
            clock=time,
            one_balance=one_balance,
            mould_resolution_g="0.1" if one_balance else "1",
            blow_count=random.choice((None, None, None, 0, 2**32 - 300)),
        )
        hazards = Hazards() if tidy else Hazards(0.001, 2, 0.0003, 2, random.choice((0, 0.005, 0.02)), 0.4)
        hazards = replace(hazards, has_flag=random.random() < 0.8)
        settings = _settings(self._bench, rammer, hazards.has_flag, random)
        self.world = World(folder, self._bench, time, settings, hazards, seed)
        self._truth = Truth(self._bench, _MOULDS)
        slip_rate = 0 if tidy else random.choice((0.05, 0.15, 0.25))
        self._technician = Technician(self._bench, self._truth, self.world, seed, slip_rate)
        self._seen: dict[str, int] = {}  # the last event of each test that the screen showed
        self._dried: set[str] = set()
        self._extended: set[str] = set()
        balances = "one balance" if one_balance else "two balances"
        self.world.tell(f"Seed {seed}: {self._bench.soil.name}, rammer {rammer}, {balances}.")

    def run(self) -> Days:
        world, technician, found = self.world, self._technician, Audit()
        for _ in range(_MOST_STEPS):
            if world.station is None:
                self._start_computer(found)
            elif (test := world.station.snapshot.test) and test.step:
                self._seen[test.id] = test.seq
                technician.work(test.to_dict())
            elif not self._take_up_another():
                break
        else:
            found.broken.append("The tests could not be finished.")
        tests = [world.store.view(row.id) for row in world.store.summaries()]
        complete = [test for test in tests if test.status == "complete"]
        for test in complete:
            found.add(audit(self._truth, test.to_dict()))
        if len(complete) != len(SAMPLES):
            found.broken.append(f"{len(complete)} of {len(SAMPLES)} tests are complete.")
        found.broken += world.bugs
        counts = (len(complete), technician.weighings, technician.questions)
        return Days(world.story, found, *counts, technician.slips, world.mishaps)

    def _start_computer(self, found: Audit) -> None:
        self.world.wait(self._random.choice((1, 10, 120)))
        self.world.switch_on()
        for test_id, seq in self._seen.items():
            if (self.world.store.last_seq(test_id) or 0) < seq:
                found.broken.append(f"Test {test_id} has lost events that the screen had shown.")

    def _take_up_another(self) -> bool:
        """The bench is free. False once there is nothing left to do."""
        world, random = self.world, self._random
        if self._tidy or random.random() < 0.7:
            self._technician.pans.lift_all()
        world.wait(random.choice((0.1, 1, 10)))
        rows = {row.sample: row for row in world.store.summaries()}
        jobs: list[tuple[str, Summary | None]] = [(sample, None) for sample in SAMPLES[len(rows) :][:1]]
        for sample, row in sorted(rows.items()):
            is_extended = row.status == "complete" and sample not in self._extended
            if is_extended and random.random() < 0.85:
                self._extended.add(sample)
            elif is_extended or row.status in ("paused", "running") or row.id in self._dried:
                jobs.append((sample, row))
        drying = [row.id for row in rows.values() if row.status == "drying"]
        if not jobs or (set(drying) - self._dried and random.random() < _EVENINGS):
            return self._pass_a_night(drying)
        if not self._tidy and random.random() < 0.05:
            self._let_a_stranger_strike()
        sample, job = random.choice(jobs)
        world.tell(f"{'Takes up' if job else 'Starts'} test {sample}.")
        if job is None:
            plan = {"tins_per_trial": random.choice((1, 2)), "constant_mass": random.random() < 0.1}
            method = _method("is2720-8" if random.random() < 0.1 else "is2720-7")
            world.do("start", plan_for(self._bench.soil, sample=sample, mould="M1", **plan), method)
        elif world.do("resume", job.id, reopen=True):
            self._dried.discard(job.id)
            if job.status == "complete":
                self._add_a_trial(sample)
        return True

    def _add_a_trial(self, sample: str) -> None:
        self._extended.add(sample)
        station = self.world.station
        if station and (step := station.snapshot.step) and step.name == "next_trial":
            self.world.do("answer", step.id, "continue")

    def _let_a_stranger_strike(self) -> None:
        self._technician.wait_for_rest()
        blows, sight = self._random.choice((1, 3, 12, 25)), self.world.sight("rammer")
        if self._random.random() < 0.5:
            self.world.wait(_CHANGES_MOULD_S)
            if sight is not None and sight == self.world.sight("rammer"):
                self._truth.take_from_rammer()
                self.world.tell("Someone puts a mould of their own under the rammer.")
        if self._bench.rammer.strike(blows) is None:
            self._truth.note_stranger()
            self.world.mishaps["someone else works the rammer"] += 1
            self.world.tell(f"Someone gives {blows} blows to whatever is under the rammer.")
            self._technician.wait_for_rest()

    def _pass_a_night(self, drying: list[str]) -> bool:
        self._technician.pans.lift_all()
        self._technician.wait_for_rest()
        if drying:
            self.world.tell("A night passes.")
            self.world.switch_off()
            self.world.sleep(NIGHT_H * 3600)
            self._dried.update(drying)
        return bool(drying)
