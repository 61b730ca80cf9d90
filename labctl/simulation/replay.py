"""Prepares a data sheet's masses to be put on the simulated balances."""

from decimal import Decimal
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from labctl.analysis import Method
from labctl.errors import InputError
from labctl.procedure.view import Json
from labctl.sheets.masses import read_tin_rows
from labctl_simulators import Sheet, SheetTin, SheetTrial


class Replay(NamedTuple):
    sheet: Sheet
    plan: Json
    volume_cm3: float
    tin_resolution_g: Decimal


def load_replay(path: Path, method: Method) -> Replay:
    rows = read_tin_rows(path)
    first = rows[0]
    if abs(float(first.volume_cm3) / method.mould.volume_cm3 - 1) > 0.05:
        raise InputError(f"{path}: its {first.volume_cm3} cm³ mould is not that of {method.id}.")
    trials = []
    for _, group in groupby(rows, lambda row: row.trial):
        same = list(group)
        tins = tuple(SheetTin(row.tin, row.tin_g, row.tin_wet_g, row.tin_dry_g) for row in same)
        trials.append(SheetTrial(same[0].mould_soil_g, tins))
    masses = [grams for row in rows for grams in (row.tin_g, row.tin_wet_g, row.tin_dry_g)]
    places = max(2, *(-int(grams.as_tuple().exponent) for grams in masses))
    plan = {
        "sample": first.sample or path.stem,
        "gs": first.gs and float(first.gs),
        "tins_per_trial": max(len(trial.tins) for trial in trials),
    }
    return Replay(
        Sheet(first.mould_g, tuple(trials)), plan, float(first.volume_cm3), Decimal(1).scaleb(-places)
    )
