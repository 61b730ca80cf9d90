"""Whole sittings at a station with no devices: through a pipe, and on a terminal."""

import os
import subprocess

import pytest

from tests.support.programs import LABCTL, labctl
from tests.support.terminal import posix_only, terminal
from tests.support.waiting import until

STATION = """\
name: a
method: is2720-7
balances: {mould: {protocol: manual, resolution_g: 1}, tins: {protocol: manual, resolution_g: 0.01}}
rammer: {map: manual}
"""
LAYERS = [""] * 6  # a script confirms each layer before it is rammed, and after


@pytest.fixture(autouse=True)
def station(tmp_path, monkeypatch):
    (tmp_path / "by-eye.yaml").write_text(STATION)
    monkeypatch.setenv("LABCTL_STATION", str(tmp_path / "by-eye.yaml"))


def piped(*arguments, lines):
    return labctl(*arguments, input="".join(f"{line}\n" for line in lines))


def new(sample, *more):
    return "run", "--sample", sample, "--operator", "O", "--tins", "1", "--first-water", "8", *more


def leave_drying(sample, *tins):
    trials = [["", *LAYERS, "", "6100", tin, f"2{tin}.11", f"8{tin}.55", "continue"] for tin in tins]
    lines = ["4200", *(line for trial in trials for line in trial)]
    return piped(*new(sample), lines=[*lines[:-1], "finish"])


def view(store, sample):
    return store.view(store.find(sample))


def test_a_script_is_asked_nothing_more_and_given_nothing_joined(store):
    first = ["4200", "", *LAYERS, "", "6100", "1", "20.11", "80.55", "continue"]
    done = piped(*new("S"), lines=[*first, "2450", *LAYERS, "too_high", "finish"])
    test = view(store, "S")
    assert (test.status, test.trials[1].water_added_g) == ("drying", 2450)
    assert test.trials[1].discarded
    assert "2450 g of water makes about" in done.stderr
    assert "[check]" not in done.stdout
    assert "[add_water]" in piped("resume", "S", "--add-trial", lines=[]).stdout


def test_portions_are_put_away_with_their_clocks(store):
    told = piped(*new("S", "--mix-ahead", "2", "--curing", "16", "--largest-mm", "20"), lines=["", ""]).stdout
    test = view(store, "S")
    cured = test.portions[0].cured[:16].replace("T", " ")
    assert (test.status, test.samples, test.largest_mm) == ("paused", "separate", 20)
    assert f"When the soil has cured, from {cured}: labctl resume {test.id}" in told
    assert cured in labctl("show", "S").stdout


def test_the_oven_wants_no_test_and_a_test_wants_no_oven():
    assert "No tin is in the oven" in labctl("resume", "--oven").stdout
    assert "Leave out TEST" in labctl("resume", "S", "--oven", status=2).stderr
    assert "Give TEST" in labctl("resume", status=2).stderr


def at_keys(press, shown):
    def reply(prompt, keys):
        until(lambda: prompt.encode() in shown, 90)
        shown.clear()
        press(keys.encode())

    return reply


@posix_only
def test_the_tins_of_two_tests_are_weighed_in_any_order(store):
    leave_drying("First", "1", "2")
    leave_drying("Second", "3", "4")
    with terminal("resume", "--oven") as (process, press, shown):
        reply = at_keys(press, shown)
        reply("pause>", "4\r")
        reply("Second", "80.05\r")
        reply("80.05 g", "tin 2\r")
        reply("First", "77.35\r")
        reply("77.35 g", "pause\r")
        assert process.wait() == 0
        until(lambda: shown.count(b"labctl resume") == 2)
    weights = [trial.tins[0].tin_dry_g for name in ("First", "Second") for trial in view(store, name).trials]
    assert weights == [None, 77.35, None, 80.05]


@posix_only
def test_a_bouncing_enter_is_one_layer_and_abandoning_asks_first(store):
    piped(*new("S"), lines=["4200", ""])
    with terminal("resume", "S") as (process, press, shown):
        reply = at_keys(press, shown)
        reply("Enter>", "y\r\r\rhelp\r")
        reply("leave out TIN WHY", "abandon wet\r")
        reply("result", "pause\r")
        assert process.wait() == 0
    assert len(view(store, "S").trials[0].layers) == 1
    with terminal("abandon", "S", "--reason", "wet") as (process, press, shown):
        at_keys(press, shown)("will have no result", "\r")
        assert process.wait() == 2
    assert view(store, "S").status == "paused"


@posix_only
def test_a_terminal_that_goes_with_no_signal_pauses_the_test(store):
    piped(*new("S"), lines=["4200", ""])
    ours, theirs = os.openpty()
    ends = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
    with subprocess.Popen([*LABCTL, "resume", "S"], env=os.environ | {"TERM": "xterm"}, **ends) as process:
        try:
            os.close(theirs)
            shown = b""
            while b"Enter>" not in shown:
                shown += os.read(ours, 65536)
            os.close(ours)
            until(lambda: process.poll() is not None)
        finally:
            process.kill()
    assert store.load(store.find("S")).status == "paused"
