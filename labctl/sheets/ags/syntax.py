"""The syntax of AGS3 and AGS4: text in, groups of rows out.

The file is cut into groups before any row is parsed, so a fault in one group cannot reach another.
"""

import csv
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

# A spreadsheet that has saved the file drops the quotes, pads the rows and may change the separator.
_GROUP_LINE = {
    3: r'^ *"?\*\*\??(\w+)"?[ \t,;"]*$',
    4: r'^ *"?GROUP"? *[,;\t] *"?(\w+)"?[ \t,;"]*$',
}
_HEADING_LINE = {3: r'"?\*\??\w', 4: r'"?HEADING\b'}
_ROW_START = {
    3: re.compile(r' *"[^",;\t]'),
    4: re.compile(r' *"?(DATA|UNIT|TYPE|HEADING)"? *[,;\t]', re.IGNORECASE),
}
_FLAGS = re.MULTILINE | re.IGNORECASE
_OPENING_CHARACTERS = 100_000


@dataclass(frozen=True, slots=True)
class Row:
    """With a `fault`, the cells may be under the wrong headings."""

    line: int
    cells: Mapping[str, str]
    units: Mapping[str, str]
    fault: str | None = None

    def __getitem__(self, heading: str) -> str:
        return self.cells.get(heading, "").strip()


@dataclass
class Group:
    """`units` has every heading. A group that comes twice is joined, and each row keeps its own units."""

    units: dict[str, str] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)


@dataclass(slots=True)
class _Record:
    line: int
    cells: list[str]
    fault: str | None = None
    goes_on: bool = False  # it ends in a separator, as a line that AGS3 has wrapped does


def ags_version(text: str) -> int | None:
    """3 or 4, by the first group that has headings; None for any other text."""
    opening = _plain(text[:_OPENING_CHARACTERS])
    found = [
        (match.start(), version)
        for version in (3, 4)
        if (match := re.search(rf"{_GROUP_LINE[version]}\n\s*{_HEADING_LINE[version]}", opening, _FLAGS))
    ]
    return min(found)[1] if found else None


def read_groups(text: str, version: int, names: Collection[str]) -> dict[str, Group]:
    """The groups with these names. One that the file lacks is empty."""
    text = _plain(text)
    groups = {name: Group() for name in names}
    starts = list(re.finditer(_GROUP_LINE[version], text, _FLAGS))
    line, counted = 1, 0
    for start, following in zip(starts, [*starts[1:], None], strict=False):
        if (group := groups.get(start[1].upper())) is not None:
            line += text.count("\n", counted, start.end())
            counted = start.end()
            body = text[start.end() : following.start() if following else None]
            records = _records(body, line, version)
            _fill(group, _as_ags4(records) if version == 3 else records, version)
    return groups


def add_rows(group: Group, rows: Iterable[tuple[int, list[str]]]) -> None:
    """Rows of AGS4 that are already in cells, each with its number."""
    _fill(group, (_Record(*row) for row in rows), 4)


def _plain(text: str) -> str:
    return text.strip("\ufeff\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")


def _records(body: str, first_line: int, version: int) -> Iterator[_Record]:
    """A line break inside quotes stays in its cell, but a quote left open ends with its own row."""
    separator = match[0] if (match := re.search(r"[,;\t]", body.lstrip(' \t\n,;"'))) else ","
    pending: list[str] = []
    began = quotes = width = 0
    for number, line in enumerate(body.split("\n"), first_line):
        if quotes % 2 and not _ROW_START[version].match(line) and line.count(separator) < max(width - 1, 1):
            pending.append(line)
            quotes += line.count('"')
            continue
        if pending and (record := _split("\n".join(pending).strip(" \n"), began, separator)):
            width = width or len(record.cells)
            yield record
        pending, began, quotes = [line], number, line.count('"')
    if record := _split("\n".join(pending).strip(" \n"), began, separator):
        yield record


def _split(text: str, line: int, separator: str) -> _Record | None:
    if not text.strip(' \t,;"'):
        return None
    bare = text.rstrip(separator + " \t")
    goes_on = text.rstrip(" ").endswith(separator) and bare.endswith('"')
    if (quoted := bare[0] == bare[-1] == '"') and not goes_on:
        cells = bare[1:-1].split(f'"{separator}"')
        if bare.count('"') == 2 * len(cells):
            return _Record(line, cells)
    try:
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        if quoted:  # an inch mark that was not doubled; the count of cells still checks the result
            return _Record(line, re.split(f'" *{separator} *"', bare[1:-1]))
        cells = [cell.strip('" ') for cell in text.split(separator)]
        return _Record(line, cells, "a quotation mark is missing or out of place")
    return _Record(line, cells, goes_on=goes_on)


def _as_ags4(records: Iterator[_Record]) -> Iterator[_Record]:
    """AGS3 with its wrapped and continued lines joined, and the kind of each row in its first cell."""
    headings: list[str] = []
    rows: list[_Record] = []
    continued: dict[tuple[int, int], list[str]] = {}
    heading_line = 0
    for record in records:
        first = record.cells[0].strip().upper()
        last = rows[-1] if rows else None
        added = len(record.cells) - record.goes_on
        if last is None and first.startswith("*"):
            heading_line = heading_line or record.line
            headings += [cell for cell in record.cells if cell.strip()]
        elif last and first == "<CONT>":
            last.fault = last.fault or record.fault
            if len(record.cells) < len(headings) or any(record.cells[len(headings) :]):
                last.fault = f"its <CONT> row has {len(record.cells)} cells for {len(headings)} headings"
            for column, cell in enumerate(record.cells[1 : len(last.cells)], 1):
                if cell:
                    continued.setdefault((len(rows) - 1, column), []).append(cell)
        elif last and last.goes_on and len(last.cells) - 1 + added <= len(headings):
            last.cells[-1:] = record.cells
            last.goes_on, last.fault = record.goes_on, record.fault
        else:
            rows.append(record)
    for (index, column), pieces in continued.items():
        rows[index].cells[column] += "".join(pieces)
    if headings:
        yield _Record(heading_line, ["HEADING", *headings])
    for row in rows:
        units = row.cells[0].strip().upper() == "<UNITS>"
        row.cells = ["UNIT", "", *row.cells[1:]] if units else ["DATA", *row.cells]
        yield row


def _fill(group: Group, records: Iterator[_Record], version: int) -> None:
    headings: list[str] = []
    units: dict[str, str] = {}
    heading_fault: str | None = "no row of headings comes before it"
    for record in records:
        kind, cells = record.cells[0].strip().upper(), record.cells[1:]
        if kind == "HEADING":
            headings = [cell.strip().lstrip("*?").upper() for cell in cells]
            while headings and not headings[-1]:
                headings.pop()
            units = dict.fromkeys(headings, "")
            twice = len(units) < len(headings)
            heading_fault = f"a heading comes twice in line {record.line}" if twice else None
            group.units.update(units)
        elif kind == "UNIT":
            given = dict(zip(headings, map(str.strip, cells), strict=False))
            units.update(given)
            group.units.update(given)
        elif kind != "TYPE":
            fault = heading_fault or record.fault
            if kind != "DATA":
                fault = fault or f"an AGS{version} row begins with DATA, not {kind[:20]!r}"
            elif len(cells) < len(headings) or any(map(str.strip, cells[len(headings) :])):
                fault = fault or f"the row has {len(cells)} cells for {len(headings)} headings"
            group.rows.append(Row(record.line, dict(zip(headings, cells, strict=False)), units, fault))
