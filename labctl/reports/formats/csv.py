"""One row a tin, or a trial where there are no tins. Each row stands alone, for filters and pivot tables."""

import csv
import io
from collections.abc import Iterator, Sequence

from labctl.analysis import Tin, TrialResult
from labctl.reports.formats import cells
from labctl.reports.formats.cells import Value
from labctl.reports.report import Report, Style
from labctl.sheets.own_reports.labels import CSV_TEST, FACTS, READINGS, csv_guarded

_FIRST = ("sample", "standing", "method")
_COLUMNS = {
    "test": CSV_TEST,
    **{name: FACTS[name] for name in _FIRST},
    **READINGS,
    "marks": "Typed or corrected",
    "reported_mdd": "Reported MDD",
    "reported_unit": "Unit of reported MDD",
    "reported_omc": "Reported OMC, %",
    **FACTS,
    "fit": "Curve",
    "stone": "Oversize correction",
    "laboratory": "Laboratory",
    "number": "Report number",
    "replaces": "Replaces report",
    "issued": "Date of issue",
    "verdict": "Approval",
    "equipment": "Equipment",
    "findings": "Findings",
    "hash": "Last hash",
    "station": "Test station",
    "rammed": "Rammed",
}


def render(reports: Sequence[Report], style: Style) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    columns = _COLUMNS | ({"uncertainty": "Uncertainty"} if style.uncertainty else {})
    writer.writerow(columns.values())
    for place, report in enumerate(reports, 1):
        about = {"test": place, **_about(report), "uncertainty": cells.uncertainty(report, style)}
        for readings in list(_rows(report)) or [{}]:
            row = about | readings
            writer.writerow(_cell(row.get(name)) for name in columns)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel assumes the machine's code page


def _about(report: Report) -> dict[str, Value]:
    result = report.result
    return {
        **cells.facts(report),
        "reported_mdd": result.reported.mdd,
        "reported_unit": result.reported.mdd_unit,
        "reported_omc": result.reported.omc,
        "fit": result.fit,
        "stone": cells.stone_correction(report),
        "laboratory": report.letterhead.name,
        "number": report.number,
        "replaces": report.replaces,
        "issued": str(report.issued),
        "verdict": cells.verdict(report),
        "equipment": "; ".join(map(cells.calibration, report.equipment)),
        "findings": " | ".join(finding.text for finding in report.findings),
        "hash": report.last_hash,
        **{name: report.heading.get(name) for name in ("station", "rammed")},
    }


def _rows(report: Report) -> Iterator[dict[str, Value]]:
    for trial in report.result.trials:
        for tin in trial.tins or (None,):
            readings = cells.trial_readings(trial) | (cells.tin_readings(tin) if tin else {})
            yield readings | {"marks": _marks(report, trial, tin)}


def _marks(report: Report, trial: TrialResult, tin: Tin | None) -> str:
    marks = ((label, cells.mark(report, name, trial, tin)) for name, label in READINGS.items())
    return "; ".join(f"{label.removesuffix(', g')}: {mark}" for label, mark in marks if mark)


def _cell(value: Value) -> str:
    if value is None:
        return ""
    return csv_guarded(cells.one_line(value)) if isinstance(value, str) else f"{value:.10g}"
