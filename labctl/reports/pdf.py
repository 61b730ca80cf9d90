"""The site form as PDF/A, set by typst. Users' text reaches it only as data, so it is never markup."""

import json
import re
import unicodedata
from collections.abc import Sequence
from importlib.resources import files
from itertools import pairwise
from pathlib import Path
from typing import Any

import typst

from labctl.errors import InputError
from labctl.reports import fonts
from labctl.reports.chart import bare_chart
from labctl.reports.drawing import printable
from labctl.reports.form import form
from labctl.reports.report import Report, Style

_NO_GLYPH = re.compile(r'the text `?"(.+?)"`? could not be displayed')
_LONGEST_WORD, _LONGEST_TIN_NUMBER = 16, 4
_MAY_BREAK = "\u200b"
_VIRAMA = 9  # its combining class


def render(reports: Sequence[Report], style: Style) -> bytes:
    logos = list(dict.fromkeys(report.logo for report in reports if report.logo))
    forms = [
        {
            **_settable(form(report, style)),
            "hash": report.last_hash,
            "logo": logos.index(report.logo) if report.logo else None,
            # Without fonts of its own, the chart takes the page's.
            "chart": re.sub(r'font-family: [^;"]*;?', "", bare_chart(report.result, style.lines)),
        }
        for report in reports
    ]
    inputs = {"forms": forms, "fonts": fonts.in_order(), "logos": [list(_logo(path)) for path in logos]}
    try:
        # Besides suiting an archive, PDF/A refuses a missing glyph, which would otherwise print as a box.
        return typst.compile(
            files(__package__).joinpath("site_form.typ").read_bytes(),
            font_paths=fonts.installed(),
            sys_inputs={name: json.dumps(value) for name, value in inputs.items()},
            pdf_standards=["a-2b"],
        )
    except typst.TypstError as error:
        if found := _NO_GLYPH.search(error.message):
            escaped = re.match(r"\\u\{(\w+)\}", found[1])
            raise fonts.missing(chr(int(escaped[1], 16)) if escaped else found[1]) from None
        if logos and re.search("image|SVG", error.message):
            names = " or ".join(map(str, logos))
            raise InputError(
                f"The logo {names} cannot be printed ({error.message}). Save it again as PNG, JPEG or SVG."
            ) from None
        raise


def _logo(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(
            f"The laboratory's logo {path} cannot be read: {error.strerror}. Put the file back there."
        ) from None


def _settable(content: Any, longest: int = _LONGEST_WORD) -> Any:
    """The same content with no control character, and no word that could run out of its box."""
    if isinstance(content, dict):
        longest = _LONGEST_TIN_NUMBER if content.get("look") == "tins" else longest
        return {key: _settable(value, longest) if key != "label" else value for key, value in content.items()}
    if isinstance(content, list | tuple):
        return [_settable(value, longest) for value in content]
    if isinstance(content, str):
        return re.sub(rf"\S{{{longest + 1},}}", lambda word: _breakable(word[0]), printable(content))
    return content


def _breakable(word: str) -> str:
    """Breaks are offered before a letter or digit, but never inside a conjunct."""
    return word[0] + "".join(
        _MAY_BREAK * (letter.isalnum() and unicodedata.combining(before) != _VIRAMA and before != "\u200d")
        + letter
        for before, letter in pairwise(word)
    )
