"""The counter belongs to the machine: no test is credited with another's blows."""

from contextlib import ExitStack, contextmanager

import pytest

from labctl.procedure.results.departures import findings
from labctl.records.clock import Clock
from labctl.simulation.rig import Rig, open_rig, settings_for
from labctl.station.station import Station
from labctl_simulators import Bench, LineFault, Operator, load_soil
from tests.crashes.slow_motion import SlowMotion
from tests.support.rigs import answer, blows_on_record, current, start, step_is, work_to
from tests.support.waiting import until


class Site:
    """One bench, and programs that come and go."""

    def __init__(self, store, bench, slow):
        self.store, self.bench, self.slow = store, bench, slow

    @contextmanager
    def program(self, dies=False):
        station = Station(self.slow.pace(settings_for(self.bench)), self.store)
        with ExitStack() as stack:
            stack.enter_context(station)
            yield Rig(self.bench, Operator(self.bench), station, Clock())
            if dies:  # nothing more reaches the journal or the rammer
                station._controller.custody.unsaved, station._controller.custody._due_at = (
                    "dead",
                    float("inf"),
                )

    def ram(self, rig, blows):
        """Begin a test, and leave it in its first layer."""
        rig.station.require()
        test = start(rig)
        rig.station.type_weight(test["step"]["id"], "4200", "to save time")
        answer(rig, 100)
        answer(rig, True)
        self.let_fall(rig, blows)
        return test["id"]

    def let_fall(self, rig, blows):
        before = blows_on_record(current(rig))
        until(lambda: self.slow.is_striking(self.bench))
        self.slow.let_fall(blows)
        until(lambda: blows_on_record(current(rig)) == before + blows)


def codes(store, test_id):
    return {finding.code for finding in findings(store.load(test_id))}


@pytest.fixture
def site(store):
    slow = SlowMotion()
    with Bench(load_soil("silt"), **slow.bench_options) as bench:
        yield Site(store, bench, slow)


def test_a_power_cut_in_another_test_and_a_late_plc_credit_each_blow_to_its_own(site):
    with site.program(dies=True) as rig:
        first = rig.station.pause(site.ram(rig, 9)).id
        second = site.ram(rig, 5)
    site.slow.let_fall(3)
    site.bench.rammer.power_cycle()
    site.bench.devices["rammer"].line.set(LineFault.DROPPED)
    with site.program() as rig:
        assert blows_on_record(rig.station.resume(first).to_dict()) == 9
        site.bench.devices["rammer"].line.mend()
        until(lambda: "another test" in current(rig)["step"]["text"])
        assert (current(rig)["step"]["default"], blows_on_record(current(rig))) == ("redo_trial", 9)
        answer(rig, "continue")
        site.let_fall(rig, 16)
        step_is(rig, "fill_layer")
        rig.station.pause(first)
        assert blows_on_record(rig.station.resume(second).to_dict()) == 8
    assert site.bench.rammer.blows_struck == 25 + 8
    for test_id in (first, second):
        assert codes(site.store, test_id) & {"trial-interrupted", "effort-unknown"} == {"trial-interrupted"}


@pytest.mark.parametrize("fate", ["discarded", "abandoned", "one of many"])
def test_another_tests_blows_are_known_whatever_became_of_it(site, fate):
    with site.program() as rig:
        first = rig.station.pause(site.ram(rig, 9)).id
        second = site.ram(rig, 8)
        if fate == "discarded":
            rig.station.discard(second, "a stone")
        rig.station.abandon(second, "wrong soil") if fate == "abandoned" else rig.station.pause(second)
        for _ in range(11 * (fate == "one of many")):
            rig.station.pause(start(rig)["id"])
    with site.program() as rig:
        test = rig.station.resume(first).to_dict()
    assert (blows_on_record(test), test["step"]["default"]) == (9, "redo_trial")


def test_blows_that_fall_while_a_test_is_paused_are_nobodys_and_a_redo_is_advised(site):
    with site.program() as rig:
        first = rig.station.pause(site.ram(rig, 9)).id
        rig.station.catch_up()
        site.bench.rammer.ram_by_hand(4)
        test = rig.station.resume(first).to_dict()
    assert (blows_on_record(test), test["step"]["default"]) == (9, "redo_trial")
    assert "the true count is unknown" in test["step"]["text"]
    assert "effort-unknown" in codes(site.store, first)


def test_a_program_with_other_records_cannot_pass_its_blows_off_as_a_dead_ones(site):
    with site.program(dies=True) as rig:
        first = site.ram(rig, 9)
    rammer = site.bench.rammer
    rammer.run(rammer.snapshot().count + 25, 310)
    site.slow.let_fall(8)
    rammer.stop()
    with site.program() as rig:
        test = rig.station.resume(first).to_dict()
    assert (blows_on_record(test), test["step"]["default"]) == (9, "redo_trial")


def test_blows_before_a_trials_first_layer_are_said_and_recorded(site):
    with site.program() as rig:
        test = start(rig)
        rig.station.require()
        rig.station.type_weight(test["step"]["id"], "4200", "to save time")
        answer(rig, 100)
        site.bench.rammer.ram_by_hand(2)
        until(lambda: "(blows: 2)" in current(rig)["step"]["text"])
    assert "blows-before-layer" in codes(site.store, test["id"])


@pytest.mark.parametrize("stray", [0, 2])
def test_a_specimen_trimmed_with_the_rammer_off_is_in_doubt_until_the_counter_is_seen_unmoved(store, stray):
    with open_rig(store, load_soil("silt")) as rig:
        test_id = start(rig)["id"]
        work_to(rig, "trim")
        rig.bench.devices["rammer"].unplug()
        rig.bench.rammer.ram_by_hand(stray)
        answer(rig, "ok")
        assert "effort-unknown" in codes(store, test_id)
        rig.bench.devices["rammer"].plug_in()
        until(lambda: rig.station.snapshot.devices["rammer"].state == "idle")
        rig.station.catch_up()
        assert ("effort-unknown" in codes(store, test_id)) is bool(stray)
