"""How many invented frame formats are learnt from their display, and whether any is then misread.

python -m benchmarks.teaching [FORMATS [FIRST_SEED]]
"""

import sys

from tests.support.invented import taught

if __name__ == "__main__":
    formats, first = map(int, (*sys.argv[1:], *("2000", "0")[len(sys.argv) - 1 :]))
    for name, is_full in (("One load", False), ("Two loads and an empty pan", True)):
        outcomes = {seed: taught(seed, is_full=is_full) for seed in range(first, first + formats)}
        every = outcomes.values()
        print(f"{name}, {formats} formats:")
        print(f"  learnt: {sum(bool(each.picture) for each in every) / formats:.1%}")
        print(
            f"  then read every other load and zero: {sum(each.reads_loads for each in every) / formats:.1%}"
        )
        print(f"  and negatives too: {sum(each.reads_all for each in every) / formats:.1%}")
        print(f"  gave a wrong weight: {[seed for seed, each in outcomes.items() if each.wrong] or 'none'}")
