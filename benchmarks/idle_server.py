"""What a server costs while it waits, with a browser attached. Its devices are elsewhere. Linux only."""

import os
import tempfile
import time
from pathlib import Path

import yaml

from benchmarks._measure import family_mb
from labctl_simulators import Bench, load_soil
from tests.support.servers import serving

SECONDS = 20


def cpu_s(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def memory_mb(pid):
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Bench(load_soil("silt")) as bench:
        station = Path(folder, "station.yaml")
        station.write_text(yaml.safe_dump(bench.station()))
        with serving("--station", station, "--data", folder) as api:
            api.post("/api/sheets", content=Path("examples/a-heavy-tins.csv").read_bytes()).raise_for_status()
            pid = api.program.process.pid
            with api.stream("GET", "/api/events"):
                before = cpu_s(pid)
                time.sleep(SECONDS)
                share = (cpu_s(pid) - before) / SECONDS
            print(f"Idle, after drawing a chart: {share:.1%} of a core, {memory_mb(pid):.0f} MB")
            print(f"With its workers: {family_mb(pid):.0f} MB")
