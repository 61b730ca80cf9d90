"""Balances that are read by eye, or send only on PRINT."""

from contextlib import contextmanager
from decimal import Decimal

import pytest

from labctl.errors import ConflictError, InputError
from labctl.reports import formats
from labctl.reports.making import stored_report
from labctl.reports.report import Style
from labctl.simulation.rig import open_rig
from labctl_simulators import load_soil
from tests.support.rigs import answer, current, start, step_is, work_to
from tests.support.waiting import until

NO_DEVICES = {"protocols": ("manual", "manual"), "hand_rammer": True}


@contextmanager
def bench(store, settle_s=0, **options):
    capture = {"settle_s": settle_s, "poll_s": 0.001}
    with open_rig(store, load_soil("lean-clay"), bench_options=options, capture=capture) as rig:
        start(rig, tins_per_trial=1)
        yield rig


def prints(rig, role, grams, **how):
    device = rig.bench.devices[role]
    device.line.send(device.frame(grams, **how))


def told(rig, words):
    until(lambda: words in (rig.station.snapshot.notice or ""))


def test_a_whole_test_with_no_device_has_no_warning_and_the_report_says_once_how(store):
    with bench(store, **NO_DEVICES) as rig:
        assert not rig.station.devices.links
        step = current(rig)["step"]
        assert (step["taken"], step["automatic"], step["pan"]["trouble"]) == ("by_eye", False, None)
        test = rig.finish()
    assert test.result.mdd_g_cm3
    assert [f.code for f in test.result.findings if f.severity != "info"] == []
    assert [trial.typed for trial in test.trials] == [[]] * len(test.trials)
    assert {"Mould balance", "Tin balance"} <= {each.kind for each in test.equipment}
    report = stored_report(store, test.id)
    assert [f.text for f in report.findings if "by eye" in f.text] == [
        "Read by eye from the balance's display, and typed: all the weights."
    ]
    assert not report.marks
    for kind in ("ags", "json", "csv"):
        assert b"Read by eye" in formats.render([report], kind, Style())


@pytest.mark.parametrize("then", ["another starts", "the station closes", "time passes"])
def test_a_test_that_only_shows_its_last_weight_completes(store, monkeypatch, then):
    with bench(store, **NO_DEVICES) as rig:
        work_to(rig, "weigh_dry_tin")
        work_to(rig, "next_trial")
        first = rig.test.id
        if then == "another starts":
            start(rig)
        elif then == "time passes":
            monkeypatch.setattr("labctl.station.control.weighing._SHOWN_BACK_S", 0)
            until(lambda: rig.test.status == "complete")
    assert store.view(first).status == "complete"


def test_a_weight_that_is_typed_at_a_question_takes_the_place_of_the_doubted_one(store):
    with bench(store, **NO_DEVICES) as rig:
        asked = rig.station.type_weight(current(rig)["step"]["id"], "42150").step
        with pytest.raises(InputError, match="Is it 4215 g"):
            rig.station.type_weight(asked.id, "4.215")
        test = rig.station.type_weight(asked.id, "4215")
        assert (asked.name, test.step.name, test.to_dict()["mould_g"]) == ("check", "add_water", 4215)
        with pytest.raises(ConflictError, match="Nothing is to be weighed"):
            rig.station.type_weight(test.step.id, "4215")


def test_a_printed_weight_may_be_finer_than_the_station_file_says_but_not_between_divisions(store):
    options = {"prints": "key", "hand_rammer": True, "protocols": ("generic", "generic")}
    with bench(store, mould_resolution_g="5", **options) as rig:
        rig.bench.devices["mould"].line.send(b"ST,GS,+0004213 g\r\n")
        told(rig, "does not fit steps of 5 g")
        rig.bench.devices["mould"].line.send(b"ST,GS,+4215.00 g\r\n")
        step_is(rig, "add_water")


def test_a_weight_sent_twice_goes_in_once_and_only_a_connected_balance_needs_a_reason(store):
    with bench(store, protocols=("manual", "sbi"), hand_rammer=True) as rig:
        step = current(rig)["step"]["id"]
        rig.station.type_weight(step, "4215")
        with pytest.raises(ConflictError, match="step is over"):
            rig.station.type_weight(step, "4215")
        with pytest.raises(InputError, match="Give a reason"):
            rig.station.type_weight(work_to(rig, "weigh_tin")["id"], "21.37")


def test_a_whole_test_on_one_balance_that_sends_on_print(store):
    options = {"protocols": ("ohaus", "ohaus"), "one_balance": True, "mould_resolution_g": "0.01"}
    with bench(store, prints="key", hand_rammer=True, **options) as rig:
        test = rig.finish()
        assert rig.bench.devices["tins"].received == b""
    assert test.result.mdd_g_cm3
    notes = [f.text for f in test.result.findings if f.code.startswith("weight")]
    assert notes == ["Taken from one frame each, which the balance sent on PRINT: all the weights."]


def test_a_frame_that_cannot_be_trusted_is_refused_with_a_word(store):
    with bench(store, prints="key", hand_rammer=True, protocols=("generic", "generic")) as rig:
        line = rig.bench.devices["mould"].line
        for frame, words in [
            (b"US,GS,+0004215 g\r\n", "still moving"),
            (b"ST,GS,+000415 g\r\n", "Press PRINT again"),
            (b"ST,GS,+0004.21kg\r\n", "does not fit steps of 1 g"),
            (b"ST,GS,+00042", "cut off"),
        ]:
            line.send(frame)
            told(rig, words)
            assert rig.station.snapshot.devices["mould"].trouble is None
        assert current(rig)["mould_g"] is None
        rig.bench.devices["mould"].unplug()
        until(lambda: rig.station.snapshot.devices["mould"].state == "no_signal")
        rig.bench.devices["mould"].plug_in()
        until(lambda: rig.station.snapshot.devices["mould"].state == "print")
        prints(rig, "mould", 4215)
        step_is(rig, "add_water")
        assert current(rig)["last_weight"]["text"] == "4215 g"
        prints(rig, "mould", 12)
        assert "Did soil fall" in step_is(rig, "check")["text"]


def test_what_follows_a_print_is_not_taken_for_the_next_load(store):
    with bench(store, settle_s=60, prints="key", hand_rammer=True) as rig:
        prints(rig, "mould", 4300)
        step_is(rig, "add_water")
        prints(rig, "mould", 4215)  # the hand has left
        assert "from 4300 g to 4215 g" in step_is(rig, "check")["text"]
        assert answer(rig, "accept")["mould_g"] == 4215
        work_to(rig, "name_tin")
        prints(rig, "tins", 30)
        told(rig, "before it was asked for")
        answer(rig, "1")
        prints(rig, "tins", "21.37")
        step = step_is(rig, "weigh_wet_tin")
        prints(rig, "tins", "27.90")  # its lid
        told(rig, "came just after 21.37 g")
        rig.station.weigh_again(step["id"])
        prints(rig, "tins", "21.37")
        step_is(rig, "weigh_wet_tin")
        prints(rig, "tins", "-3.20")
        assert "Was it tared" in step_is(rig, "check")["text"]


def test_a_balance_that_prints_as_it_steadies_gives_each_load_once(store):
    with bench(store, prints="steady", hand_rammer=True) as rig:
        work_to(rig, "weigh_tin")
        pan, link = rig.bench.balances["tins"], rig.station.devices.printing["tins"]
        pan.place(Decimal("21.37"))
        step_is(rig, "weigh_wet_tin")
        last = rig.station._controller.printing._last
        seen_at = last[link].seen_at
        rig.bench.press_print("tins")
        until(lambda: last[link].seen_at > seen_at)
        pan.clear()
        until(lambda: link not in last)
        assert rig.station.snapshot.notice is None
        pan.place(Decimal("78.45"))
        step_is(rig, "next_trial")
        tin = current(rig)["trials"][0]["tins"][0]
        assert (tin["tin_g"], tin["tin_wet_g"]) == (21.37, 78.45)


def test_a_division_of_5_g_that_flickers_is_captured(store):
    with bench(store, protocols=("generic", "sbi"), mould_resolution_g="5", hand_rammer=True) as rig:
        until(lambda: current(rig)["step"]["pan"]["state"] == "place")
        rig.bench.balances["mould"].flickers = True
        rig.bench.balances["mould"].place(Decimal(4215))
        step_is(rig, "add_water")
        assert current(rig)["mould_g"] in (4215, 4220)


def test_a_retired_station_takes_no_more_tests(store):
    with bench(store, **NO_DEVICES) as rig:
        with pytest.raises(ConflictError, match="busy"):
            rig.station.retire("New settings.")
        rig.station.pause(rig.test.id)
        rig.station.retire("New settings.")
        with pytest.raises(ConflictError, match="New settings"):
            rig.station.resume(rig.test.id)
    with pytest.raises(ConflictError, match="New settings"):
        rig.station.catch_up()
