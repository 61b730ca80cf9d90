"""The thread that owns one port."""

import logging
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable

from labctl_drivers import DeviceError

log = logging.getLogger(__name__)


class Link(ABC):
    def __init__(self, label: str, changed: Callable[[], None]) -> None:
        self.label = label
        self.tried = threading.Event()  # it has answered, or failed, at least once
        self.trouble: str | None = None
        self._trouble_since = 0.0
        self._changed = changed
        self._wake = threading.Event()
        self._closing = False
        self._thread = threading.Thread(target=self._run, name=label, daemon=True)

    def start(self) -> None:
        self._thread.start()

    def close(self) -> None:
        self._closing = True
        self._wake.set()

    def join(self) -> None:
        self._thread.join()

    @property
    def silent_s(self) -> float:
        return time.monotonic() - self._trouble_since if self.trouble else 0

    @abstractmethod
    def _turn(self) -> float:
        """Talk to the device once, and return how long to rest."""

    @abstractmethod
    def _release(self) -> None:
        """Close the port."""

    @abstractmethod
    def _failed(self) -> None:
        """Forget what can no longer be trusted."""

    def _run(self) -> None:
        try:
            while not self._closing:
                rest_s = self._try()
                self.tried.set()
                self._wake.wait(rest_s)
                self._wake.clear()
        finally:
            self._release()

    def _try(self) -> float:
        began = time.monotonic()
        try:
            rest_s = self._turn()
        except Exception as error:  # the thread must outlive any fault, or nothing could stop the machine
            if not isinstance(error, DeviceError):
                log.exception("%s failed unexpectedly", self.label)
            if self.trouble is None:
                self._trouble_since = began
            self.trouble = f"{self.label}: {error}"
            self._failed()
            self._changed()
            return min(self.silent_s / 4 + 0.002, 0.5)  # at once after a glitch; gently when it is unplugged
        if self.trouble:
            self.trouble = None
            self._changed()
        return rest_s
