"""How often each fit agrees with the laboratories' own MDD and OMC, over a folder of AGS files.

python benchmarks/agreement.py FOLDER     (or set LABCTL_AGS)
"""

import os
import subprocess
import sys
from collections import Counter
from itertools import chain
from pathlib import Path

from labctl.analysis import FITS, analyse
from labctl.errors import InputError
from labctl.sheets import read_sheet

LEAST_POINTS = 4
# Each column: its title, the figure compared, the tolerance, and the default fit's goal in per cent.
COLUMNS = (
    ("MDD within 0.01", "mdd_g_cm3", 0.01, 90),
    ("MDD within 0.02", "mdd_g_cm3", 0.02, 97),
    ("OMC within 1.0", "omc_pct", 1.0, 86),
)


def judged_tests(folder):
    """The tests that can judge a fit. What cannot be read is named, so that it does not flatter the share."""
    for path in sorted(path for path in folder.rglob("*") if path.suffix.lower() == ".ags"):
        try:
            tests = read_sheet(path).tests
        except InputError as error:
            print(f"Not read: {error}")
            continue
        for test in tests:
            points = sum(trial.left_out is None for trial in test.trials)
            if test.error:
                print(f"Not read: {test.error}")
            elif points >= LEAST_POINTS and test.stated.mdd_g_cm3 and test.stated.omc_pct:
                yield test


def agrees(result, stated, figure, tolerance):
    """The unrounded figure is compared, and a test with no peak is a miss."""
    found = getattr(result, figure)
    return found is not None and round(abs(found - getattr(stated, figure)), 9) <= tolerance


def print_row(first, cells):
    print(f"{first:<10}" + "".join(f"{cell:>18}" for cell in cells))


def print_warnings(tests):
    results = (analyse(test.trials, gs=test.gs, gs_assumed=test.gs_assumed) for test in tests)
    codes = [
        {finding.code for finding in result.findings if finding.severity != "info"} for result in results
    ]
    print(f"{sum(map(bool, codes))} of these tests have a warning or an error:")
    for code, count in Counter(chain(*codes)).most_common():
        print(f"  {code}: {count}")


def main():
    folder = sys.argv[1] if len(sys.argv) > 1 else os.environ.get("LABCTL_AGS")
    if not folder:
        print("No AGS files to compare with. Name a folder of them, or set LABCTL_AGS.")
        return
    tests = list(judged_tests(Path(folder)))
    if not tests:
        sys.exit(f"{folder} has no AGS test with {LEAST_POINTS} or more points and its own MDD and OMC.")
    print(f"{len(tests)} tests with {LEAST_POINTS} or more points and the laboratory's own MDD and OMC")
    print_row("Fit", [*(title for title, *_ in COLUMNS), "No peak"])
    for fit in FITS:
        results = [(analyse(test.trials, fit=fit), test.stated) for test in tests]
        counts = [sum(agrees(*pair, figure, limit) for pair in results) for _, figure, limit, _ in COLUMNS]
        no_peak = sum(result.mdd_g_cm3 is None for result, _ in results)
        print_row(fit, [*(f"{count} ({100 * count / len(tests):.1f} %)" for count in counts), no_peak])
    print_row("Goal", [f"{goal} %" for *_, goal in COLUMNS])
    print_warnings(tests)
    print(flush=True)
    subprocess.run([sys.executable, Path(__file__).with_name("synthetic_curves.py")], check=True)


if __name__ == "__main__":
    main()
