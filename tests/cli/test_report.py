import json

import yaml

from labctl_simulators import Bench, load_soil
from tests.support.desk import Desk
from tests.support.programs import ROOT, labctl, running
from tests.support.servers import serving

SHEET = ROOT / "examples" / "a-heavy-site-form.csv"
BY = ("--by", "Engineer 1")


def report(tmp_path, *arguments):
    labctl("report", *arguments, "-o", tmp_path / "out.json")
    return json.loads((tmp_path / "out.json").read_text())


def test_a_revision_names_the_one_it_replaces_and_that_one_reprints_as_it_was(tmp_path, store):
    test_id = Desk(store=store).until("complete").state.id
    labctl("approve", test_id, *BY)
    first = report(tmp_path, test_id)
    assert (
        "revision 2"
        in labctl("amend", test_id, "tin_dry_g", "71.5", "--tin", 1, *BY, "--reason", "misread").stdout
    )
    second = report(tmp_path, test_id)["report"]
    assert (second["standing"], second["replaces"]) == ("draft", first["report"]["number"])
    assert second["marks"] == [{"field": "tin_dry_g", "trial": 1, "tin": "1", "mark": "corrected"}]
    first["report"]["standing"] = "superseded"
    assert report(tmp_path, test_id, "--revision", 1) == first


def test_a_sheet_is_reported_with_the_stations_letterhead_and_never_overwritten(tmp_path):
    balance = {"port": "COM3", "protocol": "sbi", "capacity_g": 500, "resolution_g": 1}
    station = {
        "name": "b",
        "balances": {"mould": balance, "tins": balance},
        "laboratory": {"name": "Dam site lab"},
    }
    (tmp_path / "station.yaml").write_text(yaml.safe_dump(station))
    made = report(tmp_path, SHEET, "--station", tmp_path / "station.yaml")
    assert (made["reported"]["mdd"], made["report"]["laboratory"]["name"]) == ("1.54", "Dam site lab")
    copy = tmp_path / "a.csv"
    copy.write_bytes(SHEET.read_bytes())
    labctl("report", copy, "-o", copy, status=2)
    assert copy.read_bytes() == SHEET.read_bytes()
    assert ".pdf" in labctl("report", copy, "-o", tmp_path / "a.doc", status=2).stderr


def test_overdue_equipment_is_flagged_before_the_test_starts(tmp_path):
    with Bench(load_soil("silt")) as bench:
        station = bench.station() | {"oven": {"id": "OV-1", "calibration_due": "2020-01-31"}}
        (tmp_path / "station.yaml").write_text(yaml.safe_dump(station))
        new = ("--sample", "S", "--operator", "O", "--method", "is2720-7")
        with running("run", "--station", tmp_path / "station.yaml", *new) as program:
            program.says("weigh_mould")
            assert "Oven OV-1 was due for calibration on 2020-01-31" in program.lines[0]


def test_the_console_signs_only_what_was_seen_and_serves_every_format(store):
    test = Desk(store=store, sample='a"; b\u0905').until("complete").view
    path = f"/api/tests/{test['id']}"
    with serving("--simulate", "--data", store.folder) as api:
        api.json(f"{path}/amend", {"field": "gs", "value": 2.7, "by": "Engineer 2", "reason": "measured"})
        api.json(f"{path}/approve", {"by": "Engineer 1", "seq": test["seq"]}, 409)
        assert (
            api.json(f"{path}/approve", {"by": "Engineer 1", "seq": test["seq"] + 1})["status"] == "approved"
        )
        starts = {"xlsx": b"PK", "png": b"\x89PNG", "ags": b'"GROUP"', "json": b"{", "svg": b"<?xml"}
        for kind, start in starts.items():
            response = api.get(f"{path}/report.{kind}")
            assert response.content.startswith(start)
            assert response.headers["content-disposition"] == f'attachment; filename="{test["id"]}-R1.{kind}"'
        assert (
            api.post("/api/sheets/report.pdf?lines=saturation", content=SHEET.read_bytes()).content[:4]
            == b"%PDF"
        )
