import csv
import io

import pytest

from labctl.methods import method_ids
from labctl.sheets import Hints, read_bytes
from tests.reports import made


def rows(*reports):
    return list(csv.DictReader(io.StringIO(made.written("csv", *reports).decode("utf-8-sig"))))


def test_a_row_for_each_tin_in_utf8_that_excel_recognises():
    report = made.example(made.ROOT / "examples/a-heavy-site-form.csv")
    assert made.written("csv", report).startswith(b"\xef\xbb\xbf")
    table = rows(report)
    assert [row["Tin no."] for row in table] == [
        "518",
        "333",
        "33",
        "396",
        "251",
        "20",
        "415",
        "224",
        "19",
        "323",
    ]
    assert {(r["Reported MDD"], r["Reported OMC, %"], r["Standing"]) for r in table} == {
        ("1.54", "13", "DRAFT")
    }
    assert table[4]["Moist soil, g"] == "1587"


def test_every_kind_of_test_reads_back_alone_and_together():
    reports = made.assorted()
    for report in reports:
        made.reads_back("csv", report)
    made.reads_back("csv", *reports, *map(made.points, method_ids()))


def test_stored_test_is_marked_and_reads_back(tmp_path):
    report = made.stored(tmp_path)
    made.reads_back("csv", report, report)
    marks = {(row["Trial"], row["Typed or corrected"]) for row in rows(report) if row["Typed or corrected"]}
    assert marks == {("2", "Mould + moist soil: typed"), ("3", "Mould + moist soil: corrected")}
    assert rows(report)[0]["Last hash"] == report.last_hash


@pytest.mark.parametrize("text", made.TEXTS)
def test_text_is_no_formula_and_comes_back(text):
    (test,) = made.reads_back("csv", made.worded(text))
    assert test.heading["project"] == text
    for delimiter in ",;":
        lines = io.StringIO(made.written("csv", made.worded(text)).decode("utf-8-sig"))
        cells = [cell.strip() for row in csv.reader(lines, delimiter=delimiter) for cell in row]
        assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]


def test_control_characters_do_not_break_a_row():
    assert rows(made.points(sample="\t=a\r\nb\0\ud800"))[0]["Sample"] == "'=a b\ufffd\ufffd"


def test_file_saved_again_with_decimal_commas_reads_the_same():
    table = csv.reader(io.StringIO(made.written("csv", made.points()).decode("utf-8-sig")))
    saved = io.StringIO()
    csv.writer(saved, delimiter=";").writerows(
        [cell.replace(".", ",") if cell[:1].isdigit() else cell for cell in row] for row in table
    )
    (test,) = read_bytes("saved.csv", saved.getvalue().encode("cp1252")).tests
    assert [t.dry_density_g_cm3 for t in test.trials] == pytest.approx([d for _, d in made.POINTS])
    assert test.gs == 2.7


def test_volume_option_outranks_the_file():
    data = made.written("csv", made.of_trials(made.tinned(5)))
    (test,) = read_bytes("r.csv", data, Hints(volume_cm3=990)).tests
    assert {trial.masses.volume_cm3 for trial in test.trials} == {990}
