"""One test's dry tins, weighed in the pauses of another."""

import pytest

from labctl.errors import ConflictError
from labctl.simulation.rig import open_rig
from labctl.station.laboratory import Laboratory
from labctl_simulators import load_soil
from tests.support.rigs import answer, blows_on_record, current, start, step_is, work_to
from tests.support.waiting import until

SILT = load_soil("silt")


@pytest.fixture
def rig(store, request):
    with open_rig(store, SILT, bench_options=getattr(request, "param", None)) as rig:
        rig.lab = Laboratory([rig.station], store, rig.clock)
        rig.first = start(rig, sample="first", tins_per_trial=1)["id"]
        rig.work()
        rig.clock.skip(24)
        rig.tins = {t.tins[0].id: t for t in rig.test.trials}
        start(rig, sample="second")
        yield rig


def dry_g(rig, tin):
    trial = rig.tins[tin]
    empty_g, wet_g = trial.tins[0].tin_g, trial.tins[0].tin_wet_g
    return round(empty_g + (wet_g - empty_g) / (1 + trial.mixed_water_pct / 100), 2)


def errand(rig):
    return rig.station.snapshot.errand


def put_on(rig, tin):
    assert rig.lab.weigh_tin(tin, None, None).step.tin == tin
    until(lambda: errand(rig).step.pan.state == "place")
    rig.bench.balances["tins"].place(dry_g(rig, tin))
    until(lambda: errand(rig).step.name == "clear_pan")


def weigh(rig, tin):
    put_on(rig, tin)
    rig.bench.balances["tins"].clear()
    until(lambda: errand(rig).step is None)


def test_the_test_on_the_bench_stays_at_its_step_and_takes_none_of_the_weights(rig):
    step = work_to(rig, "weigh_tin")
    *others, last = reversed(rig.tins)
    for tin in others:
        weigh(rig, tin)
        assert errand(rig).status == "drying"
    weigh(rig, last)
    first = rig.lab.view(rig.first)
    assert [trial.tins[0].tin_dry_g for trial in first.trials] == [dry_g(rig, tin) for tin in rig.tins]
    assert first.status == "complete"
    assert "drying-short" not in [finding.code for finding in first.result.findings]
    assert (rig.test.step.id, rig.test.trials[0].tins[0].tin_g) == (step["id"], None)
    assert rig.finish().result.mdd_g_cm3 == pytest.approx(SILT.peak(593)[0], abs=0.03)


def test_a_hand_that_leaves_late_is_asked_about_at_once(rig):
    work_to(rig, "trim")
    put_on(rig, "2")
    rig.bench.balances["tins"].place(dry_g(rig, "2") - 0.4)
    step = until(lambda: errand(rig).step.name == "check" and errand(rig).step)
    assert rig.station.answer(step.id, "accept").trials[1].tins[0].tin_dry_g == round(
        dry_g(rig, "2") - 0.4, 2
    )


def test_going_on_with_the_bench_ends_the_errand_and_the_rammer_strikes_for_its_own_test(rig):
    work_to(rig, "fill_layer")
    rig.lab.weigh_tin("1", None, None)
    with pytest.raises(ConflictError, match="of sample second"):
        start(rig)
    assert errand(rig).status == "running"
    answer(rig, True)
    assert rig.lab.view(rig.first).status == "drying"
    weigh(rig, "1")
    step_is(rig, "fill_layer")
    assert blows_on_record(current(rig)) == rig.bench.rammer.blows_struck - 75 * len(rig.tins) == 25


def test_an_errand_is_given_up_without_touching_the_bench(rig):
    step = work_to(rig, "trim")
    rig.lab.weigh_tin("1", None, None)
    assert rig.lab.holding(rig.first).pause(rig.first).status == "drying"
    assert rig.test.step.id == step["id"]


def test_a_halt_takes_the_screen_back(rig):
    work_to(rig, "fill_layer")
    answer(rig, True)
    step_is(rig, "fill_layer")
    rig.lab.weigh_tin("1", None, None)
    rig.bench.rammer.strike(1)
    step_is(rig, "recover")
    until(lambda: errand(rig) is None or errand(rig).step is None)
    assert rig.lab.view(rig.first).status == "drying"


@pytest.mark.parametrize("rig", [{"protocols": ("manual", "manual"), "hand_rammer": True}], indirect=True)
def test_a_typed_weight_is_shown_back_and_can_be_typed_again(rig):
    test = rig.lab.weigh_tin("3", None, None)
    test = rig.station.type_weight(test.step.id, f"{dry_g(rig, '3') + 0.1:.2f}")
    rig.station.catch_up()
    test = rig.station.weigh_again(errand(rig).step.id)
    rig.station.type_weight(test.step.id, f"{dry_g(rig, '3'):.2f}")
    assert rig.station.pause(rig.first).trials[2].tins[0].dry_weights_g == [dry_g(rig, "3")]


def test_a_paused_tests_tin_is_weighed_without_taking_up_its_trials(rig):
    work_to(rig, "next_trial")
    second = answer(rig, "finish")["id"]
    rig.clock.skip(20)
    assert rig.lab.resume(second, None, add_trial=True).step.name == "weigh_mould"
    work_to(rig, "fill_layer")
    rig.station.pause(second)
    rig.tins = {rig.test.trials[0].tins[0].id: rig.test.trials[0]}
    weigh(rig, *rig.tins)
    assert rig.lab.view(second).status == "paused"
    assert rig.lab.resume(second, None).step.name == "fill_layer"
