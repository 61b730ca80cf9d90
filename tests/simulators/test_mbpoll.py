"""mbpoll, which shares no code with this project, works the simulated rammer."""

import math
import re
import shutil
import subprocess

import pytest

from labctl_simulators import Bench, load_soil
from tests.simulators.client import needs_pty

pytestmark = pytest.mark.skipif(not shutil.which("mbpoll"), reason="needs mbpoll (apt install mbpoll)")


def mbpoll(port, options, *values):
    if port.startswith("tcp://"):
        link = ["-m", "tcp", "-p", port.rpartition(":")[2], "127.0.0.1"]
    else:
        link = ["-m", "rtu", "-P", "none", port]
    command = ["mbpoll", "-0", "-1", "-a", "1", "-o", "10", *options.split(), *link, *map(str, values)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=60, check=False)


def read(port, options):
    return [int(value) for value in re.findall(r"^\[\d+\]:\s+(\d+)", mbpoll(port, options).stdout, re.M)]


@pytest.mark.parametrize("wire", ["tcp", pytest.param("pty", marks=needs_pty)])
def test_mbpoll_starts_reads_stops_and_is_refused(wire):
    with Bench(load_soil("silt"), speed=math.inf, rammer_wire=wire, blow_count=70000) as bench:
        port, run = bench.devices["rammer"].port, (1, 1, 4489, 3100, 100, 0)  # 70025 = 65536 + 4489
        assert read(port, "-t 3:int -B -r 4") == [70000]
        assert [mbpoll(port, "-t 4 -r 0", *run).returncode for _ in range(2)] == [0, 0]
        registers = read(port, "-t 3 -r 0 -c 80")
        assert registers[:9] == [1, 0, 7, 0, 1, 4489, 1, 4489, 2600]
        assert [registers[16 + n % 64] / 10 for n in range(70001, 70026)] == bench.rammer.drops_mm
        assert mbpoll(port, "-t 4 -r 0", 2).returncode == 0
        assert len(bench.rammer.stops_heard) == 1
        bench.rammer.open_guard()
        assert "failure" in mbpoll(port, "-t 4 -r 0", *run).stderr
