"""Every format that a report can take, by its file ending."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from importlib import import_module

from labctl.errors import InputError
from labctl.procedure.results.view import Json
from labctl.reports.report import Report, Style

MEDIA_TYPES = {
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
    "ags": "text/plain; charset=utf-8",
    "json": "application/json",
    "svg": "image/svg+xml",
    "png": "image/png",
}
_MOST_PAGES = 200


def render(reports: Sequence[Report], kind: str, style: Style) -> bytes:
    if kind not in MEDIA_TYPES:
        raise InputError(f"A report's name must end in one of {', '.join(f'.{k}' for k in MEDIA_TYPES)}.")
    if not reports:
        raise InputError("There is no test to report.")
    most = 1 if kind in ("svg", "png") else _MOST_PAGES if kind in ("pdf", "xlsx") else len(reports)
    if len(reports) > most:
        raise InputError(f"A .{kind} file holds {most} at most, and these are {len(reports)} tests.")
    if kind == "json":
        content = [_as_json(report) for report in reports]
        return json.dumps(content if content[1:] else content[0], indent=2, allow_nan=False).encode()
    if kind in ("svg", "png"):
        from labctl.reports.charts.curve import chart

        return chart(reports[0].result, kind, lines=style.lines, watermark=reports[0].watermark)
    made: bytes = import_module(f"{__name__}.{kind}").render(reports, style)  # each is a heavy import
    return made


def _as_json(report: Report) -> Json:
    """The result's own keys, and the report's beside them."""
    about = {
        "number": report.number,
        "replaces": report.replaces,
        "issued": report.issued,
        "standing": report.standing,
        "signed": report.signed and report.signed._asdict(),
        "notices": [asdict(notice) for notice in report.notices],
        "laboratory": report.letterhead.model_dump(include={"name", "address"}),
        "heading": report.heading,
        "equipment": [asdict(each) for each in report.equipment],
        "marks": [{**cell._asdict(), "mark": mark} for cell, mark in report.marks.items()],
        "last_hash": report.last_hash,
    }
    plain = json.loads(json.dumps(about, default=str))
    test = report.test and report.test.to_dict()
    return {**report.result.to_dict(), "simulated": report.simulated, "report": plain, "test": test}
