"""Works the simulated bench for a person who answers the steps, perhaps in another program."""

import threading
import time
from collections.abc import Callable
from decimal import Decimal
from typing import Self

from labctl.errors import LabctlError
from labctl.procedure.equipment.view import JobView
from labctl.procedure.operator.steps import Step
from labctl.procedure.results.view import TestView
from labctl.records.store import Store
from labctl.simulation.rig import as_json
from labctl_simulators import Bench, Operator

_SEEN_EMPTY_S = 1.0


def running_on(store: Store, station: str) -> TestView | None:
    """As another program can tell it. Of two, the errand is the one that has a dry tin in hand."""
    tests = list(map(store.view, store.left_running(station)))
    steps = [test.step.name if test.step else None for test in tests]
    errands = (tests[steps.index(name)] for name in ("weigh_dry_tin", "clear_pan", "check") if name in steps)
    return next(errands, tests[0] if tests else None)


class Hands:
    """Keeps soil, mould and rammer in step with the test, and carries loads to the pans when asked."""

    def __init__(
        self,
        bench: Bench,
        speed: float,
        running: Callable[[], TestView | JobView | None],
        look_s: float = 0.2,
    ) -> None:
        self.bench = bench
        self.automatic = False
        self._step: Step | None = None
        self._operator = Operator(bench)
        self._running = running
        self._empty_for_s = _SEEN_EMPTY_S + 1.5 / speed
        self._look_s = look_s
        self._asked = self._must_print = False
        self._carried_for: str | None = None
        self._place_at: float | None = None
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._run, name="Simulated hands", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.set()
        self._thread.join()

    def carry(self) -> str:
        """Clear the pans, and then put on whatever the step asks for."""
        step = self._step
        if not (step and (step.balance or step.name == "clear_pan")):
            return f"Nothing to weigh. The test says: {step.text}" if step else "No test is running here."
        self._asked = True
        return f"Doing it: {step.text}"

    def displays(self) -> str:
        shown = {name: balance.steady_g() for name, balance in self.bench.balances.items()}
        return "; ".join(f"{name}: {'not steady' if g is None else f'{g:f} g'}" for name, g in shown.items())

    def toggle(self) -> str:
        self.automatic = not self.automatic
        return "Loads go on by themselves." if self.automatic else "Each load waits until you put it on."

    def place(self, balance: str, grams: Decimal) -> str:
        self.bench.balances[balance].place(grams)
        return f"{grams} g is on the {balance} balance."

    def clear(self) -> str:
        for balance in self.bench.balances.values():
            balance.clear()
        return "Both pans are empty."

    def _run(self) -> None:
        while not self._closing.wait(self._look_s if self._step else 0.2):
            try:
                test = self._running()
            except LabctlError:
                test = None
            self._look(test)

    def _look(self, test: TestView | JobView | None) -> None:
        asked, self._asked = self._asked, False
        step = self._step = test.step if test else None
        load = self._operator.load_for(as_json(test)) if test and step else None
        if step is None or load is None:
            self._place_at = None
            if (asked or self.automatic) and step and step.name == "clear_pan":
                self.clear()
        elif asked or (self.automatic and self._must_carry(step)):
            self._carried_for = step.id
            self._place_at = time.monotonic() + self._empty_for_s
            self.clear()
        elif self._place_at and self._pan_is_ready(step, self._place_at):
            self._place_at = None
            self.bench.balances[load[0]].place(load[1])
            self._must_print = step.taken == "on_print"
        elif self._must_print and not self._place_at and self.bench.balances[load[0]].steady_g():
            self._must_print = False
            self.bench.press_print(load[0])

    def _must_carry(self, step: Step) -> bool:
        """Again, too, if the station lost sight of the pan and wants it cleared."""
        is_refused = self._place_at is None and step.pan is not None and step.pan.state == "clear"
        return self._carried_for != step.id or is_refused

    @staticmethod
    def _pan_is_ready(step: Step, by_now: float) -> bool:
        """From another program the pan cannot be seen, and there is only waiting."""
        return step.pan.state == "place" if step.pan and not step.taken else time.monotonic() > by_now
