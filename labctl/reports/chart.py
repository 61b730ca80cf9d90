"""The compaction curve as a picture, in black and grey so that it survives a photocopier."""

from __future__ import annotations

import io
import secrets
import textwrap
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from labctl.analysis import ASSUMED_GS, Result, saturation_line
from labctl.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["save_chart"]


def save_chart(result: Result, path: Path, *, simulated: bool = False) -> None:
    """Write the chart as PNG or SVG, by the ending of `path`: whole, or not at all."""
    ending = path.suffix.lower()
    if ending not in (".png", ".svg"):
        raise InputError(f"{path}: a chart's name must end in .png or .svg.")
    from matplotlib import rc_context, rcdefaults

    picture = io.BytesIO()
    with rc_context():
        rcdefaults()  # a user's own matplotlib settings could hand the sample's name to TeX
        with rc_context({"text.parse_math": False, "svg.fonttype": "none"}):
            _draw(result, simulated).savefig(picture, format=ending[1:], dpi=150)
    _write_whole(path, picture.getvalue())


def _draw(result: Result, simulated: bool) -> Figure:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.5, 5.2))
    figure.subplots_adjust(left=0.1, right=0.97, top=0.88, bottom=0.19)
    axes = figure.add_subplot(xlabel="Water content, %", ylabel="Dry density, g/cm³")
    axes.set_title(f"{_heading(result)}\n{_verdict(result)}", fontsize=11, linespacing=1.5)
    axes.grid(color="0.88", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.ticklabel_format(useOffset=False)
    if result.trials:
        _draw_trials(axes, result)
        _draw_zero_air_voids(axes, result)
        _draw_peak(axes, result)
        figure.legend(loc="lower center", ncols=3, frameon=False, fontsize=9)
    if simulated:
        axes.text(
            0.5, 0.5, "SIMULATED", transform=axes.transAxes, ha="center", va="center",
            rotation=25, fontsize=58, fontweight="bold", color="0.82", zorder=1,
        )  # fmt: skip
    return figure


def _heading(result: Result) -> str:
    printable = "".join(letter if letter.isprintable() else " " for letter in result.sample or "")
    sample = textwrap.wrap(printable, 40)
    name = f"Sample {sample[0]}{'…' if sample[1:] else ''}" if sample else "Compaction curve"
    return f"{name} ({result.method})" if result.method else name


def _verdict(result: Result) -> str:
    reported = result.reported
    if reported.mdd is not None:
        return f"MDD {reported.mdd} {reported.mdd_unit.replace('3', '³')} at OMC {reported.omc} %"
    return f"No peak in the tested range: add a {result.needs} trial" if result.needs else "No trials to fit"


def _draw_trials(axes: Axes, result: Result) -> None:
    for label, marker, left_out in (("Trials", "o", False), ("Left out", "x", True)):
        points = [
            (trial.water_content_pct, trial.dry_density_g_cm3)
            for trial in result.trials
            if (trial.left_out is not None) == left_out
        ]
        if points:
            axes.plot(*zip(*points, strict=True), marker, color="black", markersize=5, label=label, zorder=4)
    if result.curve:
        axes.plot(*zip(*result.curve.points(), strict=True), color="black", linewidth=1.4, label="Curve")


def _draw_zero_air_voids(axes: Axes, result: Result) -> None:
    """Also sets the frame, which is stretched as far as needed to show some of the line."""
    gs = result.gs or ASSUMED_GS
    driest, lowest, wettest, highest = axes.dataLim.extents
    margin_pct = max(0.08 * (wettest - driest), 0.5)
    left, right = max(driest - margin_pct, 0.0), wettest + margin_pct
    highest = max(highest, saturation_line(wettest, gs))
    lowest = min(lowest, saturation_line(wettest, gs))
    margin_g_cm3 = max(0.15 * (highest - lowest), 0.02)
    waters = [left + (right - left) * i / 100 for i in range(101)]
    label = f"Zero air voids, G = {gs:g}{'' if result.gs else ' (assumed)'}"
    axes.plot(waters, [saturation_line(w, gs) for w in waters], "--", color="black", linewidth=1, label=label)
    axes.set(xlim=(left, right), ylim=(lowest - margin_g_cm3, highest + margin_g_cm3))


def _draw_peak(axes: Axes, result: Result) -> None:
    omc, mdd = result.omc_pct, result.mdd_g_cm3
    if omc is None or mdd is None:
        return
    axes.plot([axes.get_xlim()[0], omc, omc], [mdd, mdd, axes.get_ylim()[0]], ":", color="0.3", linewidth=1)
    label = f"Peak, {mdd:.3f} g/cm³ at {omc:.1f} %"
    axes.plot(omc, mdd, "D", color="black", markerfacecolor="white", markersize=8, label=label, zorder=3)


def _write_whole(path: Path, content: bytes) -> None:
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror or error}). "
            "Check that the folder exists and that no other program has the file open."
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()
