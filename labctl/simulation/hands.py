"""Works the simulated bench for a person who answers the steps, perhaps in another program."""

import threading
import time
from collections.abc import Callable
from typing import Self

from labctl.errors import LabctlError
from labctl.procedure.view import Json
from labctl_simulators import Bench, Operator

_LOOK_S = 0.2
_SEEN_EMPTY_S = 1.0


class Hands:
    """Keeps soil, mould and rammer in step with the test, and carries loads to the pans when asked."""

    def __init__(self, bench: Bench, speed: float, running_test: Callable[[], Json | None]) -> None:
        self.bench = bench
        self.automatic = False
        self.test: Json | None = None
        self._operator = Operator(bench)
        self._running_test = running_test
        self._empty_for_s = _SEEN_EMPTY_S + 1.5 / speed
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

    def carry(self) -> None:
        """Clear the pans, and then put on whatever the step asks for."""
        self._asked = True

    def _run(self) -> None:
        while not self._closing.wait(_LOOK_S):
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
        elif asked or (self.automatic and self._carried_for != self.test["step"]["id"]):
            self._carried_for = self.test["step"]["id"]
            self._place_at = time.monotonic() + self._empty_for_s
            for balance in self.bench.balances.values():
                balance.clear()
        elif self._place_at and time.monotonic() > self._place_at:
            self._place_at = None
            self.bench.balances[load[0]].place(load[1])
