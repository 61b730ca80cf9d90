"""Tests that stand side by side, under one row of headings or as two forms on one page."""

import re
from bisect import bisect
from collections import Counter
from dataclasses import replace
from itertools import pairwise

from labctl.analysis import Finding
from labctl.sheets.cells.captions import Fact, facts_in
from labctl.sheets.cells.quantities import DENSITIES, OF_A_TRIAL, WATERS
from labctl.sheets.cells.told import Headings
from labctl.sheets.cells.units import plain, unit_of
from labctl.sheets.cells.words.spelling import fold
from labctl.sheets.layout.blocks import Block, Section, Series
from labctl.sheets.layout.paper_form import forms_abreast
from labctl.sheets.layout.places import give_keys, tell
from labctl.sheets.tables.columns import Column, Notation, repeats
from labctl.sheets.tables.settling.rivals import is_line, waters_near

_WATER_SOURCES = (*WATERS, "tin_wet", "tin_dry", "tin_mass", "dry_sample")
_OWN = ("mdd", "omc", "left_out")  # what one test does not share with its neighbours
_MOST_COMPARED = 6
_MOST_ABREAST = 100  # more are left as rivals in one test, which is then refused


def abreast(where: str, section: Section, headings: Headings, mark: str | None) -> list[Section]:
    """A section for each, or the section itself."""
    for index, block in enumerate(section.blocks):
        if block.lines and len(forms := forms_abreast(block, headings)) > 1:
            return _forms(section, index, forms, headings)
    for block in section.blocks:
        counts = Counter(each.heading.quantity for each in block.series if any(each.cells))
        densities = [name for name in DENSITIES if counts[name]]
        if counts["dry_sample"] and "soil" in densities and len(densities) > 1:
            densities.remove("soil")  # it may be a wet sample
        for quantity in densities[:1]:
            if (
                counts[quantity] > 1
                and 1 < len(anchors := _anchors(where, block, quantity, mark)) <= _MOST_ABREAST
            ):
                return _panels(section, block, anchors, headings) or [section]
    return [section]


def _forms(section: Section, index: int, forms: list[tuple[int, Block]], headings: Headings) -> list[Section]:
    groups: list[tuple[int, list[Block]]] = []
    for start, block in forms:
        tell(block, headings.told)
        held = {quantity for each in groups[-1][1] for quantity in each.quantities()} if groups else set()
        if groups and not held & block.quantities() & set(DENSITIES):
            groups[-1][1].append(block)  # the same test's tins, or a helper for its chart
        else:
            groups.append((start, [block]))
    give_keys([block for _, block in forms], by_line=False)
    before, after = section.blocks[:index], section.blocks[index + 1 :]
    sections = [replace(section, blocks=before + blocks + after) for _, blocks in groups]
    return _captioned(sections, [start for start, _ in groups], headings) if len(groups) > 1 else sections


def _anchors(where: str, block: Block, quantity: str, mark: str | None) -> list[Column]:
    """The columns of that density which could each be a test's."""
    notation = Notation.of([block], mark)
    wanted = [
        each for each in block.series if each.heading.quantity in (quantity, *WATERS) and any(each.cells)
    ]
    columns = [Column(where, block, each, notation) for each in wanted]
    waters = [each for each in columns if each.quantity != quantity]
    found: list[Column] = []
    for column in (each for each in columns if each.quantity == quantity and each.figures()):
        if column.heading.is_of_something_else or any(
            repeats(column, each) for each in found[-_MOST_COMPARED:]
        ):
            continue
        if quantity != "dry_density" or not is_line(column, waters_near(column, waters)):
            found.append(column)
    heaviest = max(map(Column.typical, found), default=0)
    found = [column for column in found if column.typical() > heaviest / 3]
    if quantity == "soil" and "dry_sample" in block.quantities():  # each test has a wet sample too
        drys = sum(each.heading.quantity == "dry_sample" for each in block.series)
        return found if drys == len(found) else []
    return found


def _tags(series: list[Series]) -> list[list[str]]:
    """The words by which each heading differs from the others."""
    words = [
        [w for w in re.split(r"[\s_,()\[\]]+", each.text) if w.strip("-–:") and not unit_of(w)]
        for each in series
    ]
    common = set.intersection(*({word.lower() for word in each} for each in words))
    return [[word for word in each if word.lower() not in common] for each in words]


def _panels(section: Section, block: Block, anchors: list[Column], headings: Headings) -> list[Section]:
    own = [column.series for column in anchors]
    tags = _tags(own)
    counts = Counter(each.heading.quantity for each in block.series if any(each.cells))
    has_own_water = any(counts[name] >= len(own) for name in _WATER_SOURCES)
    is_tagged = all(tags) and len({tuple(each) for each in tags}) == len(tags)
    told = [each.heading.is_told for each in own]
    if any(told) and not all(told) and not has_own_water:
        return []
    if not (has_own_water or is_tagged or all(told)):
        return []
    dealt, starts = _deal(block, own, tags)
    is_even = all(tags) or len({each.heading.doubt for each in own}) == 1 or any(told)
    findings: tuple[Finding, ...] = ()
    if not all(told) and not (has_own_water and is_even and (starts or is_tagged)):
        names = " and ".join(column.name for column in anchors[1:5])
        both = " ".join(column.option(column.quantity) for column in anchors[:5])
        text = (
            f"and {names} are read as separate tests. If they are, give {both}; "
            f"if not, leave one out, as with {anchors[1].option('ignore')}."
        )
        findings = (anchors[0].warning("sheet-tests", text),)
    blocks = [dealt if each is block else _deal(each, [], tags)[0] for each in section.blocks]
    sections = [
        replace(section, blocks=list(each), title=" ".join(tag) or block.line_of(series), findings=findings)
        for each, tag, series in zip(zip(*blocks, strict=True), tags, own, strict=True)
    ]
    return _captioned(sections, starts, headings) if starts and not block.across else sections


def _deal(block: Block, anchors: list[Series], tags: list[list[str]]) -> tuple[list[Block], list[int]]:
    """A table for each test, and where each begins if they do not interleave."""
    count = len(tags)
    filled = [each for each in block.series if any(each.cells)]
    groups: dict[str, list[Series]] = {}
    for series in filled:
        groups.setdefault(series.heading.quantity or f" {plain(series.text)}", []).append(series)
    if anchors:
        groups[anchors[0].heading.quantity or ""] = anchors
    hand: dict[int, int] = {}  # the test of the series at each position
    for group in (each for each in groups.values() if len(each) % count == 0 and each[0].text):
        own_tags = _tags(group)
        is_tagged = len(group) == count and sorted(own_tags) == sorted(tags) and all(tags)
        for index, series in enumerate(group):
            hand[block.position(series)] = (
                tags.index(own_tags[index]) if is_tagged else index * count // len(group)
            )
    order = sorted(hand.items())
    starts = []
    if order and all(a[1] <= b[1] for a, b in pairwise(order)):
        taken = {block.position(each) for each in filled}
        edges = [(a[0], b[0]) for a, b in pairwise(order) if a[1] < b[1]]
        starts = [0] + [
            next((at for at in range(end + 1, start) if at not in taken), start) for end, start in edges
        ]
    has_own_water = any(
        block.position(each) in hand for name in _WATER_SOURCES for each in groups.get(name, ())
    )
    hands: list[list[Series]] = [[] for _ in tags]
    for series in filled:
        position, quantity = block.position(series), series.heading.quantity
        if quantity in _WATER_SOURCES:
            is_shared = not has_own_water
        else:
            is_shared = (
                quantity not in (*OF_A_TRIAL, *_OWN) if quantity else not order or position < order[0][0]
            )
        if position in hand:
            tests = range(hand[position], hand[position] + 1)
        elif starts and not (is_shared and (not quantity or len(groups[quantity]) == 1)):
            test = bisect(starts, position) - 1
            tests = range(test, test + 1)
        else:
            tests = range(count)
        for test in tests:
            hands[test].append(_untagged(series, tags[test]))
    return [replace(block, series=each or filled[:1], lines=[]) for each in hands], starts


def _untagged(series: Series, tag: list[str]) -> Series:
    """A word that names the test is understood."""
    heading = series.heading
    unknown = tuple(word for word in heading.unknown if word not in fold(" ".join(tag)))
    return replace(series, heading=heading._replace(unknown=unknown))


def _captioned(sections: list[Section], starts: list[int], headings: Headings) -> list[Section]:
    """A line that says the like of each test is cut up. Any other holds for them all."""
    whole = sections[0]
    spans = list(zip(starts, [*starts[1:], None], strict=True))
    first_row = whole.blocks[0].first_row
    own: list[list[Fact]] = [[] for _ in sections]
    cut, titles = set(), [each.title or f"test {number}" for number, each in enumerate(sections, 1)]
    for row, cells in sorted(whole.captions):
        slices = [[""] * start + cells[start:end] for start, end in spans]
        facts = [facts_in(each, row, headings) for each in slices]
        texts = [[cell for cell in each if cell] for each in slices]
        is_title = first_row - 3 <= row < first_row and all(len(each) == 1 for each in texts)
        stated = Counter(quantity for each in facts for quantity in {fact.heading.quantity for fact in each})
        if is_title and all(len(each) == 1 for each in facts) and "method" not in stated:
            is_title = False
        if is_title:
            titles = [each[0] for each in texts]
        if is_title or max(stated.values(), default=0) > 1 or stated.keys() & set(_OWN):
            cut.add(row)
            for mine, found in zip(own, facts, strict=True):
                mine += found
    shared = [fact for fact in whole.facts if fact.row not in cut]
    return [
        replace(
            section,
            facts=shared + mine,
            title="" if any(fact.heading.quantity == "sample" for fact in mine) else title,
        )
        for section, mine, title in zip(sections, own, titles, strict=True)
    ]
