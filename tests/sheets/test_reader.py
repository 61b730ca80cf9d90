import csv
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labctl.errors import InputError
from labctl.methods import load_method
from labctl.sheets import Hints, read_bytes, read_sheet
from labctl.sheets.cells.headings import understand
from labctl.sheets.cells.methods import stated_method
from labctl.simulation.replay import load_replay
from tests.support.programs import ROOT

EXAMPLES = ROOT / "examples"
TINS = (EXAMPLES / "a-heavy-tins.csv").read_text("utf-8")
FORM = (EXAMPLES / "a-heavy-site-form.csv").read_text("utf-8")
POINTS = "Water content (%),Dry density (g/cc)\n10,1.7\n12,1.8\n14,1.75\n"
EXPECTED = [(10, 1.7), (12, 1.8), (14, 1.75)]


def read(text, **hints):
    return read_bytes("sheet.csv", text.encode() if isinstance(text, str) else text, Hints(**hints))


def only(text, **hints):
    (test,) = read(text, **hints).tests
    assert test.error is None
    return test


def points(test):
    return [(round(t.water_content_pct, 2), round(t.dry_density_g_cm3, 3)) for t in test.trials]


def refusal(text, **hints):
    try:
        return read(text, **hints).tests[0].error
    except InputError as error:
        return str(error)


def workbook(change=lambda sheet: None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for row in csv.reader(io.StringIO(text)):
            sheet.append(
                [float(cell) if cell.replace(".", "", 1).isdigit() else cell or None for cell in row]
            )
        change(sheet)
    book.save(data := io.BytesIO())
    return data.getvalue()


def semicolons(text):
    rows = csv.reader(io.StringIO(text))
    return "\n".join(";".join(c.replace(".", ",") if c[:1].isdigit() else c for c in row) for row in rows)


@pytest.mark.parametrize("text", [TINS, FORM], ids=["tins", "form"])
@pytest.mark.parametrize(
    "save",
    [
        str,
        str.upper,
        semicolons,
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.replace("cm3", "cm³").encode("cp1252"),
        lambda text: text.replace("\n", "\r\n\r\n"),
        lambda text: text.replace("3672", '"3,672"').replace("1000", '"1,000"'),
        lambda text: f"Soils Laboratory\n\n{text}\nTested by:,Technician 1,,Signature\n",
        lambda text: workbook(Sheet1=text),
    ],
)
def test_example_a_is_the_same_however_it_is_saved(text, save):
    test = only(save(text))
    assert points(test) == [(5.0, 1.283), (7.4, 1.377), (10.0, 1.443), (13.11, 1.54), (16.2, 1.464)]
    assert (test.sample, test.gs, test.trials[2].tins[0].id) == ("A", 2.5, "251")
    assert test.trials[2].masses.soil_g == 1587


def test_the_slip_in_the_site_form_is_pointed_out():
    test = only(FORM)
    (finding,) = test.findings
    assert (finding.code, test.method) == ("sheet-disagrees", "is2720-8")
    assert all(part in finding.text for part in ("row 14", "1590", "1587"))


def test_pounds_and_a_thirtieth_of_a_cubic_foot():
    (test,) = read_sheet(EXAMPLES / "b-standard-imperial.csv").tests
    pcf = [round(trial.dry_density_g_cm3 * 62.428, 1) for trial in test.trials]
    assert pcf == [103.9, 107.6, 109.4, 108.8, 106.0, 103.0]


@pytest.mark.parametrize(
    ("text", "quantity", "unit"),
    [
        ("Wt. of mould + compacted soil (gm)", "mould_soil", "g"),
        ("Mass of mold with base plate, M1 (kg)", "mould", "kg"),
        ("Weight of mould without collar (W1) gms", "mould", "g"),
        ("Mass of compacted soil, M3 = M2 - M1 (g)", "soil", "g"),
        ("Weight of container and oven-dry soil (W3) g", "tin_dry", "g"),
        ("Wet soil + tare", "tin_wet", None),
        ("tare", "tin_mass", None),
        ("Can #", "tin", None),
        ("moisture %", "water_content", "%"),
        ("M.C. (%)", "water_content", "%"),
        ("Water content w = (W2-W3)/(W3-W1) x 100 (%)", "water_content", "%"),
        ("Dry unit weight, γd (kN/m³)", "dry_density", "kN/m³"),
        ("Dry density = γ/(1+w) g/cc", "dry_density", "g/cm³"),
        ("ρd (Mg/m3)", "dry_density", "Mg/m³"),
        ("Wet density (lb/ft^3)", "bulk_density", "lb/ft³"),
        ("Volume of mould in ml", "volume", "cm³"),
        ("DryDensity", "dry_density", None),
        ("Water added (%)", None, None),
        ("Zero air voids density", None, None),
        ("Mould No.", None, None),
    ],
)
def test_headings_are_understood_by_their_words(text, quantity, unit):
    heading = understand(text)
    assert (heading.quantity, heading.unit and heading.unit.name) == (quantity, unit)


@pytest.mark.parametrize(
    "text",
    [
        "w,ρd\n10%,1.7\n12 %,1.8\n14%,1.75",
        "Moisture,Dry density\n%,kg/m3\n10,1700\n12,1800\n14,1750",
        "Moisture\tDry density\n0.10\t1700\n0.12\t1800\n0.14\t1750",
        "Sample No,Moisture,Wet density\n1,10,1.87\n2,12,2.016\n3,14,1.995",
        "Moisture %,10,12,14\nDry density,1.7,1.8,1.75",
        POINTS + "Average,12\nMDD,1.8\nOMC,12\nChecked by,Engineer",
        "Mould mass = 2 kg\nVolume of mould,1000,cc\nMould + soil (g),w\n3870,10\n4016,12\n3995,14",
        "Mould diameter: 100 mm,Mould height: 127.32 mm\nWet soil (kg),w\n1.870,10\n2.016,12\n1.995,14",
        "Sl No,Description,Unit,1,2,3,4\n1,Mould + wet soil,kg,3.87,4.016,3.995,\n2,Mould,kg,2,2,2,2\n"
        "3,Volume,cc,1000,,,\n4,Can No,,a,b,c,\n5,Can + wet soil,g,130,132,134,\n"
        "6,Can + dry soil,g,120,120,120,\n7,Can,g,20,20,20,\n8,Wet soil,g,110,112,114,\n"
        "9,Dry soil,g,100,100,100,\n"
        "10,Water content,%,10,12,14,#DIV/0!",
        "Density\nTrial,1,2,3\nWet density,1.87,2.016,1.995\n"
        "Moisture\nTrial,1,1,2,2,3,3\nw %,9.9,10.1,12,12,14,14",
        "Trial,Wet density\n1,1.87\n2,2.016\n3,1.995\n\nTrial,Can,Can g,Can+wet,Can+dry\n"
        "3,c,20,134,120\n1,a,20,130,120\n2,b,20,132,120",
        "Wet density,Mass of can (g),,\n,empty,+ wet soil,+ dry soil\n1.87,20,130,120\n,20,130,120\n"
        "2.016,20,132,120\n,20,132,120\n1.995,20,134,120\n,20,134,120",
        "Wet density,Tin 1 g,Tin 1 wet,Tin 1 dry,Tin 2 g,Tin 2 wet,Tin 2 dry\n"
        "1.87,20,129,120,20,131,120\n2.016,20,132,120,,,\n1.995,20,134,120,20,134,120",
    ],
)
def test_every_layout_gives_the_same_points(text):
    test = only(text)
    assert (points(test), test.findings) == (EXPECTED, ())


@pytest.mark.parametrize(
    "data",
    [
        "sample,w,dry density\nP,10,1.7\n,12,1.8\n,14,1.75\nQ,10,1.7\n,12,1.8\n,14,1.75",
        "sample,w,dry density\nP,10,1.7\nQ,10,1.7\nP,12,1.8\nQ,12,1.8\nP,14,1.75\nQ,14,1.75",
        f"Sample: P\n{POINTS}\nSample: Q\n{POINTS}",
        "".join(f"Sample,{name}\nMoisture,10,12,14\nDry density,1.7,1.8,1.75\n" for name in "PQ"),
        workbook(P=POINTS, Notes="Nothing here", Q=POINTS),
    ],
    ids=["column", "interleaved", "stacked", "forms", "worksheets"],
)
def test_many_tests_in_one_file(data):
    assert [(test.sample, points(test)) for test in read(data).tests] == [("P", EXPECTED), ("Q", EXPECTED)]


def test_a_row_of_totals_is_not_a_test_and_is_said_to_be_ignored():
    sheet = read(TINS + "Total,30,23250,38962,10000,25,2582,359,564,545")
    assert [test.sample for test in sheet.tests] == ["A"]
    assert "row 12: ignored" in sheet.read_as[-1]


def test_one_bad_test_does_not_sink_the_others():
    bad, good = read("sample,w,dry density\nP,10,1.7\nP,l2,1.8\nQ,10,1.7\nQ,12,1.8\nQ,14,1.75").tests
    assert bad.error == """sheet.csv, row 3: "w" should be a number, not 'l2'."""
    assert points(good) == EXPECTED


def test_facts_around_the_table_are_kept():
    test = only(
        "SIMULATED\nProject:,Ring road,Chainage: 12+400\nMethod,ASTM D698 Method B\nG = 2.7 (assumed)\n"
        "w,dry density,left_out\n10,1.7,\n12,1.8,spilt\n14,1.75,no\nMDD (kg/m3),1800,OMC,12 %\n"
    )
    assert (test.method, test.gs, test.gs_assumed, test.simulated) == ("astm-d698-b", 2.7, True, True)
    assert (test.stated.mdd_g_cm3, test.stated.omc_pct) == (pytest.approx(1.8), 12)
    assert test.heading == {"project": "Ring road", "chainage": "12+400"}
    assert [trial.left_out for trial in test.trials] == [None, "spilt", None]


@pytest.mark.parametrize(
    ("text", "volume_cm3", "expected"),
    [
        ("IS:2720 (Part VII) - 1980", 1000, "is2720-7"),
        ("IS 2720 Part 8", 2250, "is2720-8-large"),
        ("IS 2720 Part 7 / Part 8", 1000, None),
        ("ASTM D 1557-12", 2124, "astm-d1557-c"),
        ("AASHTO T-180 Method D", None, "aashto-t180-d"),
        ("BS 1377-4, 4.5 kg rammer", 1000, "bs1377-4.5kg"),
    ],
)
def test_the_method_is_found_in_a_title(text, volume_cm3, expected):
    assert stated_method(text, volume_cm3).id == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TINS.replace("58.100,56.415", "56.415,58.100"), "row 6: tin 251 weighs more dry"),
        (TINS.replace("A,1,2325,3672,1000,2.5,333", "A,1,2325,3673,1000,2.5,333"), "row 3"),
        (POINTS.replace("1.8", ""), 'row 3: "Dry density (g/cc)" is empty'),
        (POINTS.replace("12,1.8", "l2,l.8"), "row 3"),
        (POINTS.replace("1.8", "1,8"), "row 3: there are more figures than headings"),
        (POINTS.replace("12", "-12"), "row 3"),
        (POINTS.replace("12", '"12'), "row 3: a quotation mark"),
        ("w,density\n10,1.7\n12,1.8", "wet or dry"),
        ("w,soil_g\n10,1700\n12,1800", "--volume-cm3"),
        ("w,mould + soil,volume\n10,3700,1000", "--mould-g"),
        ("wet density;tin g;tin wet;tin dry\n2;20;1,250;120", "--decimal"),
        ("", "no trials found"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old .xls"),
        (b"PK\x03\x04 cut short", "damaged"),
        ("x," * 2000, "limit"),
        (workbook(A=POINTS.replace("1.8", "=B2+0.1")), "formula with no saved value"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_what_is_ambiguous_or_impossible_is_refused_with_its_cause(text, message):
    assert message in refusal(text)
    assert refusal(text).startswith("sheet.csv")


def test_the_user_can_say_what_a_column_is():
    sheet = read(
        "x,y,z\n10,3.87,a\n12,4.016,b\n14,3.995,c",
        mould_g=2000,
        volume_cm3=1000,
        columns={"X": "water_content", "y": "mould_soil:kg"},
    )
    assert points(sheet.tests[0]) == EXPECTED
    assert {'"y": mould_soil in kg', '"z": ignored'} <= set(sheet.read_as)


def test_cells_formatted_as_per_cent_are_read_as_shown():
    def per_cent(sheet):
        for cell in sheet["A"][1:]:
            cell.value, cell.number_format = cell.value / 100, "0.0%"

    assert points(only(workbook(per_cent, A=POINTS))) == EXPECTED


def test_a_zip_bomb_is_refused_unopened():
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 30_000_000)
    assert "when unpacked" in refusal(data.getvalue())


def test_the_site_form_replays_the_same_masses_as_the_table():
    method = load_method("is2720-8")
    form, table = (load_replay(EXAMPLES / f"a-heavy-{name}.csv", method) for name in ("site-form", "tins"))
    assert form == table
    assert [trial.mould_soil_g for trial in form.sheet.trials] == [3672, 3804, 3912, 4067, 4026]


CELLS = [
    "",
    "0",
    "1e999",
    "1/0",
    "nan",
    "-1",
    "1,250",
    "1.2.3",
    "²",
    "Trial 1",
    "G",
    "MDD",
    "kg",
    "Sample:",
    "w",
]


@st.composite
def damaged_sheets(draw):
    rows = list(csv.reader(io.StringIO(draw(st.sampled_from([TINS, FORM, POINTS])))))
    cells = st.sampled_from(CELLS) | st.sampled_from([c for row in rows for c in row]) | st.text(max_size=4)
    for _ in range(draw(st.integers(1, 8))):
        row = rows[draw(st.integers(0, len(rows) - 1))]
        at = draw(st.integers(0, len(row)))
        row[at : at + draw(st.integers(0, 2))] = [draw(cells)]
    return "\n".join(",".join(f'"{cell}"' for cell in row) for row in rows).encode(errors="replace")


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.binary(max_size=200) | damaged_sheets())
def test_any_bytes_give_tests_or_an_input_error(data):
    try:
        tests = read(data).tests
    except InputError:
        return
    assert tests
    assert all(bool(test.trials) != bool(test.error) for test in tests)
