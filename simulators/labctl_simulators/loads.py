"""What each thing weighs: worked out from the soil, or looked up on a sheet.

Both go by the test's JSON, not by memory of earlier steps, so that a restart changes nothing.
"""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from .bench import Bench
from .models.soil import Soil
from .sheet import Sheet, SheetTin, SheetTrial

Json = Mapping[str, Any]

SCOOP_G = (40.0, 70.0)
TIN_SCATTER_PCT = 0.2
WATER_C, WATER_G_CM3 = 27, 0.99652  # of the water that measures a mould
GLASS_PLATE_G = 310
_AIR_LOSS_PCT = 0.15  # of water content, while each trial is mixed


def listed_trial(test: Json, number: int) -> Json:
    """The trial as the test lists it; empty before its water is added."""
    return next((trial for trial in test["trials"] if trial["number"] == number), {})


def _tin_position(test: Json) -> int:
    """Which of its trial's tins the step is about, from 0."""
    step = test["step"]
    tins = listed_trial(test, step["trial"]).get("tins", [])
    ids = [None if tin.get("left_out") else tin["id"] for tin in tins]  # one left out may be used again
    if step["name"] != "name_tin" and step["tin"] in ids:
        return ids.index(step["tin"])
    return sum(tin.get("tin_wet_g") is not None for tin in tins)


class SoilLoads:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench

    def grams(self, test: Json) -> float:
        step, bench = test["step"], self._bench
        if step["name"] == "weigh_mould":
            return bench.mould.empty_g
        if step["name"] == "weigh_specimen":
            return bench.mould.full_g(self._water_pct(test), step["trial"])
        tin_g = bench.tin_g(step["tin"])
        if step["name"] == "weigh_tin":
            return tin_g
        position = _tin_position(test)
        draw = bench.chance.of("scoop", step["trial"], position)
        if step["name"] == "weigh_wet_tin":
            return tin_g + draw.between(*SCOOP_G)
        # The recorded masses are dried, so a tin that someone else loaded also comes out right.
        tin = listed_trial(test, step["trial"])["tins"][position]
        water_pct = max(0.0, self._water_pct(test) + draw.of("water").error(TIN_SCATTER_PCT))
        spilt_g = bench.spilt_g.get((step["trial"], position), 0)
        return float(tin["tin_g"]) + _wet_soil_g(tin) / (1 + water_pct / 100) - spilt_g

    def _water_pct(self, test: Json) -> float:
        return true_water_pct(self._bench.soil, test, test["step"]["trial"])


def true_water_pct(soil: Soil, test: Json, number: int) -> float:
    """Of that trial, after everything mixed into the tray and taken out of it before."""
    dry_g, water_pct = None, soil.air_dry_water_pct
    for trial in test["trials"]:
        if trial["fresh_soil_g"] is not None:
            water_pct = soil.air_dry_water_pct
            dry_g = float(trial["fresh_soil_g"]) / (1 + water_pct / 100)
        if dry_g is None:
            break
        mixed_pct = water_pct + 100 * float(trial["water_added_g"]) / dry_g
        water_pct = max(mixed_pct - _AIR_LOSS_PCT, soil.air_dry_water_pct)
        if trial["number"] == number:
            return water_pct
        dry_g -= sum(map(_wet_soil_g, trial["tins"])) / (1 + water_pct / 100)
    raise ValueError(f"The test does not say what soil went into trial {number}.")


def _wet_soil_g(tin: Json) -> float:
    return 0.0 if tin.get("tin_wet_g") is None else float(tin["tin_wet_g"]) - float(tin["tin_g"])


def job_load_g(bench: Bench, job: Json) -> float:
    """For a job on the equipment. A mould holds just what it is said to."""
    step = job["step"]
    if step["name"] == "weigh_tin":
        return bench.tin_g(step["tin"])
    if step["name"] == "weigh_check":
        return float(step["messages"][0]["values"]["weight_g"])
    water_g: float = job["mould"]["stated_cm3"] * WATER_G_CM3 if step["name"] == "weigh_full_mould" else 0
    return bench.mould.empty_g + GLASS_PLATE_G + water_g


class SheetLoads:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet

    def grams(self, test: Json) -> Decimal:
        name = test["step"]["name"]
        if name == "weigh_mould":
            return self._sheet.mould_g
        if name == "weigh_specimen":
            return self._trial(test).mould_soil_g
        tin = self._tin(test)
        return {"weigh_tin": tin.tin_g, "weigh_wet_tin": tin.tin_wet_g, "weigh_dry_tin": tin.tin_dry_g}[name]

    def tin_id(self, test: Json) -> str | None:
        """The sheet's name for the next tin, unless it has none or that tin is still in the oven."""
        in_oven = {
            tin["id"]
            for trial in test["trials"]
            for tin in trial["tins"]
            if tin.get("tin_wet_g") is not None and tin.get("tin_dry_g") is None
        }
        name = self._tin(test).id
        return name if name and name not in in_oven else None

    def has_more_trials(self, test: Json) -> bool:
        return sum(trial["discarded"] is None for trial in test["trials"]) < len(self._sheet.trials)

    def _trial(self, test: Json) -> SheetTrial:
        """A discarded trial uses up no row: the one that repeats it gets the same masses."""
        number = test["step"]["trial"]
        row: int = sum(t["number"] < number and t["discarded"] is None for t in test["trials"])
        if row >= len(self._sheet.trials):
            raise ValueError(f"The sheet has {len(self._sheet.trials)} trials, but the test asks for more.")
        return self._sheet.trials[row]

    def _tin(self, test: Json) -> SheetTin:
        """Where the sheet has only one tin, a second repeats it, which leaves the mean as it was."""
        tins = self._trial(test).tins
        if not tins:
            raise ValueError(f"The sheet has no tin masses for trial {test['step']['trial']}.")
        return tins[min(_tin_position(test), len(tins) - 1)]
