"""The machine's fonts. labctl brings none of its own, and never prints a box in place of a letter."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from labctl.errors import InputError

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


def missing(letters: str) -> InputError:
    """The error for letters that no font has. The next attempt will look for fonts afresh."""
    installed.cache_clear()
    letter = letters[0]
    name = unicodedata.name(letter, "unnamed")
    script = name.split()[0].title()
    if script in ("Devanagari", "Gurmukhi"):
        cure = (
            f"Install Noto Sans {script} (Debian, Ubuntu, Raspberry Pi: sudo apt install fonts-noto-core; "
            f'Windows: Settings, Optional features, "{script} Supplemental Fonts"), and try again.'
        )
    else:
        cure = "Install a font that has it, such as the Noto font for its script, or change the text."
    return InputError(f"No font on this computer can print {letter!r} (U+{ord(letter):04X}, {name}). {cure}")


def for_chart(letters: Iterable[str]) -> tuple[list[str], str]:
    """The families that matplotlib needs beside its own to draw these letters, and the letters left over."""
    from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font
    from matplotlib.ft2font import FT2Font

    def lacking(font: FT2Font, wanted: Iterable[str]) -> str:
        return "".join(letter for letter in wanted if not font.get_char_index(ord(letter)))

    drawn = [letter for letter in letters if unicodedata.category(letter) not in ("Cc", "Cf")]
    left = lacking(get_font(findfont(FontProperties(family="DejaVu Sans"))), drawn)
    families: list[str] = []
    if not left:
        return families, left
    rank = {name: place for place, name in enumerate(in_order())}
    faces = [face for face in installed().fonts() if face.family in rank]
    for face in sorted(faces, key=lambda f: (rank[f.family], f.style != "normal", abs(f.weight - 400))):
        if not left or not face.path:
            continue
        with suppress(OSError, RuntimeError):  # a damaged file, or one of bitmaps only
            font = FT2Font(face.path)
            if font.scalable and (still := lacking(font, left)) != left:
                # matplotlib's own list is kept on disk, and misses fonts that were installed later.
                if all(known.fname != face.path for known in fontManager.ttflist):
                    fontManager.addfont(face.path)
                families.append(font.family_name)
                left = still
    return families, left
