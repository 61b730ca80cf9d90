"""What goes wrong on a Modbus line, through a whole station, on each kind of wire."""

import sqlite3
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import pytest

from labctl.errors import DeviceTrouble
from labctl_drivers import Rammer
from labctl_simulators import LineFault
from tests.crashes.layers import first_layer
from tests.support.rigs import answer, blows_on_record, current, step_is
from tests.support.waiting import until

PTY = pytest.param("pty", marks=pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ptys"))
every_wire = pytest.mark.parametrize("wire", ["tcp", "socket", PTY])
TIMEOUT_S = 0.1


def before_next(command, action, monkeypatch):
    real, due = getattr(Rammer, command), [action]

    def wrapped(*given):
        while due:
            due.pop()()
        real(*given)

    monkeypatch.setattr(Rammer, command, wrapped)


def stop(rig):
    """On a busy computer the confirmation may come too late for the caller, but it comes."""
    with suppress(DeviceTrouble):
        rig.station.stop()
    until(lambda: not rig.station.snapshot.stop_unconfirmed)


@every_wire
@pytest.mark.parametrize("fault", ["DROPPED", "LATE", "HELD", "HANG_UP", "CHANGED_BYTE"])
def test_a_run_whose_reply_goes_wrong_is_not_sent_again(store, monkeypatch, mocker, wire, fault):
    with first_layer(store, wire, timeout_s=TIMEOUT_S) as rig:
        rig.line.late_s = 1.5 * TIMEOUT_S
        heard = mocker.spy(rig.bench.rammer, "run")
        before_next("run", lambda: rig.line.inject(LineFault[fault]), monkeypatch)
        answer(rig, True)
        rig.finish_layer()
        assert (heard.call_count, rig.line.counts[LineFault[fault]]) == (1, 1)


@every_wire
def test_a_run_that_never_arrived_is_sent_again(store, monkeypatch, wire):
    with first_layer(store, wire, timeout_s=TIMEOUT_S) as rig:
        before_next("run", lambda: rig.line.inject(LineFault.REQUEST_LOST), monkeypatch)
        answer(rig, True)
        rig.finish_layer()
        assert rig.line.counts[LineFault.REQUEST_LOST] == 1


@every_wire
def test_a_late_reading_is_not_taken_for_a_newer_one(store, wire):
    with first_layer(store, wire, timeout_s=TIMEOUT_S) as rig:
        rig.strike(3)
        for blows in (5, 7, 9):
            held = rig.line.counts[LineFault.HELD]
            rig.line.inject(LineFault.HELD)
            until(lambda held=held: rig.line.counts[LineFault.HELD] > held)
            rig.motion.let_fall(2)
            until(lambda blows=blows: blows_on_record(current(rig)) == blows)
        rig.finish_layer()


@every_wire
def test_damaged_readings_put_no_wrong_count_or_drop_on_record(store, wire):
    with first_layer(store, wire, timeout_s=TIMEOUT_S) as rig:
        rig.strike(1)
        for struck in range(1, 7):
            rig.line.inject(LineFault.CHANGED_BYTE)
            rig.motion.let_fall(3)
            until(lambda struck=struck: rig.line.counts[LineFault.CHANGED_BYTE] == struck)
        rig.finish_layer()


@every_wire
@pytest.mark.parametrize("is_declared", [False, True])
def test_an_adapter_that_echoes_does_no_harm(store, wire, is_declared):
    with first_layer(store, wire, [LineFault.ECHO], echo=is_declared) as rig:
        rig.strike(4)
        rig.finish_layer()


@every_wire
def test_a_refused_run_is_explained_and_waits_for_the_operator(store, monkeypatch, wire):
    with first_layer(store, wire) as rig:
        before_next("run", rig.bench.rammer.open_guard, monkeypatch)
        answer(rig, True)
        assert "0 of 25 blows; the guard was opened" in step_is(rig, "recover")["text"]
        rig.bench.rammer.close_guard()
        until(lambda: not rig.station.snapshot.devices["rammer"].interlock)
        rig.stands_still_at(0)
        answer(rig, "continue")
        rig.finish_layer()


@every_wire
def test_blows_that_fall_while_the_line_is_silent_are_counted(store, wire):
    with first_layer(store, wire, timeout_s=TIMEOUT_S) as rig:
        rig.strike(4)
        rig.line.set(LineFault.DROPPED)
        until(lambda: rig.station.snapshot.devices["rammer"].trouble)
        rig.motion.let_fall(9)
        rig.line.mend()
        until(lambda: blows_on_record(current(rig)) == 13)
        rig.finish_layer()


@pytest.mark.parametrize("wire", ["tcp", "socket"])
def test_after_the_watchdog_halts_it_a_returning_link_moves_nothing(store, wire):
    with first_layer(store, wire) as rig:
        rig.strike(4)
        rig.bench.devices["rammer"].unplug()
        rig.motion.let_fall(40)
        rig.bench.devices["rammer"].plug_in()
        assert "21 of 25 blows; the rammer heard nothing" in step_is(rig, "recover")["text"]
        rig.stands_still_at(21)
        answer(rig, "continue")
        rig.finish_layer()


@every_wire
def test_a_stop_that_only_echoes_calls_for_the_emergency_stop(store, wire):
    with first_layer(store, wire, timeout_s=TIMEOUT_S) as rig:
        rig.strike(4)
        rig.line.set(LineFault.ECHO)
        rig.line.set(LineFault.REQUEST_LOST)
        until(lambda: rig.station.snapshot.devices["rammer"].trouble)
        with pytest.raises(DeviceTrouble, match="PRESS THE EMERGENCY STOP"):
            rig.station.stop()
        assert "PRESS THE EMERGENCY STOP" in until(lambda: rig.station.snapshot.alarm)
        assert rig.is_striking
        rig.motion.let_fall(2)
        rig.line.mend()  # the stop is still owed, and goes by itself
        until(lambda: not rig.station.snapshot.alarm)
        rig.stands_still_at(6)
        until(lambda: "6 of 25 blows; STOP was pressed" in current(rig)["step"]["text"])
        answer(rig, "continue")
        rig.finish_layer()


@every_wire
def test_a_stop_reaches_a_machine_whose_replies_are_all_lost(store, wire):
    with first_layer(store, wire, timeout_s=TIMEOUT_S) as rig, ThreadPoolExecutor(1) as pool:
        rig.strike(4)
        rig.line.set(LineFault.DROPPED)
        until(lambda: rig.station.snapshot.devices["rammer"].trouble)
        pool.submit(stop, rig)
        rig.stands_still_at(4)
        rig.line.mend()


@every_wire
def test_a_stop_goes_ahead_of_a_blocked_journal(store, mocker, wire):
    with first_layer(store, wire) as rig, ThreadPoolExecutor(1) as pool:
        rig.strike(4)
        with closing(sqlite3.connect(store.database.name, isolation_level=None)) as other:
            other.execute("BEGIN IMMEDIATE")
            appending = mocker.spy(store, "append")
            rig.motion.let_fall(2)
            until(lambda: appending.call_count)
            stopping = pool.submit(stop, rig)
            rig.stands_still_at(6)
            assert blows_on_record(current(rig)) == 4
        stopping.result()
        # Had the stop waited until the commit gave up, the records would be named as the cause.
        assert "6 of 25 blows; STOP was pressed" in step_is(rig, "recover")["text"]


@every_wire
def test_continue_is_enough_though_the_reply_to_clearing_a_fault_is_lost(store, monkeypatch, wire):
    with first_layer(store, wire, timeout_s=TIMEOUT_S) as rig:
        rig.strike(4)
        rig.bench.rammer.open_guard()
        step_is(rig, "recover")
        rig.bench.rammer.close_guard()
        before_next("clear_fault", lambda: rig.line.inject(LineFault.DROPPED), monkeypatch)
        answer(rig, "continue")
        rig.finish_layer()


def test_a_run_that_arrives_late_from_a_dead_program_is_stopped(store):
    with first_layer(store) as rig:
        rammer = rig.bench.rammer
        assert rammer.run(rammer.snapshot().count + 25, 310) is None
        rig.stands_still_at(0)
