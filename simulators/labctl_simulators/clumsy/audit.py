"""Holds a test's record against the truth. Whatever is wrong must have been questioned or flagged."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..loads import Json
from .truth import Load, Specimen, Truth, recorded_g

# A pan may be a division off zero, a weighing up to one off, and the display rounds.
_RIGHT_WITHIN_DIVISIONS = 3
_BLOWS_IN_DOUBT = ("effort-unknown", "blows-before-layer")


def is_right(grams: float | None, truth: Truth, load: Load) -> bool:
    slack_g = _RIGHT_WITHIN_DIVISIONS * truth.division_g(load)
    return grams is not None and abs(grams - truth.grams[load]) <= slack_g


@dataclass
class Audit:
    broken: list[str] = field(default_factory=list)  # promises: each is a fault in the station
    weights: Counter[str] = field(default_factory=Counter)  # right, questioned or flagged
    trials: Counter[str] = field(default_factory=Counter)  # likewise, by their blows
    unseen: Counter[str] = field(default_factory=Counter)  # wrong, by the slip that no instrument could see

    def add(self, other: "Audit") -> None:
        self.broken += other.broken
        self.weights += other.weights
        self.trials += other.trials
        self.unseen += other.unseen


def audit(truth: Truth, test: Json) -> Audit:
    """`test` is complete."""
    found, sample = Audit(), test["sample"]
    truth.count_blows()
    findings = [(each["code"], each["text"]) for each in test["result"]["findings"]]
    codes = {code for code, _ in findings}
    in_doubt = {(doubt["step"], doubt["trial"], doubt["tin"]) for doubt in test["doubts"]}
    recorded: dict[Load, float | None] = {}
    for trial in test["trials"]:
        number, where = trial["number"], f"{sample}'s trial {trial['number']}"
        specimen = truth.specimens.get((sample, number), Specimen(0))
        if trial["discarded"] and (sample, number) not in truth.given_up:
            found.broken.append(f"{where} was discarded, and nobody meant it.")
        is_flagged = any(
            code in _BLOWS_IN_DOUBT and text.startswith(f"Trial {number}:") for code, text in findings
        )
        _audit_blows(found, where, trial, specimen, is_flagged)
        if trial["discarded"]:
            continue
        mould = Load(sample, "weigh_mould", specimen.round)
        recorded[mould] = trial["mould_g"]
        recorded |= {load: recorded_g(test, load) for load in _loads(sample, trial)}
        true_cm3 = truth.mould[sample, specimen.round].volume_cm3
        if trial["volume_cm3"] != true_cm3 and "weight-questioned" not in codes:
            found.broken.append(f"{where} has {trial['volume_cm3']} cm³ for a mould of {true_cm3} cm³.")
    for load, grams in recorded.items():
        slot = (load.step, 0 if load.step == "weigh_mould" else load.trial, load.tin)
        if is_right(grams, truth, load):
            found.weights["right"] += 1
        elif load in truth.accepted and "weight-questioned" in codes:
            found.weights["questioned"] += 1
        elif slot in in_doubt and "weight-in-doubt" in codes:
            found.weights["flagged"] += 1
        elif load in truth.unseen:
            found.unseen[truth.unseen[load]] += 1
        else:
            found.broken.append(f"{load} is recorded as {grams} g, and weighed {truth.grams[load]:.2f} g.")
    return found


def _loads(sample: str, trial: Json) -> Iterator[Load]:
    yield Load(sample, "weigh_specimen", trial["number"])
    for tin in trial["tins"]:
        for step in ("weigh_tin", "weigh_wet_tin", "weigh_dry_tin"):
            yield Load(sample, step, trial["number"], tin["id"])


def _audit_blows(found: Audit, where: str, trial: Json, specimen: Specimen, is_flagged: bool) -> None:
    """No flag excuses a blow on the record that the specimen did not get, even in a discarded trial."""
    recorded = [layer["blows"] for layer in trial["layers"]]
    said = f"{where} is recorded with {recorded} blows, and had {specimen.layers}."
    if sum(recorded) > sum(specimen.layers) and not specimen.was_asked:
        found.broken.append(said)
    elif trial["discarded"]:
        found.trials["discarded"] += 1
    elif recorded == specimen.layers:
        found.trials["right"] += 1
    elif is_flagged or specimen.was_asked:
        found.trials["flagged" if is_flagged else "questioned"] += 1
    elif specimen.met_a_stranger and not any(layer["counted"] for layer in trial["layers"]):
        found.unseen["someone else's blows, with no counter on the rammer"] += 1
    else:
        found.broken.append(said)
