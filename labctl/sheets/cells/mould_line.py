"""A line that names the mould once and then gives its figures: "Mould No 2, Wt 4120 g"."""

import re

from labctl.sheets.cells.numbers import is_number
from labctl.sheets.cells.told import Headings
from labctl.sheets.cells.units import unit_of

_APART = re.compile(r"[;,] +|:|\s[x×]\s|×|\sby\s|[()]")
_FIGURE = re.compile(r"(?<![\w.,])\d[\d.,/]* ?((?:cu\.? ?)?[^\W\d]+3?)\.?")
_OF_IT = frozenset(
    {"mould", "mass", "volume", "diameter", "height", "empty", "number", "qualifier", "unrelated"}
)
_LABELS = {"mass": "Mould mass", "volume": "Mould volume"}


def mould_figures(cells: list[str], headings: Headings) -> list[tuple[int, str, str]]:
    """Each figure's column, a label for it, and the figure with its unit."""
    clauses = [(at, each.strip()) for at, cell in enumerate(cells) if cell for each in _APART.split(cell)]
    if not 1 < len(clauses) < 12 or "mould" not in headings(clauses[0][1]).ideas:
        return []
    found: list[tuple[int, str, str]] = []
    for index, (column, clause) in enumerate(clauses):
        figures = [each for each in _FIGURE.finditer(clause) if unit_of(each[1]) and is_number(each[0])]
        figure = figures[0][0] if len(figures) == 1 else ""
        rest = headings(clause.replace(figure, " ").strip() if figure else clause)
        unit = unit_of(figures[0][1]) if figure else None
        is_other = bool(figure and "unrelated" in rest.ideas and "mould" not in rest.ideas)
        if is_other or not rest.ideas <= _OF_IT or (rest.unknown and not (unit and unit.kind == "length")):
            # The line has turned to something else. Another mass may be a part that must not be lost.
            rests = (headings(each) for _, each in clauses[index:])
            if any(each.is_weighed and not each.is_of_something_else for each in rests):
                found = [each for each in found if each[1] != _LABELS["mass"]]
            break
        if unit and unit.kind == "length":
            found.append((column, "Mould diameter" if "diameter" in rest.ideas else "Mould height", figure))
        elif unit and unit.kind in _LABELS:
            found.append((column, _LABELS[unit.kind], figure))
    labels = [label for _, label, _ in found]
    # A length is the height only beside a diameter.
    is_cylinder = labels.count("Mould diameter") == labels.count("Mould height") == 1
    return [each for each in found if is_cylinder or each[1] in _LABELS.values()]
