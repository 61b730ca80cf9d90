import math
import socket
import sys
from contextlib import contextmanager

import pytest
from pymodbus import FramerType
from pymodbus.client import ModbusSerialClient, ModbusTcpClient

from labctl_simulators import Bench, Fault, load_soil

SOIL = load_soil("silt")
IDLE, RUNNING, FAULT = 0, 1, 2


class Machine:
    """The rammer as a PLC's client sees it, with a clock that the test turns."""

    def __init__(self):
        self.now_s = 0.0

    def read(self):
        return self.client.read_input_registers(0, count=80, device_id=1).registers

    def status(self):
        """State, fault, and the low word of the counter."""
        registers = self.read()
        return registers[1], registers[3], registers[5]

    def run(self, target, watchdog=0):
        return self.write(1, target >> 16, target & 0xFFFF, 4500, 100, watchdog)

    def write(self, *values):
        """The exception code, or 0."""
        return self.client.write_registers(0, list(values), device_id=1).exception_code


@contextmanager
def machine(wire="tcp", speed=1, blow_count=1000):
    m = Machine()
    with Bench(SOIL, speed=speed, rammer_wire=wire, blow_count=blow_count, clock=lambda: m.now_s) as bench:
        m.rammer, port = bench.rammer, bench.station()["rammer"]["port"]
        if wire == "pty":
            m.client = ModbusSerialClient(port, baudrate=115200, timeout=30, retries=0)
        else:
            framer = FramerType.SOCKET if wire == "tcp" else FramerType.RTU
            number = int(port.rpartition(":")[2])
            m.client = ModbusTcpClient("127.0.0.1", port=number, framer=framer, timeout=30, retries=0)
        with m.client:
            yield m


@pytest.mark.parametrize("wire", ["tcp", "socket"] + ["pty"] * (sys.platform != "win32"))
def test_a_run_sent_twice_strikes_once_and_logs_every_drop(wire):
    with machine(wire, speed=math.inf) as m:
        m.rammer.fit(4.9)
        assert m.run(1025) == m.run(1025) == m.run(1010) == 0
        registers = m.read()
        assert registers[:9] == [1, IDLE, 7, 0, 0, 1025, 0, 1010, 4900]
        drops = [registers[16 + n % 64] for n in range(1001, 1026)]
        assert all(4480 <= drop <= 4520 for drop in drops)
        assert len(set(drops)) > 5
        assert m.rammer.blows_struck == 25
        assert m.rammer.work_j() == pytest.approx(4.9 * 9.80665 * sum(drops) / 10000)


def test_the_counter_wraps():
    with machine(speed=math.inf, blow_count=2**32 - 10) as m:
        assert m.read()[4:6] == [0xFFFF, 0xFFF6]
        m.run(15)
        assert (m.read()[4:6], m.rammer.blows_struck) == ([0, 15], 25)


def test_bad_requests_get_their_exceptions_and_move_nothing():
    with machine(speed=math.inf) as m:
        assert [m.run(1065), m.write(1), m.write(9)] == [3, 3, 3]
        assert m.client.read_input_registers(79, count=2, device_id=1).exception_code == 2
        assert m.client.read_coils(0, device_id=1).exception_code == 1
        assert m.rammer.blows_struck == 0
        assert m.run(1064) == 0


@pytest.mark.parametrize(("stop_s", "state", "count"), [(4.0, IDLE, 1002), (5.2, RUNNING, 1003)])
def test_after_a_stop_only_a_falling_blow_lands(stop_s, state, count):
    with machine() as m:
        m.run(1025)
        m.now_s = stop_s
        assert not m.client.write_register(0, 2, device_id=1).isError()
        assert m.status() == (state, 0, 1002)
        m.now_s = 100
        assert m.status() == (IDLE, 0, count)


@pytest.mark.parametrize(
    ("cause", "cure", "code"),
    [
        (lambda r: r.open_guard(), lambda r: r.close_guard(), 1),
        (lambda r: r.press_emergency_stop(), lambda r: r.release_emergency_stop(), 2),
        (lambda r: r.trip(Fault.JAM), lambda r: None, 3),
    ],
)
def test_a_fault_latches_and_clearing_it_starts_nothing(cause, cure, code):
    with machine() as m:
        m.run(1025)
        m.now_s = 4
        cause(m.rammer)
        cure(m.rammer)
        assert (m.run(1025), m.status()) == (4, (FAULT, code, 1002))
        m.write(3)
        m.now_s = 100
        assert m.status() == (IDLE, 0, 1002)
        m.run(1025)
        m.now_s = 200
        assert m.status() == (IDLE, 0, 1025)


def test_an_open_interlock_refuses_a_run_but_is_no_fault_at_rest():
    with machine() as m:
        m.rammer.open_guard()
        assert (m.run(1025), m.read()[1:4]) == (4, [IDLE, 6, 0])
        m.rammer.close_guard()
        m.rammer.unclamp_mould()
        assert (m.run(1025), m.read()[1:4]) == (4, [IDLE, 3, 0])
        m.rammer.clamp_mould()
        assert m.run(1025) == 0


def test_the_watchdog_halts_a_run_in_real_time_once_requests_stop():
    with machine(speed=2) as m:
        m.run(1025, watchdog=20)
        for m.now_s in (1.5, 3.0, 4.5):
            assert m.status()[0] == RUNNING
        m.now_s = 100
        assert m.status() == (FAULT, 5, 1007)  # 6.5 s at 0.875 s a blow


def test_silence_after_a_finished_run_is_no_fault():
    with machine(speed=100) as m:
        m.run(1025, watchdog=20)
        m.now_s = 100
        assert m.status() == (IDLE, 0, 1025)


def test_rtu_skips_noise_other_units_and_bad_checksums():
    with Bench(SOIL, rammer_wire="socket") as bench:
        port = int(bench.station()["rammer"]["port"].rpartition(":")[2])
        with socket.create_connection(("127.0.0.1", port), 30) as line, line.makefile("rb") as replies:
            line.sendall(bytes.fromhex("ff01 0203000000018439 010300000001840b 01040000000131ca"))
            assert replies.read(7) == bytes.fromhex("010402000178f0")
