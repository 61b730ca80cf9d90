"""Whether figures outside the tables that were read are another test, or another trial."""

from bisect import bisect
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from labctl.analysis import Finding
from labctl.sheets.cells.numbers import is_number, plain_number
from labctl.sheets.cells.quantities import OF_A_TEST, OF_A_TRIAL
from labctl.sheets.cells.told import Headings
from labctl.sheets.layout.blocks import Block, Line
from labctl.sheets.tables.columns import Column, Notation
from labctl.sheets.tables.grouping import Table
from labctl.sheets.tables.patterns import is_counting, is_hump, is_monotone, is_saturation_line
from labctl.sheets.tables.settling.rivals import is_line

MOST_COMPARED = 30
_LEAST_STEP_PCT, _MOST_STEP_PCT = 0.5, 5  # of water, from one trial to the next


def water_and_density(
    figures: list[tuple[Column, list[float], list[float]]], needs_peak: bool
) -> tuple[Column, Column] | None:
    """Of columns with their figures as water and as density, two that would make a test."""
    waters = [
        (column, water)
        for column, water, _ in figures
        if len(set(water)) > 1
        and is_monotone(water[:5])
        and 1 < median(water) < 60
        and not is_counting(water)
    ]
    for column, _, dry in figures:
        if len(set(dry)) > 1 and max(dry) < 1.3 * min(dry) and (is_hump(dry) or not needs_peak):
            for other, water in waters:
                if other is not column and not is_saturation_line(list(zip(water, dry, strict=False))):
                    return other, column
    return None


def unread(water: Column, density: Column) -> Finding:
    quantity = "dry_density" if density.trying("dry_density").figures() else "mould_soil"
    water.is_questioned = density.is_questioned = True
    return density.warning(
        "sheet-unused",
        f"and {water.name} are not used, but look like another test. If they are, give "
        f"{water.option('water_content')} {density.option(quantity)}, or the quantities that they are; "
        f"if not, {density.option('ignore')}.",
    )


def stray_columns(where: str, block: Block, mark: str | None) -> list[Column]:
    """Those of a table that is not read, whatever their headings say."""
    notation = Notation.of([block], mark)
    columns = [Column(where, block, series, notation) for series in block.series]
    for column in columns:
        column.quantity = ""
    return columns


def unread_test(columns: list[Column], known: set[float]) -> Finding | None:
    """If a table that is not read has water contents and densities, and those are not a copy of `known`."""
    if any(
        each.heading.is_told or each.heading.quantity in OF_A_TEST - {"mould", "volume"} for each in columns
    ):
        return None
    figures = []
    for column in [c for c in columns if c.is_numeric and not c.heading.is_of_something_else][:MOST_COMPARED]:
        dry = list(column.trying("dry_density").figures().values())
        masses = [grams for grams in column.trying("mould_soil").figures().values() if grams > 1200]
        is_copy = dry and all(any(round(each + off, 2) in known for off in (-0.005, 0.005)) for each in dry)
        water = list(column.trying("water_content").figures().values())
        figures.append((column, water, [] if is_copy else dry or masses))
    pair = water_and_density(figures, not any(each.heading.quantity in OF_A_TRIAL for each in columns))
    return unread(*pair) if pair else None


def lost_records(
    where: str, tables: list[Table], lines: list[Line], strays: list[list[Column]], headings: Headings
) -> Iterator[Finding]:
    """Lines that were not taken for records, and have a trial's figures in the table's own columns."""
    others = [columns for columns in strays if _is_a_table_apart(columns)]
    for table in (each for each in tables if not each.block.across):
        columns = [column for column in table.every if column.quantity in OF_A_TRIAL and column.is_filled]
        texts = {column.series.column for column in table.every if column.is_filled and not column.is_numeric}
        apart = [each[0].block for each in others if not _goes_on(table, each)]
        for row, cells in lines if len(columns) > 1 else ():
            if row <= table.block.first_row or any(each.first_row <= row <= each.last_row for each in apart):
                continue
            # A figure that follows a label is that label's, unless the trials have words there too.
            words = {index for index, cell in enumerate(cells) if cell and not is_number(cell)}
            labelled = {index + 1 for index in words - texts}
            key = f"{table.block.worksheet}row {row}"
            if headings.told.of(key, f"row {row}"):
                continue
            if headings.is_summary(next(filter(None, cells))):
                if not _is_a_step(table, row, cells):
                    continue
                labelled = set()
            if all(_fits(column, cells, labelled) for column in columns):
                text = f"{where}, row {row}: this row has a trial's figures, but is not read as one."
                cure = f'If it is one, move it into the table; if not, give --column "{key}=ignore".'
                yield Finding("sheet-row", "warning", f"{text} {cure}")


def _is_a_table_apart(columns: list[Column]) -> bool:
    """Rather than more rows of the table above it."""
    if len(columns) < 2 or not any(column.series.text for column in columns):
        return False
    if any(c.heading.quantity or c.heading.is_of_something_else or c.heading.is_told for c in columns):
        return True
    waters = [column.trying("water_content").figures() for column in columns[:MOST_COMPARED]]
    densities = [list(column.trying("dry_density").figures().values()) for column in columns[:MOST_COMPARED]]
    return any(map(is_hump, densities)) or any(is_line(column, waters) for column in columns[:MOST_COMPARED])


def _goes_on(table: Table, columns: list[Column]) -> bool:
    """Whether the water contents go on from the table's last, in their own column, with no line on them."""
    waters = table.columns.get("water_content", [])
    below = next((c for c in columns if waters and c.series.column == waters[0].series.column), None)
    if not below or below.block.across or any(c.heading.is_told for c in columns):
        return False
    figures = {at: figure for at, cell in enumerate(below.cells[:12]) if (figure := plain_number(cell))}
    ours, theirs = list(waters[0].figures().values())[-2:], list(figures.values())[:2]
    if (
        not (ours and theirs)
        or not is_monotone(ours + theirs)
        or not 0 < abs(theirs[0] - ours[-1]) < _MOST_STEP_PCT
    ):
        return False
    return not any(is_line(column, [figures]) for column in columns[:MOST_COMPARED])


def _is_a_step(table: Table, row: int, cells: list[str]) -> bool:
    """Whether its water content is a step in the trials' run, as no average or total is."""
    if "water_content" not in table.columns:
        return False
    column, at = table.columns["water_content"][0], bisect(table.block.places, row)
    own = plain_number("".join(cells[column.series.column :][:1]))
    above, below = column.values[max(at - 2, 0) : at], column.values[at : at + 2]
    run = [each for each in (*above, own, *below) if each]
    is_stepped = all(_LEAST_STEP_PCT < abs(b - a) < _MOST_STEP_PCT for a, b in pairwise(run))
    return bool(own) and len(run) > 2 and is_monotone(run) and is_stepped


def _fits(column: Column, cells: list[str], labelled: set[int]) -> bool:
    index = column.series.column
    figure = plain_number(cells[index]) if index < len(cells) and index not in labelled else None
    others = [each for cell in column.cells[:20] if (each := plain_number(cell))] if figure else []
    return bool(figure and others and min(others) / 2 < figure < max(others) * 1.5)
