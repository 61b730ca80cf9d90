"""Finds the trial or the tin that may be a blunder.

Each way in which one trial could be wrong is an account of the test, and so is "nothing is wrong". Every
piece of evidence raises or lowers each account's odds. A wrong water content leaves the bulk density as it
was, so putting it right moves the trial along a known line, and that tells it from its neighbours.

Odds are logarithms, against nothing being wrong. The figures are labctl's own.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from labctl.analysis.curve import Point
from labctl.analysis.doubt import clues
from labctl.analysis.doubt.clues import Clue
from labctl.analysis.formulas import dry_density
from labctl.analysis.humps import Belief, Rival, believe
from labctl.analysis.trial import Trial, tins_apart
from labctl.analysis.uncertainty import Repeatability

_SEARCHED = range(4, 21)  # fewer trials fit any hump, and among more no one has much say
# How often one trial's water content is too high by so many points. Spilt dry soil raises it.
_WATER_ERRORS = {
    **dict.fromkeys((1.4, 2.0, 2.6, 3.2, 3.9, 4.7), math.log(0.0016)),
    **dict.fromkeys((5.7, 7.0, -1.5, -2.3, -3.1, -4.0, -5.2), math.log(0.0004)),
}
_SLIP = math.log(0.0004)
_TWINS_AGREE = math.log(0.03)
_WRONG_DENSITY, _DENSITY_ERROR_G_CM3 = math.log(0.003), 0.15
_WETTEST_TIN, _DRIEST_TIN = 2.0, 0.8  # against an uneven mix, for tins one point apart
# To save time, only so many accounts are tried on the humps, of those that could come to these odds.
_MOST_TRIED, _WORTH_TRYING = 24, -1.5
_SLACK_COSTS = 1.5  # at least this of the shape's odds


class Account(NamedTuple):
    """`point` is where the trial truly lies, or None if its density is wrong. `tin` is the wrong one."""

    odds: float
    trial: Trial
    point: Point | None
    tin: str | None
    clues: dict[Clue, float]  # the odds include all but the order, which only helps to name a trial


class Blunder(NamedTuple):
    account: Account
    chance: float  # that there is a blunder at all
    share: float  # of that, that it is in this trial or tin
    clues: tuple[Clue, ...]  # the strongest first
    runner_up: Account | None


def examine(
    trials: Sequence[Trial], points: Sequence[Point], gs: float, scatter: Repeatability
) -> tuple[Belief, Blunder | None]:
    """`points` are the trials' own, from dry to wet. `gs` is the most that the soil may have."""
    if len(trials) not in _SEARCHED:
        return believe(points, scatter), None
    case = _Case(trials, points, gs, scatter)
    accounts = list(case.wrong_tins())
    belief = believe(points, scatter, case.rivals(accounts))
    if more := sorted(case.wrong_trials(_WORTH_TRYING - belief.strain), key=lambda each: -each.odds):
        accounts += more[:_MOST_TRIED]
        belief = believe(points, scatter, case.rivals(accounts))
    return belief, _likeliest(accounts, belief.chances) if accounts else None


class _Case:
    def __init__(
        self, trials: Sequence[Trial], points: Sequence[Point], gs: float, scatter: Repeatability
    ) -> None:
        self._points, self._gs, self._scatter = points, gs, scatter
        self._ranked = sorted(trials, key=attrgetter("water_content_pct", "dry_density_g_cm3"))
        self._rank = {id(trial): at for at, trial in enumerate(self._ranked)}
        trials = sorted(trials, key=attrgetter("number"))
        self._listed = {id(trial): at for at, trial in enumerate(trials)}
        self._waters = [trial.water_content_pct for trial in trials]
        mixed = [trial.mixed_pct for trial in trials if trial.mixed_pct is not None]
        self._mixed = mixed if len(mixed) == len(trials) else None
        self._spacing = self._by_spacing(self._waters)
        self._saturation = clues.by_saturation(points, gs)

    def rivals(self, accounts: list[Account]) -> list[Rival]:
        rivals = []
        for odds, trial, point, *_ in accounts:
            at = self._rank[id(trial)]
            rivals.append(Rival(at, point or self._points[at], 0 if point else _DENSITY_ERROR_G_CM3, odds))
        return rivals

    def wrong_tins(self) -> Iterator[Account]:
        """Of the trial whose tins disagree most."""
        odd = [(trial, apart) for trial in self._ranked if (apart := tins_apart(trial))]
        if not odd:
            return
        trial, apart = max(odd, key=lambda each: each[1].by_pct)
        count = len(trial.tins)
        total = sum(tin.water_content_pct for tin in trial.tins)
        for tin, often in ((apart.driest, _DRIEST_TIN), (apart.wettest, _WETTEST_TIN)):
            water_pct = max(total - tin.water_content_pct, 0) / (count - 1)
            yield self._account(math.log(often * apart.by_pct**2), trial, water_pct, tin.id)

    def wrong_trials(self, least_odds: float) -> Iterator[Account]:
        """Those that could have these odds."""
        least_odds += self._saturation
        low, high, count = self._points[0][0], self._points[-1][0], len(self._points)
        ideal = self._mixed or [low + (high - low) * at / (count - 1) for at in range(count)]
        most_gain = self._by_spacing(ideal) - self._spacing
        for trial in self._ranked:
            if least_odds < _WRONG_DENSITY - _SLACK_COSTS:
                yield self._account(_WRONG_DENSITY, trial, None)
            rarer = _TWINS_AGREE * (len(trial.tins) > 1)
            for error_pct, odds in self._errors(trial):
                if odds + rarer + most_gain <= least_odds:
                    break  # the rest are rarer still
                water_pct = trial.water_content_pct - error_pct
                gain = self._by_spacing(self._moved(trial, water_pct)) - self._spacing
                if water_pct > 0 and odds + rarer + gain > least_odds:
                    yield self._account(odds + rarer, trial, water_pct)

    def _errors(self, trial: Trial) -> Iterator[tuple[float, float]]:
        """The likeliest first. A slip of the pen may be of any size, so its neighbours say what it was."""
        yield from _WATER_ERRORS.items()
        if 0 < (at := self._listed[id(trial)]) < len(self._waters) - 1:
            error_pct = trial.water_content_pct - (self._waters[at - 1] + self._waters[at + 1]) / 2
            if not min(_WATER_ERRORS) < error_pct < max(_WATER_ERRORS):
                yield error_pct, _SLIP

    def _account(self, odds: float, trial: Trial, water_pct: float | None, tin: str | None = None) -> Account:
        points = [other for at, other in enumerate(self._points) if at != self._rank[id(trial)]]
        gains: dict[Clue, float] = {}
        point, order = None, 0.0
        if water_pct is not None:
            points.append(point := Point(water_pct, dry_density(trial.bulk_density_g_cm3, water_pct)))
            waters = self._moved(trial, water_pct)
            gains["mix" if self._mixed else "steps"] = self._by_spacing(waters) - self._spacing
            order = clues.by_order(waters) - clues.by_order(self._waters)
        gains["saturation"] = clues.by_saturation(points, self._gs) - self._saturation
        return Account(odds + sum(gains.values()), trial, point, tin, gains | {"order": order})

    def _moved(self, trial: Trial, water_pct: float) -> list[float]:
        waters = self._waters.copy()
        waters[self._listed[id(trial)]] = water_pct
        return waters

    def _by_spacing(self, waters: Sequence[float]) -> float:
        """The water added, where it is known, says all that even steps would."""
        if self._mixed:
            return clues.by_mix(waters, self._mixed, self._scatter.water_pct)
        return clues.by_steps(waters)


def _likeliest(accounts: list[Account], chances: list[float]) -> Blunder:
    sound, *others = chances
    weights = [
        chance * math.exp(account.clues["order"]) for account, chance in zip(accounts, others, strict=True)
    ]
    against: dict[tuple[int, str | None], list[int]] = defaultdict(list)
    for at, account in enumerate(accounts):
        against[id(account.trial), account.tin].append(at)
    (most, best), *rest = sorted(
        ((sum(weights[at] for at in own), max(own, key=weights.__getitem__)) for own in against.values()),
        reverse=True,
    )
    account, anyone = accounts[best], sum(weights)
    gains: dict[Clue, float] = {**account.clues, "shape": math.log(others[best] / sound) - account.odds}
    strong = sorted((clue for clue in gains if gains[clue] > 1), key=lambda clue: -gains[clue])
    runner_up = accounts[rest[0][1]] if rest else None
    return Blunder(account, anyone / (anyone + sound), most / anyone, tuple(strong), runner_up)
