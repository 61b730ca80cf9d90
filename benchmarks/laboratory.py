"""Whole laboratories in virtual time, each held against the truth. `--seed N` tells the story of one."""

import argparse
import os
import tempfile
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from labctl.simulation.days.laboratory import run_days
from labctl_simulators.clumsy.audit import Audit

# Every commit waits for the disk, so the records are kept in memory where the system offers that.
SCRATCH = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None


def is_tidy(seed):
    return seed % 20 == 0


def run(seed, with_story=False, **options):
    with tempfile.TemporaryDirectory(dir=SCRATCH) as folder:
        days = run_days(seed, Path(folder), tidy=is_tidy(seed), **options)
    days.story = days.story if with_story else []
    return days


def run_or_explain(seed):
    try:
        return run(seed)
    except Exception:
        return traceback.format_exc()


def show(title, counts):
    print(f"{title}: {counts.total():,}")
    for name, count in counts.most_common():
        print(f"  {count:>9,}  {name}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, help="replay one laboratory")
    parser.add_argument("--first", type=int, default=1)
    parser.add_argument("--laboratories", type=int, default=240, help="of four tests each")
    given = parser.parse_args()
    if given.seed is not None:
        days = run(given.seed, with_story=True)
        print("\n".join([*days.story, "", *(days.audit.broken or ["No promise was broken."])]))
        return bool(days.audit.broken)
    seeds = range(given.first, given.first + given.laboratories)
    found, failed = Audit(), 0
    slips, mishaps, done, totals = Counter(), Counter(), Counter(), Counter()
    with ProcessPoolExecutor() as pool:
        for seed, days in zip(seeds, pool.map(run_or_explain, seeds), strict=True):
            if broken := [days] if isinstance(days, str) else days.audit.broken:
                failed += 1
                print(f"python -m benchmarks.laboratory --seed {seed}", *broken, sep="\n  ", flush=True)
            if isinstance(days, str):
                continue
            kind = "tidy" if is_tidy(seed) else "clumsy"
            totals.update(
                {
                    kind: days.completed,
                    f"{kind} weighings": days.weighings,
                    f"{kind} questions": days.questions,
                }
            )
            found.add(days.audit)
            slips += days.slips
            done += days.done
            mishaps += days.mishaps
    show("Slips", slips)
    show("Mishaps", mishaps)
    show("Done out of the usual order", done)
    show("Findings that the truth called for, and that are there", found.findings)
    show("Weights on the record", found.weights)
    show("Wrong, by slips that no instrument could see", found.unseen)
    show("Trials, by their blows", found.trials)
    for kind in ("clumsy", "tidy"):
        questions, weighings = totals[f"{kind} questions"], totals[f"{kind} weighings"]
        print(f"{totals[kind]:,} {kind} tests: {questions:,} questions in {weighings:,} weighings")
    print(f"{failed} of {len(seeds):,} laboratories broke a promise")
    return bool(failed or 100 * totals["tidy questions"] > totals["tidy weighings"])


if __name__ == "__main__":
    raise SystemExit(main())
