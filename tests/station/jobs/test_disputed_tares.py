"""What a test finds out about a registered tin keeps a wrong tare from the next test."""

from decimal import Decimal

import pytest

from labctl.procedure.amending import Correction
from labctl.station.laboratory import Laboratory
from tests.support.jobs import workbench
from tests.support.rigs import start, work_to
from tests.support.waiting import until


@pytest.fixture
def bench(store):
    with workbench(store, bench={"hand_rammer": True}) as bench:
        bench.register({"1": "20.17", "2": "31.50"})
        start(bench)
        bench.station.answer(work_to(bench, "name_tin")["id"], "1")
        yield bench


def put(bench, grams):
    before = bench.test.step.id
    bench.clear()
    bench.bench.balances["tins"].place(Decimal(grams))
    until(lambda: bench.test.step.id != before)


def amend(bench, field, value):
    laboratory = Laboratory([bench.station], bench.station.store, bench.clock)
    laboratory.amend(bench.test.id, Correction(field, value, "Asha", "A slip", tin="1"), None)


def test_a_spot_check_that_disagrees_counts_though_its_trial_is_thrown_out(bench):
    put(bench, "21.00")
    bench.station.discard(bench.test.id, "The specimen fell.")
    assert bench.tares == {"2": "31.50"}


@pytest.mark.parametrize(("field", "value"), [("tin", "9"), ("tin_g", "20.19")])
@pytest.mark.parametrize("is_put_away", [False, True])
def test_a_new_tare_is_not_used_once_the_weighing_that_gave_it_is_corrected(bench, field, value, is_put_away):
    put(bench, "21.00")
    bench.station.answer(bench.test.step.id, "accept")
    put(bench, "70.00")
    assert bench.tares["1"] == "21.00"
    if is_put_away:
        bench.station.pause(bench.test.id)
    amend(bench, field, value)
    assert bench.tares == {"2": "31.50"}


@pytest.mark.parametrize(("field", "value", "is_kept"), [("tin", "2", True), ("tin_g", "20.90", False)])
def test_a_registered_tare_goes_if_it_is_amended_and_stays_if_only_the_number_is(
    bench, field, value, is_kept
):
    put(bench, "70.00")
    amend(bench, field, value)
    assert ("1" in bench.tares) == is_kept
