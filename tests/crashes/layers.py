"""A station about to ram its first layer, on a bench in slow motion."""

from contextlib import contextmanager
from dataclasses import dataclass

from labctl.records.clock import Clock
from labctl.simulation.rig import Rig, settings_for
from labctl.station.station import Station
from labctl_simulators import Bench, Operator, load_soil
from tests.crashes.slow_motion import SlowMotion
from tests.support.rigs import answer, blows_on_record, current, start, step_is
from tests.support.waiting import until


@dataclass
class SlowRig(Rig):
    motion: SlowMotion

    @property
    def line(self):
        return self.bench.devices["rammer"].line

    @property
    def is_striking(self):
        return self.motion.is_striking(self.bench)

    def strike(self, blows):
        """Start the layer, and leave it running with so many blows on record."""
        answer(self, True)
        until(lambda: self.is_striking)
        self.motion.let_fall(blows)
        until(lambda: blows_on_record(current(self)) == blows)

    def finish_layer(self):
        """Let it run to its end, and see that it has had 25 blows, each on record with its true drop."""
        until(lambda: self.is_striking)
        while self.is_striking:
            self.motion.let_fall(13)
            until(lambda: blows_on_record(current(self)) == self.bench.rammer.blows_struck)
        assert step_is(self, "fill_layer")["layer"] == 2
        self.motion.let_fall(13)
        assert self.bench.rammer.blows_struck == 25
        assert current(self)["trials"][0]["layers"][0]["drops_mm"] == list(self.bench.rammer.drops_mm)

    def stands_still_at(self, blows):
        until(lambda: not self.is_striking)
        self.motion.let_fall(5)
        assert self.bench.rammer.blows_struck == blows


@contextmanager
def first_layer(store, wire="tcp", lasting_faults=(), **rammer):
    motion, clock = SlowMotion(), Clock()
    with Bench(load_soil("sand"), rammer_wire=wire, **motion.bench_options) as bench:
        for fault in lasting_faults:
            bench.devices["rammer"].line.set(fault)
        with Station(motion.pace(settings_for(bench), **rammer), store, clock) as station:
            rig = SlowRig(bench, Operator(bench), station, clock, motion)
            station.type_weight(start(rig)["step"]["id"], 4200, "The mould is not what is tested.")
            answer(rig, 200)
            until(lambda: station.snapshot.devices["rammer"].state == "idle")
            yield rig
