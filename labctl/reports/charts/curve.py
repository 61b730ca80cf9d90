"""The compaction curve as a picture, in black and grey so that it survives a photocopier."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

from labctl.analysis import ASSUMED_GS, Result, air_voids_line, saturation_line
from labctl.analysis.units import PER_G_CM3, pretty
from labctl.reports.charts.frame import density_text, render, short

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from labctl.reports.report import Style

# For each choice: its formula, the percentages drawn, the words on each line, and those in the legend.
_LINES = {
    "saturation": (saturation_line, (90, 80, 70, 60), "S = {} %", "Degree of saturation, S"),
    "air-voids": (air_voids_line, (5, 10), "{} % air", "Air voids, % of total volume"),
}
_LEAST_STEPS_FOR_A_LABEL = 12  # of the hundred across the frame


def chart(
    result: Result, kind: str, *, lines: str = "none", watermark: str = "", simulated: bool = False
) -> bytes:
    """`lines` is none, saturation or air-voids. `simulated` is short for that watermark."""

    def draw(axes: Axes) -> None:
        axes.set_title(f"{_heading(result)}\n{verdict(result)}", fontsize=11, linespacing=1.5)
        _draw(axes, result, lines, uncertainty=True)

    return render(draw, kind, result.reported.mdd_unit, watermark=watermark or "SIMULATED" * simulated)


def bare_chart(result: Result, style: Style) -> str:
    """An SVG to stand inside a page: no title, no background, and no text of a user's."""

    def draw(axes: Axes) -> None:
        axes.figure.set_size_inches(6.6, 4.3)  # type: ignore[union-attr]
        axes.figure.subplots_adjust(left=0.11, right=0.985, top=0.98, bottom=0.23)
        _draw(axes, result, style.lines, uncertainty=style.uncertainty)

    return render(draw, "svg", result.reported.mdd_unit, clear=True).decode()


def verdict(result: Result) -> str:
    reported = result.reported
    if reported.mdd is not None:
        return f"MDD {reported.mdd_text} at OMC {reported.omc} %"
    return f"No peak in the tested range: add a {result.needs} trial" if result.needs else "No trials to fit"


def trial_points(result: Result, *, left_out: bool) -> list[tuple[float, float]]:
    chosen = (trial for trial in result.trials if (trial.left_out is not None) == left_out)
    return [(trial.water_content_pct, trial.dry_density_g_cm3) for trial in chosen]


def in_unit(points: Iterable[tuple[float, float]], unit: str) -> tuple[list[float], list[float]]:
    """Points in g/cm³, as the two lists that are plotted."""
    pairs = list(points)
    return [water for water, _ in pairs], [density * PER_G_CM3[unit] for _, density in pairs]


def _heading(result: Result) -> str:
    name = f"Sample {sample}" if (sample := short(result.sample or "")) else "Compaction curve"
    return f"{name} ({short(result.method, 24)})" if result.method else name


def _draw(axes: Axes, result: Result, lines: str, *, uncertainty: bool) -> None:
    if not result.trials:
        return
    unit = result.reported.mdd_unit
    _draw_trials(axes, result, unit)
    _draw_suspect(axes, result, unit)
    if uncertainty:
        _draw_uncertainty(axes, result, unit)
    draw_zero_air_voids(axes, result.gs, unit, assumed=result.gs_assumed)
    if lines != "none":
        _draw_lines(axes, result.gs or ASSUMED_GS, unit, lines)
    _draw_peak(axes, result, unit)
    legend = axes.figure.legend(loc="lower center", ncols=3, frameon=False, fontsize=9, columnspacing=1)
    if len(legend.get_texts()) > 6:  # a third row
        axes.figure.subplots_adjust(bottom=axes.figure.subplotpars.bottom + 0.04)


def _draw_trials(axes: Axes, result: Result, unit: str) -> None:
    for label, marker, left_out in (("Trials", "o", False), ("Left out", "x", True)):
        if points := trial_points(result, left_out=left_out):
            axes.plot(*in_unit(points, unit), marker, color="black", markersize=5, label=label, zorder=4)
    if result.curve:
        axes.plot(*in_unit(result.curve.points(), unit), color="black", linewidth=1.4, label="Curve")


def _draw_suspect(axes: Axes, result: Result, unit: str) -> None:
    if (suspect := result.suspect) is None:
        return
    own = ((t.water_content_pct, t.dry_density_g_cm3) for t in result.trials if t.number == suspect.trial)
    label = f"Trial {suspect.trial}: {'a tin is ' * (suspect.tin is not None)}suspect"
    axes.plot(*in_unit(own, unit), "s", color="black", fillstyle="none", markersize=12, label=label)
    if suspect.curve:
        points = in_unit(suspect.curve.points(), unit)
        axes.plot(*points, color="0.55", linewidth=1, label="Curve without the suspect", zorder=1.9)


def _draw_uncertainty(axes: Axes, result: Result, unit: str) -> None:
    within, omc, mdd = result.uncertainty, result.omc_pct, result.mdd_g_cm3
    if within and omc is not None and mdd is not None and (text := result.reported_uncertainty):
        corners = [(omc + side * within.omc_pct, mdd + side * within.mdd_g_cm3) for side in (-1, 1)]
        waters, (low, high) = in_unit(corners, unit)
        label = f"Uncertainty, ± {text.mdd} and ± {text.omc}"
        axes.fill_between(waters, low, high, color="black", alpha=0.13, linewidth=0, label=label)


def draw_zero_air_voids(axes: Axes, gs: float | None, unit: str, *, assumed: bool = False) -> None:
    """Also sets the frame, which is stretched as far as needed to show some of the line."""
    assumed, gs, scale = assumed or not gs, gs or ASSUMED_GS, PER_G_CM3[unit]
    driest, lowest, wettest, highest = axes.dataLim.extents
    margin_pct = max(0.08 * (wettest - driest), 0.5)
    saturated = saturation_line(wettest, gs) * scale
    lowest, highest = min(lowest, saturated), max(highest, saturated)
    margin = max(0.2 * (highest - lowest), 0.02 * scale)
    axes.set(
        xlim=(max(driest - margin_pct, 0.0), wettest + margin_pct),
        ylim=(lowest - 0.6 * margin, highest + margin),
    )
    label = f"Zero air voids, G = {gs:g}{' (assumed)' * assumed}"
    points = [(water, saturation_line(water, gs)) for water in _across(axes)]
    axes.plot(*in_unit(points, unit), "--", color="black", linewidth=1, label=label)


def _across(axes: Axes) -> list[float]:
    left, right = axes.get_xlim()
    return [left + (right - left) * step / 100 for step in range(101)]


def _draw_lines(axes: Axes, gs: float, unit: str, lines: str) -> None:
    formula, percentages, words, legend = _LINES[lines]
    bottom, top = axes.get_ylim()
    for pct in percentages:
        waters, densities = in_unit([(water, formula(water, gs, pct)) for water in _across(axes)], unit)
        seen = [
            (water, density)
            for water, density in zip(waters, densities, strict=True)
            if bottom < density < top - 0.04 * (top - bottom)
        ]
        if len(seen) < _LEAST_STEPS_FOR_A_LABEL:
            continue
        axes.plot(waters, densities, "-.", color="0.35", linewidth=0.7, label=legend)
        legend = "_once is enough"
        (x, y), (next_x, next_y) = seen[1], seen[6]
        axes.text(
            x, y, words.format(pct), fontsize=8, va="bottom", clip_on=True, rotation_mode="anchor",
            rotation=math.degrees(math.atan2(next_y - y, next_x - x)), transform_rotates_text=True,
        )  # fmt: skip


def _draw_peak(axes: Axes, result: Result, unit: str) -> None:
    if result.omc_pct is None or result.mdd_g_cm3 is None:
        return
    omc, mdd = result.omc_pct, result.mdd_g_cm3 * PER_G_CM3[unit]
    axes.plot([axes.get_xlim()[0], omc, omc], [mdd, mdd, axes.get_ylim()[0]], ":", color="0.3", linewidth=1)
    label = f"Peak, {density_text(result.mdd_g_cm3, unit)} {pretty(unit)} at {omc:.1f} %"
    axes.plot(omc, mdd, "D", color="black", markerfacecolor="white", markersize=8, label=label, zorder=3)
