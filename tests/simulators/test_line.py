import math
from contextlib import ExitStack

import pytest
import serial

from labctl_simulators import Bench, LineFault, load_soil
from tests.simulators.client import Client, every_wire, loaded, needs_pty, settle
from tests.support.waiting import until

ASK, FRAME = b"SI\r\n", b"S S     1234.5 g\r\n"
IDENTIFY, IDENTITY = b"I4\r\n", b'I4 A "SIM-0001"\r\n'
SOIL = load_soil("silt")


def arrives(balance, client, fault):
    """All that comes of one struck reply, which the next reply marks the end of."""
    before = balance.line.counts[fault]
    balance.line.inject(fault)
    client.send(ASK)
    until(lambda: balance.line.counts[fault] > before)
    return client.ask(IDENTIFY, IDENTITY).removesuffix(IDENTITY)


@every_wire
@pytest.mark.parametrize(
    ("fault", "expected"),
    [
        (LineFault.DROPPED, b""),
        (LineFault.BYTE_BY_BYTE, FRAME),
        (LineFault.DOUBLED, FRAME + FRAME),
        (LineFault.PARITY, b"S\xa0S\xa0\xa0\xa0\xa0\xa0\xb1\xb23\xb4.5\xa0\xe7\x8d\n"),
        (LineFault.CR_ONLY, b"S S     1234.5 g\r"),
        (LineFault.LF_CR, b"S S     1234.5 g\n\r"),
        (LineFault.STRAY_NUL, b"\0" + FRAME),
        (LineFault.ECHO, ASK + FRAME),
    ],
)
def test_an_injected_fault_strikes_one_frame(wire, fault, expected):
    with loaded(wire=wire) as (balance, client):
        assert arrives(balance, client, fault) == expected
        assert balance.line.counts == {fault: 1}


DAMAGE = {
    LineFault.HEADLESS: lambda got: 2 < len(got) < len(FRAME) and FRAME.endswith(got),
    LineFault.TRUNCATED: lambda got: 0 < len(got) < len(FRAME) - 2 and FRAME.startswith(got),
    LineFault.LOST_BYTE: lambda got: got in {FRAME[:n] + FRAME[n + 1 :] for n in range(len(FRAME))},
    LineFault.CHANGED_BYTE: lambda got: sum(a != b for a, b in zip(got, FRAME, strict=True)) == 1,
    LineFault.NOISE: lambda got: len(got) == len(FRAME) and not got.isascii(),
    LineFault.FOREIGN_LINE: lambda got: (
        got.removesuffix(FRAME) in (b"T S     6000.0 g\r\n", b"TA A     6000.0 g\r\n", IDENTITY)
    ),
}


@every_wire
@pytest.mark.parametrize("fault", DAMAGE)
def test_random_damage_varies_and_is_of_the_kind_named(wire, fault):
    with loaded(wire=wire) as (balance, client):
        if fault is LineFault.FOREIGN_LINE:  # that line would be taken for the end mark
            balance.line.foreign = [line for line in balance.line.foreign if line != IDENTITY]
        seen = {arrives(balance, client, fault) for _ in range(20)}
    assert len(seen) > 1
    assert all(map(DAMAGE[fault], seen))


@every_wire
def test_a_held_reply_lands_after_the_next_request(wire):
    with loaded(grams="999.9", wire=wire) as (balance, client):
        balance.line.inject(LineFault.HELD)
        client.send(ASK)
        until(lambda: balance.line.counts)
        settle(balance.model, "1234.5")
        balance.line.send(b"!")
        assert client.some() == b"!"
        client.expect(ASK, b"S S      999.9 g\r\n" + FRAME)


@every_wire
def test_late_and_slow_frames_go_by_the_clock(wire):
    now = [0.0]
    with loaded(wire=wire, clock=lambda: now[0]) as (balance, client):
        balance.line.late_s = 0.02
        balance.line.set(LineFault.LATE)
        balance.line.set(LineFault.BYTE_BY_BYTE)
        client.send(ASK)
        until(lambda: balance.line.counts)
        for now[0], piece in [(0.0205, b"S"), (0.0215, b" "), (1, FRAME[2:])]:
            assert client.some() == piece


@every_wire
def test_lasting_faults_combine_until_the_line_is_mended(wire):
    with loaded(wire=wire) as (balance, client):
        balance.line.set(LineFault.DROPPED)
        balance.line.set(LineFault.ECHO)
        for _ in range(3):
            client.expect(ASK, ASK)
        balance.line.mend()
        client.expect(ASK, FRAME)


def test_a_hang_up_closes_a_socket_but_not_its_port():
    with loaded() as (balance, client):
        balance.line.inject(LineFault.HANG_UP)
        client.send(ASK)
        assert client.some() == b""
        with Client(balance.port) as again:
            again.expect(ASK, FRAME)


@needs_pty
def test_a_hang_up_on_a_pty_loses_only_the_frame():
    with loaded(wire="pty") as (balance, client):
        assert arrives(balance, client, LineFault.HANG_UP) == b""


def test_the_seed_alone_decides_a_random_schedule():
    def replies(seed, faults):
        with loaded() as (balance, client):
            balance.line.randomise(0.3, faults, seed)
            return [client.ask(ASK, b"g\r\n") for _ in range(200)], balance.line.counts.total()

    faults = [LineFault.STRAY_NUL, LineFault.ECHO]
    first, struck = replies(1, faults)
    assert 40 < struck == sum(reply != FRAME for reply in first) < 80
    assert first == replies(1, faults[::-1])[0] != replies(2, faults)[0]


@every_wire
def test_a_backlog_comes_before_the_present_weight(wire):
    with loaded(wire=wire) as (balance, client):
        balance.backlog(0, frames=50)
        client.expect(ASK, b"S S        0.0 g\r\n" * 50 + FRAME)


@every_wire
def test_after_an_unplug_a_socket_keeps_its_name_and_a_pty_does_not(wire):
    with loaded(wire=wire) as (balance, client):
        client.expect(ASK, FRAME)
        before = balance.port
        balance.unplug()
        assert client.some() == b""
        with pytest.raises((ConnectionRefusedError, FileNotFoundError)):
            Client(before)
        balance.plug_in()
        assert (balance.port == before) == (wire == "socket")
        with Client(balance.station()["port"]) as again:
            again.expect(ASK, FRAME)


@every_wire
def test_an_occupied_port_cannot_be_opened(wire):
    with loaded(wire=wire) as (balance, _):
        with balance.occupied(), pytest.raises(serial.SerialException):
            serial.serial_for_url(balance.port, exclusive=True)
        with serial.serial_for_url(balance.port, exclusive=True, timeout=30) as port:
            port.write(ASK)
            assert port.readline() == FRAME


@pytest.mark.parametrize("quietly", [True, False])
def test_swapped_cables_put_the_other_balance_on_the_port(quietly):
    with Bench(SOIL, protocols=("mt-sics", "kern-kcp")) as bench, ExitStack() as stack:
        station = bench.station()
        client = stack.enter_context(Client(station["balances"]["mould"]["port"]))
        client.expect(IDENTIFY, b'I4 A "SIM-MOULD"\r\n')
        bench.swap_cables(quietly=quietly)
        if not quietly:
            assert client.some() == b""
            client = stack.enter_context(Client(station["balances"]["mould"]["port"]))
        client.expect(IDENTIFY, b'I4 A "SIM-TINS"\r\n')
        assert bench.station() == station


def test_one_balance_answers_to_both_names():
    with Bench(SOIL, one_balance=True, protocols=("sbi", "and")) as bench:
        mould, tins = bench.station()["balances"].values()
        assert (mould, mould["protocol"]) == (tins, "sbi")
        assert bench.balances["mould"] is bench.balances["tins"]
        with pytest.raises(ValueError, match="one balance"):
            bench.swap_cables()


def test_the_rammer_has_a_line_too():
    request, reply = bytes.fromhex("01040000000131ca"), bytes.fromhex("010402000178f0")
    with Bench(SOIL, speed=math.inf, rammer_wire="socket") as bench:
        bench.devices["rammer"].line.inject(LineFault.ECHO)
        with Client(bench.devices["rammer"].port) as client:
            client.expect(request, request + reply)
