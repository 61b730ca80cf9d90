"""The one balance that the page is teaching."""

import threading
import time
from contextlib import ExitStack

from labctl.console.settings.station_files import StationFiles
from labctl.errors import ConflictError
from labctl.station.doctor.lesson import Lesson

_FORGOTTEN_S = 120  # a closed page must not keep a port, and its station, for ever


class Lessons:
    """Any thread may call any method."""

    def __init__(self, files: StationFiles) -> None:
        self._files = files
        self._lock = threading.Lock()
        self._open = ExitStack()
        self._present: tuple[int, Lesson] | None = None
        self._count = 0
        self._wanted_at = 0.0

    def begin(self, port: str) -> int:
        """Ends any other, and gives this one's number."""
        lesson = Lesson(port)
        with self._lock, ExitStack() as opening:
            self._end()
            opening.enter_context(self._files.port_lent(port))
            opening.enter_context(lesson)
            self._open, self._count = opening.pop_all(), self._count + 1
            self._present, self._wanted_at = (self._count, lesson), time.monotonic()
            return self._count

    def get(self, number: int) -> Lesson:
        present = self._present
        if present is None or present[0] != number:
            raise ConflictError("labctl is no longer listening to that port. Press “Find the balance” again.")
        self._wanted_at = time.monotonic()
        return present[1]

    def end(self, number: int | None = None) -> None:
        with self._lock:
            if self._present and number in (None, self._present[0]):
                self._end()

    def end_if_forgotten(self) -> None:
        if (present := self._present) and time.monotonic() - self._wanted_at > _FORGOTTEN_S:
            self.end(present[0])

    def _end(self) -> None:
        self._present = None
        self._open.close()
