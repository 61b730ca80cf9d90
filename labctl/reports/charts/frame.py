"""The frame that every chart shares."""

from __future__ import annotations

import io
import math
import textwrap
import threading
import unicodedata
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from labctl.analysis.units import PER_G_CM3, pretty
from labctl.errors import InputError
from labctl.reports.lettering import fonts
from labctl.reports.lettering.substitutes import substituted

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_ONE_AT_A_TIME = threading.Lock()  # matplotlib's settings are global
_JOINERS = "\u200c\u200d"  # unseen, but they choose between the forms of an Indian conjunct


def picture_kind(path: Path) -> str:
    if path.suffix.lower() not in (".png", ".svg"):
        raise InputError(f"{path}: a chart's name must end in .png or .svg.")
    return path.suffix.lower()[1:]


def render(
    draw: Callable[[Axes], None], kind: str, unit: str, *, watermark: str = "", clear: bool = False
) -> bytes:
    """`draw` plots densities in `unit`. A `clear` picture has no background."""
    from matplotlib import rc_context, rcdefaults
    from matplotlib.figure import Figure

    picture = io.BytesIO()
    with _ONE_AT_A_TIME, rc_context():
        rcdefaults()  # a user's own matplotlib settings could hand the sample's name to TeX
        with rc_context({"text.parse_math": False, "svg.fonttype": "none"}):
            figure = Figure(figsize=(7.5, 5.2))
            figure.subplots_adjust(left=0.1, right=0.97, top=0.88, bottom=0.19)
            axes = figure.add_subplot(
                xlabel="Water content, %", ylabel=f"Dry {density_word(unit)}, {pretty(unit)}"
            )
            axes.grid(color="0.88", linewidth=0.6)
            axes.set_axisbelow(True)
            axes.ticklabel_format(useOffset=False)
            draw(axes)
            if watermark:
                axes.text(
                    0.5, 0.5, watermark, transform=axes.transAxes, ha="center", va="center", rotation=25,
                    fontsize=min(58, 640 / len(watermark)), fontweight="bold", color="0.82", zorder=1,
                )  # fmt: skip
            if _choose_fonts(figure, substituting=kind != "svg") and kind == "svg":
                # An SVG keeps its text as text, for the fonts of whoever looks at it.
                warnings.filterwarnings("ignore", r"Glyph \d+ .* missing from")
            figure.savefig(picture, format=kind, dpi=150, transparent=clear)
    return picture.getvalue()


def _choose_fonts(figure: Figure, *, substituting: bool) -> set[str]:
    """Gives the title and the legend, where users' names stand, their fonts. Returns letters with none."""
    unprintable: set[str] = set()
    for text in (figure.axes[0].title, *(text for legend in figure.legends for text in legend.get_texts())):
        families, left = fonts.for_chart(text.get_text())
        text.set_fontfamily(["sans-serif", *families])
        if left and substituting:
            lines = substituted(text.get_text(), left).splitlines()
            text.set_text("\n".join(short(line.replace("][", "] ["), 72) for line in lines))
        unprintable |= left
    if unprintable and substituting:
        fonts.look_again()
        figure.text(0.995, 0.005, "[U+…]: a character that no font here has", fontsize=6, ha="right")
    return unprintable


def density_word(unit: str) -> str:
    return "unit weight" if unit in ("lbf/ft3", "kN/m3") else "density"


def density_text(g_cm3: float, unit: str) -> str:
    """In `unit`, to about a thousandth of a g/cm³."""
    scale = PER_G_CM3[unit]
    return f"{g_cm3 * scale:.{3 - round(math.log10(scale))}f}"


def printable(text: str) -> str:
    """On one line, with a space for each control character."""
    return "".join(" " if _is_control(letter) else letter for letter in text)


def _is_control(letter: str) -> bool:
    is_unseen = unicodedata.category(letter) in ("Cc", "Cf", "Cs", "Zl", "Zp") and letter not in _JOINERS
    return is_unseen or letter in "\ufffe\uffff"  # XML forbids these two


def short(name: str, most: int = 40) -> str:
    lines = textwrap.wrap(printable(name), most)
    return f"{lines[0]}{'…' if lines[1:] else ''}" if lines else ""
