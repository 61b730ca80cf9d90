"""Other people's simulators, so that one misreading of a manual cannot hide on both sides."""

import re
import subprocess
import sys
from decimal import Decimal

import pytest

from labctl_drivers import Balance


@pytest.mark.parametrize(
    ("module", "name", "options", "protocol", "serial"),
    [
        ("labmcp_mettler_toledo", "MTSICSSimulator", {}, "mt-sics", "B123456789"),
        ("labmcp_sartorius", "SBISimulator", {"fmt": 16}, "sbi", "0037402012"),
        ("labmcp_sartorius", "SBISimulator", {"fmt": 22}, "sbi", "0037402012"),
    ],
)
def test_a_labmcp_simulator_is_identified_and_weighed(device, module, name, options, protocol, serial):
    simulator = getattr(pytest.importorskip(f"{module}.simulator"), name)(load_g=52.1873, **options)

    def answer(request):
        reply = simulator.handle(request.decode().rstrip("\r\n"))
        return b"" if reply is None else f"{reply}\r\n".encode()

    with Balance(device("socket", answer).port, protocol, timeout_s=30) as balance:
        assert balance.identify() == serial
        assert abs(balance.weigh(0.1, 60).grams - Decimal("52.1873")) <= Decimal("0.0001")


def test_the_mt_sics_emulator_is_identified_zeroed_and_weighed():
    pytest.importorskip("mtsics")
    code = "from mtsics.transport.tcp import main; main()"
    command = [sys.executable, "-X", "utf8", "-u", "-c", code, "--host", "127.0.0.1", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as emulator:
        try:
            address = re.search(r"127\.0\.0\.1:\d+", emulator.stdout.readline())[0]
            serial = next(line for line in emulator.stdout if "S/N" in line).split()[-1]
            with Balance(f"socket://{address}", timeout_s=30) as balance:
                assert balance.identify() == serial
                balance.weigh(0, 60)
                balance.zero()
                assert balance.weigh(0, 60).grams == 0
        finally:
            emulator.kill()
