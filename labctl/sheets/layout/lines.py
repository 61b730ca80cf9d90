"""What a line of a grid is to a table that runs down: its head, one of its records, or neither."""

import re
from itertools import zip_longest
from typing import NamedTuple

from labctl.sheets.cells.grid import Grid
from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.numbers import BLANKS, are_successive, is_number
from labctl.sheets.cells.quantities import KINDS, OF_A_TRIAL
from labctl.sheets.cells.told import Headings
from labctl.sheets.cells.units import unit_of
from labctl.sheets.layout.asides import beside_headings, cut
from labctl.sheets.layout.paper_form import form_label

_MISTYPED = re.compile(r"[^\s:/-]?\d[^\s:/-]{0,8}|[^\s:/-][.,]\d+")
_NAMING = ("sample", "test", "location")
_COUNTING = ("trial", "test", "sample")


class Head(NamedTuple):
    headings: list[Heading]
    first: int  # the line of the first record
    aside: list[str]  # the heading row, with nothing but the facts that stand beside the headings


class Lines:
    """The rows that are not empty. `at` is always an index of these."""

    def __init__(self, grid: Grid, headings: Headings) -> None:
        self.all = [(number, row) for number, row in enumerate(grid.rows, 1) if any(row)]
        self._headings = headings

    def _row(self, at: int) -> list[str]:
        return self.all[at][1] if 0 <= at < len(self.all) else []

    def head(self, at: int) -> Head | None:
        """If a table starts here."""
        row = self._row(at)
        if sum(map(bool, row)) < 2:
            return None
        if any(map(is_number, row)) and not self._heads_figures(at):
            return None
        row, aside = cut(row, beside_headings([each for _, each in self.all[at : at + 4]], self._headings))
        heads, after = [self._headings(cell) for cell in row], at + 1
        for _, whole in self.all[at + 1 : at + 3]:
            below = whole[: len(row)] if aside else whole
            if any(map(is_number, below)):
                break
            named = {each.quantity for each in map(self._headings, below) if not each.bare} & OF_A_TRIAL
            joined = self._joined(heads, below)
            is_spanned = any(b == "" and a for a, b in zip(row, below, strict=False))
            if len(named) > 1 and not is_spanned:
                return None  # this row is a title, and the next holds the headings
            if named and not any(each.quantity in OF_A_TRIAL or each.quantity == "trial" for each in heads):
                return None
            heads, after = joined, after + 1
        of_a_trial = [index for index, each in enumerate(heads) if each.quantity in OF_A_TRIAL]
        if not of_a_trial or len({each.quantity for each in heads} - {None}) < 2:
            return None
        for line in range(after, after + 3):
            below = self._row(line)
            if any(is_number(below[index]) for index in of_a_trial if index < len(below)):
                is_form = form_label(below, self._headings, False) and not self.is_record(line, heads)
                return None if is_form else Head(heads, after, aside)
        return None

    def _heads_figures(self, at: int) -> bool:
        """Whether two of a trial's quantities are named here, each with a figure underneath."""
        pairs = zip(self._row(at), self._row(at + 1), strict=False)
        labels = [upper for upper, lower in pairs if upper and is_number(lower) and not is_number(upper)]
        return len(labels) > 1 and sum(self._headings(each).quantity in OF_A_TRIAL for each in labels) > 1

    def _joined(self, heads: list[Heading], below: list[str]) -> list[Heading]:
        """With a units row, or the lower half of headings whose upper half is merged across."""
        spanning, joined = "", []
        for upper, lower in zip_longest([each.text for each in heads], below, fillvalue=""):
            spanning = upper or spanning
            both = self._headings(spanning, lower) if lower else self._headings(upper)
            alone = self._headings(lower)
            is_plain = not alone.bare or (alone.quantity in OF_A_TRIAL and not both.is_of_something_else)
            if alone.quantity and is_plain and both.quantity not in KINDS and not both.is_told:
                both = alone._replace(text=both.text) if upper or not both.quantity else alone
            joined.append(both)
        return joined

    def begins_another(self, at: int, heads: list[Heading]) -> bool:
        """Whether these are the headings of a table that is not one of trials."""
        pairs = list(zip(self._row(at), self._row(at + 1), strict=False))
        texts = [upper for upper, lower in pairs if is_number(lower)]
        if len(set(texts)) < 2 or any(cell in BLANKS or is_number(cell) or unit_of(cell) for cell in texts):
            return False
        return not self._is_counted_past(at, heads)

    def _is_counted_past(self, at: int, heads: list[Heading]) -> bool:
        """Whether the trials' numbers go on below this line, in a row like the one above it."""
        rows = zip(heads, self._row(at - 1), self._row(at + 1), strict=False)
        counts = any(each.quantity in _COUNTING and are_successive(a, b) for each, a, b in rows)
        return counts and self._shape(at - 1, heads) == self._shape(at + 1, heads)

    def _is_full(self, at: int, heads: list[Heading]) -> bool:
        """Whether it has figures, and nothing else, under the quantities of a trial."""
        pairs = zip(self._row(at), heads, strict=False)
        cells = [cell for cell, each in pairs if each.quantity in OF_A_TRIAL and cell not in BLANKS]
        return len(cells) > 1 and all(map(is_number, cells))

    def _has(self, at: int, index: int, cell: str) -> bool:
        return self._row(at)[index : index + 1] == [cell]

    def is_record(self, at: int, heads: list[Heading]) -> bool:
        row = self._row(at)
        index, first = next((index, cell) for index, cell in enumerate(row) if cell)
        if is_number(first):
            return True
        is_full, is_summary = self._is_full(at, heads), self._headings.is_summary(first)
        if is_full and (self._has(at - 1, index, first) or self._has(at + 1, index, first)):
            return True
        rest = [cell for cell in row[index + 1 :] if cell]
        if is_summary or (len(rest) > 2 and rest == [str(number) for number in range(1, len(rest) + 1)]):
            return False
        under = heads[index].quantity if index < len(heads) else None
        numbers = sum(
            is_number(cell) for cell, each in zip(row, heads, strict=False) if each.quantity in KINDS
        )
        if not numbers:
            begun = any(
                is_number(cell) if each.quantity == "trial" else _MISTYPED.fullmatch(cell)
                for cell, each in zip(row, heads, strict=False)
                if each.quantity == "trial" or each.quantity in OF_A_TRIAL
            )
            return begun and ":" not in first and not self._headings.is_name(first)
        if numbers > 2 and under in _NAMING:
            return True
        label = self._headings(re.split("[:=]", first)[0])
        if is_full:
            return self._labels_a_record(at, index, label, heads)
        if under not in KINDS and (label.bare or label.quantity == under) and numbers > 1:
            return True
        if first.endswith(":") or label.is_told or label.quantity in KINDS:
            return False
        if label.quantity not in (None, "trial") and not label.doubt:
            return False
        is_name = under in _NAMING and not label.units and self._is_full(at - 1, heads)
        is_name = is_name and not is_number("".join(self._row(at - 1)[index : index + 1]))
        return is_name or not self._is_footnote(at, index, first)

    def _shape(self, at: int, heads: list[Heading]) -> list[bool]:
        """Which of the columns that hold a trial's number or its readings have figures."""
        cells = zip(self._row(at) + [""] * len(heads), heads, strict=False)
        return [is_number(cell) for cell, each in cells if each.quantity in KINDS or each.quantity == "trial"]

    def _labels_a_record(self, at: int, index: int, label: Heading, heads: list[Heading]) -> bool:
        """A row with a trial's figures is a record whatever its words, unless it is a form's or a fact."""
        names = [self._headings(cell) for cell in self._row(at)[index + 1 :] if self._headings.is_name(cell)]
        is_numbered = any(each.quantity == "trial" for each in heads)
        are_facts = label.quantity in KINDS and any(each.quantity in KINDS for each in names)
        is_alike = self._shape(at, heads) in (self._shape(at - 1, heads), self._shape(at + 1, heads))
        is_form = label.quantity in OF_A_TRIAL and (any(self._row(at)[len(heads) :]) or not is_numbered)
        if is_alike and not is_form and (is_numbered or not are_facts) and heads[index].quantity != "trial":
            return True
        if label.quantity not in KINDS or label.bare or label.doubt > 0:
            return label.quantity is None or not names
        # As "OMC" does in the middle of the trials, or "Dry soil" on the first row of its group.
        below = "".join(self._row(at + 1)[index : index + 1])
        is_followed = self._is_full(at + 1, heads) and self._headings(below).quantity not in OF_A_TRIAL
        is_sibling = not below or is_number(below) or self._headings(below).quantity in (None, label.quantity)
        is_offset = label.quantity == "omc" and bool(re.search(r"[+-] ?\d", label.text))
        return is_offset or (is_followed and is_sibling and not self._headings.is_summary(below))

    def _is_footnote(self, at: int, index: int, first: str) -> bool:
        """Words and one figure, with no records below and no such words above."""
        if sum(map(is_number, self._row(at))) > 1 or not re.search(r"[^\W\d]{3}|[^\0-\u03ff]", first):
            return False
        above = "".join(self._row(at - 1)[index : index + 1])
        if re.sub(r"\d", "", above) == re.sub(r"\d", "", first):
            return False
        below = self._row(at + 1)
        return not (below and (is_number(next(filter(None, below))) or sum(map(is_number, below)) > 1))
