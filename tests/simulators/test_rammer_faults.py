import math
import time

import pytest

from labctl_simulators import Bench, Fault, LineFault
from tests.simulators.client import Client
from tests.simulators.test_rammer import FAULT, IDLE, RUNNING, SOIL, machine
from tests.support.waiting import until

# Modbus TCP, unit 1: run to 1025; read the counter's low word.
RUN = bytes.fromhex("0001 0000 0013 01 10 0000 0006 0c 0001 0000 0401 1194 0064 0000")
COUNT = bytes.fromhex("0002 0000 0006 01 04 0005 0001")
RUN_ACCEPTED = bytes.fromhex("0001 0000 0006 01 10 0000 0006")


def counted(count):
    return bytes.fromhex("0002 0000 0005 01 04 02") + count.to_bytes(2)


@pytest.mark.parametrize("speed", [1, math.inf])
def test_an_action_comes_exactly_after_its_blow(speed):
    with machine(speed=speed) as m:
        m.rammer.at_blow(17, m.rammer.open_guard)
        m.run(1025)
        m.now_s = 100
        assert m.status() == (FAULT, 1, 1017)
        m.rammer.mend()
        assert (m.run(1025), m.read()[2]) == (4, 7)
        m.write(3)
        m.run(1025)
        m.now_s = 200
        assert m.status() == (IDLE, 0, 1025)
        with pytest.raises(ValueError, match="25 have been struck"):
            m.rammer.at_blow(25, m.rammer.stop)


def test_a_drop_error_leaves_the_blows_that_had_already_fallen():
    with machine() as m:
        m.run(1005)
        m.now_s = 4
        m.rammer.drop_error_mm = 12
        m.now_s = 100
        assert m.rammer.drops_mm == pytest.approx([450, 450, 462, 462, 462], abs=2)
        assert [m.read()[16 + n % 64] / 10 for n in range(1001, 1006)] == m.rammer.drops_mm


def test_a_failed_sensor_halts_after_one_unmeasured_blow():
    with machine(speed=math.inf) as m:
        m.rammer.sensor_failed = True
        m.run(1025)
        assert (m.status(), m.read()[16 + 1001 % 64]) == ((FAULT, 4, 1001), 0)
        assert m.rammer.drops_mm == pytest.approx([450], abs=2)


def test_the_button_strikes_at_the_machines_pace_but_not_through_an_open_guard():
    with machine() as m:
        m.run(1000, watchdog=10)
        m.rammer.strike(3)
        m.now_s = 4
        assert m.status() == (RUNNING, 0, 1002)
        m.now_s = 100
        m.rammer.open_guard()
        assert m.rammer.strike(3) is not None
        m.now_s = 200
        assert m.status() == (IDLE, 0, 1003)


def test_an_overrun_happens_once():
    with machine(speed=math.inf) as m:
        m.rammer.overrun(2)
        m.run(1025)
        assert m.status() == (IDLE, 0, 1027)
        m.run(1030)
        assert m.status() == (IDLE, 0, 1030)


@pytest.mark.parametrize("keep_log", [True, False])
def test_a_power_cut_halts_and_keeps_the_counter(keep_log):
    with machine(speed=math.inf) as m:
        m.rammer.at_blow(10, lambda: m.rammer.power_cycle(keep_log=keep_log))
        m.run(1025)
        assert (m.status(), any(m.read()[16:])) == ((IDLE, 0, 1010), keep_log)


def test_a_reset_counter_and_another_serial_show_in_the_registers():
    with machine(speed=math.inf) as m:
        m.rammer.at_blow(10, lambda: m.rammer.set_counter(0))
        m.run(1025)
        m.rammer.serial = 0x20003
        assert (m.status(), m.read()[9:11], m.rammer.blows_struck) == ((IDLE, 0, 0), [2, 3], 10)


def test_only_stop_commands_are_timed():
    with machine() as m:
        m.run(1025)
        m.rammer.stop()
        before = time.perf_counter()
        m.write(2)
        (heard,) = m.rammer.stops_heard
        assert before <= heard <= time.perf_counter()


def test_the_seed_alone_decides_the_scheduled_faults_and_each_halts_the_run():
    def halts(seed, speed):
        now_s, stood_at = 0, []
        bench = Bench(SOIL, speed=speed, blow_count=0, clock=lambda: now_s)
        happened, rammer = bench.schedule_faults(0.1, seed), bench.rammer
        while (count := rammer.snapshot().count) < 600:
            stood_at.append(count)
            rammer.mend()
            rammer.clear_fault()
            rammer.run(min(count + 64, 600), 310)
            now_s += 1000
        assert {blow for blow, _ in happened} <= {*stood_at, 600}
        return happened

    first = halts(1, 1)
    assert first == halts(1, math.inf) != halts(2, 1)
    assert 35 < len(first) < 85
    assert {name for _, name in first} == {"guard", "estop", "clamp", "jam", "sensor", "watchdog"}


def test_mending_leaves_a_jam_latched():
    rammer = Bench(SOIL).rammer
    rammer.trip(Fault.JAM)
    rammer.mend()
    assert rammer.snapshot().fault is Fault.JAM


@pytest.mark.parametrize("arrange", ["inject", "set", "randomise"])
def test_a_lost_request_moves_nothing(arrange):
    with (
        Bench(SOIL, speed=math.inf, blow_count=1000) as bench,
        Client(bench.devices["rammer"].port) as client,
    ):
        line, lost = bench.devices["rammer"].line, LineFault.REQUEST_LOST
        getattr(line, arrange)(*((1, [lost]) if arrange == "randomise" else (lost,)))
        client.send(RUN)
        until(lambda: line.counts[lost] == 1)
        line.mend()
        client.expect(COUNT, counted(1000))


@pytest.mark.parametrize("hang_up", [False, True])
def test_a_late_request_acts_late_even_after_its_sender_has_gone(hang_up):
    now_s = 0
    with Bench(SOIL, speed=math.inf, blow_count=1000, clock=lambda: now_s) as bench:
        device = bench.devices["rammer"]
        device.line.late_s = 0.01
        device.line.inject(LineFault.REQUEST_LATE)
        with Client(device.port) as sender:
            sender.send(RUN)
            until(lambda: device.line.counts.total())
            if hang_up:
                sender.__exit__()
            with Client(device.port) as other:
                other.expect(COUNT, counted(1000))
            now_s = 1
            if not hang_up:
                sender.expect(COUNT, RUN_ACCEPTED + counted(1025))
            until(lambda: bench.rammer.blows_struck == 25)
