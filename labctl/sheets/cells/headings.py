"""What a heading means. Its words become ideas, and the ideas together name a quantity."""

import re
from functools import lru_cache
from typing import NamedTuple

from labctl.sheets.cells.naming import CONTENTS, VESSELS, measured, named
from labctl.sheets.cells.quantities import KINDS, meaning_of
from labctl.sheets.cells.units import Unit, take_units
from labctl.sheets.cells.words.files import ENGLISH, shipped
from labctl.sheets.cells.words.spelling import MARK, fold, is_symbol, tokens
from labctl.sheets.cells.words.vocabulary import Words

_NONE = frozenset[str]()
_PARTS = frozenset({"base", "collar", "lid"})
# Known words that still leave a heading less plain than one without them.
_LOOSE = frozenset({"qualifier", "unrelated", "summary", "result", "repeat", "part"})
_ELSE = frozenset({"other", "unrelated", "rammer", "initial", "date", "type"})
_WATER = frozenset({"water", "content"})
_BESIDE_W = frozenset({"mean", "summary", "optimum", "measured", "position", "method", "basis", "wet", "dry"})
_SYMBOLS = {
    **dict.fromkeys("wmω", _WATER),
    **dict.fromkeys("ργ", frozenset({"density"})),
    "θ": _WATER | {"volume"},
    "g": frozenset({"gs"}),
    "v": frozenset({"volume"}),
}
# What these stand for beside a "+". Ws is wet soil to some and solids to others, so its weight decides.
_JOINED = {
    **dict.fromkeys(("s", "ws"), frozenset({"soil"})),
    **dict.fromkeys(("w", "ww"), frozenset({"wet", "soil"})),
    **dict.fromkeys(("d", "ds", "dw", "wd"), frozenset({"dry", "soil"})),
    **dict.fromkeys(("t", "c", "wc"), frozenset({"tin"})),
    **dict.fromkeys(("m", "wm"), frozenset({"mould"})),
}
_LINE = re.compile(
    r"\d ?%|\b(?:s|sr|av|va|na) ?= ?\d"
)  # of saturation, of air voids, or of a share of the MDD


class Heading(NamedTuple):
    text: str
    quantity: str | None = None
    unit: Unit | None = None
    doubt: int = 0  # words that are no part of the quantity's name; -1 if the user has said what it is
    bare: bool = False  # a symbol and nothing else
    ideas: frozenset[str] = _NONE
    units: tuple[Unit, ...] = ()  # all that are written, of whatever kind
    unknown: tuple[str, ...] = ()  # the words that no file lists
    symbols: frozenset[str] = _NONE
    parts: frozenset[str] = _NONE  # what is weighed besides the vessel and the soil: ideas, or unknown words
    lacks: frozenset[str] = _NONE  # what it is said to be without
    joins: frozenset[str] = _NONE  # the symbol that stands for its vessel, as T does in "T + W"

    @property
    def is_told(self) -> bool:
        return self.doubt < 0

    @property
    def is_of_something_else(self) -> bool:
        """Its own words say that it is not one of a trial's readings."""
        return not _ELSE.isdisjoint(self.ideas) or ("number" in self.ideas and not self.is_weighed)

    @property
    def is_weighed(self) -> bool:
        return "mass" in self.ideas or any(unit.kind == "mass" for unit in self.units)

    def unit_for(self, quantity: str) -> Unit | None:
        return next((unit for unit in self.units if unit.kind == KINDS.get(quantity)), None)

    def told(self, quantity: str, unit: Unit | None) -> "Heading":
        return self._replace(
            quantity=None if quantity == "ignore" else quantity,
            unit=unit or self.unit_for(quantity),
            units=(unit,) if unit else self.units,
            doubt=-1,
            bare=False,
        )


class _Word(NamedTuple):
    text: str
    ideas: frozenset[str]

    @property
    def is_unknown(self) -> bool:
        return not self.ideas and not is_symbol(self.text)


@lru_cache(maxsize=4096)
def understand(text: str, words: Words | None = None) -> Heading:
    """In English, if no other words are given."""
    if len(text) > 200:
        return Heading(text)
    words = words or shipped(ENGLISH)
    heading = _by_words(text, words)
    if words.headings:
        folded = fold(text)
        for spelt in (folded, take_units(re.sub(r"[(\[][^()\[\]]*[)\]]\W*$", "", folded))[0]):
            # What is in the last brackets is passed over only if it is a unit.
            meaning = words.headings.get(" ".join(tokens(spelt)))
            if meaning and (spelt is folded or heading.units):
                return heading.told(*meaning_of(meaning))
    return heading


def _by_words(text: str, words: Words) -> Heading:
    folded = fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text))
    folded = re.sub(r"(?<=^[ργ]) ?\(([dbt])\)", r"\1", folded)
    if "+" in folded:
        folded = re.sub(r"\b([wd])\.s\b", r"\1s", folded)
        folded = re.sub(r"\b(\w{3,})\b(.*)[-–] ?(?=\1\b)", r"\1\2 less ", folded)  # mould + soil - mould
    if folded.strip(" :=") == "g" or re.fullmatch(r"g ?\(?assumed\)?:?", folded):
        return Heading(text, "gs", bare=True)
    marked = words.marked(folded).replace("#/", " lb/").replace("#", f" {MARK}number ")
    # M3 is the third mass, unless the heading is about a volume.
    if "m3" in marked and not any(
        t == "v" or words.ideas_of(t) & {"volume", "density"} for t in tokens(marked)
    ):
        marked = re.sub(r"(?<![a-z/])m3", " ", marked)
    marked, units = take_units(marked)
    kinds = {unit.kind for unit in units}
    name, _, working = marked.partition("=")
    if _is_definition(name, working, words):
        name, working = working, ""
    said = _words_in(name, words)
    is_numbered = bool(re.search(r"\d", name))
    bare = len(said) == 1 and said[0].text in _SYMBOLS and not is_numbered
    if bare:
        said = [_Word(said[0].text, _SYMBOLS[said[0].text])]
    elif not any(word.ideas or word.is_unknown for word in said):  # as in "W2 = mass of mould"
        said += [word for word in _words_in(working, words) if word.ideas - {"plus"} or len(working) > 20]
    joins = _NONE
    if "+" in name and not is_numbered:
        said, joins = _spelt_out(said)
    unknown = tuple(word.text for word in said if word.is_unknown)
    doubt = len(unknown) + sum(bool(word.ideas) and word.ideas <= _LOOSE for word in said)
    symbols = frozenset(word.text for word in said if not word.ideas and is_symbol(word.text))
    said, lacks = _without(said)
    ideas = {idea for word in said for idea in word.ideas} - {"filler", "inside"}
    held, parts = _joined(said)
    ideas |= _implied(said, lacks, folded)
    if (
        symbols & {"w", "ω"}
        and ideas <= _BESIDE_W | _LOOSE
        and ("share" in kinds or not (doubt or is_numbered))
    ):
        ideas |= _WATER
    if "density" in kinds and not ideas and len(symbols) == 1 and len(symbol := min(symbols)) == 2:
        ideas |= {"dry"} if symbol[1] == "d" else {"wet"} if symbol[1] in "bthm" else set()
    if ("density" in kinds or "density" in ideas) and _LINE.search(folded):
        ideas.add("other")
    quantity = measured(ideas, held, kinds)
    if quantity == "mould_factor" and doubt and not ideas & {"mould", "volume"}:
        quantity = None
    if not quantity and kinds == {"share"} and len(symbols) == 1 and not (ideas or doubt):
        quantity = "share"
    heading = Heading(text, None, None, doubt, False, frozenset(ideas), tuple(units), unknown, symbols)
    heading = heading._replace(parts=parts, lacks=lacks, joins=joins)
    if not quantity:
        what = None if doubt else named(ideas)
        return heading._replace(quantity=None if what == "trial" and units else what)  # "Reading (mm)"
    unit = heading.unit_for(quantity)
    if units and not unit and not working and KINDS[quantity] != "ratio" and quantity != "water_by_volume":
        return heading
    doubt += quantity.startswith("tin_") and not ideas & VESSELS  # "Empty" alone may be the mould
    return heading._replace(quantity=quantity, unit=unit, doubt=doubt, bare=bare)


def _words_in(text: str, words: Words) -> list[_Word]:
    return [_Word(token, words.ideas_of(token)) for token in tokens(text) if not token[0].isdecimal()]


def _is_definition(name: str, working: str, words: Words) -> bool:
    """As "MC = mass of can" is, whatever MC means elsewhere. A formula is not."""
    if not re.fullmatch(r"[^\W\d]{1,4}", name.strip()) or re.search(r"[-–/*×÷=]|\b(?:x|\d+)\b", working):
        return False
    ideas = [word.ideas for word in _words_in(working, words) if word.ideas - {"plus", "filler"}]
    return len(ideas) > 1 and not any("without" in each for each in ideas)


def _spelt_out(said: list[_Word]) -> tuple[list[_Word], frozenset[str]]:
    """The words with the ideas of the symbols in "Can + DS" or "T + W", and any symbol for the vessel."""
    things = [word for word in said if not word.ideas or word.ideas - {"mass", "filler", "plus"}]
    if sum(word.text == "+" for word in said) != 1:
        return said, _NONE
    ideas = [_JOINED.get(word.text, word.ideas) for word in things]
    vessels = [word for word, each in zip(things, ideas, strict=True) if each & VESSELS]
    soils = [word for word, each in zip(things, ideas, strict=True) if each & CONTENTS]
    is_spelt = len(soils) > 1 and any(word.text in _JOINED for word in soils)
    if len(vessels) != 1 or not soils or is_spelt or len(things) != len(soils) + 1:
        return said, _NONE
    spelt = [word._replace(ideas=_JOINED.get(word.text, word.ideas)) for word in said]
    return spelt, frozenset({vessels[0].text} & _JOINED.keys())


def _without(said: list[_Word]) -> tuple[list[_Word], frozenset[str]]:
    """The words but for a thing that "without" takes away, and that thing."""
    kept, lacks = [], set[str]()
    is_taking, taken = False, _NONE
    for word in said:
        if "without" in word.ideas:
            is_taking, taken = word.ideas == {"without"}, _NONE
            lacks |= word.ideas - {"without"}
        elif is_taking and not word.ideas & {"filler", "mass"}:
            is_taking, taken = False, word.ideas
            lacks |= word.ideas or {word.text}
        elif not (taken and word.ideas == taken):  # "base plate" is one thing
            taken = _NONE
            kept.append(word)
    return kept, frozenset(lacks)


def _joined(said: list[_Word]) -> tuple[frozenset[str], frozenset[str]]:
    """Of the things that "+" joins: the ideas of the soil, and whatever is neither soil nor vessel."""
    things: list[list[_Word]] = [[]]
    for word in said:
        if "plus" in word.ideas:
            things.append([])
        else:
            things[-1].append(word)
    held, parts = set[str](), {idea for word in said for idea in word.ideas & _PARTS}
    for thing in things if len(things) > 1 else ():
        ideas = {idea for word in thing for idea in word.ideas}
        if not ideas & VESSELS:
            held |= ideas & CONTENTS
        if not ideas & (VESSELS | CONTENTS | _PARTS):
            strange = [word.text for word in thing if word.is_unknown]
            parts.update(strange or (word.text for word in thing if not word.ideas))
    return frozenset(held), frozenset(parts)


def _implied(said: list[_Word], lacks: frozenset[str], folded: str) -> set[str]:
    """The ideas that lie in the order of the words."""
    ideas = set()
    if lacks & VESSELS:
        ideas.add("net")
    if "water" in lacks:
        ideas.add("other")
    if any("water" in word.ideas for word in said):  # as in "water / wet soil"
        wholes = (word.text for word in said if word.ideas & {"wet", "compacted"})
        if any(f"{over}{whole}" in folded for whole in wholes for over in ("/", "/ ", " per ")):
            ideas.add("basis")
    if re.match(r"1 ?/ ?[^\W\d]", folded):
        ideas.add("factor")
    order = [each for word in said if (each := word.ideas & (CONTENTS | VESSELS | {"inside", "plus"}))]
    if order and order[0] & CONTENTS and not any("plus" in each for each in order):
        vessel = next((at for at, each in enumerate(order) if each & VESSELS), 0)
        if order[vessel] & VESSELS and "inside" in order[max(vessel - 1, 0)] | order[vessel]:
            ideas.add("inside")
    return ideas
