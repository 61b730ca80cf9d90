"""Which method a sheet states, and how much of it had to be guessed."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from labctl.analysis import Finding
from labctl.sheets.cells.captions import STANDARD, Fact
from labctl.sheets.cells.told import Headings
from labctl.sheets.cells.units import plain

_LARGE_CM3 = 1600  # between the small moulds (943, 1000) and the large (2124, 2250)
_AFTER = r"(?:^|\||method|procedure|(?:698|1557|99|180)(?:[-/]\d\d\b(?: ?\(\d{4}\))?)?)"
_LETTER = re.compile(rf"{_AFTER}[ :(,\"'–-]*([a-d])\b(?!\W?\d{{3}})((?:[ /,]+(?:or )?[a-d]\b)?)|\(([a-d])\)")
_LARGE = re.compile(r'\blarge\b|\bcbr\b|(?<![\d.])(?:6[ -]?(?:in|")|15[02](?:\.\d)? ?mm|2124|2250)')
_SMALL = re.compile(r'\bsmall\b|(?<![\d.])(?:4[ -]?(?:in|")|10[0-5](?:\.\d)? ?mm)')
_RAMMER = re.compile(r"(?<![\d.])([24])[.,]([569])\d? ?kg")


class Details(NamedTuple):
    """What lines other than the standard's own say of the method."""

    standard: str = ""
    letter: str = ""
    lone_letter: tuple[str, str] | None = None  # under a label that is not understood, and that label
    part: str = ""
    rammer: str = ""
    large: bool | None = None


_NO_DETAILS = Details()


class StatedMethod(NamedTuple):
    id: str | None
    findings: tuple[Finding, ...] = ()


def details_in(lines: Iterable[list[str]], loose: list[Fact], headings: Headings) -> Details:
    """The first line that says a thing is believed."""
    found = Details()
    for cells in reversed(list(lines)):
        ideas = {idea for cell in cells[:30] if cell for idea in headings(cell.partition(":")[0]).ideas}
        if not (ideas & {"method", "part", "rammer", "mould"} or STANDARD.search(" ".join(cells))):
            continue
        line = plain(" ".join(filter(None, cells)))[:300]
        line = re.sub(r"\((in|mm|kg)\) ?([\d.,]+)", r"\2 \1", line)
        if STANDARD.search(line):
            found = found._replace(standard=line)
        filled = [piece for cell in cells[:30] if cell for piece in cell.split(":", 1) if piece.strip()]
        pairs = [*pairwise(filled), *(piece.strip().rpartition(" ")[::2] for piece in filled)]
        for label, value in pairs if "method" in ideas else ():
            letter = re.match(r"(?i)\W*([a-d])\b(?!\W?\d{3})", value)
            if letter and headings(label).quantity == "method":
                found = found._replace(letter=letter[1].lower())
        if "part" in ideas and (part := re.fullmatch(r"\w+\W+(viii|vii|7|8)", line)):
            found = found._replace(part=part[1])
        if "rammer" in ideas and (rammer := _RAMMER.search(line)):
            found = found._replace(rammer=rammer[0])
        if "mould" in ideas and (large := _is_large(line)) is not None:
            found = found._replace(large=large)
    letters = [f for f in loose if f.value.isalpha() and not (f.heading.ideas or f.heading.is_told)]
    lone = (letters[0].value.lower(), letters[0].heading.text) if len(letters) == 1 else None
    return found._replace(lone_letter=lone)


def _is_large(text: str) -> bool | None:
    large, small = bool(_LARGE.search(text)), bool(_SMALL.search(text))
    return None if large == small else large


def stated_method(text: str, volume_cm3: float | None, details: Details = _NO_DETAILS) -> StatedMethod:
    """The one method that the text names. The mould and the other lines settle what it leaves open."""
    return _stated(text[:500], None if volume_cm3 is None else volume_cm3 > _LARGE_CM3, details)


@lru_cache(maxsize=256)
def _stated(written: str, large: bool | None, details: Details) -> StatedMethod:
    text = plain(written)
    if not STANDARD.search(text) and _LETTER.search(text):
        text = f"{details.standard} | {text}"
    large = next((each for each in (large, _is_large(text), details.large) if each is not None), None)
    found: dict[str, str] = {}  # each id, and what is doubtful in it
    if "2720" in text:
        found |= _indian(text, large, details)
    for number in re.findall(r"(?<![a-z])(?:astm)?d\W?(698|1557)", text):
        found |= _lettered(f"astm-d{number}", "ab", "c", text, large, details)
    for number in re.findall(r"(?<![a-z])(?:aashto)?t\W?(99|180)(?!\d)", text):
        found |= _lettered(f"aashto-t{number}", "ac", "bd", text, large, details)
    if "1377" in text:
        rammers = {kg for kg, tenths in _RAMMER.findall(f"{text} {details.rammer}") if tenths == "5"}
        is_other_part = re.search(r"1377\W{0,3}(?:part|pt)?\W{0,2}[235-9]\b", text)
        found |= {f"bs1377-{kg}.5kg": "" for kg in rammers or ("" if is_other_part or found else "24")}
    if len(found) > 1:
        problem = f"{written[:80]!r} may be {' or '.join(sorted(found))}, so no method is applied."
        return StatedMethod(None, (_unclear(problem),))
    if not found:
        return StatedMethod(None)
    ((name, doubt),) = found.items()
    if doubt:
        return StatedMethod(name, (_unclear(f"{written[:80]!r} is taken as {name}, but {doubt}."),))
    has_a_choice = name.startswith("aashto") or (name.startswith("astm") and not large)
    if has_a_choice and not (_LETTER.search(text) or details.letter):
        note = f"The sheet gives no letter, so the method is taken as {name}. That changes no figure."
        return StatedMethod(name, (Finding("method-unclear", "info", note),))
    if name.startswith("is") and large is None and "-large" not in text:
        note = (
            f"The sheet does not give the mould's size, so the method is taken as {name}, not {name}-large."
        )
        return StatedMethod(name, (Finding("method-unclear", "info", note),))
    return StatedMethod(name)


def _unclear(problem: str) -> Finding:
    return Finding("method-unclear", "warning", f"{problem} Name the right one with --method.")


def _indian(text: str, large: bool | None, details: Details) -> dict[str, str]:
    after = text.partition("2720")[2]
    parts = re.findall(r"(?<![\w./])(?:part|pt|p)?(viii|vii|7|8)(?!\w|[./]\d\d)", after)
    if re.search(r"\b7 ?/ ?8\b", after):
        parts = ["7", "8"]
    parts = parts or re.findall("light|heavy", text) or list(filter(None, [details.part]))
    if not parts and not re.match(r"\W*(?:part|pt)\W*[\divx]", after):
        parts = {"2": ["7"], "4": ["8"]}.get(details.rammer[:1], ["7", "8"])
    size = "-large" if large or "-large" in text else ""
    return {f"is2720-{7 if part in ('7', 'vii', 'light') else 8}{size}": "" for part in parts}


def _lettered(
    standard: str, small_ones: str, large_ones: str, text: str, large: bool | None, details: Details
) -> dict[str, str]:
    fitting = small_ones + large_ones if large is None else large_ones if large else small_ones
    letters = {each[-1] for found in _LETTER.findall(text) for each in found if each}
    letters = letters or set(details.letter)
    letter, doubt = fitting[0], ""
    if len(letters) == 1 and letters <= set(small_ones + large_ones):
        (letter,) = letters
        doubt = "" if letter in fitting else f"the sheet's mould is the {'large' if large else 'small'} one"
    elif letters:
        doubt = f"the sheet gives the letter {' and '.join(sorted(letters)).upper()}"
    elif len(fitting) > 1 and details.lone_letter and details.lone_letter[0] in fitting:
        letter, doubt = details.lone_letter[0], f'its letter is a guess from "{details.lone_letter[1]}"'
    return {f"{standard}-{letter}": doubt.replace(" AND ", " and ")}
