"""The `simulated_station` fixture, as it reaches anyone who has installed labctl."""

import json
import os
import subprocess
import sys
import threading
from decimal import Decimal

import pytest

from labctl import LabctlError
from labctl.simulation.mishaps import MISHAPS
from labctl_drivers import Balance
from labctl_simulators import load_soil
from tests.support.rigs import blows_on_record

QUICK = {"method": "is2720-7", "tins_per_trial": 1}

THEIRS = """
import sys, threading

def loaded():
    return {name for name in sys.modules if name.startswith(("labctl", "pydantic", "numpy", "sqlalchemy"))}

def test_unused():
    assert loaded() == {"labctl", "labctl.pytest_plugin"}

def test_my_integration(simulated_station):
    test = simulated_station.run_test(method="is2720-7", seed=1)
    assert test.status == "complete"

def test_left_half_done(simulated_station):
    simulated_station.start_test().run_to("trim")
    simulated_station.open_bench()

def test_afterwards():
    assert threading.enumerate() == [threading.main_thread()]
"""


def test_in_another_project_it_is_there_costs_nothing_and_leaves_nothing(tmp_path):
    project, home = tmp_path / "project", tmp_path / "home"
    project.mkdir()
    home.mkdir()
    (project / "test_theirs.py").write_text(THEIRS, "utf-8")
    places = dict.fromkeys(("HOME", "XDG_DATA_HOME", "LOCALAPPDATA", "LABCTL_DATA"), str(home))
    done = subprocess.run(
        [sys.executable, "-B", "-m", "pytest", "-p", "no:cacheprovider", "--basetemp", tmp_path / "temp"],
        cwd=project,
        env=os.environ | places,
        capture_output=True,
        text=True,
    )
    assert "4 passed" in done.stdout, done.stdout
    assert not list(home.iterdir())
    assert not list(project.rglob("*.sqlite"))


def test_a_seed_repeats_a_test_and_finds_the_soils_peak(simulated_station):
    threads = set(threading.enumerate())
    one, again, other = (simulated_station.run_test(**QUICK, soil="silt", seed=seed) for seed in (1, 1, 2))
    assert set(threading.enumerate()) <= threads
    assert one.trials == again.trials != other.trials
    assert one.result.mdd_g_cm3 == pytest.approx(load_soil("silt").peak(593)[0], abs=0.03)
    assert one.blows_struck == 75 * len(one.trials)
    assert {len(trial["tins"]) for trial in one.trials} == {1}
    shown = json.loads(json.dumps(one.to_dict()))
    assert (shown["id"], shown["simulated"], shown["result"]) == (one.id, True, one.result.to_dict())


def test_a_test_can_be_stepped_by_hand(simulated_station):
    test = simulated_station.start_test(**QUICK, faults={17: "guard"})
    test.run_to("add_water")
    test.answer(200)
    test.run_to("fill_layer")
    test.cause("wrong-rammer")
    with pytest.raises(LabctlError, match="rammer is fitted"):
        test.answer(True)
    test.mend()
    assert "17 of 25 blows; the guard was opened" in test.run_to("recover")["text"]
    assert (test.blows_struck, test.result) == (17, None)
    assert test.run_to("fill_layer", layer=3)["trial"] == 1
    assert test.blows_struck == 50
    assert test.finish().trials[0]["water_added_g"] == 200
    assert test.faults == [(0, "wrong-rammer"), (17, "guard")]
    with pytest.raises(LabctlError, match="never showed"):
        test.run_to("trim")


@pytest.mark.parametrize(
    ("when", "fault"),
    [
        *((30, name) for name in [*MISHAPS, "rammer:hang-up"] if name != "stray-blow"),
        ("fill_layer", "guard"),
        ("weigh_tin", "cable-tins"),
    ],
)
def test_the_operator_gets_past_every_fault(simulated_station, mocker, fault, when):
    mocker.patch("labctl.simulation.fixture._PATIENCE_S", 0.1)
    test = simulated_station.start_test(**QUICK, faults={when: fault})
    test.run_to("fill_layer", trial=2)
    assert [name for _, name in test.faults] == [fault]
    assert test.blows_struck >= 75
    assert test.blows_struck == blows_on_record(test.to_dict())


def test_a_stray_blow_costs_the_trial_and_stays_on_record(simulated_station):
    test = simulated_station.start_test(**QUICK, faults={30: "stray-blow"})
    test.run_to("fill_layer", trial=2)
    assert test.trials[0]["discarded"]
    assert test.blows_struck == blows_on_record(test.to_dict()) == 51


def test_a_seeded_schedule_repeats_and_changes_no_count(simulated_station):
    one, again = (simulated_station.run_test(**QUICK, seed=4, fault_rate=0.02) for _ in range(2))
    assert len(one.faults) >= 3
    assert one.faults == again.faults
    assert one.blows_struck == blows_on_record(one.to_dict()) == 75 * len(one.trials)


def test_spoilt_lines_change_no_weight(simulated_station):
    clean, spoilt = (simulated_station.start_test(**QUICK, line_fault_rate=rate) for rate in (0, 0.05))
    for test in (clean, spoilt):
        test.run_to("add_water", trial=2)
    assert spoilt.trials == clean.trials
    assert any(device.line.counts for device in spoilt._rig.bench.devices.values())


def test_the_ports_are_free_for_ones_own_driver(simulated_station):
    bench = simulated_station.open_bench(protocols=("sbi", "kern"))
    bench.balances["tins"].place(Decimal("187.43"))
    with Balance(bench.devices["tins"].port, "kern") as balance:
        assert balance.weigh(0).grams == Decimal("187.43")


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        ({"soil": "cheese"}, "lean-clay"),
        ({"tins_per_trail": 1}, "tins_per_trail"),
        ({"faults": {3: "gaurd"}}, "guard"),
        ({"faults": {3: "tins:melted"}}, "dropped"),
        ({"faults": {"lunch": "guard"}}, "fill_layer"),
        ({"faults": {0: "guard"}}, "from 1"),
    ],
)
def test_a_mistake_is_named_with_the_choices(simulated_station, mistake, words):
    with pytest.raises(LabctlError, match=words):
        simulated_station.run_test(**mistake)


@pytest.mark.parametrize("seed", [1, 2])
def test_the_clumsy_operator_is_questioned_and_breaks_no_promise(simulated_station, seed):
    test = simulated_station.run_test(seed=seed, slip_rate=0.25, faults={30: "guard"}, **QUICK)
    assert test.status == "complete"
    assert len(test.slips) > 5
    assert any(line.startswith("[check]") for line in test.story)
    assert test.broken_promises == []


def test_the_clumsy_operator_can_be_stopped_at_a_question(simulated_station):
    test = simulated_station.start_test(slip_rate=0.3, **QUICK)
    assert "accept" in test.run_to("check")["choices"]
    with pytest.raises(LabctlError, match="complete test"):
        _ = test.broken_promises
