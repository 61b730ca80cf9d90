"""STOP and the rammer's polling, timed at the simulator, while the server is given its heaviest work.

Then the refusal of uploads that are past the limits. The server and each of its workers may have 1 GB of
address space, and all of them together must stay under 1 GB of memory. Linux only.
"""

import multiprocessing
import random
import resource
import statistics
import tempfile
import threading
import time
from collections import Counter
from contextlib import contextmanager
from functools import partial
from itertools import cycle, pairwise
from pathlib import Path

import yaml

from benchmarks._measure import family_mb
from labctl.methods import load_method
from labctl.records.store import Store
from labctl.simulation.rig import find_soil, open_rig, plan_for
from labctl_simulators import Bench, load_soil
from tests.sheets import awkward
from tests.support.servers import Client, serving
from tests.support.waiting import until

SECONDS = 45
STORED_TESTS = 9  # more than a store remembers, so that each reading is a replay
STOP_GOAL_S, POLL_GOAL_S, REFUSAL_GOAL_S, CAP_MB = 0.1, 0.5, 5, 1024
MOST_BYTES = 16 * 2**20
PAST_THE_LIMITS = {
    "one row of 4,000,000 cells": awkward.one_endless_row,
    "100,000 rows that reach the last column": awkward.far_right_cells,
    "a zip bomb": awkward.bomb,
    "a zip bomb that claims to be small": partial(awkward.bomb_that_claims_to_be_small, 200_000_000),
    "3,000,000 styles": awkward.endless_styles,
    "a CSV of 14 MB": partial(awkward.many_tests, 30_000),
    "a CSV of 14 MB of words": awkward.prose,
    "17 MB": lambda: b" " * (MOST_BYTES + 2**20),
}


def stored_tests(folder):
    soil = find_soil("lean-clay")
    with Store(folder) as store:
        for seed in range(STORED_TESTS):
            with open_rig(store, soil, seed=seed, speed=float("inf")) as rig:
                rig.station.start(plan_for(soil), load_method("is2720-8"))
                yield rig.finish().id


def load(url, ids, ready, ending, counts):
    """In a process of its own, so that the clients do not slow the simulator."""
    full = awkward.many_tests(37_000)[:MOST_BYTES]
    uploads = [
        awkward.many_tests(5_000),
        full,
        awkward.spaces_after_a_formula(40_000),
        awkward.one_endless_row(),
    ]
    reports = [
        f"/api/tests/{each}/{what}"
        for each in ids
        for what in ("report.pdf?annex=true", "report.xlsx", "chart.svg", "history")
    ]
    clients = {
        "uploads": [("/api/sheets", each) for each in uploads],
        "uploads of 16 MB": [("/api/sheets", full)],
        "reports of 20 tests": [("/api/sheets/report.pdf", awkward.many_tests(20))],
        "reports, charts and histories": [(path, None) for path in reports],
        "verifications and backups": [("/api/verify", None), ("/api/backup", None)],
        "readings": [
            (path, None) for path in ["/openapi.json", "/tests", *(f"/api/tests/{each}" for each in ids)]
        ],
    }
    done = Counter(dict.fromkeys(clients, 0))

    def ask(name, requests):
        with Client(base_url=url, timeout=300, trust_env=False) as api:
            for path, body in cycle(requests):
                status = api.request("POST" if body else "GET", path, content=body).status_code
                done[name if status == 200 or (status == 422 and "uploads" in name) else "failures"] += 1
                time.sleep(0.1)

    for each in [*clients.items(), *[("readings", clients["readings"])] * 3]:
        threading.Thread(target=ask, args=each, daemon=True).start()
    ready.set()
    ending.wait()
    counts.send(dict(done))


@contextmanager
def loaded(api, ids):
    spawn = multiprocessing.get_context("spawn")
    ready, ending, (ours, theirs) = spawn.Event(), spawn.Event(), spawn.Pipe()
    clients = spawn.Process(target=load, args=(str(api.base_url), ids, ready, ending, theirs), daemon=True)
    clients.start()
    try:
        assert ready.wait(60)
        done = {}
        yield done
        ending.set()
        done.update(ours.recv())
        print("Meanwhile:", ", ".join(f"{count} {name}" for name, count in done.items()))
    finally:
        clients.kill()


def stop_delays_s(api, test, rammer):
    chance, ends_at = random.Random(1), time.monotonic() + SECONDS
    while time.monotonic() < ends_at:
        step = api.json("/api/stations/simulated")["test"]["step"]
        api.json(f"/api/tests/{test['id']}/answer", {"step": step["id"], "value": step["default"]})
        until(lambda: rammer.snapshot().state.name == "RUNNING")
        time.sleep(chance.uniform(0, 0.2))
        heard, asked_at = len(rammer.stops_heard), time.perf_counter()
        api.json("/api/stations/simulated/stop", {})
        yield rammer.stops_heard[heard] - asked_at


def refusal_delays_s(api, uploads):
    for name, data in uploads.items():
        began = time.perf_counter()
        answer = api.post("/api/sheets", content=data)
        delay_s = time.perf_counter() - began
        assert answer.status_code in (413, 422), answer.text[:200]
        print(f"  {name}: {delay_s:.1f} s, {answer.json()['detail'][:70]}")
        yield delay_s


@contextmanager
def memory_watched(pid):
    samples, ending = [], threading.Event()

    def watch():
        while not ending.wait(0.1):
            samples.append(family_mb(pid))

    threading.Thread(target=watch, daemon=True).start()
    yield samples
    ending.set()


def polls_of(rammer):
    """Every request that reaches the simulator feeds its watchdog."""
    times, feed = [], rammer.feed_watchdog
    rammer.feed_watchdog = lambda: (times.append(time.perf_counter()), feed())
    return times


def main():
    uploads = {name: make() for name, make in PAST_THE_LIMITS.items()}  # now, or the simulator would wait
    with tempfile.TemporaryDirectory() as folder, Bench(load_soil("sand")) as bench:
        ids = list(stored_tests(Path(folder)))
        station = Path(folder, "station.yaml")
        station.write_text(yaml.safe_dump(bench.station()))
        with serving("--station", station, "--data", folder) as api:
            pid = api.program.process.pid
            resource.prlimit(pid, resource.RLIMIT_AS, (CAP_MB * 2**20,) * 2)  # before it has a worker
            until(lambda: api.json("/api/stations/simulated")["devices"]["rammer"]["state"] == "idle")
            test = api.start()
            typed = {"step": test["step"]["id"], "grams": "4200", "reason": "Only the stop is measured."}
            api.work(api.json(f"/api/tests/{test['id']}/type-weight", typed), to="fill_layer")
            polls = polls_of(bench.rammer)
            with memory_watched(pid) as megabytes:
                print("Refusals:")
                refusals = list(refusal_delays_s(api, uploads))
                with loaded(api, ids) as done:
                    stops = list(stop_delays_s(api, test, bench.rammer))
            pause_s = max(later - earlier for earlier, later in pairwise([*polls, time.perf_counter()]))
    median_ms, worst_ms = 1000 * statistics.median(stops), 1000 * max(stops)
    print(f"{len(stops)} stops reached the rammer in a median {median_ms:.0f} ms, at worst {worst_ms:.0f} ms")
    print(f"The longest pause in its polling: {1000 * pause_s:.0f} ms")
    print(f"The slowest refusal: {max(refusals):.1f} s. Server and workers at most: {max(megabytes):.0f} MB")
    return (
        "failures" in done
        or not all(done.values())  # or the figures would not be of the whole load
        or max(stops) > STOP_GOAL_S
        or pause_s >= POLL_GOAL_S
        or max(refusals) > REFUSAL_GOAL_S
        or max(megabytes) > CAP_MB
    )


if __name__ == "__main__":
    raise SystemExit(main())
