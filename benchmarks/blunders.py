"""How often a spill leaves a wrong MDD with no warning, and how often a sound test is warned.

python -m benchmarks.blunders [TESTS]

Five trials, given as points alone. The spill adds 1.5 to 4 points of water to any one of them.
"""

import sys
from collections import Counter
from random import Random

import labctl
from benchmarks._curves import measured, spilt
from benchmarks._held_out import HELD_OUT
from benchmarks._soil_shapes import TUNED_WITH

WRONG_G_CM3 = 0.03
# The step between trials, and its standard deviation, in points of water content.
SPACINGS = ((2, 0), (3, 0), (2.5, 0.4))


def is_warned(result):
    return any(finding.severity != "info" for finding in result.findings)


def shares(shapes, step_pct, unevenness_pct, tests, seed=1):
    """Of all the tests, but for `misnamed`: that is of those in which a trial was named."""
    chance, counts = Random(seed), Counter()
    for _ in range(tests):
        truth, points = measured(chance, chance.choice(shapes), step_pct, 5, unevenness_pct)
        index = chance.randrange(5)
        result = labctl.analyse(spilt(points, index, chance.uniform(1.5, 4)))
        is_wrong = result.mdd_g_cm3 is not None and abs(result.mdd_g_cm3 - truth.mdd_g_cm3) > WRONG_G_CM3
        counts["wrong"] += is_wrong
        counts["wrong in silence"] += is_wrong and not is_warned(result)
        counts["named"] += result.suspect is not None
        counts["misnamed"] += result.suspect is not None and result.suspect.trial != index + 1
        counts["sound, but warned"] += is_warned(labctl.analyse(points))
    return {
        name: n / (max(counts["named"], 1) if name == "misnamed" else tests) for name, n in counts.items()
    }


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 2000
    for title, shapes in (("Tuned with", TUNED_WITH), ("Held out", HELD_OUT)):
        for step, unevenness in SPACINGS:
            found = "; ".join(f"{k} {v:.1%}" for k, v in shares(shapes, step, unevenness, count).items())
            print(f"{title}, steps of {step} ± {unevenness}: {found}")
    print("Goals: wrong in silence, under 2 %; sound, but warned, under 5 %")
