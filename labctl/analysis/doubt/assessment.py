"""What the doubts about a test come to: its uncertainty, a suspect, and the trial that would settle them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from labctl.analysis.curve import Point
from labctl.analysis.doubt.clues import SERIES, Clue
from labctl.analysis.peak import Drawn, draw, stands_high
from labctl.analysis.trial import Trial
from labctl.analysis.uncertainty import Repeatability, Uncertainty

if TYPE_CHECKING:
    from labctl.analysis.doubt.blunders import Account, Blunder

_POSSIBLE, _LIKELY, _CLEAR, _SURE = 0.3, 0.5, 0.7, 0.9
_ENOUGH = 8  # if so many trials do not pin the peak, another will not
_MATTERS_G_CM3, _MATTERS_PCT = 0.01, 1.0
_WIDE_G_CM3, _WIDE_DEVIATIONS = 0.035, 4  # an uncertainty that is worth a warning is over both


class Accused(NamedTuple):
    account: "Account"
    clues: tuple[Clue, ...]
    rival: "Account | None"  # if the evidence does not clearly tell the two apart
    without: Drawn
    matters: bool
    replaced_by: Trial | None

    @property
    def wants_repeat(self) -> bool:
        """A tin's twin can carry the trial."""
        return self.replaced_by is None and (self.matters or self.account.tin is None)

    @property
    def water_pct(self) -> float:
        """Its true water content, as far as that is known."""
        return (self.account.point or self.account.trial).water_content_pct


class Doubt(NamedTuple):
    uncertainty: Uncertainty | None = None
    is_wide: bool = False
    accused: Accused | None = None
    repeat_at_pct: float | None = None


def plain_uncertainty(
    points: Sequence[Point], peak: Point | None, scatter: Repeatability
) -> Uncertainty | None:
    """With no search for a blunder, which would mean nothing in the wrong units."""
    if peak is None:
        return None
    from labctl.analysis.humps import believe

    return believe(points, scatter).uncertainty(peak)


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
        repeat_at_pct = accused.water_pct if accused.wants_repeat else None
    elif peak and (drawn.swing or stands_high(peak, points) or (is_wide and len(trials) < _ENOUGH)):
        repeat_at_pct = belief.peak.water_content_pct
    return Doubt(uncertainty, is_wide, accused, repeat_at_pct and round(repeat_at_pct, 1))


def _accuse(
    blunder: "Blunder", trials: Sequence[Trial], peak: Point | None, fit: str, is_wide: bool
) -> Accused | None:
    account = blunder.account
    # Trials that show no peak are less like a hump, and more evidence is needed against one of them.
    if blunder.chance < (_SURE if peak is None else _POSSIBLE if is_wide else _LIKELY):
        return None
    others = [trial for trial in trials if trial is not account.trial]
    rest = [Point(trial.water_content_pct, trial.dry_density_g_cm3) for trial in others]
    if account.tin is not None and account.point:
        rest.append(account.point)
    without = draw(sorted(rest), fit)
    matters = is_wide or _differ(peak, without.peak)
    if not (matters or account.tin is not None or blunder.chance >= _SURE):
        return None
    rival = blunder.runner_up if blunder.share < _CLEAR else None
    accused = Accused(account, blunder.clues, rival, without, matters, None)
    is_settled = blunder.chance >= _LIKELY and rival is None
    return accused._replace(replaced_by=_repeat_of(accused, others) if is_settled else None)


def _repeat_of(accused: Accused, others: Sequence[Trial]) -> Trial | None:
    """A trial that was added after the first series, within half a step of where the accused belongs."""
    in_turn = sorted(others, key=lambda trial: trial.number)
    waters = [trial.water_content_pct for trial in in_turn]
    near_pct = (max(waters) - min(waters)) / max(len(waters) - 1, 1) / 2
    for at, trial in enumerate(in_turn[SERIES - 2 :], SERIES - 2):
        is_added = trial.number > accused.account.trial.number and (
            at >= SERIES - 1 or waters[at] < waters[at - 1]
        )
        if is_added and abs(waters[at] - accused.water_pct) < near_pct:
            return trial
    return None


def _differ(one: Point | None, other: Point | None) -> bool:
    if one is None or other is None:
        return True
    return abs(one[0] - other[0]) > _MATTERS_PCT or abs(one[1] - other[1]) > _MATTERS_G_CM3
