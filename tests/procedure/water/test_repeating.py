"""The water for a trial that is added to a finished test."""

import pytest

from labctl.procedure import amending
from tests.support.desk import Desk


def with_spill(trial, grams):
    desk = Desk(
        soil_masses=[1834, 1972, 2110, 2139, 2078], first_water_pct=8, water_step_pct=2.8, tins_per_trial=1
    )
    desk.until("weigh_dry_tin", trial).weigh(desk.right_grams() - grams)
    return desk.until("complete")


def added_pct(desk):
    desk.resume(reopen=True)
    desk.answer("continue")
    return desk.until("fill_layer").view["trials"][-1]["mixed_water_pct"]


@pytest.mark.parametrize(("trial", "grams", "mixed_pct"), [(2, 1.62, 10.8), (4, 1.3, 16.4)])
def test_it_is_that_of_the_suspect(trial, grams, mixed_pct):
    desk = with_spill(trial, grams)
    assert desk.view["result"]["suspect"]["trial"] == trial
    assert added_pct(desk) == pytest.approx(mixed_pct, abs=0.4)


def test_it_fills_the_gap_of_a_trial_that_was_left_out():
    desk = with_spill(2, 1.62)
    desk.commit(amending.amend(desk.state, "left_out", "yes", "Engineer 1", "Spilt", 2))
    assert added_pct(desk) == pytest.approx(10.8, abs=0.4)
