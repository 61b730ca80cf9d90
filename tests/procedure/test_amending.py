"""Slips that are put right at the bench."""

import pytest

from labctl.errors import ConflictError, InputError
from labctl.procedure.operator import actions
from tests.support.desk import Desk


def ids(desk, trial=1):
    return [tin["id"] for tin in desk.view["trials"][trial - 1]["tins"]]


@pytest.mark.parametrize("grams", [2000, 20, 1800])
def test_unlikely_water_is_questioned_before_anything_comes_of_it(grams):
    desk = Desk().until("add_water")
    desk.answer(grams)
    assert (desk.step.name, desk.step.default, desk.view["trials"]) == ("check", "retry", [])
    assert desk.step.text.startswith(
        f"{grams} g of water makes about {grams / 50:.1f} %. 200 g was suggested."
    )
    desk.answer()
    desk.answer(grams)
    desk.answer("accept")
    assert (desk.step.name, desk.view["trials"][0]["water_added_g"]) == ("fill_layer", grams)


@pytest.mark.parametrize("grams", [0, 100, 210, 750])
def test_the_operator_may_choose_other_water_unquestioned(grams):
    desk = Desk().until("add_water")
    desk.answer(grams)
    assert desk.step.name == "fill_layer"


def test_corrected_water_gives_the_right_water_for_the_next_trial():
    desk = Desk().until("add_water")
    desk.answer(290)
    desk.until("trim").amend("water_g", 200, trial=1)
    assert desk.step.name == "trim"
    assert desk.until("add_water").step.text == Desk().until("add_water", 2).step.text
    assert "from 290 to 200" in desk.findings["value-amended"]


def test_the_samples_details_are_corrected_without_leaving_the_step():
    desk = Desk(soil_g=50_000).until("trim")
    desk.amend("soil_g", 5000)
    desk.amend("sample", "Pit 4")
    assert (desk.step.name, desk.view["sample"], desk.view["trials"][0]["fresh_soil_g"]) == (
        "trim",
        "Pit 4",
        5000,
    )


def test_nothing_is_corrected_under_a_moving_rammer():
    with pytest.raises(ConflictError, match="Wait until this layer is rammed"):
        Desk().until("compact").amend("sample", "Pit 4")


def test_the_method_can_be_changed_until_the_first_blow():
    desk = Desk().until("fill_layer")
    desk.amend("method", "is2720-8")
    assert desk.step.text.startswith("Fill layer 1 of 5")
    assert desk.history[-1] == "O amended the method from is2720-7 to is2720-8: A slip."
    desk.until("compact").until("fill_layer")
    assert not desk.view["may_change_method"]
    with pytest.raises(ConflictError, match="once a layer has been rammed"):
        desk.amend("method", "is2720-7")


def test_a_method_with_another_mould_has_that_mould_weighed():
    desk = Desk().until("fill_layer")
    desk.amend("method", "is2720-8-large")
    assert (desk.step.name, desk.view["apparatus"]["volume_cm3"]) == ("weigh_mould", 2250)
    desk.weigh(7800)
    assert desk.step.name == "fill_layer"


def test_a_tins_number_is_corrected_and_its_weights_stay():
    desk = Desk().until("name_tin")
    desk.answer("71")
    weights = desk.until("drying").view["trials"][0]["tins"][0]
    desk.amend("tin", "17", tin="71")
    assert desk.view["trials"][0]["tins"][0] == weights | {"id": "17"}
    assert desk.history[-1] == "O amended the number of a tin of trial 1 from 71 to 17: A slip."
    for number, busy in (("72", {}), ("9", {"9": "another test"})):
        with pytest.raises(InputError, match=f"Tin {number} (already holds|is still in the oven)"):
            desk.amend("tin", number, busy, tin="17")


@pytest.mark.parametrize("place", ["next_trial", "drying", "weigh_dry_tin", "complete"])
def test_a_tin_is_left_out_and_its_twin_carries_the_trial(place):
    desk = Desk().until(place)
    desk.amend("tin_left_out", "yes", tin="1")
    result = desk.until("complete").view["result"]
    assert [tin["id"] for tin in result["trials"][0]["tins"]] == ["2"]
    assert result["trials"][0]["water_content_pct"] == pytest.approx(4)
    assert desk.findings["tin-left-out"] == "Trial 1: tin 1 was left out. A slip"
    with pytest.raises(ConflictError, match="only tin of trial 1"):
        desk.amend("tin_left_out", "yes", tin="2")


def test_a_spilt_tins_weight_is_kept_and_can_be_put_back():
    desk = Desk().until("weigh_dry_tin")
    desk.advance()
    desk.weigh(66.5)
    assert desk.step.name == "check"
    desk.answer("accept")
    desk.until("complete").amend("tin_left_out", "yes", tin="2")
    assert desk.view["trials"][0]["tins"][1]["tin_dry_g"] == 66.5
    assert desk.view["result"]["trials"][0]["water_content_pct"] == pytest.approx(4)
    desk.amend("tin_left_out", "no", tin="2")
    assert desk.view["result"]["trials"][0]["water_content_pct"] == pytest.approx((4 + 700 / 45) / 2)


def test_leaving_out_the_tin_in_question_answers_the_question():
    desk = Desk().until("weigh_dry_tin")
    desk.advance()
    desk.weigh(66.5)
    desk.amend("tin_left_out", "yes", tin="2")
    assert (desk.step.name, desk.step.tin, desk.view["doubts"]) == ("weigh_dry_tin", "3", [])


def test_a_tin_with_no_twin_is_replaced_while_the_specimen_is_to_hand():
    desk = Desk(tins_per_trial=1).until("next_trial")
    desk.amend("tin_left_out", "yes", tin="1")
    assert desk.step.text == "Take an empty tin (1 of 1). What is its number?"
    desk.answer("1")  # it has been cleaned
    assert ids(desk.until("complete")) == ["1", "1"]
    assert len(desk.view["result"]["trials"][0]["tins"]) == 1


def test_what_throws_work_away_says_how_much():
    desk = Desk().until("trim")
    said = "Trial 1 will be thrown away for good (layers rammed: 3; weights: 0)."
    assert {answer: str(loss) for answer, loss in desk.step.losses.items()} == {
        "too_high": said,
        "too_low": said,
    }
    assert desk.until("next_trial").view["trials"][0]["loss"]["values"]["weights"] == "3"
    assert desk.until("next_trial", 5).step.losses == {}
    desk = Desk().until("compact")
    desk.commit(actions.pause(desk.state))
    desk.resume()
    assert list(desk.step.losses) == ["redo_trial"]


def test_a_hand_rammed_layer_is_one_answer_or_two():
    one, two = Desk(rammer="manual").until("fill_layer"), Desk(rammer="manual").until("fill_layer")
    assert one.step.then.text == "Fill layer 1 of 3 and give it 25 blows. Then confirm."
    one.answer(then=True)
    two.answer()
    two.answer()
    assert one.state == two.state


def test_no_answer_starts_a_machine_along_with_another():
    for place in ("add_water", "fill_layer"):
        with pytest.raises(InputError, match="Leave out `then`"):
            Desk().until(place).answer(then=True)
