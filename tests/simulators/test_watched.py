"""Machines that cannot be commanded: watched ones, and the hand rammer."""

import math
from contextlib import contextmanager

import pytest
from pymodbus import FramerType
from pymodbus.client import ModbusTcpClient

from labctl_simulators import Bench, Operator, load_soil

SOIL = load_soil("silt")
APPARATUS = {"rammer_kg": 4.9, "drop_mm": 450, "volume_cm3": 1000, "mould_mm": 100, "blows": 25}


@contextmanager
def watching(layout, wire="tcp", **options):
    with Bench(SOIL, watched=layout, rammer_wire=wire, speed=math.inf, scatter=False, **options) as bench:
        port = bench.devices["rammer"].port
        assert bench.station()["rammer"] == {"map": f"example-{layout}", "port": port}
        framer = FramerType.SOCKET if wire == "tcp" else FramerType.RTU
        with ModbusTcpClient(
            "127.0.0.1", port=int(port.rpartition(":")[2]), framer=framer, timeout=30
        ) as client:
            yield bench, client


def showing(mode, name, *blows, id="1"):
    step = {"id": id, "name": name, "trial": 1, "automatic": (mode, name) == ("watched", "compact")}
    trial = {"number": 1, "layers": [{"blows": count, "drops_mm": []} for count in blows]}
    apparatus = {**APPARATUS, "rammer": mode}
    return {"id": "T", "apparatus": apparatus, "step": {**step, "default": True}, "trials": [trial]}


@pytest.mark.parametrize("wire", ["tcp", "socket"])
def test_a_counter_and_a_sensor_share_one_bus(wire):
    with watching("counter-and-sensor", wire, blow_count=29998) as (bench, client):

        def read():
            count = client.read_holding_registers(0, device_id=1).registers
            return count + client.read_input_registers(2, device_id=2).registers

        assert read() == [9998, 0]
        bench.rammer.strike(3)
        assert read() == [1, 1100]  # 310 mm
        bench.rammer.sensor_failed = True
        bench.rammer.strike(2)
        assert read() == [3, 0]
        assert client.read_holding_registers(0, device_id=2).exception_code == 2


def test_the_plc_puts_low_words_first_and_swaps_the_floats_bytes():
    with watching("plc", blow_count=0x12345677) as (bench, client):
        bench.rammer.fit(4.9, 450)
        bench.rammer.strike(1)
        # 0.45 is 3EE6 6666 in IEEE 754.
        assert client.read_holding_registers(100, count=4).registers == [0x5678, 0x1234, 0x6666, 0xE63E]
        assert client.read_holding_registers(99, count=2).exception_code == 2


def test_a_watched_machine_records_and_refuses_every_write():
    with watching("plc") as (bench, client):
        replies = [
            client.write_register(100, 0),
            client.write_registers(0, [1, 2]),
            client.write_coil(0, True),
        ]
        assert [reply.exception_code for reply in replies] == [1, 1, 1]
        assert [write.function for write in bench.writes] == [6, 16, 5]


def test_the_operator_presses_the_button_once_a_showing_for_the_blows_still_due():
    bench = Bench(SOIL, watched="plc", speed=math.inf, scatter=False)
    operator = Operator(bench)
    bench.rammer.at_blow(10, bench.rammer.open_guard)
    for _ in range(2):
        operator.act(showing("watched", "compact", 0))
    assert bench.rammer.blows_struck == 10
    operator.act(showing("watched", "recover", 10, id="2"))
    operator.act(showing("watched", "compact", 10, id="3"))
    assert bench.rammer.drops_mm == [450] * 25


def test_the_operator_allows_for_blows_still_falling_or_not_yet_recorded():
    now_s = 0
    bench = Bench(SOIL, watched="plc", clock=lambda: now_s)
    operator = Operator(bench)
    operator.follow(showing("watched", "compact", 0))
    now_s = 20
    operator.follow(showing("watched", "compact", 4, id="2"))
    now_s = 1000
    assert bench.rammer.blows_struck == 25


def test_only_an_operator_who_answers_closes_the_guard():
    bench = Bench(SOIL)
    bench.rammer.open_guard()
    Operator(bench).follow(showing("standard", "fill_layer"))
    assert not bench.rammer.guard_is_closed
    Operator(bench).act(showing("standard", "fill_layer"))
    assert bench.rammer.guard_is_closed


def test_hand_ramming_gives_each_layer_its_blows_once_even_if_its_step_is_missed():
    with Bench(SOIL, hand_rammer=True, scatter=False) as bench:
        assert bench.station()["rammer"] == {"map": "manual"}
        assert set(bench.devices) == {"mould", "tins"}
        operator = Operator(bench)
        operator.act(showing("manual", "fill_layer"))
        assert [operator.act(showing("manual", "compact", 0)) for _ in range(2)] == [True, True]
        assert bench.rammer.blows_struck == 25
        operator.follow(showing("manual", "compact", 25, 0))
        operator.follow(showing("manual", "trim", 25, 25, 25, 25, 25))
        assert bench.rammer.blows_struck == 125
        assert bench.mould.energy_kj_m3 == pytest.approx(2703, abs=1)


@pytest.mark.parametrize("options", [{"watched": "abacus"}, {"watched": "plc", "hand_rammer": True}])
def test_an_impossible_rammer_is_refused(options):
    with pytest.raises(ValueError, match="Choose"):
        Bench(SOIL, **options)
