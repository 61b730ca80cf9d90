"""Makes tests from a section's tables and the facts around them."""

import math
import re
from collections.abc import Iterator

from labctl.analysis import Stated
from labctl.errors import InputError
from labctl.sheets.cells.captions import NO, method_id
from labctl.sheets.cells.headings import FORM_HEAD, KINDS
from labctl.sheets.cells.numbers import decimal_mark
from labctl.sheets.contents import Hints, SheetTest
from labctl.sheets.tables.columns import Column, describe, sort_columns
from labctl.sheets.tables.cross_checks import Cell, one_cell, texts_of
from labctl.sheets.tables.grouping import DENSITIES, Part, Table
from labctl.sheets.tables.table import Block, Section, Series
from labctl.sheets.tables.trials import Trials

_TIN = ("tin_mass", "tin_wet", "tin_dry")


class SectionReader:
    """`notes` gathers how things were read, each once."""

    def __init__(self, where: str, section: Section, hints: Hints, notes: dict[str, None]) -> None:
        self._where, self._hints, self._notes = where, hints, notes
        lone = [Block(False, [Series(f.heading, [f.value], f.row)], [f.row]) for f in section.facts]
        measured = [s for block in section.blocks + lone for s in block.series if s.heading.quantity in KINDS]
        mark = hints.decimal or decimal_mark([cell for each in measured for cell in each.cells])
        if mark == ",":
            notes["decimal commas"] = None
        pounds = any(
            re.search("lb|ft", each.heading.unit.name) if each.heading.unit else "/" in each.cells[0]
            for each in measured
        )
        self._tables: list[Table] = []
        read = [[Column(where, b, each, mark, pounds) for each in b.series] for b in lone + section.blocks]
        self._facts = sort_columns([column for (column,) in read[: len(lone)]])
        self._method = " ".join(column.cells[0] for column in self._facts.get("method", ()))
        self._agreed: dict[str, Cell | InputError | None] = {}
        for block, columns in zip(section.blocks, read[len(lone) :], strict=True):
            table = Table(block, sort_columns(columns))
            self._tables.append(table)
            if table.unused:
                places = "; ".join(block.place(record) for record in table.unused[:10])
                notes[f"{where}: {len(table.unused)} with no readings, ignored ({places})"] = None
        self._columns = [column for columns in read[len(lone) :] for column in columns]
        described = [column for columns in read for column in columns if column.heading.text]
        notes.update(dict.fromkeys(map(describe, described)))
        told = {"mould": hints.mould_g, "volume": hints.volume_cm3}
        self._present = {name for table in self._tables for name in table.columns if told.get(name) is None}

    def tests(self, default_name: str | None) -> Iterator[SheetTest]:
        self._refuse_incomplete()
        found: dict[tuple[str, ...], list[tuple[Table, list[int]]]] = {}
        for table in self._tables:
            for key, records in table.tests().items():
                found.setdefault(key, []).append((table, records))
        titled = next(filter(None, (self._text([], name) for name in ("sample", "test", "location"))), None)
        for (name, method), shares in found.items():
            sample = name or titled or default_name
            try:
                yield self._test(sample, method, shares)
            except InputError as error:
                yield SheetTest(sample, error=str(error))

    def _refuse_incomplete(self) -> None:
        present = self._present
        given = bool(present & {"water_content", "mean_water_content"})
        net = "dry_sample" in present and present & {"wet_sample", "water_mass"} and "tin_mass" not in present
        counts = {tuple(len(table.columns.get(name, ())) for name in _TIN) for table in self._tables}
        if not present & set(DENSITIES):
            lack = "no column for the soil's mass or density (mould_soil, soil, bulk_density or dry_density)"
            if "density" in present:
                lack = "a density that may be wet or dry (bulk_density or dry_density)"
        elif not (given or net or present >= set(_TIN)):
            absent = ", ".join(name for name in _TIN if name not in present)
            lack = f"no column for the water content (water_content, or the tins' {absent})"
        elif present >= set(_TIN) and any(len(set(each)) > 1 for each in counts):
            lack = f"not the same number of columns for {', '.join(_TIN)}"
        else:
            return
        headings = "; ".join(describe(column) for column in self._columns[:30] if column.heading.text)
        raise InputError(
            f"{self._where}, row {self._columns[0].series.row}: there is {lack}. "
            f'Name it with --column "HEADING=quantity[:unit]". The headings were read as: {headings}.'
        )

    def _test(self, sample: str | None, method: str, shares: list[tuple[Table, list[int]]]) -> SheetTest:
        for table, records in shares:
            for record in table.block.spilt.keys() & records if table.block.spilt else ():
                raise InputError(
                    f"{self._where}, {table.block.place(record)}: there are more figures than headings. "
                    "Is there a comma inside a number? Put it in quotation marks, or add the heading."
                )
        whole = [Part(table.columns, records, "") for table, records in shares]
        hints = self._hints
        maker = Trials(
            self._present,
            self._start("mould", whole) if hints.mould_g is None else hints.mould_g,
            self._volume(whole) if hints.volume_cm3 is None else hints.volume_cm3,
        )
        joined = self._joined([table.trials(records) for table, records in shares])
        numbers = [_number(next((part.label for part in parts if part.label), "")) for parts in joined]
        if 0 in numbers or len(set(numbers)) < len(numbers):
            numbers = list(range(1, len(joined) + 1))
        trials = tuple([maker.make(number, parts) for number, parts in zip(numbers, joined, strict=True)])
        gs, assumed = self._figure("gs", whole), False
        if gs:
            column, record = one_cell(whole, "gs", "test") or (self._facts["gs"][0], 0)
            cell = column.cells[record]
            assumed = cell[0] == "#" or "assum" in (column.heading.text + cell).lower()
        method = method or self._method
        known = method_id(method, maker.volume_cm3) if method else None
        if method and not known:
            self._notes[f"{method[:80]!r} does not name one known method: ignored"] = None
        return SheetTest(
            sample,
            trials,
            known,
            gs or None,
            assumed,
            Stated(self._stated("mdd", whole), self._stated("omc", whole)),
            tuple(maker.findings),
            {name: text for name in FORM_HEAD if (text := self._text(whole, name))},
            any((self._text(each, "simulated") or "").lower() not in NO for each in (whole, [])),
        )

    def _joined(self, tables: list[list[Part]]) -> list[list[Part]]:
        """Each trial's parts: matched by number where every table numbers them, otherwise in order."""
        if len(tables) == 1:
            return [[part] for part in tables[0]]
        if all(parts[0].label for parts in tables):
            by_label: dict[int | str, list[Part]] = {}
            for part in (part for parts in tables for part in parts):
                by_label.setdefault(_number(part.label) or part.label, []).append(part)
            return list(by_label.values())
        if len({len(parts) for parts in tables}) > 1:
            counts = " and ".join(str(len(parts)) for parts in tables)
            raise InputError(
                f"{self._where}, row {self._columns[0].series.row}: the tables hold {counts} trials, "
                "so they cannot be matched. Number the trials in each."
            )
        return [list(parts) for parts in zip(*tables, strict=True)]

    def _figure(self, quantity: str, whole: list[Part]) -> float | None:
        cell = one_cell(whole, quantity, "test") if quantity in self._present else None
        if not cell and quantity in self._facts:
            cell = self._fact(quantity)
        return cell[0].need(cell[1]) if cell else None

    def _fact(self, quantity: str) -> Cell | None:
        """The lines that state it are compared once, however many tests they hold for."""
        if quantity not in self._agreed:
            try:
                self._agreed[quantity] = one_cell([Part(self._facts, [0], "")], quantity, "test")
            except InputError as error:
                self._agreed[quantity] = error
        if isinstance(agreed := self._agreed[quantity], InputError):
            raise agreed.with_traceback(None)
        return agreed

    def _stated(self, quantity: str, whole: list[Part]) -> float | None:
        """The sheet's own answer is only for comparison, so an unreadable one does not cost the test."""
        try:
            return self._figure(quantity, whole) or None
        except InputError as error:
            self._notes[f"{error} It is ignored."] = None
            return None

    def _start(self, quantity: str, whole: list[Part]) -> float | None:
        """The mould's figure until a trial gives its own: from the title, or written once for all tests."""
        for columns, records, _ in whole:
            for column in columns.get(quantity, ()):
                if column.values[records[0]] is not None:
                    return None
                if quantity not in self._facts and len(column.distinct) == 1:
                    return column.need(column.distinct[0])
        return self._figure(quantity, [])

    def _volume(self, whole: list[Part]) -> float | None:
        if "volume" in self._present or "volume" in self._facts:
            return self._start("volume", whole)
        diameter_cm, height_cm = self._figure("diameter", whole), self._figure("height", whole)
        return math.pi / 4 * diameter_cm**2 * height_cm if diameter_cm and height_cm else None

    def _text(self, whole: list[Part], quantity: str) -> str | None:
        if quantity in self._present and (text := next(filter(None, texts_of(whole, quantity)), None)):
            return text
        return str(self._facts[quantity][0].cells[0]) if quantity in self._facts else None


def _number(label: str) -> int:
    if len(label) < 10 and label.isdecimal():
        return int(label)
    found = re.fullmatch(r"\D*(\d{1,9})(?:[.,]0*)?", label)
    return int(found[1]) if found else 0
