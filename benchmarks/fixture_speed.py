"""How long the pytest fixture takes over one whole test, through real sockets and a real journal."""

from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks._measure import seconds
from labctl.simulation.fixture import SimulatedStation

GOAL_S = 1

with TemporaryDirectory() as folder, SimulatedStation(Path(folder)) as station:
    median_s = seconds(station.run_test, repeats=9)
print(f"simulated_station.run_test() (625 blows): {median_s:.2f} s")
raise SystemExit(median_s >= GOAL_S)
