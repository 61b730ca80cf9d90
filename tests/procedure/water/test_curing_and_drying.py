"""Curing, and drying to constant mass."""

from datetime import timedelta

import pytest

from labctl.procedure.operator import actions
from tests.support.desk import Desk


def test_the_prompts_say_to_cure_only_where_the_plan_does():
    desk = Desk(curing_h=16)
    assert "seal it and let it cure for 16 h" in desk.until("add_water").step.text
    assert "cured for 16 h" in desk.until("fill_layer").step.text
    assert "cure" not in desk.until("compact").until("fill_layer").step.text
    assert "cure" not in Desk().until("add_water").step.text


def cured(hours, *, calendar_hours=0, restart=False):
    desk = Desk(curing_h=16).until("fill_layer")
    desk.wait(hours)
    desk.at += timedelta(hours=calendar_hours)
    if restart:
        desk.boot, desk.uptime_s = "second", 5.0
    desk.until("compact").wait(20)  # time after the first layer is no curing
    return desk.until("trim")


def test_short_curing_is_a_finding_that_the_clock_cannot_hide():
    assert "Trial 1 cured for 2.0 h" in cured(2, calendar_hours=48).findings["curing-short"]
    assert cured(16).findings == cured(17, restart=True).findings == {}
    assert list(cured(17, calendar_hours=-99, restart=True).findings) == ["curing-time-unknown"]


def test_soil_rammed_again_with_no_more_water_is_still_cured():
    desk = cured(16)
    desk.answer("too_high")
    assert list(desk.until("trim").findings) == ["trial-discarded"]


def weigh_again(desk, tin, grams):
    desk.commit(actions.weigh_again(desk.state, tin))
    desk.weigh(grams)
    return desk.view["trials"][0]["tins"][0]


@pytest.mark.parametrize(("grams", "constant"), [(70.96, True), (70.94, False), (71.02, True)])
def test_mass_is_constant_within_a_thousandth_of_the_dry_soil(grams, constant):
    desk = Desk().until("weigh_dry_tin")
    desk.weigh(71)  # 50 g of soil, so the limit is 0.05 g
    assert desk.view["trials"][0]["tins"][0]["constant_mass"] is None
    tin = weigh_again(desk, "1", grams)
    assert (tin["dry_weights_g"], tin["tin_dry_g"], tin["constant_mass"]) == ([71, grams], grams, constant)
    assert ("Tin 1 lost 0.06 g" in desk.step.text) is ("mass-not-constant" in desk.findings) is not constant


def test_a_tin_still_losing_mass_holds_the_test_open_until_it_settles():
    desk = Desk().until("weigh_dry_tin")
    desk.weigh(71)
    weigh_again(desk, "1", 70.8)
    assert "Tin 1 lost 0.2 g" in desk.until("next_trial").step.text
    weigh_again(desk, "1", 70.79)
    assert (desk.state.status, desk.findings) == ("complete", {})


def test_constant_mass_sends_every_tin_back_to_the_oven_once():
    desk = Desk(constant_mass=True).until("weigh_dry_tin").until("next_trial")
    assert "put the 10 tins back in the oven" in desk.step.text
    desk.answer()
    assert (desk.state.status, len(desk.state.wet_tins)) == ("drying", 10)
    tins = [tin for trial in desk.until("complete").view["trials"] for tin in trial["tins"]]
    assert [(len(tin["dry_weights_g"]), tin["constant_mass"]) for tin in tins] == [(2, True)] * 10
