import pytest

from labctl.errors import DeviceTrouble
from labctl.records.clock import Clock
from labctl.simulation.rig import Rig, open_rig, settings_for
from labctl.station.doctor.checkup import check_station
from labctl.station.station import Station
from labctl_simulators import Bench, Fault, Operator, load_soil
from labctl_simulators.wires.standard_map import StandardMap
from tests.support.rigs import answer, blows_on_record, current, start, step_is, work_to
from tests.support.waiting import until

SILT = load_soil("silt")


def codes(test):
    return {finding["code"] for finding in test["result"]["findings"]}


@pytest.mark.parametrize(
    ("mishap", "words"),
    [
        (lambda rammer: rammer.open_guard(), "the guard was opened"),
        (lambda rammer: rammer.press_emergency_stop(), "the emergency stop was pressed"),
        (lambda rammer: rammer.unclamp_mould(), "the mould is not clamped"),
        (lambda rammer: rammer.trip(Fault.JAM), "the rammer jammed"),
        (lambda rammer: rammer.trip(Fault.DROP_SENSOR), "the drop sensor failed"),
        (lambda rammer: rammer.trip(Fault.WATCHDOG), "the rammer heard nothing"),
        (lambda rammer: rammer.power_cycle(), "the rammer stopped"),
    ],
)
def test_a_halt_is_explained_and_the_layer_then_gets_exactly_the_rest(store, mishap, words):
    with open_rig(store, SILT) as rig:
        rammer = rig.bench.rammer
        rammer.at_blow(17, lambda: mishap(rammer))
        start(rig)
        assert f"17 of 25 blows; {words}" in work_to(rig, "recover")["text"]
        rammer.mend()
        until(lambda: not rig.station.snapshot.devices["rammer"].interlock)
        assert rammer.blows_struck == 17
        answer(rig, "continue")
        step_is(rig, "fill_layer")
        assert rammer.blows_struck == blows_on_record(current(rig)) == 25


def test_the_wrong_rammer_is_named_and_strikes_nothing(store):
    with open_rig(store, SILT) as rig:
        start(rig, "is2720-8")
        work_to(rig, "fill_layer")
        rig.bench.rammer.fit(2.6)
        with pytest.raises(DeviceTrouble, match=r"2.6 kg rammer is fitted. Fit the 4.9"):
            answer(rig, True)
        assert rig.bench.rammer.blows_struck == 0


def test_low_drops_halt_the_layer_and_reach_the_result(store):
    with open_rig(store, SILT, speed=200) as rig:
        rig.bench.rammer.drop_error_mm = -31
        start(rig, tins_per_trial=1)
        assert "drops were outside 310 ± 5 mm" in work_to(rig, "recover")["text"]
        rig.bench.rammer.drop_error_mm = 0
        test = rig.finish().to_dict()
    assert "drops-out-of-tolerance" in codes(test)
    delivered_m = sum(rig.bench.rammer.drops_mm[:75]) / 1000
    assert test["trials"][0]["energy_kj_m3"] == pytest.approx(2.6 * 9.80665 * delivered_m)


def test_a_schedule_of_faults_changes_no_count(store):
    with open_rig(store, SILT) as rig:
        rig.bench.schedule_faults(0.03, seed=4)
        test_id = start(rig, tins_per_trial=1)["id"]
        test = rig.finish().to_dict()
    assert sum(entry.kind == "Halted" for entry in store.journal(test_id)[0]) >= 5
    assert rig.bench.rammer.blows_struck == blows_on_record(test) == 75 * len(test["trials"])


def test_a_hand_rammer_has_automatic_weights_and_an_honest_record(store):
    with open_rig(store, SILT, bench_options={"hand_rammer": True, "scatter": False}) as rig:
        start(rig, tins_per_trial=1)
        test = rig.finish().to_dict()
    assert test["result"]["mdd_g_cm3"] == pytest.approx(SILT.peak(593)[0], abs=0.02)
    assert "blows-not-measured" in codes(test)


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        ({}, None),
        ({0: 256}, "version 256"),
        ({2: 0x0700}, "bytes swapped"),
        ({3: 3}, "State 2 goes with"),
        ({4: 0x8123, 5: 2}, "high word first"),
        ({8: 5}, "in grams"),
        ({12: 1}, "reserved"),
        ({16: 450}, "0.1 mm"),
    ],
)
def test_doctor_finds_a_builders_mistake_and_writes_nothing(mocker, mistake, words):
    inputs = StandardMap.inputs
    mocker.patch.object(StandardMap, "inputs", lambda self: {**inputs(self), **mistake})
    write = mocker.spy(StandardMap, "write")
    with Bench(SILT, speed=float("inf")) as bench:
        problems = check_station(settings_for(bench))[-1].problems
    assert [words in problem for problem in problems] == ([True] if words else [])
    assert not write.called


def test_another_tests_blows_are_not_credited_to_a_paused_layer_after_a_restart(store):
    with Bench(SILT, speed=float("inf")) as bench:
        ids = []
        for blow in (10, 15):
            with Station(settings_for(bench), store) as station:
                rig = Rig(bench, Operator(bench), station, Clock())
                bench.rammer.at_blow(blow, bench.rammer.open_guard)
                ids.append(start(rig)["id"])
                work_to(rig, "recover")
        with Station(settings_for(bench), store) as station:
            test = station.resume(ids[0]).to_dict()
            assert (test["step"]["default"], blows_on_record(test)) == ("redo_trial", 10)
        with Station(settings_for(bench), store) as station:
            test = station.resume(ids[1]).to_dict()
            assert (test["step"]["default"], blows_on_record(test)) == ("continue", 5)
