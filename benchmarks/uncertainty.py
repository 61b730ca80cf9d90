"""How often the stated uncertainty holds the true peak. The goal is 92 to 98 %.

python -m benchmarks.uncertainty [TESTS]

Five or six trials, with the default repeatability's scatter. Half of the tests have uneven steps.
"""

import sys
from random import Random
from statistics import fmean, median

import labctl
from benchmarks._curves import measured
from benchmarks._held_out import HELD_OUT
from benchmarks._soil_shapes import TUNED_WITH

STEPS_PCT = (1, 1.5, 2, 3, 4)


def coverage(shape, step_pct, tests, seed=1):
    """Of the tests with a peak: the shares that hold the MDD, the OMC and both; the median half-widths."""
    chance, rows = Random(seed), []
    for _ in range(tests):
        unevenness_pct = chance.choice((0, step_pct / 10))
        truth, points = measured(chance, shape, step_pct, chance.choice((5, 5, 6)), unevenness_pct)
        result = labctl.analyse(points)
        if within := result.uncertainty:
            mdd = abs(result.mdd_g_cm3 - truth.mdd_g_cm3) <= within.mdd_g_cm3
            omc = abs(result.omc_pct - truth.omc_pct) <= within.omc_pct
            rows.append((mdd, omc, mdd and omc, within.mdd_g_cm3, within.omc_pct))
    *held, mdd_widths, omc_widths = zip(*rows, strict=True)
    return *map(fmean, held), median(mdd_widths), median(omc_widths)


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    for title, shapes in (("Tuned with", TUNED_WITH), ("Held out", HELD_OUT)):
        print(f"{title}: per cent that hold the MDD, the OMC and both")
        print(f"{'Steps of':18}" + "".join(f"{step:>17}" for step in STEPS_PCT))
        table = {shape.__name__: [coverage(shape, step, count) for step in STEPS_PCT] for shape in shapes}
        table["All"] = [
            tuple(map(fmean, zip(*cells, strict=True))) for cells in zip(*table.values(), strict=True)
        ]
        for name, cells in table.items():
            print(
                f"{name:18}" + "".join(f"{100 * m:7.1f}{100 * o:5.1f}{100 * b:5.1f}" for m, o, b, *_ in cells)
            )
        print(
            f"{'Usual half-widths':18}" + "".join(f"{mdd:12.3f}{omc:5.2f}" for *_, mdd, omc in table["All"])
        )
