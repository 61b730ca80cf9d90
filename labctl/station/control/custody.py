"""A station's hold on the test at its bench: nothing is acted on until it is on disk, under the claim."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from labctl.errors import ConflictError, LabctlError, RecordsError
from labctl.procedure.operator import actions
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.state import State
from labctl.records.clock import Clock
from labctl.records.entries import DamagedRecord
from labctl.records.store import Store

_RETRY_RECORDS_S = 1.0
_CONFIRM_CLAIM_S = 1.0


def is_new_step(before: State | None, after: State | None) -> bool:
    return (before and (before.id, before.shown)) != (after and (after.id, after.shown))


class Custody:
    """`changed` is called with the state before, whenever `state`, `errand` or `is_busy` may be different."""

    def __init__(
        self,
        station: str,
        store: Store,
        clock: Clock,
        now: Callable[[], float],
        changed: Callable[[State | None], None],
    ) -> None:
        self.station, self.store = station, store
        self.claim = store.claim(station)
        self.account: str | None = None  # who gave the command in hand
        self.state: State | None = None  # the test on the bench, or the last one that was
        self.errand: State | None = None  # another, which has or last had the tin balance for one dry tin
        self.unsaved: str | None = None  # why the journal could not be written
        self.along_with: Callable[[State, Sequence[e.Event]], Sequence[e.Event]] = lambda _, events: events
        self._clock, self._now, self._changed = clock, now, changed
        self._due_at = 0.0

    @property
    def is_busy(self) -> bool:
        return self.state is not None and self.state.status == "running" and not self.unsaved

    @property
    def on_errand(self) -> bool:
        return self.errand is not None and self.errand.status == "running" and not self.unsaved

    @property
    def at_pans(self) -> State | None:
        """The test whose loads are taken now."""
        return self.errand if self.on_errand else self.state if self.is_busy else None

    def is_errand(self, test_id: str | None) -> bool:
        return self.errand is not None and self.on_errand and self.errand.id == test_id

    def holds(self, test_id: str) -> bool:
        return self.is_errand(test_id) or (
            self.state is not None and self.is_busy and self.state.id == test_id
        )

    @property
    def stamp(self) -> e.Stamp:
        return self._clock.now(self.account)

    def running(self, test_id: str | None = None) -> State:
        if self.unsaved:
            raise RecordsError(self.unsaved)
        if self.errand and self.is_errand(test_id):
            return self.errand
        if self.state is None or not self.is_busy or test_id not in (None, self.state.id):
            raise ConflictError(f"That test is not running on station {self.station}.")
        return self.state

    def asking(self, step_id: str) -> State:
        """The running test that a step would be of."""
        test_id = step_id.rpartition(".")[0]
        return self.running(test_id if self.is_errand(test_id) else None)

    def must_be_saved(self) -> None:
        if self.unsaved:
            self._save_pause()
        if self.unsaved:
            raise RecordsError(self.unsaved)

    def must_be_free(self) -> None:
        self.must_be_saved()
        if self.state and self.is_busy:
            raise ConflictError(
                f"Station {self.station} is busy with test {self.state.id}, "
                f"of sample {self.state.plan.sample}."
            )

    def take_claim(self) -> None:
        if not self.claim.take():
            raise ConflictError(f"Another labctl is running station {self.station}. Close it first.")

    def take_over(self) -> LabctlError | None:
        """Pause the tests that were running here when the program died. Returns why one could not be."""
        trouble, is_shown = None, False
        for test_id in self.store.left_running(self.station):
            try:
                state = self.store.load(test_id)
            except DamagedRecord as error:  # one spoilt test must not close the bench
                trouble = error
                continue
            state = self.store.append(state, actions.pause(state, "restart"), self._clock.now())
            was_errand = self.errand is not None and self.errand.id == test_id
            if not was_errand and (state.stage == "compacting" or not is_shown):
                is_shown = True
                self._adopt(state)
        self.errand = None
        return trouble

    def begin(self, event: e.Started) -> None:
        with self.claimed():
            self._adopt(self.store.begin(event, self.stamp))

    def commit(self, state: State, events: Sequence[e.Event], *, as_errand: bool = False) -> None:
        if not events:
            return
        with self.claimed():
            after = self.store.append(state, self.along_with(state, events), self.stamp)
            if as_errand or self.is_errand(state.id):
                self.errand = after
                self._changed(self.state)
            else:
                self._adopt(after)

    def add_elsewhere(self, state: State, events: Sequence[e.Event]) -> bool:
        """To a test that is on no bench. False if someone else has just changed it."""
        with self.claimed():
            try:
                self.store.append(state, events, self.stamp)
            except ConflictError:
                return False
            self._follow_last_test()
        return True

    @contextmanager
    def claimed(self) -> Iterator[None]:
        """Nothing is written unless the station is still ours."""
        try:
            self.claim.confirm()
            yield
        except (RecordsError, ConflictError) as error:
            paused = " The rammer is stopped, and the test is paused at its last saved step."
            self.fail(f"{error}{paused * self.is_busy}")
            raise

    def fail(self, why: str) -> None:
        """The journal may or may not hold the last event. Stand still until it can say."""
        self.unsaved, self._due_at = why, self._now() + _RETRY_RECORDS_S
        self._changed(self.state)

    def tick(self, each_second: Callable[[], object]) -> None:
        """Keep in touch with the records. `each_second` may read them."""
        if self._now() <= self._due_at:
            return
        if self.unsaved:
            self._save_pause()
            return
        with suppress(RecordsError), self.claimed():  # a lost claim shows as the alarm
            self._due_at = self._now() + _CONFIRM_CLAIM_S
            each_second()
        with suppress(RecordsError):
            self._follow_last_test()

    def _follow_last_test(self) -> None:
        """A test that has left the bench may be amended, signed, abandoned or taken up somewhere else."""
        last = self.state
        if last is None or last.status == "running" or self.store.last_seq(last.id) == last.seq:
            return
        state = self.store.load(last.id)
        self._adopt(None if state.status == "running" or state.site.name != self.station else state)

    def _save_pause(self) -> None:
        try:
            self.take_claim()
            if self.state and self.state.status == "running":
                state = self.store.load(self.state.id)
                if state.site.name == self.station:
                    self._adopt(self.store.append(state, actions.pause(state, "records"), self._clock.now()))
                else:  # another station has taken it up meanwhile
                    self._adopt(None)
            self.take_over()  # a test may have been begun or resumed without our hearing so
            self.unsaved = None
        except ConflictError as error:
            self.unsaved = str(error)
        except RecordsError:
            pass
        finally:  # from the end of an attempt, which may be slow, so that commands get their turn
            self._due_at = self._now() + _RETRY_RECORDS_S

    def _adopt(self, state: State | None) -> None:
        before, self.state = self.state, state
        if self.errand and self.errand.status != "running" and is_new_step(before, state):
            self.errand = None  # it is old news
        self._changed(before)
