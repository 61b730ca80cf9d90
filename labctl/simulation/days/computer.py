"""The real station and store, with no thread, and a power supply that may fail around any commit."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from pathlib import Path

from labctl.procedure.equipment.job import Job
from labctl.procedure.state_machine.events import Event, Stamp
from labctl.procedure.state_machine.state import State
from labctl.records.book import Book
from labctl.records.kinds.equipment import JOBS
from labctl.records.store import Store
from labctl.station.control.snapshot import Snapshot
from labctl.station.station import Reply, Station


class PowerCut(BaseException):
    """Not an `Exception`, so that nothing in the station can catch it and tidy up."""


class FrailStore(Store):
    def __init__(self, folder: Path, mishap: Callable[[str], None]) -> None:
        """`mishap` is called before and after each commit, and may raise."""
        super().__init__(folder)
        self._mishap = mishap

    def append(self, state: State, new: Sequence[Event], stamp: Stamp) -> State:
        with _committing(new, self._mishap):
            return super().append(state, new, stamp)


class FrailJobs(Book[Job]):
    def __init__(self, store: Store, mishap: Callable[[str], None]) -> None:
        super().__init__(store.database, JOBS)
        self._mishap = mishap

    def begin(self, event: Event, stamp: Stamp) -> Job:
        with _committing([event], self._mishap):
            return super().begin(event, stamp)

    def append(self, state: Job, new: Sequence[Event], stamp: Stamp) -> Job:
        with _committing(new, self._mishap):
            return super().append(state, new, stamp)


@contextmanager
def _committing(events: Sequence[Event], mishap: Callable[[str], None]) -> Iterator[None]:
    kinds = ", ".join(type(event).__name__ for event in events)
    mishap(f"before committing {kinds}")
    yield
    mishap(f"after committing {kinds}")


class SteppedStation(Station):
    """Does each piece of work when it is handed over, and draws its screen only when someone looks."""

    def switch_on(self) -> None:
        self._controller.custody.take_claim()
        self._controller.take_over()

    def lose_power(self) -> None:
        self._controller.custody.claim.release()

    @property
    def snapshot(self) -> Snapshot:
        return self._controller.screen.snapshot()

    def catch_up(self) -> None:
        while not self._tasks.empty():
            if task := self._tasks.get():
                self._do(*task)
        self._do(self._controller.tick, None, None)

    def _submit(self, work: Callable[[], None], by: str | None) -> Reply:
        future: Reply = Future()
        self._do(work, future, by)
        return future

    def _publish(self) -> None:
        """Nobody subscribes."""
