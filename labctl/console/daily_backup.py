"""Keeps the daily backup up for as long as the server runs."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Sequence
from datetime import datetime
from pathlib import Path
from typing import TypeVar

import anyio

from labctl.console.workers.lanes import Lane
from labctl.errors import InputError, LabctlError
from labctl.records.database.places import Place
from labctl.records.store import Store
from labctl.records.transfer.daily import folders, making, restoring
from labctl.records.transfer.daily.status import BackupStatus, Memory, Trouble, has_real_tests, status_of
from labctl.station.settings.backup_place import BackupPlace

T = TypeVar("T")


class DailyBackup:
    def __init__(
        self,
        store: Store,
        place: Callable[[], BackupPlace | None],
        station_files: Callable[[], Sequence[Path]],
        *,
        clock: Callable[[], datetime] = lambda: datetime.now().astimezone(),
        every_s: float = 60,
    ) -> None:
        self._store, self._place, self._station_files = store, place, station_files
        self._clock, self._every_s = clock, every_s
        self._memory, self._has_tests = Memory.read(store.folder), False
        self._failure: Trouble | None = None  # of a kind that could not be remembered on the disk
        # Its own, so that nobody's download waits behind a slow stick.
        self._lane = Lane("the daily backup", most_s=4 * 3600, most_mb=512, idle_s=10)
        self._turn = asyncio.Lock()

    async def run(self) -> None:
        """Until it is cancelled, which ends the worker too."""
        try:
            while True:
                await self._attempt(only_if_due=True)
                await asyncio.sleep(self._every_s)
        finally:
            self._lane.close()

    def status(self) -> BackupStatus:
        """From memory."""
        folder = place.folder if (place := self._place()) else None
        memory = self._memory.about(folder)
        if self._failure and folder:
            memory = memory.model_copy(update={"trouble": self._failure})
        return status_of(memory, folder, self._has_tests, self._clock())

    async def now(self) -> BackupStatus:
        """Due or not. A failure is in the status."""
        if self._place() is None:
            raise InputError("Choose a stick or a folder for the backups first.")
        await self._attempt(only_if_due=False)
        return self.status()

    async def likely_folders(self) -> list[folders.Offer]:
        return await _aside(lambda: folders.likely_folders(self._store.folder))

    async def prepare(self, folder: Path) -> folders.Offer:
        """Before a folder that the user has chosen is saved. An InputError if it will not do."""
        return await _aside(lambda: folders.prepare(folder, self._store.folder))

    async def restore(self, source: Path) -> restoring.Restored:
        """From a folder or a file, into records that are still empty. Accounts and station files come too."""
        async with self._turn:
            return await self._lane.run(_restore, self._store.place, source)

    async def _attempt(self, *, only_if_due: bool) -> None:
        store = self._store
        async with self._turn:
            try:
                self._has_tests = await _aside(lambda: has_real_tests(store))
                if place := self._place():
                    order, now = making.Order(place.folder, tuple(self._station_files())), self._clock()
                    if not only_if_due or await _aside(lambda: making.is_due(store, order, now)):
                        await self._make(order, now)
                self._failure = None
            except Exception as error:  # the next attempt must still come
                if not isinstance(error, LabctlError):
                    logging.getLogger(__name__).exception("The daily backup failed.")
                self._failure = Trouble(at=self._clock(), text=str(error))
            self._memory = await _aside(lambda: Memory.read(store.folder))

    async def _make(self, order: making.Order, now: datetime) -> None:
        try:
            await self._lane.run(_make, self._store.place, order, now)
        except LabctlError as error:
            text = str(error)
            await _aside(lambda: making.note_trouble(self._store.folder, order.folder, text, now))


def _aside(call: Callable[[], T]) -> Awaitable[T]:
    """A drive that has stopped answering must not keep the server from closing."""
    return anyio.to_thread.run_sync(call, abandon_on_cancel=True)


def _make(place: Place, order: making.Order, now: datetime) -> None:
    with Store(place, create=False) as store:
        making.make(store, order, now)


def _restore(place: Place, source: Path) -> restoring.Restored:
    with Store(place, create=False) as store:
        return restoring.restore_into(store, source)
