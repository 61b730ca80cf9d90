from decimal import Decimal

import pytest

from labctl.errors import InputError
from labctl.procedure import amending
from labctl.procedure.operator import actions
from labctl.procedure.state_machine.transitions import WEIGHINGS
from labctl.procedure.weighing import weights
from tests.support.desk import Desk, site, weight

BY_EYE = {"mould": {"protocol": "manual"}, "tins": {"protocol": "manual"}}
RESOLUTION = {"mould": "1", "tins": "0.01"}


def by_eye(**plan):
    return Desk(station=site("manual", balances=BY_EYE), **plan)


def said(desk, grams, resolution=None):
    """What typing this brings up, if anything. The test is left as it was."""
    typed = weight(grams, resolution or RESOLUTION[desk.step.balance], taken="by_eye")
    try:
        return weights.weigh(desk.state, typed)[0].doubt
    except weights.ImpossibleWeight as refusal:
        return refusal.why


def test_every_moved_point_in_a_whole_test_is_named_and_no_right_weight_is_questioned():
    desk, seen = by_eye(), set()
    while desk.state.status != "complete":
        if desk.step and desk.step.balance:
            right = Decimal(str(desk.right_grams()))
            assert said(desk, right) is None
            for places in (-3, -2, -1, 1, 2, 3):
                why = said(desk, f"{right.scaleb(places):f}")
                assert Decimal(why.values["meant_g"]) == right, (desk.step.name, places)
            seen.add(desk.step.name)
        desk.advance()
    assert seen == set(WEIGHINGS)


@pytest.mark.parametrize(
    ("step", "grams", "resolution", "words"),
    [
        ("weigh_mould", "4.215", "1", "cannot be right. Is it 4215 g?"),
        ("weigh_mould", "1215", "1", "is it 12150 g?"),
        ("weigh_mould", "4212", "5", "steps of 5 g"),
        ("weigh_mould", "4215.5", "1", "steps of 1 g"),
        ("weigh_tin", "2137", "0.01", "is it 21.37 g?"),
        ("weigh_tin", "213.7", "0.01", "is it 21.37 g?"),
        ("weigh_tin", "5.53", "0.01", "is it 55.30 g?"),
        ("weigh_tin", "120.37", "0.01", None),
        ("weigh_tin", "21.375", "0.01", "steps of 0.01 g"),
        ("weigh_wet_tin", "21.00", "0.01", "no heavier than empty tin"),
        ("weigh_wet_tin", "778.45", "0.01", "Does the display show the same?"),
        ("weigh_wet_tin", "784.5", "0.01", "is it 78.45 g?"),
    ],
)
def test_what_is_said_of_a_first_weight(step, grams, resolution, words):
    why = said(by_eye().until(step), grams, resolution)
    assert words in str(why) if words else why is None


def test_a_doubled_digit_in_a_later_empty_tin_is_questioned():
    assert said(by_eye().until("weigh_tin", trial=2), "211.37").key == "doubt.unusual"


@pytest.mark.parametrize(
    ("first", "second"),
    [(("2.15", "32.40"), ("2.20", "35.10")), (("312.40", "4100.50"), ("298.10", "3900.20"))],
)
def test_foil_cups_and_gravel_trays_are_asked_about_once(first, second):
    desk = by_eye().until("weigh_tin")
    assert said(desk, first[0])
    for grams in first:
        desk.weigh(grams, taken="by_eye")
        if desk.step.name == "check":
            desk.answer("accept")
    desk.until("weigh_tin")
    for grams in second:
        assert said(desk, grams) is None
        assert said(desk, f"{Decimal(grams).scaleb(1):f}").values["meant_g"] == grams
        desk.weigh(grams, taken="by_eye")


def test_a_mistyped_wet_weight_that_shows_at_the_oven_has_a_way_out():
    desk = by_eye(tins_per_trial=1).until("weigh_wet_tin")
    desk.weigh("63.00", taken="by_eye")  # for 73.00
    assert "correct it" in str(said(desk.until("weigh_dry_tin"), "63.50"))
    desk.commit(actions.pause(desk.state))
    desk.commit(amending.amend(desk.state, "tin_wet_g", "73.00", "O", "Mistyped", tin="1"))
    desk.resume()
    assert said(desk, "71.00") is None


def test_the_mould_s_weight_typed_twice_is_not_taken_for_water():
    desk = by_eye(soil_g=6000)
    desk.weigh(4215, taken="by_eye")
    with pytest.raises(InputError, match="the mould's weight"):
        desk.answer("4215")


def test_a_tin_s_number_is_not_taken_for_its_weight():
    desk = by_eye().until("name_tin")
    desk.answer("23")
    assert said(desk, "23").key == "doubt.tin_number"
    assert said(desk, "23.00") is None


def test_the_last_dry_weight_can_still_be_typed_again():
    desk = by_eye(tins_per_trial=1).until("weigh_dry_tin")
    while desk.step.name == "weigh_dry_tin":
        desk.weigh(desk.right_grams(), taken="by_eye")
    assert (desk.step.name, desk.step.default) == ("next_trial", "finish")
    desk.commit(actions.weigh_again(desk.state))
    assert desk.step.name == "weigh_dry_tin"


def test_the_findings_say_once_which_weights_were_read_by_eye():
    desk = by_eye(tins_per_trial=1)
    while desk.state.status != "complete":
        if desk.step and (
            desk.step.balance == "mould" or (desk.step.name, desk.step.trial) == ("weigh_tin", 2)
        ):
            desk.weigh(desk.right_grams(), taken="by_eye")
        else:
            desk.advance()
    assert desk.findings["weights-by-eye"].endswith(
        ": the empty mould, the full moulds, empty tin 2 of trial 2."
    )
    assert "weight-typed" not in desk.findings
    assert "Weighed the empty mould at 4000 g, read by eye." in desk.history
