"""Corrections that meet one another, or come at an awkward moment."""

import pytest

from labctl.errors import InputError
from labctl.procedure.operator import actions
from tests.support.desk import Desk, tare

TARES = {str(number): tare(20 + number / 2) for number in range(1, 13)}


def put_back_after_finish():
    desk = Desk(rammer="manual").until("next_trial")
    desk.amend("tin_left_out", "yes", tin="1")
    desk.until("drying").amend("tin_left_out", "no", tin="1")
    return desk


def test_a_tin_that_is_put_back_after_finish_can_be_put_in_the_oven():
    desk = put_back_after_finish()
    desk.commit(actions.put_tins_in_oven(desk.state))
    assert (desk.state.status, desk.state.tins_on_bench) == ("drying", [])
    assert "drying-time-unknown" not in desk.until("complete").findings


def test_a_tin_that_never_went_in_the_oven_is_reported():
    assert "tin 1 has no record" in put_back_after_finish().until("complete").findings["drying-time-unknown"]


def test_an_oven_with_no_tin_left_says_so():
    desk = Desk(rammer="manual").until("next_trial")
    desk.answer("finish")
    desk.resume()
    desk.commit(actions.discard(desk.state, "Spilt", 1))
    assert desk.step.text == "No tin of this test is left to weigh."


@pytest.mark.parametrize("is_discarded", [False, True])
def test_a_tin_that_was_given_up_is_not_weighed_for_the_trial_that_it_served_before(is_discarded):
    desk = Desk(rammer="manual").until("next_trial")
    desk.answer("finish")
    desk.until("next_trial").answer("continue")
    desk.until("name_tin").answer("1")
    desk.until("next_trial")
    if is_discarded:
        desk.commit(actions.discard(desk.state, "Spilt"))
    else:
        desk.amend("tin_left_out", "yes", tin="1", trial=2)
    with pytest.raises(InputError, match="trial 2 that does not count"):
        actions.weigh_again(desk.state, "1")


def test_two_numbers_are_exchanged_by_way_of_a_spare_and_a_half_done_exchange_is_reported():
    desk = Desk(rammer="manual", tares=TARES).until("next_trial")
    with pytest.raises(InputError, match="spare number"):
        desk.amend("tin", "2", tin="1")
    for wrong, right in ("1X", "21", "X2"):
        desk.amend("tin", right, tin=wrong)
    assert [tin.empty.grams for tin in desk.state.trials[0].tins] == [21, 20.5]
    desk.until("complete").amend("tin", "3", tin="1")
    assert "Trial 2: tin 3 held the soil of trial 1" in desk.findings["tin-number-twice"]
    desk.amend("tin", "1", tin="3", trial=2)
    assert "tin-number-twice" not in desk.findings


@pytest.mark.parametrize("hours", [0.2, 20])
def test_a_tin_that_is_filled_long_after_the_one_that_it_replaces_is_reported(hours):
    desk = Desk(rammer="manual", tins_per_trial=1).until("next_trial")
    desk.wait(hours)
    desk.amend("tin_left_out", "yes", tin="1")
    assert ("tin-filled-late" in desk.until("next_trial").findings) == (hours > 1)


def test_an_old_tare_that_proves_right_can_be_confirmed():
    desk = Desk(rammer="manual", tares=TARES | {"B7": tare(20.75, is_old=True)}).until("next_trial")
    desk.amend("tin", "B7", tin="1")
    assert "tare-old" in desk.findings
    desk.amend("tin_g", "20.75", tin="B7")
    assert "tare-old" not in desk.findings
    with pytest.raises(InputError, match="already"):
        desk.amend("tin_g", "20.75", tin="B7")


@pytest.mark.parametrize(("step", "trial"), [("add_water", None), ("trim", None), ("trim", 1)])
def test_the_empty_mould_can_be_corrected_before_it_is_weighed_full(step, trial):
    desk = Desk(rammer="manual").until(step)
    with pytest.raises(InputError, match="not a load"):
        desk.amend("mould_g", 0, trial=trial)
    desk.amend("mould_g", 4010, trial=trial)
    assert "amended the empty mould from 4000 to 4010" in desk.history[-1]
    mould = desk.until("next_trial").state.trials[0].mould
    assert (mould.grams, mould.original_g) == (4010, 4000)
