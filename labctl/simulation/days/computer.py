"""The real station and store, with no thread, and a power supply that may fail around any commit."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future
from pathlib import Path

from labctl.procedure.state_machine.events import Event, Stamp
from labctl.procedure.state_machine.state import State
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
        kinds = ", ".join(type(event).__name__ for event in new)
        self._mishap(f"before committing {kinds}")
        after = super().append(state, new, stamp)
        self._mishap(f"after committing {kinds}")
        return after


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
