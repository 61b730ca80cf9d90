"""The plain simulated operator, through a day that does not go in the usual order."""

import math

import pytest

from labctl.methods import load_method
from labctl.procedure.amending import Correction
from labctl.records.clock import Clock
from labctl.simulation.hands import running_on
from labctl.simulation.panel import open_panel
from labctl.simulation.rig import NIGHT_H, Rig, find_soil, open_rig, plan_for
from labctl.station.laboratory import Laboratory
from labctl_simulators import Operator
from tests.support.waiting import until

SOIL, LIGHT = find_soil("lean-clay"), load_method("is2720-7")
AHEAD = {"samples": "separate", "mix_ahead": 4, "curing_h": 40, "tins_per_trial": 1}


@pytest.fixture
def rig(store):
    with open_rig(store, SOIL, bench_options={"hand_rammer": True, "scatter": False}) as opened:
        yield opened


def at(name, trial=None):
    return lambda seen: seen.step and seen.step.name == name and trial in (None, seen.step.trial)


def assert_true_peak(test):
    mdd, omc = SOIL.peak(test.apparatus.energy_kj_m3)
    assert test.result.mdd_g_cm3 == pytest.approx(mdd, abs=0.01)
    assert test.result.omc_pct == pytest.approx(omc, abs=0.7)


def test_portions_that_are_mixed_ahead_are_left_to_cure(simulated_station):
    test = simulated_station.start_test("is2720-7", **AHEAD)
    assert test.run_to("take_portion")["default"] == "A"
    assert test.finish().status == "complete"
    assert [trial["portion"] for trial in test.trials[:5]] == list("ABCDE")
    assert "curing-short" not in [finding.code for finding in test.result.findings]


def test_the_loads_follow_corrections(rig, store):
    def amend(field, value, **where):
        Laboratory([rig.station], store, rig.clock).amend(
            rig.test.id, Correction(field, value, "Asha", "A slip", **where), None
        )

    rig.station.start(plan_for(SOIL), load_method("is2720-8"))
    rig.work(at("add_water"))
    amend("method", LIGHT.id)
    rig.work(at("fill_layer", 2))
    amend("water_g", "120", trial=2)
    amend("tin", "17", tin="1")
    rig.work(at("name_tin", 3))
    rig.station.answer(rig.test.step.id, "40")
    rig.work(at("name_tin", 3))
    amend("tin_left_out", "yes", tin="40")
    rig.station.answer(rig.test.step.id, "40")
    assert_true_peak(rig.finish())


def test_an_errand_leaves_the_specimen_under_the_rammer_as_it_is(rig, store):
    first = rig.station.start(plan_for(SOIL, sample="first", tins_per_trial=1), load_method("is2720-8"))
    rig.work()
    rig.clock.skip(NIGHT_H)
    rig.station.start(plan_for(SOIL, tins_per_trial=1), LIGHT)
    rig.work(lambda seen: seen.step.layer == 2)
    rig.station.weigh_tin(first.id, "2")
    assert running_on(store, "simulated").id == first.id
    assert_true_peak(rig.finish())
    assert [trial.tins[0].id for trial in store.view(first.id).trials if trial.tins[0].tin_dry_g] == ["2"]


def test_the_panels_hands_carry_the_tin_of_an_errand(rig, store):
    first = rig.station.start(plan_for(SOIL, tins_per_trial=1), LIGHT)
    rig.work()
    with open_panel(store, rig.clock, SOIL, name="other", seed=0, speed=math.inf) as panel:
        panel.do("night")
        panel.station.start(plan_for(SOIL), LIGHT)
        until(lambda: panel.station.snapshot.step.name == "add_water")
        panel.station.weigh_tin(first.id, "1")
        until(lambda: panel.station.snapshot.errand.step is None)
    assert store.view(first.id).trials[0].tins[0].tin_dry_g


def test_the_panels_hands_do_the_jobs_and_a_test_then_takes_their_tares(store):
    with open_panel(store, Clock(), SOIL, name="bench", seed=0, speed=math.inf, check_weights=True) as panel:
        station, jobs = panel.station, panel.station.jobs

        def answer(name, value):
            step = until(lambda: (step := station.snapshot.job.step) and step.name == name and step)
            jobs.answer(step.id, value)

        def outcome():
            until(lambda: station.snapshot.job.status == "complete")
            return station.snapshot.job.outcome[0]

        jobs.check("tins")
        assert outcome().key == "job.done.passed"
        jobs.measure_mould(nominal_cm3=2250)
        answer("temperature", 27)
        answer("use_volume", "use")
        assert float(outcome().values["volume_cm3"]) == pytest.approx(2250, abs=2)
        jobs.weigh_tins("7-8")
        answer("read_tin", "8")
        outcome()
        station.start(plan_for(SOIL), LIGHT)
        panel.hands.automatic = False
        bench = panel.hands.bench
        rig = Rig(bench, Operator(bench), station, panel.clock)
        tins = rig.work(at("next_trial")).trials[0].tins
        assert [(tin.id, bool(tin.registered)) for tin in tins] == [("7", True), ("8", True)]
        assert tins[0].tin_g == pytest.approx(bench.tin_g("7"), abs=0.02)
