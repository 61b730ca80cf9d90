"""What the lines around a table say: "Sample: A", "Volume of mould = 1000 cc", "IS 2720 (Part 8)"."""

import re
from functools import lru_cache
from typing import NamedTuple

from labctl.sheets.cells.headings import KINDS, OF_A_TRIAL, Heading, Headings
from labctl.sheets.cells.numbers import BLANKS, is_number
from labctl.sheets.cells.units import plain, unit_of

_LARGE_CM3 = 1600  # between the small moulds (943, 1000) and the large (2124, 2250)
_STANDARD = re.compile(r"(?i)(?<![a-z])(?:is\W*2720|d\W?(?:698|1557)|aashto|t\W?(?:99|180)\b|bs\W*1377)")
_SIMULATED = re.compile(r"(?i)(?<!not )\bsimulated\b")
NO = frozenset({"", "no", "n", "false", "0"}) | {blank.lower() for blank in BLANKS}


class Fact(NamedTuple):
    heading: Heading
    value: str
    row: int


def facts_in(cells: list[str], row: int, headings: Headings) -> list[Fact]:
    pieces = [piece for cell in cells if cell for piece in _pieces(cell)]
    found = []
    index = 0
    while index < len(pieces):
        label, value = _label_and_value(pieces[index], headings)
        index += 1
        heading = headings(label)
        if not heading.quantity or heading.quantity in OF_A_TRIAL or heading.quantity in ("trial", "tin"):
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
            found.append(Fact(heading, value, row))
    line = " ".join(pieces)
    if _STANDARD.search(line):
        found = [fact for fact in found if fact.heading.quantity != "method"]
        found.append(Fact(Heading("title", "method"), line, row))
    if _SIMULATED.search(line) and all(fact.heading.quantity != "simulated" for fact in found):
        found.append(Fact(Heading("title", "simulated"), "yes", row))
    return found


def _pieces(cell: str) -> list[str]:
    if len(cell) < 500 and len(re.findall("[:=]", cell)) > 1:
        return re.split(r"(?:[;,] |\s{2,}|\n)\s*(?=[^\W\d][^:=,;]*[:=])", cell)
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
        return label, value.rpartition("=")[2].strip() if headings(label).quantity in KINDS else value
    parts = re.fullmatch(r"(\D+?)[ -]+(\d.*)", piece)
    if parts and is_number(parts[2]) and headings(parts[1]).quantity in KINDS:
        return parts[1], parts[2]
    return piece, ""


def method_id(text: str, volume_cm3: float | None) -> str | None:
    """The one method that the text names. The mould's size settles what the text leaves open."""
    return _method_id(text[:500], volume_cm3 is not None and volume_cm3 > _LARGE_CM3)


@lru_cache(maxsize=256)
def _method_id(text: str, large: bool) -> str | None:
    text = plain(text)
    found = set()
    if "2720" in text:
        after = text.partition("2720")[2]
        parts = re.findall(r"(?<![\w./])(?:part|pt|p)?(viii|vii|7|8)(?!\w|[./]\d\d)", after)
        if re.search(r"\b7 ?/ ?8\b", after):
            return None
        for part in parts or re.findall("light|heavy", text):
            size = "-large" if large or "-large" in text else ""
            found.add(f"is2720-{7 if part in ('7', 'vii', 'light') else 8}{size}")
    letter = re.search(r"(?:method|procedure|698|1557|99|180)[ :(,-]*([a-d])\b(?! ?\d{3})", text)
    for number in re.findall(r"(?<![a-z])(?:astm)?d\W?(698|1557)", text):
        found.add(f"astm-d{number}-{letter[1] if letter and letter[1] != 'd' else 'c' if large else 'a'}")
    for number in re.findall(r"(?<![a-z])(?:aashto)?t\W?(99|180)(?!\d)", text):
        found.add(f"aashto-t{number}-{letter[1] if letter else 'b' if large else 'a'}")
    if "1377" in text:
        found |= {f"bs1377-{kg}.5kg" for kg in re.findall(r"([24])[.,]5 ?kg", text)}
    return found.pop() if len(found) == 1 else None
