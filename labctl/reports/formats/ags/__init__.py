"""AGS4: a row of CMPG for each test and a row of CMPT for each trial, under their location and sample."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from labctl.analysis import Method
from labctl.analysis.rounding import Band, Rounding
from labctl.reports.formats import cells
from labctl.reports.formats.ags.syntax import EDITION, Row, ags_file
from labctl.reports.report import Report, Style
from labctl.sheets.own_reports.labels import AGS_DESCRIPTION, HEAD

_UNKNOWN = "Not stated"  # where AGS4 requires a value
_MDD = Rounding(bands=(Band(nearest=0.01),))
_OMC = Rounding(bands=(Band(significant_figures=2),))
_DENSITY = Rounding(bands=(Band(nearest=0.001),))
# Codes that the standard already has keep its descriptions.
_STANDARD = {
    "B": "Bulk disturbed sample",
    "2.5KG": "2.5kg",
    "4.5KG": "4.5kg Heavy compaction",
    "1 LITRE": "1 Litre mould type",
}
# labctl's own symbols, which need no escape to be understood.
_SYMBOLS = str.maketrans({"³": "3", "±": "+/-", "·": "-", "°": " deg ", "–": "-", "×": "x"})


def render(reports: Sequence[Report], style: Style) -> bytes:
    samples: list[Row] = []
    tests: list[Row] = []
    points: list[Row] = []
    codes = {("SAMP_TYPE", "B"): _STANDARD["B"]}
    for report, sample_id in zip(reports, _sample_ids(reports), strict=True):
        sample = {
            "LOCA_ID": cells.one_line(report.heading.get("chainage", "")) or _UNKNOWN,
            "SAMP_TOP": None,
            "SAMP_REF": report.result.sample,
            "SAMP_TYPE": "B",
            "SAMP_ID": sample_id,
        }
        key = {**sample, "SPEC_REF": "1", "SPEC_DPTH": None, "CMPG_TESN": "1"}
        apparatus = _apparatus(report.method)
        codes |= apparatus
        samples.append({**sample, **_sample(report)})
        tests.append({**key, **_general(report, style, dict(apparatus.keys()))})
        points += ({**key, **point} for point in _points(report))
    groups: dict[str, Sequence[Row]] = {
        "ABBR": [{"ABBR_HDNG": h, "ABBR_CODE": code, "ABBR_DESC": text} for (h, code), text in codes.items()],
        "LOCA": [{"LOCA_ID": place} for place in dict.fromkeys(row["LOCA_ID"] for row in samples)],
        "SAMP": samples,
        "CMPG": tests,
        "CMPT": points,
    }
    project, contract, customer = (
        _shared(report.heading.get(name) for report in reports)
        for name in ("project", "contract", "customer")
    )
    transfer = {
        "TRAN_ISNO": "1",
        "TRAN_DATE": str(max(report.issued for report in reports)),
        "TRAN_PROD": _shared(report.letterhead.name for report in reports) or "labctl",
        "TRAN_STAT": "; ".join(dict.fromkeys(map(_standing, reports))),
        "TRAN_DESC": AGS_DESCRIPTION,
        "TRAN_AGS": EDITION,
        "TRAN_RECV": customer or _UNKNOWN,
        "TRAN_DLIM": "|",
        "TRAN_RCON": "+",
    }
    head = {"PROJ_ID": contract or project or _UNKNOWN, "PROJ_NAME": project, "PROJ_CLNT": customer}
    return ags_file(head, transfer, groups)


def _shared(texts: Iterable[str | None]) -> str | None:
    """A file has one project. Where its tests differ, each sample's remark has its own."""
    different = {cells.one_line(text or "") for text in texts}
    return different.pop() if len(different) == 1 else None


def _sample_ids(reports: Sequence[Report]) -> Iterator[str]:
    """These keep the keys apart, whatever the samples are called."""
    uses = Counter(report.number for report in reports)
    for place, report in enumerate(reports, 1):
        yield report.number if report.number and uses[report.number] == 1 else str(place)


def _standing(report: Report) -> str:
    return report.watermark.translate(_SYMBOLS) or "APPROVED"


def _apparatus(method: Method | None) -> dict[tuple[str, str], str]:
    """The rammer's and the mould's heading and code, and what the code means."""
    if method is None:
        return {}
    kg, cm3 = f"{method.rammer.mass_kg:.4g}", f"{method.mould.volume_cm3:.0f}"
    rammer, mould = f"{kg}KG", "1 LITRE" if cm3 == "1000" else f"{cm3}CM3"
    return {
        ("CMPG_TYPE", rammer): _STANDARD.get(rammer, f"{kg} kg rammer"),
        ("CMPG_MOLD", mould): _STANDARD.get(mould, f"{cm3} cm3 mould"),
    }


def _sample(report: Report) -> Row:
    heading = report.heading
    labels = HEAD | {"station": "Test station"}
    told = (name for name in labels if name not in ("description", "chainage") and heading.get(name))
    return {
        "SAMP_REM": "; ".join(f"{labels[name]}: {heading[name]}" for name in told),
        "SAMP_DESC": heading.get("description"),
    }


def _general(report: Report, style: Style, apparatus: Row) -> Row:
    result, method = report.result, report.method
    preparation = {"single": "Single sample", "separate": "Separate samples"}
    return {
        "SPEC_PREP": preparation.get(report.heading.get("samples", "")),
        "CMPG_TYPE": apparatus.get("CMPG_TYPE"),
        "CMPG_MOLD": apparatus.get("CMPG_MOLD"),
        "CMPG_PDEN": None if result.gs is None else f"{'#' * result.gs_assumed}{result.gs:.10g}",
        "CMPG_MAXD": None if result.mdd_g_cm3 is None else _MDD.text(result.mdd_g_cm3),
        "CMPG_MCOP": None if result.omc_pct is None else _OMC.text(result.omc_pct),
        "CMPG_REM": " ".join(filter(None, _remarks(report, style))).translate(_SYMBOLS),
        "CMPG_METH": f"{method.id}: {method.title}".translate(_SYMBOLS) if method else result.method,
        "CMPG_LAB": report.letterhead.name,
        "TEST_STAT": cells.verdict(report),
        "CMPG_DEV": " | ".join(finding.text for finding in report.findings).translate(_SYMBOLS),
    }


def _remarks(report: Report, style: Style) -> Iterator[str | None]:
    """None of the user's words: a reader looks here for the method, and for SIMULATED."""
    reported = report.result.reported
    yield f"{_standing(report)}."
    if reported.mdd is None:
        yield "No peak in the tested range."
    else:
        yield f"Reported as MDD {reported.mdd} {reported.mdd_unit} at OMC {reported.omc} %."
    yield cells.uncertainty(report, style)
    if rammed := report.heading.get("rammed"):
        yield f"Rammed {rammed.lower()}."
    yield f"Curve: {report.result.fit}."
    yield cells.stone_correction(report)
    yield report.number and f"Report {report.number}."
    yield report.replaces and f"Replaces {report.replaces}."
    yield report.last_hash and f"Last hash {report.last_hash}."


def _points(report: Report) -> Iterator[Row]:
    for trial in report.result.trials:
        marks = sorted({mark for cell, mark in report.marks.items() if cell.trial == trial.number})
        remark = f"Has {' and '.join(marks)} readings" if marks else None
        yield {
            "CMPT_TESN": str(trial.number),
            "CMPT_MC": f"{trial.water_content_pct:.2f}",
            "CMPT_DDEN": _DENSITY.text(trial.dry_density_g_cm3),
            "CMPT_REM": remark if trial.left_out is None else f"Left out: {trial.left_out}",
        }
