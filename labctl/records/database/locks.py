"""Claims that the operating system gives up when their process ends, however it ends."""

import hashlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Protocol

from filelock import FileLock, Timeout

from labctl.errors import ConflictError, RecordsError

STATIONS = "locks"  # the folder of the stations' claims, beside the records
_GATE = "gate"  # held while no station may start
_GATE_WAIT_S = 2  # longer than one that finds a station running holds it


class StationClaim(Protocol):
    """A lock file's or a database server's."""

    def take(self) -> bool: ...
    def confirm(self) -> None: ...
    def release(self) -> None: ...
    def is_taken(self) -> bool: ...


class Claim:
    def __init__(self, folder: Path, name: str) -> None:
        path = folder / f"{hashlib.sha256(name.encode()).hexdigest()[:24]}.lock"
        self._lock = FileLock(path, thread_local=False)

    def take(self) -> bool:
        return self._acquire(wait_s=0.5)  # which outlasts another program that is only looking

    def _acquire(self, wait_s: float) -> bool:
        if self._lock.is_locked:
            return True
        try:
            self._lock.acquire(timeout=wait_s, poll_interval=0.01)
        except Timeout:
            return False
        except OSError as error:
            raise RecordsError(f"The lock file {self._lock.lock_file} cannot be made: {error}.") from error
        return True

    def confirm(self) -> None:
        """Unlike a claim on a server, this one cannot be lost."""

    def release(self) -> None:
        self._lock.release()

    def is_taken(self) -> bool:
        if not self._lock.is_locked and self._acquire(wait_s=0.03):
            self.release()
            return False
        return True


class StationLock(Claim):
    """Taken before the gate is tried. `no_station_running` goes the other way, so one sees the other."""

    def __init__(self, folder: Path, station: str) -> None:
        super().__init__(folder / STATIONS, station)
        self._folder = folder

    def take(self) -> bool:
        is_ours = super().take()
        try:
            with _gate(self._folder):
                return is_ours
        except BaseException:
            self.release()
            raise


@contextmanager
def _gate(folder: Path) -> Iterator[None]:
    path = folder / STATIONS / _GATE
    with ExitStack() as held:
        try:
            held.enter_context(FileLock(path).acquire(timeout=_GATE_WAIT_S, poll_interval=0.01))
        except Timeout:
            raise ConflictError(
                f"The records in {folder} are being restored or upgraded. Try again when that is done."
            ) from None
        except OSError as error:
            raise RecordsError(f"The lock file {path} cannot be made: {error}.") from error
        yield


def making_records(folder: Path) -> FileLock:
    """Held while a first start makes the records, so that two programs do not each make their own."""
    return FileLock(folder / STATIONS / "making", timeout=60)


@contextmanager
def no_station_running(folder: Path, done: str) -> Iterator[None]:
    """And none can start. The gate bars those with no lock file to hold: Windows may delete one after use."""
    with _gate(folder), ExitStack() as held:
        for path in sorted((folder / STATIONS).glob("*.lock")):
            try:
                held.enter_context(FileLock(path).acquire(timeout=0.5, poll_interval=0.01))
            except Timeout:
                raise ConflictError(
                    f"The records in {folder} cannot be {done} while a station is running on them. "
                    "Stop `labctl serve` or `labctl run` first."
                ) from None
        yield
