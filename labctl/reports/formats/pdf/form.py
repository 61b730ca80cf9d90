"""What the site form says, as text ready to be set. site_form.typ decides where it stands."""

from collections.abc import Iterator

from labctl.analysis import Result
from labctl.analysis.units import energy_ft_lbf_ft3, pretty
from labctl.procedure.results.view import Instrument, Json
from labctl.reports.charts.curve import verdict
from labctl.reports.charts.frame import density_text, density_word, short
from labctl.reports.formats.pdf.tables import MARKS, annex, cell, readings
from labctl.reports.report import Report, Style

Facts = Iterator[tuple[str, str]]

# These keep their place when unknown, to be filled in by pen.
_HEADING = {
    "project": "Project",
    "contract": "Contract",
    "customer": "Customer",
    "sample": "Sample",
    "chainage": "Chainage",
    "description": "Soil",
    "date": "Received",
    "date_tested": "Tested",
    "tested_by": "Tested by",
}
_IF_KNOWN = {
    "samples": "Samples",
    "retained_pct": "Retained, %",
    "station": "Station",
    "rammed": "Rammed",
    "file": "Data sheet",
}
_AMENDED_AS = {"date": "received", "tested_by": "operator"}
_POUND_KG, _INCH_MM = 0.45359237, 25.4


def form(report: Report, style: Style) -> Json:
    result, letterhead = report.result, report.letterhead
    amended = {each.field for each in report.test.amendments} if report.test else set()
    heading, tables = _heading(report, amended), readings(report)
    cells = [value for _, value in heading] + [c for t in tables for row in t["rows"] for c in row["cells"]]
    used = {each["mark"] for each in cells}
    basis = f" The uncertainty is at about 95 %, from the trials and {result.repeatability.in_words}."
    basis *= style.uncertainty and result.uncertainty is not None
    return {
        "laboratory": letterhead.name or "",
        "address": (letterhead.address or "").strip().splitlines(),
        "method_title": report.method.title if report.method else "Method not stated",
        "number": report.number,
        "replaces": report.replaces,
        "issued": str(report.issued),
        "sample": short(result.sample or report.heading.get("file", "")),  # for the margins
        "verdict": verdict(result),
        "simulated": report.simulated,
        "watermark": report.watermark,
        "heading": heading,
        "readings": tables,
        "key": [[sign, words] for sign, words in MARKS.values() if sign in used],
        "peak": list(_peak(result)),
        "facts": [*_uncertainty(result, style), *_about_the_peak(result, "gs" in amended), *_method(report)],
        "rounding": f"Curve: {result.fit}. {result.rounding}{basis}".replace(" %", "\u00a0%"),
        "equipment": [_instrument(each) for each in report.equipment],
        "findings": list(_findings(report)),
        "standing": report.standing,
        "approval": _approval(report),
        "signatories": list(letterhead.signatories),
        "annex": annex(report) if style.annex and report.test else None,
    }


def _heading(report: Report, amended: set[str]) -> list[tuple[str, Json]]:
    known = {**report.heading, "sample": report.result.sample or ""}
    labels = _HEADING | {key: label for key, label in _IF_KNOWN.items() if key in known}
    return [
        (label, cell(known.get(key, ""), "corrected" if _AMENDED_AS.get(key, key) in amended else None))
        for key, label in labels.items()
    ]


def _peak(result: Result) -> Facts:
    if result.reported.mdd is not None:
        yield f"Maximum dry {density_word(result.reported.mdd_unit)}", result.reported.mdd_text
        yield "Optimum moisture content", f"{result.reported.omc} %"


def _uncertainty(result: Result, style: Style) -> Facts:
    if style.uncertainty and (within := result.reported_uncertainty):
        yield "Uncertainty of MDD", f"± {within.mdd_text}"
        yield "Uncertainty of OMC", f"± {within.omc} %"


def _about_the_peak(result: Result, gs_amended: bool) -> Facts:
    unit = result.reported.mdd_unit
    if result.reported_also and result.reported_also.mdd:
        yield "MDD, also", result.reported_also.mdd_text
    if stone := result.oversize:
        yield "Oversize stone", f"{stone.stone_pct:g} %, Gm {stone.stone_gs:g}, w {stone.stone_water_pct:g} %"
        yield "Corrected for stone", f"{stone.reported.mdd_text} at {stone.reported.omc} %"
    if result.stated.mdd_g_cm3 is not None:
        yield "MDD on the sheet", f"{density_text(result.stated.mdd_g_cm3, unit)} {pretty(unit)}"
    if result.stated.omc_pct is not None:
        yield "OMC on the sheet", f"{result.stated.omc_pct:g} %"
    if result.gs:
        how = " (assumed)" * result.gs_assumed + " (corrected)" * gs_amended
        yield "Specific gravity, G", f"{result.gs:g}{how}"
    if voids := result.optimum:
        yield "At the optimum", f"S {voids.saturation_pct:.0f} %, air voids {voids.air_voids_pct:.1f} %"


def _method(report: Report) -> Facts:
    method = report.method
    if method is None:
        return
    pounds = report.result.reported.mdd_unit == "lbf/ft3"

    def length(mm: float) -> str:
        return f"{mm:g} mm" + f" ({mm / _INCH_MM:.3g} in)" * pounds

    mass_kg, energy = method.rammer.mass_kg, method.energy_kj_m3
    yield "Method", method.id
    yield "Mould diameter", length(method.mould.diameter_mm)
    yield "Rammer mass", f"{mass_kg:.4g} kg" + f" ({mass_kg / _POUND_KG:.3g} lb)" * pounds
    yield "Height of fall", length(method.rammer.drop_mm)
    yield "Layers × blows", f"{method.layers} × {method.blows}"
    yield "Soil passing", f"{method.sieve_mm:g} mm sieve"
    nominal = f"{energy_ft_lbf_ft3(energy):,.0f} ft·lbf/ft³" if pounds else f"{energy:.0f} kJ/m³"
    yield "Nominal energy", nominal


def _findings(report: Report) -> Facts:
    yield from ((finding.severity, finding.text) for finding in report.findings)
    for trial in report.result.trials:
        if trial.left_out is not None:
            text = f"Trial {trial.number} is left out of the curve: {trial.left_out}"
            yield "info", text.rstrip(".: ") + "."


def _instrument(used: Instrument) -> Json:
    due = f"calibration due {used.calibration_due}" if used.calibration_due else "no calibration date"
    return {
        "name": f"{used.kind} {used.id or ''}".strip(),
        "status": f"OVERDUE since {used.calibration_due}" if used.overdue else due,
        "overdue": used.overdue,
    }


def _approval(report: Report) -> str:
    later = " A later revision replaces this report." * (report.standing == "superseded")
    if report.signed is None:
        return f"No approval is on record.{later}"
    who, on, remark = report.signed
    what = "Rejected" if report.standing == "rejected" else "Approved"
    return f"{what} by {who} on {on}{f': {remark}' if remark else ''}".rstrip(".") + f".{later}"
