import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from python_ags4 import AGS4

from labctl.methods import method_ids
from labctl.sheets.own_reports.labels import ags_escaped, ags_restored
from tests.reports import made


def errors(data, folder):
    (folder / "report.ags").write_bytes(data)
    found = AGS4.check_file(str(folder / "report.ags"))
    return {rule: faults for rule, faults in found.items() if "Rule" in rule or "Error" in rule}


def groups(*reports):
    tables, _ = AGS4.AGS4_to_dataframe(io.StringIO(made.written("ags", *reports).decode("ascii")))
    return {name: table[table.HEADING == "DATA"].to_dict("records") for name, table in tables.items()}


def test_checker_passes_every_method_and_kind_of_test_and_they_read_back(tmp_path):
    stored = made.stored(tmp_path)
    reports = [*made.assorted(), *map(made.points, method_ids()), stored, stored]
    assert errors(made.written("ags", *reports), tmp_path) == {}
    made.reads_back("ags", *reports)
    for report in reports:
        made.reads_back("ags", report)


@pytest.mark.parametrize(
    "report",
    [made.points(), made.points(None, None, gs=None), made.points(rows=[]), made.worded('मिट्टी, "1",|')],
    ids=["usual", "no method", "no trials", "Hindi"],
)
def test_checker_passes_one_test_alone(report, tmp_path):
    assert errors(made.written("ags", report), tmp_path) == {}


def test_checker_would_notice_a_fault(tmp_path):
    data = made.written("ags", made.points())
    assert "AGS Format Rule 8" in errors(data.replace(b'"1.85","12"', b'"1.85","12.4"'), tmp_path)


def test_any_text_passes_the_checker_and_comes_back(tmp_path):
    reports = [made.worded(text) for text in made.TEXTS]
    tests = made.reads_back("ags", *reports)
    assert [test.heading["description"] for test in tests] == made.TEXTS
    data = made.written("ags", *reports, made.worded('a\r\n"GROUP","X"\0\x1a\ud800'))
    assert errors(data, tmp_path) == {}
    assert all(line.decode("ascii").isprintable() for line in data.split(b"\r\n"))


def test_escapes_are_explained_only_when_there_are_some():
    assert "escaped" in groups(made.points(sample="नमूना"))["TRAN"][0]["TRAN_REM"]
    assert groups(made.points(simulated=True))["TRAN"][0]["TRAN_REM"] == ""


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text('\\uU0041D8",|=é🧱'))
def test_escaping_loses_nothing(text):
    assert ags_restored(ags_escaped(text)) == text


def test_figures_and_codes_of_the_worked_example():
    found = groups(made.example(made.ROOT / "examples/a-heavy-site-form.csv"))
    (test,) = found["CMPG"]
    wanted = {"MAXD": "1.54", "MCOP": "13", "PDEN": "2.5", "TYPE": "4.9KG", "MOLD": "1 LITRE"}
    assert {name: test[f"CMPG_{name}"] for name in wanted} == wanted
    assert [point["CMPT_DDEN"] for point in found["CMPT"]] == ["1.283", "1.377", "1.443", "1.540", "1.464"]


def test_standing_is_said_for_the_file_and_for_each_test():
    found = groups(made.points(simulated=True), made.points(standing="approved"))
    assert found["TRAN"][0]["TRAN_STAT"] == "SIMULATED - DRAFT; APPROVED"
    assert [row["CMPG_REM"].split(".")[0] for row in found["CMPG"]] == ["SIMULATED - DRAFT", "APPROVED"]
