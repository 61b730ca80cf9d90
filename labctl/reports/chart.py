"""The compaction curve as a picture, in black and grey so that it survives a photocopier."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from labctl.analysis import ASSUMED_GS, Result, saturation_line
from labctl.reports.drawing import picture_kind, render, short
from labctl.reports.files import write_whole

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def save_chart(result: Result, path: Path, *, simulated: bool = False) -> None:
    """As PNG or SVG, by the ending of `path`."""
    write_whole(path, chart(result, picture_kind(path), simulated=simulated))


def chart(result: Result, kind: str, *, simulated: bool = False) -> bytes:
    return render(lambda axes: _draw(axes, result), kind, simulated=simulated)


def _draw(axes: Axes, result: Result) -> None:
    axes.set_title(f"{_heading(result)}\n{_verdict(result)}", fontsize=11, linespacing=1.5)
    if result.trials:
        _draw_trials(axes, result)
        draw_zero_air_voids(axes, result.gs)
        _draw_peak(axes, result)
        axes.figure.legend(loc="lower center", ncols=3, frameon=False, fontsize=9)


def _heading(result: Result) -> str:
    name = f"Sample {sample}" if (sample := short(result.sample or "")) else "Compaction curve"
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


def draw_zero_air_voids(axes: Axes, known_gs: float | None) -> None:
    """Also sets the frame, which is stretched as far as needed to show some of the line."""
    gs = known_gs or ASSUMED_GS
    driest, lowest, wettest, highest = axes.dataLim.extents
    margin_pct = max(0.08 * (wettest - driest), 0.5)
    left, right = max(driest - margin_pct, 0.0), wettest + margin_pct
    highest = max(highest, saturation_line(wettest, gs))
    lowest = min(lowest, saturation_line(wettest, gs))
    margin_g_cm3 = max(0.15 * (highest - lowest), 0.02)
    waters = [left + (right - left) * i / 100 for i in range(101)]
    label = f"Zero air voids, G = {gs:g}{'' if known_gs else ' (assumed)'}"
    axes.plot(waters, [saturation_line(w, gs) for w in waters], "--", color="black", linewidth=1, label=label)
    axes.set(xlim=(left, right), ylim=(lowest - margin_g_cm3, highest + margin_g_cm3))


def _draw_peak(axes: Axes, result: Result) -> None:
    omc, mdd = result.omc_pct, result.mdd_g_cm3
    if omc is None or mdd is None:
        return
    axes.plot([axes.get_xlim()[0], omc, omc], [mdd, mdd, axes.get_ylim()[0]], ":", color="0.3", linewidth=1)
    label = f"Peak, {mdd:.3f} g/cm³ at {omc:.1f} %"
    axes.plot(omc, mdd, "D", color="black", markerfacecolor="white", markersize=8, label=label, zorder=3)
