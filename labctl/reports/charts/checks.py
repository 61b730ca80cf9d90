"""A balance's check weights over time, against their limits."""

from collections.abc import Sequence
from datetime import timedelta
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter, date2num

from labctl.procedure.equipment.checks import Check
from labctl.reports.charts.frame import render

_MARGIN = timedelta(days=3)
_FAR_OUT = 5  # times the limit. A check that is further out is drawn there, so that the rest can be seen


def check_chart(checks: Sequence[Check], kind: str, *, title: str = "", simulated: bool = False) -> bytes:
    """Of at least one check. Its error is drawn, so that a change of check weight leaves one line."""
    return render(
        partial(_draw, checks=checks, title=title), kind, "g/cm3", watermark="SIMULATED" * simulated
    )


def _draw(axes: Axes, checks: Sequence[Check], title: str) -> None:
    times = [check.at.replace(tzinfo=None) for check in checks]
    days, ends = date2num(times), date2num([min(times) - _MARGIN, max(times) + _MARGIN])  # type: ignore[no-untyped-call]
    limits_g = np.array([float(check.limit_g) for check in checks])
    errors_g = np.array([float(check.read_g - check.weight_g) for check in checks])
    passed = np.array([check.passed for check in checks])
    edge_g = _FAR_OUT * limits_g.max() or np.inf
    drawn_g = errors_g.clip(-edge_g, edge_g)

    band = np.array([limits_g[0], *limits_g, limits_g[-1]])
    axes.fill_between([ends[0], *days, ends[1]], -band, band, step="post", color="#dff3e4", label="Limit")
    axes.axhline(0, color="0.5", linewidth=0.8)
    axes.plot(days, drawn_g, color="0.6", linewidth=0.8)
    axes.plot(days[passed], drawn_g[passed], "o", color="#12602f", label="Passed")
    axes.plot(days[~passed], drawn_g[~passed], "X", color="#ad1410", markersize=9, label="Failed")
    for index in np.flatnonzero(drawn_g != errors_g):
        at = (days[index], drawn_g[index])
        axes.annotate(f"{errors_g[index]:+g} g", at, xytext=(8, -3), textcoords="offset points")
    locator = AutoDateLocator()  # type: ignore[no-untyped-call]
    axes.xaxis.set(major_locator=locator, major_formatter=ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
    axes.set(xlabel="", ylabel="Reading less the check weight, g", xlim=ends, title=title)
    axes.figure.legend(loc="lower center", ncols=3, frameon=False)
    axes.figure.subplots_adjust(left=0.13, top=0.92)
