"""What the doubts about a test come to: its uncertainty, a suspect, and the trial that would settle them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from labctl.analysis.curve import Point
from labctl.analysis.doubt.clues import Clue
from labctl.analysis.peak import Drawn, draw, stands_high
from labctl.analysis.trial import Trial
from labctl.analysis.uncertainty import Repeatability, Uncertainty

if TYPE_CHECKING:
    from labctl.analysis.doubt.blunders import Account, Blunder

_LIKELY, _CLEAR, _SURE = 0.5, 0.7, 0.9
_MATTERS_G_CM3, _MATTERS_PCT = 0.01, 1.0
_WIDE_G_CM3, _WIDE_DEVIATIONS = 0.035, 4  # an uncertainty that is worth a warning is over both


class Accused(NamedTuple):
    account: "Account"
    clues: tuple[Clue, ...]
    rival: "Account | None"  # if the evidence does not clearly tell the two apart
    without: Drawn
    repeated_by: Trial | None

    @property
    def water_pct(self) -> float:
        """Its true water content, as far as that is known."""
        return (self.account.point or self.account.trial).water_content_pct


class Doubt(NamedTuple):
    uncertainty: Uncertainty | None = None
    is_wide: bool = False
    accused: Accused | None = None
    repeat_at_pct: float | None = None


def weigh(
    trials: Sequence[Trial],
    points: Sequence[Point],
    drawn: Drawn,
    fit: str,
    gs: float,
    scatter: Repeatability,
) -> Doubt:
    """`points` are the trials' own, from dry to wet. `gs` is the most that the soil may have."""
    if drawn.curve is None:
        return Doubt()
    from labctl.analysis.doubt.blunders import examine

    belief, blunder = examine(trials, points, gs, scatter)
    peak = drawn.peak
    uncertainty = belief.uncertainty(peak) if peak else None
    most_g_cm3 = max(_WIDE_G_CM3, _WIDE_DEVIATIONS * scatter.density_g_cm3)
    is_wide = uncertainty is not None and uncertainty.mdd_g_cm3 > most_g_cm3
    accused = _accuse(blunder, trials, peak, fit, is_wide) if blunder else None
    repeat_at_pct = None
    if accused:
        repeat_at_pct = None if accused.repeated_by else accused.water_pct
    elif peak and (is_wide or drawn.swing or stands_high(peak, points)):
        repeat_at_pct = belief.peak.water_content_pct
    return Doubt(uncertainty, is_wide, accused, repeat_at_pct and round(repeat_at_pct, 1))


def _accuse(
    blunder: "Blunder", trials: Sequence[Trial], peak: Point | None, fit: str, is_wide: bool
) -> Accused | None:
    account = blunder.account
    # Trials that show no peak are less like a hump, and more evidence is needed against one of them.
    if blunder.chance < (_LIKELY if peak else _SURE):
        return None
    rest = [Point(t.water_content_pct, t.dry_density_g_cm3) for t in trials if t is not account.trial]
    if account.tin is not None and account.point:
        rest.append(account.point)
    without = draw(sorted(rest), fit)
    if not (account.tin is not None or blunder.chance >= _SURE or is_wide or _differ(peak, without.peak)):
        return None
    rival = blunder.runner_up if blunder.share < _CLEAR else None
    accused = Accused(account, blunder.clues, rival, without, None)
    return accused._replace(repeated_by=_repeat_of(accused, trials))


def _repeat_of(accused: Accused, trials: Sequence[Trial]) -> Trial | None:
    """A later trial within half a step of it."""
    others = [trial for trial in trials if trial is not accused.account.trial]
    waters = [trial.water_content_pct for trial in others]
    near_pct = (max(waters) - min(waters)) / max(len(waters) - 1, 1) / 2
    later = (trial for trial in others if trial.number > accused.account.trial.number)
    return next(
        (trial for trial in later if abs(trial.water_content_pct - accused.water_pct) < near_pct), None
    )


def _differ(one: Point | None, other: Point | None) -> bool:
    if one is None or other is None:
        return True
    return abs(one[0] - other[0]) > _MATTERS_PCT or abs(one[1] - other[1]) > _MATTERS_G_CM3
