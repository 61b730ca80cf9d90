import pytest

from labctl.errors import ConflictError, InputError
from labctl.procedure.operator import actions, errands
from labctl.records.side_tables.tins import held_by
from tests.support.desk import Desk, site


def add_trial(desk, at=None):
    desk.commit(actions.resume(desk.state, at or desk.state.site))
    desk.commit(actions.add_trial(desk.state, desk.now))


def since(desk):
    return [row["since"] and row["since"][8:16] for row in held_by(desk.state)]


def test_tins_that_wait_on_the_bench_are_not_drying():
    desk = Desk(tins_per_trial=1).until("next_trial", 5)
    desk.wait(7)
    assert since(desk) == [None] * 5
    desk.answer("finish")
    assert since(desk) == ["14T16:00"] * 5
    desk.wait(12)
    desk.resume()
    assert desk.step.text.endswith("The last has had only 12.0 of 16 h.")
    assert desk.until("complete").findings["drying-short"] == "The last tin dried for 12.0 h, less than 16 h."


def test_tins_may_go_in_sooner_and_it_may_be_said_afterwards():
    desk = Desk(tins_per_trial=1).until("next_trial")
    desk.wait(1)
    step = desk.step.id
    desk.commit(actions.put_tins_in_oven(desk.state))
    assert (desk.step.id, desk.view["last_weight"]) == (step, None)  # a hot tin is no longer as it was
    desk.until("next_trial", 2).wait(3)
    desk.commit(actions.put_tins_in_oven(desk.state, hours_ago=2))
    desk.until("next_trial", 3).commit(actions.put_tins_in_oven(desk.state, hours_ago=30))
    assert since(desk) == ["14T10:00", "14T11:00", "14T13:00"]  # the last, not before it was filled


def test_finish_is_taken_back_at_once_with_the_same_soil_and_mould():
    desk = Desk().until("next_trial", 2)
    expected = desk.step.then.text
    assert "Only 2 of at least 5" in str(desk.step.losses["finish"])
    desk.answer("finish")
    add_trial(desk)
    assert (desk.step.name, desk.step.text) == ("add_water", expected)
    assert desk.view["tins_on_bench"] == ["1", "2", "3", "4"]
    straight = Desk().until("complete")
    assert desk.until("complete").view["result"] == straight.view["result"]


@pytest.mark.parametrize(("hours", "at"), [(2, None), (0, site(name="another"))])
def test_later_or_elsewhere_the_mould_is_weighed_again_and_the_tins_stay_in(hours, at):
    desk = Desk().until("next_trial", 2)
    desk.answer("finish")
    desk.wait(hours)
    add_trial(desk, at)
    assert (desk.step.name, since(desk)) == ("weigh_mould", ["14T09:00"] * 4)
    assert "fresh soil" in desk.until("add_water").step.text


def test_a_trial_that_was_asked_for_by_mistake_need_not_be_done():
    desk = Desk().until("drying")
    desk.wait(2)
    add_trial(desk)
    desk.answer("finish")
    assert len(desk.until("complete").view["trials"]) == 5


def test_tins_that_went_in_later_stay_in_until_they_are_dry():
    desk = Desk(tins_per_trial=1).until("next_trial", 4)
    desk.answer("finish")
    desk.wait(20)
    add_trial(desk)
    desk.until("next_trial").answer("finish")
    desk.resume()
    assert desk.step.text == (
        "Take the 4 tins out of the oven and let them cool. Leave these in, for they are not dry yet: 5."
    )
    desk.until("next_trial")
    assert (desk.step.default, desk.step.losses) == ("finish", {})
    assert "drying-short" not in desk.until("complete").findings


@pytest.mark.parametrize("weighed_between_trials", [False, True])
def test_time_out_of_the_oven_is_not_drying(weighed_between_trials):
    desk = Desk(tins_per_trial=1).until("drying")
    desk.wait(4)
    desk.resume()
    desk.answer(True)
    desk.commit(actions.pause(desk.state))
    desk.wait(20)
    add_trial(desk)
    if weighed_between_trials:
        desk.commit(actions.weigh_again(desk.state, "1"))
        desk.advance()
    desk.answer("finish")
    desk.wait(5)
    desk.resume()
    hours = "4.0" if weighed_between_trials else "9.0"
    assert f"dried for {hours} h" in desk.until("complete").findings["drying-short"]


def test_an_errand_that_is_given_up_leaves_even_the_only_tin_drying():
    desk = Desk(tins_per_trial=1).until("next_trial")
    desk.answer("finish")
    desk.commit(errands.begin(desk.state, desk.state.site, "1", desk.now))
    assert desk.step.text.startswith("Tin 1 has had only 0.0 of 16 h in the oven.")
    desk.commit(errands.end(desk.state))
    assert (desk.state.status, since(desk)) == ("drying", ["14T09:00"])


def test_a_tin_that_has_been_dried_does_not_serve_its_trial_twice():
    desk = Desk().until("weigh_wet_tin").until("name_tin")
    desk.commit(actions.put_tins_in_oven(desk.state))
    desk.commit(actions.weigh_again(desk.state, "1"))
    desk.advance()
    with pytest.raises(InputError, match="Trial 1 has a tin 1 already"):
        desk.answer("1")


def test_yesterdays_tin_is_weighed_in_the_middle_of_a_trial():
    desk = Desk(tins_per_trial=1).until("next_trial", 2)
    with pytest.raises(ConflictError, match="Tin 1 of sample S has not gone in the oven"):
        actions.weigh_again(desk.state, "1")
    desk.commit(actions.put_tins_in_oven(desk.state))
    desk.wait(17)
    desk.until("trim").commit(actions.weigh_again(desk.state, "2"))
    assert desk.step.text == "Put dry tin 2 on the tin balance. Let it cool first."
    desk.advance()
    assert (desk.step.name, desk.view["trials"][1]["tins"][0]["tin_dry_g"]) == ("trim", 72)
    desk.commit(actions.weigh_again(desk.state, "1"))
    desk.answer(False)
    assert desk.step.name == "trim"
    assert "drying-short" not in desk.until("complete").findings
