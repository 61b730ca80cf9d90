"""Turns a table's cells into figures in g, cm³, g/cm³ and per cent, and keeps what was made of them."""

import math
import re
from contextlib import suppress
from copy import copy
from functools import cached_property
from itertools import chain, islice
from statistics import median
from typing import Literal, NamedTuple

from labctl.analysis import Finding
from labctl.errors import InputError
from labctl.sheets.cells.numbers import BLANKS, Number, decimal_mark, is_number, read_number
from labctl.sheets.cells.quantities import KINDS
from labctl.sheets.cells.units import UNITS, Unit, unit_by_size
from labctl.sheets.layout.blocks import Block, Series

_PLAIN = re.compile(r"[0-9.\n]*")
_IN_MOULD = ("mould", "mould_soil", "soil", "mould_part")
_DITTO = frozenset({'"', "''", "”", "〃", "do", "do.", "-do-", "-Do-", "ditto", "Ditto"})
_ENOUGH = 200  # figures, to tell what a column is
# These settle only whether 1,250 is about one or about a thousand.
_LIKELY = {
    "density": (0.3, 4),
    "volume": (100, 50_000),
    "share": (0, 500),
    "length": (3, 50),
    "ratio": (1, 6),
}
_UNITLESS = Unit("", "ratio", 1)

# The soil's mass, its bulk density or its water content: what the sheet's own arithmetic may bear out.
Topic = Literal["mass", "density", "water"]


class Question(NamedTuple):
    finding: Finding
    topic: Topic | None  # it is not asked of a test whose own figures bear this out


class Notation(NamedTuple):
    """How a section writes its figures."""

    mark: str | None
    pounds: bool = False

    @classmethod
    def of(cls, blocks: list[Block], mark: str | None) -> "Notation":
        measured = [each for block in blocks for each in block.series if each.heading.quantity in KINDS]
        pounds = any(
            re.search("lb|ft", each.heading.unit.name) if each.heading.unit else "/" in each.cells[0]
            for each in measured
        )
        return cls(mark or decimal_mark(chain.from_iterable(each.cells for each in measured)), pounds)


class Column:
    """`values` has None for a blank, and NaN for a cell whose `problem` matters only if it is needed."""

    def __init__(self, where: str, block: Block, series: Series, notation: Notation) -> None:
        self._where, (self._mark, self._pounds) = where, notation
        self.block, self.series, self.cells, self.heading = block, series, series.cells, series.heading
        self.why = ""  # it is used as it is, or is not used, where its heading does not say
        self.taken_as = ""  # if the values have been turned into those of another quantity
        self.question: Question | None = None
        self.is_questioned = False  # a test has a warning about it
        self._read_as(self.heading.quantity or "", self.heading.unit)

    def _read_as(self, quantity: str, unit: Unit | None) -> None:
        self.quantity, self.unit, self._written_unit, self.unit_source = quantity, unit, unit, ""
        self.values: list[float | None] = []
        self._others: dict[str, Column] = {}
        if quantity in KINDS:
            self._convert()

    def take(self, quantity: str, why: str) -> None:
        self._read_as(quantity, self.heading.unit_for(quantity))
        self.why = why

    def drop(self, why: str) -> None:
        self.quantity, self.taken_as, self.why = "", "", why

    def trying(self, quantity: str) -> "Column":
        """As it would be if it were of that quantity. It has no figures if its unit rules that out."""
        if quantity not in self._others:
            other = copy(self)
            if self.heading.units and not self.heading.unit_for(quantity):
                other.cells = [""] * len(self.cells)
            other.take(quantity, "")
            self._others[quantity] = other
        return self._others[quantity]

    def spread(self, block: Block) -> "Column":
        """A fact, as a column of that table."""
        other, count = copy(self), len(block.places)
        other.block, other.cells, other.values = block, self.cells * count, self.values * count
        other._others = {}
        return other

    def ask(self, code: str, text: str, topic: Topic | None) -> None:
        """What the user has named is beyond question."""
        if not self.heading.is_told and not self.question:
            self.question = Question(self.warning(code, text), topic)

    def warning(self, code: str, text: str) -> Finding:
        return Finding(code, "warning", self._said(text))

    def refusal(self, text: str) -> InputError:
        return InputError(self._said(text))

    def _said(self, text: str) -> str:
        return f"{self._where}, {self.block.line_of(self.series)}: {self.name} {text}"

    @property
    def name(self) -> str:
        return (
            f'"{self.series.text}"' if self.series.text else f"the unheaded {self.block.line_of(self.series)}"
        )

    def option(self, meaning: str) -> str:
        return f'--column "{self.series.option}={meaning}"'

    def _convert(self) -> None:
        kind = KINDS[self.quantity]
        written: list[float | None] | None = None
        if self._mark == "." and _PLAIN.fullmatch("\n".join(self.cells)) and max(map(len, self.cells)) < 12:
            with suppress(ValueError):
                written = [float(cell) if cell else None for cell in self.cells]
        own_units: dict[int, Unit] = {}
        if written is None:
            written = []
            if not _DITTO.isdisjoint(self.cells):
                last = ""
                self.cells = [last := last if cell in _DITTO else cell for cell in self.cells]
            for record, cell in enumerate(self.cells):
                try:
                    number = None if cell in BLANKS else self._read(cell)
                except ValueError:
                    number = Number(math.nan, 0, None)
                written.append(number.value if number else None)
                if number and number.unit:
                    own_units[record] = number.unit
        if not self.unit:
            bare = [value for at, value in enumerate(written) if value and value > 0 and at not in own_units]
            self.unit = self._unit_by_size(kind, median(bare)) if bare else None
            self.unit_source = " (no unit is written)" if bare and kind != "ratio" else ""
            if not bare:
                self.unit = next(iter(own_units.values()), _UNITLESS)
        factor = self.unit.factor if self.unit else math.nan
        if factor == 1 and not own_units:
            self.values = written
        else:
            self.values = [
                value and value * (own_units[at].factor if at in own_units else factor)
                for at, value in enumerate(written)
            ]

    def _unit_by_size(self, kind: str, typical: float) -> Unit | None:
        if kind == "ratio":
            return _UNITLESS
        if kind != "mass":
            return unit_by_size(kind, typical)
        return UNITS[
            "g" if typical > 30 or self.quantity not in _IN_MOULD else "lb" if self._pounds else "kg"
        ]

    def _read(self, cell: str) -> Number:
        kind = KINDS[self.quantity]
        low, high = _LIKELY.get(kind) or ((100, 50_000) if self.quantity in _IN_MOULD else (1, 5000))
        factor = self._written_unit.factor if self._written_unit else 1
        if self.quantity == "gs" and type(cell) is str:
            cell = re.sub(r"(?i)^#|[ (,]{0,3}assumed\)?$", "", cell)
        number = read_number(cell, self._mark, (low / factor, high / factor))
        if number.unit and number.unit.kind != kind:
            raise ValueError(f"cannot be in {number.unit.name}")
        return number

    def place(self, record: int) -> str:
        return f"{self._where}, {self.block.place(record, self.series)}"

    def problem(self, record: int) -> InputError:
        try:
            self._read(self.cells[record])
            cause = "has no unit. Give " + self.option(f"{self.quantity}:UNIT")
        except ValueError as error:
            cause = "is empty" if self.values[record] is None else str(error)
        return InputError(f"{self.place(record)}: {self.name} {cause}.")

    def need(self, record: int) -> float:
        value = self.values[record]
        if value is None or value != value:
            raise self.problem(record)
        return value

    def rounding(self, record: int) -> float:
        """Half of the cell's last written digit."""
        number = self._read(self.cells[record])
        return number.step / 2 * (number.unit or self.unit or _UNITLESS).factor

    @cached_property
    def distinct(self) -> list[int]:
        """A record for each different cell that is not blank."""
        return list({cell: at for at, cell in enumerate(self.cells) if cell not in BLANKS}.values())

    def figures(self) -> dict[int, float]:
        """The first that are above zero, by record."""
        return dict(
            islice(((at, value) for at, value in enumerate(self.values) if value and value > 0), _ENOUGH)
        )

    def typical(self) -> float:
        return median(self.figures().values() or [0])

    @cached_property
    def is_filled(self) -> bool:
        return any(self.cells)

    @cached_property
    def is_numeric(self) -> bool:
        cells = list(islice((cell for cell in self.cells if cell not in BLANKS), 20))
        return sum(map(is_number, cells)) * 2 > len(cells)


Columns = dict[str, list[Column]]


def by_quantity(columns: list[Column]) -> Columns:
    found: Columns = {}
    for column in columns:
        if column.quantity and column.is_filled:
            found.setdefault(column.quantity, []).append(column)
    return found


def paired(first: Column, second: Column) -> list[tuple[float, float]]:
    """Their figures, by record in one table and in order in two."""
    ours, theirs = first.figures(), second.figures()
    if first.block is second.block:
        return [(value, theirs[at]) for at, value in ours.items() if at in theirs]
    if first.block.is_fact or second.block.is_fact:
        return [(a, b) for a in ours.values() for b in theirs.values()]
    return list(zip(ours.values(), theirs.values(), strict=True)) if len(ours) == len(theirs) else []


def repeats(column: Column, original: Column) -> bool:
    """Whether it has no figure that the original does not have too, within their rounding."""
    ours, theirs = (
        [(at, value) for at, value in enumerate(each.values) if value and value > 0]
        for each in (column, original)
    )
    if column.block is original.block:
        theirs = [(at, original.values[at] or 0) for at, _ in ours]
    if len(ours) != len(theirs):
        return False
    return all(
        a == b or (b > 0 and abs(a - b) <= column.rounding(i) + original.rounding(j) + b / 1000)
        for (i, a), (j, b) in zip(ours, theirs, strict=True)
    )
