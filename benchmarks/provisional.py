"""How good today's answer is, in whole simulated tests whose operator follows the advice.

python -m benchmarks.provisional [TESTS [AIR_DRY_ERROR]]

AIR_DRY_ERROR is the standard deviation, in points, by which the soil's own water content is misstated.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import cycle, islice, product, repeat
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.true_peak import METHODS
from labctl.methods import load_method
from labctl.records.store import Store
from labctl.simulation.rig import open_rig, plan_for
from labctl_simulators import load_soil, soil_names

PLASTIC_LIMIT_ERROR_PCT = 2  # a standard deviation, so that the clays do not always start alike


class Score(NamedTuple):
    bracketed: bool
    close: bool
    trials: int
    tins: int
    questioned: int


def cases(count):
    pairs = islice(cycle(product(soil_names(), METHODS)), count)
    return [(soil, method, seed) for seed, (soil, method) in enumerate(pairs)]


def guessed_plan(soil, seed, air_dry_error_pct):
    chance, limit = Random(seed), soil.plastic_limit_pct
    return plan_for(
        soil,
        air_dry_water_pct=round(max(chance.gauss(soil.air_dry_water_pct, air_dry_error_pct), 0), 1),
        plastic_limit_pct=limit and round(chance.gauss(limit, PLASTIC_LIMIT_ERROR_PCT)),
    )


def score(evening, final, true_omc_pct):
    """`evening` is the test as its tins first went into the oven."""
    today, result = evening["provisional"], final["result"]
    waters = [trial["water_content_pct"] for trial in result["trials"]]
    found = result["mdd_g_cm3"] is not None
    in_one_day = len(final["trials"]) == len(evening["trials"])
    return Score(
        bracketed=found and in_one_day and min(waters) < true_omc_pct < max(waters),
        close=found
        and today["mdd_g_cm3"] is not None
        and abs(today["mdd_g_cm3"] - result["mdd_g_cm3"]) <= 0.02
        and abs(today["omc_pct"] - result["omc_pct"]) <= 1,
        trials=len(final["trials"]),
        tins=sum(len(trial["tins"]) for trial in final["trials"]),
        # The simulated operator never takes a wrong tin, and accepts every weight that is questioned.
        questioned=sum(f["code"] == "weight-questioned" and " tin" in f["text"] for f in result["findings"]),
    )


def run(case, air_dry_error_pct):
    soil, method, seed = load_soil(case[0]), load_method(case[1]), case[2]
    with (
        TemporaryDirectory() as folder,
        Store(Path(folder)) as store,
        open_rig(store, soil, seed=seed) as rig,
    ):
        rig.station.start(guessed_plan(soil, seed, air_dry_error_pct), method)
        evening = rig.work().to_dict()
        return score(evening, rig.finish().to_dict(), soil.peak(method.energy_kj_m3)[1])


def report(name, scores):
    bracketed, close, trials, tins, questioned = map(sum, zip(*scores, strict=True))
    print(
        f"{name}: of {len(scores)} tests, {bracketed} bracketed the peak on the first day, and {close} had "
        f"provisional figures within 0.02 g/cm³ and 1 point of the final. {trials / len(scores):.1f} trials "
        f"a test; {questioned} of {tins} right tins were questioned."
    )


if __name__ == "__main__":
    every = cases(int(sys.argv[1]) if len(sys.argv) > 1 else 200)
    error_pct = float(sys.argv[2]) if len(sys.argv) > 2 else 0
    with ProcessPoolExecutor(3) as pool:
        scores = list(pool.map(run, every, repeat(error_pct)))
    for name in dict.fromkeys(case[0] for case in every):
        report(f"  {name}", [one for case, one in zip(every, scores, strict=True) if case[0] == name])
    report("All", scores)
