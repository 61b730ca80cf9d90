import math
import socket
import sys
from contextlib import contextmanager
from decimal import Decimal

import pytest
import serial

from labctl_simulators import Bench, load_soil

SOIL = load_soil("silt")


@contextmanager
def connected(name="tins", **options):
    with Bench(SOIL, **{"speed": math.inf, **options}) as bench:
        port = int(bench.station()["balances"][name]["port"].rpartition(":")[2])
        with socket.create_connection(("127.0.0.1", port), 30) as line, line.makefile("rb") as replies:

            def ask(command=None):
                if command is not None:
                    line.sendall(command + b"\r\n")
                return replies.readline()

            yield bench.balances[name], ask


def test_a_load_swings_for_a_few_readings_and_then_holds():
    with connected() as (balance, ask):
        assert ask(b"SI") == b"S S       0.00 g\r\n"
        balance.place(Decimal("187.43"))
        replies = [ask(b"SI") for _ in range(8)]
    assert [reply[:3] for reply in replies[:2]] == [b"S D"] * 2
    assert set(replies[3:]) == {b"S S     187.43 g\r\n"}


def test_at_real_speed_only_time_settles_a_swing():
    now = [0.0]
    with connected("mould", speed=1, clock=lambda: now[0]) as (balance, ask):
        balance.place(Decimal(6398))
        now[0] = 1.0
        assert {ask(b"SI")[:3] for _ in range(10)} == {b"S D"}
        now[0] = 2.0
        assert ask(b"SI") == b"S S       6398 g\r\n"


def test_placing_the_same_load_again_does_not_disturb_it():
    with connected() as (balance, ask):
        balance.place(51.175)
        steady = ask(b"S")
        balance.place(51.175)
        assert ask(b"SI") == steady


def test_a_float_load_has_a_small_error_and_a_decimal_has_none():
    with connected("mould") as (balance, ask):
        errors = {float: set(), Decimal: set()}
        for kind, seen in errors.items():
            for grams in range(4000, 4080):
                balance.place(kind(grams))
                seen.add(int(ask(b"S").split()[2]) - grams)
    assert errors == {float: {-1, 0, 1}, Decimal: {0}}


def test_overload_gives_no_digits():
    with connected() as (balance, ask):
        balance.place(500.5)
        assert [ask(b"SI"), ask(b"T"), ask(b"Z")] == [b"S +\r\n", b"T +\r\n", b"Z +\r\n"]


def test_tare_and_zero():
    with connected(tin_resolution_g="0.001") as (balance, ask):
        balance.place(Decimal("36.2"))
        assert ask(b"Z") == b"Z +\r\n"
        assert ask(b"T") == b"T S     36.200 g\r\n"
        balance.clear()
        assert ask(b"S") == b"S S    -36.200 g\r\n"
        assert ask(b"TAC") == b"TAC A\r\n"
        assert ask(b"TA 2.5 g") == b"TA A      2.500 g\r\n"
        assert ask(b"TA lots") == b"TA L\r\n"
        balance.place(Decimal("0.4"))
        assert ask(b"Z") == b"Z A\r\n"
        assert ask(b"SI") == b"S S      0.000 g\r\n"


def test_identity_and_unknown_commands():
    with connected() as (_, ask):
        assert ask(b"I4") == ask(b"@") == b'I4 A "SIM-TINS"\r\n'
        assert ask(b"I2") == b'I2 A "Simulated 500.00 g"\r\n'
        assert ask(b"si") == ask(b"\xff\x00") == b"ES\r\n"


def test_sir_streams_without_being_asked_again():
    with connected() as (_, ask):
        assert [ask(b"SIR"), ask(), ask()] == [b"S S       0.00 g\r\n"] * 3


@pytest.mark.parametrize("grams", [-1, math.nan, math.inf])
def test_an_impossible_load_is_refused(grams):
    with pytest.raises(ValueError, match="0 g or more"):
        Bench(SOIL).balances["tins"].place(grams)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pty")
def test_a_pty_serves_one_client_after_another():
    with Bench(SOIL, speed=math.inf, wires="pty") as bench:
        bench.balances["mould"].place(Decimal(2325))
        for _ in range(2):
            with serial.Serial(bench.station()["balances"]["mould"]["port"], timeout=30) as line:
                for byte in b"S\r\n":
                    line.write(bytes([byte]))
                assert line.readline() == b"S S       2325 g\r\n"


def test_a_busy_port_is_reported_and_leaves_nothing_open():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        bench = Bench(SOIL, tcp_ports={"rammer": taken.getsockname()[1]})
        with pytest.raises(OSError, match="address"):
            bench.start()
    with pytest.raises(RuntimeError, match="Start it first"):
        bench.station()
