import json

import pytest

from tests.support.programs import labctl, running

STATION = """\
name: site
balances:
  mould: {protocol: manual, resolution_g: 1}
  tins: {protocol: manual, resolution_g: 0.01, check: {weight_g: 100, limit_g: 0.05}}
rammer: {map: manual}
moulds: [{id: M1, volume_cm3: 1000}]
"""


@pytest.fixture(autouse=True)
def station(tmp_path, monkeypatch, own_data_folder):
    (tmp_path / "station.yaml").write_text(STATION)
    monkeypatch.setenv("LABCTL_STATION", str(tmp_path / "station.yaml"))


def tares():
    return {each["tin"]: each["tare_g"] for each in json.loads(labctl("tins", "list", "--json").stdout)}


def test_a_power_cut_in_mid_run_loses_nothing_that_was_weighed():
    with running("tins", "weigh", "A1-A4") as program:
        program.type("20.11", "20.52")
        program.says("Put empty tin A3")
    said = labctl("tins", "weigh", "--resume", input="skip\n20.44\na4\n").stdout
    assert "Tares in the register from this job: 3." in said
    assert tares() == {"A1": "20.11", "A2": "20.52", "A4": "20.44"}


def test_tins_are_named_weighed_and_taken_out():
    labctl("tins", "weigh", input="71\ntin 17\n21.30\n5\n2145\n\n21.45\nfinish\n")
    assert tares() == {"5": "21.45", "17": "21.30"}
    labctl("tins", "remove", "5", "--reason", "Dented")
    assert "Tin 5 is not in the register" in labctl("tins", "remove", "5", status=2).stderr
    assert "17" in labctl("tins", "list").stdout
    assert tares() == {"17": "21.30"}


def test_the_end_of_input_pauses_a_run_and_finishing_asks_before_it_loses_weights():
    done = labctl("tins", "weigh", "1-5", input="20.11\nfinish\nfinish\n")
    assert "Weights that will not be used: 1" in done.stderr
    assert "To go on: labctl tins weigh --resume" in done.stdout
    labctl("tins", "weigh", "--resume", input="finish anyway\n")
    assert tares() == {}
    assert "No such job" in labctl("tins", "weigh", "--resume", status=2).stderr


def test_a_check_fails_or_passes_and_is_listed_and_drawn(tmp_path):
    assert "has failed" in labctl("check", "tins", input="100.20\naccept\n", status=1).stdout
    assert "has passed" in labctl("check", "tins", "--operator", "Technician 1", input="100.02\n").stdout
    listed = json.loads(labctl("check", "tins", "--json").stdout)
    assert [(each["read_g"], each["passed"]) for each in listed] == [("100.20", False), ("100.02", True)]
    labctl("check", "tins", "--chart", tmp_path / "checks.svg")
    assert "Tin balance of site" in (tmp_path / "checks.svg").read_text(encoding="utf-8")
    assert "no check weight" in labctl("check", "mould", status=2).stderr


def test_a_mould_is_measured():
    assert "will use 998.5 cm³" in labctl("mould", input="4500\n27\n5495\n\n").stdout
    assert json.loads(labctl("mould", "--json").stdout)[0]["volume_cm3"] == 998.5
