"""The tables found in a grid, in one shape whichever way they run."""

from dataclasses import dataclass, field

from labctl.sheets.cells.captions import Fact
from labctl.sheets.cells.grid import column_name
from labctl.sheets.cells.headings import Heading


@dataclass
class Series:
    """A heading and its cells: a column of a table, or a row of a form."""

    heading: Heading
    cells: list[str]
    row: int


@dataclass
class Block:
    """A table. Each record is a row, or a column if it runs `across`; `places` says which."""

    across: bool
    series: list[Series]
    places: list[int]
    spilt: dict[int, str] = field(default_factory=dict)  # records with a figure that has no heading

    def place(self, record: int, series: Series | None = None) -> str:
        if not self.across:
            return f"row {self.places[record]}"
        return f"row {(series or self.series[0]).row}, column {column_name(self.places[record])}"

    def quantities(self) -> set[str]:
        return {each.heading.quantity or "" for each in self.series if any(each.cells)}


@dataclass
class Section:
    """The tables that together describe a test, or many tests told apart by a column."""

    blocks: list[Block] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
