from datetime import timedelta
from decimal import Decimal

import pytest

from labctl.procedure.state_machine import events as e
from labctl.procedure.weighing import tares
from labctl.procedure.weighing.weights import ImpossibleWeight
from tests.support.desk import Desk, site, tare

REGISTER = {f"A{number}": tare(20 + number) for number in range(1, 13)}


def renewed_by_filling(desk):
    before = desk.state
    desk.advance()
    return [(tin, float(weight.grams)) for tin, weight in tares.renewed(before, desk.state)]


def test_registered_tins_leave_26_weighings_of_36():
    def weighings(desk):
        return sum(isinstance(event, e.Weighed) for event, _ in desk.until("complete").journal)

    desk = Desk("is2720-8", tares=REGISTER)
    assert (weighings(Desk("is2720-8")), weighings(desk)) == (36, 26)
    assert (
        desk.view["trials"][0]["tins"][1] | {"tin_g": 22, "registered": "2026-03-01"}
        == (desk.view["trials"][0]["tins"][1])
    )
    assert desk.findings["tares-from-register"] == (
        "These tins' tares are from the tin register, and were weighed on 2026-03-01: "
        "A1, A2, A3, A4, A5, A6, A7, A8, A9, A10."
    )


def test_an_old_tare_is_weighed_again_and_renewed():
    desk = Desk(tares={"7": tare(21, is_old=True)}).until("name_tin")
    desk.answer("7")
    assert desk.step.text == "Put empty tin 7 on the tin balance. Its tare in the register is too old."
    desk.weigh(20.8)
    assert renewed_by_filling(desk) == [("7", 20.8)]
    assert "tares-from-register" not in desk.findings


def test_neither_an_unregistered_tin_nor_an_unweighed_one_renews_anything():
    assert renewed_by_filling(Desk().until("weigh_wet_tin")) == []
    assert renewed_by_filling(Desk(tares=REGISTER).until("weigh_wet_tin")) == []


def test_a_tin_that_is_put_on_empty_from_habit_is_a_spot_check():
    desk = Desk(tares=REGISTER).until("weigh_wet_tin")
    desk.weigh(21.02)
    assert desk.step.text.startswith("Take tin A1 off, fill it")
    assert renewed_by_filling(desk) == [("A1", 21.02)]


@pytest.mark.parametrize("grams", [15.1, 20.9, 21.1, 25.5])
def test_a_spot_check_that_disagrees_asks_for_a_new_tare(grams):
    desk = Desk(tares=REGISTER).until("weigh_wet_tin")
    desk.weigh(grams)
    assert f"weighs {grams} g, but the register has 21 g" in desk.step.text
    desk.answer()
    assert desk.step.name == "weigh_tin"
    desk.weigh(grams)
    assert (desk.step.name, desk.step.default) == ("check", "accept")
    desk.answer()
    assert renewed_by_filling(desk) == [("A1", grams)]


def test_a_heavier_tin_that_is_still_empty_is_not_taken_for_a_full_one():
    desk = Desk(tares=REGISTER).until("weigh_wet_tin")
    desk.weigh(32)
    assert desk.step.text.startswith("Tin A1 holds only 11 g of soil.")


def test_a_mistyped_wet_weight_is_no_spot_check():
    desk = Desk(tares=REGISTER).until("weigh_wet_tin")
    with pytest.raises(ImpossibleWeight):
        desk.weigh(17.05, taken="by_eye")
    assert desk.view["trials"][0]["tins"][0]["tin_g"] == 21


def test_an_empty_tin_whose_point_is_misplaced_is_not_taken_for_a_full_one():
    desk = Desk(tares=REGISTER).until("weigh_wet_tin")
    desk.weigh(210.1, taken="by_eye")
    assert "is it 21.01 g?" in desk.step.text


def test_a_corrected_number_brings_its_own_tare():
    desk = Desk(tares=REGISTER).until("next_trial")
    desk.amend("tin", "a11", tin="A1")
    assert [(tin["id"], tin["tin_g"]) for tin in desk.view["trials"][0]["tins"]] == [("A11", 31), ("A2", 22)]


def test_a_filled_tin_whose_right_number_has_no_tare_is_reported_until_it_has_one():
    desk = Desk(tares=REGISTER).until("next_trial")
    desk.amend("tin", "B7", tin="A1")
    assert "tin B7 still has the tare" in desk.findings["tare-of-another-tin"]
    desk.amend("tin_g", "23.40", tin="B7")
    assert "tare-of-another-tin" not in desk.findings


def test_a_filled_tin_whose_right_number_has_an_old_tare_is_reported():
    desk = Desk(tares=REGISTER | {"B7": tare(23).model_copy(update={"is_old": True})}).until("next_trial")
    desk.amend("tin", "B7", tin="A1")
    assert "tin B7 has a tare" in desk.findings["tare-old"]


def test_an_unfilled_tin_whose_right_number_has_no_tare_is_weighed():
    desk = Desk(tares=REGISTER).until("weigh_wet_tin")
    desk.amend("tin", "B7", tin="A1")
    assert desk.step.text == "Put empty tin B7 on the tin balance."
    assert desk.until("name_tin").step.default == "B8"


def test_a_missed_or_failed_check_shows_for_the_days_on_which_the_balance_was_used():
    def check(day, passed):
        read = {"weight_g": Decimal(100), "read_g": Decimal("100.31"), "record": "CHK-1"}
        desk.commit([e.BalanceChecked(station="desk", balance="tins", day=day, passed=passed, **read)])

    desk = Desk(station=site(balances={"tins": {"check": {"weight_g": 100}}})).until("trim")
    first, step = desk.at.date(), desk.step.id
    check(first, passed=True)
    assert desk.step.id == step
    assert desk.until("complete").findings == {
        "balance-check-missed": "The tin balance of station desk was used on 2026-03-15, "
        "and had no check weight that day."
    }
    check(first + timedelta(days=1), passed=False)
    assert desk.findings == {
        "balance-check-failed": "The tin balance of station desk failed its check on 2026-03-15: "
        "it read 100.31 g for 100 g (CHK-1)."
    }
    assert Desk().until("complete").findings == {}
