import csv
import io
import re
import zipfile

import openpyxl
import pytest

from labctl.sheets import read_bytes
from tests.support.programs import ROOT


def workbook(rows, merged=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([float(c) if re.fullmatch(r"[\d.]+", str(c)) else c or None for c in row])
    for cells in merged:
        book.active.merge_cells(cells)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def test_site_form_with_each_trial_merged_across_its_two_tins():
    rows = csv.reader((ROOT / "examples/a-heavy-site-form.csv").read_text("utf-8").splitlines())
    pairs = [f"{a}{row}:{b}{row}" for row in (5, 12, 13, 14, 15) for a, b in ("BC", "DE", "FG", "HI", "JK")]
    (test,) = read_bytes("form.xlsx", workbook(rows, ["A1:K1", *pairs])).tests
    assert [len(trial.tins) for trial in test.trials] == [2] * 5
    densities = [trial.dry_density_g_cm3 for trial in test.trials]
    assert densities == pytest.approx([1.283, 1.377, 1.443, 1.540, 1.464], abs=0.0005)


def test_table_with_merged_headings_and_trials_merged_down():
    rows = [
        ["Trial", "Wet density (g/cc)", "Mass of tin (g)", "", ""],
        ["", "", "empty", "with wet soil", "with dry soil"],
        [1, 1.98, 20, 75, 70],
        ["", "", 30, 85, 80],
        [2, 2.24, 20, 76, 70],
        ["", "", 30, 86, 80],
    ]
    merged = ["A1:A2", "B1:B2", "C1:E1", "A3:A4", "B3:B4", "A5:A6", "B5:B6"]
    (test,) = read_bytes("table.xlsx", workbook(rows, merged)).tests
    assert [len(trial.tins) for trial in test.trials] == [2, 2]
    assert [trial.dry_density_g_cm3 for trial in test.trials] == pytest.approx([1.8, 2.0])


@pytest.mark.parametrize("claim", [b"A1:XFD1048576", b"A1:A1"])
def test_the_size_that_a_worksheet_claims_is_not_believed(claim):
    honest = workbook([["Water content (%)", "Dry density (g/cc)"], [10, 1.7], [12, 1.8], [14, 1.75]])
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(honest)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'ref="A1:B4"', b'ref="%s"' % claim))
    assert b'<dimension ref="%s"' % claim in file.getvalue()
    (test,) = read_bytes("claims.xlsx", file.getvalue()).tests
    assert [trial.dry_density_g_cm3 for trial in test.trials] == [1.7, 1.8, 1.75]
