"""Whether a sheet's cells agree: a figure written twice, or one that follows from others."""

import math
from bisect import bisect
from collections.abc import Iterator, Sequence

from labctl.analysis import Finding
from labctl.errors import InputError
from labctl.sheets.tables.columns import Column
from labctl.sheets.tables.grouping import Part

_SAME = 0.005  # between two columns of one quantity, in different units
Cell = tuple[Column, int]


def one_cell(parts: list[Part], quantity: str, of: str = "trial") -> Cell | None:
    """The cell that gives this figure. If it is written more than once, it must be the same each time."""
    first: Cell | None = None
    value = 0.0
    for columns, records, _ in parts:  # as `cells_of`, which would take a tenth of a large file's time
        for column in columns.get(quantity, ()):
            for record in records:
                if (own := column.values[record]) is None:
                    continue
                if first is None:
                    first, value = (column, record), column.need(record)
                elif own != value:
                    _same_or_refuse(first, (column, record), of)
    return first


def _same_or_refuse(first: Cell, second: Cell, of: str) -> None:
    (earlier, at), (column, record) = first, second
    if earlier is column:
        column.need(record)
        cure = "Number each trial" if of == "trial" else "Name each test in a sample column"
    elif _are_the_same(first, second):
        return
    else:
        cure = f"Give {column.option('ignore')}"
    raise InputError(
        f"{column.place(record)}: {column.name} is {column.cells[record]}, but the same {of} "
        f"already has {earlier.cells[at]} under {earlier.name}. {cure}, or correct the figure."
    )


def _are_the_same(first: Cell, second: Cell) -> bool:
    (earlier, at), (column, record) = first, second
    one, other = earlier.need(at), column.need(record)
    slack = earlier.rounding(at) + column.rounding(record) + 1e-9
    return math.isclose(one, other, rel_tol=_SAME * (earlier.unit != column.unit), abs_tol=slack)


def cells_of(parts: list[Part], quantity: str) -> Iterator[Cell]:
    for columns, records, _ in parts:
        for column in columns.get(quantity, ()):
            for record in records:
                if column.values[record] is not None:
                    yield column, record


def texts_of(parts: list[Part], quantity: str) -> Iterator[str]:
    for columns, records, _ in parts:
        yield from (str(column.cells[record]) for column in columns.get(quantity, ()) for record in records)


def rounding(parts: list[Part], *quantities: str) -> float:
    cells = [cell for quantity in quantities for cell in cells_of(parts, quantity)]
    return max((c.rounding(r) for c, r in cells if not math.isnan(c.values[r] or 0)), default=0)


def disagreements(
    parts: list[Part], quantity: str, right: float, slack: float = 0, also: Sequence[float] = ()
) -> Iterator[Finding]:
    others = sorted(also)
    for column, record in cells_of(parts, quantity):
        value = column.values[record] or 0
        if math.isnan(value):
            continue  # an unreadable figure that is not needed
        above = bisect(others, value)
        nearest = others[max(above - 1, 0) : above + 1]
        off = min(abs(value - each) for each in (right, *nearest))
        if off > slack + 1e-6 and off > slack + column.rounding(record) + 1e-6:
            if also and quantity == "water_content":
                right = min(nearest, key=lambda each: abs(value - each))
            unit = column.unit
            shown = f"{right / unit.factor:.5g} {unit.name}" if unit else f"{right:.5g}"
            text = (
                f"{column.place(record)}: {column.name} is {column.cells[record]}, but the "
                f"figures it comes from give {shown}, which is used."
            )
            yield Finding("sheet-disagrees", "warning", text)
