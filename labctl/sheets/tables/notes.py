"""Says in words what was made of each column and row."""

from collections.abc import Iterator

from labctl.sheets.tables.columns import Column
from labctl.sheets.tables.grouping import Table

_MOST_NAMED = 10


def describe(column: Column) -> str:
    series, quantity = column.series, column.taken_as or column.quantity
    is_placed = series.key and series.text and not column.block.is_fact
    name = f"{column.name} ({column.block.line_of(series)})" if is_placed else column.name
    unit = (
        f" in {column.unit.name}{column.unit_source}" if quantity and column.unit and column.unit.name else ""
    )
    return f"{name}: {quantity or 'ignored'}{unit}{f' ({column.why})' if column.why else ''}"


def unused_records(where: str, table: Table) -> Iterator[str]:
    block = table.block
    if table.empty and len(table.empty) < len(block.places):
        places = "; ".join(block.place(record) for record in table.empty[:_MOST_NAMED])
        yield f"{where}: {len(table.empty)} with no readings, ignored ({places})"
    for record, why in table.set_aside.items():
        yield f"{where}, {block.line(record)}: ignored ({why})"
