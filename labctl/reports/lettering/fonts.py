"""The machine's fonts. labctl brings none of its own, and never prints a box in place of a letter."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typst import Fonts

# In order of choice. The first two have the same widths, so Linux and Windows break lines alike.
_PREFERRED = (
    "Liberation Sans", "Arial", "Noto Sans", "DejaVu Sans",
    "Noto Sans Devanagari", "Noto Sans Gurmukhi", "Nirmala UI",
)  # fmt: skip


@cache
def installed() -> Fonts:
    """Looking through the machine's fonts takes longer than setting a page, so it is done once."""
    import matplotlib
    import typst

    # matplotlib's DejaVu Sans serves a machine that has no fonts at all. typst's built-in ones are left out:
    # they have some Devanagari letters, so a machine without a proper font would go unnoticed.
    return typst.Fonts(
        include_embedded_fonts=False, font_paths=[Path(matplotlib.get_data_path(), "fonts", "ttf")]
    )


def in_order() -> list[str]:
    """Every family worth trying, the best first. A "last resort" font has a box for every letter."""
    found = {name for name in installed().families() if "lastresort" not in name.replace(" ", "").lower()}
    others = sorted(found - set(_PREFERRED), key=lambda name: (not name.startswith("Noto Sans"), name))
    return [name for name in _PREFERRED if name in found] + others


def look_again() -> None:
    """After a letter was missing, so that a font which is then installed is found."""
    installed.cache_clear()


def lacking(letters: Iterable[str]) -> set[str]:
    """The letters that no font can print."""
    return _cover(letters)[1]


def for_chart(letters: Iterable[str]) -> tuple[list[str], set[str]]:
    """The families that matplotlib needs beside its own to draw these letters, and the letters left over."""
    from matplotlib.font_manager import fontManager

    families, left = _cover(letters)
    for path in families:
        # matplotlib's own list is kept on disk, and misses fonts that were installed later.
        if all(known.fname != path for known in fontManager.ttflist):
            fontManager.addfont(path)
    return list(families.values()), left


def _cover(letters: Iterable[str]) -> tuple[dict[str, str], set[str]]:
    """The font files, each with its family, that have what DejaVu Sans has not; and what none has."""
    from matplotlib.font_manager import FontProperties, findfont, get_font
    from matplotlib.ft2font import FT2Font

    def not_in(font: FT2Font, wanted: set[str]) -> set[str]:
        return {letter for letter in wanted if not font.get_char_index(ord(letter))}

    drawn = {letter for letter in letters if unicodedata.category(letter) not in ("Cc", "Cf", "Cs")}
    # Each font draws what it likes for these, so one that has them would most likely print the wrong sign.
    private = {letter for letter in drawn if unicodedata.category(letter) == "Co"}
    left = not_in(get_font(findfont(FontProperties(family="DejaVu Sans"))), drawn - private)
    families: dict[str, str] = {}
    if not left:
        return families, private
    rank = {name: place for place, name in enumerate(in_order())}
    faces = [face for face in installed().fonts() if face.family in rank]
    for face in sorted(faces, key=lambda f: (rank[f.family], f.style != "normal", abs(f.weight - 400))):
        if not left or not face.path:
            continue
        with suppress(OSError, RuntimeError):  # a damaged file, or one of bitmaps only
            font = FT2Font(face.path)
            if font.scalable and (still := not_in(font, left)) != left:
                families[face.path], left = font.family_name, still
    return families, left | private
