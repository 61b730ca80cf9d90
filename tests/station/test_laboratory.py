from contextlib import ExitStack

import pytest
import yaml

from labctl.errors import ConflictError
from labctl.simulation.rig import Rig, open_rig, settings_for
from labctl.station.laboratory import Laboratory
from labctl.station.station import Station
from labctl_simulators import Bench, LineFault, Operator, load_soil
from tests.support.programs import labctl
from tests.support.rigs import answer, current, start, work_to
from tests.support.waiting import until

SILT = load_soil("silt")


@pytest.fixture
def rigs(store):
    """A compaction station, and a weighing bench that has only a tin balance."""
    with ExitStack() as stack:
        compacting = stack.enter_context(open_rig(store, SILT, name="rammer"))
        bench = stack.enter_context(Bench(SILT, speed=float("inf")))
        settings = settings_for(
            bench, name="by the oven", rammer=None, balances={"tins": bench.devices["tins"].station()}
        )
        station = stack.enter_context(Station(settings, store, compacting.clock))
        lab = Laboratory([compacting.station, station], store, compacting.clock)
        yield lab, compacting, Rig(bench, Operator(bench), station, compacting.clock)


def test_one_tests_tins_are_weighed_at_the_bench_while_the_next_is_rammed(rigs):
    lab, compacting, weighing = rigs
    first = start(compacting, tins_per_trial=1)["id"]
    compacting.work()
    start(compacting)
    work_to(compacting, "trim")
    assert lab.weigh_tin("3", "by the oven", None).id == first
    assert weighing.finish().result.mdd_g_cm3 == pytest.approx(SILT.peak(593)[0], abs=0.03)
    assert current(compacting)["step"]["name"] == "trim"


def test_a_weighing_bench_does_no_trials_and_hands_the_test_back(rigs):
    lab, compacting, weighing = rigs
    with pytest.raises(ConflictError, match="weighing bench"):
        start(weighing)
    test_id = start(compacting, tins_per_trial=1)["id"]
    work_to(compacting, "next_trial")
    answer(compacting, "finish")
    lab.resume(test_id, "by the oven")
    work_to(weighing, "next_trial")
    assert answer(weighing, "continue")["status"] == "paused"
    with pytest.raises(ConflictError, match="weighing bench"):
        lab.resume(test_id, "by the oven")
    test = lab.resume(test_id, None).to_dict()
    assert (test["station"], test["step"]["name"]) == ("rammer", "weigh_mould")


def test_a_station_whose_devices_hang_holds_up_no_other(store):
    with open_rig(store, SILT, name="ill") as ill, open_rig(store, SILT, name="well") as well:
        start(ill)
        work_to(ill, "fill_layer")
        for device in ill.bench.devices.values():
            device.line.set(LineFault.DROPPED)
        until(lambda: all(device.trouble for device in ill.station.snapshot.devices.values()))
        start(well, tins_per_trial=1)
        assert well.finish().status == "complete"


def test_two_stations_that_name_one_port_are_refused(tmp_path):
    for name, port in (("one", "socket://localhost:4001"), ("two", "socket://127.0.0.1:4001")):
        tins = {"port": port, "protocol": "sbi", "capacity_g": 500, "resolution_g": 0.01}
        (tmp_path / f"{name}.yaml").write_text(yaml.safe_dump({"name": name, "balances": {"tins": tins}}))
    both = ("--station", tmp_path / "one.yaml", "--station", tmp_path / "two.yaml")
    assert "one and two both name port" in labctl("serve", "--port", 0, *both, status=2).stderr


def test_the_tin_on_offer_changes_when_another_station_takes_it(store):
    with open_rig(store, SILT, name="one") as one, open_rig(store, SILT, name="two") as two:
        for rig in (one, two):
            start(rig)
            assert work_to(rig, "name_tin")["default"] == "1"
        answer(one, "1")
        until(lambda: current(two)["step"]["default"] == "2")


def test_a_bench_follows_what_is_done_to_its_last_test_away_from_it(rigs):
    lab, compacting, _ = rigs
    test_id = start(compacting)["id"]
    compacting.station.pause(test_id)
    lab.abandon(test_id, "wrong sample")
    until(lambda: current(compacting)["status"] == "abandoned", 10)


def test_a_bench_lets_go_of_a_test_that_another_has_taken_up(rigs):
    lab, compacting, _ = rigs
    test_id = start(compacting, tins_per_trial=1)["id"]
    work_to(compacting, "next_trial")
    answer(compacting, "finish")
    lab.resume(test_id, "by the oven")
    until(lambda: current(compacting) is None, 10)


def test_a_tin_that_now_holds_another_tests_soil_cannot_be_chosen_again(rigs):
    lab, compacting, weighing = rigs
    first = start(compacting, tins_per_trial=1)["id"]
    compacting.finish()
    start(compacting)
    work_to(compacting, "name_tin")
    answer(compacting, "1")
    step = lab.resume(first, "by the oven", reopen=True).to_dict()["step"]
    with pytest.raises(ConflictError, match="now holds the soil"):
        weighing.station.weigh_again(step["id"], "1")
