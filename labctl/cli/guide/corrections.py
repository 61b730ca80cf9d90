"""Reads the commands that correct a test. A line that could mean two things is refused."""

import re

from labctl.errors import InputError
from labctl.procedure.amending import Correction
from labctl.procedure.results.view import TestView

# By the names of the options of `labctl run`.
_DETAILS = {
    **{name: name for name in ("sample", "operator", "method", "gs", "project", "contract")},
    **{name: name for name in ("chainage", "description", "customer", "received")},
    "retained": "retained_pct",
    "soil-g": "soil_g",
    "air-dry-water": "air_dry_water_pct",
    "plastic-limit": "plastic_limit_pct",
    "largest-mm": "largest_mm",
}
_OF_A_TIN = {"empty": "tin_g", "wet": "tin_wet_g", "dry": "tin_dry_g"}
_USUAL_REASON = "Corrected at the bench"
_FORMS = f"""\
  correct water GRAMS              correct water portion B GRAMS
  correct tin WRONG RIGHT          correct DETAIL VALUE
  correct empty|wet|dry tin TIN GRAMS because WHY
  correct empty|full mould GRAMS because WHY
Add `trial N` for an earlier trial. The details are {", ".join(_DETAILS)}."""


def correction(test: TestView, text: str) -> Correction:
    what, *why = re.split(r"\s+because\b\s*", text, maxsplit=1, flags=re.IGNORECASE)
    name, _, value = what.partition(" ")
    given = "".join(why)
    reason = given or _USUAL_REASON
    if (field := _DETAILS.get(name.lower().replace("_", "-"))) and value:
        return Correction(field, value, test.operator, reason)
    trial, what = _trial(what)
    latest = trial or len(test.trials)
    match re.sub(r"(?<=[0-9]) g$", "", what.lower()).split():
        case ["water", "portion", label, grams]:
            rammed = next((each.trial for each in test.portions if each.label == label.upper()), None)
            portion = None if rammed else label
            return Correction(
                "water_g", grams.removesuffix("g"), test.operator, reason, rammed, None, portion
            )
        case ["water", grams] if test.mix_ahead and trial is None:
            raise InputError(f"Say which portion: `correct water portion LETTER {grams}`.")
        case ["water", grams] if test.trials:
            return Correction("water_g", grams.removesuffix("g"), test.operator, reason, trial or latest)
        case ["water", _]:
            raise InputError("No water has been added yet.")
        case ["tin", wrong, right]:
            return Correction("tin", right, test.operator, reason, trial, wrong)
        case ["empty" | "full" as how, "mould", grams]:
            field, trial = ("mould_g", trial) if how == "empty" else ("mould_soil_g", latest)
            return Correction(field, grams.removesuffix("g"), test.operator, _needed(given), trial)
        case [how, "tin", tin, grams] if how in _OF_A_TIN:
            return Correction(
                _OF_A_TIN[how], grams.removesuffix("g"), test.operator, _needed(given), trial, tin
            )
    raise InputError(f"Nothing was corrected. Type one of:\n{_FORMS}")


def leaving_out(test: TestView, line: str) -> Correction:
    """`leave out 17 WHY`, or `put back 17 WHY`."""
    form = r"(leave\s+out|put\s+back)\s+(?:tin\s+)?([^\s:,]+)(?:\s+(?:of\s+)?trial\s*([0-9]{1,4})\b)?"
    found = re.fullmatch(rf"{form}[\s:,]+(?:because\s+)?(.+)", line, re.IGNORECASE)
    if found is None or found[2].lower() in ("tin", "trial"):
        raise InputError("Type `leave out TIN WHY` or `put back TIN WHY`. For a whole trial, `discard`.")
    is_out, trial = found[1].lower().startswith("leave"), int(found[3]) if found[3] else None
    return Correction("tin_left_out", "yes" if is_out else "no", test.operator, found[4], trial, found[2])


def to_discard(text: str, in_hand: int | None) -> tuple[str, int | None]:
    """The reason, and the trial. A reason may begin with a number, so that alone names no earlier trial."""
    named = re.fullmatch(r"(trial\s*|#)?([0-9]{1,4})(?![0-9]|[.,][0-9])[\s:,.-]*(.*)", text, re.IGNORECASE)
    if named is None:
        return text, in_hand
    if named[1] or int(named[2]) == in_hand:
        return named[3], int(named[2])
    ways = f"`discard trial {named[2]} {named[3]}`"
    if in_hand:
        ways += f", or `discard trial {in_hand}: {text}`"
    raise InputError(f"Nothing was discarded. Say which trial you mean: {ways}.")


def _trial(text: str) -> tuple[int | None, str]:
    """The trial that is named, and the text without it."""
    named = re.search(r"(?:\bof\s+)?\btrial\s*([1-9][0-9]{0,3})(?!\S)", text, re.IGNORECASE)
    return (int(named[1]), text.replace(named[0], " ", 1).strip()) if named else (None, text)


def _needed(reason: str) -> str:
    if not reason:
        raise InputError("A weight is corrected only with a reason. End the line with `because WHY`.")
    return reason
