"""A blunder is named, and never makes a confident wrong MDD."""

from dataclasses import replace
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import labctl
from benchmarks._curves import measured, spilt
from benchmarks._soil_shapes import TUNED_WITH
from benchmarks.blunders import shares
from labctl.analysis import FITS, Tin, Trial

SPILT = [(7.86, 1.700), (14.53, 1.722), (13.58, 1.858), (16.26, 1.840), (19.03, 1.746)]
SOUND = [(9.3, 1.712), (11.4, 1.789), (13.2, 1.838), (15.3, 1.806), (17.1, 1.741)]


def warnings(result):
    return {finding.code: finding.text for finding in result.findings if finding.severity != "info"}


def trials(points, **each):
    return [
        Trial(at + 1, *point, **{name: values[at] for name, values in each.items()})
        for at, point in enumerate(points)
    ]


def tin(name, water_pct):
    return Tin(name, 20, 70 + water_pct / 2, 70)


def test_a_spilt_tin_gives_the_right_mdd_and_is_named_with_the_result_without_it():
    result = labctl.analyse(SPILT, method="is2720-7")
    without = labctl.analyse(SPILT, method="is2720-7", leave_out={2: "Spilt"})
    assert (result.reported.mdd, without.reported.mdd) == ("1.86", "1.86")
    assert [trial.left_out for trial in result.trials] == [None] * 5
    assert result.to_dict()["suspect"] == {
        "trial": 2,
        "tin": None,
        **{key: without.to_dict()[key] for key in ("mdd_g_cm3", "omc_pct", "reported")},
    }
    assert result.repeat_at_pct == pytest.approx((7.86 + 13.58) / 2, abs=0.5)
    text = warnings(result)["suspect-trial"]
    for words in (
        "Trial 2",
        "out of order",
        "spilt",
        "Without: MDD 1.861",
        f"about {result.repeat_at_pct} %",
    ):
        assert words in text
    assert without.suspect is None


def test_once_it_is_repeated_the_advice_is_to_leave_the_suspect_out():
    result = labctl.analyse([*SPILT, (10.8, 1.78)])
    assert (result.suspect.trial, result.repeat_at_pct) == (2, None)
    assert "Trial 6 has taken its place, so leave trial 2 out" in warnings(result)["suspect-trial"]


@pytest.mark.parametrize("index", range(5))
@pytest.mark.parametrize("error_pct", [3, -3])
def test_the_twin_tin_tells_which_of_the_two_is_wrong(index, error_pct):
    water, density = SOUND[index]
    listed = trials(SOUND, mixed_pct=[water for water, _ in SOUND])
    tins = tin("good", water), tin("bad", water + error_pct)
    listed[index] = replace(Trial.from_masses(index + 1, density * (100 + water), 100, tins), mixed_pct=water)
    result = labctl.analyse(listed)
    assert (result.suspect.trial, result.suspect.tin) == (index + 1, "bad")
    assert result.suspect.mdd_g_cm3 == pytest.approx(labctl.analyse(SOUND).mdd_g_cm3)
    assert "Tin bad is the likelier" in warnings(result)["tins-disagree"]


def test_the_water_added_shows_a_spill_that_the_points_alone_hide():
    points = spilt(SOUND, 3, 1.7)
    assert labctl.analyse(points).suspect is None
    result = labctl.analyse(trials(points, mixed_pct=[water + 1.5 for water, _ in SOUND]))
    assert result.suspect.trial == 4
    assert "does not match the water added" in warnings(result)["suspect-trial"]


def test_water_that_was_poured_wrong_is_no_blunder_in_the_tins():
    assert warnings(labctl.analyse(trials(SOUND, mixed_pct=[9.3, 11.4, 16.2, 18.3, 20.1]))) == {}


def test_twins_that_agree_turn_the_blame_to_the_density():
    points = [*SOUND[:2], (13.2, 1.70), *SOUND[3:], (19, 1.68)]
    tins = [(tin("a", water), tin("b", water)) for water, _ in points]
    result = labctl.analyse(trials(points, tins=tins))
    assert (result.suspect.trial, result.repeat_at_pct) == (3, 13.2)
    assert "mass of its mould" in warnings(result)["suspect-trial"]


def test_a_trial_above_the_saturation_line_is_named_for_that():
    result = labctl.analyse(spilt(SOUND, 4, 4), gs=2.53)
    assert result.suspect.trial == 5
    assert "above the zero-air-voids line" in warnings(result)["suspect-trial"]


def test_a_swing_that_uneven_steps_cause_is_not_drawn_and_not_passed_over():
    result = labctl.analyse([(8.4, 1.7), (10.5, 1.745), (11.3, 1.81), (15.4, 1.775), (17.5, 1.71)])
    assert (result.mdd_g_cm3 <= 1.83, result.is_sound, bool(warnings(result))) == (True, True, True)
    assert "spline-overshoots" in [finding.code for finding in result.findings]


def test_a_high_peak_in_a_wide_gap_is_not_lowered_but_asks_for_a_trial_there():
    result = labctl.analyse([(water, 1.9 - 0.005 * (water - 12) ** 2) for water in (5, 7, 9, 15, 17)])
    assert result.mdd_g_cm3 == pytest.approx(1.9, abs=0.005)
    assert not result.is_sound
    assert f"near {result.repeat_at_pct} %" in warnings(result)["peak-above-trials"]
    assert result.repeat_at_pct == pytest.approx(12, abs=0.5)


@pytest.mark.parametrize("fit", FITS)
@settings(derandomize=True, deadline=None, max_examples=100, database=None)
@given(st.lists(st.tuples(st.floats(3, 30), st.floats(1.4, 2.3)), min_size=3, max_size=8))
def test_no_mdd_stands_far_above_the_trials_or_above_saturation_without_an_error(fit, points):
    result = labctl.analyse(points, gs=2.7, fit=fit)
    if result.is_sound:
        assert result.mdd_g_cm3 <= max(density for _, density in points) + 0.03
        assert result.mdd_g_cm3 <= 2.7 / (1 + 0.027 * result.omc_pct) + 1e-9


def test_spills_are_seldom_wrong_in_silence_and_sound_tests_seldom_warned():
    found = shares(TUNED_WITH, 2.5, 0.4, 200, seed=7)
    assert found["wrong in silence"] < 0.02 < found["wrong"]
    assert found["sound, but warned"] < 0.05
    assert found["misnamed"] < 0.05


def test_a_sound_test_in_any_order_has_no_suspect():
    chance = Random(3)
    for _ in range(100):
        _, points = measured(chance, chance.choice(TUNED_WITH), 2)
        chance.shuffle(points)
        assert labctl.analyse(points).suspect is None


def test_an_ordinary_next_trial_is_not_taken_for_a_repeat():
    result = labctl.analyse([(2.8, 1.889), (9.9, 1.897), (7.5, 1.968), (10.3, 1.953), (13.4, 1.896)])
    assert result.suspect.trial == 2
    assert result.repeat_at_pct is not None


def test_the_trial_that_was_advised_does_not_clear_the_suspect():
    points = [(15.4, 1.619), (16.4, 1.684), (18.9, 1.686), (21.6, 1.615), (24.3, 1.51)]
    assert labctl.analyse(points).suspect.trial == 1
    assert "so leave trial 1 out" in warnings(labctl.analyse([*points, (14.0, 1.653)]))["suspect-trial"]


def test_a_replicate_is_not_accused_for_its_place():
    points = [(4.0, 1.992), (6.6, 2.034), (9.0, 2.05), (11.4, 2.009), (14.1, 1.919), (14.0, 1.887)]
    assert warnings(labctl.analyse(points)) == {}


def test_a_lost_digit_is_put_back_between_its_neighbours():
    result = labctl.analyse([*SOUND[:2], (3.2, 1.838 * 113.2 / 103.2), *SOUND[3:]])
    assert (result.suspect.trial, result.repeat_at_pct) == (3, pytest.approx(13.2, abs=0.3))


def test_numbered_trials_give_the_same_in_any_order():
    listed = trials(spilt(SOUND, 3, 1.7), mixed_pct=[water for water, _ in SOUND])
    one, other = labctl.analyse(listed), labctl.analyse([listed[at] for at in (2, 0, 4, 1, 3)])
    assert (other.suspect, other.uncertainty) == (one.suspect, one.uncertainty)


def test_nothing_is_repeated_for_a_tin_that_changes_little_or_for_a_wrong_unit():
    listed = trials(SOUND)
    listed[0] = Trial.from_masses(1, 1.712 * 109.3, 100, (tin("good", 9.3), tin("bad", 10.8)))
    result = labctl.analyse(listed)
    assert (result.suspect.tin, result.repeat_at_pct) == ("bad", None)
    result = labctl.analyse([(water, 1000 * density) for water, density in SPILT])
    assert (result.suspect, result.repeat_at_pct) == (None, None)
