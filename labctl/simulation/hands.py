"""Works the simulated bench for a person who answers the steps, perhaps in another program."""

import threading
import time
from collections.abc import Callable
from decimal import Decimal
from typing import Self

from labctl.errors import LabctlError
from labctl.procedure.results.view import Json
from labctl_simulators import Bench, Operator

_SEEN_EMPTY_S = 1.0


def _is_last_tin(test: Json | None) -> bool:
    return bool(test and test["step"] and test["step"]["name"] == "clear_pan")


class Hands:
    """Keeps soil, mould and rammer in step with the test, and carries loads to the pans when asked."""

    def __init__(
        self, bench: Bench, speed: float, running_test: Callable[[], Json | None], look_s: float = 0.2
    ) -> None:
        self.bench = bench
        self.automatic = False
        self.test: Json | None = None
        self._operator = Operator(bench)
        self._running_test = running_test
        self._empty_for_s = _SEEN_EMPTY_S + 1.5 / speed
        self._look_s = look_s
        self._asked = False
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
        step = self.test["step"] if self.test else None
        if not (step and (step["balance"] or _is_last_tin(self.test))):
            return f"Nothing to weigh. The test says: {step['text']}" if step else "No test is running here."
        self._asked = True
        return f"Doing it: {step['text']}"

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
        while not self._closing.wait(self._look_s if self.test and self.test["step"] else 0.2):
            try:
                self.test = self._running_test()
            except LabctlError:
                self.test = None
            self._look()

    def _look(self) -> None:
        asked, self._asked = self._asked, False
        load = self._operator.load_for(self.test) if self.test else None
        if self.test is None or load is None:
            self._place_at = None
            if (asked or self.automatic) and _is_last_tin(self.test):
                self.clear()
        elif asked or (self.automatic and self._must_carry(self.test["step"])):
            self._carried_for = self.test["step"]["id"]
            self._place_at = time.monotonic() + self._empty_for_s
            self.clear()
        elif self._place_at and self._pan_is_ready(self.test["step"], self._place_at):
            self._place_at = None
            self.bench.balances[load[0]].place(load[1])

    def _must_carry(self, step: Json) -> bool:
        """Again, too, if the station lost sight of the pan and wants it cleared."""
        is_refused = self._place_at is None and step.get("pan", {}).get("state") == "clear"
        return self._carried_for != step["id"] or is_refused

    @staticmethod
    def _pan_is_ready(step: Json, by_now: float) -> bool:
        """From another program the pan cannot be seen, and there is only waiting."""
        return bool(step["pan"]["state"] == "place") if "pan" in step else time.monotonic() > by_now
