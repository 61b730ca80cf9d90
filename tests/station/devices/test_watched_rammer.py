import sys

import pytest
import yaml

from labctl.errors import DeviceTrouble, InputError
from labctl.simulation.rig import Rig, open_rig, settings_for
from labctl.station.settings.station_file import load_settings
from labctl.station.station import Station
from labctl_drivers import Register
from labctl_simulators import Bench, LineFault, Operator, load_soil
from tests.support.programs import labctl
from tests.support.rigs import answer, blows_on_record, current, start, step_is, work_to
from tests.support.waiting import until

SILT = load_soil("silt")
BUS = {"watched": "counter-and-sensor", "rammer_wire": "socket" if sys.platform == "win32" else "pty"}
PLC = {"watched": "plc"}


def drops(rig):
    return current(rig)["trials"][-1]["layers"][-1]["drops_mm"]


def strike(rig, number):
    before = len(drops(rig))
    rig.bench.rammer.strike(number)
    until(lambda: len(drops(rig)) == before + number)


def begin_layer(rig):
    start(rig)
    work_to(rig, "fill_layer")
    answer(rig, True)


@pytest.mark.parametrize("machine", [BUS | {"blow_count": 9950}, PLC | {"blow_count": 2**16 - 30}])
def test_a_watched_machine_gives_the_true_peak_across_its_counter_wrapping(store, machine):
    with open_rig(store, SILT, bench_options=machine | {"scatter": False}) as rig:
        start(rig, tins_per_trial=1)
        test = rig.finish().to_dict()
    assert test["result"]["mdd_g_cm3"] == pytest.approx(SILT.peak(593)[0], abs=0.02)
    assert blows_on_record(test) == rig.bench.rammer.blows_struck == 75 * len(test["trials"])
    assert rig.bench.writes == []
    assert store.load(test["id"]).site.settings["rammer"]["registers"]["counter"]


@pytest.mark.parametrize("machine", [BUS, PLC])
def test_each_height_is_its_own_blows_or_is_unmeasured(store, machine):
    with open_rig(store, SILT, bench_options=machine) as rig:
        begin_layer(rig)
        for number in (1, 1, 3, 1):
            strike(rig, number)
        first, second, _, _, fifth, sixth = rig.bench.rammer.drops_mm
        assert drops(rig) == [first, second, None, None, fifth, sixth]


def test_a_faulty_line_costs_no_blow_and_gives_no_wrong_height(store):
    with open_rig(store, SILT, bench_options=PLC | {"rammer_wire": "socket"}) as rig:
        begin_layer(rig)
        faults = [LineFault.HELD, LineFault.CHANGED_BYTE, LineFault.DOUBLED, LineFault.ECHO]
        rig.bench.devices["rammer"].line.randomise(0.02, faults, seed=1)
        for _ in range(24):
            strike(rig, 1)
        assert all(
            got in (None, true) for got, true in zip(drops(rig), rig.bench.rammer.drops_mm, strict=True)
        )


def watch_for_first_layer(rig, store):
    test_id = start(rig)["id"]
    work_to(rig, "fill_layer")
    until(lambda: store.load(test_id).trial(1).counter is not None, 10)
    return test_id


def test_the_very_first_blow_is_counted_when_it_falls_before_the_layer_is_confirmed(store):
    with open_rig(store, SILT, bench_options=PLC) as rig:
        watch_for_first_layer(rig, store)
        rig.bench.rammer.strike(1)
        assert "1 of 25" in step_is(rig, "recover")["text"]


def test_blows_given_to_another_test_while_a_mix_cures_are_not_its_own(store):
    with open_rig(store, SILT, bench_options=PLC) as rig:
        curing = watch_for_first_layer(rig, store)
        rig.station.pause(curing)
        ram_another_test(rig, 5)
        test = rig.station.resume(curing).to_dict()
        assert (test["step"]["name"], blows_on_record(test)) == ("fill_layer", 0)
        rig.bench.rammer.strike(1)
        assert "1 of 25" in step_is(rig, "recover")["text"]


def test_blows_given_to_another_test_do_not_fill_up_a_paused_layer(store):
    with open_rig(store, SILT, bench_options=PLC) as rig:
        begin_layer(rig)
        strike(rig, 10)
        let_it_rest(rig)
        first = rig.station.pause(current(rig)["id"]).id
        ram_another_test(rig, 5)
        test = rig.station.resume(first).to_dict()
        assert (test["step"]["default"], blows_on_record(test)) == ("redo_trial", 10)


def let_it_rest(rig):
    """A blow that follows another closely belongs to the same run, whichever test has the bench by then."""
    until(lambda: rig.station.snapshot.devices["rammer"].state == "idle")


def ram_another_test(rig, blows):
    let_it_rest(rig)
    begin_layer(rig)
    strike(rig, blows)
    let_it_rest(rig)
    rig.station.pause(current(rig)["id"])


def test_stop_says_that_a_watched_machine_must_be_stopped_by_hand(store):
    with open_rig(store, SILT, bench_options=PLC, rammer_changes={"quiet_s": 60}) as rig:
        begin_layer(rig)
        strike(rig, 2)
        with pytest.raises(DeviceTrouble, match="ITS OWN STOP"):
            rig.station.stop()
        assert "2 of 25" in step_is(rig, "recover")["text"]


@pytest.mark.parametrize(
    ("kind", "word_order", "byte_order", "words", "value"),
    [
        ("int16", "high-first", "high-first", (0xFFFE,), -2),
        ("uint16", "high-first", "low-first", (0x3412,), 0x1234),
        ("uint32", "high-first", "high-first", (0x0001, 0x0002), 0x10002),
        ("int32", "low-first", "high-first", (0xFFFD, 0xFFFF), -3),
        ("float32", "high-first", "high-first", (0x43E1, 0x4000), 450.5),
        ("float32", "low-first", "low-first", (0x0040, 0xE143), 450.5),
    ],
)
def test_every_type_and_order_is_decoded(kind, word_order, byte_order, words, value):
    assert Register(1, "input", 0, kind, word_order, byte_order).decode(words) == value


def station_with(tmp_path, counter, station=None):
    (tmp_path / "own.yaml").write_text(yaml.safe_dump({"counter": counter}))
    balance = {"port": "COM3", "protocol": "sbi", "capacity_g": 500, "resolution_g": 1}
    station = station or {
        "name": "b",
        "balances": {"mould": balance, "tins": balance},
        "rammer": {"port": "COM4"},
    }
    station["rammer"]["map"] = "own.yaml"
    (tmp_path / "station.yaml").write_text(yaml.safe_dump(station))
    return tmp_path / "station.yaml"


@pytest.mark.parametrize(
    ("number", "table", "address"), [(40001, "holding", 0), (30010, "input", 9), (410001, "holding", 10000)]
)
def test_a_manuals_register_number_becomes_the_address_on_the_wire(tmp_path, number, table, address):
    rammer = load_settings(station_with(tmp_path, {"register": number})).rammer
    assert rammer.registers.counter.located(7) == Register(7, table, address)


@pytest.mark.parametrize("counter", [{"register": 40000}, {"address": 3}, {"register": 40001, "address": 0}])
def test_a_place_that_is_unclear_is_refused_with_the_map_files_name(tmp_path, counter):
    with pytest.raises(InputError, match=r"own.yaml, line 1: counter: expected either"):
        load_settings(station_with(tmp_path, counter))


def test_doctor_reads_a_watched_machine_and_names_a_wrong_address(tmp_path):
    with Bench(SILT, speed=float("inf"), blow_count=1234, **PLC) as bench:
        right = {"register": 40101, "type": "uint32", "word_order": "low-first"}
        assert (
            "1234 blows"
            in labctl("doctor", "--station", station_with(tmp_path, right, bench.station())).stdout
        )
        wrong = station_with(tmp_path, {"register": 49001}, bench.station())
        assert "no such registers" in labctl("doctor", "--station", wrong, status=3).stderr


def test_another_moulds_blows_do_not_become_the_next_layer_of_a_paused_test(store):
    with open_rig(store, SILT, bench_options=PLC) as rig:
        begin_layer(rig)
        strike(rig, 25)
        step_is(rig, "fill_layer")
        test_id = rig.station.pause(current(rig)["id"]).id
        rig.bench.rammer.strike(25)
        rig.station.resume(test_id)
        assert step_is(rig, "recover")["default"] == "redo_trial"
        assert blows_on_record(current(rig)) == 25


def test_blows_after_a_program_has_ended_are_not_its_paused_layers(store):
    with Bench(SILT, speed=float("inf"), **PLC) as bench:
        with Station(settings_for(bench), store) as station:
            rig = Rig(bench, Operator(bench), station, None)
            begin_layer(rig)
            strike(rig, 10)
            let_it_rest(rig)
            test_id = current(rig)["id"]
        bench.rammer.strike(8)
        with Station(settings_for(bench), store) as station:
            test = station.resume(test_id).to_dict()
    assert (blows_on_record(test), test["step"]["default"]) == (10, "redo_trial")
