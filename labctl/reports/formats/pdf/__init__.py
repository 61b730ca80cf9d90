"""The site form as PDF/A, set by typst. Users' text reaches it only as data, so it is never markup."""

import json
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib.resources import files
from itertools import pairwise
from typing import Any

import typst

from labctl.procedure.results.view import Json
from labctl.records.side_tables.logos import read_logo
from labctl.reports.charts.curve import bare_chart
from labctl.reports.charts.frame import printable
from labctl.reports.formats.pdf.form import form
from labctl.reports.lettering import fonts, substitutes
from labctl.reports.report import Report, Style

_NO_GLYPH = re.compile(r'the text `?"(.+?)"`? could not be displayed')
_ESCAPED = re.compile(r"\\u\{(\w+)\}")
_FONTS = re.compile(r'font-family: [^;"]*;?')
_LOGO_ALONE = b"""#set document(date: datetime(year: 2000, month: 1, day: 1))
#set text(font: json(bytes(sys.inputs.fonts)), fallback: false)
#image(bytes(json(bytes(sys.inputs.logos)).first()), height: 14mm)"""
_LONGEST_WORD, _LONGEST_TIN_NUMBER = 16, 4
_MAY_BREAK = "\u200b"
_VIRAMA = 9  # its combining class


def render(reports: Sequence[Report], style: Style) -> bytes:
    """Neither a character nor a logo can stop it: each that cannot be printed gets a note."""
    sheets = [
        # Without fonts of its own, the chart takes the page's.
        _Sheet(report, form(report, style), _FONTS.sub("", bare_chart(report.result, style)))
        for report in reports
    ]
    lacking = fonts.lacking(set().union(*(sheet.letters for sheet in sheets)))
    logos = list(dict.fromkeys(sheet.logo for sheet in sheets if sheet.logo))
    source = files(__package__).joinpath("site_form.typ").read_bytes()
    while True:
        try:
            content = _compile(source, logos, forms=[sheet.inputs(lacking, logos) for sheet in sheets])
        except typst.TypstError as error:
            if (sound := [logo for logo in logos if _is_printable(logo)]) != logos:
                logos = sound
            elif refused := _refused_letters(error, sheets) - lacking:
                lacking |= refused
            else:
                raise
        else:
            if lacking:
                fonts.look_again()
            return content


@dataclass(frozen=True)
class _Sheet:
    report: Report
    words: Json
    chart: str

    @cached_property
    def letters(self) -> set[str]:
        return set(printable("".join(set(json.dumps(self.words, ensure_ascii=False)))))

    @cached_property
    def logo(self) -> bytes | None:
        path = self.report.letterhead.logo
        return self.report.logo or (read_logo(path) if path else None)

    def inputs(self, lacking: set[str], logos: list[bytes]) -> Json:
        notes = []
        if own := lacking & self.letters:
            notes.append(substitutes.note(own))
        if self.report.letterhead.logo and self.logo not in logos:
            why = "is not a sound PNG, JPEG or SVG" if self.logo else "cannot be read on this computer"
            notes.append(f"The laboratory's logo is left out: its file {why}.")
        findings = [*self.words["findings"], *(("info", note) for note in notes)]
        return {
            **_settable(self.words | {"findings": findings}, lacking),
            "hash": self.report.last_hash,
            "logo": logos.index(self.logo) if self.logo and self.logo in logos else None,
            "chart": self.chart,
        }


def _compile(source: bytes, logos: list[bytes], **more: object) -> bytes:
    inputs = {"fonts": fonts.in_order(), "logos": list(map(list, logos)), **more}
    # Besides suiting an archive, PDF/A refuses a missing glyph, which would otherwise print as a box.
    return typst.compile(
        source,
        font_paths=fonts.installed(),
        sys_inputs={name: json.dumps(value) for name, value in inputs.items()},
        pdf_standards=["a-2b"],
    )


def _is_printable(logo: bytes) -> bool:
    try:
        _compile(_LOGO_ALONE, [logo])
    except typst.TypstError:
        return False
    return True


def _refused_letters(error: typst.TypstError, sheets: list[_Sheet]) -> set[str]:
    """A font may have a letter, yet not in bold, or not with that accent, or not for embedding."""
    found = _NO_GLYPH.search(error.message)
    named = _ESCAPED.sub(lambda code: chr(int(code[1], 16)), found[1]) if found else ""
    uncommon = {letter for sheet in sheets for letter in sheet.letters if letter > "\xff"}
    return uncommon.intersection(named) or uncommon


def _settable(content: Any, lacking: set[str], longest: int = _LONGEST_WORD) -> Any:
    """The same content with no character that cannot be set, and no word that could run out of its box."""
    if isinstance(content, dict):
        longest = _LONGEST_TIN_NUMBER if content.get("look") == "tins" else longest
        return {key: v if key == "label" else _settable(v, lacking, longest) for key, v in content.items()}
    if isinstance(content, list | tuple):
        return [_settable(value, lacking, longest) for value in content]
    if isinstance(content, str):
        text = printable(content)
        if longest == _LONGEST_TIN_NUMBER:  # only there must a substitute itself be broken
            text = substitutes.substituted(text, lacking)
        text = re.sub(rf"\S{{{longest + 1},}}", lambda word: _breakable(word[0]), text)
        return substitutes.substituted(text, lacking)
    return content


def _breakable(word: str) -> str:
    """Breaks are offered before a letter or digit, but never inside a conjunct."""
    return word[0] + "".join(
        _MAY_BREAK * (letter.isalnum() and unicodedata.combining(before) != _VIRAMA and before != "\u200d")
        + letter
        for before, letter in pairwise(word)
    )
