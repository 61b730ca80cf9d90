"""Joins devices, procedure and journal. Every change goes one way: decide, commit, and only then act."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from labctl.analysis import Method
from labctl.errors import ConflictError, LabctlError, RecordsError
from labctl.procedure import actions, answers, blows, weights
from labctl.procedure import events as e
from labctl.procedure.fold import apply
from labctl.procedure.plan import Plan
from labctl.procedure.state import State
from labctl.procedure.steps import balance_for
from labctl.procedure.transitions import WEIGHINGS, place
from labctl.procedure.view import Json, view
from labctl.records.clock import Clock
from labctl.records.entries import DamagedRecord
from labctl.records.store import Store
from labctl.station.devices import LEAST_LOAD_G, Devices
from labctl.station.settings import Settings
from labctl_drivers import Reading

Decision = Callable[[State], Sequence[e.Event]]

_RETRY_RECORDS_S = 1.0
_CONFIRM_CLAIM_S = 1.0


class Controller:
    """Used from one thread only: the station's loop."""

    def __init__(self, settings: Settings, devices: Devices, store: Store, clock: Clock) -> None:
        self._settings, self._devices, self._store, self._clock = settings, devices, store, clock
        self.account: str | None = None  # who gave the command in hand
        self._state: State | None = None  # the test on the bench, or the last one that was
        self._view: Json | None = None
        self._notice: LabctlError | None = None
        self._unsaved: str | None = None  # why the journal could not be written
        self._retry_at = self._confirm_at = 0.0
        self.claim = store.claim(settings.name)
        self._observed: blows.Machine | None = None
        self._up_to_date: set[str] = set()  # the tests that have seen the counter since its last blow

    def take_claim(self) -> None:
        if not self.claim.take():
            raise ConflictError(f"Another labctl is running station {self._settings.name}. Close it first.")

    def take_over(self) -> None:
        """Tests that were running here when the program died are paused."""
        for test_id in self._store.left_running(self._settings.name):
            try:
                state = self._store.load(test_id)
            except DamagedRecord as error:  # one spoilt test must not close the bench
                self.tell(error)
                continue
            self._adopt(self._store.append(state, actions.pause(state, "restart"), self._clock.now()))

    def start(self, plan: Plan, method: Method) -> None:
        self._must_be_free()
        if self._settings.rammer is None:
            raise self._only_weighs()
        mould = self._settings.mould_for(method, plan.mould)
        event = e.Started(plan=plan, method=method, mould=mould, site=self._settings.site())
        with self._claimed():
            self._adopt(self._store.begin(event, self._clock.now(self.account)))

    def resume(self, test_id: str, reopen: bool) -> None:
        self._must_be_free()
        state = self._store.load_unattended(test_id)
        if self._settings.rammer is None and state.stage == "compacting":
            raise self._only_weighs()
        if self._devices.rammer and state.open_trial and state.open_trial.layers:
            machine = self._devices.rammer.fresh()  # so that the first thing shown has the true count
            self._devices.rammer.wait_until_stopped()
            if machine and not self._up_to_date:  # this program has seen no blow yet, but another may have
                others = self._store.cut_short(self._settings.name)
                self._up_to_date = {
                    o.id for o in others if o.id != state.id and blows.struck_for(o, state, machine)
                }
        self._commit(state, actions.resume(state, self._settings.site(), reopen=reopen))
        self._observe()

    def answer(self, step_id: str, value: object) -> None:
        step = answers.showing(self._running(), step_id)
        rammer, machine = self._devices.rammer, None
        if rammer and step.name in ("fill_layer", "compact", "recover", "trim"):
            rammer.wait_until_stopped()
            machine = rammer.fresh()
            self._observe(machine)
        state = self._running()
        busy_tins = self._store.busy_tins(state) if step.name == "name_tin" else {}
        self._view = view(state, busy_tins=busy_tins)  # if the tin is refused, another is offered
        facts = answers.Facts(self._clock.now(), machine, busy_tins)
        events = answers.answer(state, step_id, value, facts)
        must_move = self._settings.rammer is None and isinstance(events[-1], e.TrialWanted)
        self._commit(state, [*events, e.Paused()] if must_move else events)
        if must_move:
            self.tell(self._only_weighs())

    def act(self, decision: Decision, test_id: str | None, step_id: str | None = None) -> None:
        state = self._running(test_id)
        if step_id is not None:
            answers.showing(state, step_id)
        self._commit(state, decision(state))

    def interrupt(self, decision: Decision, test_id: str | None, cause: str = "paused") -> None:
        """For what may end a layer: first stop the rammer, and count the blows that still fall."""
        decision(self._running(test_id))  # a refusal disturbs nothing
        self.halt(cause)
        if self._devices.rammer and self._devices.rammer.wait_until_stopped():
            self._observe()
        self.act(decision, test_id)

    def halt(self, cause: str) -> None:
        if self.is_busy:
            self._observe(counting_only=True)
            self.act(lambda state: blows.halt(state, cause), None)

    def reading(self, role: str, reading: Reading | None) -> None:
        scale = self._devices.scales[role]
        if reading is None:
            scale.pan.lose()
            return
        seen = scale.pan.feed(reading)
        if not self.is_busy or not (seen.load or seen.tare_g):
            return
        state = self._running()
        step = place(state)
        if seen.tare_g:
            self._commit(state, weights.doubt_zero(state, role, seen.tare_g))
        elif seen.load and step in WEIGHINGS and self._devices.scales[balance_for(step)] is scale:
            assert seen.load.grams is not None
            scale.pan.take()
            weight = e.Weight(
                grams=seen.load.grams,
                balance=role,
                resolution_g=scale.settings.resolution_g,
                frame=seen.load.raw.decode("latin-1"),
                instrument=scale.link.recognition.instrument,
            )
            self._commit(state, weights.weigh(state, weight))

    def type_weight(self, step_id: str, grams: object, reason: object) -> None:
        """The way out when a balance is down."""
        state = self._running()
        role = answers.showing(state, step_id).balance or "tins"
        scale = self._devices.scales[role]
        weight = e.Weight(
            grams=weights.typed_grams(grams),
            balance=role,
            resolution_g=scale.settings.resolution_g,
            typed=actions.reason_text(reason),
        )
        self._commit(state, weights.weigh(state, weight))

    def tick(self) -> None:
        """What needs doing whether or not anything was asked."""
        rammer = self._devices.rammer
        if not self._unsaved and time.monotonic() > self._confirm_at:
            with suppress(RecordsError), self._claimed():  # a lost claim shows as the alarm
                self._confirm_at = time.monotonic() + _CONFIRM_CLAIM_S
                if self._state and place(self._state) == "name_tin":  # other stations take tins too
                    self._view = view(self._state, busy_tins=self._store.busy_tins(self._state))
            with suppress(RecordsError):
                self._follow_last_test()
        if self._unsaved and time.monotonic() > self._retry_at:
            self._save_pause()
        elif rammer and rammer.is_lost:
            self.halt("link")  # or it might start by itself when the link comes back
        elif rammer and rammer.machine is not self._observed:
            self._observe()

    def tell(self, error: LabctlError) -> None:
        self._notice = error

    @property
    def is_busy(self) -> bool:
        return self._state is not None and self._state.status == "running" and not self._unsaved

    def snapshot(self) -> Json:
        devices, test, rammer = self._devices.view(), self._view, self._devices.rammer
        step = test["step"] if test else None
        if test and step and step["balance"]:
            test = {**test, "step": {**step, "pan": devices[step["balance"]]}}
        ramming = step and self._state and self._state.stage == "compacting"
        machine = rammer.machine if rammer and ramming else None
        stop_unconfirmed = rammer is not None and rammer.stop_unconfirmed
        notice = self._notice
        alarms = [rammer.emergency if rammer and stop_unconfirmed else None, self._unsaved]
        return {
            "name": self._settings.name,
            "simulated": self._settings.simulated,
            "weighing_only": self._settings.rammer is None,
            "test": test,
            "devices": devices,
            "notice": str(notice) if notice else None,
            "notice_messages": [notice.why.model_dump()]
            if isinstance(notice, weights.ImpossibleWeight)
            else None,
            "warning": blows.wrong_rammer(self._state.method, machine) if self._state and machine else None,
            "stop_unconfirmed": stop_unconfirmed,
            "alarm": " ".join(filter(None, alarms)) or None,
        }

    def _follow_last_test(self) -> None:
        """A test that has left the bench may be amended, signed, abandoned or taken up somewhere else."""
        last = self._state
        if last is None or last.status == "running" or self._store.last_seq(last.id) == last.seq:
            return
        state = self._store.load(last.id)
        if state.status == "running" or state.site.name != self._settings.name:
            self._state = self._view = self._notice = None
        else:
            self._adopt(state)

    def _only_weighs(self) -> ConflictError:
        return ConflictError(
            f"Station {self._settings.name} is a weighing bench, so trials must be done on another. "
            "If it has a hand rammer, add `rammer: {map: manual}` to its station file."
        )

    def _must_be_free(self) -> None:
        if self._unsaved:
            self._save_pause()
        if self._unsaved:
            raise RecordsError(self._unsaved)
        if self._state and self.is_busy:
            raise ConflictError(f"Station {self._settings.name} is busy with test {self._state.id}.")

    def _running(self, test_id: str | None = None) -> State:
        if self._unsaved:
            raise RecordsError(self._unsaved)
        if self._state is None or not self.is_busy or test_id not in (None, self._state.id):
            raise ConflictError(f"That test is not running on station {self._settings.name}.")
        return self._state

    def _observe(self, machine: blows.Machine | None = None, *, counting_only: bool = False) -> None:
        rammer = self._devices.rammer
        self._observed = machine = machine or (rammer.machine if rammer else None)
        counting_only |= rammer is not None and rammer.is_held  # the halt is STOP's to explain
        if not (machine and (state := self._state) and self.is_busy):
            return
        if self._up_to_date and state.id not in self._up_to_date:
            self._commit(state, blows.after_another_test(state, machine))
            self._up_to_date.add(state.id)
        events = blows.observe(self._running(), machine, counting_only=counting_only)
        self._commit(self._running(), events)
        if any(isinstance(event, e.BlowsCounted) for event in events):
            self._up_to_date = {state.id}

    def _commit(self, state: State, events: Sequence[e.Event]) -> None:
        if not events:
            return
        if isinstance(chosen := events[0], e.TinChosen):
            self._store.must_be_own_tin(state, state.trial(chosen.trial).tins[chosen.index].id)
        stamp = self._clock.now(self.account)
        if len(events) == 1:
            events = [*events, *actions.follow_on(apply(state, events[0], stamp, state.id), events[0])]
        with self._claimed():
            self._adopt(self._store.append(state, events, stamp))

    @contextmanager
    def _claimed(self) -> Iterator[None]:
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
        if self._devices.rammer:
            self._devices.rammer.follow(None)
        self._unsaved, self._retry_at = why, time.monotonic() + _RETRY_RECORDS_S
        if self._state and self._state.status == "running":
            self._view = view(self._state, attended=False)

    def _save_pause(self) -> None:
        try:
            self.take_claim()
            if self._state and self._state.status == "running":
                state = self._store.load(self._state.id)
                if state.site.name == self._settings.name:
                    self._adopt(self._store.append(state, actions.pause(state, "records"), self._clock.now()))
                else:  # another station has taken it up meanwhile
                    self._state = self._view = None
            self.take_over()  # a test may have been begun or resumed without our hearing so
            self._unsaved = None
        except ConflictError as error:
            self._unsaved = str(error)
        except RecordsError:
            pass
        finally:  # from the end of an attempt, which may be slow, so that commands get their turn
            self._retry_at = time.monotonic() + _RETRY_RECORDS_S

    def _adopt(self, state: State) -> None:
        """Act on what is now on disk."""
        before, self._state = self._state, state
        if self._devices.rammer:
            self._devices.rammer.follow(
                state.order, state.method.rammer.drop_mm, state.method.mould.diameter_mm
            )
        self._devices.set_idle(state.status != "running")
        step = place(state)
        if before is None or (before.id, before.shown) != (state.id, state.shown):
            self._notice = None
            self._observed = None  # a new step may need the counter, though it has not moved
            # A tin may go on the pan while its number is still being typed.
            named = before is not None and (place(before), step) == ("name_tin", "weigh_tin")
            if step in (*WEIGHINGS, "name_tin") and not named:
                role = balance_for(step)
                self._devices.scales[role].pan.expect(LEAST_LOAD_G[role])
        self._view = view(state, busy_tins=self._store.busy_tins(state) if step == "name_tin" else ())
