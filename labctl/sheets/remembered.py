"""Corrections that a laboratory keeps for a layout of sheet: a JSON file for each, named by its fingerprint.

A column that the user names is beyond the reader's doubts. So a correction keeps the look of the figures that
it was made for, and none is applied to a sheet whose figures look otherwise.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import median
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from labctl.analysis import Finding
from labctl.sheets.cells.grid import Grid
from labctl.sheets.cells.quantities import TEXTS, meaning_of
from labctl.sheets.cells.units import plain
from labctl.sheets.contents import Hints, Sheet
from labctl.sheets.layout.shapes import fingerprint
from labctl.sheets.outcomes import attempt, concluded, understanding_of
from labctl.sheets.second_opinion import doubts
from labctl.sheets.understanding import ColumnSeen, Understanding

FOLDER = "layouts"
_MOST_RATIO = 4  # between one soil's figures and another's; units differ by more
_FIGURE = re.compile(r"\d{1,9}(?:[.,]\d{1,20})?")
Text = Annotated[str, Field(max_length=300)]


class Correction(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    key: Text
    meaning: Text
    heading: Text
    size: float | None  # of its figures, if it had any
    stepped: bool  # they rose by equal steps, as figures that are aimed at do

    @field_validator("meaning")
    @classmethod
    def _is_known(cls, meaning: str) -> str:
        meaning_of(meaning)
        return meaning


class Layout(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    corrections: Annotated[tuple[Correction, ...], Field(max_length=200)]


def path_of(folder: Path | str, layout: str) -> Path:
    return Path(folder) / f"{layout}.json"


def worth_remembering(understood: Understanding, columns: Mapping[str, str]) -> Layout:
    """Those of `columns` that belong to the layout, and not to one sheet's trials."""
    found = []
    for key, meaning in columns.items() if understood.fingerprint else ():
        if column := next(_columns(understood, key), None):
            try:
                found.append(_correction(key, meaning, column))
            except ValidationError:
                continue
    return Layout(corrections=tuple(found[:200]))


def as_remembered(read: Callable[[Hints], Sheet], grids: list[Grid], hints: Hints) -> Sheet:
    """What `hints` says outranks what is remembered."""
    if not (hints.layouts and Path(hints.layouts).is_dir() and (layout := fingerprint(grids))):
        return read(hints)
    path = path_of(hints.layouts, layout)
    try:
        kept = Layout.model_validate_json(path.read_bytes()).corrections
    except FileNotFoundError:
        return read(hints)
    except (OSError, ValidationError):
        return _afresh(read, hints, f"their file, {FOLDER}/{path.name}, cannot be read")
    told = set(map(plain, hints.columns))
    kept = tuple(each for each in kept if plain(each.key) not in told)
    if not (columns := {each.key: each.meaning for each in kept}):
        return read(hints)
    outcome = attempt(partial(read, replace(hints, columns={**columns, **hints.columns})))
    if not (understood := understanding_of(outcome)):
        return read(hints)
    if unlike := next((each for each in kept if not _fits(each, understood)), None):
        why = f'"{unlike.heading or unlike.key}" is unlike what it was in the sheet that was corrected'
        return _afresh(read, hints, why)
    listed = "; ".join(f'"{key}" is {meaning}' for key, meaning in columns.items())
    marked, note = (
        replace(understood, remembered=tuple(columns.items())),
        f"remembered for this layout: {listed}",
    )
    return concluded(outcome, marked, [note], doubts(outcome, attempt(partial(read, hints)), columns))


def _afresh(read: Callable[[Hints], Sheet], hints: Hints, why: str) -> Sheet:
    outcome = attempt(partial(read, hints))
    understood = understanding_of(outcome)
    note = f"the corrections remembered for this layout are not applied, since {why}"
    text = f"T{note[1:]}. Check the columns, and correct them again or forget them on the Analyse page."
    marked = replace(understood, not_applied=why) if understood else None
    return concluded(outcome, marked, [note], lambda test: [Finding("sheet-remembered", "warning", text)])


def _columns(understood: Understanding, key: str) -> Iterator[ColumnSeen]:
    """A fact counts only by its label, since the fingerprint does not hold its place."""
    wanted = plain(key)
    for table in understood.tables:
        for column in table.columns:
            places = (column.place, f"{table.worksheet}!{column.place}")
            if wanted in map(plain, (column.key, column.heading, *places)):
                yield column
    yield from (fact.column for fact in understood.facts if plain(fact.column.heading) == wanted)


def _correction(key: str, meaning: str, column: ColumnSeen) -> Correction:
    figures = [float(match[0].replace(",", ".")) for cell in column.cells if (match := _FIGURE.match(cell))]
    steps = {round(after - before, 6) for before, after in pairwise(figures)}
    is_stepped = len(figures) > 3 and len(steps) == 1 and steps != {0}
    size = median(figures) if figures else None
    return Correction(key=key, meaning=meaning, heading=column.heading, size=size, stepped=is_stepped)


def _fits(then: Correction, understood: Understanding) -> bool:
    columns = list(_columns(understood, then.key))
    if not columns:
        return plain(then.key) == plain(then.heading)  # a label may be absent, but a place is then another's
    if plain(columns[0].heading) != plain(then.heading):
        return False
    alike = (replace(each, heading="") for each in columns if plain(each.heading) == plain(then.heading))
    first, *later = (_correction(then.key, then.meaning, column) for column in alike)
    return _is_like(then, first) and all(_is_like(then, now) for now in later if now.size)


def _is_like(then: Correction, now: Correction) -> bool:
    if then.meaning in TEXTS:
        return True
    if then.meaning == "ignore":  # unless it seems now to hold what was measured
        return now.size is None or now.stepped or (then.size is not None and not then.stepped)
    if not (now.size and then.size):
        return bool(now.size) == bool(then.size)
    return 1 / _MOST_RATIO <= now.size / then.size <= _MOST_RATIO and (then.stepped or not now.stepped)
