"""Hands-free weighings over faulty lines, in every protocol; blocks; and how soon a load is captured."""

import math
import random
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from decimal import Decimal
from itertools import permutations, product

from labctl_drivers import Balance, DeviceError
from labctl_simulators import BALANCE_PROTOCOLS, LineFault, SimulatedBalance
from tests.support.pans import watched

WEIGHINGS = 10_000
FAULT_RATE = 0.05
SETTLE_S = 0.5
BLOCKS = [
    block
    for order in permutations(("gross", "tare", "net"))
    for block in (order, ("heading", "date", *order, "blank"))
]
PACES = [(None, 0), (9600, 0), (1200, 0), (9600, 0.03), (None, 0.08), (None, 0.3)]  # baud; s between lines


def tin_balance(protocol, speed):
    stream = protocol == "adam" or None  # its printout cannot show an empty pan
    return SimulatedBalance(protocol, capacity_g=500, resolution_g="0.01", speed=speed, stream=stream)


def under_faults(protocol, count):
    chance, wrong = random.Random(protocol), 0
    with tin_balance(protocol, math.inf) as balance:
        balance.line.late_s = 0.03
        balance.line.randomise(FAULT_RATE, list(LineFault), seed=1)
        with watched(balance, timeout_s=0.02) as watch:
            for _ in range(count):
                grams = Decimal(chance.randrange(500, 49_000)) / 100
                wrong += watch.weigh(grams) != grams
        return len(watch.loads), wrong, sum(balance.line.counts.values())


def delays_s(protocol):
    """At real speed and with the station's own defaults, from the end of the pan's swing."""
    with (
        tin_balance(protocol, 1) as balance,
        watched(balance, SETTLE_S, poll_s=0.05) as watch,
    ):
        delays = []
        for grams in (37, 88, 141, 260, 402):
            watch.empty()
            before = len(watch.loads)
            balance.model.place(Decimal(grams))
            steady_at = time.monotonic()
            while len(watch.loads) == before:
                if balance.model.read().status.name == "MOVING":
                    steady_at = time.monotonic()
                time.sleep(0.002)
            delays.append(time.monotonic() - steady_at)
        return delays


def from_block(block, pace, labelled, stream):
    printing = {"block": block, "labelled": labelled, "stream": stream}
    with SimulatedBalance("sbi", capacity_g=500, resolution_g="0.01", speed=10, **printing) as balance:
        balance.model.tare(Decimal("36.20"))
        balance.model.place(Decimal("241.85"))
        balance.line.baud, balance.line.line_gap_s = pace
        while balance.model.read().status.name == "MOVING":
            time.sleep(0.01)
        with Balance(balance.port, "sbi", poll="" if stream else None) as driver:
            try:
                return "net" if driver.weigh().grams == Decimal("205.65") else "wrong"
            except DeviceError as error:
                return "named" if "prints a block" in str(error) else "unexplained"


def blocks():
    cases = product(BLOCKS, PACES, (True, False), (True, False))
    with ThreadPoolExecutor(24) as pool:
        outcomes = Counter(pool.map(lambda case: from_block(*case), cases))
    print(
        f"{outcomes.total()} kinds of block: {outcomes['wrong']} wrong; {outcomes['net']} gave the net, "
        f"{outcomes['named']} were refused as blocks, and {outcomes['unexplained']} for another reason"
    )
    return outcomes["wrong"]


if __name__ == "__main__":
    each = math.ceil(WEIGHINGS / (len(BALANCE_PROTOCOLS) - 1))
    counts = [50 if name == "kern-kcp" else each for name in BALANCE_PROTOCOLS]  # it must be polled slowly
    with ProcessPoolExecutor(len(BALANCE_PROTOCOLS)) as pool:
        for protocol, delays in zip(BALANCE_PROTOCOLS, pool.map(delays_s, BALANCE_PROTOCOLS), strict=True):
            print(f"{protocol}: captured at most settle_s + {max(delays) - SETTLE_S:.2f} s after it steadied")
        runs = list(pool.map(under_faults, BALANCE_PROTOCOLS, counts))
    done, wrong, faults = map(sum, zip(*runs, strict=True))
    print(f"{done} weighings with {faults} spoilt frames: {wrong} wrong")
    raise SystemExit(bool(blocks() + wrong))
