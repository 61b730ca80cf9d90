import math
from decimal import Decimal

import pytest
import yaml

from labctl.errors import InputError
from labctl.simulation.mishaps import MISHAPS, active, cause
from labctl_simulators import Bench, load_soil
from tests.simulators.client import Client, settle
from tests.support.programs import running

SOIL = load_soil("silt")


@pytest.fixture
def bench():
    with Bench(SOIL, speed=math.inf, scatter=False) as bench:
        yield bench


@pytest.mark.parametrize("name", sorted(MISHAPS.keys() - {"jam", "stray-blow"}))
def test_a_mishap_is_active_until_it_is_caused_again(bench, name):
    said = cause(bench, name)
    assert active(bench) == {name}
    assert cause(bench, name) != said
    assert active(bench) == set()


def test_a_jam_lasts_until_it_is_cleared(bench):
    cause(bench, "jam")
    assert active(bench) == {"jam"}
    bench.rammer.clear_fault()
    assert active(bench) == set()


def test_a_stray_low_blow_of_the_wrong_rammer_does_its_real_work(bench):
    for name in ("wrong-rammer", "low-drops", "stray-blow", "guard", "stray-blow"):
        cause(bench, name)
    assert bench.rammer.work_j() == pytest.approx(4.9 * 9.80665 * 0.295)


def test_crumbs_stay_on_an_emptied_pan_and_can_be_zeroed_away(bench):
    tins = bench.balances["tins"]
    cause(bench, "crumbs")
    tins.clear()
    assert tins.read().grams == Decimal("0.30")
    tins.zero()
    settle(tins, "36.2")
    assert tins.read().grams == Decimal("36.2")


def test_swapped_cables_put_the_other_balance_on_the_port(bench):
    cause(bench, "swap")
    with Client(bench.devices["mould"].port) as client:
        assert b"SIM-TINS" in client.ask(b"I4\r\n")


@pytest.mark.parametrize("name", ["flood", "guard", "cable-rammer", "swap"])
def test_a_mishap_that_cannot_happen_is_refused_with_those_that_can(name):
    with pytest.raises(InputError, match="Choose from cable-mould, cable-tins, crumbs"):
        cause(Bench(SOIL, hand_rammer=True, one_balance=True), name)


def test_simulate_serves_the_chosen_devices_and_takes_mishaps_as_commands(tmp_path):
    options = ["--protocol", "sbi", "--rammer", "example-plc", "--rammer-wire", "socket"]
    with running("simulate", *options, "--data", tmp_path, cwd=tmp_path) as simulator:
        simulator.says("labctl run")
        station = yaml.safe_load((tmp_path / "simulated-station.yaml").read_text("utf-8"))
        assert station["balances"]["tins"]["protocol"] == "sbi"
        assert station["rammer"]["map"] == "example-plc"
        assert station["rammer"]["port"].startswith("socket://")
        for typed, said in [
            ("estop", "The emergency stop is pressed."),
            ("mishaps", "* estop"),
            ("blows many", "from 1 to 999"),
            ("blows 3", "An interlock is open"),
        ]:
            simulator.type(typed)
            simulator.says(said)
