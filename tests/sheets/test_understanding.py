import pickle

import pytest

from labctl.sheets import Hints, read_bytes
from labctl.sheets.understanding import SheetRefused
from tests.sheets import awkward
from tests.sheets.made import AIMED, DRY, DRY2, FULL, LIGHT, MOULD, TRIAL, W2, W, made, outcome, text_of
from tests.sheets.test_reader import workbook

FINNISH = made("Koe", TRIAL, "Vesipitoisuus", W, "Kuivatiheys", DRY, above="Työmaa,Vantaa\n")


def understood(text, **columns):
    try:
        return read_bytes("x", text.encode() if isinstance(text, str) else text, Hints(columns)).understanding
    except SheetRefused as refusal:
        return pickle.loads(pickle.dumps(refusal)).understanding


def test_every_column_fact_and_row_is_accounted_for():
    sheet = made(
        *("Trial", [*TRIAL, "Optimum"], "Water", AIMED, "Moisture content", [*W, 13.5]),
        *("Mould + soil (g)", [*FULL, 6350], "Foo", "abcde"),
        above=f"Soils laboratory\n{MOULD}",
    )
    seen = understood(sheet.down())
    (table,) = seen.tables
    assert (table.first_row, table.last_row, table.across, table.records, table.read) == (
        4,
        10,
        False,
        6,
        True,
    )
    assert [(c.place, c.heading, c.quantity, c.unit, c.questioned) for c in table.columns] == [
        ("column A", "Trial", "trial", None, False),
        ("column B", "Water", None, None, True),
        ("column C", "Moisture content", "water_content", "%", False),
        ("column D", "Mould + soil (g)", "mould_soil", "g", False),
        ("column E", "Foo", None, None, False),
    ]
    assert table.columns[2].cells[:2] == ("9.3", "11.4")
    assert all(column.why for column in table.columns if not column.quantity)
    assert [(f.column.quantity, f.column.cells) for f in seen.facts] == [
        ("volume", ("1000",)),
        ("mould", ("4265",)),
    ]
    assert [(row.place, row.key, row.cells[0]) for row in seen.unused_rows] == [
        ("row 10", "row 10", "Optimum"),
        ("row 1", None, "Soils laboratory"),
    ]
    assert seen.whole


@pytest.mark.parametrize(
    ("text", "across"),
    [
        (FINNISH.down(), False),
        (FINNISH.european(), False),
        (FINNISH.across(), True),
        (FINNISH.across().partition("5\n")[2], True),
        (text_of(zip(TRIAL, W, DRY, strict=True)), False),
        (made("", TRIAL, "w", W, "w", DRY).down(), False),
        (made("Koe", TRIAL, "Arvo", W, "Arvo", DRY).across(), True),
        (made("Koe", TRIAL, "Water content", W, "", DRY).across(), True),
        (made("Trial", TRIAL, "Water content", W, "", DRY).down(), False),
    ],
)
def test_a_refused_sheet_shows_its_table_and_the_keys_correct_it(text, across):
    assert not any(outcome(text).points)
    seen = understood(text)
    (table,) = seen.tables
    assert table.across == across
    told = {table.columns[-2].key: "water_content", table.columns[-1].key: "dry_density"}
    found = outcome(text, columns=told)
    assert (found.gives(LIGHT), found.said) == (True, [])
    corrected = understood(text, **told)
    assert corrected.fingerprint == seen.fingerprint != ""
    assert [(column.key, column.told) for column in corrected.tables[0].columns[-2:]] == [
        (key, True) for key in told
    ]


@pytest.mark.parametrize("layout", ["down", "across"])
def test_the_fingerprint_is_of_the_headings_alone(layout):
    def fingerprint(*pairs, above=""):
        return understood(getattr(made(*pairs, above=above), layout)()).fingerprint

    first = fingerprint("w", W, "Dry density", DRY, "Remarks", ["", "soft"], above="Sample,12,Depth,1.5\n")
    assert first == fingerprint("w", W2[:4], "Dry density", DRY2[:4], "Remarks", [], above="Site\nSample,B\n")
    assert first != fingerprint("w", W, "Wet density", DRY, "Remarks", [])
    assert first != fingerprint("Dry density", DRY, "w", W, "Remarks", [])


def test_a_table_on_another_worksheet_is_questioned_and_can_be_named():
    data = workbook(P=made("w", W, "Dry density", DRY).down(), Q=made("", W2, "", DRY2).down())
    (test,) = read_bytes("x", data).tests
    assert '--column "Q!cell A2=water_content" --column "Q!cell B2=dry_density"' in test.findings[0].text
    told = Hints({"Q!cell A2": "water_content", "Q!cell B2": "dry_density"})
    assert [(test.sample, test.findings) for test in read_bytes("x", data, told).tests] == [
        ("P", ()),
        ("Q", ()),
    ]


def test_a_large_file_s_account_is_small():
    assert len(pickle.dumps(understood(awkward.many_tests(200)))) < 3000
    seen = understood("".join(f"Sample: S{n}\n{made('w', W, 'Dry density', DRY).down()}" for n in range(150)))
    assert (len(seen.tables), len(seen.facts), seen.whole) == (20, 100, False)
