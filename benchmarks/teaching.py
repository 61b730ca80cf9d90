"""How many invented frame formats are learnt from their display, and whether any is then misread.

python -m benchmarks.teaching [FORMATS [FIRST_SEED]]
"""

import sys
from statistics import fmean

from tests.support.invented import taught

LESSONS = {"One load": 1, "Two loads and an empty pan": 3, "Those, and a negative weight": 4}

if __name__ == "__main__":
    formats = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    first = int(sys.argv[2]) if len(sys.argv) > 2 else 300_000  # the seeds below guided the learner's design
    for name, shown in LESSONS.items():
        outcomes = {seed: taught(seed, shown) for seed in range(first, first + formats)}
        usual = [each for each in outcomes.values() if each.is_text_with_a_minus]
        print(f"{name}. Misread: {[seed for seed, each in outcomes.items() if each.wrong] or 'none'}")
        for kind, some in (("formats", list(outcomes.values())), ("in text, with a minus", usual)):
            print(
                f"  of {len(some)} {kind}: {fmean(bool(each.picture) for each in some):.1%} learnt, "
                f"{fmean(each.reads_loads for each in some):.1%} read every other load and zero, "
                f"{fmean(each.reads_all for each in some):.1%} negatives too"
            )
