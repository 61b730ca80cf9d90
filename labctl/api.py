"""The analysis as other programs call it: plain pairs of numbers, and methods by name."""

from collections.abc import Iterable, Mapping, Set
from typing import Any, SupportsFloat

from labctl.analysis import Method, Result, Trial
from labctl.analysis import analyse as analyse_trials
from labctl.errors import InputError
from labctl.methods import load_method

__all__ = ["analyse"]

_PAIR = "(water content in %, dry density in g/cm³)"


def analyse(
    points: Iterable[Trial | Iterable[SupportsFloat]],
    *,
    gs: SupportsFloat | None = None,
    method: str | Method | None = None,
    sample: str | None = None,
) -> Result:
    """Find MDD and OMC from (water content in %, dry density in g/cm³) pairs or Trials, in any order.

    `gs` is the specific gravity of the solids. `method`, an id such as "is2720-8" or a method file, sets
    the rounding and the least number of trials. Input that will not do raises a LabctlError.
    """
    if isinstance(points, str | bytes) or not isinstance(points, Iterable):
        raise InputError(f"Expected a list of {_PAIR} pairs, but found {points!r:.60}.")
    if not isinstance(method, str | Method | None):
        raise InputError(f"Expected a method's id or file name as text, but found {method!r:.60}.")
    try:
        gravity = None if gs is None else float(gs)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"Expected a number for gs, but found {gs!r:.60}.") from None
    return analyse_trials(
        [_trial(number, point) for number, point in enumerate(points, start=1)],
        method=load_method(method) if isinstance(method, str) else method,
        gs=gravity,
        sample=sample,
    )


def _trial(number: int, point: Any) -> Trial:
    if isinstance(point, Trial):
        return point
    try:
        # These would unpack, but not into the two numbers in their order.
        water_pct, density_g_cm3 = map(float, () if isinstance(point, str | bytes | Mapping | Set) else point)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"Point {number}: expected two numbers, {_PAIR}, but found {point!r:.60}.") from None
    return Trial(number, water_pct, density_g_cm3)
