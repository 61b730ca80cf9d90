"""A balance that takes no commands, and prints once: when its key is pressed, or when its pan steadies."""

from collections.abc import Callable
from decimal import Decimal

from ..models.balance import Balance, Status

_LOOK_S = 0.01


class PrintKey:
    def __init__(self, model: Balance, printout: Callable[[], bytes], *, by_itself: bool) -> None:
        self.received = b""
        self.presses = 0  # not yet printed
        self._model, self._printout, self._by_itself = model, printout, by_itself
        self._steady_g: Decimal | None = Decimal(0)

    def exchange(self, received: bytes) -> bytes:
        self.received += received
        if self.presses:
            self.presses -= 1
            return self._printout()
        if not self._by_itself:
            return b""
        reading, before_g = self._model.read(), self._steady_g
        self._steady_g = reading.grams if reading.status is Status.STEADY else None
        return self._printout() if self._steady_g not in (None, before_g) else b""

    def wait_s(self) -> float | None:
        return 0 if self.presses else _LOOK_S if self._by_itself else None
