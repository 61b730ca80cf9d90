import pytest
from pydantic import ValidationError

from labctl.errors import ConflictError
from labctl.procedure.operator import answers
from labctl.procedure.state_machine.plan import Plan
from tests.support.desk import Desk


def ahead(portions=5, **more):
    return Desk(**{"samples": "separate", "mix_ahead": portions, "curing_h": 16, "rammer": "manual"} | more)


def test_all_the_water_is_given_on_the_first_day_and_the_portions_are_rammed_on_the_next():
    desk, asked = ahead(), []
    while desk.step:
        asked.append((desk.step.name, desk.step.portion, desk.step.default))
        desk.answer()
        desk.wait(0.25)
    # 3000 g of dry granular soil, from 4 % in steps of 2.
    assert asked == [("mix_portion", *each) for each in zip("ABCDE", (120, 180, 240, 300, 360), strict=True)]
    cured = [portion["cured"][11:16] for portion in desk.view["portions"]]
    assert cured == ["01:00", "01:15", "01:30", "01:45", "02:00"]
    desk.until("complete")
    assert [(t["portion"], t["water_added_g"]) for t in desk.view["trials"]] == [each[1:] for each in asked]
    assert "curing-short" not in desk.findings
    assert desk.at.day == 16


def test_each_portion_cures_by_its_own_clock():
    desk = ahead(2)
    desk.answer()
    desk.wait(6)
    desk.answer()
    desk.wait(11)
    desk.resume()
    assert desk.until("take_portion").step.text == "Take portion A, with about 4 % of water."
    assert desk.until("take_portion", 2).step.text.endswith("It has cured for only 11.0 of 16 h.")
    desk.until("trim")
    assert desk.findings["curing-short"] == "Trial 2 cured for 11.0 h after mixing, less than 16 h."


def test_with_no_curing_the_bench_goes_straight_on_and_any_portion_may_be_taken():
    desk = ahead(3, curing_h=None).until("take_portion")
    assert (desk.at.day, desk.step.choices) == (14, ("A", "B", "C", "another"))
    desk.answer("C")
    assert desk.view["trials"][0]["mixed_water_pct"] == pytest.approx(8)
    assert desk.until("take_portion").step.choices == ("A", "B", "another")


def test_a_peak_that_is_not_passed_gets_another_portion_which_cures_while_the_tins_dry():
    desk = ahead(soil_masses=[1700, 1800, 1900, 2000, 2100, 2050]).until("next_trial", 5)
    then = desk.step.then
    assert (then.name, then.portion, then.default) == ("mix_portion", "F", 420)
    assert "Put the filled tins in the oven too." in then.text
    desk.answer(then=420)
    assert (desk.state.status, desk.view["tins_on_bench"]) == ("drying", [])
    desk.until("complete")
    assert [trial["portion"] for trial in desk.view["trials"]] == list("ABCDEF")
    assert not {"curing-short", "drying-short"} & set(desk.findings)


def test_a_portion_that_is_thrown_away_can_be_mixed_again_while_the_others_are_rammed():
    desk = ahead().until("trim", 2)
    desk.answer("too_high")
    desk.answer("another")
    assert (desk.step.portion, desk.step.default) == ("F", 180)
    desk.answer()
    assert desk.step.default == "C"  # F is drier, but has not cured


def test_fewer_portions_will_do_and_one_more_can_be_asked_for():
    desk = ahead()
    desk.answer()
    desk.answer("enough")
    assert desk.state.status == "paused"
    desk.resume()
    desk.commit(answers.another_portion(desk.state))
    assert (desk.step.portion, desk.step.default) == ("B", 180)
    with pytest.raises(ConflictError, match="between two trials"):
        answers.another_portion(desk.until("trim").state)


def test_a_waiting_portions_water_can_be_corrected():
    desk = ahead().until("paused")
    desk.amend("water_g", 200, portion="b")
    assert desk.history[-1] == "O amended the grams of water in portion B from 180 to 200: A slip."
    assert desk.until("trim", 2).view["trials"][1]["water_added_g"] == 200


def test_the_letters_do_not_run_out():
    desk = ahead(1, curing_h=None).until("take_portion")
    for _ in range(27):
        desk.answer("another")
        desk.answer()
    assert desk.step.choices[-4:] == ("Z", "AA", "BB", "another")


def test_one_sample_cannot_be_mixed_ahead():
    with pytest.raises(ValidationError, match="only separate samples"):
        Plan(sample="S", operator="O", mix_ahead=5)
