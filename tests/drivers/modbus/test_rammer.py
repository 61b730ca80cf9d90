import struct

import pytest

from labctl_drivers import DeviceError, NoReply, Rammer, Refused
from tests.support.waiting import until

RUN = bytes.fromhex("10 0000 0006 0c 0001 0001 0019 1194 0064 0014")
STOP = bytes.fromhex("10 0000 0001 02 0002")
CLEAR = bytes.fromhex("10 0000 0001 02 0003")


def crc(data):
    value = 0xFFFF
    for byte in data:
        value ^= byte
        for _ in range(8):
            value = value >> 1 ^ (0xA001 if value & 1 else 0)
    return struct.pack("<H", value)


class Machine:
    """Registers behind Modbus frames. Each of `faults` in turn may change one reply."""

    def __init__(self, device, kind):
        self.tcp = kind == "tcp"
        self.inputs = [1, 0, 7, 0, 1, 0, 1, 25, 4900, 2, 3] + [0] * 69
        self.writes, self.faults, self.refusal, self.always = [], [], None, lambda request, reply: reply
        self.port = device(kind, self.answer, self.whole).port

    def whole(self, pending):
        if len(pending) < 8:
            return 0
        size = 6 + pending[5] if self.tcp else 9 + pending[6] if pending[1] == 16 else 8
        return size if len(pending) >= size else 0

    def answer(self, request):
        pdu = request[7:] if self.tcp else request[1:-2]
        assert self.tcp or request[-2:] == crc(request[:-2])
        if pdu[0] == 4:
            body = struct.pack(f">BBB{pdu[4]}H", 1, 4, 2 * pdu[4], *self.inputs[: pdu[4]])
        else:
            self.writes.append(pdu)
            body = bytes([1, 0x90, self.refusal]) if self.refusal else b"\x01" + pdu[:5]
        reply = request[:4] + struct.pack(">H", len(body)) + body if self.tcp else body + crc(body)
        return (self.faults.pop(0) if self.faults else self.always)(request, reply)


@pytest.fixture(params=["tcp", "socket", "pty"])
def machine(request, device):
    return Machine(device, request.param)


@pytest.fixture
def rammer(machine):
    with Rammer(machine.port, timeout_s=30) as rammer:
        yield rammer


def times_out(rammer, call):
    """Shortens the wait only for a call that must fail, so that a busy machine cannot fail the others."""
    rammer._bus._timeout_s = 0.05
    with pytest.raises(NoReply) as caught:
        call()
    rammer._bus._timeout_s = 30
    return str(caught.value)


def lost(request, reply):
    return b""


def test_status_follows_the_map(machine, rammer):
    machine.inputs[1:4] = 2, 6, 1
    status = rammer.status()
    assert (status.running, status.fault) == (False, "guard-opened")
    assert (status.guard_closed, status.stop_released, status.mould_clamped) == (False, True, True)
    assert (status.count, status.target, status.mass_g, status.serial) == (65536, 65561, 4900, 131075)
    machine.inputs[3], machine.inputs[8] = 77, 0
    assert (rammer.status().fault, rammer.status().mass_g) == ("fault-77", None)


def test_drops_come_from_the_last_64_blows_across_the_wrap(machine, rammer):
    machine.inputs[4:6] = 0, 1
    machine.inputs[16:] = [0, *range(4501, 4564)]
    drops = map(rammer.status().drop_mm, (2, 1, 0, 2**32 - 1, 2**32 - 62, 2**32 - 63))
    assert list(drops) == [None, 450.1, None, 456.3, 450.2, None]


def test_commands_follow_the_map(machine, rammer):
    rammer.run(65561, 450, 100, 2)
    rammer.stop()
    rammer.clear_fault()
    assert machine.writes == [RUN, STOP, CLEAR]


def test_a_refused_run_says_what_to_check(machine, rammer):
    machine.refusal = 4
    with pytest.raises(Refused, match="Close the guard"):
        rammer.run(65561, 450, 100, 2)


def test_nothing_is_written_to_another_map(machine):
    machine.inputs[0] = 2
    rammer = Rammer(machine.port, timeout_s=30)
    with pytest.raises(DeviceError, match="version 2"):
        rammer.run(65561, 450, 100, 2)
    rammer.close()
    assert machine.writes == []


def test_a_write_whose_reply_is_lost_is_not_repeated(machine, rammer):
    machine.faults = [lost]
    times_out(rammer, lambda: rammer.run(65561, 450, 100, 2))
    until(lambda: machine.writes)
    rammer.status()
    assert machine.writes == [RUN]


def test_a_late_reply_is_not_the_next_answer(machine, rammer):
    late = []
    machine.faults = [lambda _, reply: late.append(reply) or b"", lambda _, reply: late[0] + reply]
    times_out(rammer, rammer.status)
    until(lambda: late)
    machine.inputs[5] = 9
    assert rammer.status().count == 65545


def test_a_damaged_reply_is_refused_quietly(device, caplog):
    machine = Machine(device, "pty")
    with Rammer(machine.port, timeout_s=30) as rammer:
        machine.faults = [lambda _, reply: reply[:14] + b"\x55" + reply[15:]]
        times_out(rammer, rammer.status)
        assert rammer.status().count == 65536
    assert not caplog.records


def test_a_stop_goes_out_even_when_nothing_is_answered(machine, rammer):
    machine.always = lost
    times_out(rammer, lambda: rammer.run(65561, 450, 100, 2))
    times_out(rammer, rammer.stop)
    until(lambda: machine.writes == [RUN, STOP])


@pytest.mark.parametrize("echo", [True, False])
def test_an_echo_is_not_an_acknowledgement(device, echo):
    machine = Machine(device, "pty")
    machine.always = lambda request, reply: request + reply
    with Rammer(machine.port, timeout_s=30, echo=echo) as rammer:
        rammer.stop()
        machine.always = lambda request, _: request
        times_out(rammer, rammer.stop)


@pytest.mark.parametrize("kind", ["tcp", "socket"])
def test_a_reset_connection_is_mended_by_the_next_call(device, kind):
    machine = Machine(device, kind)
    with Rammer(machine.port, timeout_s=30) as rammer:
        machine.faults = [lambda *_: None]
        with pytest.raises(DeviceError, match="connection was lost"):
            rammer.status()
        assert rammer.status().count == 65536


def test_a_value_that_does_not_fit_its_register_is_not_sent(machine, rammer):
    with pytest.raises(ValueError, match="drop_mm"):
        rammer.run(65561, 7000, 100, 2)
    assert machine.writes == []
