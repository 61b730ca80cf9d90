"""One fresh test for each point at which the program can die: before and after every commit and write."""

import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from tests.crashes.sweep import OUTAGES, assert_same, whole_test

WIRES = ("tcp", "socket", "pty")


def run_once(*given, **options):
    with tempfile.TemporaryDirectory() as folder:
        return whole_test(Path(folder), *given, **options)


def fails(undisturbed, number, point):
    wire, outage = WIRES[number % len(WIRES)], OUTAGES[number // 2 % len(OUTAGES)]
    try:
        run = run_once(lambda other: other == point, wire=wire, outages=[outage])
        assert run.crashed == [point], "the point was never reached"
        assert_same(run, undisturbed)
    except AssertionError as error:
        print(f"{point} over {wire}: {error}")
        return True
    return False


if __name__ == "__main__":
    undisturbed = run_once()
    points = undisturbed.passed
    with ProcessPoolExecutor(3) as pool:
        failed = sum(pool.map(partial(fails, undisturbed), range(len(points)), points))
    print(
        f"{len(points)} crashes, each in a whole test of its own: {failed} changed a blow, weight or result"
    )
    raise SystemExit(bool(failed))
