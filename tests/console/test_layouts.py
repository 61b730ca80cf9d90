"""Correcting a sheet through the API, and remembering that for its layout."""

import json

import pytest

from tests.support.programs import labctl
from tests.support.servers import serving

POINTS = [(9.3, 1.712), (11.4, 1.789), (13.2, 1.838), (15.3, 1.806), (17.1, 1.741)]
TOLD = ["Kappa=water_content", "Zeta=dry_density:g/cm3"]


def sheet(points=POINTS, head="Kappa,Zeta"):
    return "\n".join([head, *(f"{a},{b}" for a, b in points)])


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return tmp_path_factory.mktemp("data")


@pytest.fixture(scope="module")
def api(data):
    with serving("--simulate", "--data", data) as client:
        yield client


def read(api, text, **query):
    return api.post("/api/sheets", content=text, params=query)


@pytest.fixture
def remembered(api):
    answer = read(api, sheet([*POINTS, (19, 1.9)]), column=[*TOLD, "row 7=ignore"]).json()
    path = f"/api/layouts/{answer['understanding']['fingerprint']}"
    assert api.post(path, json=answer["layout"]).status_code == 204
    yield path
    assert api.delete(path).status_code == 204


def test_a_refusal_shows_the_sheet(api):
    answer = read(api, sheet())
    (table,) = answer.json()["understanding"]["tables"]
    assert (answer.status_code, answer.json()["field"]) == (422, "file")
    assert [column["heading"] for column in table["columns"]] == ["Kappa", "Zeta"]
    assert read(api, sheet(), column="Kappa=mud").json()["field"] == "column"
    assert api.post("/api/sheets/report.csv", content=sheet()).json()["field"] == "file"


def test_columns_are_remembered_and_rows_are_not(api, remembered):
    later = sheet([*POINTS, (19.2, 1.68)])
    answer = read(api, later).json()
    assert len(answer["results"][0]["trials"]) == 6
    assert ["=".join(each) for each in answer["understanding"]["remembered"]] == TOLD
    assert api.post("/api/sheets/report.csv", content=later).status_code == 200
    assert read(api, later, remembered=False).status_code == 422
    assert read(api, sheet(head="Zeta,Kappa")).status_code == 422
    api.delete(remembered)
    assert read(api, later).status_code == 422


@pytest.mark.parametrize(
    "points",
    [
        [(dry, water) for water, dry in POINTS],
        [(water / 100, dry * 1000) for water, dry in POINTS],
        [(9 + 2 * at, dry) for at, (_, dry) in enumerate(POINTS)],
    ],
    ids=["swapped", "other units", "water aimed at"],
)
def test_nothing_remembered_is_applied_to_figures_of_another_look(api, remembered, points):
    understood = read(api, sheet(points)).json()["understanding"]
    assert understood["remembered"] == []
    assert "Kappa" in understood["not_applied"]


def test_the_command_line_uses_what_is_remembered(data, remembered, tmp_path):
    (tmp_path / "a.csv").write_text(sheet(), "utf-8")
    (result,) = json.loads(labctl("analyse", tmp_path / "a.csv", "--data", data, "--json").stdout)
    assert result["mdd_g_cm3"] == pytest.approx(1.839, abs=0.005)
    assert any("remembered" in line for line in result["read_as"])


def test_a_spoilt_file_of_corrections_is_named(api, data, remembered):
    next((data / "layouts").glob("*.json")).write_text("{", "utf-8")
    assert "cannot be read" in read(api, sheet()).json()["understanding"]["not_applied"]


def test_only_a_fingerprint_and_known_meanings_are_stored(api, remembered):
    odd = {"key": "a", "meaning": "mud", "heading": "a", "size": None, "stepped": False}
    assert api.post(remembered, json={"corrections": [odd]}).status_code == 422
    assert api.post("/api/layouts/station", json={"corrections": []}).status_code == 422
