"""The clumsy technician at a real station, on real ports."""

import math
import time
from collections import Counter
from collections.abc import Callable
from datetime import datetime

from labctl.errors import DeviceTrouble, LabctlError
from labctl.procedure.results.view import Json, TestView
from labctl.simulation import mishaps
from labctl.simulation.commands import Commands
from labctl.simulation.rig import STUCK_S, Rig, hours_to_wait
from labctl.station.control.snapshot import Snapshot
from labctl_simulators.clumsy.audit import audit
from labctl_simulators.clumsy.technician import Technician
from labctl_simulators.clumsy.truth.ledger import Truth

# At full speed a load swings for a few readings, not for a time. So waiting is counted in readings too.
_READINGS_A_SECOND = 5
_MOST_READINGS = 15
_MOST_WAIT_S = 10


class ClumsyRig:
    """It is also the technician's `Workplace`."""

    def __init__(self, rig: Rig, seed: int, slip_rate: float) -> None:
        self._rig, self._truth = rig, Truth(rig.bench, self.time)
        self._commands = Commands(rig.station, rig.clock)
        self._spells = Counter[str]()
        self.story: list[str] = []
        self.technician = Technician(rig.bench, self._truth, self, seed, slip_rate)

    def finish(self, watch: Callable[[Snapshot], object]) -> TestView:
        """As `Rig.finish`."""
        station, seq, changed_at = self._rig.station, 0, time.monotonic()
        while (
            not watch(snapshot := station.snapshot) and (test := snapshot.test) and test.status != "complete"
        ):
            if test.seq != seq:
                seq, changed_at = test.seq, time.monotonic()
            elif time.monotonic() - changed_at > STUCK_S:
                raise DeviceTrouble(f"The simulated test is stuck after: {self.story[-1]}")
            if not self._commands.show_to(self.technician):
                self._rig.clock.skip(hours_to_wait(test))
                station.resume(test.id)
        if not station.snapshot.step:
            self.technician.pans.lift_all()
        return self._rig.test

    def broken_promises(self, test: TestView) -> list[str]:
        return audit(self._truth, test.to_dict()).broken

    def step(self) -> Json:
        return self._commands.step()

    def oven(self) -> list[Json]:
        return self._commands.oven()

    def time(self) -> datetime:
        return self._rig.clock.now().at

    def press_print(self, balance: str) -> None:
        self._rig.bench.press_print(balance)

    def tell(self, what: str) -> None:
        self.story.append(what)

    def do(self, command: str, *arguments: object, **options: object) -> bool:
        try:
            getattr(self._commands, command)(*arguments, **options)
        except LabctlError:
            return False
        return True

    def sight(self, balance: str) -> int | None:
        return None if balance in self._unplugged() else self._spells[balance]

    def wait(self, seconds: float) -> None:
        station, balances = self._rig.station, self._rig.bench.balances
        readings = min(math.ceil(seconds * _READINGS_A_SECOND), _MOST_READINGS)
        wanted = {role: balance.times_read + readings for role, balance in balances.items()}
        deadline = time.monotonic() + _MOST_WAIT_S
        for role in wanted.keys() - self._unplugged():
            while balances[role].times_read < wanted[role] and time.monotonic() < deadline:
                station.devices.scales[role].link.wake.set()  # a still pan is read seldom
                time.sleep(0.001)
        station.catch_up()

    def _unplugged(self) -> set[str]:
        roles = {name.removeprefix("cable-") for name in mishaps.active(self._rig.bench)}
        self._spells.update(roles)
        return roles
