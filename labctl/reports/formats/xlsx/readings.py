"""The form's two tables: water content with a column a tin, and density with a column a trial."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from openpyxl.styles import Font

from labctl.analysis import Tin, TrialResult
from labctl.analysis.units import PER_G_CM3, pretty
from labctl.reports.formats.cells import Value, decimals_read, mark, tin_readings, trial_readings
from labctl.reports.formats.xlsx.page import BOLD, COLUMNS, PLAIN, SHADE, Page
from labctl.reports.report import Report
from labctl.sheets.own_reports.labels import READINGS

_DECIMALS = {"water_content": 2, "mean_water_content": 2, "bulk_density": 3, "dry_density": 3, "in_unit": 1}
_TIN_MASSES = ("tin_wet", "tin_dry", "water_mass", "tin_mass", "dry_sample")
_STRUCK = Font(name="Arial", size=9, strike=True)
_KEY = (
    "T: typed by hand. C: corrected; the findings give the original. R: tare from the tin register. "
    "Struck through: left out of the curve."
)


class _Box(NamedTuple):
    first: int
    last: int
    trial: TrialResult
    tin: Tin | None
    readings: dict[str, Value]


def write_readings(page: Page, report: Report) -> None:
    trials, unit = report.result.trials, report.result.reported.mdd_unit
    labels = dict(READINGS)
    if PER_G_CM3[unit] != 1:
        labels["in_unit"] = f"Dry density, {pretty(unit)}"
    labels["left_out"] = labels.pop("left_out")
    for band in _bands(trials):
        top, boxes = page.row, list(_boxes(band, page.last, PER_G_CM3[unit]))
        for name, label in labels.items():
            filled = [box for box in boxes if name in box.readings]
            if any(box.readings[name] is not None for box in filled):
                _row(page, report, name, label, filled)
        page.down()
        page.keep_together(top)
    if report.marks or any(trial.left_out is not None for trial in trials):
        page.line(_KEY)


def _bands(trials: Sequence[TrialResult]) -> list[list[TrialResult]]:
    """As many trials as fit across the page, and then the table again."""
    bands: list[list[TrialResult]] = []
    for trial in trials:
        if not bands or sum(len(each.tins) or 1 for each in (*bands[-1], trial)) > COLUMNS:
            bands.append([])
        bands[-1].append(trial)
    return bands


def _boxes(band: list[TrialResult], columns: int, per_g_cm3: float) -> Iterator[_Box]:
    span = min(columns // sum(len(trial.tins) or 1 for trial in band), 3)
    first = 1
    for trial in band:
        after = first + span * (len(trial.tins) or 1)
        readings = trial_readings(trial) | {"in_unit": trial.dry_density_g_cm3 * per_g_cm3}
        yield _Box(first, after - 1, trial, None, readings)
        for tin, start in zip(trial.tins, range(first, after, span), strict=False):
            yield _Box(start, start + span - 1, trial, tin, tin_readings(tin))
        first = after


def _row(page: Page, report: Report, name: str, label: str, boxes: list[_Box]) -> None:
    font = BOLD if name in ("trial", "mean_water_content", "dry_density") else PLAIN
    cells = [page.put(0, 0, label, font)]
    decimals = _decimals(name, [box.readings[name] for box in boxes])
    for box in boxes:
        value = box.readings[name]
        struck = box.trial.left_out is not None and name not in ("trial", "tin", "left_out")
        cell = page.put(box.first, box.last, value, _STRUCK if struck else font, centre=True)
        cells.append(cell)
        if isinstance(value, int | float):
            cell.number_format = f"{0:.{decimals}f}"
        # The letter is part of the format, so the cell is still a number, and it prints in black and white.
        if sign := mark(report, name, box.trial, box.tin):
            cell.number_format += f'" {sign[0].upper()}"'
            cell.fill = SHADE
    for cell in cells if name == "trial" else ():
        cell.fill = SHADE
    page.down()


def _decimals(name: str, values: list[Value]) -> int:
    """A weight shows the digits that the balance gave."""
    if name in _DECIMALS:
        return _DECIMALS[name]
    figures = [value for value in values if isinstance(value, int | float)]
    return min(decimals_read(figures, 2 if name in _TIN_MASSES else 0), 3)
