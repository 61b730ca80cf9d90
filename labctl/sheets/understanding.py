"""A sheet as it was understood, for showing it to someone who may correct it."""

from dataclasses import dataclass

from labctl.errors import InputError


@dataclass(frozen=True)
class ColumnSeen:
    """A column of a table, a row of a form, or a fact beside one."""

    key: str  # what singles it out in `Hints.columns`: its heading, or else its place
    place: str  # such as "column C" or "row 7"
    heading: str  # empty if it has none
    quantity: str | None  # one of `quantities.CHOICES`, or None if it is not used
    unit: str | None
    why: str  # it is not used, or is used otherwise than its heading says; else empty
    told: bool  # by `Hints.columns`, or by a whole heading in a file of words
    questioned: bool  # a test has a warning about it
    cells: tuple[str, ...]  # the first few


@dataclass(frozen=True)
class TableSeen:
    worksheet: str | None
    first_row: int
    last_row: int
    across: bool  # each trial is a column, so each of `columns` is a row
    records: int
    columns: tuple[ColumnSeen, ...]
    read: bool  # otherwise it was found by its shape alone


@dataclass(frozen=True)
class FactSeen:
    worksheet: str | None
    column: ColumnSeen


@dataclass(frozen=True)
class UnusedRow:
    """A line outside the tables, or a record that is not used: in a form, that is a column."""

    worksheet: str | None
    place: str
    key: str | None  # of a record: `Hints.columns` may call it "trial" or "ignore"
    why: str
    cells: tuple[str, ...]  # the first few that are not empty


@dataclass(frozen=True)
class Understanding:
    fingerprint: str  # of the tables' headings, whatever the figures, hints and words; empty with no table
    tables: tuple[TableSeen, ...]
    facts: tuple[FactSeen, ...]
    unused_rows: tuple[UnusedRow, ...]
    whole: bool  # otherwise the file has more than is listed
    remembered: tuple[tuple[str, str], ...] = ()  # what was added to `Hints.columns` for this layout
    not_applied: str = ""  # why what is remembered for this layout was not


class SheetRefused(InputError):
    """No test could be read, and this is how far the reader came."""

    def __init__(self, text: str, understanding: Understanding) -> None:
        super().__init__(text)
        self.understanding = understanding

    def __reduce__(self) -> tuple[type["SheetRefused"], tuple[str, Understanding]]:
        return SheetRefused, (str(self), self.understanding)
