"""A Modbus RTU device that stalls, and then answers every waiting request in order."""

import struct
import sys
from collections import deque
from contextlib import closing, suppress
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labctl_drivers import DeviceError, Meters, NoReply, Rammer, Register
from labctl_drivers.modbus.unanswered import Unanswered, markers, reading
from labctl_simulators import Bench, LineFault, load_soil
from tests.drivers.modbus.test_rammer import RUN, STOP, Machine, crc, lost, times_out
from tests.support.waiting import until

WIRES = ["socket"] if sys.platform == "win32" else ["socket", "pty"]
TIMEOUT_S = 0.03
REGISTERS = {
    "plc": (
        Register(1, "holding", 100, "uint32", "low-first"),
        Register(1, "holding", 102, "float32", "low-first", "low-first"),
    ),
    "counter-and-sensor": (Register(1, "holding", 0), Register(2, "input", 2)),
}


def attempt(call, *arguments):
    """What the call returns, as a list that is empty if there was no reply."""
    with suppress(NoReply):
        return [call(*arguments)]
    return []


def eventually(call, *arguments):
    return until(lambda: attempt(call, *arguments))[0]


@pytest.mark.parametrize("wire", WIRES)
@pytest.mark.parametrize("watched", REGISTERS)
@pytest.mark.parametrize(("missed", "at_a_time"), [(1, 1), (3, 1), (3, None), (7, 2)])
def test_one_register_is_never_read_as_another(wire, watched, at_a_time, missed):
    counter, drop = REGISTERS[watched]
    with Bench(load_soil("silt"), watched=watched, rammer_wire=wire, blow_count=41) as bench:
        plc = bench.devices["rammer"]
        bench.rammer.ram_by_hand(1)

        def let_answer(direction, _):
            """The late answers come just after a request, where they do most harm."""
            if direction == "sent" and is_waking:
                plc.line.resume(at_a_time)

        is_waking = False
        with Meters(plc.port, timeout_s=TIMEOUT_S, trace=let_answer) as meters:
            assert eventually(meters.read, counter) == 42
            true = {counter: 42, drop: eventually(meters.read, drop)}
            plc.line.stall()
            for _ in range(missed):
                assert attempt(meters.read, drop) == []
            is_waking = True
            for register in [counter, counter, drop] * 4:
                assert attempt(meters.read, register) in ([], [true[register]])
            at_a_time = None
            assert {register: eventually(meters.read, register) for register in true} == true


class Holding:
    """Answers each read when it is asked, and lets the test say when the answer leaves."""

    def __init__(self, device, wire, answer):
        self.waiting, self.leaving, self.asked = deque(), sys.maxsize, 0
        self._answer = answer
        self.port = device(wire, self.hear, lambda pending: 8 * (len(pending) >= 8)).port

    def hear(self, request):
        words = self._answer(*struct.unpack(">BHH", request[1:6]))
        if words:
            body = request[:2] + struct.pack(f">B{len(words)}H", 2 * len(words), *words)
            self.waiting.append(body + crc(body))
        leaving = b"".join(self.waiting.popleft() for _ in range(min(self.leaving, len(self.waiting))))
        self.asked += 1
        return leaving


@pytest.mark.parametrize("missed", [1, 8, 17])
def test_an_old_status_is_never_the_present_one(device, missed):
    """Every answer holds the number of its request, in the counter."""
    numbers, sent = count(1), []
    machine = Holding(device, "pty", lambda _, __, n: [1, 0, 7, 0, 0, next(numbers), *[0] * 74][:n])
    rammer = Rammer(
        machine.port, timeout_s=TIMEOUT_S, trace=lambda way, _: way == "sent" and sent.append(way)
    )
    with closing(rammer):
        eventually(rammer.status)
        for _ in range(2):  # the second stall begins before the first has cleared
            machine.leaving = 0
            for _ in range(missed):
                attempt(rammer.status)
            machine.leaving = 1
            for _ in range(missed + 3):
                assert [status.count for status in attempt(rammer.status)] in ([], [len(sent)])
        machine.leaving = sys.maxsize
        assert eventually(rammer.status).count == len(sent)


@pytest.mark.parametrize("wire", WIRES)
def test_a_device_that_answers_only_its_own_registers_is_read_again_after_a_lost_reply(device, wire):
    counter, drop = Register(1, "holding", 0), Register(1, "holding", 5)
    known = {(3, 0, 1): [42], (3, 5, 1): [3098]}
    plc = Holding(device, wire, lambda *request: known.get(request))
    with Meters(plc.port, timeout_s=TIMEOUT_S) as meters:
        for _ in range(3):
            asked, words = plc.asked, known.pop((3, 5, 1))
            assert attempt(meters.read, drop) == []
            until(lambda before=asked: plc.asked > before)
            known[3, 5, 1] = words
            assert (eventually(meters.read, counter), eventually(meters.read, drop)) == (42, 3098)


def test_a_dead_sensor_does_not_hold_up_the_counter_on_its_bus():
    counter, _ = REGISTERS["counter-and-sensor"]
    with Bench(load_soil("silt"), watched="counter-and-sensor", rammer_wire="socket", blow_count=42) as bench:
        sent = []
        with Meters(
            bench.devices["rammer"].port, timeout_s=30, trace=lambda *line: sent.append(line)
        ) as meters:
            times_out(meters, lambda: meters.read(Register(9, "input", 2)))
            sent.clear()
            assert meters.read(counter) == 42
    assert [data[:6].hex() for way, data in sent if way == "sent"] == ["010300000001"] * 2


def test_a_long_outage_is_settled_in_a_few_requests():
    counter, _ = REGISTERS["plc"]
    with Bench(load_soil("silt"), watched="plc", rammer_wire="socket", blow_count=42) as bench:
        plc, sent = bench.devices["rammer"], []
        with Meters(plc.port, timeout_s=0.002, trace=lambda way, _: sent.append(way)) as meters:
            plc.line.set(LineFault.REQUEST_LOST)
            for _ in range(60):
                with pytest.raises(DeviceError):
                    meters.read(counter)
            plc.line.mend()
            sent.clear()
            meters._bus._timeout_s = 30
            assert meters.read(counter) == 42
    assert sent.count("sent") <= 4


@pytest.mark.parametrize("wire", WIRES)
def test_a_stop_is_the_first_thing_sent_however_much_is_unanswered(device, wire):
    machine, sent = Machine(device, wire), []
    with Rammer(machine.port, timeout_s=30, trace=lambda way, data: sent.append(data[1:-2])) as rammer:
        machine.always = lost
        times_out(rammer, lambda: rammer.run(65561, 450, 100, 2))
        times_out(rammer, rammer.status)
        sent.clear()
        for _ in range(2):
            times_out(rammer, rammer.stop)
        assert sent == [STOP, STOP]


@pytest.mark.parametrize("wire", WIRES)
def test_a_late_acknowledgement_does_not_pass_for_that_of_a_stop_which_was_lost(device, wire):
    machine, late = Machine(device, wire), []
    with Rammer(machine.port, timeout_s=30) as rammer:
        machine.faults = [lambda _, reply: late.append(reply) or b"", lambda *_: late[0]]
        times_out(rammer, rammer.clear_fault)
        rammer.stop()
    assert machine.writes[1:] == [STOP, STOP]


@pytest.mark.parametrize("wire", WIRES)
def test_a_late_refusal_of_a_run_is_not_a_refusal_to_stop(device, wire):
    machine, refusal = Machine(device, wire), b"\x01\x90\x04"
    with Rammer(machine.port, timeout_s=30) as rammer:
        machine.faults = [lost, lambda _, reply: refusal + crc(refusal) + reply]
        times_out(rammer, lambda: rammer.run(65561, 450, 100, 2))
        rammer.stop()
    assert machine.writes[:2] == [RUN, STOP]


READS = [reading(3, 0, 2), reading(3, 2, 2), reading(3, 9, 1)]
requests = st.sampled_from([*READS, *markers(READS[0])])


@settings(max_examples=300)
@given(st.lists(requests | st.sampled_from(["answer", "refuse", "lose"]), max_size=40))
def test_whatever_is_lost_or_late_a_request_that_may_still_be_answered_is_remembered(story):
    unanswered, queue = Unanswered(), deque()
    for step in story:
        if not isinstance(step, str):
            unanswered.sent(step)
            queue.append(step)
        elif queue:
            request = queue.popleft()
            if step != "lose":
                unanswered.heard(request.answer if step == "answer" else request.refusal)
        assert all(unanswered.could_pass_for(request) for request in queue)
