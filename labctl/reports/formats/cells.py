"""What the XLSX, the CSV and the AGS4 say alike, under the names that the sheet reader knows."""

import re
from collections.abc import Iterable

from labctl.analysis import Tin, TrialResult
from labctl.procedure.results.view import Instrument
from labctl.reports.report import Cell, Report, Style
from labctl.sheets.own_reports.labels import ASSUMED, HEAD

Value = str | float | None

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
_TIN_FIELDS = {"tin_mass": "tin_g", "tin_wet": "tin_wet_g", "tin_dry": "tin_dry_g"}
_TRIAL_FIELDS = {"mould": "mould_g", "mould_soil": "mould_soil_g", "volume": "volume_cm3"}


def one_line(text: str) -> str:
    """Line breaks and tabs become spaces, and what no file can hold shows as U+FFFD."""
    return _UNPRINTABLE.sub("\ufffd", re.sub("[\t\r\n\u2028\u2029]+", " ", text)).strip()


def facts(report: Report) -> dict[str, Value]:
    result = report.result
    return {
        "sample": result.sample,
        "standing": report.watermark or "APPROVED",
        "method": result.method,
        "gs": result.gs,
        "gs_source": None if result.gs is None else ASSUMED if result.gs_assumed else "measured",
        "mdd": result.mdd_g_cm3,
        "omc": result.omc_pct,
        **{name: report.heading.get(name) for name in HEAD},
    }


def tin_readings(tin: Tin) -> dict[str, Value]:
    return {
        "tin": tin.id,
        "tin_wet": tin.tin_wet_g,
        "tin_dry": tin.tin_dry_g,
        "water_mass": round(tin.tin_wet_g - tin.tin_dry_g, 9),
        "tin_mass": tin.tin_g,
        "dry_sample": round(tin.tin_dry_g - tin.tin_g, 9),
        "water_content": tin.water_content_pct,
    }


def trial_readings(trial: TrialResult) -> dict[str, Value]:
    readings: dict[str, Value] = {
        "trial": trial.number,
        "mean_water_content": trial.water_content_pct,
        "bulk_density": trial.bulk_density_g_cm3,
        "dry_density": trial.dry_density_g_cm3,
        "left_out": None if trial.left_out is None else one_line(trial.left_out) or "no reason given",
    }
    if masses := trial.masses:
        readings |= {"soil": masses.soil_g, "volume": masses.volume_cm3}
        if masses.mould_g is not None:
            readings |= {"mould": masses.mould_g, "mould_soil": round(masses.mould_g + masses.soil_g, 9)}
    return readings


def decimals_read(masses_g: Iterable[float], least: int) -> int:
    """The decimals that show every mass as it was read. One converted from pounds has no end of them."""
    masses = list(masses_g)
    exact = (n for n in range(least, least + 3) if all(abs(g - round(g, n)) < 1e-7 for g in masses))
    return next(exact, least + 1)


def mark(report: Report, name: str, trial: TrialResult, tin: Tin | None) -> str | None:
    """Whether this reading was typed, corrected or taken from the tin register."""
    if tin and name in _TIN_FIELDS:
        return report.marks.get(Cell(_TIN_FIELDS[name], trial.number, tin.id))
    return report.marks.get(Cell(_TRIAL_FIELDS[name], trial.number)) if name in _TRIAL_FIELDS else None


def verdict(report: Report) -> str:
    if (signed := report.signed) is None:
        return "Not yet approved"
    word = "Not approved: rejected" if report.standing == "rejected" else "Approved"
    later = ", since superseded" if report.standing == "superseded" else ""
    return f"{word} by {signed.who} on {signed.on}{later}{f': {signed.remark}' if signed.remark else ''}"


def calibration(used: Instrument) -> str:
    due = f"calibration due {used.calibration_due}" if used.calibration_due else "no calibration date given"
    return f"{' '.join(filter(None, [used.kind, used.id]))}: {due}{', OVERDUE when used' * used.overdue}"


def uncertainty(report: Report, style: Style) -> str | None:
    result = report.result
    if not (style.uncertainty and result.uncertainty_text):
        return None
    return f"Uncertainty at about 95 %: {result.uncertainty_text}, from {result.repeatability.in_words}."


def stone_correction(report: Report) -> str | None:
    if (whole := report.result.oversize) is None:
        return None
    stone = f"{whole.stone_pct:g} % stone (Gm {whole.stone_gs:g}, {whole.stone_water_pct:g} % water)"
    return f"Corrected for {stone}: MDD {whole.reported.mdd_text} at OMC {whole.reported.omc} %."
