from datetime import date

import pytest

from labctl.errors import InputError
from labctl.records.clock import Clock
from labctl.records.database.schema import events
from labctl.records.register import Register
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up
from labctl.records.transfer.copying import copy_records
from labctl.records.verifying import verify
from tests.support.jobs import BY_EYE, CHECKS, workbench


def register(store, tares, hours=0, **changes):
    (clock := Clock()).skip(hours)
    with workbench(store, bench=BY_EYE, clock=clock, **changes) as bench:
        job = bench.jobs.weigh_tins()
        for tin, grams in tares.items():
            bench.answer(tin)
            if bench.put(grams).step.name == "check":
                bench.answer("accept")
    return job.id


def tares(store, simulated=True):
    found = Register(store.database, simulated=simulated).tins()
    return {tin: str(each.weight.grams) for tin, each in found.items() if not each.is_disputed}


@pytest.mark.parametrize("backend", ["sqlite", "postgres"])
def test_every_job_is_verified_told_and_copied(store, tmp_path):
    with workbench(store, checks=CHECKS, bench=BY_EYE) as bench:
        ids = [
            bench.register({"1": "20.10", "2": "20.20"}).id,
            bench.check("tins", "100.01").id,
            bench.measure("4500", "5495", nominal_cm3=1000).id,
            bench.jobs.equipment.register.remove(("2",), "Dented", bench.clock.now()).id,
        ]
        book = bench.jobs.equipment.register.book
    told = " ".join(line.text for job_id in ids for line in book.history(job_id))
    for said in (
        "Weighed empty tin 1 at 20.10 g.",
        "100 ± 0.05 g",
        "Took 998.5 cm³",
        "register (Dented): 2.",
    ):
        assert said in told
    assert verify(store).ok
    with Store(tmp_path / "other") as other:
        assert copy_records(store, other).new == 4
        assert back_up(other, tmp_path)[1].ok
        copied = Register(other.database, simulated=True)
        assert tares(other) == {"1": "20.10"}
        assert [each.volume_cm3 for each in copied.volumes("simulated")] == [998.5]
        assert [each.passed for each in copied.checks("simulated", date.today())] == [True]


def test_joined_records_give_each_tin_its_latest_tare_whichever_came_first(store, tmp_path):
    with Store(tmp_path / "other") as other:
        register(store, {"1": "20.10", "2": "21.10"})
        register(other, {"1": "20.30", "2": "21.30", "3": "22.30"}, hours=24)
        register(store, {"2": "21.50"}, hours=48)
        copy_records(store, other)
        copy_records(other, store)
        assert tares(store) == tares(other) == {"1": "20.30", "2": "21.50", "3": "22.30"}


def test_a_clock_that_is_set_back_does_not_bring_back_an_earlier_tare(store):
    register(store, {"1": "20.10"})
    register(store, {"1": "20.30"}, hours=-1000)
    assert tares(store) == {"1": "20.30"}


def test_simulated_tares_never_reach_a_real_station(store):
    register(store, {"1": "20.10"})
    register(store, {"2": "21.10"}, simulated=False)
    assert (tares(store), tares(store, simulated=False)) == ({"1": "20.10"}, {"2": "21.10"})
    with pytest.raises(InputError, match="not in the register"):
        Register(store.database, simulated=False).remove(("1",), None, Clock().now())


def test_a_damaged_record_does_not_bring_back_the_tare_that_it_replaced(store):
    register(store, {"1": "20.10"})
    damaged = register(store, {"1": "20.30"})
    with store.database.writing() as connection:
        connection.execute(
            events.update().where(events.c.test_id == damaged, events.c.seq == 3).values(data="{}")
        )
    register(store, {"2": "21.10"})
    assert tares(store) == {"2": "21.10"}
    assert not verify(store).ok
