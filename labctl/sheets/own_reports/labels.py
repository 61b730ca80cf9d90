"""The labels and escapes of the files that labctl writes. The writers and the readers share them."""

import re

FORM_TITLE = "COMPACTION TEST: WATER CONTENT AND DRY DENSITY"
FORM_END = "Findings and deviations"  # nothing from here down is read
FORM_PAIRS = ((0, 1), (6, 9))  # the columns of a label and of its value, left and right
AGS_DESCRIPTION = "Compaction tests, written by labctl"
ASSUMED = "assumed"

HEAD = {
    "project": "Project",
    "contract": "Contract",
    "chainage": "Chainage",
    "customer": "Customer",
    "description": "Soil description",
    "date": "Date received",
    "date_tested": "Date tested",
    "tested_by": "Tested by",
}
FACTS = {
    "sample": "Sample",
    "standing": "Standing",
    "method": "Method",
    "gs": "Specific gravity",
    "gs_source": "Origin of G",
    "mdd": "Peak dry density, g/cm³",
    "omc": "Optimum water content, %",
    **HEAD,
}
READINGS = {
    "trial": "Trial",
    "tin": "Tin no.",
    "tin_wet": "Tin + wet soil, g",
    "tin_dry": "Tin + dry soil, g",
    "water_mass": "Water, g",
    "tin_mass": "Tin, g",
    "dry_sample": "Dry soil, g",
    "water_content": "Water content, %",
    "mean_water_content": "Average water content, %",
    "mould_soil": "Mould + moist soil, g",
    "mould": "Mould, g",
    "soil": "Moist soil, g",
    "volume": "Mould volume, cm³",
    "bulk_density": "Wet density, g/cm³",
    "dry_density": "Dry density, g/cm³",
    "left_out": "Left out",
}
CSV_TEST = "Test in file"

# Where lists are parted by semicolons, a spreadsheet begins a new cell after each.
_FORMULA_START = re.compile(r"""(^|;)(?='|[\s"]*[=+\-@＝＋－＠])""")
# Besides what is not printable ASCII: a formula's start, and what AGS software takes for a field's end.
_NOT_FOR_AGS = re.compile(r'[^ -~]|\\(?=[uU])|^[=+\-@,]|(?<=,)["|]|"(?=,)')
_ESCAPED = re.compile(r"\\u(?!D[89A-F])([0-9A-F]{4})|\\U(000[1-9A-F][0-9A-F]{4}|0010[0-9A-F]{4})")


def csv_guarded(text: str) -> str:
    """With an apostrophe wherever a spreadsheet could see a formula."""
    return _FORMULA_START.sub(r"\1'", text)


def csv_restored(text: str) -> str:
    return re.sub(r"(^|;)'", r"\1", text)


def ags_escaped(text: str) -> str:
    """Printable ASCII, from which `ags_restored` gives the text again."""
    return _NOT_FOR_AGS.sub(lambda found: _escape(ord(found[0])), text)


def _escape(code: int) -> str:
    return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"


def ags_restored(text: str) -> str:
    return _ESCAPED.sub(lambda found: chr(int(found[1] or found[2], 16)), text)
