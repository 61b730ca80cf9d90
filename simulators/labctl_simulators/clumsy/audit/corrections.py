"""Slips that were put right are right, with the original in view; and glaring water was questioned."""

from statistics import fmean

from ..truth import limits
from .case import Case

# A digit that is doubled or lost, where that is over 1 % of any soil's mass.
_GLARING_TIMES, _MATTERS_G = 5, 60


def audit(case: Case) -> None:
    _tins(case)
    _water(case)
    amended = [(each["field"], each["new"]) for each in case.test["amendments"] if each["old"]]
    for field, value in case.truth.corrected[case.sample]:
        if (field, str(value)) not in amended:
            case.breaks(f"correction of {field} to {value} is not on the record with its original.")
        # Each day has its own empty mould, and the weights are all held against the truth elsewhere.
        if field != "mould_g" and case.test.get(field, value) != value:
            case.breaks(f"{field} is {case.test[field]}, and was corrected to {value}.")


def _tins(case: Case) -> None:
    for held in case.truth.tins_of(case.test):
        tin, listed, where = held.tin, held.listed, f"tin {held.tin.number} of trial {held.trial['number']}"
        if held.counts and listed["id"] != tin.number:
            case.breaks(f"{where} is recorded as tin {listed['id']}.")
        if held.counts and tin.is_spoilt:
            case.breaks(f"{where} was spilt, and still counts.")
        if listed["left_out"] and not tin.is_spoilt:
            case.breaks(f"{where} was left out, and nobody meant it.")
        if listed["left_out"] and not held.trial["discarded"]:
            case.must_find("tin-left-out", f"tin {listed['id']} ", since=f"{where} was")
    reported = {trial["number"]: trial["water_content_pct"] for trial in case.test["result"]["trials"]}
    for trial in case.kept:
        masses = [(t["tin_g"], t["tin_wet_g"], t["tin_dry_g"]) for t in trial["tins"] if not t["left_out"]]
        water_pct = fmean(100 * (wet - dry) / (dry - empty) for empty, wet, dry in masses)
        if abs(reported.get(trial["number"], -1) - water_pct) > 0.01:
            case.breaks(f"trial {trial['number']} is not reported with the water of the tins that count.")


def _water(case: Case) -> None:
    for where, recorded_g, water in case.truth.waters_of(case.test):
        for less_g, more_g in (sorted((grams, water.grams)) for grams in water.recorded_g):
            if more_g >= max(_GLARING_TIMES * less_g, less_g + _MATTERS_G) and not water.was_asked:
                case.breaks(
                    f"water of {water.grams} g was taken as {water.recorded_g} with no question: {where}."
                )
        if recorded_g != water.grams and not water.was_asked:
            case.found.unseen[limits.LIKELY_WATER] += 1
