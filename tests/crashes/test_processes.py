"""Real labctl processes, killed outright or set against each other. The devices live in the test's."""

import re
import sys
from types import SimpleNamespace

import pytest

from labctl.methods import load_method
from labctl.procedure.state_machine.plan import Plan
from labctl.simulation.rig import open_rig
from labctl_simulators import Bench, Operator, load_soil
from tests.cli.test_run import carry_loads, latest, write_station
from tests.crashes.sweep import weights
from tests.support.programs import labctl, running
from tests.support.rigs import blows_on_record
from tests.support.waiting import until

SAND = load_soil("sand")
NEW_TEST = ["--sample", "S", "--operator", "O", "--method", "is2720-7", "--tins", "1"]
DEFAULTS = [""] * 200


def killing_at(program, operator, name, trial):
    """An operator who pulls the plug instead of doing that weighing."""

    def act(test):
        if (test["step"]["name"], test["step"]["trial"]) == (name, trial):
            program.process.kill()
            program.process.wait()
        else:
            operator.act(test)

    return SimpleNamespace(act=act)


def test_kill_9_in_mid_layer_and_between_weighings_changes_nothing(tmp_path, store):
    with open_rig(store, SAND) as rig:
        test_id = rig.station.start(
            Plan(sample="U", operator="O", tins_per_trial=1), load_method("is2720-7")
        ).id
        rig.work()
        rig.station.resume(test_id)  # with no night in between, as below
        undisturbed = rig.work().to_dict()
    captured = []

    def nothing_shown_is_lost(program):
        program.reader.join()
        captured.extend(map(float, re.findall(r"Captured .*: ([\d.]+) g", "".join(program.lines))))
        assert captured
        assert set(captured) <= set(weights(latest(store)).values())

    with Bench(SAND, speed=300) as bench:
        station, operator = write_station(tmp_path, bench), Operator(bench)
        resume = ("resume", "S", "--station", station)
        with running("run", "--station", station, *NEW_TEST) as program:
            bench.rammer.at_blow(25 + 9, program.process.kill)
            program.type(*DEFAULTS)
            carry_loads(program, store, operator)
            nothing_shown_is_lost(program)
        assert latest(store)["status"] == "paused"
        assert 25 <= blows_on_record(latest(store)) < 25 + 9
        until(lambda: bench.rammer.blows_struck == 50)  # nobody stopped it

        with running(*resume) as program:
            program.says("Layer 2: 25 of 25 blows; the program was restarted")
            assert bench.rammer.blows_struck == 50
            program.type(*DEFAULTS)
            carry_loads(program, store, killing_at(program, operator, "weigh_wet_tin", 2))
            nothing_shown_is_lost(program)
        with running(*resume) as program:
            program.type(*DEFAULTS)
            carry_loads(program, store, operator)
            assert latest(store)["status"] == "drying"
        with running(*resume) as program:
            program.type(*DEFAULTS)
            carry_loads(program, store, killing_at(program, operator, "weigh_dry_tin", 3))
            nothing_shown_is_lost(program)
            assert latest(store)["status"] == "paused"
        with running(*resume) as program:
            program.type(*DEFAULTS)
            carry_loads(program, store, operator)
            nothing_shown_is_lost(program)
    test = latest(store)
    assert bench.rammer.blows_struck == blows_on_record(test) == len(test["trials"]) * 3 * 25
    assert test["trials"] == undisturbed["trials"]
    assert test["result"]["mdd_g_cm3"]
    assert test["result"] == undisturbed["result"] | {"sample": "S"}


def begin_ramming(program, bench):
    program.says("Ready for the load")
    bench.balances["mould"].place(4200)
    program.type("", "")
    until(lambda: bench.rammer.blows_struck)


def test_a_machine_that_outlives_its_program_is_halted_and_then_given_only_the_rest(tmp_path, store):
    with Bench(SAND, speed=8) as bench:
        station = write_station(tmp_path, bench)
        with running("run", "--station", station, *NEW_TEST) as program:
            bench.rammer.at_blow(3, program.process.kill)
            begin_ramming(program, bench)
            program.process.wait()
        # Whether the new program or the watchdog halts it first, 3 s is too short for 22 more blows.
        with running("resume", "S", "--station", station) as program:
            program.says("[recover]")
            until(lambda: bench.rammer.snapshot().state.name != "RUNNING")
            struck = bench.rammer.blows_struck
            assert 3 <= struck < 25
            program.says(f"{struck} of 25 blows; the program was restarted")
            program.type("continue")
            program.says("Fill layer 2")
        assert latest(store)["trials"][0]["layers"][0]["drops_mm"] == list(bench.rammer.drops_mm)
        assert bench.rammer.blows_struck == 25


def test_two_processes_cannot_drive_one_station_or_one_test(tmp_path, store):
    (elsewhere := tmp_path / "elsewhere").mkdir()
    with Bench(SAND, speed=100) as bench, Bench(SAND) as other_bench:
        station, other = write_station(tmp_path, bench), write_station(elsewhere, other_bench)
        other.write_text(other.read_text().replace("name: simulated", "name: other"))
        with running("run", "--station", station, *NEW_TEST) as program:
            program.says("Ready for the load")
            for words, command in {
                "Another labctl is running station": ("resume", "S", "--station", station),
                "Another labctl is using": ("run", *NEW_TEST, "--station", station, "--data", elsewhere),
                "is running on station simulated": ("resume", "S", "--station", other),
            }.items():
                is_port = words.endswith("using")  # a busy port is device trouble, whoever holds it
                assert words in labctl(*command, status=3 if is_port else 2).stderr
            begin_ramming(program, bench)
            program.says("Fill layer 2")
        assert (bench.rammer.blows_struck, other_bench.rammer.blows_struck) == (25, 0)


@pytest.mark.skipif(sys.platform != "linux", reason="limits the files of a running process")
def test_a_program_whose_files_cannot_grow_stops_the_rammer_and_says_so(tmp_path, store):
    import resource

    with Bench(SAND, speed=2) as bench:
        station = write_station(tmp_path, bench)
        with running("run", "--station", station, *NEW_TEST) as program:
            begin_ramming(program, bench)
            resource.prlimit(program.process.pid, resource.RLIMIT_FSIZE, (1, 1))
            program.says("cannot be written")
            assert program.process.wait() != 0
        assert "Traceback" not in "".join(program.lines)
        assert bench.rammer.snapshot().state.name == "IDLE"  # stopped, and not by its watchdog
        struck = bench.rammer.blows_struck
        assert blows_on_record(latest(store)) < struck < 25
        assert f"{struck} of 25 blows" in labctl("resume", "S", "--station", station).stdout
        assert latest(store)["mould_g"] == 4200
