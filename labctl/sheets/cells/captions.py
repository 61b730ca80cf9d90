"""What the lines around a table say: "Sample: A", "Volume of mould = 1000 cc", "IS 2720 (Part 8)"."""

import re
from typing import NamedTuple

from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.mould_line import mould_figures
from labctl.sheets.cells.numbers import BLANKS, is_number
from labctl.sheets.cells.quantities import KINDS, OF_A_TRIAL, OF_THE_MOULD
from labctl.sheets.cells.told import Headings
from labctl.sheets.cells.units import unit_of

STANDARD = re.compile(r"(?i)(?<![a-z])(?:is\W*2720|d\W?(?:698|1557)|aashto|t\W?(?:99|180)[a-d]?\b|bs\W*1377)")
_SIMULATED = re.compile(r"(?i)(?<!not )\bsimulated\b")
NO = frozenset({"", "no", "n", "false", "0"}) | {blank.lower() for blank in BLANKS}


class Fact(NamedTuple):
    heading: Heading
    value: str
    row: int
    column: int = 0


def is_fact(heading: Heading) -> bool:
    """Whether it names something that holds for a whole test."""
    return heading.quantity not in (None, "trial", "tin") and heading.quantity not in OF_A_TRIAL


def is_prose(cell: str) -> bool:
    return cell.count(" ") > 2


def facts_in(cells: list[str], row: int, headings: Headings) -> list[Fact]:
    columns, pieces = _pieces(cells)
    found = []
    index = 0
    while index < len(pieces):
        column, (label, value) = columns[index], _label_and_value(pieces[index], headings)
        index += 1
        heading = headings(label)
        if not is_fact(heading):
            # The g of "Stand, g, 480" is no specific gravity.
            index += pieces[index : index + 1] == ["g"]
            continue
        measured, units = heading.quantity in KINDS, []
        while not value and index < len(pieces):
            piece = pieces[index]
            if measured and (unit_of(piece) or re.fullmatch(r"[^\W\d]\w?", piece)):
                units.append(piece)
            elif piece not in (":", "=", ":-"):
                if _is_label(piece, headings):
                    break
                value = piece.lstrip(":= ") if piece[0] in ":=" and not is_number(piece) else piece
            index += 1
        if measured and not heading.unit and index < len(pieces) and unit_of(pieces[index]):
            units.append(pieces[index])
        if units:
            heading = headings(label, " ".join(units))
        # A title that merely holds one of our words is no fact.
        has_value = value.strip("_. ") not in BLANKS and (not measured or re.search(r"\d", value))
        if heading.quantity and has_value:
            found.append(Fact(heading, value, row, column))
    if figures := mould_figures(cells, headings):
        found = [fact for fact in found if fact.heading.quantity not in OF_THE_MOULD or is_number(fact.value)]
        taken = {fact.value for fact in found}
        found += [Fact(headings(label), value, row, at) for at, label, value in figures if value not in taken]
    line = " ".join(pieces)
    if STANDARD.search(line):
        found = [fact for fact in found if fact.heading.quantity != "method"]
        found.append(Fact(Heading("title", "method"), line, row, columns[0]))
    if _SIMULATED.search(line) and all(fact.heading.quantity != "simulated" for fact in found):
        found.append(Fact(Heading("title", "simulated"), "yes", row, columns[0]))
    return found


def loose_in(cells: list[str], row: int, headings: Headings) -> list[Fact]:
    """The labels that name no fact, each with its one figure or letter."""
    columns, pieces = _pieces(cells)
    found = []
    taken = {value for _, _, value in mould_figures(cells, headings)}
    for index, piece in enumerate(pieces):
        if is_number(piece) or unit_of(piece) or not any(map(str.isalpha, piece)):
            continue
        label, value = _label_and_value(piece, headings)
        if not value and (parts := re.fullmatch(r"(\D{3,}?)[ -]+(\d.*[^\W\d].?|[A-D])", label)):
            label, value = parts[1], parts[2]
        rest = [each for each in pieces[index + 1 : index + 5] if each not in (":", "=", ":-")]
        units = []
        if not value:
            units = [rest.pop(0)] if rest and rest[0] != "G" and unit_of(rest[0]) else []
            value = rest.pop(0) if rest else ""
            if rest and is_number(rest[0]) and is_number(value):
                continue  # a row of figures
        if not units and rest and rest[0] != "G" and unit_of(rest[0]):
            units = rest[:1]
        if value in taken:
            continue
        if (is_number(value) or re.fullmatch("[A-D]", value)) and not is_fact(headings(label)):
            found.append(Fact(headings(label, " ".join(units)), value, row, columns[index]))
    return found


def _pieces(cells: list[str]) -> tuple[list[int], list[str]]:
    """A cell may hold several statements. Each piece's column, and the pieces."""
    columns, pieces = [], []
    for column, cell in enumerate(cells):
        for piece in _statements(cell) if 12 < len(cell) < 500 else [cell]:
            if piece:
                columns.append(column)
                pieces.append(piece)
    return columns, pieces


def _statements(cell: str) -> list[str]:
    if cell.count(":") + cell.count("=") > 1:
        return re.split(r"(?:[;,] |\s{2,}|\n)\s*(?=[^\W\d][^:=,;]*[:=])", cell)
    listed = re.split(r"[;,] +(?=[^\W\d])", cell)  # as in "mould 4265 g, volume 1000 cc"
    if len(listed) > 1 and not STANDARD.search(cell):
        ends = (re.fullmatch(r"\D+ \d[\d.,/]* ?(\D.*)", each) for each in listed)
        if all(end and unit_of(end[1]) for end in ends):
            return listed
    return [cell]


def _is_label(piece: str, headings: Headings) -> bool:
    heading = headings(re.split("[:=]", piece)[0])
    if piece.endswith(":") or (heading.quantity and re.search("[:=]", piece)):
        return True
    return bool(heading.quantity) and not (heading.bare or heading.doubt > 0 or re.search(r"\b\w\b", piece))


def _label_and_value(piece: str, headings: Headings) -> tuple[str, str]:
    piece = piece if len(piece) < 500 and not piece.startswith("#") else piece[:500].lstrip("# ")
    if parts := re.fullmatch(r"(?s)([^:=]+)[:=]-?(.*)", piece):
        label, value = parts[1].strip(), parts[2].strip()
        if headings(label).ideas == {"unrelated"} and ":" not in value:  # as in "Note: mould 4265 g"
            within = _label_and_value(value, headings)
            if within[1] and headings(within[0]).quantity in OF_THE_MOULD and not headings(within[0]).doubt:
                return within
        return label, value.rpartition("=")[2].strip() if headings(label).quantity in KINDS else value
    parts = re.fullmatch(r"(\D+?)[ -]+(\d.*)", piece)
    if parts and is_number(parts[2]) and headings(parts[1]).quantity in KINDS:
        return parts[1], parts[2]
    return piece, ""
