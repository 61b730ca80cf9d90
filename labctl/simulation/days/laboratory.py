"""One seed's laboratory: its samples, and the order in which its tests get the bench."""

import logging
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import asdict, dataclass, replace
from datetime import date, datetime, timedelta
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

from labctl.methods import load_method
from labctl.records.register import Register
from labctl.records.store import Summary
from labctl.simulation.days.bench import MOULDS, pick_bench, pick_settings
from labctl.simulation.days.upkeep import Upkeep
from labctl.simulation.days.world import Hazards, Time, World
from labctl.simulation.rig import plan_for
from labctl_simulators.clumsy.audit import Audit, Rules, audit, audit_checks
from labctl_simulators.clumsy.technician import Technician
from labctl_simulators.clumsy.truth.ledger import Truth
from labctl_simulators.clumsy.work.oven import DRY_H

SAMPLES = ("A", "B", "C", "D")
_CHANGES_MOULD_S = 60
_EVENINGS = 0.2  # how often the day ends with other work still waiting
_BREAKS = 0.1
_OPENS_AT, _CLOSES_AT = 8, 18
_MOST_STEPS = 8000  # several times what the unluckiest laboratory needs
_method = cache(load_method)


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
    done: Counter[str]  # out of the usual order


def run_days(
    seed: int,
    folder: Path,
    *,
    tidy: bool = False,
    samples: Sequence[str] = SAMPLES,
    slip_rate: float | None = None,
) -> Days:
    """`tidy` is a technician who never slips, with devices and power that never fail."""
    with ExitStack() as stack:
        laboratory = _Laboratory(seed, folder, tidy, samples, slip_rate)
        stack.enter_context(laboratory.world.store)
        stack.callback(laboratory.world.switch_off)
        logging.getLogger("labctl").addHandler(laboratory.world)
        stack.callback(logging.getLogger("labctl").removeHandler, laboratory.world)
        return laboratory.run()


class _Laboratory:
    def __init__(
        self, seed: int, folder: Path, tidy: bool, samples: Sequence[str], slip_rate: float | None
    ) -> None:
        random = self._random = Random(f"laboratory/{seed}")
        self._tidy, self._samples, time = tidy, samples, Time()
        self._bench = bench = pick_bench(seed, time, random)
        hazards = Hazards() if tidy else Hazards(0.001, 2, 0.0003, 2, random.choice((0, 0.005, 0.02)), 0.4)
        hazards = replace(hazards, has_flag=random.random() < 0.8)
        self._settings = settings = pick_settings(bench, hazards.has_flag, random)
        self.world = world = World(folder, bench, time, settings, hazards, seed)
        self._truth = Truth(bench, world.time, MOULDS[:1] if tidy else MOULDS)
        usual = 0 if tidy else random.choice((0.05, 0.15, 0.25))
        self._technician = Technician(bench, self._truth, world, seed, slip_rate or usual)
        self._me = self._technician.me
        checked = tuple(role for role, balance in settings.by_role.items() if balance.check)
        is_one = bench.balances["tins"] is bench.balances["mould"]
        self._rules = Rules(settings.tares.keep_days, checked, is_one)
        self._upkeep = Upkeep(world, self._technician, checked[: 2 - is_one], random.random() < 0.7)
        self._seen: dict[str, int] = {}  # the last event of each test that the screen showed
        self._rested: set[str] = set()  # the tests that have been put away since before the last night
        self._extended: set[str] = set()
        sorts = " and ".join(each.taken or "watched" for each in settings.by_role.values())
        rammer = settings.site().rammer
        world.tell(f"Seed {seed}: {bench.soil.name}, rammer {rammer}, {2 - is_one} balances: {sorts}.")

    def run(self) -> Days:
        world, technician, found = self.world, self._technician, Audit()
        for _ in range(_MOST_STEPS):
            if world.station is None:
                self._start_computer(found)
                continue
            if (test := world.station.snapshot.test) and test.step:
                self._rested.discard(test.id)
            for test in (world.station.snapshot.test, world.station.snapshot.errand):
                if test and test.step:
                    self._seen[test.id] = test.seq
            if not (world.commands.show_to(technician) or self._take_up_another()):
                break
        else:
            found.broken.append("The tests could not be finished.")
        tests = [world.store.view(row.id) for row in world.store.summaries()]
        complete = [test for test in tests if test.status == "complete"]
        register = Register(world.store.database, simulated=True)
        checks = list(map(asdict, register.checks(self._settings.name, date(2000, 1, 1))))
        found.add(audit_checks(self._truth, checks))
        for test in complete:
            found.add(audit(self._truth, test.to_dict(), self._rules, checks))
        if len(complete) != len(self._samples):
            found.broken.append(f"{len(complete)} of {len(self._samples)} tests are complete.")
        found.broken += world.bugs
        counts = (len(complete), technician.pans.weighings, len(technician.questions))
        return Days(world.story, found, *counts, self._me.slipped, world.mishaps, +self._me.done)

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
        if self._upkeep.begin_one():
            return True
        rows = {row.sample: row for row in world.store.summaries()}
        jobs: list[tuple[str, Summary | None]] = [(sample, None) for sample in self._samples[len(rows) :][:1]]
        waiting: list[tuple[str, Summary | None]] = []
        for sample, row in sorted(rows.items()):
            if row.status == "complete" and random.random() < 0.85:
                self._extended.add(sample)
            if row.status != "complete" or sample not in self._extended:
                (jobs if self._is_ready(row) else waiting).append((sample, row))
        if not jobs or world.time().hour >= _CLOSES_AT or (waiting and random.random() < _EVENINGS):
            return self._upkeep.begin_one(is_evening=True) or self._pass_a_night(bool(jobs or waiting))
        if random.random() < _BREAKS:
            self._close_for(random.choice((0.3, 0.8, 3)))
            return True
        if not self._tidy and random.random() < 0.05:
            self._let_a_stranger_strike()
        if random.random() > 0.1 or not self._technician.oven.scan_a_tin():
            self._take_up(*random.choice(jobs))
        return True

    def _is_ready(self, row: Summary) -> bool:
        """Unless its tins are drying, or its portions curing."""
        now = self.world.time()
        if row.status == "drying" and row.sample in self._technician.mixing.finished_early:
            return self._random.random() < 0.5
        if row.status == "drying":
            times = [each["since"] for each in self.world.oven() if each["test"] == row.id]
            dry_at = [datetime.fromisoformat(since) + timedelta(hours=DRY_H) for since in times]
            is_ready = row.id in self._rested and min(dry_at, default=now) <= now
        else:
            portions = self.world.store.view(row.id).portions if row.status == "paused" else []
            is_ready = all(each.trial or datetime.fromisoformat(each.cured) < now for each in portions)
        return is_ready or self._random.random() < self._me.slip_rate / 3

    def _take_up(self, sample: str, row: Summary | None) -> None:
        world, early = self.world, self._technician.mixing.finished_early
        world.tell(f"{'Takes up' if row else 'Starts'} test {sample}.")
        if row is None:
            self._start(sample)
        elif row.status == "complete":
            self._extended.add(sample)
            self._me.does("adds a trial to a finished test", "resume", row.id, reopen=True, add_trial=True)
        elif row.status == "drying" and sample in early and self._random.random() < 0.7:
            early.remove(sample)
            self._me.does("takes Finish back later", "resume", row.id, add_trial=True)
        else:
            world.do("resume", row.id, reopen=True)

    def _start(self, sample: str) -> None:
        random, soil = self._random, self._bench.soil
        plan: dict[str, Any] = {
            "tins_per_trial": random.choice((1, 2)),
            "constant_mass": random.random() < 0.1,
        }
        if random.random() < 0.35:
            plan |= {"samples": "separate", "mix_ahead": random.randint(3, 6)}
        plan["curing_h"] = (
            16 if random.random() < (0.7 if "mix_ahead" in plan else self._me.slip_rate / 2) else None
        )
        method, other = ("is2720-8", "is2720-7") if random.random() < 0.1 else ("is2720-7", "is2720-8")
        plan |= {
            "method": method,
            "gs": soil.gs,
            "air_dry_water_pct": soil.air_dry_water_pct,
            "project": "Bypass",
        }
        wrong = {
            "method": other,
            "gs": 2.2,
            "air_dry_water_pct": soil.air_dry_water_pct + 2,
            "project": "Dam",
        }
        slips = [field for field in wrong if self._me.slips(f"starts with the wrong {field}")]
        self._truth.meant[sample] = {field: plan[field] for field in slips}
        plan |= {field: wrong[field] for field in slips}
        rules = _method(plan.pop("method"))
        self._me.done["mixes portions ahead"] += "mix_ahead" in plan
        self.world.do("start", plan_for(soil, sample=sample, mould="M1", **plan), rules)

    def _let_a_stranger_strike(self) -> None:
        self._technician.ramming.wait_for_rest()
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
            self._technician.ramming.wait_for_rest()

    def _pass_a_night(self, has_work: bool) -> bool:
        self._technician.pans.lift_all()
        if has_work:
            now = self.world.time()
            self._close_for(24 + _OPENS_AT - now.hour - now.minute / 60)
            self._rested.update(self._seen)
        return has_work

    def _close_for(self, hours: float) -> None:
        self._technician.pans.lift_all()
        self._technician.ramming.wait_for_rest()
        self.world.tell(f"The laboratory is shut for {hours:.1f} h.")
        self.world.switch_off()
        self.world.sleep(hours * 3600)
