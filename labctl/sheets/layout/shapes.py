"""Finds tables by their shape alone, for where the headings are not understood."""

import hashlib
import math
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from statistics import median

from labctl.sheets.cells.grid import Grid
from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.numbers import BLANKS, is_number, plain_number
from labctl.sheets.cells.units import plain, unit_of
from labctl.sheets.layout.blocks import Block, Line, Series

Reader = Callable[[str, str], Heading]  # of a heading, and the unit beside it
_FINGERPRINT_ROWS = 200
_FINGERPRINT_GRIDS = 5


def shapes(lines: list[Line], headings: Reader) -> Iterator[Block]:
    """Each run of lines that have figures side by side."""
    at = 0
    while at < len(lines):
        end = at
        while end < len(lines) and _figures(lines[end][1]) > 1 and (end == at or _adjoin(lines, end)):
            end += 1
        if end > at and (block := _across(lines[at:end], headings) or _down(lines, at, end, headings)):
            yield block
        at = max(end, at + 1)


def _figures(row: list[str]) -> int:
    return sum(is_number(cell) for cell in row if cell)


def _adjoin(lines: list[Line], at: int) -> bool:
    """To the line above, with at most one empty row between."""
    return at > 0 and lines[at][0] - lines[at - 1][0] <= 2


def _label(row: list[str]) -> int | None:
    """The column of the text that three figures follow."""
    label, figures = None, 0
    for index, cell in enumerate(row):
        if is_number(cell):
            figures += 1
            if figures == 3 and label is not None:
                return label
        elif cell not in BLANKS and (label is None or not unit_of(cell)):
            label, figures = index, 0
    return None


def _spread(groups: Iterable[Iterable[str]]) -> float:
    sizes = [[size for cell in cells if (size := plain_number(cell))] for cells in groups]
    return median([math.log(max(each) / min(each)) for each in sizes if len(each) > 1] or [math.inf])


def _across(run: list[Line], headings: Reader) -> Block | None:
    rows = [(number, label, row) for number, row in run if (label := _label(row)) is not None]
    if len(rows) * 2 <= len(run):
        return None
    places = sorted({i for _, label, row in rows for i in range(label + 1, len(row)) if is_number(row[i])})
    cells = [[row[i] if label < i < len(row) else "" for i in places] for _, label, row in rows]
    # The figures of one quantity are more alike than those of one trial.
    if _spread(cells[:50]) > _spread(zip(*cells[:50], strict=True)):
        return None
    series = [
        Series(headings(row[label], " ".join(filter(unit_of, row[label + 1 :]))), own, number, label)
        for (number, label, row), own in zip(rows, cells, strict=True)
    ]
    return Block(True, series, places)


def _down(lines: list[Line], at: int, end: int, headings: Reader) -> Block | None:
    run = lines[at:end]
    width = max(len(row) for _, row in run)

    def texts(line: int) -> list[str] | None:
        """Of a line that could head the figures."""
        row = (lines[line][1] + [""] * width)[:width] if _adjoin(lines, line + 1) else []
        over = sum(bool(text) and is_number(cell) for text, cell in zip(row, run[0][1], strict=False))
        return row if over * 2 > _figures(run[0][1]) and not _figures(row) else None

    head, units, row = texts(at - 1), [""] * width, lines[max(at - 1, 0)][0]
    if head and all(map(unit_of, filter(None, head))) and (upper := texts(at - 2)):
        head, units, row = upper, head, lines[at - 2][0]
    if not head:
        if len(run) < 2 or not all(_has_neighbours(cells) for _, cells in run):
            return None
        head, row = units, run[0][0]
    columns = zip(*(cells + [""] * (width - len(cells)) for _, cells in run), strict=True)
    series = [Series(headings(head[i], units[i]), list(cells), row, i) for i, cells in enumerate(columns)]
    return Block(False, [each for each in series if any(each.cells)], [number for number, _ in run])


def _has_neighbours(row: list[str]) -> bool:
    """Two figures with no label between, as a line of facts would have."""
    kinds = "".join("9" if is_number(cell) else "a" for cell in row if cell)
    return "99" in kinds


def fingerprint(grids: list[Grid]) -> str:
    """The same for sheets whose tables have the same headings, whatever their figures, and whether or not
    the headings are understood. Empty if there is no table."""
    layouts: dict[tuple[str, ...], int] = {}
    for grid in grids[:_FINGERPRINT_GRIDS]:
        lines = list(islice(((n, row) for n, row in enumerate(grid.rows, 1) if any(row)), _FINGERPRINT_ROWS))
        blocks = [b for b in shapes(lines, lambda text, unit: Heading(f"{text} {unit}")) if len(b.places) > 1]
        for block in [each for each in blocks if any(s.text for s in each.series)] or blocks[:1]:
            texts = _headings_of(block, dict(lines))
            # Where a heading does not single out its column, --column goes by the place, so that must stay.
            is_placed = len(set(texts)) < len(texts) or "" in texts
            layouts.setdefault(("across" if block.across else "down", *texts), block.first_row * is_placed)
    return hashlib.sha256(ascii(list(layouts.items())).encode()).hexdigest()[:16] if layouts else ""


def _headings_of(block: Block, rows: dict[int, list[str]]) -> list[str]:
    if block.across or block.first_row == block.places[0]:
        return [plain(each.text) for each in block.series]
    # With those of columns that happen to be empty in this sheet.
    texts = dict(enumerate(rows[block.first_row])) | {s.column: s.text for s in block.series if s.text}
    last = max(index for index, text in texts.items() if text)
    return [plain(texts.get(index, "")) for index in range(last + 1)]
