"""All that one grid holds: its sections, the tables that were not understood, and the lines left over."""

import re
from bisect import bisect_left, bisect_right
from itertools import islice

from labctl.sheets.cells.captions import Fact, is_fact, is_prose, loose_in
from labctl.sheets.cells.grid import Grid
from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.quantities import OF_A_TRIAL
from labctl.sheets.cells.told import Headings
from labctl.sheets.layout.blocks import Block, Section
from labctl.sheets.layout.finder import Finder
from labctl.sheets.layout.places import tell, told_fact
from labctl.sheets.layout.shapes import shapes

_MOST_STRAYS = 200
_MOST_NEAR = 100  # lines above a table, and below it, that are searched for figures of its own
_MOST_AT_TOP = 30


class Page:
    def __init__(self, grid: Grid, headings: Headings) -> None:
        self.grid, self.headings = grid, headings
        self._worksheet = f"{grid.worksheet}!" if grid.worksheet else ""
        self._loose: dict[int, list[Fact]] = {}
        finder = Finder(grid, headings, {})
        strays = self._strays(finder)
        if forced := {each.first_row: each for each in strays if _is_made_readable(each)}:
            finder = Finder(grid, headings, forced)
            strays = self._strays(finder)
        self.sections = finder.sections
        self.skipped, self._captions = finder.found.skipped, finder.found.captions
        # One line of figures under a line of labels is no table, but a row of facts.
        self.strays = [each for each in strays if len(each.places) > 1]
        for block in (each for each in strays if len(each.places) == 1):
            row = block.places[0]
            facts = (Fact(each.heading, each.cells[0], row, each.column) for each in block.series)
            self._loose[row] = [fact for fact in facts if fact.heading.text and not is_fact(fact.heading)]
        self._surround()

    def _strays(self, finder: Finder) -> list[Block]:
        strays = list(islice(shapes(sorted(finder.found.captions.items()), self.headings), _MOST_STRAYS))
        for block in strays:
            block.worksheet = self._worksheet
            tell(block, self.headings.told, by_line=not finder.sections)
        return strays

    def _surround(self) -> None:
        """Gives each section the lines around it, and what the user has said of its places."""
        rows, sections, told = sorted(self._captions), self.sections, self.headings.told
        top = rows[: bisect_left(rows, sections[0].blocks[0].first_row)][:_MOST_AT_TOP] if sections else []
        start = 0
        for section, following in zip(sections, [*sections[1:], None], strict=False):
            last = max(block.last_row for block in section.blocks)
            end = bisect_right(rows, last)
            stop = bisect_left(rows, following.blocks[0].first_row) if following else len(rows)
            near = [*rows[max(start, end - _MOST_NEAR) : end], *rows[end : min(stop, end + _MOST_NEAR)], *top]
            section.captions = [(row, self._captions[row]) for row in dict.fromkeys(near)]
            loose = {fact.heading.text: fact for row in reversed(near) for fact in self._loose_in(row)}
            section.loose = sorted(loose.values(), key=lambda fact: (fact.row, fact.column))
            for block in section.blocks:
                block.worksheet = self._worksheet
                tell(block, told)
            if told:
                section.facts = [told_fact(fact, told, self._worksheet) for fact in section.facts]
                section.loose = [told_fact(fact, told, self._worksheet) for fact in section.loose]
            start = end
        firsts = [section.blocks[0].first_row for section in sections]
        for block in self.strays if sections else ():
            sections[max(bisect_right(firsts, block.first_row) - 1, 0)].strays.append(block)

    def _loose_in(self, row: int) -> list[Fact]:
        if row not in self._loose:
            self._loose[row] = loose_in(self._captions[row], row, self.headings)
        return self._loose[row]

    def remarks_of(self, section: Section) -> list[tuple[int, Heading]]:
        """The lines around that state no fact, and the sentences in the others, each as one heading."""
        found = []
        for row, cells in section.captions:
            for text in [" ".join(filter(None, cells))] if row in self.skipped else filter(is_prose, cells):
                label, _, rest = text.partition(":")
                is_note = rest and re.fullmatch(r"\w+", label) and self.headings(label).ideas == {"unrelated"}
                found.append((row, self.headings(rest.strip() if is_note else text)))
        return found

    def facts_of(self, section: Section) -> list[Block]:
        """The section's facts, and then its loose figures, each as a table of one cell."""
        blocks = list(map(Block.of, section.facts + section.loose))
        for block in blocks:
            block.worksheet = self._worksheet
        return blocks


def _is_made_readable(block: Block) -> bool:
    told = (each.heading for each in block.series if each.heading.is_told)
    return len(block.places) > 1 and any(heading.quantity in OF_A_TRIAL for heading in told)
