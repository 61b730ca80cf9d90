"""What the benchmarks share."""

import os
import statistics
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

from tests.support.servers import children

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


def family_mb(pid):
    """The memory of a process and its children. Linux only."""
    pages = 0
    for each in [pid, *children(pid)]:
        with suppress(OSError):
            pages += int(Path(f"/proc/{each}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20
