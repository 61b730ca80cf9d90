"""What the benchmarks share."""

import statistics
import subprocess
import sys
import time

LABCTL = [sys.executable, "-m", "labctl"]


def seconds(work, repeats=5):
    """The median time that `work()` takes."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return statistics.median(times)


def command_seconds(*arguments, repeats=5):
    command = [*LABCTL, *map(str, arguments)]
    return seconds(lambda: subprocess.run(command, check=True, capture_output=True), repeats)


def percentile(values, share):
    return sorted(values)[min(int(share * len(values)), len(values) - 1)]
