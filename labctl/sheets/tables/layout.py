"""Finds the tables in a grid, whichever way they run, and the facts that belong to each test."""

import re
from collections import Counter
from itertools import zip_longest
from operator import itemgetter

from labctl.sheets.cells.captions import Fact, facts_in
from labctl.sheets.cells.grid import Grid, column_name
from labctl.sheets.cells.headings import KINDS, OF_A_TRIAL, Heading, Headings
from labctl.sheets.cells.numbers import BLANKS, is_number
from labctl.sheets.cells.units import unit_of
from labctl.sheets.tables.paper_form import FormRow, form_block, form_label, is_name
from labctl.sheets.tables.table import Block, Section, Series

_SUMMARY = re.compile(r"(?i)(?:grand )?(?:total|sum|average|mean|avg|min|max|minimum|maximum)\W*")
_MISTYPED = re.compile(r"[^\s:/-]?\d[^\s:/-]{0,8}|[^\s:/-][.,]\d+")
_TELLING = frozenset({"mould_soil", "tin_wet", "dry_density", "bulk_density"})
_SHARED = ("method", "mould", "volume", "diameter", "height", "project", "contract", "customer", "simulated")
_MOST_SHARED = 20  # different statements of one quantity that are handed on from test to test


def _plain_record(name: str, cells: tuple[str, ...]) -> bool:
    return all(cells) and "".join(cells).replace(".", "").isdecimal() and not _SUMMARY.fullmatch(name)


def _shared(facts: list[Fact], quantities: set[str]) -> list[Fact]:
    """Each where it is first stated."""
    kept: dict[tuple[Heading, str], Fact] = {}
    counts = Counter[str | None]()
    for fact in facts:
        quantity, statement = fact.heading.quantity, (fact.heading, fact.value)
        if quantity in quantities and statement not in kept and counts[quantity] < _MOST_SHARED:
            counts[quantity] += 1
            kept[statement] = fact
    return list(kept.values())


class Layout:
    def __init__(self, grid: Grid, headings: Headings) -> None:
        self.sections = [Section()]
        self.skipped: list[tuple[int, list[str]]] = []
        self._headings = headings
        self._lines = [(number, row) for number, row in enumerate(grid.rows, 1) if any(row)]
        self._pending: list[Fact] = []
        self._form: list[FormRow] = []
        self._labels: dict[str | None, set[Heading]] = {}  # the form's, by quantity
        self._held: set[str] = set()  # the quantities in the last section's tables
        self._known: set[str | None] = set()  # and in its facts
        at = 0
        while at < len(self._lines):
            at = self._table(at) or self._other(at)
        self._close_form()
        self._state(self._pending)

    def _other(self, at: int) -> int:
        number, row = self._lines[at]
        if label := self._form_label(row):
            quantity = label[1].quantity
            earlier = self._labels.get(quantity, ())
            # The same row again begins a new table or test, unless it is a second tin's.
            again = quantity in _TELLING - {"tin_wet"} and label[1] in earlier
            if again or (earlier and quantity == "trial"):
                self._close_form()
            self._form.append((number, *label, row))
            self._labels.setdefault(quantity, set()).add(label[1])
            return at + 1
        facts = facts_in(row, number, self._headings)
        if not facts and at + 1 < len(self._lines) and (facts := self._facts_below(at)):
            at += 1
        if any(fact.heading.quantity in ("sample", "test", "method", "mdd", "omc") for fact in facts):
            self._close_form()
        self._pending += facts
        if not facts:
            self.skipped.append((number, row))
        return at + 1

    def _facts_below(self, at: int) -> list[Fact]:
        """A row of labels with their values underneath."""
        (_, row), (number, below) = self._lines[at : at + 2]
        pairs = [(self._headings(label), value) for label, value in zip(row, below, strict=False) if label]
        known = [Fact(*pair, number) for pair in pairs if pair[0].quantity and pair[1]]
        measured = [fact for fact in known if fact.heading.quantity in KINDS]
        sound = all(is_number(fact.value) and fact.heading.quantity not in OF_A_TRIAL for fact in measured)
        return known if len(known) > 1 and measured and sound and not self._form_label(below) else []

    def _form_label(self, row: list[str]) -> tuple[int, Heading] | None:
        return form_label(row, self._headings, bool(self._form))

    def _close_form(self) -> None:
        form, self._form, self._labels = self._form, [], {}
        if block := form_block(form, self._headings):
            self._add(block)
        else:
            self.skipped += [(number, row) for number, _, _, row in form]

    def _table_head(self, at: int) -> tuple[list[Heading], int] | None:
        """The headings of a table that starts here, and the line of its first record."""
        row = self._lines[at][1]
        if sum(map(bool, row)) < 2 or any(map(is_number, row)):
            return None
        heads, after = [self._headings(cell) for cell in row], at + 1
        for _, below in self._lines[at + 1 : at + 3]:
            if any(map(is_number, below)):
                break
            # A units row, or the lower half of headings whose upper half is merged across.
            texts, spanning, joined = [each.text for each in heads], "", []
            for upper, lower in zip_longest(texts, below, fillvalue=""):
                spanning = upper or spanning
                both = self._headings(spanning, lower) if lower else self._headings(upper)
                alone = self._headings(lower)
                joined.append(alone if alone.quantity and not alone.bare and not both.quantity else both)
            named = {each.quantity for each in map(self._headings, below) if not each.bare} & OF_A_TRIAL
            if len(named) > 1 and not any(b == "" and a for a, b in zip(row, below, strict=False)):
                return None  # this row is a title, and the next holds the headings
            if named and not any(each.quantity in OF_A_TRIAL for each in heads):
                return None
            heads, after = joined, after + 1
        of_a_trial = [index for index, each in enumerate(heads) if each.quantity in OF_A_TRIAL]
        if not of_a_trial or len({each.quantity for each in heads} - {None}) < 2:
            return None
        for _, below in self._lines[after : after + 3]:
            if any(is_number(below[index]) for index in of_a_trial if index < len(below)):
                is_form = self._form_label(below) and not self._is_record(below, heads)
                return None if is_form else (heads, after)
        return None

    def _is_record(self, row: list[str], heads: list[Heading]) -> bool:
        """Whether a row that begins with text is nonetheless a row of this table."""
        index, first = next((index, cell) for index, cell in enumerate(row) if cell)
        under = heads[index].quantity if index < len(heads) else None
        if is_number(first):
            return True
        numbers = sum(
            is_number(cell) for cell, each in zip(row, heads, strict=False) if each.quantity in KINDS
        )
        if _SUMMARY.fullmatch(first):
            return False
        if not numbers:
            begun = any(
                is_number(cell) if each.quantity == "trial" else _MISTYPED.fullmatch(cell)
                for cell, each in zip(row, heads, strict=False)
                if each.quantity == "trial" or each.quantity in OF_A_TRIAL
            )
            return begun and ":" not in first and not is_name(first, self._headings)
        if numbers > 2 and under in ("sample", "test", "location"):
            return True
        label = self._headings(re.split("[:=]", first)[0])
        if under not in KINDS and (label.bare or label.quantity == under) and numbers > 1:
            return True
        return not (first.endswith(":") or (label.quantity and not label.doubt and label.quantity != "trial"))

    def _table(self, at: int) -> int | None:
        if not (head := self._table_head(at)):
            return None
        self._close_form()
        (heads, end), (head_row, titles) = head, self._lines[at]
        width = max(index for index, each in enumerate(heads) if each.text) + 1
        rows: list[list[str]] = []
        places, spilt, aside = [], {}, []
        apart = False
        measured = [index for index, each in enumerate(heads) if each.quantity in KINDS][-3:]
        # Most rows of a large file end in plain figures, and need no closer look.
        quick = itemgetter(*measured) if len(measured) == 3 and heads[0].quantity == "sample" else None
        for number, row in map(self._lines.__getitem__, range(end, len(self._lines))):
            is_plain = quick and len(row) == width and _plain_record(row[0], quick(row))
            if row == titles and not apart:
                pass  # repeated at the top of a page
            elif is_plain or self._is_record(row, heads):
                if len(row) != width:
                    if any(extra := row[width:]):
                        if is_number(extra[0]) and len(row) > len(titles):
                            spilt[len(rows)] = extra[0]
                        elif facts := facts_in(extra, number, self._headings):
                            aside += facts
                        else:
                            self.skipped.append((number, extra))
                    row = (row + [""] * width)[:width]
                rows.append(row)
                places.append(number)
                apart = False
            elif self._table_head(end) or self._form_label(row):
                break
            elif facts := facts_in(row, number, self._headings):
                if any(fact.heading.quantity in ("sample", "test") for fact in facts) and rows:
                    # A new test under the same headings.
                    self._add_table(heads, rows, places, spilt, head_row)
                    self._state(aside)
                    rows, places, spilt, aside = [], [], {}, []
                    self._pending += facts
                elif rows and self._records_follow(end, heads):
                    aside += facts
                elif rows:
                    break
                else:
                    self._pending += facts
                apart = True
            else:
                apart = apart or any(cell not in BLANKS and not unit_of(cell) for cell in row)
                self.skipped.append((number, row))
            end += 1
        self._add_table(heads, rows, places, spilt, head_row)
        self._state(aside)
        return end

    def _records_follow(self, at: int, heads: list[Heading]) -> bool:
        for ahead in range(at + 1, min(at + 10, len(self._lines))):
            if self._table_head(ahead) or self._form_label(self._lines[ahead][1]):
                return False
            if self._is_record(self._lines[ahead][1], heads):
                return True
        return False

    def _add_table(
        self, heads: list[Heading], rows: list[list[str]], places: list[int], spilt: dict[int, str], row: int
    ) -> None:
        if rows:
            columns = zip(heads, zip(*rows, strict=True), strict=False)
            series = [Series(heading, list(cells), row) for heading, cells in columns]
            for index, each in enumerate(series):
                if not each.heading.text and any(each.cells):
                    each.heading = Heading(f"column {column_name(index)}, which has no heading")
            self._add(Block(False, series, places, spilt))

    def _add(self, block: Block) -> None:
        held, known, new = self._held, self._known, block.quantities()
        renamed = any(fact.heading.quantity == "sample" for fact in self._pending) and "sample" in known
        # A table of results beside the masses repeats only figures that follow from them.
        raw = (held | new) & {"mould_soil", "tin_wet"} or (held | new) & {"soil"} or _TELLING
        if self.sections[-1].blocks and (renamed or held & new & raw):
            self._begin_section(block.series[0].row)
        self.sections[-1].blocks.append(block)
        self._held |= new
        self._state(self._pending)
        self._pending = []

    def _begin_section(self, first_row: int) -> None:
        closing = {"mdd", "omc", "tested_by"} - self._known
        facts, self._pending = self._pending, []
        for fact in facts:
            closes = fact.heading.quantity in closing and fact.row < first_row
            (self.sections[-1].facts if closes else self._pending).append(fact)
        own = {fact.heading.quantity for fact in self._pending}
        shared = _shared(self.sections[-1].facts, set(_SHARED) - own)
        self.sections.append(Section())
        self._held, self._known = set(), set()
        self._state(shared)

    def _state(self, facts: list[Fact]) -> None:
        self.sections[-1].facts += facts
        self._known |= {fact.heading.quantity for fact in facts}
