"""Rows that are not like the trials: a result written under them, or a trial that a remark rejects."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise

from labctl.analysis import Finding
from labctl.sheets.cells.captions import NO
from labctl.sheets.cells.numbers import BLANKS, are_successive, is_number
from labctl.sheets.cells.quantities import OF_A_TRIAL
from labctl.sheets.cells.told import Headings
from labctl.sheets.cells.words.spelling import fold
from labctl.sheets.tables.columns import Column
from labctl.sheets.tables.grouping import Table
from labctl.sheets.tables.patterns import is_monotone
from labctl.sheets.tables.settling import Evidence

_RESULTS = frozenset({"optimum", "max", "mean", "summary", "result"})
_YES = frozenset({"yes", "y", "true", "1"})
_MOST_COLUMNS = 20


def _kind(label: str) -> str:
    """What the labels of one sheet's trials have in common: they are numbers, or letters, or begin alike."""
    if re.match(r"\W*(?:[^\W\d]{1,2}\W*)?\d+(?![\d.,]* ?%)", label):
        return "9"
    if re.fullmatch(r"(?i)\W*(?:\w|[ivx]+)\W*", label):
        return "A" if label.isupper() else "a"
    return re.split(r"[\d\s+(-]", label.lower())[0]


class RecordSieve:
    """Sets aside a table's records that are not trials, and notes the doubts that its tests must carry."""

    def __init__(self, where: str, table: Table, evidence: Evidence, headings: Headings) -> None:
        self._where, self._table, self._block = where, table, table.block
        self._evidence, self._headings = evidence, headings
        self._trial = next(iter(table.columns.get("trial", ())), None)
        spare = [c for c in table.every if not c.quantity and c.is_filled and not c.heading.is_told]
        self._spare = spare[:_MOST_COLUMNS] if len(table.block.places) > 1000 else spare

    def sift(self) -> None:
        table = self._table
        suspects = dict(self._unlike_in_remarks()) | dict(self._unlike_in_number())
        for column in self._spare:
            self._rejections(column)
        gone = {*table.empty, *table.set_aside}
        suspects = {at: by for at, by in suspects.items() if at not in gone and at not in self._block.told}
        if not suspects:
            return
        water = self._evidence.water_pct(self._block)
        above: list[int] = []
        following = self._following(gone | set(suspects))
        for at in (each for each in range(len(self._block.places)) if each not in gone):
            if at not in suspects:
                above.append(at)
            elif above or following[at]:
                before, after = (
                    [water[r] for r in near if r in water] for near in (above[-3:], following[at])
                )
                run = _run(water.get(at), before, after)
                self._judge(at, suspects[at], (above or following[at][:1])[-1], run)
                if run in ("within", "end") and at not in table.set_aside:
                    above.append(at)

    def _following(self, passed_over: set[int]) -> dict[int, list[int]]:
        """The next three ordinary records after each that is not."""
        found, coming = {}, list[int]()
        for at in reversed(range(len(self._block.places))):
            if at in passed_over:
                found[at] = coming
            else:
                coming = [at, *coming[:2]]
        return found

    def _unlike_in_number(self) -> Iterator[tuple[int, Column | None]]:
        if not self._trial:
            places = self._block.places
            steps = (
                [b - a for a, b in zip(places[-4:], places[-3:], strict=False)] if len(places) > 4 else [0]
            )
            if max(steps) > steps[0]:  # the last one or two stand apart
                yield from (
                    (at, None) for at in range(len(places) - 3 + steps.index(max(steps)), len(places))
                )
            return
        cells = self._trial.cells
        counts = Counter(cells)
        blanks = counts.pop("", 0)
        if blanks * 4 < len(cells) and "tin_wet" not in self._table.columns:
            yield from ((at, None) for at, cell in enumerate(cells) if blanks and not cell)
        if all(map(str.isdecimal, counts)):
            return
        kinds = {label: _kind(label) for label in counts}
        usual, count = Counter(kinds[cell] for cell in cells if cell).most_common(1)[0]
        if count * 2 > counts.total() and count > 2:
            yield from ((at, self._trial) for at, cell in enumerate(cells) if cell and kinds[cell] != usual)
        else:
            yield from self._unlike_in(self._trial)

    def _unlike_in_remarks(self) -> Iterator[tuple[int, Column]]:
        for column in reversed(self._spare):
            yield from self._unlike_in(column)

    def _unlike_in(self, column: Column) -> Iterator[tuple[int, Column]]:
        """Words that name a result; and, if trials are not numbered, words that few rows have in front."""
        words = Counter(cell for cell in column.cells if cell not in BLANKS and not is_number(cell))
        labelled = [at for at, cell in enumerate(column.cells[:1000]) if cell]
        heads_groups = len(labelled) > 1 and not labelled[0] and all(b - a > 2 for a, b in pairwise(labelled))
        if not words or (heads_groups and not any(column.cells[-2:])):
            return
        kinds = Counter(_kind(cell) if cell else "" for cell in column.cells[:1000])
        usual, count = kinds.most_common(1)[0]
        is_label = not self._trial and self._is_in_front(column) and count * 2 > kinds.total()
        odd = {
            word
            for word, times in words.most_common(200)
            if self._is_result(word) or (is_label and times <= 2 and _kind(word) != usual)
        }
        may_name = column is self._trial or (not self._trial and self._is_in_front(column))
        if may_name and len(words) == len(column.cells) and count * 2 <= kinds.total():
            # Each trial has a name of its own, so only their order can show up the last rows.
            odd |= {word for word in column.cells[-2:] if kinds[_kind(word)] == 1}
        # A word that many rows have, or three together, names a group of trials.
        odd -= {word for word in odd if words[word] > 2 and words[word] * 4 > len(column.cells)}
        odd -= {word for word, same in groupby(column.cells) if len(list(same)) > 2} if odd else set()
        yield from ((at, column) for at, cell in enumerate(column.cells) if cell in odd)

    def _is_in_front(self, column: Column) -> bool:
        position = self._block.position
        readings = [position(each.series) for each in self._table.every if each.quantity in OF_A_TRIAL]
        return position(column.series) < min(readings, default=0)

    def _is_result(self, label: str) -> bool:
        return not _RESULTS.isdisjoint(self._headings(label).ideas)

    def _judge(self, at: int, column: Column | None, neighbour: int, run: str) -> None:
        label = column.cells[at] if column else ""
        if column is None:
            self._judge_unlabelled(at, neighbour, run)
        elif "repeat" in (said := self._headings(label)).ideas and at - 1 not in self._table.set_aside:
            if said.unknown or said.units or said.is_of_something_else:
                self._keep(at, f'is labelled "{label}", which may not mean a repeated trial')
        elif column is self._trial and (run == "out" or (run == "unknown" and self._is_result(label))):
            self._set_aside(
                at, neighbour, f'is labelled "{label}", unlike the trials', self._is_result(label)
            )
        elif column is self._trial:
            if (run != "within" or self._is_uncounted(at, column)) and self._is_unlike_most(label):
                self._keep(at, f'is labelled "{label}", unlike the other trials')
        elif run == "out" and not self._trial:
            is_plain = self._is_result(label) and self._is_in_front(column)
            self._set_aside(at, neighbour, f'is marked "{label}", and is out of the trials\' order', is_plain)
        elif run == "out":
            self._keep(at, f'is marked "{label}", and is out of the trials\' order')
        elif not self._trial and (
            self._is_uncounted(at, column) or (run != "within" and self._is_label_column(column))
        ):
            self._keep(at, f'is labelled "{label}", unlike the other trials')

    def _is_uncounted(self, at: int, column: Column) -> bool:
        """Whether the numbers above and below it leave none for it."""
        sides = reversed(column.cells[max(at - 4, 0) : at]), column.cells[at + 1 : at + 5]
        above, below = (next((cell for cell in side if _kind(cell) == "9"), "") for side in sides)
        return are_successive(above, below)

    def _is_label_column(self, column: Column) -> bool:
        """It stands where trials are numbered, and most of its cells are numbers or blank."""
        cells = column.cells[:200]
        is_plain = sum(not cell or is_number(cell) for cell in cells) * 2 > len(cells)
        return is_plain and self._is_in_front(column) and not column.heading.is_of_something_else

    def _is_unlike_most(self, label: str) -> bool:
        cells = self._trial.cells[:200] if self._trial else []
        kinds = Counter(_kind(cell) for cell in cells if cell)
        usual, count = kinds.most_common(1)[0]
        return count * 2 > kinds.total() and _kind(label) != usual

    def _judge_unlabelled(self, at: int, neighbour: int, run: str) -> None:
        density = self._table.density
        if not self._trial:
            if run == "out":
                self._keep(at, "stands apart, and is out of the trials' order")
        elif density and density.values[at] is None:
            waters = self._table.columns.get("water_content", [])[:1]
            if any(abs((each.values[at] or 0) - (each.values[neighbour] or 0)) > 1 for each in waters):
                self._set_aside(
                    at, neighbour, "has no number, and a water content unlike the trial above", False
                )
        elif density and run == "out" and density.values[neighbour] not in (None, density.values[at]):
            self._set_aside(at, neighbour, "has no number, and is out of the trials' order", False)

    def _set_aside(self, at: int, neighbour: int, why: str, is_plain: bool) -> None:
        self._table.set_aside[at] = f"it {why}"
        if not is_plain:
            self._doubt(neighbour, at, f"{why}, so it is not used")

    def _keep(self, at: int, why: str) -> None:
        self._doubt(at, at, f"{why}, but is used")

    def _doubt(self, carrier: int, at: int, text: str) -> None:
        key, line = self._block.option(at), "column" if self._block.across else "row"
        advice = f'If it is a trial, give --column "{key}=trial"; if not, --column "{key}=ignore".'
        finding = Finding(
            "sheet-row", "warning", f"{self._where}, {self._block.line(at)}: this {line} {text}. {advice}"
        )
        self._table.doubts.setdefault(carrier, []).append(finding)

    def _rejections(self, column: Column) -> None:
        """A remark such as "rejected", or a column of yes and no that is not understood."""
        cells = set(column.cells)
        answers = {cell.lower() for cell in cells}
        if "left_out" in column.heading.ideas:
            marked = {cell for cell in cells if cell.lower() not in NO}
        elif answers <= _YES | NO and answers & _YES and not column.heading.is_of_something_else:
            noes = {cell for cell in cells if cell.lower() in NO and cell not in BLANKS}
            marked = (
                noes if sum(map(noes.__contains__, column.cells)) * 2 < len(column.cells) else cells - noes
            )
            marked = {cell for cell in marked if noes and cell not in BLANKS}
        elif column.is_numeric:
            return
        else:
            text = fold(" ".join(cells))
            words = [word.split()[-1] for word in self._headings.words.saying("left_out")]
            words = [word for word in words if word in text]
            likely = [cell for cell in cells if any(word in fold(cell) for word in words)]
            marked = {cell for cell in likely if "left_out" in self._headings(cell).ideas}
        for at in (each for each, cell in enumerate(column.cells) if cell in marked) if marked else ():
            if at not in self._block.told:
                self._keep(at, f'has "{column.cells[at][:60]}" under {column.name}')


def _run(water: float | None, before: list[float], after: list[float]) -> str:
    """Whether a water content lies "within" the run of those around it, at its "end", or "out" of it."""
    if water is None:
        return "unknown"
    if before and after and is_monotone([*before[-2:], water, after[0]]):
        return "within"
    run = [*before, water] if before else [water, *after]
    if len(run) < 3:
        return "unknown"
    if is_monotone(run):
        return "end"
    return "out" if is_monotone(before or after) else "unknown"
