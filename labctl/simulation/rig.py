"""A station on a simulated bench, with a simulated operator."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from labctl.errors import DeviceTrouble, NotFoundError
from labctl.procedure.equipment.view import JobView
from labctl.procedure.operator.steps import Step
from labctl.procedure.results.view import Json, TestView
from labctl.procedure.state_machine.plan import Plan
from labctl.records.clock import Clock
from labctl.records.store import Store
from labctl.station.control.snapshot import Snapshot
from labctl.station.settings.station_file import Settings
from labctl.station.station import Station
from labctl_simulators import Bench, Operator, Sheet, Soil, load_soil, soil_names

NIGHT_H = 24
STUCK_S = 60
CHECK_WEIGHTS = {"mould": {"weight_g": 5000, "limit_g": 3}, "tins": {"weight_g": 100, "limit_g": "0.05"}}
_FASTEST_POLL_S = 0.001


def find_soil(name: str) -> Soil:
    if name not in soil_names():
        raise NotFoundError(f"There is no simulated soil {name!r}. Choose from {', '.join(soil_names())}.")
    return load_soil(name)


def plan_for(soil: Soil, **changes: Any) -> Plan:
    """What a technician would know of this soil before the test."""
    known = {
        "sample": soil.name,
        "operator": "simulated operator",
        "gs": soil.gs,
        "air_dry_water_pct": soil.air_dry_water_pct,
        "plastic_limit_pct": soil.plastic_limit_pct,
    }
    return Plan.model_validate(known | changes)


def settings_for(
    bench: Bench, speed: float = math.inf, rammer_changes: Json | None = None, **changes: Any
) -> Settings:
    """A station that keeps pace with the bench."""
    content = bench.station()
    poll_s = min(max(0.05 / speed, _FASTEST_POLL_S), 0.05)
    content["rammer"]["poll_s"] = poll_s * 5 if speed > 5 else poll_s
    content["rammer"]["quiet_s"] = max(4 / speed, 0.02)
    content["rammer"] |= rammer_changes or {}
    content["capture"] = {"settle_s": 0.5 / speed, "poll_s": poll_s}
    return Settings.model_validate(content | changes)


def in_hand(snapshot: Snapshot) -> TestView | None:
    """The test whose step the screen shows: an errand comes before the test on the bench."""
    return next((test for test in (snapshot.errand, snapshot.test) if test and test.step), None)


def on_screen(snapshot: Snapshot) -> TestView | JobView | None:
    return snapshot.job if snapshot.job and snapshot.job.step else in_hand(snapshot)


def as_json(shown: TestView | JobView | Step) -> Json:
    kind: type = type(shown)
    content: Json = _adapter(kind).dump_python(shown, mode="json")
    return content


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def hours_to_wait(test: TestView) -> float:
    """Before a test that has put itself away can go on: its tins must dry, and its portions cure."""
    is_curing = test.status in ("paused", "drying") and any(each.trial is None for each in test.portions)
    return max(NIGHT_H * (test.status == "drying"), (test.curing_h or 0) * is_curing)


@dataclass
class Rig:
    bench: Bench
    operator: Operator
    station: Station
    clock: Clock
    _shown: tuple[TestView, Json] | None = field(default=None, init=False)

    @property
    def test(self) -> TestView:
        test = self.station.snapshot.test
        assert test is not None
        return test

    def shown(self, test: TestView) -> Json:
        """The JSON that the simulated operator reads. Most of it is as it was a moment ago."""
        last, shown = self._shown or (None, {})
        if test is not last:
            changed = {key for key, value in vars(test).items() if not last or vars(last)[key] != value}
            self._shown = _, shown = test, shown | test.model_dump(mode="json", include=changed)
        return shown

    def work(self, watch: Callable[[Snapshot], object] = lambda snapshot: None) -> TestView:
        """Work the station's test and any errand until they stop running, or until `watch` returns True."""
        snapshot = self.station.snapshot
        seen, changed_at = None, time.monotonic()
        while not watch(snapshot) and (test := in_hand(snapshot)) and test.step:
            if (test.seq, test.step) != seen:
                seen, changed_at = (test.seq, test.step), time.monotonic()
            elif time.monotonic() - changed_at > STUCK_S:
                raise DeviceTrouble(f"The simulated test is stuck at: {test.step.text}")
            answer = self.operator.act(self.shown(test))
            if answer is not None and test.step.taken == "by_eye":
                self.station.type_weight(test.step.id, answer)
            elif answer is not None:
                self.station.answer(test.step.id, answer)
            snapshot = self.station.next_snapshot(snapshot)
        test = snapshot.test or snapshot.errand
        assert test is not None
        return test

    def finish(self, watch: Callable[[Snapshot], object] = lambda snapshot: None) -> TestView:
        """Work the test to its end, through as many nights of curing and drying as it takes."""
        while hours := hours_to_wait(test := self.work(watch)):
            self.clock.skip(hours)
            self.station.resume(test.id)
        return test


@contextmanager
def open_rig(
    store: Store,
    soil: Soil,
    *,
    seed: int = 0,
    speed: float = math.inf,
    sheet: Sheet | None = None,
    bench_options: Json | None = None,
    **settings: Any,
) -> Iterator[Rig]:
    clock = Clock()
    with (
        Bench(soil, seed=seed, speed=speed, **bench_options or {}) as bench,
        Station(settings_for(bench, speed, **settings), store, clock) as station,
    ):
        station.require()
        yield Rig(bench, Operator(bench, sheet=sheet), station, clock)
