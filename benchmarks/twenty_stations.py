"""20 stations at real speed on one `labctl serve`, beside one whose devices hang. Linux only.

Devices, operators and an event stream for each station are in other processes. The method has one layer
of 25 blows to a trial, so that the run holds whole layers and every kind of wet weighing.
"""

import json
import multiprocessing
import os
import statistics
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import yaml

from benchmarks._measure import percentile
from benchmarks.idle_server import cpu_s, memory_mb
from labctl_simulators import Bench, LineFault, Operator, load_soil
from tests.support.rigs import blows_on_record
from tests.support.servers import Client, serving
from tests.support.waiting import until

STATIONS, PROCESSES, SECONDS = 20, 4, 90
HUNG = STATIONS  # its number
STAGGER_S, GRACE_S, GOAL_S = 0.7, 45, 0.25
METHOD = {"id": "one-layer", "title": "One layer to a trial", "based_on": "is2720-7", "layers": 1}


class Place:
    """One station's bench, screen and operator."""

    def __init__(self, number, bench):
        self.number, self.name, self.bench = number, f"bench-{number}", bench
        self.landed_at, self.shown_at, self.weights = [], [], {}
        self.snapshot, self.news = {"test": None}, threading.Event()
        # The simulator works blows out when it is polled, so the time of the call would hide the polling.
        bench.rammer.after_each_blow(lambda _: self.landed_at.append(bench.rammer._landing_s))
        if number == HUNG:
            bench.rammer.at_blow(3, lambda: [d.line.set(LineFault.DROPPED) for d in bench.devices.values()])

    def listen(self, lines):
        for line in lines:
            if line.startswith('data: {"'):
                now, self.snapshot = time.monotonic(), json.loads(line[5:])
                if test := self.snapshot["test"]:
                    self.shown_at += [now] * (blows_on_record(test) - len(self.shown_at))
                self.news.set()
            if self.snapshot["test"] and self.snapshot["test"]["status"] == "paused":
                return

    def operate(self, api, ends_at):
        operator, answered, loaded = Operator(self.bench), None, None
        while time.monotonic() < ends_at + GRACE_S:
            self.news.wait(1)
            self.news.clear()
            if not (test := self.snapshot["test"]):
                continue
            if not (step := test["step"]):
                raise SystemExit(f"{self.name} has paused: {self.snapshot['alarm'] or test['status']}")
            if step["id"] == answered:
                continue
            if loaded and loaded["id"] != step["id"]:  # the load is still on the pan
                shown_g = float(self.bench.balances[loaded["balance"]].read().grams)
                self.weights[loaded["name"], loaded["trial"], loaded["tin"]] = shown_g
            loaded = step if step["name"].startswith("weigh_") else None
            if time.monotonic() > ends_at and step["name"] in ("compact", "recover"):
                return
            if step["name"] != "recover" and (value := operator.act(test)) is not None:
                if step["name"] == "name_tin":  # each bench has its own shelf of tins
                    value = f"{self.number}-{len(self.weights)}"
                api.json(f"/api/tests/{test['id']}/answer", {"step": step["id"], "value": value})
                answered = step["id"]
        raise SystemExit(f"{self.name} is stuck at: {self.snapshot['test']['step']['text']}")

    def work(self, url):
        ends_at = time.monotonic() + SECONDS
        time.sleep(self.number % STATIONS * STAGGER_S)
        with (
            Client(base_url=url, timeout=30, trust_env=False, verify=False) as api,
            api.stream("GET", "/api/events", params={"station": self.name}) as events,
        ):
            screen = threading.Thread(target=self.listen, args=(events.iter_lines(),), daemon=True)
            screen.start()
            test = api.start(station=self.name, method=METHOD["id"], tins_per_trial=2)
            self.operate(api, ends_at)
            halted = self.snapshot["test"]["step"]["name"] == "recover"
            for device in self.bench.devices.values():
                device.line.mend()
            until(lambda: api.post(f"/api/stations/{self.name}/stop").is_success)
            test = api.json(f"/api/tests/{test['id']}/pause", {})
            screen.join()
        recorded = weights_on_record(test)
        wrong = [key for key in recorded | self.weights if recorded.get(key) != self.weights.get(key)]
        for key in wrong:
            print(
                f"{self.name}, {key}: {self.weights.get(key)} g on the pan, {recorded.get(key)} g on record"
            )
        return {
            "hung": self.number == HUNG,
            "halted": halted,
            "layers": self.bench.rammer.blows_struck // test["apparatus"]["blows"],
            "blows": self.bench.rammer.blows_struck,
            "blows lost": abs(self.bench.rammer.blows_struck - blows_on_record(test)),
            "weights": len(self.weights),
            "weights lost": len(wrong),
            "delays_s": [
                shown - landed for landed, shown in zip(self.landed_at, self.shown_at, strict=False)
            ],
        }


def weights_on_record(test):
    found = {("weigh_mould", None, None): test["mould_g"]}
    for trial in test["trials"]:
        found["weigh_specimen", trial["number"], None] = trial["mould_soil_g"]
        for tin in trial["tins"]:
            found["weigh_tin", trial["number"], tin["id"]] = tin["tin_g"]
            found["weigh_wet_tin", trial["number"], tin["id"]] = tin["tin_wet_g"]
    return {key: grams for key, grams in found.items() if grams is not None}


def room(numbers, pipe):
    with ExitStack() as stack:
        places = [Place(n, stack.enter_context(Bench(load_soil("lean-clay"), seed=n))) for n in numbers]
        pipe.send([place.bench.station() | {"name": place.name} for place in places])
        url = pipe.recv()
        with ThreadPoolExecutor(len(places)) as pool:
            pipe.send(list(pool.map(lambda place: place.work(url), places)))


def measure(folder):
    pipes, arguments = [], []
    for first in range(PROCESSES):
        ours, theirs = multiprocessing.Pipe()
        numbers = range(first, STATIONS + 1, PROCESSES)
        multiprocessing.Process(target=room, args=(numbers, theirs), daemon=True).start()
        theirs.close()
        pipes.append(ours)
    for station in (station for pipe in pipes for station in pipe.recv()):
        path = folder / f"{station['name']}.yaml"
        path.write_text(yaml.safe_dump(station), "utf-8")
        arguments += ["--station", path]
    (folder / "methods").mkdir()
    (folder / "methods" / "one-layer.yaml").write_text(yaml.safe_dump(METHOD), "utf-8")
    with serving(*arguments, "--data", folder) as api:
        pid = api.program.process.pid
        api.json("/api/stations")
        began, before_s = time.monotonic(), cpu_s(pid)
        for pipe in pipes:
            pipe.send(str(api.base_url))
        stations = [station for pipe in pipes for station in pipe.recv()]
        share = (cpu_s(pid) - before_s) / (time.monotonic() - began)
        print(
            f"Server: {share:.0%} of a core, {memory_mb(pid):.0f} MB; load average {os.getloadavg()[0]:.1f}"
        )
    return stations


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        stations = measure(Path(name))
    total = {key: sum(each[key] for each in stations) for key in stations[0] if key != "delays_s"}
    well = [each for each in stations if not each["hung"]]
    delays_s = [delay_s for each in well for delay_s in each["delays_s"]]
    halted, slow_s = sum(each["halted"] for each in well), percentile(delays_s, 0.95)
    print(f"{total['blows']} blows ({total['layers']} whole layers), {total['blows lost']} lost or extra")
    print(f"{total['weights']} weights, {total['weights lost']} lost or wrong")
    print(f"Halted: {total['halted'] - halted} of 1 hung station, {halted} of {len(well)} others")
    print(
        f"From a blow to its event at those others: median {1000 * statistics.median(delays_s):.0f} ms, "
        f"95th percentile {1000 * slow_s:.0f} ms, slowest {1000 * max(delays_s):.0f} ms"
    )
    only_the_hung_halted = (total["halted"], halted) == (1, 0)
    raise SystemExit(
        bool(total["blows lost"] or total["weights lost"] or slow_s > GOAL_S) or not only_the_hung_halted
    )
