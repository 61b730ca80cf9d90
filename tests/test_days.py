"""Whole laboratories in virtual time. `python -m benchmarks.laboratory --seed N` tells a seed's story."""

import pytest

from benchmarks.laboratory import run
from labctl.procedure import counter, doubts
from labctl.simulation.days.laboratory import SAMPLES

SEEDS = range(1, 13)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_clumsy_laboratory_breaks_no_promise(seed):
    days = run(seed)
    assert days.audit.broken == [], f"python -m benchmarks.laboratory --seed {seed}"
    assert days.completed == len(SAMPLES)
    assert days.slips
    assert days.mishaps


def test_a_tidy_technician_is_not_questioned_and_has_every_weight_right():
    days = run(20)
    assert (days.audit.broken, days.questions, days.audit.unseen) == ([], 0, {})
    assert (list(days.audit.weights), list(days.audit.trials)) == (["right"], ["right"])


def test_a_seed_tells_the_same_story_every_time():
    assert run(2, with_story=True).story == run(2, with_story=True).story


def caught(*words):
    """Whether some laboratory's audit finds a broken promise with these words in it."""
    return any(all(word in each for word in words) for seed in SEEDS for each in run(seed).audit.broken)


def test_it_catches_a_station_that_ignores_later_loads(monkeypatch):
    consider = doubts.consider
    monkeypatch.setattr(
        doubts, "consider", lambda *a: [] if isinstance(a[2], doubts.Changed) else consider(*a)
    )
    assert caught("is recorded as", "and weighed")


def test_it_catches_a_station_that_takes_every_blow_for_its_own(monkeypatch):
    monkeypatch.setattr(counter, "on_return", lambda *_: [])
    assert caught("blows, and had")
