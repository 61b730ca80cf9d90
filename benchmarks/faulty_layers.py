"""Layers rammed over faulty lines, against the simulator's own count of blows and its true drops."""

import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from itertools import product
from pathlib import Path

from labctl.errors import ConflictError, DeviceTrouble
from labctl.methods import load_method
from labctl.records.clock import Clock
from labctl.records.store import Store
from labctl.simulation.rig import plan_for, settings_for
from labctl.station.station import Station
from labctl_simulators import Bench, LineFault, load_soil

LAYERS = 1000
BLOWS = 25
WIRES, SEEDS = ("tcp", "socket", "pty"), (1, 2)
SPEED = 600  # a layer lasts about 70 ms, so it is read many times on its way
FAULT_RATE = 0.15
TIMEOUT_S = 0.04
FAULTS = [
    LineFault[name]
    for name in (
        *("DROPPED", "LATE", "HELD", "ECHO", "HANG_UP", "DOUBLED", "REQUEST_LOST", "REQUEST_LATE"),
        *("CHANGED_BYTE", "LOST_BYTE", "TRUNCATED", "HEADLESS", "NOISE"),
    )
]


def ram_layer(station, tally):
    """Answer as a patient operator does, until the layer is over. Returns its record."""
    test, deadline = station.snapshot.test.to_dict(), time.monotonic() + 60
    index = test["step"]["layer"] - 1
    while (step := test["step"])["name"] != "trim" and (step["name"], step["layer"]) != (
        "fill_layer",
        index + 2,
    ):
        assert time.monotonic() < deadline, step["text"]
        if not step["automatic"]:
            with suppress(ConflictError, DeviceTrouble):  # it is not heard just now, so press again
                station.answer(step["id"], True if step["name"] == "fill_layer" else "continue")
                tally["halts"] += step["name"] == "recover"
                tally["deviations"] += step["default"] == "redo_trial"
        test = station.next_snapshot(station.snapshot, 0.005).test.to_dict()
    return test["trials"][0]["layers"][index]


def ram(wire, seed, layers):
    tally, soil = Counter(), load_soil("sand")
    with (
        tempfile.TemporaryDirectory() as folder,
        Store(Path(folder)) as store,
        Bench(soil, seed=seed, speed=SPEED, rammer_wire=wire, blow_count=2**32 - 1000) as bench,
    ):
        settings, line = settings_for(bench, speed=5), bench.devices["rammer"].line
        rammer = settings.rammer.model_copy(update={"timeout_s": TIMEOUT_S, "poll_s": 0.005})
        line.late_s = 1.5 * TIMEOUT_S
        line.randomise(FAULT_RATE, FAULTS, seed)
        with Station(settings.model_copy(update={"rammer": rammer}), store, Clock()) as station:
            while tally["layers"] < layers:
                test = station.start(plan_for(soil), load_method("is2720-7")).to_dict()
                test = station.type_weight(test["step"]["id"], 4200, "Only the blows are measured.").to_dict()
                station.answer(test["step"]["id"], 200)
                for _ in range(3):
                    before = tally["blows"]
                    recorded = ram_layer(station, tally)["drops_mm"]
                    true = bench.rammer.drops_mm[before:]
                    tally["layers"] += 1
                    tally["blows"] += len(true)
                    tally["extra"] += max(len(true) - BLOWS, 0)
                    tally["missing"] += max(BLOWS - len(true), 0)
                    tally["wrong"] += abs(len(recorded) - len(true))
                    tally["wrong"] += sum(a != b for a, b in zip(recorded, true, strict=False))
                station.abandon(test["id"], "Only the blows are measured.")
        tally["extra"] += bench.rammer.blows_struck - tally["blows"]
        tally["faults"] = sum(line.counts.values())
    return tally


if __name__ == "__main__":
    runs = list(product(WIRES, SEEDS))
    with ProcessPoolExecutor(len(runs)) as pool:
        tallies = [pool.submit(ram, wire, seed, LAYERS / len(runs)) for wire, seed in runs]
        total = sum((tally.result() for tally in tallies), Counter())
    print(
        f"{total['layers']} layers with {total['faults']} spoilt frames: {total['extra']} extra blows, "
        f"{total['missing']} missing blows, {total['wrong']} wrong drop heights; the operator was asked "
        f"to continue {total['halts']} times, {total['deviations']} of them with a false deviation"
    )
    raise SystemExit(any(total[key] for key in ("extra", "missing", "wrong", "deviations")))
