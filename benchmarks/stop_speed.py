"""From Station.stop() to the stop's arrival at the simulated rammer: healthy TCP, default settings."""

import random
import statistics
import tempfile
import time
from pathlib import Path

from labctl.methods import load_method
from labctl.records.store import Store
from labctl.simulation.rig import plan_for
from labctl.station.settings.station_file import Settings
from labctl.station.station import Station
from labctl_simulators import Bench, load_soil
from tests.support.waiting import until

STOPS = 200
GOAL_S = 0.1


def delays_s(station, bench):
    chance, rammer = random.Random(1), bench.rammer
    test = station.start(plan_for(bench.soil), load_method("is2720-7"))
    test = station.type_weight(test.step.id, 4200, "Only the stop is measured.")
    station.answer(test.step.id, 200)
    for _ in range(STOPS):
        step = station.snapshot.step
        station.answer(step.id, step.default)
        until(lambda: rammer.snapshot().state.name == "RUNNING")
        time.sleep(chance.uniform(0, 0.1))  # so that stops come at every moment between two polls
        heard, asked_at = len(rammer.stops_heard), time.perf_counter()
        station.stop()
        yield rammer.stops_heard[heard] - asked_at


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as folder,
        Store(Path(folder)) as store,
        Bench(load_soil("sand")) as bench,
        Station(Settings.model_validate(bench.station()), store) as station,
    ):
        station.require()
        delays = list(delays_s(station, bench))
    median_ms, worst_ms = 1000 * statistics.median(delays), 1000 * max(delays)
    print(
        f"{len(delays)} stops reached the rammer in a median {median_ms:.1f} ms, at worst {worst_ms:.1f} ms"
    )
    raise SystemExit(max(delays) > GOAL_S)
