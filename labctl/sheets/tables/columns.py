"""Turns a table's cells into figures in g, cm³, g/cm³ and per cent, and says how it read them."""

import math
import re
from contextlib import suppress
from functools import cached_property
from statistics import median

from labctl.errors import InputError
from labctl.sheets.cells.headings import KINDS
from labctl.sheets.cells.numbers import BLANKS, Number, read_number
from labctl.sheets.cells.units import UNITS, Unit, unit_by_size
from labctl.sheets.tables.table import Block, Series

_PLAIN = re.compile(r"[0-9.\n]*")
_IN_MOULD = ("mould", "mould_soil", "soil")
_LEAST_SPECIMEN_G = 700  # a mould holds more, a moisture tin usually far less
# These settle only whether 1,250 is about one or about a thousand.
_LIKELY = {
    "density": (0.3, 4),
    "volume": (100, 50_000),
    "share": (0, 500),
    "length": (3, 50),
    "ratio": (1, 6),
}
_UNITLESS = Unit("", "ratio", 1)


class Column:
    """`values` has None for a blank, and NaN for a cell whose `problem` matters only if it is needed."""

    def __init__(self, where: str, block: Block, series: Series, mark: str | None, pounds: bool) -> None:
        self._where, self._block, self._mark = where, block, mark
        self.series, self.cells, self.heading = series, series.cells, series.heading
        self.quantity = self.heading.quantity or ""
        self.values: list[float | None] = []
        self.unit, self.unit_source = self.heading.unit, ""
        if self.quantity in KINDS:
            self._convert(pounds)

    def _convert(self, pounds: bool) -> None:
        kind = KINDS[self.quantity]
        written: list[float | None] | None = None
        if self._mark == "." and _PLAIN.fullmatch("\n".join(self.cells)) and max(map(len, self.cells)) < 12:
            with suppress(ValueError):
                written = [float(cell) if cell else None for cell in self.cells]
        own_units: dict[int, Unit] = {}
        if written is None:
            written = []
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
            self.unit = self._unit_by_size(kind, median(bare), pounds) if bare else None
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

    def _unit_by_size(self, kind: str, typical: float, pounds: bool) -> Unit | None:
        if kind == "ratio":
            return _UNITLESS
        if kind != "mass":
            return unit_by_size(kind, typical)
        return UNITS["g" if typical > 30 or self.quantity not in _IN_MOULD else "lb" if pounds else "kg"]

    def _read(self, cell: str) -> Number:
        kind = KINDS[self.quantity]
        low, high = _LIKELY.get(kind) or ((100, 50_000) if self.quantity in _IN_MOULD else (1, 5000))
        factor = self.heading.unit.factor if self.heading.unit else 1
        if self.quantity == "gs" and type(cell) is str:
            cell = re.sub(r"(?i)^#|[ (,]{0,3}assumed\)?$", "", cell)
        number = read_number(cell, self._mark, (low / factor, high / factor))
        if number.unit and number.unit.kind != kind:
            raise ValueError(f"cannot be in {number.unit.name}")
        return number

    def place(self, record: int) -> str:
        return f"{self._where}, {self._block.place(record, self.series)}"

    def problem(self, record: int) -> InputError:
        name = self.heading.text
        try:
            self._read(self.cells[record])
            cause = f'has no unit. Give --column "{name}={self.quantity}:UNIT"'
        except ValueError as error:
            cause = "is empty" if self.values[record] is None else str(error)
        return InputError(f'{self.place(record)}: "{name}" {cause}.')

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

    def typical(self) -> float:
        return median([value for value in self.values if value and value > 0] or [0])


Columns = dict[str, list[Column]]


def sort_columns(columns: list[Column]) -> Columns:
    """By quantity, with those settled that a heading alone leaves open. An ignored one loses its quantity."""
    present = {column.quantity for column in columns if any(column.cells)}
    dry_g = min((c.typical() for c in columns if c.quantity in ("dry_sample", "tin_dry")), default=0)
    tin_dry_g = max((c.typical() for c in columns if c.quantity == "tin_dry"), default=math.inf)
    found: Columns = {}
    for column in columns:
        if column.heading.doubt >= 0:
            if column.quantity == "soil" and column.typical() < min(2 * dry_g, _LEAST_SPECIMEN_G):
                column.quantity = "wet_sample"
            elif column.quantity == "density" and "dry_density" in present:
                column.quantity = "" if "bulk_density" in present else "bulk_density"
            elif column.quantity == "dry_sample" and column.typical() > tin_dry_g:
                column.quantity = ""  # that of the whole specimen
            elif column.quantity == "mould" and re.fullmatch(r"(?i)mou?ld\W*", column.heading.text):
                column.quantity = "mould" if column.unit == UNITS["g"] else ""  # else the mould's name
        if column.quantity and any(column.cells):
            found.setdefault(column.quantity, []).append(column)
    for quantity, rivals in found.items():
        least = min(column.heading.doubt for column in rivals)
        for column in rivals:
            if column.heading.doubt > least:
                column.quantity = ""
        found[quantity] = [column for column in rivals if column.quantity]
    return found


def describe(column: Column) -> str:
    name = " ".join(column.heading.text.split())
    if not column.quantity:
        return f'"{name}": ignored'
    unit = f" in {column.unit.name}{column.unit_source}" if column.unit and column.unit.name else ""
    return f'"{name}": {column.quantity}{unit}'
