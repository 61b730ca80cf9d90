"""`labctl analyse` on one sheet from a cold start, and on files of thousands of tests."""

import importlib.util
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

from benchmarks._curves import PLAIN, measured
from benchmarks._measure import LABCTL, command_seconds, seconds

EXAMPLE = Path(__file__).parent.parent / "examples" / "a-heavy-tins.csv"
GEOEQ = "import geoeq; geoeq.proctor([5, 7.4, 10, 13.1, 16.2], [12.6, 13.5, 14.2, 15.1, 14.4])"


def cost(path):
    """Seconds, and the peak memory in MB."""
    began = time.perf_counter()
    process = subprocess.Popen([*LABCTL, "analyse", path, "--json"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 1)  # 1 if a test has no peak
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def different_tests(count):
    """Their steps are uneven, so that a fair share are searched for a blunder."""
    chance = Random(1)
    yield "Sample,Water content (%),Dry density (g/cc)\n"
    for number in range(count):
        _, points = measured(chance, chance.choice(PLAIN), 2.5, 5, 0.4)
        yield from (f"S{number},{water:.2f},{density:.3f}\n" for water, density in points)


if __name__ == "__main__":
    print(f"One sheet, cold: {command_seconds('analyse', EXAMPLE):.2f} s")
    if importlib.util.find_spec("geoeq"):
        other_s = seconds(lambda: subprocess.run([sys.executable, "-c", GEOEQ], check=True))
        print(f"Importing geoeq and fitting with it: {other_s:.2f} s")
    heading, *rows = EXAMPLE.read_text("utf-8").splitlines()
    with tempfile.TemporaryDirectory() as folder:
        for count in (5_000, 10_000, 20_000):
            path = Path(folder, "many.csv")
            lines = (f"S{number}{row[1:]}\n" for number in range(count) for row in rows)
            path.write_text(f"{heading}\n{''.join(lines)}", "utf-8")
            print("{} tests of ten tins each: {:.1f} s, {:.0f} MB".format(count, *cost(path)))
        path.write_text("".join(different_tests(10_000)), "utf-8")
        print("10000 different tests of five points: {:.1f} s, {:.0f} MB".format(*cost(path)))
