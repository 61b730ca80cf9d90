"""The compaction curve as a spreadsheet's own chart, in black and white."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.marker import Marker
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.worksheet.worksheet import Worksheet

from labctl.analysis import ASSUMED_GS, Result, air_voids_line, saturation_line
from labctl.analysis.units import PER_G_CM3, pretty
from labctl.reports.charts.curve import trial_points
from labctl.reports.report import Report, Style

_STEPS = 40


class _Plot(NamedTuple):
    label: str
    points: list[tuple[float, float]]
    symbol: Any = None
    dash: Any = None


def chart(sheet: Worksheet, report: Report, style: Style, row: int) -> ScatterChart:
    """The figures that it plots are written from `row` down."""
    result = report.result
    waters = [trial.water_content_pct for trial in result.trials]
    left, right = max(math.floor(min(waters) - 0.5), 0), math.ceil(max(waters) + 0.5)
    densities = [trial.dry_density_g_cm3 for trial in result.trials]
    # The frame is stretched as far as needed to show some of the zero-air-voids line.
    densities += [saturation_line(max(waters), result.gs or ASSUMED_GS), result.mdd_g_cm3 or densities[0]]
    unit = result.reported.mdd_unit
    scale = PER_G_CM3[unit]
    step = 5 * 10.0 ** round(math.log10(scale / 100))  # 0.05 g/cm³, or a round figure like it
    low = round(math.floor(min(densities) * scale / step - 0.3) * step, 6)
    high = round(math.ceil(max(densities) * scale / step + 0.3) * step, 6)

    drawn: Any = ScatterChart(scatterStyle="lineMarker")
    drawn.varyColors, drawn.roundedCorners, drawn.legend.position = False, False, "b"
    if report.watermark:
        drawn.title = report.watermark
        drawn.title.overlay = False
    for axis, title, least, most, digits in (
        (drawn.x_axis, "Water content, %", left, right, "General"),
        (drawn.y_axis, f"Dry density, {pretty(unit)}", low, high, "0.00" if scale == 1 else "General"),
    ):
        axis.title, axis.delete, axis.number_format = title, False, digits
        axis.title.overlay = axis.number_format.sourceLinked = False
        axis.scaling.min, axis.scaling.max = least, most
        axis.majorGridlines.spPr = GraphicalProperties()
        axis.majorGridlines.spPr.line.solidFill = "D9D9D9"
    drawn.x_axis.axPos = "b"
    sheet.cell(row, 1, "The chart's figures, not printed")
    plots = [plot for plot in (*_trials(result), *_lines(result, style, left, right)) if plot.points]
    for index, plot in enumerate(plots):
        drawn.series.append(_series(sheet, plot, scale, row + 1, 2 + 2 * index))
    return drawn  # type: ignore[no-any-return]


def _trials(result: Result) -> Iterator[_Plot]:
    for label, symbol, left_out in (("Trials", "circle", False), ("Left out", "x", True)):
        yield _Plot(label, trial_points(result, left_out=left_out), symbol)
    if result.curve:
        yield _Plot("Curve", [(water, density) for water, density in result.curve.points()], dash="solid")
    if result.omc_pct is not None and result.mdd_g_cm3 is not None:
        yield _Plot("Peak", [(result.omc_pct, result.mdd_g_cm3)], "diamond")


def _lines(result: Result, style: Style, left: float, right: float) -> Iterator[_Plot]:
    gs = result.gs or ASSUMED_GS
    waters = [left + (right - left) * step / _STEPS for step in range(_STEPS + 1)]
    label = f"Zero air voids, G = {gs:g}{' (assumed)' * result.gs_assumed}"
    yield _Plot(label, [(w, saturation_line(w, gs)) for w in waters], dash="dash")
    if style.lines == "saturation":
        for pct, dash in ((90, "dashDot"), (80, "sysDot")):
            yield _Plot(f"{pct} % saturation", [(w, saturation_line(w, gs, pct)) for w in waters], dash=dash)
    elif style.lines == "air-voids":
        for pct, dash in ((5, "dashDot"), (10, "sysDot")):
            yield _Plot(f"{pct} % air voids", [(w, air_voids_line(w, gs, pct)) for w in waters], dash=dash)


def _series(sheet: Worksheet, plot: _Plot, scale: float, row: int, column: int) -> Any:
    sheet.cell(row, column, plot.label)
    for at, (water, density) in enumerate(plot.points, row + 1):
        for offset, value in enumerate((water, density * scale)):
            sheet.cell(at, column + offset, value).number_format = "0.000"
    first, last = row + 1, row + len(plot.points)
    waters, densities = (Reference(sheet, c, first, c, last) for c in (column, column + 1))
    series: Any = SeriesFactory(densities, waters, title=plot.label)
    series.smooth = False
    series.marker = Marker(plot.symbol or "none", 9 if plot.symbol == "diamond" else 6)
    line = series.graphicalProperties.line
    if plot.symbol:
        line.noFill = True
        series.marker.spPr = GraphicalProperties(solidFill="808080" if plot.symbol == "diamond" else "000000")
        series.marker.spPr.line.solidFill = "000000"
    else:
        line.solidFill, line.prstDash = "000000", plot.dash
        line.width = 19050 if plot.dash == "solid" else 9525
    return series
