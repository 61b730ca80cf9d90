from datetime import date

import pytest

from labctl.errors import ConflictError, InputError
from labctl.procedure import amending, signing
from labctl.procedure.results.view import view
from labctl.procedure.state_machine import events as e
from tests.support.desk import Desk


@pytest.fixture
def desk(store):
    return Desk(store=store, tins_per_trial=1).until("complete")


def amend(desk, field, value, **where):
    desk.commit(amending.amend(desk.state, field, value, "Engineer 1", "misread", **where))


def test_an_amended_weight_changes_the_result_and_the_original_stays_in_view(desk):
    amend(desk, "mould_soil_g", "6150", trial=4)
    amend(desk, "mould_soil_g", "6160", trial=4)
    assert desk.view["result"]["trials"][3]["bulk_density_g_cm3"] == pytest.approx(2.16)
    assert desk.store.load(desk.state.id).trial(4).specimen.original_g == 6120
    assert (
        "Engineer 1 amended the full mould of trial 4 from 6150 to 6160: misread"
        in desk.findings["value-amended"]
    )


def test_the_empty_mould_is_amended_in_every_trial_that_shared_its_weighing(desk, store):
    amend(desk, "mould_g", "3990")
    assert {trial["mould_g"] for trial in store.view(desk.state.id).to_dict()["trials"]} == {3990}


def test_a_trial_can_be_left_out_and_put_back(desk):
    before = desk.view["result"]["mdd_g_cm3"]
    amend(desk, "left_out", "yes", trial=3)
    assert desk.view["result"]["trials"][2]["left_out"] == "misread"
    assert desk.view["result"]["mdd_g_cm3"] != before
    amend(desk, "left_out", "no", trial=3)
    assert desk.view["result"]["mdd_g_cm3"] == before


@pytest.mark.parametrize(
    ("field", "value", "where", "words"),
    [
        ("tin_dry_g", "500", {"tin": "1"}, "most wet"),
        ("tin_dry_g", "0", {"tin": "1"}, "least empty"),
        ("tin_g", "20", {"tin": "99"}, "no such trial"),
        ("mould_soil_g", "3000", {"trial": 1}, "impossible"),
        ("tin_g", "0", {"tin": "1"}, "0 g is not a load"),
        ("mould_g", "0", {}, "0 g is not a load"),
        ("tin_dry_g", "21.01", {"tin": "1"}, "no heavier than empty tin 1"),
        ("tin_dry_g", "22", {"tin": "1"}, "% of water"),
        ("tin_g", "70.99", {"tin": "1"}, "no heavier than empty tin 1"),
        ("tin_wet_g", "7400", {"tin": "1"}, "% of water"),
        ("mould_soil_g", "4001", {"trial": 1}, "1 g of soil"),
        ("mould_g", "5799", {}, "1 g of soil"),
        ("mould_soil_g", "8500", {"trial": 1}, "4500 g of soil"),
        ("mould_soil_g", "58000", {"trial": 1}, "more than this mould can hold"),
        ("received", "2999-01-01", {}, "its test began on 2026-03-14"),
        ("received", "2026-03-15", {}, "its test began on 2026-03-14"),
        ("received", "0", {}, "years before"),
        ("mould_soil_g", "6000", {}, "which trial"),
        ("volume_cm3", "2250", {}, "not the size"),
        ("gs", "26", {}, "gs"),
        ("sample", "", {}, "sample"),
        ("sample", "S", {}, "already"),
        ("tins_per_trial", "2", {}, "cannot be amended"),
    ],
)
def test_an_amendment_that_will_not_do_is_refused(desk, field, value, where, words):
    with pytest.raises(InputError, match=words):
        amend(desk, field, value, **where)


def test_a_test_in_the_oven_has_the_same_limits():
    desk = Desk().until("drying")
    with pytest.raises(InputError, match="1 g of soil"):
        amend(desk, "mould_soil_g", "4001", trial=2)
    with pytest.raises(InputError, match="no heavier than empty tin 1"):
        amend(desk, "tin_wet_g", "21.01", tin="1")


@pytest.mark.parametrize(
    ("field", "right", "wrong", "where", "words"),
    [
        ("mould_soil_g", "6120", "7120", {"trial": 4}, "Trial 4: 7120 g means a wet density of 3.12"),
        ("tin_g", "21", "2.1", {"tin": "1"}, "2.1 g is unusual for an empty tin"),
        ("tin_dry_g", "71", "41", {"tin": "1"}, "% of water in tin 1"),
    ],
)
def test_what_the_bench_would_question_is_a_warning_until_put_right(desk, field, right, wrong, where, words):
    def doubts():
        found = desk.view["result"]["findings"]
        return " ".join(f["text"] for f in found if f["code"] == "amendment-unlikely")

    amend(desk, field, wrong, **where)
    assert words in doubts()
    amend(desk, field, f"{right}.05", **where)
    assert doubts() == ""


@pytest.mark.parametrize("gs", ["2.68", None])
def test_an_mdd_that_no_such_soil_has_cannot_be_approved(desk, gs):
    if gs:
        amend(desk, "gs", gs)
    amend(desk, "mould_soil_g", "7080", trial=3)
    with pytest.raises(ConflictError, match="No soil with G"):
        signing.approve(desk.state, "Engineer 1")


def test_impossible_values_that_are_on_the_record_are_put_right_one_by_one(desk):
    for trial in (1, 2):
        old = {"field": "tin_g", "index": 0, "old": "21", "new": "0", "who": "E", "reason": "r"}
        desk.commit([e.Amended(trial=trial, **old)])
    amend(desk, "tin_g", "21", tin="1")
    assert "Trial 2: 0 g is not a load" in str(desk.view["result"]["findings"])
    amend(desk, "tin_g", "22", tin="2")
    assert "amendment-unlikely" not in desk.findings


def test_a_sample_is_received_on_or_before_the_day_of_its_test():
    desk = Desk(received="2999-01-01").until("drying")
    assert "2999-01-01" in desk.findings["date-impossible"]
    amend(desk, "received", "2026-03-14")
    assert "date-impossible" not in desk.findings


def test_approval_fixes_the_result_against_a_later_way_of_computing(desk, store, mocker):
    signed = desk.view["result"]
    desk.commit(signing.approve(desk.state, "Engineer 1"))
    mocker.patch("labctl.analysis.analyse", side_effect=AssertionError)
    assert store.view(desk.state.id).to_dict()["result"] == signed
    assert store.summaries(statuses=["approved"])[0].mdd == signed["reported"]["mdd"]


def test_a_change_after_approval_begins_a_revision_that_needs_its_own(desk):
    desk.commit(signing.approve(desk.state, "Engineer 1"))
    assert (desk.view["status"], desk.view["revision"]) == ("approved", 1)
    amend(desk, "gs", "2.7")
    assert (desk.view["status"], desk.view["revision"], desk.view["result"]["gs"]) == ("complete", 2, 2.7)
    desk.commit(signing.reject(desk.state, "Engineer 2", "G was not measured"))
    assert (desk.view["status"], desk.view["verdict"]["approved"]) == ("complete", False)


def test_an_unfinished_test_cannot_be_approved():
    with pytest.raises(ConflictError, match="drying"):
        signing.approve(Desk().until("drying").state, "Engineer 1")


def test_calibration_is_judged_on_the_day_of_use():
    desk = Desk(tins_per_trial=1).until("drying")  # on 14 March
    balance = e.Equipment(kind="Tin balance", id="B2", calibration_due=date(2026, 3, 14))
    desk.wait(24)
    desk.commit([e.Resumed(site=desk.state.site.model_copy(update={"equipment": {"tins": balance}}))])
    assert "Tin balance B2 was used on 2026-03-15" in desk.until("complete").findings["calibration-overdue"]


def test_the_empty_mould_can_be_amended_when_the_first_trial_was_redone():
    desk = Desk(tins_per_trial=1).until("trim")
    desk.answer("too_low")
    amend(desk.until("complete"), "mould_g", "3990")
    assert {trial["mould_g"] for trial in desk.view["trials"][1:]} == {3990}


def test_a_reopened_test_asks_for_the_trials_that_were_left_out(desk):
    count = len(desk.state.trials)
    for number in range(4, count + 1):
        amend(desk, "left_out", "yes", trial=number)
    desk.resume(reopen=True)
    assert [point["trial"] for point in desk.view["provisional"]["points"]] == [1, 2, 3]
    assert (desk.step.default, desk.step.text[:4]) == ("continue", "3 of")


@pytest.mark.parametrize(
    ("field", "value", "where"),
    [("volume_cm3", "990", {}), ("tin_wet_g", "76", {"tin": "1"}), ("mould_g", "4010", {})],
)
def test_a_view_that_is_drawn_from_the_last_shows_an_amendment_in_every_trial(desk, field, value, where):
    last = desk.state, view(desk.state)
    amend(desk, field, value, **where)
    assert view(desk.state, last=last).trials == view(desk.state).trials != last[1].trials
