"""Blocks of gross, tare and net give the net weight, or a refusal that names the block."""

import math
import sys
from contextlib import suppress
from decimal import Decimal
from itertools import chain, count, cycle, permutations, repeat

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labctl_drivers import PROTOCOLS, Balance, DeviceError, NoReply, probe
from labctl_drivers.balances.labels import Label, label_of
from labctl_drivers.balances.printouts import Printouts
from labctl_drivers.balances.steadiness import Settling
from labctl_simulators import BALANCE_PROTOCOLS, SimulatedBalance
from tests.support.pans import watched
from tests.support.waiting import until

GROSS, TARE, NET = Decimal("241.85"), Decimal("36.20"), Decimal("205.65")
WEIGHTS = ("gross", "tare", "net")
WIRE = "socket" if sys.platform == "win32" else "pty"
PRINT_LINES = [name for name in BALANCE_PROTOCOLS if name not in ("toledo", "yaohua")]
READS_LABELS = ("sbi", "ohaus", "generic", "cas", "adam", "aczet")
SBI = {
    "gross": b"G#    +   241.85 g  \r\n",
    "tare": b"T     +    36.20 g  \r\n",
    "net": b"N     +   205.65 g  \r\n",
}
PLAIN = {name: line[6:] for name, line in SBI.items()}
ANY_NUMBER = {"pattern": r"\D*(?P<value>\d+\.\d\d) g *", "unit": "g"}


def tared(protocol, block, **more):
    balance = SimulatedBalance(
        protocol, capacity_g=500, resolution_g="0.01", wire=WIRE, speed=math.inf, block=block, **more
    )
    balance.model.tare(TARE)
    balance.model.place(GROSS)
    until(lambda: balance.model.read().status.name == "STEADY")
    return balance


def weigh(port, protocol, **more):
    with Balance(port, protocol, timeout_s=30, **more) as balance:
        return balance.weigh(0, 60).grams


def refusal(port, protocol, **more):
    """No reading is ever a weight, and before long the reason is given."""

    waits_s = (0.5 * 2**doubling for doubling in count())

    def named():
        try:
            weight = balance.weigh(0, next(waits_s))
        except DeviceError as error:
            return "prints a block" in str(error) and str(error)
        pytest.fail(f"{weight} was taken")

    with Balance(port, protocol, timeout_s=0.2, **more) as balance:
        return until(named)


def test_the_simulator_prints_the_block_of_the_manual():
    with tared("sbi", WEIGHTS) as balance:
        heard = []
        with Balance(balance.port, "sbi", trace=lambda way, data: heard.append(data)) as driver:
            driver.weigh(0, 60)
    assert b"".join(SBI.values()) in b"".join(heard)


@pytest.mark.parametrize("baud", [None, 9600])
@pytest.mark.parametrize("protocol", READS_LABELS)
def test_the_net_line_is_the_weight(protocol, baud):
    with tared(protocol, ("heading", "date", *WEIGHTS, "blank")) as balance:
        balance.line.baud = baud
        assert weigh(balance.port, protocol) == NET


@pytest.mark.parametrize("stream", [False, True])
@pytest.mark.parametrize("order", list(permutations(WEIGHTS)), ids="-".join)
def test_the_order_of_the_lines_does_not_matter(order, stream):
    with tared("sbi", order, stream=stream) as balance:
        balance.line.baud = 9600
        assert weigh(balance.port, "sbi", poll="" if stream else None) == NET


@pytest.mark.parametrize(("baud", "gap_s"), [(1200, 0), (None, 0.15)])
def test_a_block_that_takes_longer_than_the_time_out_is_heard_out(baud, gap_s):
    with tared("sbi", ("date", *WEIGHTS)) as balance:
        balance.line.baud, balance.line.line_gap_s = baud, gap_s
        with Balance(balance.port, "sbi", timeout_s=0.4) as driver:
            assert driver.weigh(0, 60).grams == NET


@pytest.mark.parametrize("order", list(permutations(WEIGHTS)), ids="-".join)
def test_every_single_reading_of_a_block_is_its_net_line(device, order):
    block = b"".join(SBI[name] for name in order) + b" " * 14 + b"\r\n"
    with Balance(device(WIRE, lambda _: block).port, "sbi", timeout_s=30) as balance:
        assert [balance.read().grams for _ in range(3)] == [NET] * 3


@pytest.mark.parametrize("protocol", sorted(set(PRINT_LINES) - set(READS_LABELS)))
def test_a_block_that_the_protocol_cannot_read_is_named(protocol):
    with tared(protocol, WEIGHTS) as balance:
        assert "no net weight that can be read" in refusal(balance.port, protocol)


@pytest.mark.parametrize("protocol", PRINT_LINES)
def test_lines_with_no_labels_that_disagree_are_refused(protocol):
    with tared(protocol, ("tare", "gross", "net"), labelled=False) as balance:
        balance.line.baud = 9600
        said = refusal(balance.port, protocol)
    assert all(str(grams) in said for grams in (GROSS, TARE, NET))


@pytest.mark.parametrize("stream", [False, True])
@pytest.mark.parametrize(("baud", "gap_s"), [(None, 0), (9600, 0), (1200, 0), (None, 0.08)])
def test_a_pattern_that_matches_all_three_lines_is_refused(baud, gap_s, stream):
    with tared("sbi", ("tare", "gross", "net"), labelled=False, stream=stream) as balance:
        balance.line.baud, balance.line.line_gap_s = baud, gap_s
        assert "disagree" in refusal(balance.port, "custom", poll="" if stream else "\x1bP", **ANY_NUMBER)


def test_a_pattern_is_held_to_the_labels():
    with tared("sbi", WEIGHTS) as balance:
        assert weigh(balance.port, "custom", poll="\x1bP", **ANY_NUMBER) == NET
        only_gross = r"G# +\+ +(?P<value>[\d.]+) (?P<unit>g) *"
        assert "'N + 205.65 g'" in refusal(balance.port, "custom", poll="\x1bP", pattern=only_gross)


@pytest.mark.parametrize("protocol", ["sbi", "ohaus", "generic"])
def test_a_gross_weight_is_refused_beside_a_tare_but_not_beside_a_tare_of_zero(protocol):
    with tared(protocol, ("gross", "tare")) as balance:
        assert "no net weight" in refusal(balance.port, protocol)
        balance.model.tare(Decimal(0))
        assert weigh(balance.port, protocol) == GROSS


def test_lines_that_agree_are_a_weight(device):
    assert weigh(device(WIRE, lambda _: PLAIN["net"] * 2).port, "sbi") == NET


@pytest.mark.parametrize("lines", [SBI, PLAIN], ids=["labelled", "plain"])
def test_a_balance_that_prints_a_block_only_once_it_is_tared_is_noticed_at_once(device, lines):
    replies = chain([lines["gross"]] * 4, repeat(b"".join(lines.values())))
    with Balance(device(WIRE, lambda _: next(replies)).port, "sbi", timeout_s=30) as balance:
        assert [balance.read().grams for _ in range(3)] == [GROSS] * 3
        with suppress(NoReply):
            assert (balance.read().grams, lines) == (NET, SBI)


def test_clearing_the_tare_costs_no_reading(device):
    replies = chain([SBI["net"]] * 3, repeat(SBI["gross"]))
    with Balance(device(WIRE, lambda _: next(replies)).port, "sbi", timeout_s=30) as balance:
        assert [balance.read().grams for _ in range(4)] == [NET, NET, GROSS, GROSS]
        assert not balance.prints_blocks


def test_two_loads_that_are_weighed_in_turn_are_no_block():
    printouts = Printouts()
    for number, name in enumerate(["tare", "net"] * 6):
        printouts.asked(is_polled=True)
        printouts.hear(reading := PROTOCOLS["sbi"].parse(PLAIN[name], at=5 * number))
        assert printouts.take() == reading


def test_a_block_stays_refused_while_its_load_changes_and_until_its_lines_agree():
    printouts, verdicts = Printouts(), ""
    for number, grams in enumerate([10, 30, 20] * 2 + [10, 41, 31, 10, 55, 45] + [45] * 4):
        printouts.asked(is_polled=False)
        printouts.hear(PROTOCOLS["sbi"].parse(b"+%9d g  " % grams, at=number / 10))
        try:
            verdicts += printouts.take().status[0]
        except NoReply:
            verdicts += "-"
    assert verdicts[5:] == "-" * 9 + "ss"


def test_a_stream_with_no_flag_is_followed_while_it_changes_and_weighed_when_it_stops(device):
    rising, top = count(1000, 7), math.inf

    def frames():
        return b"".join(b"%8.2f g\r\n" % min(next(rising) / 100, top) for _ in range(2))

    port = device(WIRE, lambda _: b"", len, frames).port
    with Balance(port, "custom", timeout_s=30, **ANY_NUMBER) as balance:
        seen = []
        while len(seen) < 20:
            try:
                seen.append(balance.read().grams)
            except NoReply:  # on a busy machine its first frames may come in bursts
                assert not seen
        assert seen == sorted(set(seen))
        top = 5
        assert balance.weigh(0, 60).grams == 5


@pytest.mark.parametrize("stream", [False, True])
def test_a_station_captures_load_after_load_from_blocks(stream):
    with tared("sbi", WEIGHTS, stream=stream) as balance:
        balance.line.baud = 9600
        with watched(balance, **({"poll": ""} if stream else {})) as watch:
            for number, net in enumerate([NET, TARE], 1):
                balance.model.place(TARE)
                until(lambda: watch.pan.state == "place")
                balance.model.place(TARE + net)
                until(lambda n=number: len(watch.loads) == n)
    assert [load.grams for load in watch.loads] == [NET, TARE]


def test_the_probe_names_a_block_that_it_cannot_use():
    with tared("sbi", WEIGHTS, labelled=False) as balance, pytest.raises(DeviceError, match=r"sbi.*a block"):
        probe(balance.port)


@pytest.mark.parametrize(
    ("line", "label"),
    [
        (b"Gross Wt:  241.85 g", Label.GROSS),
        (b"G.W.:+ 241.85kg", Label.GROSS),
        (b"   6.395 kg   ?G", Label.GROSS),
        (b"N/W:+  0.74  lb", Label.NET),
        (b"NET   205 g", Label.NET),
        (b"PT2   +    36.20 g  ", Label.TARE),
        (b"T1    +     0.00 g  ", Label.NO_TARE),
        (b"S/N 1234567", Label.NONE),
        (b"N 001", Label.NONE),
        (b"Total     187.43 g ", Label.NONE),
        (b"\x01\x02S 06.421g T\x03\x04", Label.NONE),
    ],
)
def test_labels_are_known_in_their_usual_spellings(line, label):
    assert label_of(PROTOCOLS["mt-sics"].parse(line)) is label


@settings(max_examples=400)
@given(
    st.sampled_from([SBI, PLAIN]),
    st.permutations(WEIGHTS),
    st.sampled_from([(GROSS, TARE, NET), (TARE, TARE, Decimal("0.00"))]),
    st.integers(0, 2),
    st.lists(st.sampled_from(["", "", "silence", "take", "poll", "away"]), min_size=1, max_size=9),
)
def test_no_rhythm_of_pauses_and_requests_makes_a_steady_run_of_a_wrong_line(
    forms, order, weights, first, rhythm
):
    """The rhythm repeats, as a caller's does: so it may fall on the same line of every block."""
    grams = dict(zip(WEIGHTS, weights, strict=True))
    printouts, settling, steps = Printouts(), Settling(0), cycle(rhythm)
    for at in range(first, 60):
        name = order[at % 3]
        line = forms[name][:-14] + b"%8s g  " % str(grams[name]).encode()
        printouts.hear(PROTOCOLS["sbi"].parse(line, at / 20))
        step = next(steps)
        if step == "silence":
            printouts.fell_silent()
        if step == "away":
            printouts.looked_away()
        elif step:
            try:
                reading = printouts.take()
            except NoReply:
                settling.reset()
            else:
                weight = reading and settling.feed(reading)
                assert not weight or weight.grams == grams["net"]
            printouts.asked(is_polled=step == "poll")


@pytest.mark.parametrize("protocol", ["kern", "mt-sics"])
def test_the_replies_that_a_stalled_balance_owes_are_not_the_weight(device, protocol):
    """They come late, in order, and too far apart to be one burst."""
    frames = {"kern": b"%12s g  \r\n", "mt-sics": b"S S %10s g\r\n"}
    waiting, grams, is_stalled, ticks = [], b"999.9", True, count()

    def trickle():
        return waiting.pop(0) if waiting and not is_stalled and next(ticks) % 7 == 0 else b""

    def hear(request):
        waiting.append(frames[protocol] % grams)
        return b""

    size = len(PROTOCOLS[protocol].polls[0])
    scale = device(WIRE, hear, lambda pending: size * (len(pending) >= size), trickle)
    with Balance(scale.port, protocol, timeout_s=0.02) as balance:
        for _ in range(8):
            with pytest.raises(NoReply):
                balance.read()
        until(lambda: len(waiting) == 8)
        grams, is_stalled, balance._timeout_s = b"1234.5", False, 30
        assert balance.weigh(0, 60).grams == Decimal("1234.5")
