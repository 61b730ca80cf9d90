"""A weighing lasts until the pan is empty again."""

import pytest

from labctl.errors import ConflictError, InputError
from labctl.procedure import amending
from labctl.procedure.operator import actions
from labctl.procedure.results import outcome
from labctl.procedure.results.departures import findings
from labctl.procedure.state_machine.state import Slot
from tests.support.desk import Desk, site

WEIGHINGS = ["weigh_mould", "weigh_specimen", "weigh_tin", "weigh_wet_tin", "weigh_dry_tin"]


def weighed(step, error_g=0, **plan):
    desk = Desk(**plan).until(step)
    true_g = desk.right_grams()
    desk.weigh(round(true_g + error_g, 2))
    return desk, desk.state.weighed[-1], true_g


def grams(desk, slot):
    return float(desk.state.weight(slot).grams)


@pytest.mark.parametrize("step", WEIGHINGS)
@pytest.mark.parametrize(("answer", "error_g"), [("accept", 0), ("keep", -0.5)])
def test_a_later_load_is_offered_and_either_weight_can_be_had(step, answer, error_g):
    desk, slot, true_g = weighed(step, -0.5)
    desk.pan_shows(true_g)
    assert (desk.step.name, desk.step.default, desk.view["last_weight"]["grams"]) == (
        "check",
        "retry",
        true_g,
    )
    assert desk.step.choices == ("accept", "retry", "keep")
    desk.answer(answer)
    assert grams(desk, slot) == pytest.approx(true_g + error_g)
    assert "weight-questioned" in desk.until("complete").findings


@pytest.mark.parametrize("step", WEIGHINGS)
@pytest.mark.parametrize("zero_g", [-1.2, 0.6])
def test_a_pan_that_does_not_come_back_to_zero_has_the_load_weighed_again(step, zero_g):
    desk, slot, true_g = weighed(step, zero_g / 2)
    desk.pan_shows(zero_g)
    assert (desk.step.choices, desk.step.default) == (("accept", "retry"), "retry")
    assert f"{zero_g} g" in desk.step.text
    desk.answer()
    desk.weigh(true_g)
    assert grams(desk, slot) == true_g
    assert not {"weight-questioned", "weight-in-doubt"} & set(desk.until("complete").findings)


def test_the_same_tare_twice_is_never_accepted_by_the_pedal():
    desk, _, true_g = weighed("weigh_tin", -1.2)
    for _ in range(2):
        desk.pan_shows(-1.2)
        assert desk.step.default == "retry"
        desk.answer()
        desk.weigh(round(true_g - 1.2, 2))


def test_the_newest_load_is_the_one_offered_and_an_answer_to_an_older_offer_is_refused():
    desk, slot, true_g = weighed("weigh_wet_tin", -9)
    desk.pan_shows(true_g - 4)
    older = desk.step.id
    desk.pan_shows(true_g)
    assert desk.step.id != older
    desk.answer("accept")
    assert grams(desk, slot) == true_g


@pytest.mark.parametrize(("later_g", "how"), [(6.27, {}), (70, {"same_load": False})])
def test_a_lid_left_behind_or_another_load_is_not_offered(later_g, how):
    desk, _, _ = weighed("weigh_wet_tin")
    desk.pan_shows(later_g, **how)
    assert desk.step.choices == ("accept", "retry")


def test_a_later_weight_that_is_unlikely_is_questioned_in_its_turn():
    desk, _, true_g = weighed("weigh_specimen")
    desk.pan_shows(true_g + 900)
    desk.answer("accept")
    assert "wet density" in desk.step.text


def test_wet_soil_that_dries_on_the_pan_is_not_questioned():
    desk, _, true_g = weighed("weigh_wet_tin")
    desk.pan_shows(true_g - 0.1, crept=True)
    assert desk.step.name == "name_tin"


def test_a_wet_tin_is_checked_though_the_next_trial_has_begun():
    desk, slot, true_g = weighed("weigh_wet_tin", -1.2, tins_per_trial=1)
    desk.until("fill_layer").pan_shows(-1.2, slot)
    assert desk.step.text.startswith("Wet tin 1:")
    desk.answer("retry")
    assert (desk.step.name, desk.step.trial) == ("weigh_wet_tin", 1)
    desk.weigh(true_g)
    assert (grams(desk, slot), desk.step.name, desk.step.trial) == (true_g, "fill_layer", 2)


def test_soil_may_be_dug_from_a_specimen_that_still_stands_on_its_pan():
    desk, slot, true_g = weighed("weigh_specimen")
    desk.until("weigh_wet_tin").pan_shows(true_g - 60, slot)
    assert (desk.step.name, desk.view["doubts"]) == ("weigh_wet_tin", [])
    desk.pan_shows(-80, slot)
    assert (desk.step.name, "weight-in-doubt" in desk.findings) == ("weigh_wet_tin", True)


def test_the_pedal_keeps_a_mould_that_got_its_collar_on_the_pan():
    desk, slot, true_g = weighed("weigh_mould")
    desk.pan_shows(true_g + 300)
    desk.answer()
    assert grams(desk, slot) == true_g
    assert "taken as 4000 g, for the empty mould" in desk.findings["weight-questioned"]


@pytest.mark.parametrize("step", ["weigh_wet_tin", "weigh_dry_tin"])
@pytest.mark.parametrize(("answer", "code"), [(None, "weight-questioned"), ("retry", "weight-repeated")])
def test_hours_later_the_pedal_takes_back_no_weight_and_either_answer_is_a_warning(step, answer, code):
    desk, slot, _ = weighed(step)
    desk.commit(actions.pause(desk.state))
    desk.pan_shows(0.6, slot)
    desk.wait(3)
    desk.resume()
    desk.answer(answer)
    assert (desk.state.weight(slot) is None) is (answer == "retry")
    assert [each.severity for each in findings(desk.state) if each.code == code] == ["warning"]


def test_an_amendment_answers_the_question():
    desk, slot, true_g = weighed("weigh_wet_tin")
    desk.pan_shows(true_g + 5)
    desk.commit(actions.pause(desk.state))
    desk.commit(amending.amend(desk.state, "tin_wet_g", "86.00", "E", "From the notebook", tin="1"))
    desk.resume()
    assert (desk.step.name, grams(desk, slot)) == ("name_tin", 86)


def test_a_doubt_waits_for_the_layer_to_end():
    desk = Desk().until("compact", 2)
    desk.pan_shows(-1.2, Slot("weigh_wet_tin", 1, 1))
    assert desk.step.name == "compact"
    desk.strike(25)
    assert (desk.step.name, desk.step.tin) == ("check", "2")


def test_a_doubt_that_can_no_longer_be_settled_is_a_warning_until_it_is_amended():
    desk = Desk(tins_per_trial=1).until("next_trial", 5)
    desk.answer("finish")
    desk.pan_shows(-1.2, Slot("weigh_wet_tin", 5, 0))
    assert "tin 5 with wet soil is in doubt" in desk.until("complete").findings["weight-in-doubt"]
    wet_g = grams(desk, Slot("weigh_wet_tin", 5, 0)) + 0.1
    desk.commit(amending.amend(desk.state, "tin_wet_g", f"{wet_g:.2f}", "E", "It was tared", tin="5"))
    assert "weight-in-doubt" not in desk.findings


def test_a_later_weight_of_a_tin_now_in_the_oven_is_offered_next_day():
    desk = Desk(tins_per_trial=1).until("next_trial", 5)
    slot = desk.state.weighed[-1]
    later_g = round(grams(desk, slot) + 0.5, 2)
    desk.answer("finish")
    desk.pan_shows(later_g, slot)
    desk.resume()
    assert (desk.step.choices, desk.step.default) == (("accept", "keep"), "accept")
    desk.answer()
    assert (grams(desk, slot), desk.step.name) == (later_g, "oven")


@pytest.mark.parametrize(("gain_g", "step"), [(1.9, "check"), (0.03, None)])
def test_a_dry_tin_that_has_gained_is_questioned(gain_g, step):
    desk = Desk(tins_per_trial=1).until("complete")
    desk.resume(reopen=True)
    desk.commit(actions.weigh_again(desk.state, "3"))
    desk.weigh(round(desk.right_grams() + gain_g, 2))
    assert (desk.step and desk.step.name) == step
    assert desk.view["trials"][2]["tins"][0]["constant_mass"] is (step != "check")
    assert ("gained" in desk.until("complete").findings.get("mass-not-constant", "")) is (step == "check")


def test_a_tin_that_was_weighed_already_is_recognised():
    desk, _, first_g = weighed("weigh_wet_tin")
    desk.until("weigh_wet_tin").weigh(first_g)
    assert "is what tin 1 weighed" in desk.step.text


def test_a_collar_is_noticed_on_a_first_specimen_that_would_be_wetter_than_saturated():
    desk = Desk(gs=2.65, first_water_pct=14).until("weigh_specimen")
    desk.weigh(4000 + 2500)
    assert "wet density of 2.50" in desk.step.text


def next_day(mould_g, **settings):
    desk = Desk(tins_per_trial=1).until("complete")
    desk.commit(actions.resume(desk.state, site(**settings), reopen=True))
    desk.answer("continue")
    desk.weigh(mould_g)
    return desk


def test_the_same_mould_next_day_is_not_questioned():
    assert next_day(4003).step.name == "add_water"


def test_another_mould_next_day_is_named_and_gives_its_volume_to_its_own_trials():
    moulds = [{"id": "M2", "volume_cm3": 980}, {"id": "large", "volume_cm3": 2250}]
    desk = next_day(4180, moulds=moulds)
    assert desk.step.choices == ("accept", "retry", "mould_M2")
    desk.answer("mould_M2")
    desk.until("weigh_specimen").weigh(4180 + 1960)
    desk.until("complete")
    assert [trial["volume_cm3"] for trial in desk.view["trials"]][4:6] == [1000, 980]
    bulk = {trial.number: trial.bulk_density_g_cm3 for trial in outcome.result(desk.state).trials}
    assert (bulk[1], bulk[6]) == pytest.approx((1.8, 2.0))


def test_another_mould_that_is_not_named_is_a_warning():
    desk = next_day(4180)
    desk.answer("accept")
    [finding] = [each for each in findings(desk.state) if each.code == "weight-questioned"]
    assert (finding.severity, "4180 g" in finding.text) == ("warning", True)


def test_a_discard_that_arrives_twice_takes_one_trial():
    desk = Desk().until("trim", 3)
    desk.commit(actions.discard(desk.state, "thin layers"))
    with pytest.raises(ConflictError, match="Say which to discard: 1, 2"):
        actions.discard(desk.state, "thin layers")
    with pytest.raises(InputError, match="Trial 3 cannot"):
        actions.discard(desk.state, "thin layers", 3)
    assert [trial.number for trial in desk.state.kept] == [1, 2]


@pytest.mark.parametrize(("step", "trial"), [("add_water", 3), ("weigh_dry_tin", 2)])
def test_a_trial_that_is_not_in_hand_goes_only_by_its_number(step, trial):
    desk = Desk().until(step, trial)
    with pytest.raises(ConflictError, match="No trial is in hand"):
        actions.discard(desk.state, "spilt")
    assert actions.discard(desk.state, "spilt", 1)[0].trial == 1


def test_a_specimen_is_judged_by_the_trials_most_like_it_in_water():
    desk = Desk(soil_masses=[1400, 1650, 1900, 2000], samples="separate").until("add_water", 5)
    desk.answer(0)
    desk.until("weigh_specimen").weigh(4000 + 2200)  # with its collar on, it is like the wettest
    assert desk.state.question.why.key == "doubt.jump"


@pytest.mark.parametrize("code", ["weight-questioned", "weight-in-doubt"])
def test_what_was_said_of_a_mould_outlasts_its_weighing_in_the_next_round(code):
    desk, slot, _ = weighed("weigh_mould")
    if code == "weight-in-doubt":
        desk.until("weigh_specimen")  # too late to ask
    desk.pan_shows(-34, slot)
    desk.until("complete").resume(reopen=True)
    desk.answer("continue")
    desk.weigh(4400)
    desk.answer("retry")
    desk.until("complete")
    assert "-34 g" in desk.findings[code]
