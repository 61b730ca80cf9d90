from decimal import Decimal

import pytest
from pydantic import ValidationError

from labctl.errors import InputError
from labctl.station.settings.station_file import BalanceSettings
from tests.support.jobs import BY_EYE, CHECKS, workbench
from tests.support.rigs import start, work_to
from tests.support.waiting import until


def due(bench):
    return [message.key for message in bench.station.snapshot.checks_due]


def verdicts(store, test_id):
    return [(check.balance, check.passed) for check in store.load(test_id).balance_checks]


def findings(test):
    return sorted(each.code for each in test.result.findings if each.code.startswith("balance-check"))


@pytest.mark.parametrize("balances", [{}, BY_EYE, {"prints": "key"}], ids=["connected", "manual", "print"])
def test_a_check_is_due_each_day_until_it_passes(store, balances):
    with workbench(store, checks=["tins"], bench=balances) as bench:
        assert due(bench) == ["job.due.tins"]
        assert "failed: 100.06 g" in str(bench.check("tins", "100.06").outcome[0])
        assert due(bench) == ["job.failed.tins"]
        assert "passed: 99.95 g" in str(bench.check("tins", "99.95").outcome[0])
        assert due(bench) == []
        bench.clock.skip(24)
        until(lambda: due(bench) == ["job.due.tins"])
        with pytest.raises(InputError, match="no check weight"):
            bench.jobs.check("mould")


def test_a_failure_cannot_be_taken_back_and_another_load_is_no_failure(store):
    with workbench(store, checks=["tins"]) as bench:
        bench.jobs.check("tins")
        assert "Is this the check weight?" in bench.put("50.00").step.text
        bench.answer("retry")
        job = bench.put("100.20")
        with pytest.raises(InputError):
            bench.jobs.take_back(job.step.id)
        bench.jobs.finish(job.step.id)
        assert due(bench) == ["job.failed.tins"]


def test_a_missed_check_shows_on_the_days_test_and_a_mended_failure_does_not(store):
    with workbench(store, checks=CHECKS) as bench:
        bench.check("mould", "5009")
        bench.check("mould", "5001")
        test_id = start(bench, tins_per_trial=1)["id"]
        test = bench.finish()
        assert verdicts(store, test_id) == [("mould", True)]
        assert set(findings(test)) == {"balance-check-missed"}

        bench.check("tins", "100.30")  # on the day of the dry weights
        assert verdicts(store, test_id) == [("mould", True), ("tins", False)]
        assert set(findings(store.view(test_id))) == {"balance-check-missed", "balance-check-failed"}


def test_a_check_that_the_pan_puts_in_doubt_afterwards_is_no_check(store):
    with workbench(store, checks=["mould"]) as bench:
        test_id = start(bench)["id"]
        work_to(bench, "add_water")
        bench.station.pause(test_id)
        bench.jobs.check("mould")
        bench.jobs.pause(bench.put("5000").id)
        assert verdicts(store, test_id) == [("mould", True)]
        bench.bench.balances["mould"].place(Decimal(30))
        until(lambda: due(bench) == ["job.due.mould"])
        assert verdicts(store, test_id) == []


def test_a_light_hand_on_the_check_weight_is_noticed_as_on_a_tin(store):
    with workbench(store, checks=["tins"]) as bench:
        bench.jobs.check("tins")
        bench.put("100.06")
        bench.bench.balances["tins"].place(Decimal(100))
        assert "went from 100.06 g to 100.00 g" in bench.at("check").text


def test_a_check_that_a_power_cut_kept_from_a_test_reaches_it_at_the_next_start(store, mocker):
    with workbench(store, checks=["mould"], bench=BY_EYE) as bench:
        test_id = start(bench)["id"]
        work_to(bench, "add_water")
        bench.station.pause(test_id)
        mocker.patch("labctl.station.control.custody.Custody.add_elsewhere", return_value=False)
        bench.check("mould", "5009")
        assert verdicts(store, test_id) == []
    mocker.stopall()
    for _ in range(2):
        with workbench(store, checks=["mould"], bench=BY_EYE):
            assert verdicts(store, test_id) == [("mould", False)]


def test_one_balance_for_both_roles_is_checked_once_with_a_light_weight(store, monkeypatch):
    monkeypatch.setitem(CHECKS, "mould", light := {"weight_g": 100, "limit_g": 1})
    monkeypatch.setitem(CHECKS, "tins", light)
    with workbench(store, checks=CHECKS, bench={"one_balance": True, "mould_resolution_g": "0.1"}) as bench:
        assert due(bench) == ["job.due.mould"]
        bench.check("tins", "100.1")
        assert due(bench) == []


@pytest.mark.parametrize(("weight_g", "limit_g"), [("0.1", "0"), ("500", "0.05"), ("100", "50")])
def test_a_check_that_the_balance_could_never_show_is_refused(weight_g, limit_g):
    entry = {"protocol": "manual", "resolution_g": Decimal("0.01"), "capacity_g": 200}
    with pytest.raises(ValidationError, match="check"):
        BalanceSettings.model_validate(entry | {"check": {"weight_g": weight_g, "limit_g": limit_g}})
