"""Windows's labctl on COM ports, which Wine makes of the simulators' ptys."""

import os
import re
from decimal import Decimal
from pathlib import Path

import pytest

from labctl_simulators import Bench, SimulatedBalance, load_soil
from tests.cli.test_run import latest, write_station
from tests.crashes.test_processes import NEW_TEST, begin_ramming
from tests.support.programs import labctl, running
from tests.support.rigs import blows_on_record


@pytest.fixture
def as_com_port():
    links = []

    def link(pty):
        links.append(Path(os.environ["WINEPREFIX"], "dosdevices", f"com{len(links) + 41}"))
        links[-1].unlink(missing_ok=True)
        links[-1].symlink_to(pty)
        return links[-1].name.upper()

    yield link
    for each in links:
        each.unlink(missing_ok=True)


def test_a_balance_is_read_and_its_port_is_one_port_by_either_name(as_com_port):
    with SimulatedBalance("mt-sics", capacity_g=500, resolution_g="0.01", wire="pty", speed=100) as balance:
        port, weigh = as_com_port(balance.port), ("weigh", "--protocol", "mt-sics", "--port")
        balance.model.place(Decimal("187.43"))
        assert labctl(*weigh, port).stdout == "187.43 g\n"
        balance.model.clear()
        with running(*weigh, rf"\\.\{port}", "--follow") as program:
            program.says("number")
            assert "Another labctl" in labctl(*weigh, port, status=3).stderr


def test_a_port_that_is_not_there_says_so():
    assert "no such port" in labctl("weigh", "--protocol", "mt-sics", "--port", "COM99", status=3).stderr


def test_a_layer_is_rammed_over_serial_lines(as_com_port, tmp_path, store):
    with Bench(load_soil("sand"), speed=20, wires="pty", rammer_wire="pty") as bench:
        station = write_station(tmp_path, bench)
        text = re.sub(r"/dev/pts/\d+", lambda pty: as_com_port(pty[0]), station.read_text())
        station.write_text(text)
        assert text.count("COM4") == 3
        with running("run", "--station", station, *NEW_TEST) as program:
            begin_ramming(program, bench)
            program.says("Fill layer 2")
        assert blows_on_record(latest(store)) == bench.rammer.blows_struck == 25
