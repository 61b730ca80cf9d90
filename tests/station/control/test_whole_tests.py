import sys
from decimal import Decimal

import pytest

from labctl.errors import ConflictError
from labctl.methods import load_method
from labctl.records.clock import Clock
from labctl.simulation.rig import Rig, open_rig, settings_for
from labctl.station.station import Station
from labctl_simulators import Bench, Operator, load_soil, soil_names
from tests.support.rigs import answer, blows_on_record, current, start, step_is, work_to
from tests.support.waiting import until

SILT = load_soil("silt")
IS_METHODS = ["is2720-7", "is2720-7-large", "is2720-8", "is2720-8-large"]


@pytest.mark.parametrize("method", IS_METHODS)
@pytest.mark.parametrize("soil", soil_names())
def test_every_method_finds_the_true_peak_of_every_soil(store, method, soil):
    with open_rig(store, load_soil(soil), bench_options={"scatter": False}) as rig:
        start(rig, method, tins_per_trial=1)
        test = rig.finish().to_dict()
    rules = load_method(method)
    mdd, omc = rig.bench.soil.peak(rules.energy_kj_m3)
    assert test["result"]["mdd_g_cm3"] == pytest.approx(mdd, abs=0.02)
    assert test["result"]["omc_pct"] == pytest.approx(omc, abs=1)
    assert rig.bench.rammer.blows_struck == len(test["trials"]) * rules.layers * rules.blows
    assert rig.bench.rammer.blows_struck == blows_on_record(test)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ptys")
def test_the_seed_alone_decides_the_result_whatever_the_wires(store):
    results = []
    for wires in ({}, {"wires": "pty", "rammer_wire": "pty"}, {"rammer_wire": "socket"}):
        with open_rig(store, SILT, seed=5, bench_options=wires) as rig:
            start(rig, samples="separate")
            results.append(rig.finish().to_dict()["result"])
    assert results[0]["mdd_g_cm3"]
    assert results[0] == results[1] == results[2]


def test_a_test_can_be_left_and_taken_up_at_every_step(store):
    with open_rig(store, SILT, seed=3) as rig:
        start(rig, tins_per_trial=1)
        undisturbed = rig.finish().to_dict()
    clock, left_at = Clock(), set()

    def is_new(snapshot):
        step = snapshot.step
        where = step and (step.name, step.trial, step.layer)
        return step and where not in left_at and not left_at.add(where)

    with Bench(SILT, seed=3, speed=float("inf")) as bench:
        test, operator = None, Operator(bench)
        while test is None or test["status"] != "complete":
            with Station(settings_for(bench), store, clock) as station:
                rig = Rig(bench, operator, station, clock)
                clock.skip(24)
                station.resume(test["id"]) if test else start(rig, tins_per_trial=1)
                test = rig.work(is_new).to_dict()
    assert len({name for name, _, _ in left_at}) >= 12
    assert test["result"] == undisturbed["result"]
    assert bench.rammer.blows_struck == blows_on_record(undisturbed)


def test_an_impossible_weight_is_explained_and_leaves_no_trace(store):
    with open_rig(store, SILT) as rig:
        start(rig)
        work_to(rig, "weigh_specimen")
        until(lambda: current(rig)["step"]["pan"]["state"] == "place")
        rig.bench.balances["mould"].place(Decimal(1500))
        assert "1500 g is no heavier than the empty mould" in until(lambda: rig.station.snapshot.notice)
        assert store.view(current(rig)["id"]).trials[0].mould_soil_g is None
        work_to(rig, "name_tin")
        assert rig.station.snapshot.notice is None


def test_a_weight_is_kept_with_its_frame_and_instrument(store):
    with open_rig(store, SILT) as rig:
        test_id = start(rig)["id"]
        until(lambda: current(rig)["step"]["pan"]["state"] == "place")
        rig.bench.balances["mould"].place(Decimal(4321))
        step_is(rig, "add_water")
    weight = store.load(test_id).mould_weight
    assert (weight.grams, weight.frame, weight.instrument) == (4321, "S S       4321 g", "SIM-MOULD")


def test_a_tin_may_go_on_the_pan_before_it_is_named(store):
    with open_rig(store, SILT) as rig:
        start(rig)
        work_to(rig, "name_tin")
        until(lambda: rig.station.snapshot.devices["tins"].state == "place")
        rig.bench.balances["tins"].place(Decimal("33.03"))
        until(lambda: rig.station.snapshot.devices["tins"].grams == 33.03)
        answer(rig, "33")
        step_is(rig, "weigh_wet_tin")
        assert current(rig)["trials"][0]["tins"][0]["tin_g"] == 33.03


def test_a_second_test_runs_while_the_first_dries_and_keeps_off_its_tins(store):
    with open_rig(store, SILT) as rig:
        first = start(rig, tins_per_trial=1)
        with pytest.raises(ConflictError, match="busy"):
            start(rig)
        drying = rig.work().to_dict()
        start(rig)
        assert work_to(rig, "name_tin")["default"] == str(len(drying["trials"]) + 1)
        rig.station.pause(current(rig)["id"])
        rig.station.resume(first["id"])
        assert rig.finish().status == "complete"
