"""Sheets that are small to send and costly to read."""

import io
import struct
import zipfile

import openpyxl

from tests.support.programs import ROOT

POINTS = [["Water content (%)", "Dry density (g/cc)"], [10, 1.7], [12, 1.8], [14, 1.75]]
WORKSHEET = "xl/worksheets/sheet1.xml"


def workbook_with(more, before=b"</sheetData>", part=WORKSHEET, packing=zipfile.ZIP_DEFLATED):
    """A sound workbook of three points, with `more` written into one of its parts."""
    book, sound, changed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in POINTS:
        book.active.append(row)
    book.save(sound)
    with zipfile.ZipFile(sound) as old, zipfile.ZipFile(changed, "w", packing) as new:
        assert before in old.read(part)
        for name in sorted(old.namelist(), key=part.__eq__):  # the changed one last
            new.writestr(
                name, old.read(name).replace(before, more + before) if name == part else old.read(name)
            )
    return changed.getvalue()


def spaces_after_a_formula(count):
    return workbook_with(b'<row r="9"><c r="D9"><f>1+1</f>' + b" " * count + b"<v>2</v></c></row>")


def one_endless_row(cells=4_000_000):
    return workbook_with(b'<row r="9">' + b"<c/>" * cells + b"</row>")


def far_right_cells(rows=100_000):
    return workbook_with(b"".join(b'<row><c r="XFD%d"></c></row>' % row for row in range(5, rows)))


def formatted_empty_rows(rows=65_536):
    cells = b"".join(b'<c r="%c#" s="0"/>' % letter for letter in b"ABCDEFGHIJ")
    empty = b'<row r="#" spans="1:10">' + cells + b"</row>"
    return workbook_with(b"".join(empty.replace(b"#", b"%d" % row) for row in range(5, rows)))


def bomb(size=30_000_000):
    return workbook_with(b" " * size)


def bomb_that_claims_to_be_small(size=30_000_000):
    data = bytearray(bomb(size))
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, 1000)
    return bytes(data)


def endless_styles(count=3_000_000):
    return workbook_with(b"<xf/>" * count, b"</cellXfs>", "xl/styles.xml")


def many_tests(count):
    """Of ten tins each, and about 450 bytes."""
    heading, *rows = (ROOT / "examples" / "a-heavy-tins.csv").read_text("utf-8").splitlines()
    lines = (f"S{number}{row[1:]}\n" for number in range(count) for row in rows)
    return f"{heading}\n{''.join(lines)}".encode()


def prose(rows=100_000):
    """Within every limit of size, but each cell must be tried as a heading."""
    lines = (",".join(f"word {row} of {column}x" for column in range(8)) for row in range(rows))
    return "\n".join(lines).encode()
