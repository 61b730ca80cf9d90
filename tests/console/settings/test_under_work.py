"""Settings that change, or wait to, while the bench has work in hand."""

import time

import pytest
import yaml

from labctl.console.settings.drafts import Draft
from labctl.console.settings.station_files import StationFiles
from labctl.errors import ConflictError
from labctl.records.clock import Clock
from labctl.station.laboratory import Laboratory
from labctl.station.port_claims import port_claimed
from labctl_simulators import Bench, Operator, SimulatedBalance, load_soil
from tests.console.settings.test_served import API, BARE, BY_EYE, MOULD, save
from tests.support.servers import serving
from tests.support.waiting import until

SOIL = load_soil("lean-clay")


@pytest.fixture
def api(tmp_path):
    with serving(cwd=tmp_path) as api:
        yield api


def work(api, operator, path, until_step):
    def wants_us():
        test = api.json(path)
        answer = operator.act(test)
        if test["step"] and test["step"]["automatic"] and not until_step(test["step"]):
            return time.sleep(0.02)  # asking flat out would starve the server
        return test["step"], answer

    while not until_step((found := until(wants_us))[0]):
        step, answer = found
        if step.get("taken"):
            api.json(f"{path}/type-weight", {"step": step["id"], "grams": answer})
        else:
            api.json(f"{path}/answer", {"step": step["id"], "value": answer or step["default"]})
    return found[0]


def named(name):
    return lambda step: step["name"] == name


@pytest.mark.parametrize("change", [{"moulds": MOULD}, {"name": "bench-2"}])
def test_a_layer_that_was_paused_gets_exactly_its_blows_under_new_settings(api, change):
    with Bench(SOIL, protocols=("manual", "manual"), speed=100) as bench:
        save(api, **BARE | {"rammer": bench.station()["rammer"]})
        path, operator = f"/api/tests/{api.start()['id']}", Operator(bench)
        bench.rammer.at_blow(9, bench.rammer.stop)
        work(api, operator, path, named("recover"))
        api.json(f"{path}/pause", {})
        save(api, **change)
        assert "9 of 25 blows" in api.json(f"{path}/resume", {})["step"]["text"]
        work(api, operator, path, named("trim"))
        assert [layer["blows"] for layer in api.json(path)["trials"][0]["layers"]] == [25] * 3
        assert bench.rammer.blows_struck == 75


def test_a_drying_test_outlasts_a_new_name_and_its_last_weight_outlasts_an_edit(api, tmp_path):
    with Bench(SOIL, protocols=("manual", "manual"), hand_rammer=True, speed=1000) as bench:
        save(api, **BARE)
        path, operator = f"/api/tests/{api.start()['id']}", Operator(bench)
        work(api, operator, path, lambda step: step is None)
        save(api, name="bench-2", moulds=[{"volume_cm3": 1040}])
        api.json(f"{path}/resume", {})
        work(api, operator, path, named("next_trial"))
        file = tmp_path / "data" / "station.yaml"
        file.write_text(file.read_text("utf-8") + "oven: {id: OV-1}\n", "utf-8")
        until(lambda: api.json(API)[0]["trouble"] or "oven" in api.json(API)[0]["content"])
        assert api.json(path)["status"] == "running"
        work(api, operator, path, lambda step: step is None)
    assert api.json(path)["result"]["mdd_g_cm3"] == pytest.approx(SOIL.light_mdd_g_cm3, abs=0.02)


def test_the_alarm_of_an_unconfirmed_stop_gives_way_only_to_another_rammer(api):
    with Bench(SOIL, protocols=("manual", "manual")) as bench:
        save(api, **BARE | {"rammer": bench.station()["rammer"]})
        path = f"/api/tests/{api.start()['id']}"
        work(api, Operator(bench), path, named("compact"))
        until(lambda: bench.rammer.blows_struck)
        bench.devices["rammer"].unplug()
        api.post(f"{path}/pause", json={})
        until(
            lambda: (
                (now := api.json("/api/stations/bench-1"))["alarm"] and now["devices"]["rammer"]["trouble"]
            )
        )
        assert "not confirmed its stop" in save(api, 409, moulds=MOULD)["detail"]
        assert "EMERGENCY STOP" in api.json("/api/stations/bench-1")["alarm"]
        save(api, rammer={"map": "manual"})


def test_a_station_whose_port_is_lent_says_so_in_place_of_its_last_weight(api):
    with SimulatedBalance(speed=100) as balance:
        save(api, **BARE | {"balances": BY_EYE | {"mould": balance.station()}})
        until(lambda: api.json("/api/stations/bench-1")["devices"]["mould"]["grams"] == 0)
        with api.stream("GET", "/api/events") as stream:
            lines = (line for line in stream.iter_lines() if line.startswith('data: {"'))
            next(lines)
            lesson = api.json(f"{API}/lessons", {"port": balance.port})
            assert '"no_signal"' in next(line for line in lines if "Settings is trying" in line)
            assert api.json("/api/stations/bench-1")["devices"]["mould"]["grams"] is None
            api.delete(f"{API}/lessons/{lesson}")
            assert "Settings is trying" not in next(lines)


@pytest.fixture
def files(store, tmp_path):
    path = tmp_path / "station.yaml"
    path.write_text(yaml.safe_dump(BARE), "utf-8")
    with StationFiles(Laboratory([], store, Clock()), [Draft.read(path)]) as files:
        yield files


@pytest.mark.parametrize("backend", ["sqlite", "postgres"])
def test_an_edit_that_waits_for_another_labctl_leaves_the_station_open(files, store):
    (file,) = files.files
    station, claim = file.station, store.claim("other")
    with SimulatedBalance() as balance, port_claimed(balance.port):
        assert claim.take()
        for edit in ({"balances": BY_EYE | {"mould": balance.station()}}, {"name": "other"}):
            file.path.write_text(yaml.safe_dump(BARE | edit), "utf-8")
            files.look(at_once=True)
            assert (file.station is station, "Another labctl" in file.trouble) == (True, True)
    claim.release()
    files.look(at_once=True)
    assert (file.station.settings.name, file.trouble) == ("other", None)


def test_a_station_is_not_closed_while_its_rammer_strikes(files):
    (file,) = files.files
    with Bench(SOIL, watched="counter-and-sensor") as bench:
        files.change(file, file.applied.version, {"rammer": bench.station()["rammer"]}, None)
        until(lambda: file.station.snapshot.devices["rammer"].state == "idle")
        bench.rammer.strike(25)
        until(lambda: file.station.snapshot.devices["rammer"].state == "running")
        with pytest.raises(ConflictError, match="is striking"):
            files.change(file, file.applied.version, {"moulds": MOULD}, None)


def test_saving_what_is_there_leaves_the_station_and_its_file_alone(files):
    (file,) = files.files
    text = f"{file.applied.text}oven:\n        id: OV-1\n"
    file.path.write_bytes(text.encode())
    files.look(at_once=True)
    station = file.station
    files.change(file, file.applied.version, {"oven": {"id": "OV-1"}}, None)
    assert (file.station is station, file.path.read_bytes().decode()) == (True, text)
