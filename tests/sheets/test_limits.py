import itertools
import sys
import zipfile

import pytest

from labctl.errors import InputError
from labctl.sheets import read_bytes
from labctl.sheets.cells.grid import Limits
from labctl.sheets.reader import read_within
from tests.sheets import awkward

POINTS = "Water content (%),Dry density (g/cc)\n10,1.7\n12,1.8\n14,1.75\n"


def densities(sheet):
    (test,) = sheet.tests
    return [trial.dry_density_g_cm3 for trial in test.trials]


def test_white_space_after_a_formula_is_passed_over():
    """So much of it that a quadratic search would take hours."""
    assert densities(read_bytes("x", awkward.spaces_after_a_formula(5_000_000))) == [1.7, 1.8, 1.75]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (awkward.one_endless_row, "more than 16,384 cells in a row"),
        (awkward.bomb, "more than 20,000,000 bytes when unpacked"),
        (awkward.bomb_that_claims_to_be_small, "damaged"),
        (lambda: awkward.workbook_with(b"", packing=zipfile.ZIP_BZIP2), "not packed as a workbook"),
        (awkward.far_right_cells, "more than 100,000 cells"),
        (lambda: awkward.many_tests(101), "more than 1,000 rows"),
    ],
)
def test_what_is_past_a_limit_is_refused_by_its_name(make, cause):
    with pytest.raises(InputError, match=cause):
        read_within(Limits(rows=1000, cells=100_000), "x", make())


@pytest.mark.parametrize(
    "data", [awkward.formatted_empty_rows(500), (POINTS + ",\n" * 500).encode()], ids=["xlsx", "csv"]
)
def test_empty_rows_do_not_count(data):
    assert densities(read_within(Limits(rows=4, cells=8), "x", data)) == [1.7, 1.8, 1.75]


@pytest.mark.parametrize("last", [b'<row r="7">', b"<row>"])
def test_rows_below_empty_ones_keep_their_numbers(last):
    empty = b'<row r="5"/><row r="6"><c r="A6" s="0"/></row>'
    data = awkward.workbook_with(empty + last + b'<c r="A7"><v>-16</v></c><c r="B7"><v>1.6</v></c></row>')
    assert "row 7" in read_bytes("x", data).tests[0].error


def test_a_title_holds_for_every_test_however_often_it_is_repeated():
    tables = "".join(f"Sample: S{number}\n{POINTS}" for number in range(3))
    tests = read_bytes("x", ("Project: Ring road,\n" * 50 + "IS 2720 (Part 8),\n" + tables).encode()).tests
    assert [(test.heading["project"], test.method) for test in tests] == [("Ring road", "is2720-8")] * 3


def calls_to_read(text):
    """Counted, since the clock of a busy computer is no measure."""
    calls = itertools.count()
    sys.setprofile(lambda *_: next(calls))
    try:
        read_bytes("x", text.encode())
    finally:
        sys.setprofile(None)
    return next(calls)


def wide(count, heading):
    rows = [[10 + 2 * row, 1.7 + row % 2 / 10] for row in range(3)]
    lines = (",".join(f"{row[at % 2] * (1 + at / 500):.3f}" for at in range(count)) for row in rows)
    return "\n".join(["w,Dry density," + ",".join(map(heading, range(2, count))), *lines])


FORM = "Moisture,10,12,14\nDry density,1.7,1.8,1.75\n"
GROWING = {
    "unknown columns": lambda count: wide(count, lambda at: f"Foo {at}"),
    "tests side by side": lambda count: wide(count, lambda at: ("w", "Dry density")[at % 2]),
    "rival rows": lambda count: FORM + "".join(f"Moisture {n},10.1,12.2,14.{n}\n" for n in range(count)),
    "forms": lambda count: FORM * count,
    "loose figures": lambda count: "".join(f"Foo {n} (g),{n}\n{POINTS}" for n in range(count)),
    "unknown groups": lambda count: (
        "Foo,w,Dry density\n"
        + "".join(
            f"{n},{10 + 2 * t},{1.7 + n % 5 / 20 + t % 3 / 20}\n" for n in range(count) for t in range(4)
        )
    ),
}


@pytest.mark.parametrize("make", GROWING.values(), ids=GROWING)
def test_the_work_grows_no_faster_than_the_sheet(make):
    read_bytes("x", make(160).encode())  # fills the caches
    assert calls_to_read(make(160)) < 5 * calls_to_read(make(40))
