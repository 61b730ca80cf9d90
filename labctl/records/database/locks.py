"""Claims that the operating system gives up when their process ends, however it ends."""

import hashlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Protocol

from filelock import FileLock, Timeout

from labctl.errors import ConflictError, RecordsError

STATIONS = "locks"  # the folder of the stations' claims, beside the records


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

    def take(self, wait_s: float = 0.5) -> bool:
        """The wait outlasts another program that is only looking."""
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
        if not self._lock.is_locked and self.take(wait_s=0.03):
            self.release()
            return False
        return True


def making_records(folder: Path) -> FileLock:
    """Held while a first start makes the records, so that two programs do not each make their own."""
    return FileLock(folder / STATIONS / "making", timeout=60)


@contextmanager
def no_station_running(folder: Path, done: str) -> Iterator[None]:
    """Holds the claim of every station that has used these records."""
    with ExitStack() as held:
        for path in sorted((folder / STATIONS).glob("*.lock")):
            try:
                held.enter_context(FileLock(path).acquire(timeout=0.5, poll_interval=0.01))
            except Timeout:
                raise ConflictError(
                    f"The records in {folder} cannot be {done} while a station is running on them. "
                    "Stop `labctl serve` or `labctl run` first."
                ) from None
        yield
