"""What the checks look at."""

from collections.abc import Sequence
from typing import NamedTuple

from labctl.analysis.curve import Point
from labctl.analysis.doubt.assessment import Doubt
from labctl.analysis.method import Method
from labctl.analysis.result import Side, Stated
from labctl.analysis.trial import Trial


class Evidence(NamedTuple):
    """The trials are those that count towards the curve, and the points are theirs, from dry to wet."""

    trials: Sequence[Trial]
    points: Sequence[Point]
    method: Method | None
    gs: float | None
    gs_assumed: bool
    stated: Stated
    peak: Point | None
    swing: Point | None
    needs: Side | None
    doubt: Doubt


def over(value: float, limit: float) -> bool:
    """A value right on its limit is not over it, whatever the noise in its last binary digits."""
    return value > limit + 1e-9
