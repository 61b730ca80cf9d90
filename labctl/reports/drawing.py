"""The frame that every chart shares."""

from __future__ import annotations

import io
import textwrap
import threading
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from labctl.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ONE_AT_A_TIME = threading.Lock()  # matplotlib's settings are global


def picture_kind(path: Path) -> str:
    if path.suffix.lower() not in (".png", ".svg"):
        raise InputError(f"{path}: a chart's name must end in .png or .svg.")
    return path.suffix.lower()[1:]


def render(draw: Callable[[Axes], None], kind: str, *, simulated: bool) -> bytes:
    from matplotlib import rc_context, rcdefaults
    from matplotlib.figure import Figure

    picture = io.BytesIO()
    with _ONE_AT_A_TIME, rc_context():
        rcdefaults()  # a user's own matplotlib settings could hand the sample's name to TeX
        with rc_context({"text.parse_math": False, "svg.fonttype": "none"}):
            figure = Figure(figsize=(7.5, 5.2))
            figure.subplots_adjust(left=0.1, right=0.97, top=0.88, bottom=0.19)
            axes = figure.add_subplot(xlabel="Water content, %", ylabel="Dry density, g/cm³")
            axes.grid(color="0.88", linewidth=0.6)
            axes.set_axisbelow(True)
            axes.ticklabel_format(useOffset=False)
            draw(axes)
            if simulated:
                axes.text(
                    0.5, 0.5, "SIMULATED", transform=axes.transAxes, ha="center", va="center",
                    rotation=25, fontsize=58, fontweight="bold", color="0.82", zorder=1,
                )  # fmt: skip
            figure.savefig(picture, format=kind, dpi=150)
    return picture.getvalue()


def short(name: str, most: int = 40) -> str:
    lines = textwrap.wrap("".join(letter if letter.isprintable() else " " for letter in name), most)
    return f"{lines[0]}{'…' if lines[1:] else ''}" if lines else ""
