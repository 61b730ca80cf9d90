"""Balances that neither stream nor answer as their manuals say."""

from decimal import Decimal
from itertools import cycle

import pytest

from labctl_drivers import Balance, DeviceError, NoReply, Reading, Status
from labctl_drivers.balances.steadiness import Settling
from tests.support.waiting import until

LOOSE = {"protocol": "custom", "pattern": r" *(?P<value>[\d.]+) (?P<unit>g)"}


def heard(device, *printouts, **settings):
    """What each printout comes to: grams, or why not."""
    far, outcomes = device("socket", lambda request: b""), []
    with Balance(far.port, on_print=True, **settings) as balance:
        until(lambda: far._peer)
        for printout in printouts:
            far.send(printout)
            try:
                outcomes.append(str(balance.printed(10).grams))
            except NoReply as error:
                outcomes.append(str(error))
        assert balance.printed(0.01) is None
    assert far.requests == []
    return outcomes


def test_a_printed_block_gives_its_net_line_or_nothing(device):
    gross, tare, net = (
        b"%-6s+ %8s g  \r\n" % line for line in [(b"G#", b"241.85"), (b"T", b"36.20"), (b"N", b"205.65")]
    )
    whole, *spoilt = heard(
        device,
        b"24.12.2026\r\n" + gross + tare + net + b"\r\n",
        gross + tare,
        gross + net.replace(b"N ", b"\xce"),
        gross + net[:12],
        protocol="sbi",
    )
    assert whole == "205.65"
    assert all(why[0].isalpha() and why != "None" for why in spoilt)


@pytest.mark.parametrize(
    ("settings", "printout", "grams"),
    [
        (
            {"protocol": "adam"},
            b"GS      187.43 g \r\nNo.          2\r\nTotal   387.43 g \r\n\r\n\r\n",
            "187.43",
        ),
        ({"protocol": "yaohua", "unit": "kg"}, b"=573.6000", "6375"),
        ({"protocol": "toledo"}, b"\x02%0 006421000000\r", "6421"),
    ],
)
def test_a_printout_may_have_a_total_or_no_ending(device, settings, printout, grams):
    assert heard(device, printout, printout, **settings) == [grams] * 2


@pytest.mark.parametrize(
    ("pieces", "outcomes"),
    [
        ([b"N     +   20", b"5.65 g  \r\n"], ["205.65"]),
        ([b"G#    +   241.85 g  \r\n", b"T     +    36.20 g  \r\n", b"N     +   205.65 g  \r\n"], ["205.65"]),
        ([b"N     +   20", b"N     +   205.65 g  \r\n"], [None, "205.65"]),
        ([b"G#    +   241.85 g  \r\n", b"G#    +    71.20 g  \r\n"], ["241.85", "71.20"]),
    ],
)
def test_a_printout_that_stalls_is_heard_out_and_the_next_is_kept_apart(
    device, monkeypatch, pieces, outcomes
):
    far, waiting, got = device("socket", lambda request: b""), list(pieces), []
    with Balance(far.port, "sbi", on_print=True) as balance:
        until(lambda: far._peer)
        burst = balance._key._burst

        def then_the_next_piece(first):
            whole = burst(first)
            if waiting:
                far.send(waiting.pop(0))
            return whole

        monkeypatch.setattr(balance._key, "_burst", then_the_next_piece)
        far.send(waiting.pop(0))
        for _ in outcomes:
            try:
                got.append(str(balance.printed(10).grams))
            except NoReply:
                got.append(None)
    assert got == outcomes


def test_a_loose_layout_takes_no_tail_and_no_shortened_frame(device):
    outcomes = heard(
        device, b"   42", b"15.0 g\r\n", b"   4215.0 g\r\n", b"   615.0 g\r\n", b"   6115.0 g\r\n", **LOOSE
    )
    assert [why if why[0].isdigit() else None for why in outcomes] == [None, None, "4215.0", None, "6115.0"]


def test_a_frame_that_is_under_way_as_the_port_opens_is_not_taken(device, monkeypatch):
    monkeypatch.setattr("labctl_drivers.balances.print_key._UNDER_WAY_S", 30)  # however slow this machine is
    tail = [b"15.0 g\r\n"]
    far = device("socket", lambda request: b"", stream=lambda: tail.pop() if tail else b"")
    with Balance(far.port, on_print=True, **LOOSE) as balance, pytest.raises(NoReply, match="only a part"):
        balance.printed(10)


def test_on_print_sends_the_poll_only_if_one_is_given(device):
    far = device("socket", lambda request: b"ST,GS,+0004215 g\r\n")
    with Balance(far.port, "generic", on_print=True, poll="P\r\n") as balance:
        assert balance.weigh().grams == 4215
    assert far.requests == [b"P\r\n"]


@pytest.mark.parametrize(
    ("protocol", "frame"), [("generic", b"ST,GS,+0004215 g\r\n"), ("sbi", b"+     4215 g  \r\n")]
)
def test_a_lone_good_frame_suggests_on_print(device, protocol, frame):
    frames = [frame, *[b""] * 20]
    far = device("socket", lambda request: b"", stream=lambda: frames.pop() if frames else b"")
    with (
        Balance(far.port, protocol, timeout_s=0.1) as balance,
        pytest.raises(NoReply, match=r"4215.*on_print"),
    ):
        balance.weigh(timeout_s=1.5)


@pytest.mark.parametrize("is_polled", [False, True])
def test_a_division_of_5_g_that_flickers_settles(device, is_polled):
    frames = cycle([b"ST,GS,+004.215kg\r\n", b"ST,GS,+004.220kg\r\n"]).__next__
    far = device("socket", lambda request: frames(), stream=None if is_polled else frames)
    with Balance(far.port, "generic", poll="P\r\n" if is_polled else None) as balance:
        reading = balance.weigh(0.1, 20)
    assert (reading.grams in (4215, 4220), reading.step_g) == (True, 1)


def test_a_fine_balance_that_swings_by_five_digits_does_not_settle():
    settling = Settling(0)
    for at, grams in enumerate([4213, *[4215, 4220] * 10]):
        assert settling.feed(Reading(Status.STABLE, Decimal(grams), b"", at, Decimal(1))) is None


@pytest.mark.parametrize(
    "frame", [b"ST,GS,+000.004 t\r\n", b"+0006.27kg\r\n", b"\x02+000642219\x03", b"=573.6000"]
)
def test_whole_frames_of_another_kind_are_quoted_and_the_cable_is_not_blamed(device, frame):
    far = device("socket", lambda request: b"", stream=lambda: frame)
    with Balance(far.port, "generic", timeout_s=0.2) as balance, pytest.raises(DeviceError) as error:
        balance.weigh(timeout_s=0.7)
    assert frame.strip(b"\x02\x03\r\n").decode() in str(error.value)
    assert "doctor --port" in str(error.value)
    assert "cable" not in str(error.value)
