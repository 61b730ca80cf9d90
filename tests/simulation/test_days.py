"""Whole laboratories in virtual time. `python -m benchmarks.laboratory --seed N` tells a seed's story."""

from functools import cache, partial
from weakref import WeakSet

import pytest

from benchmarks.laboratory import run
from labctl.records.side_tables import counters
from labctl.simulation.days.laboratory import SAMPLES
from labctl.station.control.controller import Controller
from labctl.station.control.ramming import Ramming
from labctl.station.pans.hold import Hold

SEEDS = range(1, 13)
told = cache(partial(run, with_story=True))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_clumsy_laboratory_breaks_no_promise(seed):
    days = told(seed)
    assert days.audit.broken == [], f"python -m benchmarks.laboratory --seed {seed}"
    assert days.completed == len(SAMPLES)
    assert days.slips
    assert days.mishaps


def test_a_tidy_technician_is_not_questioned_and_has_every_weight_right():
    days = run(20)
    assert (days.audit.broken, days.questions, days.audit.unseen) == ([], 0, {})
    assert (list(days.audit.weights), list(days.audit.trials)) == (["right"], ["right"])


def test_a_seed_tells_the_same_story_every_time():
    assert run(1, with_story=True).story == told(1).story


def caught(*words, first=1):
    """Whether some laboratory's audit finds a broken promise with these words in it."""
    for seed in range(first, 60):
        for each in run(seed).audit.broken:
            if all(word in each for word in words):
                print(f"Seed {seed}: {each}")
                return True
    return False


def test_it_catches_a_station_that_ignores_later_loads(monkeypatch):
    monkeypatch.setattr(Hold, "_later", lambda *_: None)
    assert caught("is recorded as", "and weighed")


def test_it_catches_a_station_that_accounts_for_blows_only_if_the_rammer_answers_on_resuming(monkeypatch):
    resume = Controller.resume

    def faulty(self, *arguments):
        resume(self, *arguments)
        if self._ramming and self._ramming.link.machine is None:
            self._ramming._is_accounted = True

    monkeypatch.setattr(Controller, "resume", faulty)
    assert caught("blows, and had", first=8)


def test_it_catches_a_station_that_forgets_tests_which_went_to_the_oven(monkeypatch):
    """After a restart, and until it has counted a blow, this one knows only of paused tests' blows."""
    account, seen_a_layer = Ramming._account, WeakSet()

    def faulty(self, *arguments):
        state, store = self._custody.running(), self._custody.store
        if state.order:
            seen_a_layer.add(self)
        elif not self._is_accounted and self not in seen_a_layer:
            other = next(reversed(counters.absence(store.database, state).since), None)
            self._is_accounted = other is not None and store.load(other.test_id).status != "paused"
        return account(self, *arguments)

    monkeypatch.setattr(Ramming, "_account", faulty)
    assert caught("blows, and had", first=2)
