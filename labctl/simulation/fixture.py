"""What the `simulated_station` fixture hands to other people's tests."""

import math
import tempfile
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from pathlib import Path
from typing import Any, Self, cast

from pydantic import ValidationError

from labctl.analysis import Result
from labctl.errors import ConflictError, DeviceTrouble, InputError
from labctl.methods import load_method
from labctl.procedure.operator.steps import Step
from labctl.procedure.results.view import Json, TestView
from labctl.records.database.sqlite import File
from labctl.records.store import Store
from labctl.simulation.clumsy_rig import ClumsyRig
from labctl.simulation.mishap_schedule import STEPS, Faults, Trouble
from labctl.simulation.rig import STUCK_S, Rig, find_soil, open_rig, plan_for
from labctl.station.control.snapshot import Snapshot
from labctl.yaml_files import explain
from labctl_simulators import Bench

_PATIENCE_S = 1.0  # a step that stands still for this long makes the operator look for a fault
_RETRY_S = 0.05
_MOST_SLIP_RATE = 0.3


class SimulatedTest:
    """One test, on a bench and in records of its own. The simulated operator works only when told to."""

    def __init__(
        self, rig: Rig, trouble: Trouble, close: Callable[[], None], clumsy: ClumsyRig | None
    ) -> None:
        self._rig, self._trouble, self._close, self._clumsy = rig, trouble, close, clumsy

    def __repr__(self) -> str:
        return f"<SimulatedTest {self.id}: {self.step['name'] if self.step else self.status}>"

    def to_dict(self) -> Json:
        """The test as the HTTP API and `labctl show --json` give it."""
        return self._rig.test.to_dict()

    @property
    def id(self) -> str:
        return self._rig.test.id

    @property
    def status(self) -> str:
        return self._rig.test.status

    @property
    def step(self) -> Json | None:
        step: Json | None = self.to_dict()["step"]
        return step

    @property
    def trials(self) -> list[Json]:
        return list(self.to_dict()["trials"])

    @property
    def result(self) -> Result | None:
        """None until the test is complete."""
        return self._rig.test.result

    @property
    def blows_struck(self) -> int:
        """The simulated rammer's own count, which owes nothing to the record."""
        return self._rig.bench.rammer.blows_struck

    @property
    def faults(self) -> list[tuple[int, str]]:
        """Those that have happened: the blows struck by then, and the fault's name."""
        return self._trouble.happened

    @property
    def slips(self) -> dict[str, int]:
        """How often the clumsy operator has made each."""
        return dict(self._clumsy.technician.me.slipped) if self._clumsy else {}

    @property
    def story(self) -> list[str]:
        """What the clumsy operator has done."""
        return list(self._clumsy.story) if self._clumsy else []

    @property
    def broken_promises(self) -> list[str]:
        """The weights and blows that are wrong with no question or flag, though an instrument could tell."""
        if self._clumsy is None or self.status != "complete":
            raise ConflictError("Only a complete test by the clumsy operator can be held against the truth.")
        return self._clumsy.broken_promises(self._rig.test)

    def cause(self, fault: str) -> None:
        self._trouble.cause(fault)

    def mend(self) -> None:
        self._trouble.mend()

    def answer(self, value: object) -> None:
        """Answer the present step in the operator's place. A refusal raises `LabctlError`."""
        test = self.to_dict()
        if test["step"] is None:
            raise ConflictError(f"Test {self.id} is {self.status}, so it has no step to answer.")
        self._rig.operator.follow(test)
        if self._clumsy:
            self._clumsy.technician.go_along(test, value)
        self._rig.station.answer(test["step"]["id"], value)

    def run_to(self, step: str, *, trial: int | None = None, layer: int | None = None) -> Json:
        """Work until that step shows, and return it untouched."""
        if step not in STEPS:
            raise InputError(f"A test cannot wait at {step!r}. Choose from {', '.join(STEPS)}.")
        wanted = {k: v for k, v in {"name": step, "trial": trial, "layer": layer}.items() if v is not None}
        test = self._work(lambda shown: wanted.items() <= vars(shown).items()).to_dict()
        if test["step"] is None:
            raise ConflictError(f"Test {self.id} is {self.status}, and never showed the step {wanted}.")
        self._rig.operator.follow(test)
        return dict(test["step"])

    def finish(self) -> Self:
        """Work to the end, through the night in the oven, and close the station."""
        self._work(lambda shown: False)
        self._close()
        return self

    def _work(self, is_wanted: Callable[[Step], bool]) -> TestView:
        shown, shown_at = None, time.monotonic()

        def watch(snapshot: Snapshot) -> bool:
            nonlocal shown, shown_at
            if snapshot.test is None or (step := snapshot.step) is None:
                return False
            # It fits the rammer, which would undo a wrong one.
            self._rig.operator.follow(self._rig.shown(snapshot.test))
            if self._trouble.cause_due(step.name) or step.id != shown:
                shown, shown_at = step.id, time.monotonic()
            if is_wanted(step):
                return True
            if step.name == "recover" or time.monotonic() - shown_at > _PATIENCE_S:
                self._trouble.mend()
            return False

        while True:
            try:
                return (self._clumsy or self._rig).finish(watch)
            except (DeviceTrouble, ConflictError):  # the fault made the station refuse an answer
                if not self._trouble.is_expected or time.monotonic() - shown_at > STUCK_S:
                    raise
                self._trouble.mend()
                self._rig.station.next_snapshot(self._rig.station.snapshot, _RETRY_S)


class SimulatedStation(AbstractContextManager["SimulatedStation"]):
    """Keeps its records under `folder`, and closes all that it opened."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._opened = ExitStack()

    def __exit__(self, *_: object) -> None:
        self._opened.close()

    def run_test(self, method: str = "is2720-8", **options: Any) -> SimulatedTest:
        """A whole test. The options are those of `start_test`."""
        return self.start_test(method, **options).finish()

    def start_test(
        self,
        method: str = "is2720-8",
        *,
        seed: int = 1,
        soil: str = "lean-clay",
        faults: Faults | None = None,
        fault_rate: float = 0,
        line_fault_rate: float = 0,
        slip_rate: float = 0,
        **plan: Any,
    ) -> SimulatedTest:
        """A test at its first step. `plan` takes `sample`, `gs`, `tins_per_trial` and the like."""
        if not 0 <= slip_rate <= _MOST_SLIP_RATE:
            raise InputError(f"slip_rate is the share of steps that go wrong, from 0 to {_MOST_SLIP_RATE}.")
        rules, ground = load_method(str(method)), find_soil(soil)
        try:
            planned = plan_for(ground, **plan)
        except ValidationError as error:
            raise InputError(explain(error)) from None
        with ExitStack() as stack:
            store = stack.enter_context(Store(Path(tempfile.mkdtemp(dir=self._folder))))
            cast(File, store.database.backend).stop_waiting_for_the_disk()
            rig = stack.enter_context(open_rig(store, ground, seed=seed))
            trouble = Trouble(rig.bench, faults or {}, fault_rate, line_fault_rate, seed)
            rig.operator.follow(rig.station.start(planned, rules).to_dict())
            clumsy = ClumsyRig(rig, seed, slip_rate) if slip_rate else None
            return SimulatedTest(rig, trouble, self._opened.enter_context(stack.pop_all()).close, clumsy)

    def open_bench(self, *, soil: str = "lean-clay", seed: int = 1, **options: Any) -> Bench:
        """Devices that no station is using, for your own driver code. The options are those of `Bench`."""
        options.setdefault("speed", math.inf)
        return self._opened.enter_context(Bench(find_soil(soil), seed=seed, **options))
