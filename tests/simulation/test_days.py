"""Whole laboratories in virtual time. `python -m benchmarks.laboratory --seed N` tells a seed's story."""

import re
from functools import cache, partial
from weakref import WeakSet

import pytest

from benchmarks.laboratory import run
from labctl.procedure import amending
from labctl.procedure.equipment import tins
from labctl.procedure.results import departures
from labctl.procedure.state_machine import amendable
from labctl.procedure.state_machine.edits import with_tin
from labctl.procedure.state_machine.state import Tin
from labctl.procedure.water import advice
from labctl.records.side_tables import counters
from labctl.simulation.days.laboratory import SAMPLES
from labctl.station.control.controller import Controller
from labctl.station.control.jobs import equipment
from labctl.station.control.ramming import Ramming
from labctl.station.pans.hold import Hold

SEEDS = range(1, 9)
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
    assert (sorted(days.audit.weights), list(days.audit.trials)) == (
        ["right", "right, from the register"],
        ["right"],
    )
    assert set(days.audit.findings) <= {"tares-from-register"}


def test_a_seed_tells_the_same_story_every_time():
    assert run(1, with_story=True).story == told(1).story


def test_the_laboratories_do_all_that_is_out_of_the_usual_order():
    done = " ".join(what for seed in SEEDS for what in told(seed).done)
    wanted = ("ahead", "extra portion", "in a layer", "at a pause", "oven early", "Finish back", "leaves out")
    wanted += (
        "number",
        "the water",
        "method",
        "details",
        "one press",
        "as one",
        "run of",
        "checks",
        "measures",
    )
    assert [words for words in wanted if words not in done] == []


def missed(*patterns, first=()):
    """Those that match no broken promise of any small, very clumsy laboratory. `first` saves time."""
    for seed in (*first, *range(1, 60)):
        broken = "\n".join(run(seed, samples=SAMPLES[:2], slip_rate=0.3).audit.broken)
        print(f"Seed {seed}: {broken}")
        if not (patterns := [each for each in patterns if not re.search(each, broken)]):
            break
    return patterns


def test_it_catches_a_station_that_ignores_later_loads(monkeypatch):
    monkeypatch.setattr(Hold, "_later", lambda *_: None)
    assert not missed("is recorded as .* and weighed")


def test_it_catches_a_station_that_accounts_for_blows_only_if_the_rammer_answers_on_resuming(monkeypatch):
    resume = Controller.resume

    def faulty(self, *arguments, **options):
        resume(self, *arguments, **options)
        if self._ramming and self._ramming.link.machine is None:
            self._ramming._is_accounted = True

    monkeypatch.setattr(Controller, "resume", faulty)
    assert not missed("blows, and had", first=[6])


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
    assert not missed("blows, and had", first=[4])


def test_it_catches_each_of_several_faults_that_do_not_hide_one_another(monkeypatch):
    def none_left_out(state, of_tins=departures._tins):
        return [finding for finding in of_tins(state) if finding.code != "tin-left-out"]

    faults = {
        "cm³ for a mould": (equipment, "_as_measured", lambda mould, _: mould),
        "recorded in the oven from": (Tin, "drying_since", property(lambda tin: tin.filled)),
        "no finding drying-short": (departures, "_drying", lambda _: ()),
        "no finding curing-short": (departures, "_curing", lambda _: ()),
        "with no question": (advice, "unlikely_water", lambda *_: None),
        "was rammed by": (amending, "may_change_method", lambda _: True),
        "no finding balance-check": (departures, "_balances", lambda _: ()),
        "no finding tin-left-out": (departures, "_tins", none_left_out),
    }
    for fault in faults.values():
        monkeypatch.setattr(*fault)
    assert not missed(*faults, first=[43, 38, 9])


def test_it_catches_a_corrected_number_that_keeps_the_old_tare(monkeypatch):
    monkeypatch.setattr(
        amendable, "_renumbered", lambda state, slot, event: with_tin(state, slot, id=event.new)
    )
    assert not missed("is registered as", first=[44])


def test_it_catches_a_run_of_tins_with_no_number_read_back(monkeypatch):
    monkeypatch.setattr(tins, "unread", lambda _: [])
    assert not missed("is registered as", first=[42])
