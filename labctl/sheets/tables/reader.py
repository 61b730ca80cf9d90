"""Makes tests from a section's tables and the facts around them."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from labctl.analysis import Finding, Stated, Trial
from labctl.errors import InputError
from labctl.sheets.cells.captions import NO, STANDARD
from labctl.sheets.cells.methods import Details, StatedMethod, details_in, stated_method
from labctl.sheets.cells.quantities import DENSITIES, FORM_HEAD, TIN
from labctl.sheets.contents import Hints, SheetTest
from labctl.sheets.layout.blocks import Block, Section
from labctl.sheets.layout.page import Page
from labctl.sheets.layout.places import give_keys
from labctl.sheets.tables.columns import Column, Notation, by_quantity
from labctl.sheets.tables.cross_checks import Cell, one_cell, texts_of
from labctl.sheets.tables.doubts.pooled import Parting, Pool
from labctl.sheets.tables.doubts.records import RecordSieve
from labctl.sheets.tables.doubts.strays import lost_records, stray_columns
from labctl.sheets.tables.doubts.unused import Suspects
from labctl.sheets.tables.grouping import Part, Table
from labctl.sheets.tables.notes import describe
from labctl.sheets.tables.settling import Evidence, settle
from labctl.sheets.tables.trials import Trials
from labctl.sheets.tables.twin_tins import in_twos

Shares = list[tuple[Table, list[int]]]  # a test's records in each table
_MOST_STRAYS = 5
_LARGE_CM = 12.5  # between the small moulds' diameters and the large ones'


class SectionReader:
    """`notes` gathers how things were read, each once."""

    def __init__(self, page: Page, section: Section, hints: Hints, notes: dict[str, None]) -> None:
        self._page, self._section, self._notes = page, section, notes
        self._where = where = page.grid.where
        facts = page.facts_of(section)
        give_keys(facts + section.blocks, by_line=False)
        notation = Notation.of(section.blocks + facts, hints.decimal)
        if notation.mark == ",":
            notes["decimal commas"] = None

        def columns_of(block: Block) -> list[Column]:
            return [Column(where, block, series, notation) for series in block.series]

        self.columns = list(map(columns_of, section.blocks))
        self.lone = [column for block in facts for column in columns_of(block)]
        self._evidence = evidence = Evidence([list(each) for each in self.columns], self.lone, hints)
        evidence.remarks = page.remarks_of(section)
        settle(evidence)
        self.tables = [
            Table(block, each, evidence.water_pct)
            for block, each in zip(section.blocks, evidence.tables, strict=True)
        ]
        for table in self.tables:
            RecordSieve(where, table, evidence, page.headings).sift()
        self._facts = by_quantity(self.lone)
        self._agreed: dict[str, Cell | InputError | None] = {}
        told = {"mould": evidence.mould_g, "volume": evidence.volume_cm3}
        self._present = {name for table in self.tables for name in table.columns if told.get(name) is None}
        self._head = [name for name in FORM_HEAD if name in self._present or name in self._facts]
        self._questioned = [column for column in evidence.every if column.question]
        strays = [stray_columns(where, each, notation.mark) for each in section.strays[:_MOST_STRAYS]]
        self._suspects = Suspects(evidence, [column for columns in strays for column in columns])
        self._pools = {table: Pool(where, table, len(self.tables) == 1) for table in self.tables}
        answers = {fact.row for fact in section.facts if fact.heading.quantity in ("mdd", "omc")}
        lines = [line for line in section.captions if line[0] not in answers]
        lost = lost_records(where, self.tables, lines, strays, page.headings)
        self._findings = (*section.findings, *lost)
        self._given_in = evidence.density_unit()

    def tests(self) -> Iterator[SheetTest]:
        if self._evidence.refusal:
            raise self._evidence.refusal
        if self._evidence.is_helper:
            return
        self._refuse_incomplete()
        found: dict[tuple[str, ...], Shares] = {}
        for table in self.tables:
            for key, records in table.tests().items():
                found.setdefault(key, []).append((table, records))
        titled = next(filter(None, (self._text([], name) for name in ("sample", "test", "location"))), None)
        title = self._section.title
        for (name, method), shares in found.items():
            sample = name or titled or self._page.grid.worksheet
            if title and (name or titled) != title:
                sample = f"{sample} {title}" if sample else title
            yield from self._parted(sample, method, shares, self._findings)

    def _parted(
        self, sample: str | None, method: str, shares: Shares, findings: tuple[Finding, ...]
    ) -> Iterator[SheetTest]:
        """The test, or the several that its rows turn out to be."""
        table, records = shares[0]
        parting: Parting | None
        try:
            test, joined = self._test(sample, method, shares)
            parts = [each[0] for each in joined if each[0].columns is table.columns]
            parting = self._pools[table].by_trials(parts, test.trials) if len(parts) == len(joined) else None
        except InputError as error:
            test, parting = SheetTest(sample, error=str(error)), self._pools[table].by_conflict(records)
        if parting:
            findings += parting.findings
            if parting.column:
                parting.column.is_questioned |= bool(parting.findings)
                if parting.tests and not parting.column.quantity:
                    parting.column.taken_as, parting.column.why = (
                        "test",
                        "each of its values has its own trials",
                    )
        if not (parting and parting.tests):
            yield replace(test, findings=findings + test.findings) if findings and not test.error else test
            return
        self._notes[f"{self._where}: {parting.why}, so they are read as separate tests"] = None
        for name, own in parting.tests:
            yield from self._parted(f"{sample} {name}" if sample else name, method, [(table, own)], findings)

    def _refuse_incomplete(self) -> None:
        present = self._present
        given = bool(present & {"water_content", "mean_water_content"})
        net = "dry_sample" in present and present & {"wet_sample", "water_mass"} and "tin_mass" not in present
        counts = {tuple(len(table.columns.get(name, ())) for name in TIN) for table in self.tables}
        if not present & set(DENSITIES):
            lack = "no column for the soil's mass or density (mould_soil, soil, bulk_density or dry_density)"
            if "density" in present:
                lack = "a density that may be wet or dry (bulk_density or dry_density)"
        elif not (given or net or present >= set(TIN)):
            absent = ", ".join(name for name in TIN if name not in present)
            lack = f"no column for the water content (water_content, or the tins' {absent})"
        elif present >= set(TIN) and any(len(set(each)) > 1 for each in counts):
            lack = f"not the same number of columns for {', '.join(TIN)}"
        else:
            return
        every = [column for columns in self.columns for column in columns]
        headings = "; ".join(
            describe(column) for column in every[:30] if column.is_filled or column.heading.text
        )
        raise InputError(
            f"{self._where}, row {self.tables[0].block.first_row}: there is {lack}. "
            f'Name it with --column "HEADING=quantity[:unit]". The headings were read as: {headings}.'
        )

    def _test(self, sample: str | None, method: str, shares: Shares) -> tuple[SheetTest, list[list[Part]]]:
        for table, records in shares:
            for record in table.block.spilt.keys() & records if table.block.spilt else ():
                raise InputError(
                    f"{self._where}, {table.block.place(record)}: there are more figures than headings. "
                    "Is there a comma inside a number? Put it in quotation marks, or add the heading."
                )
        whole = [Part(table.columns, records, "") for table, records in shares]
        told = self._evidence
        maker = Trials(
            self._present,
            self._start("mould", whole) if told.mould_g is None else told.mould_g,
            self._volume(whole) if told.volume_cm3 is None else told.volume_cm3,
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
        stated = self._method(method, maker.volume_cm3)
        test = SheetTest(
            sample,
            trials,
            stated.id,
            gs or None,
            assumed,
            Stated(self._stated("mdd", whole), self._stated("omc", whole)),
            (*self._doubts(shares, joined, trials, maker), *maker.findings, *stated.findings),
            {name: text for name in self._head if (text := self._text(whole, name))},
            any((self._text(each, "simulated") or "").lower() not in NO for each in (whole, [])),
            given_in=self._given_in,
        )
        return test, joined

    def _doubts(
        self, shares: Shares, joined: list[list[Part]], trials: tuple[Trial, ...], maker: Trials
    ) -> list[Finding]:
        found = [
            each for table, own in shares if table.doubts for at in own for each in table.doubts.get(at, ())
        ]
        if not (self._questioned or self._suspects.columns):
            return found
        borne_out = maker.borne_out()
        found += self._suspects.findings(joined, trials, borne_out)
        for column in self._questioned:
            records = next((own for table, own in shares if table.block is column.block), None)
            is_in_test = records is None or any(column.cells[at] for at in records)
            if column.question and column.question.topic not in borne_out and is_in_test:
                column.is_questioned = True
                found.append(column.question.finding)
        return found

    def _method(self, cell: str, volume_cm3: float | None) -> StatedMethod:
        """A table's own column comes first. It may hold only the letter of the standard in the title."""
        lines = [column.cells[0] for column in self._facts.get("method", ())]
        text = cell if STANDARD.search(cell) else " | ".join(filter(None, [*lines, cell]))
        if not text:
            return StatedMethod(None)
        stated = stated_method(text, volume_cm3, self._details)
        if not (stated.id or stated.findings):
            self._notes[f"{text[:80]!r} does not name one known method: ignored"] = None
        return stated

    @cached_property
    def _details(self) -> Details:
        details = details_in(
            (cells for _, cells in self._section.captions), self._section.loose, self._page.headings
        )
        diameter_cm = self._evidence.typical("diameter")
        return details._replace(large=diameter_cm > _LARGE_CM) if diameter_cm else details

    def _joined(self, tables: list[list[Part]]) -> list[list[Part]]:
        """Each trial's parts: matched by number where every table numbers them, otherwise in order."""
        if len(tables) == 1:
            return [[part] for part in tables[0]]
        tables = [in_twos(parts, min(map(len, tables)), self._evidence) for parts in tables]
        if all(parts[0].label for parts in tables):
            by_label: dict[int | str, list[Part]] = {}
            for part in (part for parts in tables for part in parts):
                by_label.setdefault(_number(part.label) or part.label, []).append(part)
            return list(by_label.values())
        if len({len(parts) for parts in tables}) > 1:
            counts = " and ".join(str(len(parts)) for parts in tables)
            raise InputError(
                f"{self._where}, row {self.tables[0].block.first_row}: the tables hold {counts} trials, "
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
