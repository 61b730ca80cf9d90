"""Which method an AGS file names. A rammer's mass alone names none: several standards share each."""

import re
from functools import lru_cache

from labctl.analysis import Finding

_OWN_ID = re.compile(
    r"(is2720-[78](-large)?|astm-d(698|1557)-[abc]|aashto-t(99|180)-[a-d]|bs1377-[24]\.5kg)(?![\w-])"
)
_IS = re.compile(r"\bis\W{0,3}2720\W{0,4}(?:part|pt)?\W{0,3}(viii|vii|7|8)\b(?!-[a-z])")
_IS_LARGE = re.compile(r"2250|2\.25 ?l|\blarge\b|\bcbr\b|\b150 ?mm")
_ASTM = re.compile(r"(?:\b|astm)d\W{0,2}(698|1557)(?!\d)")
_AASHTO = re.compile(r"aashto\W{0,3}t\W{0,2}(99|180)(?!\d)")
_LETTER = re.compile(r"(?:method|procedure)\W{0,3}([a-d])\b|(?:698|1557|99|180)(?:-\d\d)?[ -]?([a-d])\b")
_BS = re.compile(r"\bbs\W{0,3}1377")
_BS_RAMMER = re.compile(r"(?<![\d.])([24])[.,]50? ?kg")
_BS_CLAUSE = re.compile(r"(?:\bcl(?:auses?)?|\bmethod|\btest|1990|\band|&|/)\W{0,3}3\.([3-7])(?!\d| ?kg)")
_BS_CLAUSES = {"3": "2.5", "4": "2.5", "5": "4.5", "6": "4.5", "7": "vibrating"}

_Answer = tuple[str | None, tuple[Finding, ...]]


@lru_cache(maxsize=256)
def stated_method(method: str, rammer: str, mould: str, remarks: str) -> _Answer:
    """The method's id, from CMPG_METH, CMPG_TYPE, CMPG_MOLD and the remarks, and what to say about it."""
    method, rammer, mould, remarks = (text.lower() for text in (method, rammer, mould, remarks))
    if own := _OWN_ID.match(method):
        return own[0], ()
    # Remarks may speak of other tests, so they count only where the proper cells leave the question open.
    proper = f"{method} | {rammer}"
    ids = _named(proper, rammer, mould) or _named(f"{proper} | {remarks}", rammer, mould)
    if len(ids) > 1:
        text = f"The file points to more than one method ({', '.join(sorted(ids))}). Name the right one."
        return None, (Finding("method-unclear", "warning", text),)
    found = next(iter(ids), "")
    if not _OWN_ID.fullmatch(found):
        return None, ()
    if found.startswith("bs") and "cbr" in mould:
        text = (
            f"The test was made in a CBR mould. The mould and the blows of {found} are the one-litre test's."
        )
        return found, (Finding("other-mould", "info", text),)
    return found, ()


def _named(text: str, rammer: str, mould: str) -> set[str]:
    size = "-large" if _IS_LARGE.search(f"{text} | {mould}") else ""
    ids = {f"is2720-{7 if part in ('7', 'vii') else 8}{size}" for part in _IS.findall(text)}
    letters = {first or second for first, second in _LETTER.findall(text)}
    ids |= {f"astm-d{number}-{letter}" for number in set(_ASTM.findall(text)) for letter in letters}
    ids |= {f"aashto-t{number}-{letter}" for number in set(_AASHTO.findall(text)) for letter in letters}
    if _BS.search(text):
        if re.search(r"\bvib", text):
            return ids | {"a vibrating hammer"}
        rammers = {f"{whole}.5" for whole in _BS_RAMMER.findall(text)}
        rammers |= {rammer} & {"2.5", "4.5"}
        # A laboratory may cite every clause that it works to, and then the rammer decides.
        clauses = {_BS_CLAUSES[clause] for clause in _BS_CLAUSE.findall(text)}
        for kind in (rammers & clauses) or (rammers | clauses):
            ids.add("a vibrating hammer" if kind == "vibrating" else f"bs1377-{kind}kg")
    return ids
