"""What a heading means. Its words become ideas, and the ideas together name a quantity."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from labctl.errors import InputError
from labctl.sheets.cells.units import Unit, plain, take_units, unit_of

# Each measured quantity, and the kind of unit it takes.
KINDS = {
    **dict.fromkeys(("mould", "mould_soil", "soil", "tin_mass", "tin_wet", "tin_dry"), "mass"),
    **dict.fromkeys(("wet_sample", "dry_sample", "water_mass"), "mass"),
    **dict.fromkeys(("bulk_density", "dry_density", "density", "mdd"), "density"),
    **dict.fromkeys(("water_content", "mean_water_content", "omc"), "share"),
    **dict.fromkeys(("diameter", "height"), "length"),
    "volume": "volume",
    "gs": "ratio",
}
FORM_HEAD = ("project", "contract", "chainage", "description", "customer", "date", "date_tested", "tested_by")
TEXTS = ("sample", "test", "location", "trial", "tin", "method", "left_out", "simulated", *FORM_HEAD)
OF_A_TEST = frozenset({"mould", "volume", "diameter", "height", "gs", "mdd", "omc"})
OF_A_TRIAL = frozenset(KINDS) - OF_A_TEST

_IDEAS = {
    "mass": "wt wts wgt wght weight weights mass masses",
    "mould": "mould mold moulds molds cylinder",
    "tin": "tin tins can cans container containers cont cup dish pan tray crucible box bin",
    "tare": "tare",
    "soil": "soil soils material mix",
    "sample": "sample samples specimen samp",
    "wet": "wet moist compacted bulk damp total humid",
    "dry": "dry dried ovendry ovendried od",
    "empty": "empty clean",
    "water": "water moisture",
    "content": "content contents",
    "density": "density densities dens",
    "volume": "volume vol capacity",
    "number": "no nos number num nr id ref reference name code label mark identification",
    "trial": "trial trials determination determinations det point run observation obs reading trail",
    "test": "test",
    "location": "location borehole bh pit hole depth",
    "max": "max maximum peak",
    "optimum": "optimum opt optimal",
    "mean": "mean average avg av ave",
    "gs": "gs sg gravity particle",
    "diameter": "diameter dia diam",
    "height": "height ht length",
    "method": "method standard",
    "left_out": "leftout exclude excluded omit omitted rejected",
    "customer": "customer client",
    "chainage": "chainage station",
    "description": "description",
    "by": "by",
    "tested": "tested testing",
    "operator": "technician operator",
    **{word: word for word in ("project", "contract", "date", "simulated", "type", "assumed")},
    # Figures that look like ours and are not.
    "other": "added add adding addition zav zero void voids saturation saturated porosity rammer hammer drop "
    "fall blows layers hygroscopic natural initial field situ corrected retained passing oversize sieve "
    "target nominal estimated relative limit required received receipt sampled sampling issue report "
    "checked approved degree theoretical line air collar extension",
    "": "of the in and with plus a an for after before base plate baseplate lid oven specific sp stated "
    "lab laboratory compaction proctor internal inner inside solids used only per reason is",
}
_IDEA = {word: idea for idea, words in _IDEAS.items() for word in words.split()}
_PHRASES = [
    (re.compile(rf"(?<![^\W\d])(?:{pattern})(?![^\W\d])"), f" {words} ")
    for pattern, words in (
        (r"unit ?(?:weight|wt|mass)", "density"),
        (r"unit (?=dry|wet)(?:dry) (?:weight|wt)", "dry density"),
        (r"m\.? ?d\.? ?d", "max dry density"),
        (r"o\.? ?[mw]\.? ?c", "optimum water content"),
        (r"[mw][./]?c|(?:water|moisture) ?cont(?:ent)?", "water content"),
        (r"(?:[ργɣϒυ]|rho|gamma) ?d(?:ry)?|dd|drydensity", "dry density"),
        (r"(?:[ργ]|rho|gamma) ?(?:[btm]|bulk|wet)", "wet density"),
        (r"sp\.? ?gr|specific gr(?:av)?", "gs"),
        (r"(?:left|leave) out", "leftout"),
        (r"(?:without|w/o|no|less|excluding|with) (?:the )?(?:collar|extension)", ""),
        (r"s[lr]?[. ]*no|serial", "serial"),
    )
]
_SYMBOLS = {
    "w": "water content",
    "m": "water content",
    "g": "gs",
    "v": "volume",
    "ρ": "density",
    "γ": "density",
}


class Heading(NamedTuple):
    text: str
    quantity: str | None = None
    unit: Unit | None = None
    doubt: int = 0  # words that were not understood; -1 if the user has said what it is
    bare: bool = False  # a symbol and nothing else


class Headings:
    """Understands headings, the user's word first."""

    def __init__(self, columns: Mapping[str, str]) -> None:
        self._told = {plain(text): _told(text, meaning) for text, meaning in columns.items()}
        self.unused = {plain(text): text for text in columns}

    def __call__(self, text: str, beside: str = "") -> Heading:
        """`beside` is what completes the heading, such as a cell of the units row."""
        whole = f"{text} ({beside})" if beside else text
        for key in map(plain, (whole, text)) if self._told else ():
            if told := self._told.get(key):
                self.unused.pop(key, None)
                written = [unit for unit in take_units(plain(whole))[1] if unit.kind == KINDS.get(told[0])]
                quantity = None if told[0] == "ignore" else told[0]
                return Heading(whole, quantity, told[1] or next(iter(written), None), -1)
        return understand(whole)


def _told(text: str, meaning: str) -> tuple[str, Unit | None]:
    name, _, written = (part.strip() for part in meaning.partition(":"))
    known = (*KINDS, *TEXTS, "ignore")
    guess = Heading(name, name) if name in known else understand(name)
    if not guess.quantity or guess.quantity not in known or guess.doubt:
        raise InputError(f'--column "{text}={meaning}": the quantity must be one of {", ".join(known)}.')
    unit = unit_of(written) if written else guess.unit
    if written and (not unit or unit.kind != KINDS.get(guess.quantity)):
        raise InputError(f'--column "{text}={meaning}": {written!r} is not a unit of {guess.quantity}.')
    return guess.quantity, unit


@lru_cache(maxsize=4096)
def understand(text: str) -> Heading:
    if len(text) > 200:
        return Heading(text)
    words = plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)).replace("#", " no ")
    for pattern, meaning in _PHRASES:
        words = pattern.sub(meaning, words)
    if words.strip(" :=") == "g" or re.fullmatch(r"g ?\(?assumed\)?:?", words):
        return Heading(text, "gs", bare=True)
    # M3 is the third mass, unless the heading is about a volume.
    if not re.search(r"vol|capac|dens|\bv\b", words):
        words = re.sub(r"(?<![a-z/])m3", " ", words)
    words, units = take_units(words)
    name, _, working = words.partition("=")
    tokens = re.findall(r"[^\W\d]+", name)
    long = [token for token in tokens if len(token) > 2 or token in _IDEA]
    bare = len(tokens) == 1 and tokens[0] in _SYMBOLS and not re.search(r"\d", name)
    if bare:
        long = _SYMBOLS[tokens[0]].split()
    elif "w" in tokens and all(_IDEA.get(token) == "mean" for token in long) and not re.search(r"\d", name):
        long += ["water", "content"]
    elif not long:  # as in "W2 = mass of mould"
        long = [token for token in re.findall(r"[^\W\d]+", working) if token in _IDEA]
    ideas = {_IDEA[token] for token in long if token in _IDEA} - {""}
    doubt = sum(token not in _IDEA for token in long)
    quantity = _measured(ideas, {unit.kind for unit in units})
    if quantity:
        unit = next((unit for unit in units if unit.kind == KINDS[quantity]), None)
        foreign = units and not unit and quantity != "gs" and not working
        return Heading(text) if foreign else Heading(text, quantity, unit, doubt, bare)
    return Heading(text, _named(ideas) if not doubt else None)


def _measured(ideas: set[str], kinds: set[str]) -> str | None:
    if ideas & {"other", "date", "by", "type"}:
        return None
    if "gs" in ideas:
        return "gs"
    if "density" in ideas or "density" in kinds:
        if "water" in ideas:
            return None
        if "max" in ideas:
            return None if "wet" in ideas else "mdd"
        return "dry_density" if "dry" in ideas else "bulk_density" if "wet" in ideas else "density"
    weighed = "mass" in ideas or "mass" in kinds
    vessel = bool(ideas & {"tin", "tare"})
    if "water" in ideas and ("share" in kinds or not (weighed or vessel or "volume" in ideas | kinds)):
        if ideas & {"number", "method", "assumed"}:
            return None
        return "omc" if "optimum" in ideas else "mean_water_content" if "mean" in ideas else "water_content"
    if ideas == {"mean"} and "share" in kinds:
        return "mean_water_content"
    if "volume" in ideas or ("volume" in kinds and "mould" in ideas):
        return None if "water" in ideas or vessel else "volume"
    for size in ("diameter", "height"):
        if size in ideas:
            return size
    if "number" in ideas and not weighed:
        return None
    filled = bool(ideas & {"soil", "sample", "wet", "dry"}) and "empty" not in ideas
    if "mould" in ideas:
        if ideas >= {"dry", "soil"}:
            return None
        return "mould_soil" if filled and ideas & {"soil", "sample", "wet"} else "mould"
    if vessel:
        if filled and ideas & {"wet", "dry"}:
            return None if ideas >= {"wet", "dry"} else "tin_dry" if "dry" in ideas else "tin_wet"
        if filled:
            return "tin_wet" if weighed and "soil" in ideas else None
        return "tin_mass" if weighed or ideas & {"tare", "empty"} else None
    if "water" in ideas:
        return "water_mass" if weighed and not ideas & {"content", "optimum"} else None
    if filled and (weighed or (ideas & {"wet", "dry"} and ideas & {"soil", "sample"})):
        return "dry_sample" if "dry" in ideas else "soil"
    return None


def _named(ideas: set[str]) -> str | None:
    if "other" in ideas:
        return None
    if "date" in ideas:
        return "date_tested" if ideas & {"tested", "test"} else "date"
    if ideas >= {"tested", "by"} or "operator" in ideas:
        return "tested_by"
    if ideas >= {"type", "soil"}:
        return "description"
    if ideas >= {"type", "test"}:
        return "method"
    if ideas & {"tin", "tare"}:
        return "tin" if ideas <= {"tin", "tare", "number", "water", "content"} else None
    for name in ("left_out", "simulated", "method", "description", *FORM_HEAD[:3], "customer", "trial"):
        if name in ideas:
            return name
    for name in ("sample", "test", "location"):
        if name in ideas and ideas <= {name, "number", "soil", "location", "test"}:
            return name
    return "sample" if ideas in ({"soil"}, {"soil", "number"}) else None
