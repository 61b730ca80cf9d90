from decimal import Decimal

import pytest

from labctl.errors import ConflictError, InputError, RecordsError
from labctl.procedure.equipment.tins import tins_in
from labctl.records.book import Book
from labctl.station.control.jobs.desk import FORGOTTEN_S
from labctl.station.control.jobs.pans import JobPans
from labctl.station.devices.wiring import Wiring
from tests.support.jobs import BY_EYE, workbench
from tests.support.rigs import start, work_to
from tests.support.waiting import until

TRUE_G = {str(tin): f"{20 + tin * 0.17:.2f}" for tin in range(1, 14)}


def weigh(bench, *tins):
    for tin in tins:
        bench.put(TRUE_G[str(tin)])


def true_g(*tins):
    return {str(tin): TRUE_G[str(tin)] for tin in tins}


@pytest.mark.parametrize(
    ("text", "tins"),
    [
        ("1-3", "1 2 3"),
        ("a9 - a11", "A9 A10 A11"),
        ("08-10, B7", "08 09 10 B7"),
        ("T-1-T-2", "T-1 T-2"),
        ("A1-2", "A1 A2"),
    ],
)
def test_a_run_is_read_as_it_is_written_on_the_tins(text, tins):
    assert tins_in(text) == tuple(tins.split())


@pytest.mark.parametrize("text", ["", "5-1", "A1-B4", "1-", "1 to 20", "1..20", "1 2 3", "1-9999", "1-3,2"])
def test_what_is_no_run_is_not_taken_for_one_tins_name(text):
    with pytest.raises(InputError, match="run"):
        tins_in(text)


@pytest.mark.parametrize("balances", [{}, BY_EYE, {"prints": "key"}], ids=["connected", "manual", "print"])
def test_a_run_counts_once_a_number_is_read_back(store, balances):
    with workbench(store, bench=balances) as bench:
        bench.jobs.weigh_tins("1-12")
        weigh(bench, *range(1, 11))
        assert bench.tares == {}
        assert "10" not in f"{bench.at('read_tin').text} {bench.job.step.tin} {bench.job.last_weight.tin}"
        bench.answer("10")
        assert bench.tares == true_g(*range(1, 11))
        weigh(bench, 11, 12)
        bench.answer("12")
        bench.end()
        assert list(bench.tares.items()) == list(true_g(*range(1, 13)).items())


def test_a_skipped_tin_shifts_no_tare(store):
    with workbench(store) as bench:
        bench.jobs.weigh_tins("1-3")
        weigh(bench, 1, 3, 4)
        assert "You read 4, but tin 3 was asked for" in bench.answer("4").step.text
        assert bench.answer("read_again").step.name == "read_tin"
        bench.answer("4")
        assert bench.answer("weigh_again").step.tin == "1"
        weigh(bench, 1)
        bench.answer("skip")
        weigh(bench, 3)
        bench.answer("3")
        bench.end()
        assert bench.tares == true_g(1, 3)


def test_a_tin_taken_twice_is_questioned_at_once(store):
    with workbench(store) as bench:
        bench.jobs.weigh_tins("1-3")
        weigh(bench, 1, 1)
        step = bench.at("check")
        assert ("is what tin 1 weighed" in step.text, step.default) == (True, "retry")
        assert bench.answer("retry").step.tin == "2"


def test_finishing_a_run_early_still_asks_for_a_number_and_says_what_ending_would_lose(store):
    with workbench(store) as bench:
        bench.jobs.weigh_tins("1-9")
        weigh(bench, 1, 2)
        assert bench.job.would_lose == 0
        job = bench.jobs.finish(bench.job.step.id)
        assert (job.step.name, job.would_lose) == ("read_tin", 2)
        bench.answer("2")
        bench.end()
        assert bench.tares == true_g(1, 2)


@pytest.mark.parametrize(
    ("then_g", "said"), [("25.40", "went from 20.17 g to 25.40 g"), ("0.40", "shows 0.40 g")]
)
def test_what_the_pan_does_next_keeps_a_tare_out_of_the_register(store, then_g, said):
    with workbench(store) as bench:
        bench.jobs.weigh_tins()
        bench.answer("1")
        weigh(bench, 1)
        bench.answer("2")
        bench.bench.balances["tins"].place(Decimal(then_g))
        assert said in bench.at("check").text
        assert bench.tares == {}
        assert bench.answer("retry").step.tin == "1"


def test_a_doubt_that_comes_after_the_job_takes_the_tare_out_again(store):
    with workbench(store) as bench:
        bench.jobs.weigh_tins()
        bench.answer("1")
        weigh(bench, 1)
        bench.jobs.pause(bench.job.id)
        start(bench)
        bench.bench.balances["tins"].place(Decimal("25.40"))
        until(lambda: "last job is in doubt" in (bench.station.snapshot.notice or ""))
        assert (bench.tares, bench.job.status, bench.test.status) == ({}, "paused", "running")


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("2034", "is it 20.34 g?"),
        ("203.4", "is it 20.34 g?"),
        ("2", "number of a tin"),
        ("21", "show the same?"),
    ],
)
def test_a_slip_in_a_typed_tare_is_questioned(store, typed, said):
    with workbench(store, bench=BY_EYE) as bench:
        bench.jobs.weigh_tins("1-3")
        weigh(bench, 1)
        step = bench.put(typed).step
        assert said in step.text
        job = bench.jobs.type_weight(step.id, "20.34")
        assert (job.step.tin, job.weighings, job.last_weight.text) == ("3", 2, "20.34 g")


def test_a_mistyped_number_is_put_right_before_or_after_its_weight(store):
    with workbench(store, bench=BY_EYE) as bench:
        bench.jobs.weigh_tins()
        bench.answer("71")
        weigh(bench, 7)
        assert bench.jobs.take_back(bench.job.step.id).step.tin == "71"
        bench.answer("7")
        weigh(bench, 7)
        assert bench.tares == true_g(7)


def test_a_spot_check_that_disagrees_leaves_no_tare_in_use_until_there_is_a_new_one(store):
    with workbench(store) as bench:
        bench.register(true_g(1, 2))
        bench.jobs.weigh_tins(spot_check=True)
        with pytest.raises(InputError, match="Tin 9 is not in the register"):
            bench.answer("9")
        bench.answer("1")
        assert "Tin 1 agrees" in str(bench.put("20.19").outcome[0])
        bench.answer("2")
        assert "needs a new tare" in bench.put("20.60").step.text
        bench.answer("retry")
        assert bench.tares == {"1": "20.19"}
        assert bench.put("20.60").step.default == "accept"
        bench.answer("accept")
        assert bench.tares == {"1": "20.19", "2": "20.60"}


def test_a_test_takes_a_current_tare_and_renews_an_old_one(store):
    with workbench(store, tares={"keep_days": 30}) as bench:
        bench.register({"A1": "20.17"})
        bench.clock.skip(31 * 24)
        bench.register({"B1": "21.50"})
        test_id = start(bench)["id"]
        step = work_to(bench, "name_tin")
        assert step["default"] == "B1"
        for tin, loads in (("b1", ["60.00"]), ("A1", ["20.10", "61.00"])):
            bench.station.answer(bench.test.step.id, tin)
            for grams in loads:
                before = bench.test.step.id
                bench.clear()
                bench.bench.balances["tins"].place(Decimal(grams))
                until(lambda before=before: bench.test.step.id != before)
        tins = bench.test.trials[0].tins
        assert [(tin.tin_g, tin.registered is not None) for tin in tins] == [(21.5, True), (20.1, False)]
        assert bench.tares == {"A1": "20.10", "B1": "21.50"}
        register = bench.jobs.equipment.register
        assert test_id in register.book.history(register.tins()["A1"].record)[0].text

        bench.station.pause(test_id)
        with pytest.raises(InputError, match="Tin A1 holds the soil of a test"):
            bench.jobs.weigh_tins("A1-A3")


def test_a_job_and_a_test_never_share_the_bench_and_settings_wait(store):
    with workbench(store) as bench:
        test_id = start(bench)["id"]
        with pytest.raises(ConflictError, match="busy with test"):
            bench.jobs.weigh_tins()
        bench.station.pause(test_id)
        bench.jobs.weigh_tins()
        station = bench.station
        for command in (lambda: start(bench), lambda: station.resume(test_id), lambda: station.retire("New")):
            with pytest.raises(ConflictError, match="busy with a job"):
                command()


def test_a_forgotten_job_frees_the_bench_and_is_kept(store):
    class Late(Wiring):
        ahead_s = 0

        def now(self):
            return super().now() + self.ahead_s

    with workbench(store, bench=BY_EYE, wiring=(wiring := Late())) as bench:
        job_id = bench.jobs.weigh_tins("1-3").id
        weigh(bench, 1)
        wiring.ahead_s = FORGOTTEN_S + 1
        bench.station.pause(start(bench)["id"])
        assert bench.jobs.resume(job_id).step.tin == "2"


@pytest.mark.parametrize("is_written", [False, True])
def test_records_that_fail_in_mid_batch_lose_nothing_and_count_nothing_twice(store, mocker, is_written):
    with workbench(store, bench=BY_EYE) as bench:
        job_id = bench.jobs.weigh_tins("1-3").id
        weigh(bench, 1)
        append = Book.append

        def fail(*arguments):
            mocker.stopall()
            if is_written:
                append(*arguments)
            raise RecordsError("The disk is full.")

        mocker.patch.object(Book, "append", fail)
        with pytest.raises(RecordsError):
            weigh(bench, 2)
        assert bench.job is None
        assert bench.jobs.resume(job_id).step.tin == ("3" if is_written else "2")


def test_print_pressed_twice_weighs_one_tin_and_a_change_too_soon_is_no_other(store, mocker):
    frames = mocker.spy(JobPans, "frame")
    with workbench(store, bench={"prints": "key"}, capture={"settle_s": 60}) as bench:
        bench.jobs.weigh_tins("1-3")
        weigh(bench, 1)
        bench.bench.press_print("tins")
        until(lambda: frames.call_count == 2)
        bench.put("20.95")
        assert "came just after 20.17 g" in bench.station.snapshot.notice
        assert (bench.job.weighings, bench.job.step.name, bench.job.step.tin) == (1, "weigh_tin", "2")


def test_with_the_balance_down_a_tare_is_typed_with_its_reason(store):
    with workbench(store) as bench:
        step = bench.jobs.answer(bench.jobs.weigh_tins().step.id, "1").step
        with pytest.raises(InputError, match="reason"):
            bench.jobs.type_weight(step.id, "20.17")
        bench.jobs.type_weight(step.id, "20.17", "No cable")
        assert bench.jobs.equipment.tares()["1"].weight.typed == "No cable"
        with pytest.raises(ConflictError, match="That step is over"):
            bench.jobs.type_weight(step.id, "20.17", "No cable")
