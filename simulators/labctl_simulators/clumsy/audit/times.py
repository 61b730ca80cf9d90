"""No soil is recorded as cured, and no tin as dried, for longer than it was."""

import re
from datetime import datetime

from ..truth.things import hours_between
from .case import Case

_SLACK_H = 0.1  # hours are shown to a tenth, and a tin is put in the oven as the button is pressed
_LEAST_DRYING_H = 16


def audit(case: Case) -> None:
    _curing(case)
    _drying(case)


def _curing(case: Case) -> None:
    for portion in case.test["portions"]:
        water = case.truth.water.get((case.sample, portion["label"]))
        if water and hours_between(datetime.fromisoformat(portion["mixed"]), water.mixed) > _SLACK_H:
            case.breaks(f"portion {portion['label']} is recorded as mixed before it was.")
    for trial in case.kept:
        water, begun = (
            case.truth.water_of(case.test, trial),
            case.truth.specimens[case.sample, trial["number"]].begun,
        )
        if water and begun and (water.grams or trial["fresh_soil_g"]):
            hours = hours_between(water.mixed, begun)
            _short(case, hours, case.test["curing_h"] or 0, "curing-short", f"Trial {trial['number']} cured")


def _drying(case: Case) -> None:
    since = {(each["trial"], each["tin"]): each["since"] for each in case.test["oven_times"]}
    for held in case.tins:
        recorded = datetime.fromisoformat(since[held.trial["number"], held.listed["id"]])
        true = held.tin.first_in_oven
        if true is None or hours_between(recorded, true) > _SLACK_H:
            case.breaks(
                f"tin {held.tin.number} is recorded in the oven from {recorded}, and went in at {true}."
            )
    if spells := [held.tin.dried_h for held in case.tins if held.tin.dried_h is not None]:
        _short(case, min(spells), _LEAST_DRYING_H, "drying-short", "tin dried")


def _short(case: Case, hours: float, least_h: float, code: str, words: str) -> None:
    if hours < least_h - _SLACK_H:
        case.must_find(code, words, since=f"{words} for {hours:.1f} h")
    for text in case.texts(code, words):
        if float(re.findall(r"for ([0-9.]+) h", text)[0]) > hours + 2 * _SLACK_H:
            case.breaks(f"result says '{text}', and it was {hours:.1f} h.")
