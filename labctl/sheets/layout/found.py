"""What has been found on the way down a grid: the tables, and the lines outside them."""

from itertools import zip_longest

from labctl.sheets.cells.captions import facts_in
from labctl.sheets.cells.told import Headings
from labctl.sheets.layout.blocks import Block, Line, Section
from labctl.sheets.layout.sections import Sections


class Found:
    def __init__(self, headings: Headings) -> None:
        self.sections = Sections()
        self.captions: dict[int, list[str]] = {}  # every line that is outside the tables, or beside one
        self.skipped: dict[int, list[str]] = {}  # those that state no fact
        self.idle: list[Line] = []  # the skipped lines since the last table
        self._asides: dict[int, list[str]] = {}  # what stands beside a table's rows
        self._headings = headings

    def add(self, block: Block) -> None:
        self.sections.add(block)
        self.idle = [line for line in self.idle if line[0] > block.last_row]

    def skip(self, number: int, row: list[str]) -> None:
        self.captions[number] = self.skipped[number] = row
        self.idle.append((number, row))

    def set_aside(self, number: int, aside: list[str]) -> None:
        if any(aside):
            left = self._asides.get(number, [])
            self._asides[number] = left + aside[len(left) :]
            self.sections.pending += facts_in(aside, number, self._headings)

    def finished(self) -> list[Section]:
        """What stood beside the tables joins the captions."""
        for number, aside in self._asides.items():
            pairs = zip_longest(self.captions.get(number, []), aside, fillvalue="")
            self.captions[number] = [own or other for own, other in pairs]
            if not facts_in(aside, number, self._headings):
                self.skipped[number] = self.captions[number]
        return self.sections.finished()
