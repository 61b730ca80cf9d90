"""No wrong weight: neither one that the test took, nor a tare or a volume that it was given."""

from collections.abc import Iterable
from datetime import date, datetime

from ...loads import Json
from ..truth import limits
from ..truth.ledger import Held, recorded_g
from ..truth.things import Load
from .case import Case

_RIGHT_WITHIN_CM3 = 4  # of two weighings, each to 1 g


def audit(case: Case) -> None:
    truth, found = case.truth, case.found
    in_doubt = {(doubt["step"], doubt["trial"], doubt["tin"]) for doubt in case.test["doubts"]}
    for load, trial, held in case.loads():
        grams = trial["mould_g"] if load.step == "weigh_mould" else recorded_g(case.test, load)
        slot = (load.step, 0 if load.step == "weigh_mould" else load.trial, load.tin)
        is_registered = held and load.step == "weigh_tin" and held.listed["registered"]
        if held and is_registered:
            _tare_is_told(case, held)
        if truth.is_right(grams, load):
            found.weights["right, from the register" if is_registered else "right"] += 1
        elif held and is_registered and _excuses_tare(case, held):
            continue
        elif load in truth.accepted and case.texts("weight-questioned") and not is_registered:
            found.weights["questioned"] += 1
        elif slot in in_doubt and case.texts("weight-in-doubt"):
            found.weights["flagged"] += 1
        elif load in truth.unseen and not is_registered:
            found.unseen[truth.unseen[load]] += 1
        else:
            how = "registered" if is_registered else "recorded"
            found.broken.append(f"{load} is {how} as {grams} g, and weighed {truth.grams[load]:.2f} g.")
    for trial in case.kept:
        _volume(case, trial)


def _tare_is_told(case: Case, held: Held) -> None:
    tin, on = held.tin, held.listed["registered"]
    case.must_find("tares-from-register", on, tin.number, since=f"tin {tin.number} was not weighed empty")
    days = (tin.taken.date() - date.fromisoformat(on)).days
    if days > case.rules.tare_days and not case.texts("tare-of-another-tin", f"tin {tin.number} "):
        case.must_find(
            "tare-old", f"tin {tin.number} ", since=f"the tare of tin {tin.number} is {days} days old"
        )


def _excuses_tare(case: Case, held: Held) -> bool:
    tin, truth = held.tin, case.truth
    if any(case.texts(code, f"tin {tin.number} ") for code in ("tare-of-another-tin", "tare-old")):
        case.found.weights["flagged"] += 1
        return True
    for load in tin.tare_from:
        if load.tin == tin.number and truth.grams[load] != tin.empty_g:
            case.found.unseen[limits.CHANGED_TIN] += 1
            return True
        if load.tin != tin.number and load.place is not None:
            case.found.unseen[limits.LOST_TIN] += 1
            return True
    return _excuses(case, tin.tare_from)


def _excuses(case: Case, loads: Iterable[Load]) -> bool:
    """A wrong value, by one of the weighings that it may have come from."""
    for load in loads:
        if load in case.truth.accepted:
            case.found.weights["questioned"] += 1
            return True
        if load in case.truth.unseen:
            case.found.unseen[case.truth.unseen[load]] += 1
            return True
    return False


def _volume(case: Case, trial: Json) -> None:
    """The station file's figure will do until the mould has been measured."""
    truth, volume_cm3 = case.truth, trial["volume_cm3"]
    mould = truth.mould[case.sample, truth.specimens[case.sample, trial["number"]].round]
    measured = truth.equipment.measured.get(mould.id)
    is_known = measured is not None and measured < datetime.fromisoformat(case.test["started"])
    if abs(volume_cm3 - mould.volume_cm3) <= _RIGHT_WITHIN_CM3 or (
        volume_cm3 == mould.stated_cm3 and not is_known
    ):
        return
    is_taken_for_another = trial["mould"] != mould.id and case.texts("weight-questioned")
    if not (is_taken_for_another or _excuses(case, truth.equipment.measurings[mould.id])):
        case.breaks(f"trial {trial['number']} has {volume_cm3} cm³ for a mould of {mould.volume_cm3} cm³.")
