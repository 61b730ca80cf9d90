"""Workbooks of each kind, what they hide, AGS groups in them, and the files that are not read."""

import re
import struct
from pathlib import Path

import pytest

from labctl.errors import InputError
from labctl.sheets import Hints, read_bytes, read_sheet
from labctl.sheets.cells.grid import Limits
from labctl.sheets.reader import read_within
from tests.sheets.workbooks import ODS_TYPE, WRITERS, fods, ods, packed, xls, xlsx

SAMPLES = Path(__file__).parent / "samples"
POINTS = [(9.3, 1.712), (11.4, 1.789), (13.2, 1.838), (15.3, 1.806), (17.1, 1.741)]
HEAD = ["Water content (%)", "Dry density (g/cc)"]
TABLE = [HEAD, *map(list, POINTS)]
each_kind = pytest.mark.parametrize("write", WRITERS)


def points(test):
    return [(round(t.water_content_pct, 1), round(t.dry_density_g_cm3, 3)) for t in test.trials]


def only(data, columns=None):
    (test,) = read_bytes("sheet", data, Hints(columns or {})).tests
    return test


def said(test):
    return " ".join(each.text for each in test.findings if each.code == "sheet-hidden")


def across(rows):
    return list(map(list, zip(*rows, strict=True)))


@pytest.mark.parametrize("name", ["09-hidden-row.xlsx", "24-ods.ods", "26-ags-headings-in-xlsx.xlsx"])
def test_workbooks_that_other_programs_wrote(name):
    assert [points(test) for test in read_sheet(SAMPLES / name).tests] == [POINTS]


@each_kind
def test_per_cent_cells_and_hidden_worksheets(write):
    rows = [["Water content", "Dry density"], *([f"{water}%", dry] for water, dry in POINTS)]
    data = write({"New": rows, "Old": TABLE[:4]}, unseen=["Old"])
    assert (points(only(data)), only(data).findings) == (POINTS, ())
    assert points(read_bytes("sheet", data, Hints(worksheet="old")).tests[0]) == POINTS[:3]


@each_kind
@pytest.mark.parametrize("count", [1, 4])
@pytest.mark.parametrize("at", [1, 3, 6])
def test_hidden_trials_are_left_out_and_named(write, at, count):
    rows = TABLE[:at] + [[12.3 + n / 10, 1.885] for n in range(count)] + TABLE[at:]
    hidden = range(at + 1, at + 1 + count)
    for data, place in (
        (write({"A": rows}, rows=hidden), f"row {at + 1}"),
        (write({"A": across(rows)}, columns=hidden), f"column {'ABCDEFG'[at]}"),
    ):
        assert points(only(data)) == POINTS
        assert place in said(only(data))


@pytest.mark.parametrize(("meaning", "trials"), [("trial", 6), ("ignore", 5)])
def test_saying_what_a_hidden_row_is_settles_it(meaning, trials):
    data = xlsx({"A": [*TABLE, [19.0, 1.68]]}, rows=[7])
    assert f'--column "row 7={meaning}"' in said(only(data))
    test = only(data, {"row 7": meaning})
    assert (len(test.trials), said(test)) == (trials, "")


@each_kind
@pytest.mark.parametrize(
    "names",
    [("Tin + wet soil (g)", "Tin + dry soil (g)"), ("Wet soil and tin (g)", "Oven dry soil and tin (g)")],
)
def test_a_hidden_tare_is_still_subtracted(write, names):
    rows = [["Mass of tin (g)", *names, HEAD[1]], *([20, 120 + water, 120, dry] for water, dry in POINTS)]
    for data in (write({"A": rows}, columns=[1]), write({"A": across(rows)}, rows=[1])):
        assert points(only(data)) == POINTS
        assert re.search(r'Mass of tin \(g\)"\) is hidden, but used', said(only(data)))


@each_kind
def test_a_hidden_rival_gives_way_to_what_is_seen(write):
    rows = [["Water content 1 (%)", "Water content 2 (%)", HEAD[1]], *([w, w + 0.4, d] for w, d in POINTS)]
    test = only(write({"A": rows}, columns=[2]))
    assert points(test) == POINTS
    assert "column B" in said(test)


def test_a_hidden_line_above_the_table_is_used_only_if_nothing_visible_gives_it():
    facts = [["Mould (g)", 4000], ["Mould (g)", 4100], ["Volume (cc)", 1000], [HEAD[0], "Mould + soil (g)"]]
    test = only(xlsx({"A": facts + [[w, 4000 + d * (1000 + 10 * w)] for w, d in POINTS]}, rows=[2, 3]))
    assert points(test) == POINTS
    assert re.search("row 2 .* and not used.* row 3 .* but used", said(test))


@each_kind
def test_hidden_figures_that_change_nothing_raise_no_warning(write):
    rows = [[HEAD[0], "Blows", HEAD[1]], *([water, 25, dry] for water, dry in POINTS)]
    test = only(write({"A": rows}, columns=[2], rows=[9]))
    assert (points(test), test.findings) == (POINTS, ())


@each_kind
def test_a_sample_that_is_filtered_out_is_mentioned(write):
    rows = [["Sample", *HEAD], *([sample, *point] for sample in "AB" for point in POINTS)]
    test = only(write({"A": rows}, rows=range(2, 7)))
    assert (test.sample, points(test)) == ("B", POINTS)
    assert "row 2" in said(test)


KEYS = ["LOCA_ID", "SAMP_TOP", "CMPG_TESN"]
CMPG = [[*KEYS, "CMPG_PDEN"], [None, "m", None, "Mg/m3"], ["ID", "2DP", "X", "XN"], ["TP1", 1, 1, 2.68]]
CMPT = [
    [*KEYS, "CMPT_TESN", "CMPT_MC", "CMPT_DDEN"],
    [None, "m", None, None, "%", "kg/m3"],
    ["ID", "2DP", "X", "X", "MC", "0DP"],
    *(["TP1", 1, 1, n, water, round(dry * 1000)] for n, (water, dry) in enumerate(POINTS, 1)),
]


def marked(rows):
    return [[kind, *row] for kind, row in zip(["HEADING", "UNIT", "TYPE", *["DATA"] * 9], rows, strict=False)]


@each_kind
@pytest.mark.parametrize(
    "sheets",
    [
        {"CMPG": marked(CMPG), "CMPT": marked(CMPT), "Notes": [["Converted"]]},
        {"CMPG": marked(CMPG), "CMPT": [[at or None, *row] for at, row in enumerate(marked(CMPT))]},
        {"General": CMPG, "Points": CMPT},
        {"All": [["GROUP", "CMPG"], *marked(CMPG), [], ["GROUP", "CMPT"], *marked(CMPT)]},
    ],
)
def test_ags_groups_in_a_workbook(write, sheets):
    test = only(write(sheets))
    assert (points(test), test.gs, test.findings) == (POINTS, 2.68, ())


def test_a_hidden_ags_point_is_left_out_and_named():
    test = only(xlsx({"CMPT": marked([*CMPT, ["TP1", 1, 1, 6, 12.3, 1885]])}, rows=[9]))
    assert points(test) == POINTS
    assert "row 9" in said(test)


@pytest.mark.parametrize(
    ("rows", "columns", "limit"), [(1_000_000, 2, "150,000 rows"), (1, 10**9, "columns"), (10**12, 1, "rows")]
)
def test_what_an_ods_repeats_is_counted_before_it_is_made(rows, columns, limit):
    more = (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value-type="float" '
        f'office:value="1" table:number-columns-repeated="{columns}"/></table:table-row>'
    )
    with pytest.raises(InputError, match=limit):
        read_within(Limits(rows=150_000), "sheet", ods({"A": TABLE}, more=more))


def with_password():
    """A FILEPASS record takes the place of the CODEPAGE record, which is as long."""
    return xls({"A": TABLE}).replace(struct.pack("<HHH", 0x42, 2, 1200), struct.pack("<HHH", 0x2F, 2, 0), 1)


NOT_READ = [
    ("DIGGS XML", (SAMPLES / "23-diggs-xml.xml").read_bytes()),
    ("DIGGS XML", "<d:Diggs xmlns:d='x'><a/></d:Diggs>".encode("utf-16")),
    ("is XML", b"<tests>\n<test w='9.3'/></tests>"),
    ("Excel 2003 XML", b'<?xml version="1.0"?>\n<Workbook xmlns="urn:x"><Table></Table></Workbook>'),
    ("HTML", b"<table border=1><tr><td>9.3</td></tr></table>"),
    ("JSON", b'[\n {"water": 9.3}]'),
    ("JSON", b"[[9.3, 1.712], [11.4, 1.789]]"),
    ("PDF", b"%PDF-1.7\n"),
    ("picture", b"\x89PNG\r\n\x1a\n\0"),
    ("DOCX", packed({"[Content_Types].xml": "", "word/document.xml": ""})),
    ("XLSB", packed({"[Content_Types].xml": "", "xl/workbook.bin": ""})),
    ("ZIP", packed({"a.csv": "1,2"})),
    ("OpenDocument text", packed({"mimetype": ODS_TYPE.replace("spreadsheet", "text"), "content.xml": ""})),
    ("password", packed({"content.xml": "?", "META-INF/manifest.xml": "<manifest:encryption-data/>"})),
    ("password", b"\xd0\xcf\x11\xe0" + "EncryptedPackage\0".encode("utf-16-le")),
    ("password", with_password()),
    ("damaged", xls({"A": TABLE})[:1500]),
    ("damaged", ods({"A": TABLE})[:-30]),
    ("damaged", fods({"A": TABLE})[:-30]),
    ("damaged", fods({"A": TABLE}).replace(b"?>", b'?><!DOCTYPE a [<!ENTITY b "c">]>', 1)),
]


@pytest.mark.parametrize(("what", "data"), NOT_READ, ids=[what for what, _ in NOT_READ])
def test_a_file_that_is_not_read_is_named_for_what_it_is(what, data):
    with pytest.raises(InputError, match=what):
        read_bytes("sheet.xls", data)


@each_kind
def test_a_hidden_row_of_old_headings_gives_way_to_those_that_are_seen(write):
    test = only(write({"A": [HEAD, [HEAD[0], "Wet density (g/cc)"], *TABLE[1:]]}, rows=[2]))
    assert points(test) == POINTS
    assert "row 2 is hidden, and not used" in said(test)


@pytest.mark.parametrize("row", [1, 2], ids=["title", "the only headings"])
def test_hidden_words_with_no_rival_raise_no_warning(row):
    test = only(xlsx({"A": [["Compaction test"], *TABLE]}, rows=[row]))
    assert (points(test), test.findings) == (POINTS, ())


@pytest.mark.parametrize("line", [["G = 2.4"], ["Method", "IS 2720 Part 7"]])
def test_a_hidden_fact_in_words_is_named(line):
    assert re.search("row 1 .*hidden, but used", said(only(xlsx({"A": [line, *TABLE]}, rows=[1]))))


def test_a_hidden_reason_to_leave_out_is_named():
    rows = [[*HEAD, "Left out"], [*POINTS[0], "spilt"], *TABLE[2:]]
    assert re.search("column C .*hidden, but used", said(only(xlsx({"A": rows}, columns=[3]))))


def test_a_tin_does_not_join_another_trial_when_its_twin_is_hidden():
    rows = [["Trial", HEAD[1], "Mass of tin (g)", "Tin + wet soil (g)", "Tin + dry soil (g)"]]
    for number, (water, dry) in enumerate(POINTS, 1):
        rows += [[number, dry, 20, 119.9 + water, 120], [None, None, 20, 120.1 + water, 120]]
    for data in (xlsx({"A": rows}, rows=[6]), xlsx({"A": across(rows)}, columns=[6])):
        assert points(only(data)) == POINTS
        assert "hidden, but used" in said(only(data))


def test_ags_keys_that_are_written_once_hold_for_the_rows_below():
    rows = [*CMPT[:4], *([None] * 3 + row[3:] for row in CMPT[4:])]
    test = only(xlsx({"CMPG": CMPG, "CMPT": rows}))
    assert (points(test), test.gs) == (POINTS, 2.68)


def test_an_ordinary_worksheet_beside_ags_groups_is_read():
    both = read_bytes("sheet", xlsx({"CMPT": marked(CMPT), "Later": TABLE[:5], "Notes": [["By road"]]}))
    assert [points(test) for test in both.tests] == [POINTS, POINTS[:4]]
    project = [["HEADING", "PROJ_ID", "PROJ_NAME"], ["DATA", "1", "Bypass"]]
    assert points(only(xlsx({"PROJ": project, "Test": TABLE}))) == POINTS
