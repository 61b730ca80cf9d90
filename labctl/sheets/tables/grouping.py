"""Which records of a table make a test, and which of those make a trial."""

from collections.abc import Callable
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from labctl.analysis import Finding
from labctl.errors import InputError
from labctl.sheets.cells.quantities import DENSITIES, OF_A_TRIAL
from labctl.sheets.layout.blocks import Block
from labctl.sheets.tables.columns import Column, Columns, by_quantity
from labctl.sheets.tables.patterns import is_monotone

Waters = Callable[[Block], dict[int, float]]  # each record's water content
_NAMES = ("location", "sample", "test", "chainage")


class Part(NamedTuple):
    """What one table says about one trial."""

    columns: Columns
    records: list[int]
    label: str


def filled_down(cells: list[str]) -> list[str]:
    last = ""
    return [last := cell or last for cell in cells]


def _is_used(record: int, raw: list[Column], rest: list[Column]) -> bool:
    """Beside raw masses, a figure that cannot be read is a formula's error and no reading."""
    for column in raw:
        if column.values[record]:
            return True
    return any((value := column.values[record]) and (not raw or value > 0) for column in rest)


def _starts_again(labels: list[str], water: dict[int, float]) -> bool:
    """Whether labels that come round again count each test's trials: the water runs with each round."""
    rounds: list[dict[str, float]] = [{}]
    alike: dict[str, list[float]] = {}
    for label, records in groupby(water, labels.__getitem__):
        if label in rounds[-1]:
            rounds.append({})
        rounds[-1][label] = pct = water[next(records)]
        alike.setdefault(label, []).append(pct)
    runs = [list(each.values()) for each in rounds]
    if sum(len(run) > 3 and is_monotone(run) for run in runs) * 2 < len(runs):
        return False
    along, across = (median(max(each) - min(each) for each in way) for way in (runs, alike.values()))
    return len(runs) < 4 or along > across or not any(map(is_monotone, alike.values()))


class Table:
    def __init__(self, block: Block, every: list[Column], waters: Waters) -> None:
        self.block, self.every, self.columns = block, every, by_quantity(every)
        self.doubts: dict[int, list[Finding]] = {}  # for the test that has the record
        columns = self.columns
        self.density = next((columns[name][0] for name in DENSITIES if name in columns), None)
        # A form has room for more trials than were run, and its formulas there give 0 or an error.
        of_a_trial = [column for name in OF_A_TRIAL & columns.keys() for column in columns[name]]
        raw = [c for c in of_a_trial if c.quantity in ("mould_soil", "tin_wet", "tin_dry")]
        rest = [c for c in of_a_trial if c.quantity != "tin_mass"]
        self.empty = [record for record in range(len(block.places)) if not _is_used(record, raw, rest)]
        self.set_aside = {at: "as --column says" for at, told in block.told.items() if told == "ignore"}
        if "trial" not in columns:
            for name in ("test", "sample"):
                if name in columns and self._counts_trials(columns[name][-1], waters):
                    columns["trial"] = [columns[name].pop()]
                    columns["trial"][0].quantity = "trial"
                    if not columns[name]:
                        del columns[name]
                    break
        for name in _NAMES:
            for column in [each for each in columns.get(name, ()) if self._is_of_each_trial(each)]:
                text = "differs from trial to trial, so it is not taken to name tests."
                cure = f"If it does, give {column.option(name)}; if not, {column.option('ignore')}."
                column.ask("sheet-tests", f"{text} {cure}", None)
                column.drop("it differs from trial to trial")
                columns[name].remove(column)
                if not columns[name]:
                    del columns[name]

    def _is_of_each_trial(self, column: Column) -> bool:
        """Whether it would make a test of every trial, as a depth or a bag's number may."""
        if column.heading.is_told or not self.density:
            return False
        labels = self.columns["trial"][0].cells if "trial" in self.columns else None
        names, last = set[str](), -1
        for at, value in enumerate(self.density.values):
            if not value or (
                last >= 0 and value == self.density.values[last] and column.cells[at] == column.cells[last]
            ):
                continue
            if (
                not column.cells[at]
                or column.cells[at] in names
                or (labels and last >= 0 and labels[at] == labels[last])
            ):
                return False
            names.add(column.cells[at])
            last = at
        return len(names) > 2

    def _counts_trials(self, column: Column, waters: Waters) -> bool:
        """Many sheets write "Sample No." or "Test No." over the numbers of one test's trials."""
        labels = filled_down(column.cells)
        if column.heading.is_told or len(set(labels)) < 2:
            return False
        runs = [list(run) for _, run in groupby(range(len(labels)), labels.__getitem__)]
        may_be_tests = column.quantity == "sample" or "sample" not in self.columns
        if len(runs) > len(set(labels)) and may_be_tests and not _starts_again(labels, waters(self.block)):
            return False  # the rows of several tests, interleaved
        if not self.density:
            return max(map(len, runs)) <= 3
        cells = self.density.cells
        counts = [len({cells[record] for record in run} - {""}) for run in runs]
        # A row or two with no number, such as a result, may follow the last trial.
        is_trailed = len(runs) > 3 and counts[-1] < 4 and sum(bool(column.cells[at]) for at in runs[-1]) == 1
        return max(counts[:-1] if is_trailed else counts) <= 1

    def tests(self) -> dict[tuple[str, ...], list[int]]:
        """The records of each test, under its name and its method."""
        naming = [filled_down(column.cells) for name in _NAMES for column in self.columns.get(name, ())]
        count = len(self.block.places)
        titles = [" ".join(filter(None, key)) for key in zip(*naming, strict=True)] or [""] * count
        methods = self.columns["method"][0].cells if "method" in self.columns else [""] * count
        unused, stated = {*self.empty, *self.set_aside}, dict[str, str]()
        found: dict[tuple[str, ...], list[int]] = {}
        for record, (title, method) in enumerate(zip(titles, methods, strict=True)):
            if method:
                stated[title] = method
            if record not in unused:
                found.setdefault((title, method or stated.get(title, "")), []).append(record)
        return found

    def trials(self, records: list[int]) -> list[Part]:
        columns = self.columns
        if "trial" in columns:
            cells = columns["trial"][0].cells
            if not cells[records[0]]:
                raise InputError(f"{columns['trial'][0].place(records[0])}: the trial has no number.")
            numbered: dict[str, list[int]] = {}
            label = ""
            for record in records:
                label = cells[record] or label
                numbered.setdefault(label, []).append(record)
            return [Part(columns, same, label) for label, same in numbered.items()]
        marker = self.density or next(iter(columns.get("mean_water_content", ())), None)
        if not marker:
            return [Part(columns, [record], "") for record in records]
        values = marker.values
        # With tins, a mass may be written again for each. Two trials that weigh the same are rarer.
        repeats = sum(values[a] is not None and values[a] == values[b] for a, b in pairwise(records))
        has_tins = "tin_wet" in columns or "tin" in columns
        repeated = has_tins and repeats * 3 > len(records)
        blanks = sum(values[record] is None for record in records)
        parts: list[Part] = []
        for record in records:
            if values[record] is None:
                # One gap among many figures is a missing figure, not a second tin.
                same = blanks * 3 > len(records)
            else:
                same = repeated and bool(parts) and values[record] == values[parts[-1].records[0]]
            if same and parts:
                parts[-1].records.append(record)
            else:
                parts.append(Part(columns, [record], ""))
        return parts
