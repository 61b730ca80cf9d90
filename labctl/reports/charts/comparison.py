"""Several curves on one chart, with the line through their peaks."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from matplotlib.axes import Axes

from labctl.analysis import Result
from labctl.reports.charts.curve import draw_zero_air_voids, in_unit, trial_points
from labctl.reports.charts.frame import picture_kind, render, short
from labctl.reports.files import write_whole

_MARKERS = "os^vP<>Xph*8"


def save_comparison(results: Sequence[Result], path: Path, *, simulated: bool = False) -> None:
    units = {result.reported.mdd_unit for result in results}
    unit = units.pop() if len(units) == 1 else "g/cm3"
    draw = partial(_draw, results=results, unit=unit)
    write_whole(path, render(draw, picture_kind(path), unit, watermark="SIMULATED" * simulated))


def _draw(axes: Axes, results: Sequence[Result], unit: str) -> None:
    axes.set_title("Compaction curves", fontsize=11)
    handles = []
    for index, (result, marker) in enumerate(zip(results, _MARKERS, strict=False)):
        parts = [short(result.sample or "", 20), result.method and f"({result.method})"]
        name = " ".join(filter(None, parts))
        if points := trial_points(result, left_out=False):
            handles += axes.plot(*in_unit(points, unit), marker, color=f"C{index}", markersize=5)
            handles[-1].set_label(f"{index + 1}. {name}")
        if result.curve:
            axes.plot(*in_unit(result.curve.points(), unit), color=f"C{index}", linewidth=1.4)
    peaks = sorted((r.omc_pct, r.mdd_g_cm3) for r in results if r.omc_pct is not None and r.mdd_g_cm3)
    if len(peaks) > 1:
        axes.plot(*in_unit(peaks, unit), "kD-.", label="Line of optimums", mfc="white", linewidth=1)
    if handles:  # the densest solids bound every curve
        draw_zero_air_voids(axes, max((result.gs for result in results if result.gs), default=None), unit)
        axes.figure.legend(loc="lower center", ncols=3, frameon=False, fontsize=8)
        axes.figure.subplots_adjust(top=0.93, bottom=0.13 + 0.035 * ((len(handles) + 4) // 3))
