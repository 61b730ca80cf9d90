"""Stamps for events. The order of events never depends on them."""

import sys
import time
import uuid
from datetime import UTC, datetime, timedelta
from pathlib import Path

from labctl.procedure.state_machine.events import Stamp

# Linux names each boot, so there a timer outlives the program. Elsewhere it lasts as long as the process.
try:
    _BOOT = Path("/proc/sys/kernel/random/boot_id").read_text().strip()
except OSError:
    _BOOT = str(uuid.uuid4())


def _uptime_s() -> float:
    """It runs on while the computer sleeps, as an oven does. Only on Windows does `monotonic()`."""
    if sys.platform == "linux":
        return time.clock_gettime(time.CLOCK_BOOTTIME)
    if sys.platform == "darwin":
        return time.clock_gettime(time.CLOCK_MONOTONIC_RAW)
    return time.monotonic()


class Clock:
    def __init__(self) -> None:
        self._skipped_s = 0.0

    def now(self, by: str | None = None) -> Stamp:
        at = datetime.now(UTC).astimezone() + timedelta(seconds=self._skipped_s)
        return Stamp(at, _BOOT, round((_uptime_s() + self._skipped_s) * 1000) / 1000, by)

    def skip(self, hours: float) -> None:
        """Let a simulated night pass."""
        self._skipped_s += hours * 3600
