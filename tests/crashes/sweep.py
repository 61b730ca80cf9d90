"""Works a whole test while the program dies at chosen commits and rammer writes. The devices live on."""

import threading
import time
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace
from typing import NamedTuple
from unittest.mock import patch

from labctl.errors import LabctlError, RecordsError
from labctl.methods import load_method
from labctl.procedure.state_machine.transitions import place
from labctl.records.clock import Clock
from labctl.records.side_tables import counters
from labctl.records.store import Store
from labctl.simulation.rig import plan_for, settings_for
from labctl.station.station import Station
from labctl_drivers import Rammer
from labctl_simulators import Bench, Operator, load_soil
from tests.crashes.slow_motion import SlowMotion
from tests.support.rigs import blows_on_record

LAYERS, BLOWS = 3, 25  # IS 2720 part 7
# Blows' worth of time with no program: the machine is found striking, or else finished or halted by its
# watchdog.
OUTAGES = (3, 40)
_RECOVERY = {"Halted", "Paused", "Resumed", "Continued"}


class Point(NamedTuple):
    when: str  # before or after
    what: str  # the events of a commit, or a rammer command
    where: tuple  # how far the test had come


@dataclass
class Run:
    passed: list = field(default_factory=list)
    crashed: list = field(default_factory=list)
    test: dict | None = None


def weights(test):
    found = {"mould": test["mould_g"]}
    for trial in test["trials"]:
        found[trial["number"]] = trial["mould_soil_g"]
        for tin in trial["tins"]:
            found |= {(tin["id"], key): tin[key] for key in ("tin_g", "tin_wet_g", "tin_dry_g")}
    return {key: grams for key, grams in found.items() if grams is not None}


class _Program:
    """One life of labctl. Once it is dead, its threads unwind with no effect on the journal or the rammer."""

    def __init__(self, run, dies_at):
        self.dead = False
        self.targets, self.committed = [], []
        self._run, self._dies_at = run, dies_at
        self._lock = threading.RLock()  # nothing is half done at the moment of death
        self._state = self._status = None

    @contextmanager
    def wrapped(self):
        with ExitStack() as stack:
            for owner, names, wrapper in (
                (Store, ("begin", "append"), self._commit),
                (counters, ("update",), self._close_turn),
                (Rammer, ("run", "stop", "clear_fault"), self._write),
                (Rammer, ("status",), self._read),
            ):
                for name in names:
                    stack.enter_context(patch.object(owner, name, wrapper(getattr(owner, name))))
            yield

    def _around(self, what, where, act):
        with self._lock:
            self._pass(Point("before", what, where))
            result = None if self.dead else act()
            self._pass(Point("after", what, where))
            return result

    def _pass(self, point):
        if not self.dead:
            self._run.passed.append(point)
            if point not in self._run.crashed and self._dies_at(point):
                self._run.crashed.append(point)
                self.dead = True

    def _commit(self, real):
        def commit(store, *given):
            state, events = given[:2] if len(given) == 3 else (None, given[:1])
            names = [type(event).__name__ for event in events]

            def act():
                self._state = real(store, *given)
                if self._state.order:
                    self.committed.append(self._state.order.target)
                return self._state

            if state and (_RECOVERY & set(names) or place(state) == "recover"):
                where = ("paused" if state.paused else place(state),)
            else:
                where = _progress(state)
            after = self._around("+".join(names), where, act)
            if self.dead:
                raise RecordsError("The program is dead.")
            return after

        return commit

    def _close_turn(self, real):
        def close(*given):
            self._around("close turn", (), lambda: real(*given))
            if self.dead:
                raise RecordsError("The program is dead.")

        return close

    def _write(self, real):
        def write(rammer, *given):
            def act():
                if real.__name__ == "run":
                    self.targets.append((given[0], given[0] in self.committed))
                real(rammer, *given)

            where = _progress(self._state)[:3] if real.__name__ == "run" else ()
            self._around(real.__name__, where, act)

        return write

    def _read(self, real):
        def status(rammer):
            if not (self.dead and self._status):
                self._status = real(rammer)
            # Or unwinding would wait seconds for a stop that is never sent.
            return replace(self._status, running=False) if self.dead else self._status

        return status


def _progress(state):
    if state is None:
        return ()
    layers = state.trials[-1].layers if state.trials else ()
    begun = bool(layers and layers[-1].drops_mm)
    return place(state), len(state.trials), len(layers), begun, len(state.wet_tins)


def whole_test(folder, dies_at=lambda point: False, *, wire="tcp", outages=OUTAGES):
    """Die once at each point that `dies_at` chooses, and check every promise at every restart."""
    run, clock, motion = Run(), Clock(), SlowMotion()
    shown, dried = None, False
    with Bench(load_soil("sand"), seed=4, rammer_wire=wire, **motion.bench_options) as bench:
        operator, settings = Operator(bench), motion.pace(settings_for(bench))
        while True:
            program, station = _Program(run, dies_at), None
            with Store(folder) as store, program.wrapped():
                test = run.test = next(
                    (store.view(row.id).to_dict() for row in store.summaries(limit=1)), None
                )
                if shown:
                    assert weights(shown).items() <= weights(test).items(), run.crashed[-1:]
                    assert blows_on_record(shown) <= blows_on_record(test), run.crashed[-1:]
                if test and test["status"] == "complete":
                    break
                if test and test["status"] == "drying" and not dried:
                    clock.skip(24)
                    dried = True
                try:
                    with Station(settings, store, clock) as station:
                        _take_up(station, test, bench, motion, program)
                        _work(station, operator, bench, motion, program)
                except LabctlError:
                    if not program.dead:
                        raise
            shown = (station and station.snapshot.test and station.snapshot.test.to_dict()) or shown
            assert all(was_committed for _, was_committed in program.targets), "a run went before its commit"
            if program.dead:
                motion.let_fall(outages[len(run.crashed) % len(outages)])
        motion.let_fall(BLOWS)
        layers = [layer for trial in test["trials"] for layer in trial["layers"]]
        assert bench.rammer.blows_struck == len(test["trials"]) * LAYERS * BLOWS, run.crashed[-1:]
        assert {layer["blows"] for layer in layers} == {BLOWS}
        assert [drop for layer in layers for drop in layer["drops_mm"]] == list(bench.rammer.drops_mm)
    return run


def _take_up(station, test, bench, motion, program):
    struck = bench.rammer.blows_struck
    if test is None:
        station.start(plan_for(bench.soil, tins_per_trial=1), load_method("is2720-7"))
        return
    step = station.resume(test["id"]).to_dict()["step"]
    if program.dead:
        return
    motion.let_fall(5)
    assert (bench.rammer.blows_struck, program.targets) == (struck, []), "it moved before the answer"
    assert step["name"] != "compact"
    if step["name"] == "recover":
        earlier = ((step["trial"] - 1) * LAYERS + step["layer"] - 1) * BLOWS
        assert f": {struck - earlier} of {BLOWS} blows" in step["text"], step["text"]


def _work(station, operator, bench, motion, program):
    snapshot, deadline = station.snapshot, time.monotonic() + 120
    while not program.dead and (test := snapshot.test.to_dict())["status"] == "running":
        assert time.monotonic() < deadline, f"stuck at {test['step']}"
        answer = operator.act(test)
        if test["step"]["balance"]:
            motion.let_fall(5)  # time enough for the pan to settle
        elif test["step"]["name"] == "compact":
            if motion.is_striking(bench) and blows_on_record(test) == bench.rammer.blows_struck:
                motion.let_fall(13)  # so every layer is seen half done, and then done
        elif answer is not None:
            station.answer(test["step"]["id"], answer)
        snapshot = station.next_snapshot(snapshot, 0.002)


def assert_same(run, undisturbed):
    for key in ("result", "trials"):
        assert run.test[key] == undisturbed.test[key], f"{key} differ after {run.crashed[-3:]}"
