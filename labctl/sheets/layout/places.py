"""Lets --column name a column or a row by its place, as it must where a heading is missing or repeated."""

from collections import Counter

from labctl.sheets.cells.captions import Fact
from labctl.sheets.cells.grid import column_name
from labctl.sheets.cells.told import Told
from labctl.sheets.cells.units import plain
from labctl.sheets.layout.blocks import Block, Series


def _cell(series: Series) -> str:
    return f"cell {column_name(series.column)}{series.row}"


def _keys(worksheet: str, *places: str) -> list[str]:
    return [start + place for place in places for start in dict.fromkeys((worksheet, ""))]


def tell(block: Block, told: Told, by_line: bool = True) -> None:
    """Gives the block what the user has said of its places. Without `by_line`, "column C" is not its."""
    if not told:
        return
    for series in block.series:
        places = [_cell(series), *[block.line_of(series)] * (by_line or block.across)]
        if meaning := told.of(*_keys(block.worksheet, *places)):
            series.heading = series.heading.told(*meaning)
            if not series.text:
                block.spilt.clear()
    if told.names_any("column " if block.across else "row "):
        for record in range(len(block.places)):
            if meaning := told.of(*_keys(block.worksheet, block.line(record)), among=("trial", "ignore")):
                block.told[record] = meaning[0]


def told_fact(fact: Fact, told: Told, worksheet: str) -> Fact:
    places = _cell(Block.of(fact).series[0]), f"row {fact.row}"
    meaning = told.of(*_keys(worksheet, *places))
    return fact._replace(heading=fact.heading.told(*meaning)) if meaning else fact


def give_keys(blocks: list[Block], by_line: bool) -> None:
    """To each series that its heading does not single out among these blocks'.

    A line will do only `by_line`, where all the file's tables are alike.
    """
    counts = Counter(plain(each.text) for block in blocks for each in block.series)
    for block in blocks:
        for series in block.series:
            if not series.key and (not series.text or counts[plain(series.text)] > 1):
                is_line = by_line and not block.is_fact
                series.key = block.line_of(series) if is_line else block.worksheet + _cell(series)
