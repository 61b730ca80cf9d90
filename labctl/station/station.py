"""A running station. The terminal, the browser and the simulated operator are all clients of this class."""

import logging
import queue
import threading
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import Self

from labctl.analysis import Method
from labctl.errors import ConflictError, DeviceTrouble, LabctlError
from labctl.procedure.operator import actions
from labctl.procedure.results.view import TestView
from labctl.procedure.state_machine.plan import Plan
from labctl.records.clock import Clock
from labctl.records.store import Store
from labctl.station.control.controller import Controller, Decision
from labctl.station.control.snapshot import Snapshot
from labctl.station.devices.attached import Devices
from labctl.station.devices.printing_balance import Printed
from labctl.station.devices.wiring import Wiring
from labctl.station.jobs import Jobs
from labctl.station.settings.station_file import ROLE_NAMES, Settings
from labctl_drivers import Reading

log = logging.getLogger(__name__)

_TICK_S = 0.1
Reply = Future[Snapshot]
Task = tuple[Callable[[], None], Reply | None, str | None]


class Station:
    """Any thread may call any method. Commands return the test as it is afterwards, or raise `LabctlError`.

    `by` is the account that gave the command, where there are accounts.
    """

    def __init__(
        self, settings: Settings, store: Store, clock: Clock | None = None, wiring: Wiring | None = None
    ) -> None:
        self.settings, self.store = settings, store
        wiring = wiring or Wiring()
        self._tasks: queue.SimpleQueue[Task | None] = queue.SimpleQueue()
        self.devices = Devices(
            settings, wiring, self._report, self._printed, lambda: self._post(lambda: None)
        )
        self._controller = Controller(settings, self.devices, store, clock or Clock(), wiring.now)
        self.jobs = Jobs(self._controller, lambda work, by: self._submit(work, by).result().job)
        self._news = threading.Condition()
        self._snapshot = self._controller.screen.snapshot()
        self._subscribers: list[Callable[[], None]] = []
        self._is_open = False
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        with ExitStack() as cleanup:
            self._controller.custody.take_claim()
            cleanup.callback(self._controller.custody.claim.release)
            self.devices.open(cleanup)
            self._controller.take_over()
            self._publish()
            loop = threading.Thread(target=self._run, name=f"Station {self.settings.name}", daemon=True)
            loop.start()
            self._is_open = True
            cleanup.callback(loop.join)
            cleanup.callback(self._shut)
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        """However the program ends, the rammer stops and the test is paused."""
        self._cleanup.close()

    def require(self, roles: Collection[str] = tuple(ROLE_NAMES)) -> None:
        """Raise `DeviceTrouble` unless these devices answer."""
        self.devices.require(roles)

    @property
    def snapshot(self) -> Snapshot:
        """All that a screen shows. It is replaced, never changed."""
        return self._snapshot

    def next_snapshot(self, seen: Snapshot | None, wait_s: float = 1) -> Snapshot:
        with self._news:
            self._news.wait_for(lambda: self._snapshot is not seen, wait_s)
            return self._snapshot

    def catch_up(self) -> None:
        """Return once the snapshot shows all that the devices have reported so far."""
        self._submit(self._controller.tick, None).result()

    @contextmanager
    def subscribed(self, changed: Callable[[], None]) -> Iterator[None]:
        """`changed` is called in the station's own thread, so it must return at once."""
        with self._news:
            self._subscribers.append(changed)
        try:
            yield
        finally:
            with self._news:
                self._subscribers.remove(changed)

    def start(self, plan: Plan, method: Method, *, by: str | None = None) -> TestView:
        return self._call(lambda: self._controller.start(plan, method), by)

    def resume(
        self, test_id: str, *, reopen: bool = False, add_trial: bool = False, by: str | None = None
    ) -> TestView:
        return self._call(lambda: self._controller.resume(test_id, reopen, add_trial), by)

    def answer(self, step_id: str, value: object, *, then: object = None, by: str | None = None) -> TestView:
        return self._call(lambda: self._controller.answer(step_id, value, then), by, step_id)

    def weigh_tin(self, test_id: str, tin: str, *, by: str | None = None) -> TestView:
        """Ask for one dry tin of any test that no other station holds."""
        return self._call(lambda: self._controller.weigh_tin(test_id, tin), by, test_id)

    def act(self, test_id: str, decision: Decision, *, by: str | None = None) -> TestView:
        """For what leaves the rammer as it is, such as a correction."""
        return self._call(lambda: self._controller.act(decision, test_id), by, test_id)

    def weigh_again(self, step_id: str, tin: str | None = None, *, by: str | None = None) -> TestView:
        decision = partial(actions.weigh_again, tin=tin)
        return self._call(lambda: self._controller.act(decision, None, step_id), by, step_id)

    def type_weight(
        self, step_id: str, grams: object, reason: object = None, *, by: str | None = None
    ) -> TestView:
        return self._call(lambda: self._controller.type_weight(step_id, grams, reason), by, step_id)

    def zero(self, role: str) -> None:
        self.devices.zero(role)

    def pause(self, test_id: str, *, by: str | None = None) -> TestView:
        return self._call(lambda: self._controller.pause(test_id), by, test_id)

    def discard(
        self, test_id: str, reason: str, trial: int | None = None, *, by: str | None = None
    ) -> TestView:
        decision = partial(actions.discard, reason=reason, number=trial)
        return self._call(lambda: self._controller.interrupt(decision, test_id), by, test_id)

    def abandon(self, test_id: str, reason: str, *, by: str | None = None) -> TestView:
        decision = partial(actions.abandon, reason=reason)
        return self._call(lambda: self._controller.interrupt(decision, test_id), by, test_id)

    def retire(self, why: str) -> None:
        """Refuse every later test, saying `why`. It is refused itself while a test or job is running."""
        self._submit(lambda: self._controller.retire(why), None).result()

    def stop(self, *, by: str | None = None) -> None:
        """Stop the rammer ahead of everything that waits, the journal included."""
        rammer = self.devices.rammer

        def record() -> None:
            try:
                self._controller.halt("stop")
            finally:
                if rammer:
                    rammer.let_go()

        if rammer:
            rammer.hold()
        recorded = self._submit(record, by)
        if rammer and not rammer.wait_until_stopped():
            raise DeviceTrouble(rammer.emergency)
        recorded.result()

    def _shut(self) -> None:
        try:
            with suppress(LabctlError):  # what cannot be paused now is paused at the next start
                self._submit(self._controller.leave, None).result()
        finally:
            with self._news:
                self._is_open = False
                self._tasks.put(None)

    def _report(self, role: str, reading: Reading | None) -> None:
        self._post(lambda: self._controller.weighing.reading(role, reading))

    def _printed(self, role: str, printed: Printed) -> None:
        self._post(lambda: self._controller.printed(role, printed))

    def _post(self, work: Callable[[], None]) -> None:
        self._tasks.put((work, None, None))

    def _submit(self, work: Callable[[], None], by: str | None) -> Reply:
        future: Reply = Future()
        with self._news:
            if not self._is_open:
                raise ConflictError(self._controller.retired or f"Station {self.settings.name} is closed.")
            self._tasks.put((work, future, by))
        return future

    def _call(self, work: Callable[[], None], by: str | None, about: str = "") -> TestView:
        """`about` is the id of a test, or of its step."""
        snapshot = self._submit(work, by).result()
        test = snapshot.view_of(about.partition(".")[0]) or snapshot.test
        assert test is not None  # a command that finds no test on the bench is refused
        return test

    def _run(self) -> None:
        while True:
            try:
                task = self._tasks.get(timeout=_TICK_S)
            except queue.Empty:
                task = (lambda: None, None, None)
            if task is None:
                return
            self._do(*task)
            self._do(self._controller.tick, None, None)

    def _do(self, work: Callable[[], None], future: Reply | None, by: str | None) -> None:
        self._controller.custody.account = by
        failure: Exception | None = None
        try:
            work()
        except LabctlError as error:
            failure = error
            if future is None:
                self._controller.tell(error)
        except Exception as error:  # a bug must not leave the rammer running, nor the station deaf
            failure = error
            log.exception("Station %s failed unexpectedly", self.settings.name)
            self._controller.custody.fail(f"labctl failed unexpectedly ({error!r}). The test is paused.")
        self._publish()
        if future and failure:
            future.set_exception(failure)
        elif future:
            future.set_result(self.snapshot)

    def _publish(self) -> None:
        snapshot = self._controller.screen.snapshot()
        if snapshot is not self._snapshot:
            with self._news:
                self._snapshot = snapshot
                self._news.notify_all()
                for changed in self._subscribers:
                    changed()
