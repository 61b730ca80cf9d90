"""A queue and a worker for each kind of work, so that a long request holds up only its own kind."""

import asyncio
import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any, ParamSpec, TypeVar

import anyio

from labctl.console.workers.process import Worker, WorkerLost

P = ParamSpec("P")
T = TypeVar("T")

_MB = 2**20
_MOST_READERS = 2
_Job = tuple[Callable[[], object], Future[Any]]


class Lane:
    """Its worker is started when needed, and let go after `idle_s` with nothing to do."""

    def __init__(self, name: str, *, most_s: float, most_mb: int, idle_s: float | None = 300) -> None:
        self._most_s, self._most_bytes, self._idle_s = most_s, most_mb * _MB, idle_s
        self._jobs: queue.SimpleQueue[_Job | None] = queue.SimpleQueue()
        self._thread = threading.Thread(target=self._serve, name=f"Worker for {name}", daemon=True)
        self._lock = threading.Lock()
        self._worker: Worker | None = None
        self._is_closed = False

    async def run(self, function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """`function` is a module's own, and its arguments and answer can be pickled."""
        future: Future[T] = Future()
        self._must_be_open()
        if self._thread.ident is None:
            self._thread.start()
        self._jobs.put((partial(function, *args, **kwargs), future))
        return await asyncio.wrap_future(future)

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            if self._worker:
                self._worker.kill()
        self._jobs.put(None)
        if self._thread.ident is not None:
            self._thread.join()

    def _must_be_open(self) -> None:
        if self._is_closed:
            raise WorkerLost("The server is closing.")

    def _serve(self) -> None:
        while self._do_next():
            if self._worker and not self._worker.is_fit:
                self._let_go()
        self._let_go()

    def _do_next(self) -> bool:
        try:
            job = self._jobs.get(timeout=self._idle_s)
        except queue.Empty:
            self._let_go()
            return True
        if job is None:
            return False
        call, future = job
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(self._fit_worker().call(call, self._most_s))
            except Exception as error:
                future.set_exception(error.with_traceback(None))  # or a cycle would keep the upload alive
        return True

    def _fit_worker(self) -> Worker:
        if self._worker and not self._worker.is_fit:
            self._let_go()
        with self._lock:
            self._must_be_open()
            self._worker = self._worker or Worker(self._most_bytes)
            return self._worker

    def _let_go(self) -> None:
        with self._lock:
            worker, self._worker = self._worker, None
        if worker:
            worker.close()


class Lanes:
    def __init__(self) -> None:
        self.sheets = Lane("sheets", most_s=60, most_mb=512)
        self.sheet_reports = Lane("reports of sheets", most_s=600, most_mb=1536)  # 4 MB a page of PDF
        self.tests = Lane("single tests", most_s=60, most_mb=768, idle_s=None)
        self.records = Lane("all the records", most_s=4 * 3600, most_mb=512, idle_s=10)

    def close(self) -> None:
        for lane in (self.sheets, self.sheet_reports, self.tests, self.records):
            lane.close()


class Readers:
    """Short readings stay in the server, but take turns: every busy thread lengthens the rammer's wait."""

    def __init__(self) -> None:
        self._threads = anyio.CapacityLimiter(_MOST_READERS)

    async def __call__(self, read: Callable[[], T]) -> T:
        return await anyio.to_thread.run_sync(read, limiter=self._threads)
