"""Lessons and `labctl doctor --port`, with simulated balances on real ports."""

import json
import math
import os
import subprocess
import sys
from decimal import Decimal

import pytest
import yaml

from labctl.errors import DeviceTrouble, InputError
from labctl.station.doctor.lesson import Lesson
from labctl.station.settings.station_file import BalanceSettings
from labctl_simulators import SimulatedBalance
from tests.support.programs import labctl
from tests.support.waiting import until

KILOS = {"unit": "kg", "resolution_g": 1, "speed": 10}


def place(balance, grams):
    balance.model.place(Decimal(grams))
    until(lambda: balance.model.read().status.name == "STEADY")


def found(lesson):
    until(lambda: lesson.view().stage != "searching")
    return lesson.view()


def weighed(entry):
    with BalanceSettings.model_validate(entry | {"capacity_g": 15000, "resolution_g": 1}).driver() as driver:
        return driver.weigh(0, 30).grams


def test_an_unnamed_indicator_is_learnt_in_spite_of_slips():
    with SimulatedBalance("unnamed", **KILOS) as balance:
        with Lesson(balance.port) as lesson:
            assert (found(lesson).stage, lesson.view().reading) == ("load", None)
            assert "@07K+000000*67;" in lesson.view().heard[-1]
            with pytest.raises(DeviceTrouble, match="Another labctl"), Lesson(balance.port):
                pass
            place(balance, 4172)
            for slip, message in (("4.172", "unit too"), ("4.127 kg", "is not in what"), ("0", "Put a load")):
                with pytest.raises(InputError, match=message):
                    lesson.shows(slip)
            lesson.shows("4.172 kg")
            with pytest.raises(InputError, match="different load"):
                lesson.shows("4.172 kg")
            place(balance, 12863)
            until(lambda: lesson.view().reading == "12.863 kg")
            lesson.shows("12.863 kg")
            assert (lesson.view().stage, lesson.view().settings) == ("empty", None)
            place(balance, 0)
            lesson.shows("0")
            view = lesson.view()
        assert (view.stage, view.resolution_g) == ("done", 1)
        balance.model.tare(Decimal(250))
        assert weighed(view.settings.entry()) == -250


def test_a_known_protocol_needs_no_load_and_a_pulled_cable_ends_the_lesson():
    with SimulatedBalance("adam", stream=True, **KILOS) as balance, Lesson(balance.port) as lesson:
        assert found(lesson).settings.entry() == {"port": balance.port, "protocol": "adam", "poll": ""}
        with pytest.raises(InputError, match="labctl reads 0 g"):
            lesson.shows("4.172 kg")
        balance.unplug()
        until(lambda: lesson.view().stage == "failed")
        with pytest.raises(InputError, match="connection was lost"):
            lesson.shows("4.172 kg")
    assert balance.harm == []


def test_a_balance_that_sends_only_on_print_is_asked_for_a_press():
    with SimulatedBalance("unnamed", prints="key", **KILOS) as balance, Lesson(balance.port) as lesson:
        place(balance, 4172)
        until(lambda: "Nothing answers" in lesson.view().text)
        assert "PRINT" in lesson.view().text
        balance.press_print()
        assert "press PRINT" in found(lesson).text
        lesson.shows("4.172 kg")
        assert lesson.view().so_far.on_print


def test_a_silent_port_fails_when_its_time_is_up():
    with SimulatedBalance("unnamed", prints="key") as balance, Lesson(balance.port, print_s=0) as lesson:
        assert (found(lesson).stage, "nothing came" in lesson.view().text) == ("failed", True)
    assert not set(balance.received) & set(b"TtZCLR@")


@pytest.mark.parametrize(("speaks", "named"), [("unnamed", "custom"), ("yaohua", "yaohua")])
def test_doctor_learns_from_one_load_and_says_so(speaks, named):
    with SimulatedBalance(speaks, **KILOS) as balance:
        place(balance, 4172)
        done = labctl("doctor", "--port", balance.port, "--shows", "4.172 kg", "--json")
        answer = json.loads(done.stdout)
        place(balance, 10050)
        assert (answer["settings"]["protocol"], weighed(answer["settings"])) == (named, 10050)
    assert "one load only" in answer["caution"]
    assert answer["caution"] in done.stderr


def test_one_load_gives_the_resolution():
    with SimulatedBalance("unnamed", unit="g", resolution_g=0.01, speed=10) as balance:
        place(balance, "187.43")
        with Lesson(balance.port) as lesson:
            found(lesson)
            lesson.shows(f"{balance.model.steady_g()} g")
            assert lesson.view().resolution_g == 0.01


def test_doctor_shows_the_bytes_of_a_format_that_it_has_not_been_taught():
    with SimulatedBalance("unnamed", **KILOS) as balance:
        said = labctl("doctor", "--port", balance.port, status=3).stderr
    assert all(words in said for words in ("@07K+000000*67;", "whole frames", "--shows"))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ptys")
def test_doctor_at_a_terminal_goes_on_to_a_second_load_and_the_empty_pan():
    ours, theirs = os.openpty()
    with SimulatedBalance("unnamed", wire="pty", **KILOS) as balance, os.fdopen(ours, "r+b", 0) as terminal:
        place(balance, 4172)
        command = [sys.executable, "-m", "labctl", "doctor", "--port", balance.port, "--shows", "4.172 kg"]
        with subprocess.Popen(command, stdin=theirs, stderr=theirs, stdout=subprocess.PIPE) as doctor:
            os.close(theirs)
            for prompt, grams, typed in (
                (b"shows: ", 9305, b"9.305 kg"),
                (b"[0]: ", 0, b""),
                (b"finish: ", 0, b""),
            ):
                said = b""
                while not said.endswith(prompt):
                    said += terminal.read(1)
                place(balance, grams)
                terminal.write(typed + b"\n")
            entry = yaml.safe_load(doctor.stdout)["balances"]["mould"]
        place(balance, 57)
        assert weighed(entry) == 57


def test_doctor_checks_a_station_whose_balances_are_read_by_eye_or_print(tmp_path):
    with SimulatedBalance("generic", prints="key", speed=math.inf) as balance:
        balances = {"mould": balance.station(), "tins": {"protocol": "manual", "resolution_g": 0.01}}
        (station := tmp_path / "station.yaml").write_text(
            yaml.safe_dump({"name": "Bench", "balances": balances})
        )
        said = labctl("doctor", "--station", station).stdout
    assert all(words in said for words in ("read by eye", "press PRINT"))
