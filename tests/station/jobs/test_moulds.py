from decimal import Decimal

import pytest

from labctl.errors import InputError
from labctl.procedure.equipment.moulds import volume_cm3
from tests.support.jobs import BY_EYE, workbench
from tests.support.rigs import start

MOULDS = [{"id": "M1", "volume_cm3": 1000}, {"id": "M2", "volume_cm3": 1002}]


def mould_of(bench, method="is2720-7", **plan):
    test_id = start(bench, method, **plan)["id"]
    bench.station.pause(test_id)
    return bench.station.store.load(test_id).mould


def test_the_worked_figure():
    assert volume_cm3(Decimal("995.0"), 27) == 998.5


@pytest.mark.parametrize("balances", [{}, BY_EYE, {"prints": "key"}], ids=["connected", "manual", "print"])
def test_later_tests_use_the_measured_volume(store, balances):
    with workbench(store, bench=balances, moulds=MOULDS) as bench:
        earlier = start(bench, mould="M1")["id"]
        bench.station.pause(earlier)
        bench.measure("4500", "5495", mould="M1")
        mould = mould_of(bench, mould="M1")
        assert (mould.volume_cm3, mould.measured_on) == (998.5, bench.clock.now().at.date())
        assert store.load(earlier).mould.volume_cm3 == 1000
        other = store.load(start(bench, mould="M2")["id"])
        assert [each["volume_cm3"] for each in other.site.settings["moulds"]] == [998.5, 1002]


def test_a_mould_with_no_number_is_known_by_its_size(store):
    with workbench(store, bench=BY_EYE) as bench:
        with pytest.raises(InputError, match="nominal volume"):
            bench.jobs.measure_mould()
        bench.measure("4500", "5495", nominal_cm3=1000)
        volumes = [mould_of(bench, method).volume_cm3 for method in ("is2720-8", "is2720-8-large")]
        assert volumes == [998.5, 2250]


@pytest.mark.parametrize(
    ("changes", "volume"),
    [
        ({"moulds": MOULDS}, 998.5),
        ({"moulds": [{"id": "M1", "volume_cm3": 1003}]}, 1003),
        ({"moulds": MOULDS, "name": "other"}, 1000),
    ],
)
def test_an_edited_station_file_has_the_later_word_and_another_bench_its_own_moulds(store, changes, volume):
    with workbench(store, bench=BY_EYE, moulds=MOULDS) as bench:
        bench.measure("4500", "5495", mould="M1")
    with workbench(store, bench=BY_EYE, **changes) as bench:
        assert mould_of(bench, mould="M1").volume_cm3 == volume


def test_an_implausible_volume_is_refused_and_an_unusual_one_is_not_the_default(store):
    with workbench(store, bench=BY_EYE, moulds=MOULDS) as bench:
        bench.jobs.measure_mould("M1")
        bench.put("4500")
        for water_c in ("80", "", "nan", "2,7"):
            with pytest.raises(InputError, match="from 5 to 45"):
                bench.answer(water_c)
        bench.answer("27")
        with pytest.raises(InputError, match=r"903.1 cm³, which is no mould of 1000"):
            bench.put("5400")
        step = bench.put("5470").step
        assert ("2.7 % from 1000" in step.text, step.default) == (True, "measure_again")
        assert bench.job.would_lose == 2
        bench.jobs.finish(step.id)
        assert mould_of(bench, mould="M1").volume_cm3 == 1000
