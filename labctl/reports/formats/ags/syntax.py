"""The syntax of an AGS 4.1.1 file: printable ASCII, quoted fields, and every unit and type declared."""

import csv
import io
from collections.abc import Mapping, Sequence

from labctl.reports.formats.cells import one_line
from labctl.sheets.own_reports.labels import ags_escaped

EDITION = "4.1.1"
Row = Mapping[str, str | None]

# The standard dictionary's type and unit, for each heading that is not plain text.
_HEADINGS = {
    **dict.fromkeys(("PROJ_ID", "LOCA_ID", "SAMP_ID"), ("ID", "")),
    **dict.fromkeys(("SAMP_TYPE", "CMPG_TYPE", "CMPG_MOLD"), ("PA", "")),
    **dict.fromkeys(("SAMP_TOP", "SPEC_DPTH"), ("2DP", "m")),
    "TRAN_DATE": ("DT", "yyyy-mm-dd"),
    "CMPG_PDEN": ("XN", "Mg/m3"),
    "CMPG_MAXD": ("2DP", "Mg/m3"),
    "CMPG_MCOP": ("2SF", "%"),
    "CMPT_MC": ("X", "%"),
    "CMPT_DDEN": ("3DP", "Mg/m3"),
}
_UNITS = {
    "%": "percentage",
    "m": "metre",
    "Mg/m3": "megagrams per cubic metre",
    "yyyy-mm-dd": "year month day",
}
_TYPES = {
    "2DP": "Number with two decimal places",
    "2SF": "Number with two significant figures",
    "3DP": "Number with three decimal places",
    "DT": "Date",
    "ID": "Unique identifier",
    "PA": "Code listed in ABBR",
    "X": "Text",
    "XN": "Text or number",
}
_CONCATENATOR = "TRAN_RCON"  # a plus sign, which must stand as it is
_ESCAPES = (
    "Characters that AGS4 cannot carry are escaped as a backslash, then u and four hexadecimal digits "
    "(or U and eight), giving the Unicode code point."
)


def ags_file(project: Row, transfer: Row, groups: Mapping[str, Sequence[Row]]) -> bytes:
    """Each row holds its group's headings in the dictionary's order. A group with no rows is left out."""
    rows = [project, transfer, *(row for group in groups.values() for row in group)]
    texts = (one_line(text or "") for row in rows for name, text in row.items() if name != _CONCATENATOR)
    escaped = any(ags_escaped(text) != text for text in texts)
    whole: dict[str, Sequence[Row]] = {
        "PROJ": [project],
        "TRAN": [{**transfer, "TRAN_REM": _ESCAPES if escaped else None}],
        "UNIT": [{"UNIT_UNIT": unit, "UNIT_DESC": meaning} for unit, meaning in _UNITS.items()],
        "TYPE": [{"TYPE_TYPE": kind, "TYPE_DESC": meaning} for kind, meaning in _TYPES.items()],
        **groups,
    }
    return "\r\n".join(_group(name, group) for name, group in whole.items() if group).encode("ascii")


def _group(name: str, rows: Sequence[Row]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\r\n")
    types, units = zip(*(_HEADINGS.get(heading, ("X", "")) for heading in rows[0]), strict=True)
    writer.writerows([["GROUP", name], ["HEADING", *rows[0]], ["UNIT", *units], ["TYPE", *types]])
    writer.writerows(["DATA", *(_field(heading, row[heading] or "") for heading in rows[0])] for row in rows)
    return text.getvalue()


def _field(heading: str, text: str) -> str:
    return text if heading == _CONCATENATOR else ags_escaped(one_line(text))
