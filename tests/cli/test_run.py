import json

import pytest
import yaml

from labctl.simulation.rig import settings_for
from labctl_simulators import Bench, Operator, load_soil
from tests.support import endings
from tests.support.programs import labctl, running
from tests.support.rigs import blows_on_record
from tests.support.terminal import posix_only, terminal
from tests.support.waiting import until

NEW_TEST = ["--sample", "[bold]S", "--operator", "O", "--method", "is2720-7", "--tins", "1"]


def write_station(tmp_path, bench):
    path = tmp_path / "station.yaml"
    path.write_text(yaml.safe_dump(settings_for(bench).model_dump(mode="json", exclude_none=True)))
    return path


def latest(store):
    return next((store.view(row.id).to_dict() for row in store.summaries(limit=1)), None)


def carry_loads(program, store, operator):
    """Work the pans by what the terminal says, until the program ends."""
    read, heading = 0, ""
    while program.process.poll() is None:
        until(lambda read=read: len(program.lines) > read or program.process.poll() is not None)
        lines = program.lines[read:]
        read += len(lines)
        for line in lines:
            heading = line if line.startswith("[") else heading
            state = (
                "place" if "Ready for the load" in line else "clear" if "off the pan first" in line else None
            )
            # A line that is read late must not put the next step's load on top of the last.
            if (
                state
                and (step := (test := latest(store))["step"])
                and heading.startswith(f"[{step['name']}]")
            ):
                operator.act({**test, "step": {**test["step"], "pan": {"state": state}}})


def test_a_two_day_test_in_two_processes(tmp_path, store):
    with Bench(load_soil("sand"), speed=float("inf")) as bench:
        station, operator = write_station(tmp_path, bench), Operator(bench)
        with running("run", "--station", station, *NEW_TEST, "--air-dry-water", "1") as program:
            program.type(*[""] * 200)
            carry_loads(program, store, operator)
            assert program.process.returncode == 0
            assert f"labctl resume {latest(store)['id']}" in program.says("When the tins are dry")
        with running("resume", "[bold]S", "--station", station) as program:
            program.type("")
            carry_loads(program, store, operator)
            assert latest(store)["result"]["reported"]["mdd"] in program.says("MDD")
            program.says("[bold]S")


def test_a_load_is_still_watched_as_the_program_ends(tmp_path, store):
    with Bench(load_soil("sand"), speed=float("inf")) as bench:
        station = write_station(tmp_path, bench)
        with running("run", "--station", station, *NEW_TEST) as program:
            program.says("Ready for the load")
            bench.balances["mould"].place(4200)
            program.says("[add_water]")
            program.type("pause")
            program.says("Take the load off")
            bench.balances["mould"].crumbs_g += 30
            bench.balances["mould"].clear()
            assert program.process.wait() == 0
    assert "30 g" in latest(store)["doubts"][0]["text"]


def test_every_missing_device_is_named_with_status_3(tmp_path):
    with Bench(load_soil("sand")) as bench:
        station = write_station(tmp_path, bench)
    told = labctl("run", "--station", station, *NEW_TEST, status=3).stderr
    assert [line.split(" (")[0] for line in told.splitlines()] == ["Mould balance", "Tin balance", "Rammer"]
    assert json.loads(labctl("list", "--json").stdout) == []


def test_init_writes_a_valid_station_and_never_overwrites(tmp_path):
    from labctl.station.settings.station_file import load_settings

    assert "labctl init" in labctl("run", cwd=tmp_path, status=2).stderr
    labctl("init", cwd=tmp_path)
    settings = load_settings(tmp_path / "station.yaml")
    assert (settings.name, settings.ports) == ("bench-1", set())
    assert "left alone" in labctl("init", cwd=tmp_path, status=2).stderr


@pytest.mark.parametrize("end", [endings.ctrl_c, endings.terminate, endings.close_window])
def test_ctrl_c_or_a_closed_window_stops_the_rammer_and_loses_nothing(tmp_path, store, end):
    with Bench(load_soil("sand"), speed=3) as bench:
        station = write_station(tmp_path, bench)
        with running("run", "--station", station, *NEW_TEST) as program:
            program.says("Ready for the load")
            bench.balances["mould"].place(4200)
            program.type("", "")
            until(lambda: bench.rammer.blows_struck)
            end(program.process)
            assert program.process.wait() == 130 or end is endings.close_window
        assert bench.rammer.snapshot().state.name == "IDLE"
        assert blows_on_record(latest(store)) == bench.rammer.blows_struck < 25
        told = labctl("resume", latest(store)["id"], "--station", station).stdout
        assert f"{bench.rammer.blows_struck} of 25 blows; the test was paused" in told
    labctl("abandon", latest(store)["id"], "--reason", "wrong soil")
    assert latest(store)["abandoned"] == "wrong soil"


def test_simulate_serves_a_named_station_and_carries_its_loads(tmp_path, store):
    with running("simulate", "--speed", "inf", "--name", "second", cwd=tmp_path) as simulator:
        simulator.says("labctl run --station simulated-station.yaml")
        with running("run", "--station", "simulated-station.yaml", *NEW_TEST, cwd=tmp_path) as program:
            program.says("Ready for the load")
            simulator.type("mould 4321")
            program.says("Captured empty mould: 4321 g")
            simulator.type("auto")
            program.type("200", "y", "", "", "ok")
            program.says("Captured full mould")
    assert latest(store)["station"] == "second"


def test_simulate_presses_print_for_a_load_that_it_carries_or_when_told(tmp_path):
    with running("simulate", "--speed", "inf", "--on-print", "--auto", cwd=tmp_path) as simulator:
        simulator.says("labctl run --station simulated-station.yaml")
        with running("run", "--station", "simulated-station.yaml", *NEW_TEST, cwd=tmp_path) as program:
            program.says("Captured empty mould")
            simulator.type("mould 9000", *["look"] * 4, "print mould")  # a pan swings for up to three looks
            program.says("9000 g came before it was asked for")
    refused = labctl("simulate", "--protocol", "manual", "--on-print", cwd=tmp_path, status=2)
    assert "Leave out --on-print" in refused.stderr


@posix_only
def test_on_a_real_terminal_escape_stops_the_rammer_and_ctrl_c_pauses(tmp_path, store):
    def step_name():
        return ((latest(store) or {}).get("step") or {}).get("name")

    with (
        Bench(load_soil("sand"), speed=3) as bench,
        terminal("run", "--station", write_station(tmp_path, bench), *NEW_TEST) as (process, press, shown),
    ):
        until(lambda: b"Ready" in shown)
        bench.balances["mould"].place(4200)
        until(lambda: b"Grams" in shown)
        press(b"215\r")
        until(lambda: b"Press" in shown)
        press(b"y\r")
        until(lambda: "█".encode() in shown)
        press(b"\x1b")
        until(lambda: step_name() == "recover")
        press(b"\x03")
        assert process.wait() == 130
    assert (latest(store)["status"], latest(store)["trials"][0]["water_added_g"]) == ("paused", 215)
    assert blows_on_record(latest(store)) == bench.rammer.blows_struck < 25


def test_with_no_devices_a_weight_is_just_a_number_and_the_station_s_method_is_the_default(tmp_path):
    entry = "{protocol: manual, resolution_g: 1}"
    station = tmp_path / "by-eye.yaml"
    station.write_text(
        f"name: a\nmethod: is2720-7\nbalances: {{mould: {entry}, tins: {entry}}}\nrammer: {{map: manual}}"
    )
    done = labctl(
        "run", "--station", station, "--sample", "S", "--operator", "O", input="\n4.215\n42150\n4215 g\n"
    )
    assert "Is it 4215 g?" in done.stderr
    assert "Typed empty mould: 4215 g" in done.stdout
    assert "signal" not in done.stdout
    assert json.loads(labctl("show", "S", "--json").stdout)["method"] == "is2720-7"
