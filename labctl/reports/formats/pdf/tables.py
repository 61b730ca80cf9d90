"""The site form's tables, as text: the readings, and the annex's layers and history."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from statistics import fmean

from labctl.analysis import Tin, TrialResult
from labctl.analysis.units import pretty
from labctl.procedure.results.trial_view import LayerView, TrialView
from labctl.procedure.results.view import Apparatus, Json
from labctl.procedure.state_machine.events import BlowsCounted
from labctl.records.history import HistoryLine
from labctl.reports.charts.frame import density_text, density_word
from labctl.reports.formats.cells import decimals_read
from labctl.reports.report import Cell, Report

MARKS = {
    "typed": ("T", "typed by hand, not read from the balance"),
    "corrected": ("C", "corrected; the findings give the original"),
    "registered": ("R", "tare from the tin register"),
    "left out": ("X", "left out of the curve"),
}
_MOST_COLUMNS, _MOST_TRIALS = 12, 8  # across one table
_UNKNOWN = "–"

_Part = tuple[TrialResult, tuple[Tin, ...]]


def cell(text: str, mark: str | None = None, span: int = 1, struck: bool = False) -> Json:
    return {"text": text, "mark": MARKS[mark][0] if mark else None, "span": span, "struck": struck}


def readings(report: Report) -> list[Json]:
    """As few tables as will hold the trials, about equally full. A row that no trial has is not there."""
    parts = [
        (trial, trial.tins[first : first + _MOST_COLUMNS])
        for trial in report.result.trials
        for first in range(0, len(trial.tins) or 1, _MOST_COLUMNS)
    ]
    fewest = len(_share(parts, _MOST_TRIALS))
    shared = next(found for most in range(1, _MOST_TRIALS + 1) if len(found := _share(parts, most)) == fewest)
    return [
        {
            "columns": sum(map(_width, group)),
            "rows": [row for row in _rows(report, group) if any(c["text"] for c in row["cells"])],
        }
        for group in shared
    ]


def _width(part: _Part) -> int:
    return len(part[1]) or 1


def _share(parts: list[_Part], most: int) -> list[list[_Part]]:
    groups: list[list[_Part]] = []
    for part in parts:
        if not groups or len(groups[-1]) == most or sum(map(_width, [*groups[-1], part])) > _MOST_COLUMNS:
            groups.append([])
        groups[-1].append(part)
    return groups


def _figure(value: float | None, places: int) -> str:
    return "" if value is None else f"{value:z.{places}f}"


def _rows(report: Report, parts: list[_Part]) -> Iterator[Json]:
    every, unit = report.result.trials, report.result.reported.mdd_unit
    tins_g = (g for t in every for tin in t.tins for g in (tin.tin_g, tin.tin_wet_g, tin.tin_dry_g))
    moulds_g = (g for t in every if t.masses for g in (t.masses.soil_g, t.masses.mould_g or 0))
    tin_places, places = decimals_read(tins_g, 2), decimals_read(moulds_g, 0)
    trials = [trial for trial, _ in parts]
    masses = [trial.masses for trial in trials]

    def by_trial(label: str, texts: Iterable[str], field: str = "", look: str = "") -> Json:
        cells = []
        for part, text in zip(parts, texts, strict=True):
            trial, left_out = part[0], part[0].left_out is not None
            mark: str | None = report.marks.get(Cell(field, trial.number))
            if look == "head" and left_out:
                mark = "left out"
            cells.append(cell(text, mark, _width(part), struck=left_out and look == "strong"))
        return {"label": label, "cells": cells, "look": look}

    def by_tin(label: str, field: str, less: str = "", places: int = tin_places) -> Json:
        cells = []
        for trial, tins in parts:
            for tin in tins:
                value = getattr(tin, field)
                text = value if field == "id" else _figure(value - getattr(tin, less, 0), places)
                mark = None if less else report.marks.get(Cell(field, trial.number, tin.id))
                cells.append(cell(text, mark))
            cells += [] if tins else [cell("")]
        return {"label": label, "cells": cells, "look": ""}

    yield by_trial("Trial", (str(trial.number) for trial in trials), look="head")
    full_g = [m.mould_g + m.soil_g if m and m.mould_g is not None else None for m in masses]
    yield by_trial("Mould + wet soil, g", (_figure(g, places) for g in full_g), "mould_soil_g")
    yield by_trial("Mould, g", (_figure(m.mould_g if m else None, places) for m in masses), "mould_g")
    yield by_trial("Wet soil, g", (_figure(m.soil_g if m else None, places) for m in masses))
    yield by_trial("Mould volume, cm³", (f"{m.volume_cm3:.5g}" if m else "" for m in masses), "volume_cm3")
    density = f"{density_word(unit)}, {pretty(unit)}"
    yield by_trial(f"Wet {density}", (density_text(t.bulk_density_g_cm3, unit) for t in trials))
    yield by_tin("Tin number", "id") | {"look": "tins"}
    yield by_tin("Tin + wet soil, g", "tin_wet_g")
    yield by_tin("Tin + dry soil, g", "tin_dry_g")
    yield by_tin("Tin, g", "tin_g")
    yield by_tin("Water, g", "tin_wet_g", "tin_dry_g")
    yield by_tin("Dry soil, g", "tin_dry_g", "tin_g")
    if any(len(trial.tins) > 1 for trial in every):
        yield by_tin("Water content of tin, %", "water_content_pct", places=2)
    yield by_trial("Water content, %", (_figure(t.water_content_pct, 2) for t in trials), look="strong")
    yield by_trial(f"Dry {density}", (density_text(t.dry_density_g_cm3, unit) for t in trials), look="strong")
    yield by_trial("Saturation, %", (_figure(t.saturation_pct, 1) for t in trials))


def annex(report: Report) -> Json:
    assert report.test is not None
    apparatus = report.test.apparatus
    return {
        "nominal": (
            f"The method asks for {apparatus.layers} layers of {apparatus.blows} blows, from "
            f"{apparatus.drop_mm:g} ± {apparatus.drop_tolerance_mm:g} mm. Energy delivered is worked "
            "out from the measured drops; a dash means that it was not measured."
        ),
        "layers": [row for trial in report.test.trials for row in _layers(trial, apparatus)],
        "history": list(_history(report.history)),
    }


def _layers(trial: TrialView, apparatus: Apparatus) -> Iterator[Json]:
    energy, nominal = trial.energy_kj_m3, apparatus.energy_kj_m3
    all_mm = sum(drop or 0 for layer in trial.layers for drop in layer.drops_mm)

    def row(name: str, layers: list[LayerView], nominal: float) -> list[str]:
        drops = [drop for layer in layers for drop in layer.drops_mm if drop is not None]
        by_hand = " (by hand)" * (not all(layer.counted for layer in layers))
        return [
            name,
            f"{sum(layer.blows for layer in layers)}{by_hand}",
            *(f"{pick(drops):.1f}" if drops else _UNKNOWN for pick in (min, fmean, max)),
            str(sum(layer.bad_drops for layer in layers)) if drops else _UNKNOWN,
            f"{energy * sum(drops) / all_mm:.1f}" if energy else _UNKNOWN,
            f"{nominal:.1f}",
        ]

    note = ", discarded" if trial.discarded else ", left out" if trial.left_out else ""
    yield {"total": True, "cells": row(f"Trial {trial.number}{note}", trial.layers, nominal)}
    for number, layer in enumerate(trial.layers, 1):
        yield {"total": False, "cells": row(f"Layer {number}", [layer], nominal / apparatus.layers)}


def _history(events: Iterable[HistoryLine]) -> Iterator[list[str]]:
    """A run of counted blows takes one line: the layers' table has their figures."""
    for _, grouped in groupby(events, lambda e: e.kind == BlowsCounted.__name__ or str(e.seq)):
        first, *rest = grouped
        seq, text = str(first.seq), first.text
        if rest:
            seq, text = f"{seq}–{rest[-1].seq}", f"Counted blows, in {len(rest) + 1} entries."
        yield [seq, first.at.replace("T", " "), first.by or "", text]
