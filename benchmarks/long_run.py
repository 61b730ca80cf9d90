"""200 whole tests in a row on one station, in one process: do memory, threads and files stay level?

The simulated devices share the process, and their list of every blow is counted too. Linux only.
"""

import gc
import os
import tempfile
import time
from pathlib import Path

from benchmarks.idle_server import memory_mb
from labctl.methods import load_method
from labctl.records.store import Store
from labctl.simulation.rig import open_rig, plan_for
from labctl_simulators import load_soil

WARM, TESTS = 20, 200
MOST_GROWTH_MB = 15  # the rammer's list takes about 4, and SQLite's page cache fills to 2 a connection


def held():
    gc.collect()
    return memory_mb(os.getpid()), *(len(list(Path("/proc/self", kind).iterdir())) for kind in ("task", "fd"))


if __name__ == "__main__":
    soil, method, seen = load_soil("lean-clay"), load_method("is2720-7"), {}
    began = time.monotonic()
    with tempfile.TemporaryDirectory() as folder, Store(Path(folder)) as store, open_rig(store, soil) as rig:
        for number in range(1, TESTS + 1):
            rig.station.start(plan_for(soil, sample=f"S-{number}"), method)
            assert rig.finish().status == "complete"
            if number in (WARM, TESTS // 2, TESTS):
                seen[number] = megabytes, threads, files = held()
                print(f"Test {number}: {megabytes:.1f} MB, {threads} threads, {files} open files", flush=True)
    print(f"{time.monotonic() - began:.0f} s in all; load average {os.getloadavg()[0]:.1f}")
    growth_mb, *more = (last - first for first, last in zip(seen[WARM], seen[TESTS], strict=True))
    raise SystemExit(growth_mb > MOST_GROWTH_MB or max(more) > 0)
