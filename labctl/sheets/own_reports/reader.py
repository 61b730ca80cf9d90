"""Reads the XLSX form and the CSV that labctl writes.

Their labels are known, so nothing is guessed, and no name or remark can be taken for a heading. The figures
are read from the cells that people see, and are checked against each other like any other sheet's.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from labctl.analysis import Stated, Trial
from labctl.errors import InputError
from labctl.methods import method_ids
from labctl.sheets.cells.grid import Grid
from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.numbers import decimal_mark
from labctl.sheets.cells.quantities import KINDS
from labctl.sheets.cells.units import unit_of
from labctl.sheets.contents import Hints, SheetTest
from labctl.sheets.layout.blocks import Block, Series
from labctl.sheets.own_reports import labels as words
from labctl.sheets.tables.columns import Column, Notation
from labctl.sheets.tables.grouping import Part
from labctl.sheets.tables.trials import Trials

_FACTS = {label: name for name, label in words.FACTS.items()}
_READINGS = {label: name for name, label in words.READINGS.items()}


@dataclass
class _Written:
    facts: dict[str, tuple[str, int]] = field(default_factory=dict)  # the cell and its row
    blocks: list[Block] = field(default_factory=list)

    def text(self, name: str) -> str:
        return self.facts[name][0] if name in self.facts else ""


def own_delimiter(text: str) -> str | None:
    """Remarks on every row may hold semicolons enough to mislead a count."""
    found = re.match(rf'"?{words.CSV_TEST}"?([,;\t])', text)
    return found[1] if found else None


def own_tests(grid: Grid, hints: Hints, notes: dict[str, None]) -> list[SheetTest]:
    """Empty unless labctl wrote the grid. With --column, it is read like anyone's."""
    top = grid.rows[0] if grid.rows and not hints.columns else []
    if top[:1] == [words.FORM_TITLE]:
        found = [_form(grid)]
    elif top[:1] == [words.CSV_TEST] and set(top) >= _READINGS.keys() | _FACTS.keys():
        found = _table(grid)
    else:
        return []
    notes["a report that labctl wrote: the readings are analysed afresh, and its findings ignored"] = None
    tests = []
    for written in found:
        try:
            tests.append(_test(grid.where, written, hints, notes))
        except InputError as error:
            tests.append(SheetTest(written.text("sample") or None, error=str(error)))
    return tests


def _heading(name: str) -> Heading:
    label = (words.READINGS | words.FACTS)[name]
    return Heading(label, name, unit_of(label.rpartition(", ")[2]) if name in KINDS else None, -1)


def _form(grid: Grid) -> _Written:
    written = _Written()
    width = max(10, *map(len, grid.rows))
    bands: list[list[tuple[int, list[str]]]] = []
    for number, cells in enumerate(grid.rows, 1):
        row = cells + [""] * (width - len(cells))
        if row[0] == words.FORM_END and (bands or written.facts):
            break
        if row[0] in _READINGS and any(row[1:]):
            if row[0] == words.READINGS["trial"] or not bands:
                bands.append([])
            bands[-1].append((number, row))
            continue
        for label, value in words.FORM_PAIRS:
            if row[label] in _FACTS and row[value]:
                written.facts.setdefault(_FACTS[row[label]], (row[value], number))
    for band in bands:
        places = [index for index in range(1, width) if any(row[index] for _, row in band)]
        series = [Series(_heading(_READINGS[row[0]]), [row[i] for i in places], at) for at, row in band]
        written.blocks.append(Block(True, series, places))
    return written


def _table(grid: Grid) -> list[_Written]:
    top = grid.rows[0]
    tests: dict[tuple[str, str], dict[int, dict[str, str]]] = {}
    for number, cells in enumerate(grid.rows, 1):
        if any(cells) and cells != top:
            row = dict.fromkeys(top, "") | dict(zip(top, map(words.csv_restored, cells), strict=False))
            tests.setdefault((row[words.CSV_TEST], row[words.FACTS["sample"]]), {})[number] = row
    found = []
    for rows in tests.values():
        facts = {
            name: (row[label], number)
            for number, row in reversed(rows.items())
            for label, name in _FACTS.items()
            if row[label]
        }
        read = {number: row for number, row in rows.items() if any(row[label] for label in _READINGS)}
        series = [
            Series(_heading(name), [row[label] for row in read.values()], 1)
            for label, name in _READINGS.items()
        ]
        found.append(_Written(facts, [Block(False, series, list(read))] if read else []))
    return found


def _test(where: str, written: _Written, hints: Hints, notes: dict[str, None]) -> SheetTest:
    figures = [c for b in written.blocks for s in b.series if s.heading.quantity in KINDS for c in s.cells]
    mark = hints.decimal or decimal_mark(figures) or "."

    def figure(name: str) -> float | None:
        if name not in written.facts:
            return None
        cell, row = written.facts[name]
        series = Series(_heading(name), [cell], row)
        return Column(where, Block(False, [series], [row]), series, Notation(mark)).need(0)

    parts = [part for block in written.blocks for part in _parts(where, block, mark)]
    present = {name for part in parts for name in part.columns}
    present -= {name for name, told in (("mould", hints.mould_g), ("volume", hints.volume_cm3)) if told}
    maker = Trials(present, hints.mould_g, hints.volume_cm3)
    trials: dict[int, Trial] = {}
    for part in parts:
        if (number := int(part.label)) in trials:
            raise InputError(f"{where}: there are two trials numbered {number}. Renumber one.")
        reasons = (column.cells[at] for column in part.columns.get("left_out", ()) for at in part.records)
        trials[number] = replace(maker.make(number, [part]), left_out=next(filter(None, reasons), None))
    method = written.text("method")
    if method and method not in method_ids():
        notes[f"{method[:80]!r} is not a method that comes with labctl: give its file with --method"] = None
    return SheetTest(
        written.text("sample") or None,
        tuple(trials.values()),
        method if method in method_ids() else None,
        figure("gs"),
        written.text("gs_source") == words.ASSUMED,
        Stated(figure("mdd"), figure("omc")),
        tuple(dict.fromkeys(maker.findings)),
        {name: str(written.text(name)) for name in words.HEAD if name in written.facts},
        "SIMULATED" in written.text("standing"),
    )


def _parts(where: str, block: Block, mark: str) -> Iterator[Part]:
    """A trial's records. Its number holds until the next is written."""
    columns = {
        each.heading.quantity or "": [Column(where, block, each, Notation(mark))]
        for each in block.series
        if any(each.cells)
    }
    records: dict[str, list[int]] = {}
    label = ""
    for record in range(len(block.places)):
        label = ("trial" in columns and columns["trial"][0].cells[record]) or label
        if not (label.isdecimal() and len(label) < 10):
            raise InputError(f"{where}, {block.place(record)}: the trial has no number. Give it one.")
        records.setdefault(label, []).append(record)
    return (Part(columns, same, label) for label, same in records.items())
