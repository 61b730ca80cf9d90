"""Settings, changed through a real server."""

import json
import socket

import pytest
import yaml

from labctl_simulators import Bench, SimulatedBalance, load_soil
from tests.support.programs import labctl
from tests.support.servers import NEW_TEST, serving
from tests.support.waiting import until

API = "/api/settings"
BY_EYE = {
    "mould": {"protocol": "manual", "resolution_g": 1},
    "tins": {"protocol": "manual", "resolution_g": 0.01},
}
BARE = {"name": "bench-1", "balances": BY_EYE, "rammer": {"map": "manual"}}
ENGINEER = {"name": "Engineer 1", "role": "approver", "password": "wet clay and gravel"}
MOULD = [{"id": "M1", "volume_cm3": 998.5}]


def save(api, status=200, **sections):
    (file,) = api.json(API)
    return api.json(
        API, {"station": file["station"], "version": file["version"], "sections": sections}, status
    )


def told(api, path, body, status=204):
    response = api.post(path, json=body)
    assert response.status_code == status, response.text


def changes(api):
    return [(each["by"], each["by_hand"], each["what"]) for each in api.json(f"{API}/changes")]


def moulds(api):
    return api.json("/api/stations")[0]["moulds"]


@pytest.fixture
def file(tmp_path):
    return tmp_path / "data" / "station.yaml"


@pytest.fixture
def empty(tmp_path):
    with serving(cwd=tmp_path) as api:
        yield api


@pytest.fixture
def api(empty):
    save(empty, **BARE)
    return empty


def test_with_no_file_it_offers_set_up_and_then_serves_the_station(empty, file, tmp_path):
    assert [empty.get(path).headers["location"] for path in ("/", "/new")] == ["/setup", "/"]
    assert empty.json("/api/stations") == []
    assert "No station is set up" in empty.json("/api/tests", NEW_TEST, 409)["detail"]
    empty.json(API, {"sections": BARE, "check_only": True})
    assert not file.exists()

    save(empty, **BARE, method="is2720-8")
    assert [empty.get(path).headers["location"] for path in ("/", "/setup")] == ["/bench/bench-1", "/"]
    assert empty.json("/api/stations/bench-1")["method"] == "is2720-8"
    assert empty.start()["station"] == "bench-1"
    assert yaml.safe_load(file.read_text("utf-8")) == BARE | {"method": "is2720-8"}
    verified = json.loads(labctl("verify", "--json").stdout)
    assert (verified["ok"], verified["tests"], verified["records"]) == (True, 1, 1)


def test_a_file_that_was_named_and_is_missing_is_no_reason_for_set_up(tmp_path):
    assert "cannot be read" in labctl("serve", "--station", tmp_path / "typo.yaml", status=2).stderr


def test_nothing_changes_under_a_running_test(api, file):
    test, text = api.start(), file.read_text("utf-8")
    assert "Sample S is on the bench" in save(api, 409, moulds=MOULD)["detail"]
    assert file.read_text("utf-8") == text

    file.write_text(f"{text}moulds: [{{id: M2, volume_cm3: 1001}}]\n", "utf-8")
    until(lambda: "not yet in force" in (api.json(API)[0]["trouble"] or ""))
    assert "not yet in force" in api.get("/tests").text
    assert (api.json(f"/api/tests/{test['id']}")["status"], moulds(api)) == ("running", [])

    api.json(f"/api/tests/{test['id']}/pause", {})
    assert until(lambda: moulds(api)) == [{"id": "M2", "volume_cm3": 1001}]
    assert changes(api)[0] == (
        None,
        True,
        ["moulds[1].id: nothing → M2", "moulds[1].volume_cm3: nothing → 1001"],
    )
    assert api.json(f"/api/tests/{test['id']}/resume", {})["status"] == "running"


def test_a_spoilt_file_leaves_the_station_working_and_is_kept_when_the_page_replaces_it(api, file):
    file.write_text("name: bench-1\nbalances: [oops\n", "utf-8")
    assert "line 3" in until(lambda: api.json(API)[0]["trouble"])
    assert save(api, moulds=MOULD)["trouble"] is None
    assert yaml.safe_load(file.read_text("utf-8")) == BARE | {"moulds": MOULD}
    assert "oops" in file.with_name("station.yaml.refused").read_text("utf-8")


def test_a_page_that_is_out_of_date_overwrites_nothing(api, file):
    (seen,) = api.json(API)
    file.write_text(file.read_text("utf-8") + "oven: {id: OV-1}\n", "utf-8")
    body = {"station": "bench-1", "version": seen["version"], "sections": {"oven": {"id": "OV-2"}}}
    assert "Someone else" in api.json(API, body, 409)["detail"]
    assert "OV-1" in file.read_text("utf-8")


def test_an_edit_made_while_the_server_was_off_is_recorded_once(tmp_path, file):
    with serving(cwd=tmp_path) as api:
        save(api, **BARE)
    file.write_text(file.read_text("utf-8") + "oven: {id: OV-1}\n", "utf-8")
    for _ in range(2):
        with serving(cwd=tmp_path) as api:
            assert changes(api)[:-1] == [(None, True, ["oven.id: nothing → OV-1"])]


def test_settings_that_cannot_be_opened_leave_the_old_ones_in_force(api, file, tmp_path):
    text = file.read_text("utf-8")
    with SimulatedBalance() as balance:
        other = tmp_path / "other.yaml"
        other.write_text(yaml.safe_dump({"name": "other", "balances": {"tins": balance.station()}}), "utf-8")
        with serving("--station", other):
            assert (
                "Another labctl" in save(api, 409, balances=BY_EYE | {"mould": balance.station()})["detail"]
            )
            assert "Another labctl" in save(api, 409, name="other")["detail"]
    assert (file.read_text("utf-8"), len(changes(api))) == (text, 1)
    assert api.start()["station"] == "bench-1"


@pytest.mark.parametrize(
    ("sections", "field"),
    [
        ({"simulated": False}, "sections"),
        ({"method": "is2720-9"}, "method"),
        ({"balances": None}, "balances"),
        ({"name": ".."}, "name"),
    ],
)
def test_what_cannot_be_set_is_named(api, sections, field):
    assert save(api, 422, **sections)["field"] == field


def test_an_open_stream_follows_new_settings_and_ends_on_a_new_name(api):
    with api.stream("GET", "/api/events") as stream:
        shown = (json.loads(line[6:]) for line in stream.iter_lines() if line.startswith('data: {"'))
        assert next(shown)["moulds"] == []
        save(api, moulds=MOULD)
        assert next(each for each in shown if each["moulds"])["moulds"] == MOULD
        save(api, name="bench-2")
        assert "bench-2" not in [each["name"] for each in shown]
    assert [each["name"] for each in api.json("/api/stations")] == ["bench-2"]


def test_a_lesson_borrows_its_port_from_the_station_and_gives_it_back(api):
    with SimulatedBalance(speed=100) as balance:
        save(api, balances=BY_EYE | {"mould": balance.station()})
        test = api.start()
        assert "on the bench" in api.json(f"{API}/lessons", {"port": balance.port}, 409)["detail"]
        api.json(f"/api/tests/{test['id']}/pause", {})

        lesson = f"{API}/lessons/{api.json(f'{API}/lessons', {'port': balance.port})}"
        assert until(lambda: api.json(lesson)["settings"])["protocol"] == "mt-sics"
        assert "Settings is trying the device" in api.json("/api/tests", NEW_TEST, 409)["detail"]
        api.delete(lesson)
        api.json(lesson, status=409)
        api.start()
        until(lambda: api.json("/api/stations/bench-1")["devices"]["mould"]["grams"] == 0)


def test_checking_a_rammer_reads_it_and_a_draft_touches_no_port(api):
    with Bench(load_soil("lean-clay")) as bench:
        checked = api.json(f"{API}/rammer-check", {"rammer": bench.station()["rammer"]})
        assert (checked["problems"], checked["facts"][1]) == ([], "at rest; fault: none")
    with socket.create_server(("127.0.0.1", 0)) as untouched:
        untouched.setblocking(False)
        rammer = {"port": f"tcp://127.0.0.1:{untouched.getsockname()[1]}"}
        api.json(API, {"station": "bench-1", "sections": {"rammer": rammer}, "check_only": True})
        with pytest.raises(BlockingIOError):
            untouched.accept()


def test_the_first_account_is_an_approver_who_is_logged_in_and_named_in_each_change(api):
    told(api, f"{API}/accounts", ENGINEER | {"role": "operator"}, 422)
    told(api, f"{API}/accounts", ENGINEER)
    save(api, oven={"calibration_due": "2027-03-31"})
    assert changes(api)[:2] == [
        ("Engineer 1", False, ["oven.calibration_due: nothing → 2027-03-31"]),
        (None, False, ["Added the account Engineer 1, as approver"]),
    ]
    told(api, f"{API}/accounts/remove", {"name": "engineer 1"}, 409)
    told(api, f"{API}/accounts/change", {"name": "Engineer 1", "role": "viewer"}, 409)
    told(api, f"{API}/accounts/change", {"name": "Engineer 1", "password": "dry sand and silt"})
    assert api.json("/api/session")["role"] == "approver"
    assert "dry sand" not in str(changes(api))


def test_a_token_changes_no_setting_and_ends_when_it_is_revoked(api):
    told(api, f"{API}/accounts", ENGINEER)
    secret = api.json(f"{API}/tokens", {"name": "LIMS", "role": "approver"})
    bearer = {"authorization": f"Bearer {secret}"}
    assert api.get("/api/tests", headers=bearer).status_code == 200
    assert api.post(f"{API}/pairing-code", json={"name": "bench-1"}, headers=bearer).status_code == 403
    told(api, f"{API}/revoke", {"name": api.json(f"{API}/people")["tokens"][0]["id"]})
    assert api.get("/api/tests", headers=bearer).status_code == 401
    assert secret not in str(changes(api))


def test_a_new_computer_starts_from_the_daily_backup(api, tmp_path):
    stick = tmp_path / "stick"
    assert "not backed up" not in api.get("/new").text
    api.json(f"/api/tests/{api.start()['id']}/pause", {})
    logo = api.post(f"{API}/logo", content=b"\x89PNG\r\n\x1a\nlogo").json()
    api.json(f"{API}/backup-folder", {"folder": str(stick)})
    save(api, backup={"folder": str(stick)}, laboratory={"logo": logo})
    told(api, f"{API}/accounts", ENGINEER)
    assert api.json(f"{API}/backup", {})["trouble"] is None

    stick.rename(tmp_path / "pulled")
    api.json(f"{API}/backup", {})
    assert "No backup since" in api.get("/new").text

    with serving("--data", tmp_path / "new-card", cwd=tmp_path) as new:
        assert new.json(f"{API}/restore", {"folder": str(tmp_path / "pulled")}) == {"tests": 1, "remarks": []}
        new.json("/api/stations", status=401)
        told(new, "/api/session", {key: ENGINEER[key] for key in ("name", "password")})
        assert [each["name"] for each in new.json("/api/stations")] == ["bench-1"]
        assert changes(new) == changes(api)
        assert new.get(f"{API}/logo").content.endswith(b"logo")
        new.json(f"{API}/restore", {"folder": str(tmp_path / "pulled")}, 409)


@pytest.mark.parametrize("backend", ["sqlite", "postgres"])
def test_restoring_tells_of_accounts_and_stations_that_are_not_in_force(place, tmp_path):
    door, stick = tmp_path / "door.yaml", tmp_path / "stick"
    door.write_text(yaml.safe_dump(BARE | {"backup": {"folder": str(stick)}}), "utf-8")
    with serving("--station", door, "--data", tmp_path / "old-card") as old:
        old.start()
        told(old, f"{API}/accounts", ENGINEER)
        old.json(f"{API}/backup", {})
    with serving(cwd=tmp_path) as new:
        told(new, f"{API}/accounts", ENGINEER)
        assert "Plug the drive in" in new.json(f"{API}/restore", {"folder": f"{stick}-2"}, 422)["detail"]
        restored = new.json(f"{API}/restore", {"folder": str(stick)})
        accounts, remark = restored["remarks"]
        assert "keeps the accounts that it had" in accounts
        assert (restored["tests"], "labctl serve --station" in remark, "door.yaml" in remark) == (
            1,
            True,
            True,
        )
        save(new, **BARE)
        assert new.json("/api/stations/bench-1")["test"]["status"] == "paused"
