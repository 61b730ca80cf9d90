import io
import re
import zipfile

import openpyxl
import pytest

from labctl.methods import method_ids
from labctl.sheets import read_bytes
from tests.reports import made


def book(*reports, **style):
    return openpyxl.load_workbook(io.BytesIO(made.written("xlsx", *reports, **style)))


def row(sheet, label):
    cells = next(cells for cells in sheet.iter_rows() if cells[0].value == label)
    return [cell for cell in cells[1:] if cell.value is not None]


def plotted(sheet):
    (chart,) = sheet._charts
    found = {}
    for series in chart.series:
        ranges = [
            sheet[axis.numRef.f.rpartition("!")[2].replace("$", "")] for axis in (series.xVal, series.yVal)
        ]
        columns = [
            [c.value for (c,) in cells] if isinstance(cells, tuple) else [cells.value] for cells in ranges
        ]
        found[series.tx.v] = list(zip(*columns, strict=True))
    return found


def read_edited(edited):
    file = io.BytesIO()
    edited.save(file)
    return read_bytes("edited.xlsx", file.getvalue()).tests[0]


def test_worked_example_fills_the_form_and_its_chart():
    sheet = book(made.example(made.ROOT / "examples/a-heavy-site-form.csv")).active
    assert [cell.value for cell in row(sheet, "Moist soil, g")] == [1347, 1479, 1587, 1742, 1701]
    assert [row(sheet, label)[0].value for label in ("MDD, g/cm³", "OMC, %")] == [1.54, 13]
    series = plotted(sheet)
    assert list(series) == ["Trials", "Curve", "Peak", "Zero air voids, G = 2.5"]
    assert series["Peak"][0] == pytest.approx((13.35, 1.541), abs=0.005)
    assert all(d == pytest.approx(2.5 / (1 + w * 0.025)) for w, d in series["Zero air voids, G = 2.5"])
    assert (sheet.page_setup.paperSize, sheet.page_setup.fitToHeight) == (9, 0)
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert not sheet.row_breaks.brk


@pytest.mark.parametrize(
    ("lines", "label", "formula"),
    [
        ("air-voids", "5 % air voids", lambda w: 2.7 * 0.95 / (1 + w * 0.027)),
        ("saturation", "90 % saturation", lambda w: 2.7 / (1 + w * 0.027 / 0.9)),
    ],
)
def test_extra_lines_are_what_their_labels_say(lines, label, formula):
    points = plotted(book(made.points(), lines=lines).active)[label]
    assert [density for _, density in points] == pytest.approx([formula(water) for water, _ in points])


def test_every_kind_of_test_reads_back():
    made.reads_back("xlsx", *made.assorted(), *map(made.points, method_ids()))
    made.reads_back("xlsx", made.points(None, None))


def test_watermark_heads_the_form_and_every_printed_page():
    simulated, real = book(made.points(simulated=True), made.points(standing="approved")).worksheets
    assert simulated["A2"].value == simulated.oddHeader.center.text == "SIMULATED · DRAFT"
    assert not re.search("DRAFT|SIMULATED", f"{list(real.values)} {real.oddHeader.center.text}")


def test_stored_test_is_marked_and_reads_back(tmp_path):
    report = made.stored(tmp_path)
    made.reads_back("xlsx", report)
    sheet = book(report).active
    full = row(sheet, "Mould + moist soil, g")[:3]
    assert [(cell.value, cell.number_format, bool(cell.font.strike)) for cell in full] == [
        (5800, "0", True),
        (5950, '0" T"', False),
        (6085, '0" C"', False),
    ]
    assert "Left out" in plotted(sheet)
    for text in (report.last_hash, report.number, "Approved by Engineer 1", "Resident engineer", "Misread"):
        assert text in str(list(sheet.values))


def test_text_is_no_formula_and_comes_back():
    reports = [made.worded(text) for text in made.TEXTS]
    assert [test.heading["project"] for test in made.reads_back("xlsx", *reports)] == made.TEXTS
    with zipfile.ZipFile(io.BytesIO(made.written("xlsx", *reports))) as archive:
        sheets = [archive.read(name) for name in archive.namelist() if name.startswith("xl/worksheets/s")]
    assert len(sheets) == len(reports)
    assert not any(re.search(rb'<f[ >/]|t="e"', sheet) for sheet in sheets)


def test_worksheet_names_keep_to_excels_rules():
    samples = ["History", "a", "A", "'[x]:*?/\\'", "𠀀" * 40, "\0\x0b\ud800\uffff", None]
    names = book(*(made.points(sample=sample) for sample in samples)).sheetnames
    assert len({name.lower() for name in names} - {"history"}) == len(samples)
    assert not [n for n in names if len(n.encode("utf-16-le")) > 62 or re.search(r"[\[\]:*?/\\'\0]", n)]


def test_an_edited_weight_is_used_and_the_stale_figures_are_pointed_out():
    edited = book(made.of_trials(made.tinned(5)))
    row(edited.active, "Mould + moist soil, g")[0].value = 5900
    test = read_edited(edited)
    assert test.trials[0].masses.soil_g == 1900
    assert {finding.code for finding in test.findings} == {"sheet-disagrees"}
    cell = row(edited.active, "Tin + dry soil, g")[1]
    cell.value = "lost"
    assert f"row {cell.row}, column {cell.column_letter}" in read_edited(edited).error


def test_astm_test_is_tabled_and_plotted_in_pounds():
    rows = [(w, pcf / 62.428) for w, pcf in ((12, 103.9), (14, 107.6), (16, 109.4), (18, 108.8), (20, 106.0))]
    sheet = book(made.points("astm-d698-a", rows=rows)).active
    assert row(sheet, "Dry density, lbf/ft³")[0].value == pytest.approx(103.9, abs=0.01)
    assert plotted(sheet)["Trials"][0] == pytest.approx((12, 103.9), abs=0.01)
    frame = sheet._charts[0].y_axis.scaling
    assert (frame.min, frame.max) == (100, 115)
