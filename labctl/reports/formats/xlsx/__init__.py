"""The site form as a workbook, a worksheet for each test. It holds values only: no cell is a formula."""

import io
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.styles import Font, PatternFill
from openpyxl.worksheet.worksheet import Worksheet

from labctl.analysis.units import pretty
from labctl.reports.formats import cells
from labctl.reports.formats.cells import Value
from labctl.reports.formats.xlsx.chart import chart
from labctl.reports.formats.xlsx.page import BOLD, LINE_PT, PLAIN, Page
from labctl.reports.formats.xlsx.readings import write_readings
from labctl.reports.report import Report, Style
from labctl.sheets.own_reports.labels import FACTS, FORM_END, FORM_PAIRS, FORM_TITLE

_CHART_ROWS = 19
_Pair = tuple[str, Value]


def render(reports: Sequence[Report], style: Style) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "labctl"
    for place, report in enumerate(reports, 1):
        _form(book.create_sheet(_sheet_name(place, report.result.sample)), report, style)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _sheet_name(place: int, sample: str | None) -> str:
    """Excel wants it unique, within 31 UTF-16 units, and without most punctuation."""
    kept = (c if unicodedata.category(c)[0] in "LMN" or c in "-_.+" else " " for c in sample or "Test")
    name = " ".join(f"{place}. {''.join(kept)}".split())
    return name.encode("utf-16-le")[:62].decode("utf-16-le", "ignore").strip()


def _form(sheet: Worksheet, report: Report, style: Style) -> None:
    page = Page(sheet, max((len(trial.tins) for trial in report.result.trials), default=0))
    _head(page, report)
    write_readings(page, report)
    top = page.row
    _result(page, report)
    page.keep_together(top)
    anchor = TwoCellAnchor(
        _from=AnchorMarker(col=3, colOff=60_000, row=top - 1),
        to=AnchorMarker(page.last + 1, row=page.row - 1),
    )
    page.down()
    _remarks(page, report, style)
    _signatures(page, report)
    page.print_to_here(report.watermark, report.number or "")
    if report.result.trials:
        drawn = chart(sheet, report, style, page.row + 3)
        drawn.anchor = anchor  # type: ignore[assignment]  # the stubs know only a cell's name
        sheet.add_chart(drawn)


def _head(page: Page, report: Report) -> None:
    page.line(FORM_TITLE, Font(name="Arial", size=12, bold=True), centre=True)
    if report.watermark:
        white = Font(name="Arial", size=18, bold=True, color="FFFFFF")
        page.line(report.watermark, white, centre=True).fill = PatternFill("solid", fgColor="9C0006")
    for text, font in ((report.letterhead.name, BOLD), (report.letterhead.address, PLAIN)):
        if text:
            page.line(", ".join(text.splitlines()), font, centre=True)
    facts, heading = cells.facts(report), report.heading
    left: list[_Pair] = [
        (FACTS[name], facts[name])
        for name in ("project", "contract", "customer", "chainage", "sample", "description", "method")
    ]
    left.append(("Title of method", report.method.title if report.method else "No method was given"))
    right: list[_Pair] = [
        ("Report number", report.number),
        ("Date of issue", str(report.issued)),
        *((FACTS[name], facts[name]) for name in ("standing", "date", "date_tested", "tested_by")),
        ("Single or separate samples", heading.get("samples")),
    ]
    extra = {
        "Replaces report": report.replaces,
        "Retained on the sieve, %": heading.get("retained_pct"),
        "Test station": heading.get("station"),
        "Rammed": heading.get("rammed"),
        "From the data sheet": heading.get("file"),
    }
    for label, text in extra.items():
        if text:
            min(right, left, key=len).append((label, text))
    ends = (FORM_PAIRS[1][0] - 1, page.last)
    for pairs in zip_longest(left, right, fillvalue=("", None)):
        for (label, value), (first, second), last in zip(pairs, FORM_PAIRS, ends, strict=True):
            page.put(first, second - 1, label, BOLD)
            page.put(second, last, value)
        page.down()
    page.down()


def _result(page: Page, report: Report) -> None:
    """The figures beside the chart."""
    top, result = page.row, report.result
    for reported in filter(None, [result.reported, result.reported_also]):
        _figure(page, f"MDD, {pretty(reported.mdd_unit)}", reported.mdd)
    _figure(page, "OMC, %", result.reported.omc)
    for label, value, digits in _beside(report):
        page.put(0, 0, label)
        page.put(1, 2, value, centre=True).number_format = digits
        page.down()
    while page.row < top + _CHART_ROWS:
        page.at_least(LINE_PT)
        page.down()


def _figure(page: Page, label: str, rounded: str | None) -> None:
    """A number that shows just the digits that the method reports."""
    font = Font(name="Arial", size=11, bold=True)
    page.put(0, 0, label, font)
    cell = page.put(1, 2, "No peak" if rounded is None else float(rounded), font, centre=True)
    if rounded is not None:
        cell.number_format = f"{0:.{len(rounded.partition('.')[2])}f}"
    page.down()


def _beside(report: Report) -> Iterator[tuple[str, Value, str]]:
    facts = cells.facts(report)
    for name, digits in (("mdd", "0.000"), ("omc", "0.00"), ("gs", "0.00#"), ("gs_source", "General")):
        yield FACTS[name], facts[name], digits
    yield "Curve", report.result.fit, "General"
    if method := report.method:
        yield "Mould diameter, mm", method.mould.diameter_mm, "General"
        yield "Rammer mass, kg", method.rammer.mass_kg, "0.0##"
        yield "Height of fall, mm", method.rammer.drop_mm, "General"
        yield "Blows a layer", method.blows, "0"
        yield "Layers", method.layers, "0"
        yield "Nominal energy, kJ/m³", method.energy_kj_m3, "0"


def _remarks(page: Page, report: Report, style: Style) -> None:
    result = report.result
    findings = [f"{finding.severity.capitalize()}: {finding.text}" for finding in report.findings]
    notes = [cells.stone_correction(report), cells.uncertainty(report, style), result.rounding]
    for title, lines in (
        (
            FORM_END,
            [*(findings or ["None."]), *filter(None, notes), "The results apply only to the sample tested."],
        ),
        ("Equipment", [cells.calibration(used) for used in report.equipment] or ["Not recorded."]),
    ):
        top = page.row
        page.part(title)
        for line in lines:
            page.line(line)
        page.keep_together(top)


def _signatures(page: Page, report: Report) -> None:
    top, titles = page.row, report.letterhead.signatories
    page.part(cells.verdict(report))
    span = page.last // len(titles)
    for label, height_pt in (("For", 0), ("Signature", 28), ("Name and date", 18)):
        page.put(0, 0, label, BOLD)
        for index, title in enumerate(titles):
            page.put(1 + index * span, (index + 1) * span, title if label == "For" else None, centre=True)
        page.at_least(height_pt)
        page.down()
    if report.last_hash:
        page.line(f"Last hash of the record: {report.last_hash}")
    page.keep_together(top)
