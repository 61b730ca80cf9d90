"""How often a whole simulated test, with scatter and over the wires, finds the soil's true peak.

python -m benchmarks.true_peak [SEEDS]
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from labctl.methods import load_method
from labctl.records.store import Store
from labctl.simulation.rig import open_rig, plan_for
from labctl_simulators import load_soil, soil_names

METHODS = ["is2720-7", "is2720-7-large", "is2720-8", "is2720-8-large"]


def is_close(case):
    soil, method = load_soil(case[0]), load_method(case[1])
    with (
        TemporaryDirectory() as folder,
        Store(Path(folder)) as store,
        open_rig(store, soil, seed=case[2]) as rig,
    ):
        rig.station.start(plan_for(soil), method)
        result = rig.finish().to_dict()["result"]
    mdd, omc = soil.peak(method.energy_kj_m3)
    if result["mdd_g_cm3"] is None:
        return False
    return abs(result["mdd_g_cm3"] - mdd) <= 0.02 and abs(result["omc_pct"] - omc) <= 1


if __name__ == "__main__":
    each = int(sys.argv[1]) if len(sys.argv) > 1 else 10
    # Every run has a seed of its own: the same seed would give every soil the same scatter.
    cases = [
        (soil, method, seed)
        for seed, (soil, method, _) in enumerate(product(soil_names(), METHODS, range(each)))
    ]
    with ProcessPoolExecutor(3) as pool:
        close = list(pool.map(is_close, cases))
    for soil in soil_names():
        hits = [hit for case, hit in zip(cases, close, strict=True) if case[0] == soil]
        print(f"  {soil}: {sum(hits)} of {len(hits)}")
    print(f"Within 0.02 g/cm³ and 1 point of the true peak: {sum(close)} of {len(close)}")
