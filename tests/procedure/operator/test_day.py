from datetime import timedelta

import pytest

from labctl.errors import ConflictError, InputError
from labctl.procedure.operator import actions, answers
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.fold import IllegalEvent
from labctl.procedure.weighing.weights import ImpossibleWeight
from tests.support.desk import Desk, site


def test_a_trial_has_its_steps_in_order():
    desk, names = Desk(tins_per_trial=1), []
    while desk.step.name != "next_trial":
        names.append(desk.step.name)
        desk.advance()
    assert names == [
        *["weigh_mould", "add_water", *["fill_layer", "compact"] * 3, "trim", "weigh_specimen"],
        *["name_tin", "weigh_tin", "weigh_wet_tin"],
    ]


@pytest.mark.parametrize(
    ("method", "plan", "grams"),
    [
        ("is2720-7", {}, 200),  # 4 % of 5000 g
        ("is2720-7", {"samples": "separate"}, 120),
        # 4000 g of solids, from 2.5 % to 9 points under the plastic limit
        ("is2720-7", {"plastic_limit_pct": 20, "air_dry_water_pct": 2.5, "soil_g": 4100}, 340),
        ("is2720-8", {"plastic_limit_pct": 20}, 400),
        ("is2720-8", {"first_water_pct": 7}, 350),
        ("is2720-8", {"air_dry_water_pct": 6}, 0),
    ],
)
def test_first_water_follows_the_soil(method, plan, grams):
    assert Desk(method, **plan).until("add_water").step.default == grams


def test_a_reused_sample_needs_only_the_step_and_a_fresh_one_all_its_water():
    assert Desk().until("add_water", 2).step.default == 100  # 2 % of the 4900 g that the tins left
    assert Desk(samples="separate").until("add_water", 2).step.default == 180


@pytest.mark.parametrize("value", [-1, float("nan"), "lots", True, 1e9, [1], "inf"])
def test_nonsense_is_not_water(value):
    with pytest.raises(InputError, match="grams of water"):
        Desk().until("add_water").answer(value)


@pytest.mark.parametrize(
    ("masses", "trials"),
    [([1800, 1950, 2080, 2050, 2000], 5), ([1700, 1800, 1900, 2000, 2080, 2120, 2100], 7)],
)
def test_stops_after_five_trials_once_the_wet_mass_has_fallen(masses, trials):
    assert len(Desk(soil_masses=masses).until("drying").state.trials) == trials


def test_a_first_trial_wet_of_optimum_calls_for_a_drier_one_on_fresh_soil():
    desk = Desk(soil_masses=[2100, 2080], first_water_pct=12).until("add_water", 3)
    assert desk.step.default == 500
    assert "fresh soil" in desk.step.text


def test_a_missed_peak_is_mended_with_more_trials_next_day():
    desk = Desk(soil_masses=[1700, 1800, 1900, 2000, 2100, 2080]).until("next_trial", 5)
    desk.answer("finish")
    desk.until("next_trial")
    assert (desk.step.default, desk.view["result"]) == ("continue", None)
    desk.answer("continue")
    assert desk.step.name == "weigh_mould"
    test = desk.until("complete").view
    assert test["trials"][5]["fresh_soil_g"] == 5000
    assert 11 < test["result"]["omc_pct"] < 13


def test_finishing_with_no_peak_gives_no_figures():
    desk = Desk().until("next_trial", 2)
    desk.answer("finish")
    desk.until("next_trial").answer("finish")
    assert desk.view["result"]["mdd_g_cm3"] is None


@pytest.mark.parametrize("verdict", ["too_high", "too_low"])
def test_a_bad_trim_keeps_the_trial_on_record_and_repeats_it(verdict):
    desk = Desk().until("trim", 2)
    desk.answer(verdict)
    assert (desk.step.name, desk.step.trial, desk.step.default) == ("add_water", 3, 0)
    test = desk.until("complete").view
    assert "rim" in test["trials"][1]["discarded"]
    assert [trial["number"] for trial in test["result"]["trials"]] == [1, 3, 4, 5, 6]


@pytest.mark.parametrize(
    ("step", "grams", "why"),
    [
        ("weigh_specimen", 3900, "no heavier than the empty mould"),
        ("weigh_specimen", 4000, "no heavier than the empty mould"),
        ("weigh_specimen", 14000, "more than this mould can hold"),
        ("weigh_wet_tin", 21, "no heavier than empty tin 1"),
        ("weigh_dry_tin", 73.5, "more dry"),
        ("weigh_dry_tin", 20, "no heavier than empty tin 1"),
    ],
)
def test_an_impossible_weight_is_refused_with_its_reason(step, grams, why):
    with pytest.raises(ImpossibleWeight, match=why):
        Desk().until(step).weigh(grams)


@pytest.mark.parametrize(
    ("step", "trial", "grams"),
    [
        ("weigh_mould", None, 500),
        ("weigh_specimen", 1, 4900),
        ("weigh_specimen", 2, 6400),
        ("weigh_tin", 1, 300),
        ("weigh_wet_tin", 1, 23),
        ("weigh_dry_tin", 1, 73),
        ("weigh_dry_tin", 1, 30),
    ],
)
def test_an_unlikely_weight_is_questioned_and_a_second_weighing_confirms_it(step, trial, grams):
    desk = Desk().until(step, trial)
    desk.weigh(grams)
    assert (desk.step.name, desk.step.default) == ("check", "retry")
    desk.answer()
    assert desk.step.name == step
    desk.weigh(grams)
    assert desk.step.default == "accept"
    desk.answer()
    assert "weight-questioned" in desk.findings


def test_the_last_load_put_back_is_not_taken_for_the_next_tin():
    desk = Desk().until("weigh_wet_tin")
    desk.weigh(73)
    desk.answer()
    desk.weigh(73)
    assert "same one" in desk.step.text


def test_weigh_again_takes_back_one_weight_and_erases_nothing():
    desk = Desk().until("weigh_wet_tin")
    desk.commit(actions.weigh_again(desk.state))
    with pytest.raises(ConflictError):
        actions.weigh_again(desk.state)
    desk.weigh(22.22)
    assert desk.view["trials"][0]["tins"][0]["tin_g"] == 22.22
    assert [float(x.weight.grams) for x, _ in desk.journal if isinstance(x, e.Weighed)][-2:] == [21, 22.22]


def test_the_empty_mould_cannot_be_weighed_again_once_it_holds_soil():
    with pytest.raises(ConflictError):
        actions.weigh_again(Desk().until("compact").state)


def test_a_tin_in_the_oven_is_not_offered_or_accepted():
    desk = Desk().until("name_tin")
    desk.answer("a7")
    desk.until("name_tin")
    with pytest.raises(InputError, match="A7 already holds soil"):
        desk.answer(" A7 ")
    with pytest.raises(InputError, match="still in the oven, for test X"):
        desk.answer(9, busy_tins={"9": "X"})


def test_dry_tins_are_weighed_in_any_order():
    desk = Desk().until("weigh_dry_tin")
    desk.answer("7")
    assert (desk.step.trial, desk.step.tin) == (4, "7")
    desk.advance()
    assert desk.step.tin == "1"
    with pytest.raises(InputError, match="does not belong"):
        desk.answer("99")
    assert desk.until("complete").view["result"] == Desk().until("complete").view["result"]


def test_an_answer_to_an_earlier_showing_is_refused():
    desk = Desk().until("fill_layer")
    old = desk.step.id
    desk.commit(actions.pause(desk.state))
    desk.resume()
    with pytest.raises(ConflictError):
        answers.answer(desk.state, old, True, answers.Facts(desk.now, desk.machine()))


def test_a_complete_test_can_be_reopened_only_on_purpose():
    desk = Desk().until("complete")
    with pytest.raises(ConflictError):
        desk.resume()
    desk.resume(reopen=True)
    assert desk.step.name == "next_trial"


def test_a_real_test_never_goes_on_a_simulated_station():
    with pytest.raises(ConflictError, match="never mixed"):
        actions.resume(Desk().state, site(simulated=True))


def test_discarding_and_abandoning_need_a_reason():
    desk = Desk().until("trim")
    for action in (actions.discard, actions.abandon):
        with pytest.raises(InputError, match="reason"):
            action(desk.state, " ")


def test_an_event_out_of_place_is_an_error():
    with pytest.raises(IllegalEvent):
        Desk().commit([e.LayerStarted()])


def night(hours, *, calendar_hours=0, restart=False):
    desk = Desk().until("drying")
    desk.wait(hours)
    desk.at += timedelta(hours=calendar_hours)
    if restart:
        desk.boot, desk.uptime_s = "second", 5.0
    desk.resume()
    return desk.until("complete").findings


def test_short_drying_is_a_deviation_and_not_a_refusal():
    assert "3.0 h" in night(3)["drying-short"]
    assert night(24) == night(24, restart=True) == {}


def test_setting_the_clock_neither_adds_nor_takes_drying_time():
    assert "1.0 h" in night(1, calendar_hours=48)["drying-short"]
    assert night(24, calendar_hours=-100) == {}
    assert list(night(24, calendar_hours=-100, restart=True)) == ["drying-time-unknown"]
