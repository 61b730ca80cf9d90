"""What the pan does after a capture, through real ports."""

from decimal import Decimal

import pytest

from labctl.procedure import signing
from labctl.simulation.rig import open_rig
from labctl_simulators import load_soil
from tests.support.rigs import answer, current, start, step_is, work_to
from tests.support.waiting import until

SILT = load_soil("silt")


@pytest.fixture
def rig(store):
    with open_rig(store, SILT) as rig:
        start(rig, tins_per_trial=1)
        yield rig


def put_on(rig, role, grams):
    """Return once it is captured."""
    balance, seq = rig.bench.balances[role], current(rig)["seq"]
    balance.clear()
    until(lambda: rig.station.snapshot.devices[role].state == "place")
    balance.place(Decimal(f"{grams:.2f}"))
    until(lambda: current(rig)["seq"] > seq)
    return balance


def last_tin(rig):
    rig.work()
    rig.clock.skip(24)
    rig.station.resume(current(rig)["id"])
    work_to(rig, "weigh_dry_tin", len(current(rig)["trials"]))
    return put_on(rig, "tins", rig.operator.load_for(current(rig))[1])


def test_a_hand_that_leaves_the_mould_is_noticed(rig):
    work_to(rig, "weigh_specimen")
    put_on(rig, "mould", 6210).place(Decimal(6130))
    assert "accept 6130 g, or keep 6210 g" in step_is(rig, "check")["text"]
    assert answer(rig, "accept")["trials"][0]["mould_soil_g"] == 6130
    rig.bench.balances["mould"].clear()
    assert rig.finish().doubts == []


def test_the_last_tin_is_questioned_like_any_other(rig):
    balance = last_tin(rig)
    balance.crumbs_g = Decimal("-1.2")
    balance.clear()
    until(lambda: current(rig)["doubts"])
    if current(rig)["status"] == "complete":  # only if this computer stood still for seconds
        rig.station.resume(current(rig)["id"], reopen=True)
    assert "-1.20 g" in step_is(rig, "check")["text"]


def test_a_last_tin_that_is_left_on_the_pan_completes_the_test_and_is_still_watched(rig):
    balance = last_tin(rig)
    until(lambda: current(rig)["status"] == "complete")
    balance.crumbs_g = Decimal("0.6")
    balance.clear()
    assert "Did soil fall on the pan?" in until(lambda: rig.station.snapshot.notice)
    assert "weight-in-doubt" in [finding["code"] for finding in current(rig)["result"]["findings"]]
    assert rig.station.resume(current(rig)["id"], reopen=True).step.name == "check"


def test_a_load_that_changes_under_another_tests_eyes_is_its_own_tests_doubt(rig, store):
    first = current(rig)["id"]
    balance = put_on(rig, "mould", 4290)
    rig.station.pause(first)
    start(rig)
    balance.place(Decimal(4210))
    until(lambda: store.view(first).doubts)
    assert (current(rig)["mould_g"], current(rig)["doubts"]) == (None, [])
    rig.station.pause(current(rig)["id"])
    assert rig.station.resume(first).last_weight.grams == 4210


def test_a_doubt_follows_its_test_to_another_station(rig, store):
    test_id = current(rig)["id"]
    balance = put_on(rig, "mould", 4290)
    rig.station.pause(test_id)
    with open_rig(store, SILT, name="other") as other:
        other.station.resume(test_id)
        balance.place(Decimal(4210))
        assert "Sample silt will ask" in until(lambda: rig.station.snapshot.notice)
        other.station.pause(test_id)
        until(lambda: store.view(test_id).doubts)
        assert other.station.resume(test_id).last_weight.grams == 4210


def test_a_load_whose_revision_was_given_up_troubles_nobody(rig, store):
    test_id = rig.finish().id
    store.change(test_id, lambda state: signing.approve(state, "E"), rig.clock.now())
    rig.station.resume(test_id, reopen=True)
    answer(rig, "continue")
    work_to(rig, "weigh_specimen")
    balance = put_on(rig, "mould", 6210)
    rig.station.abandon(test_id, "not needed")
    balance.place(Decimal(6130))
    until(lambda: rig.station.snapshot.devices["mould"].grams == 6130)
    balance.crumbs_g = Decimal(9)
    balance.clear()
    until(lambda: not rig.station.snapshot.devices["mould"].holding)
    assert (rig.station.snapshot.alarm, current(rig)["status"]) == (None, "approved")


def test_only_an_empty_pan_that_the_step_does_not_need_is_read_seldom(rig):
    mould, tins = (rig.station.devices.scales[role].link for role in ("mould", "tins"))
    until(lambda: tins.is_spare and current(rig)["step"]["pan"]["state"] == "place")
    assert not mould.is_spare
    put_on(rig, "mould", 4210)
    reads = rig.bench.balances["mould"].times_read
    until(lambda: rig.bench.balances["mould"].times_read > reads + 3)
    assert not mould.is_spare  # its load may yet change
    rig.bench.balances["mould"].clear()
    until(lambda: mould.is_spare)
    rig.bench.balances["tins"].place(Decimal(30))
    until(lambda: not tins.is_spare)
