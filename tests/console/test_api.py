import json

import pytest

from tests.support import endings
from tests.support.programs import ROOT
from tests.support.servers import NEW_TEST, serving

FAST = ("--simulate", "--speed", 2000)
PANEL = "/api/stations/simulated/simulator"


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    with serving(*FAST, "--data", tmp_path_factory.mktemp("data")) as client:
        yield client


@pytest.fixture
def started(api):
    test = api.start()
    yield test
    api.json(f"/api/tests/{test['id']}/abandon", {"reason": "over"})


def test_two_tests_share_the_oven_and_their_tins_come_out_in_any_order():
    with serving(*FAST) as api:
        first, second = api.work(api.start()), api.work(api.start(sample="T", project="Ring road"))
        assert (first["status"], second["status"]) == ("drying", "drying")
        tins = api.json("/api/oven")["tins"]
        assert len(tins) == len(first["trials"]) + len(second["trials"])
        api.json(PANEL, {"action": "night"})
        api.json(PANEL, {"action": "auto"})
        for tin in (tins[2], tins[-1]):
            test = api.json("/api/oven/weigh", {"tin": tin["tin"]})
            assert (test["id"], test["step"]["name"], test["step"]["tin"]) == (
                tin["test"],
                "weigh_dry_tin",
                tin["tin"],
            )
        api.json(PANEL, {"action": "auto"})
        result = api.work(second)["result"]
        assert result["mdd_g_cm3"]
        assert "drying-short" not in [finding["code"] for finding in result["findings"]]
        assert result["reported"]["mdd"] in api.get(f"/api/tests/{second['id']}/chart.svg").text
        assert api.json(f"/api/tests/{second['id']}/history")[-1]["kind"] == "Completed"
        assert [t["id"] for t in api.json("/api/tests?search=ring")["tests"]] == [second["id"]]
        page = api.json("/api/tests?limit=1")
        assert [t["id"] for t in api.json(f"/api/tests?before={page['next']}")["tests"]] == [first["id"]]


def test_after_a_kill_the_test_is_paused_and_resumes_at_its_step():
    with serving(*FAST) as api:
        test = api.work(api.start(), to="trim")
    with serving(*FAST) as api:
        assert api.json(f"/api/tests/{test['id']}")["status"] == "paused"
        assert api.json(f"/api/tests/{test['id']}/resume", {})["step"]["name"] == "trim"


@pytest.mark.parametrize("end", [endings.terminate, endings.close_window])
def test_an_open_event_stream_does_not_keep_the_server_alive(store, end):
    with serving(*FAST) as api:
        test = api.start()
        with api.stream("GET", "/api/events") as stream:
            lines = stream.iter_lines()
            data = next(line for line in lines if line.startswith("data:"))
            assert json.loads(data[5:])["test"]["id"] == test["id"]
            end(api.program.process)
            assert api.program.process.wait() == 0 or end is endings.close_window
    assert store.load(test["id"]).status == "paused"


def test_an_answer_counts_once_and_a_bad_value_names_its_field(api, started):
    step, path = api.work(started, to="add_water")["step"], f"/api/tests/{started['id']}/answer"
    for value in ("lots", -5, None, [1], True):
        assert api.json(path, {"step": step["id"], "value": value}, 422)["field"] == "value"
    api.json(path, {"step": step["id"], "value": 200})
    api.json(path, {"step": step["id"], "value": 200}, 409)
    assert "busy" in api.json("/api/tests", NEW_TEST, 409)["detail"]


def test_an_open_guard_refuses_the_start_and_stop_works_at_any_step(api, started):
    step = api.work(started, to="fill_layer")["step"]
    api.json(PANEL, {"action": "guard"})
    refused = api.json(f"/api/tests/{started['id']}/answer", {"step": step["id"], "value": True}, 409)
    api.json(PANEL, {"action": "guard"})
    assert "guard is open" in refused["detail"]
    assert api.post("/api/stations/simulated/stop").status_code == 200


@pytest.mark.parametrize(
    "change",
    [
        {"gs": 26.5},
        {"sample": ""},
        {"method": "is2720"},
        {"method": "../own.yaml"},
        {"station": "x"},
        {"tins": 2},
    ],
)
def test_a_bad_field_is_named(api, change):
    assert api.json("/api/tests", NEW_TEST | change, 422)["field"] == next(iter(change))


@pytest.mark.parametrize("body", [b"{", b"[]", b'{"sample": "\\ud800"}', b'{"gs": NaN}', b"\xff"])
def test_a_malformed_body_is_refused_in_words(api, body):
    response = api.post("/api/tests", content=body, headers={"content-type": "application/json"})
    assert response.status_code in (400, 422)
    assert response.json()["detail"]


@pytest.mark.parametrize("path", ["/api/tests/none", "/api/tests/%00", "/api/stations/none", "/docs"])
def test_what_does_not_exist_is_404(api, path):
    api.json(path, status=404)


@pytest.mark.parametrize(
    "headers",
    [
        {"origin": "http://elsewhere.example"},
        {"origin": "null"},
        {"origin": "http://127.0.0.1:1"},
        {"host": "elsewhere.example"},
        {"host": "127.0.0.1.elsewhere.example"},
        {"sec-fetch-site": "cross-site"},
    ],
)
def test_another_web_site_starts_nothing(api, headers):
    before = api.json("/api/tests")
    assert api.post("/api/tests", json=NEW_TEST, headers=headers).status_code == 403
    assert api.json("/api/tests") == before


def test_a_large_request_is_refused_whether_or_not_it_gives_its_length(api):
    for content in (b" " * 100_000, iter([b" " * 10_000] * 10)):
        assert api.post("/api/tests", content=content).status_code == 413


def test_a_sheet_and_bare_points_are_analysed(api):
    sheet = (ROOT / "examples" / "a-heavy-site-form.csv").read_bytes().replace(b",A,", b",<script>,")
    (result,) = api.post("/api/sheets?name=a.csv", content=sheet).json()["results"]
    assert result["reported"]["omc"] == "13"
    assert "&lt;script&gt;" in result["chart_svg"]
    assert api.post("/api/sheets", content=b"nothing").json()["field"] == "file"
    assert api.json("/api/analyse", {"points": [[8, 1.7], [10, 1.8], [12, 1.7]]})["omc_pct"] == pytest.approx(
        10
    )


def test_the_openapi_document_types_the_answers(api):
    document = api.json("/openapi.json")
    assert "/api/tests/{test_id}/answer" in document["paths"]
    assert "choices" in document["components"]["schemas"]["Step"]["properties"]


def test_the_openapi_document_names_the_keys_that_a_result_has(api):
    """`Result.to_dict` is written out for speed, so it could part from the fields that are described."""
    schemas = api.json("/openapi.json")["components"]["schemas"]
    sheet = (ROOT / "examples" / "a-heavy-tins.csv").read_bytes()
    (result,) = api.post("/api/sheets?name=a.csv&gs=2.7", content=sheet).json()["results"]
    keys, trial_keys = schemas["Result"]["properties"], schemas["TrialResult"]["properties"]
    tin_keys = schemas["Tin"]["properties"] | trial_keys["tins"]["items"]["properties"]
    assert result.keys() - {"file", "simulated", "chart_svg"} == keys.keys()
    assert result["optimum"].keys() == keys["optimum"]["anyOf"][0]["properties"].keys()
    assert result["trials"][0].keys() == trial_keys.keys()
    assert result["trials"][0]["tins"][0].keys() == tin_keys.keys()


def test_only_a_step_that_weighs_has_a_pan(api, started):
    assert started["step"]["pan"].keys() == api.json("/api/stations/simulated")["devices"]["mould"].keys()
    assert "pan" not in api.work(started, to="add_water")["step"]
