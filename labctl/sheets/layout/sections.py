"""Gathers tables and facts into sections, as they come down the page."""

from collections import Counter

from labctl.sheets.cells.captions import Fact
from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.quantities import OF_THE_MOULD
from labctl.sheets.layout.blocks import Block, Section

TELLING = frozenset({"mould_soil", "tin_wet", "dry_density", "bulk_density"})  # one test has each once
_SHARED = OF_THE_MOULD | {"method", "project", "contract", "customer", "simulated"}
_MOST_SHARED = 20  # different statements of one quantity that are handed on from test to test


def _shared(facts: list[Fact], quantities: frozenset[str]) -> list[Fact]:
    """Each where it is first stated."""
    kept: dict[tuple[Heading, str], Fact] = {}
    counts = Counter[str | None]()
    for fact in facts:
        quantity, statement = fact.heading.quantity, (fact.heading, fact.value)
        if quantity in quantities and statement not in kept and counts[quantity] < _MOST_SHARED:
            counts[quantity] += 1
            kept[statement] = fact
    return list(kept.values())


def _quantities(facts: list[Fact]) -> set[str]:
    return {fact.heading.quantity or "" for fact in facts}


class Sections:
    """`pending` facts wait for the next table to show whose they are."""

    def __init__(self) -> None:
        self._all = [Section()]
        self.pending: list[Fact] = []
        self._held: set[str] = set()  # the quantities in the last section's tables
        self._known: set[str] = set()  # and in its facts
        self._below: set[str] = set()  # those of the mould that this sheet states under its tables

    def add(self, block: Block) -> None:
        held, new = self._held, block.quantities()
        renamed = "sample" in self._known and "sample" in _quantities(self.pending)
        # A table of results beside the masses repeats only figures that follow from them.
        raw = (held | new) & {"mould_soil", "tin_wet"} or (held | new) & {"soil"} or TELLING
        if self._all[-1].blocks and (renamed or held & new & raw):
            self._begin(block.first_row)
        self._all[-1].blocks.append(block)
        self._held |= new
        self._state(self.pending)
        self.pending = []

    def _state(self, facts: list[Fact]) -> None:
        self._all[-1].facts += facts
        self._known |= _quantities(facts)

    def finished(self) -> list[Section]:
        self._state(self.pending)
        for before, section in zip(self._all, self._all[1:], strict=False) if self._below else ():
            section.facts += _shared(before.facts, frozenset(self._below - _quantities(section.facts)))
        return [section for section in self._all if section.blocks]

    def _begin(self, first_row: int) -> None:
        closing = {"mdd", "omc", "tested_by"} - self._known
        stated = self._known | self._held
        lacks = {"mould"} - stated if "mould_soil" in stated else set()
        if stated & {"mould_soil", "soil"} and not stated & {"volume", "mould_factor", "diameter"}:
            lacks |= {"volume", "mould_factor", "diameter", "height"}
        facts, self.pending = self.pending, []
        for fact in facts:
            quantity = fact.heading.quantity or ""
            if quantity in ("sample", "test"):
                lacks = set()
            closes = quantity in closing | lacks and fact.row < first_row
            self._below |= {quantity} & lacks
            (self._all[-1].facts if closes else self.pending).append(fact)
        shared = _shared(self._all[-1].facts, _SHARED - _quantities(self.pending) - self._below)
        self._all.append(Section())
        self._held, self._known = set(), set()
        self._state(shared)
