"""No extra or missing blow, and no trial lost."""

from ...loads import Json
from ..truth import limits
from ..truth.things import Specimen
from .case import Case

_BLOWS_IN_DOUBT = ("effort-unknown", "blows-before-layer")


def audit(case: Case) -> None:
    for trial in case.test["trials"]:
        number = trial["number"]
        specimen = case.truth.specimens.get((case.sample, number), Specimen(0))
        if trial["discarded"] and (case.sample, number) not in case.truth.given_up:
            case.breaks(f"trial {number} was discarded, and nobody meant it.")
        if not trial["discarded"] and specimen.method != case.test["method"]:
            case.breaks(f"trial {number} was rammed by {specimen.method}, not by {case.test['method']}.")
        _blows(case, trial, specimen)


def _blows(case: Case, trial: Json, specimen: Specimen) -> None:
    """No flag excuses a blow on the record that the specimen did not get, even in a discarded trial."""
    found, recorded = case.found, [layer["blows"] for layer in trial["layers"]]
    is_flagged = any(case.texts(code, f"Trial {trial['number']}:") for code in _BLOWS_IN_DOUBT)
    said = f"trial {trial['number']} is recorded with {recorded} blows, and had {specimen.layers}."
    if sum(recorded) > sum(specimen.layers) and not specimen.was_asked:
        case.breaks(said)
    elif trial["discarded"]:
        found.trials["discarded"] += 1
    elif recorded == specimen.layers:
        found.trials["right"] += 1
    elif is_flagged or specimen.was_asked:
        found.trials["flagged" if is_flagged else "questioned"] += 1
    elif specimen.met_a_stranger and not any(layer["counted"] for layer in trial["layers"]):
        found.unseen[limits.NO_COUNTER] += 1
    elif specimen.struck_unread and recorded[1:] == specimen.layers[1:]:
        found.unseen[limits.NEVER_READ] += 1
    else:
        case.breaks(said)
