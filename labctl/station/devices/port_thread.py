"""The owner of one port: it talks to its device a step at a time, in a thread of its own."""

import logging
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable

from labctl.station.devices.wiring import Wiring
from labctl_drivers import DeviceError

log = logging.getLogger(__name__)

_TURNS_TO_JUDGE = 3
_IDLE_POLL_S = 0.4


class Link(ABC):
    def __init__(self, label: str, wiring: Wiring, changed: Callable[[], None]) -> None:
        self.label = label
        self.tried = threading.Event()  # it has been heard, or has failed, often enough to judge
        self.trouble: str | None = None
        self._failures = self._successes = 0
        self._failing_since = 0.0
        self._wiring, self._changed = wiring, changed
        self.wake = threading.Event()  # set when the next step should not wait
        self._closing = False
        self._idle = True
        self._thread = threading.Thread(target=self._run, name=label, daemon=True)

    def start(self) -> None:
        self._thread.start()

    def close(self) -> None:
        self._closing = True
        self.wake.set()

    def set_idle(self, idle: bool) -> None:
        """With no test on the bench, a slow poll is enough, and spares a small computer."""
        if idle != self._idle:
            self._idle = idle
            self.wake.set()

    def join(self) -> None:
        self._thread.join()

    @property
    def silent_s(self) -> float:
        return self._wiring.now() - self._failing_since if self._failures else 0

    @abstractmethod
    def _turn(self) -> float:
        """Talk to the device once, and return how long to rest."""

    @abstractmethod
    def _release(self) -> None:
        """Close the port."""

    @abstractmethod
    def _failed(self, error: Exception) -> None:
        """Forget what can no longer be trusted."""

    def _is_urgent(self) -> bool:
        return False

    def step(self) -> float:
        """Talk to the device once, whatever comes of it, and return how long to rest."""
        rest_s = self._try()
        if self.trouble or self._successes >= _TURNS_TO_JUDGE:
            self.tried.set()
        at_ease = self._idle and self.tried.is_set() and not self._failures and not self._is_urgent()
        return max(rest_s, _IDLE_POLL_S) if at_ease else rest_s

    def _run(self) -> None:
        try:
            while not self._closing:
                self.wake.wait(self.step())
                self.wake.clear()
        finally:
            self._release()

    def _try(self) -> float:
        began = self._wiring.now()
        try:
            rest_s = self._turn()
        except Exception as error:  # the thread must outlive any fault, or nothing could stop the machine
            if not isinstance(error, DeviceError):
                log.exception("%s failed unexpectedly", self.label)
            if not self._failures:
                self._failing_since = began
            self._failures += 1
            if self._failures > 1:  # one lost reply is no news
                self.trouble = f"{self.label}: {error}"
            self._failed(error)
            self._changed()
            return min(self.silent_s / 4 + 0.002, 0.5)  # at once after a glitch; gently when it is unplugged
        self._failures, self._successes = 0, self._successes + 1
        if self.trouble:
            self.trouble = None
            self._changed()
        return rest_s
