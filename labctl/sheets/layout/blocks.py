"""The tables found in a grid, in one shape whichever way they run."""

from dataclasses import dataclass, field

from labctl.analysis import Finding
from labctl.sheets.cells.captions import Fact
from labctl.sheets.cells.grid import column_name
from labctl.sheets.cells.headings import Heading

Line = tuple[int, list[str]]  # a row's number, and its cells


@dataclass
class Series:
    """A heading and its cells: a column of a table, a row of a form, or a fact."""

    heading: Heading
    cells: list[str]
    row: int  # of the heading
    column: int = 0
    key: str = ""  # what --column calls it, where its heading will not do

    @property
    def text(self) -> str:
        return " ".join(self.heading.text.split())

    @property
    def option(self) -> str:
        return self.key or self.text


@dataclass
class Block:
    """A table. Each record is a row, or a column if it runs `across`; `places` says which."""

    across: bool
    series: list[Series]
    places: list[int]
    spilt: dict[int, str] = field(default_factory=dict)  # records with a figure that has no heading
    titles: dict[int, str] = field(default_factory=dict)  # lines of text between records, by the one below
    told: dict[int, str] = field(default_factory=dict)  # records that the user calls "trial" or "ignore"
    lines: list[Line] = field(default_factory=list)  # a form's, whole
    worksheet: str = ""  # as it begins a key
    is_fact: bool = False

    @classmethod
    def of(cls, fact: Fact) -> "Block":
        return cls(
            False, [Series(fact.heading, [fact.value], fact.row, fact.column)], [fact.row], is_fact=True
        )

    def place(self, record: int, series: Series | None = None) -> str:
        if not self.across:
            return self.line(record)
        return f"row {(series or self.series[0]).row}, {self.line(record)}"

    def line(self, record: int) -> str:
        place = self.places[record]
        return f"column {column_name(place)}" if self.across else f"row {place}"

    def option(self, record: int) -> str:
        """What --column calls the record."""
        return self.worksheet + self.line(record)

    def line_of(self, series: Series) -> str:
        return f"row {series.row}" if self.across or self.is_fact else f"column {column_name(series.column)}"

    def position(self, series: Series) -> int:
        return series.row if self.across else series.column

    @property
    def first_row(self) -> int:
        return self.series[0].row

    @property
    def last_row(self) -> int:
        return self.series[-1].row if self.across else self.places[-1]

    def quantities(self) -> set[str]:
        return {each.heading.quantity or "" for each in self.series if any(each.cells)}


@dataclass
class Section:
    """The tables that together describe a test, or many tests told apart by a column."""

    blocks: list[Block] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    captions: list[Line] = field(default_factory=list)  # the lines around, those most surely its own first
    loose: list[Fact] = field(default_factory=list)  # the figures in them that are no facts
    strays: list[Block] = field(default_factory=list)  # tables nearby whose headings were not understood
    title: str = ""  # of one of several that stand side by side
    findings: tuple[Finding, ...] = ()
