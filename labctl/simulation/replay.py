"""Prepares a data sheet's masses to be put on the simulated balances."""

from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from labctl.analysis import Method
from labctl.errors import InputError
from labctl.procedure.results.view import Json
from labctl.sheets import read_sheet
from labctl_simulators import Sheet, SheetTin, SheetTrial


class Replay(NamedTuple):
    sheet: Sheet
    plan: Json
    volume_cm3: float
    tin_resolution_g: Decimal


def load_replay(path: Path, method: Method) -> Replay:
    test, *others = read_sheet(path).tests
    if others:
        raise InputError(f"{path}: it holds {len(others) + 1} tests. Give a sheet with one.")
    if test.error:
        raise InputError(test.error)
    trials, moulds = [], set()
    for trial in test.trials:
        if not trial.tins or not trial.masses or trial.masses.mould_g is None:
            raise InputError(f"{path}: a replay needs the masses of the mould and the tins in every trial.")
        mould_g = _grams(trial.masses.mould_g)
        moulds.add((mould_g, trial.masses.volume_cm3))
        tins = (SheetTin(t.id, _grams(t.tin_g), _grams(t.tin_wet_g), _grams(t.tin_dry_g)) for t in trial.tins)
        trials.append(SheetTrial(mould_g + _grams(trial.masses.soil_g), tuple(tins)))
    if len(moulds) > 1:
        raise InputError(f"{path}: a replay needs the same mould in every trial.")
    mould_g, volume_cm3 = moulds.pop()
    if abs(volume_cm3 / method.mould.volume_cm3 - 1) > 0.05:
        raise InputError(f"{path}: its {volume_cm3:g} cm³ mould is not that of {method.id}.")
    masses = [g for trial in trials for tin in trial.tins for g in (tin.tin_g, tin.tin_wet_g, tin.tin_dry_g)]
    places = max(2, *(-int(grams.as_tuple().exponent) for grams in masses))
    plan = {
        "sample": test.sample or path.stem,
        "gs": test.gs,
        "tins_per_trial": max(len(trial.tins) for trial in trials),
    }
    return Replay(Sheet(mould_g, tuple(trials)), plan, volume_cm3, Decimal(1).scaleb(-places))


def _grams(mass_g: float) -> Decimal:
    """As a balance would show it: none here reads finer than a milligram."""
    return Decimal(f"{round(mass_g, 3):.10g}")
