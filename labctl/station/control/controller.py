"""A station's commands. Every change goes one way: decide, commit, and only then act.

It has no thread, port or clock of its own: it is called with commands, readings and ticks.
"""

from collections.abc import Callable, Sequence

from labctl.analysis import Method
from labctl.errors import ConflictError, LabctlError
from labctl.procedure.operator import actions, answers, errands
from labctl.procedure.ramming import blows
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.fold import ahead
from labctl.procedure.state_machine.plan import Plan
from labctl.procedure.state_machine.state import State
from labctl.procedure.state_machine.transitions import AT_THE_RAMMER, place
from labctl.procedure.water import oven
from labctl.procedure.weighing.doubts import InDoubt
from labctl.records.clock import Clock
from labctl.records.store import Store
from labctl.station.control.custody import Custody, is_new_step
from labctl.station.control.errand import Errand
from labctl.station.control.jobs.workshop import Workshop
from labctl.station.control.printing import Printing
from labctl.station.control.ramming import Ramming
from labctl.station.control.snapshot import Screen
from labctl.station.control.weighing import Weighing
from labctl.station.devices.attached import Devices, Scale
from labctl.station.devices.printing_balance import Printed
from labctl.station.settings.station_file import Settings

Decision = Callable[[State], Sequence[e.Event]]

_DOUBT_SHOWN_S = 60


class Controller:
    """Used from one thread only: the station's loop."""

    def __init__(
        self, settings: Settings, devices: Devices, store: Store, clock: Clock, now: Callable[[], float]
    ) -> None:
        self._settings, self._devices, self._store = settings, devices, store
        self._now, self._told_at = now, 0.0
        self.retired: str | None = None  # why it takes no more tests
        self.custody = Custody(settings.name, store, clock, now, self._changed)
        self.workshop = Workshop(settings, devices, self.custody, now, self.tell, self._job_changed)
        self.custody.along_with = self.workshop.with_test
        self._equipment = self.workshop.equipment
        self.screen = Screen(settings, devices, self.custody, self.workshop)
        self.weighing = Weighing(
            settings.by_role, devices.scales, self.custody, now, self.tell, self.workshop.pans.see
        )
        self.printing = Printing(
            devices.printing, self.custody, settings.capture.settle_s, self.weighing.commit
        )
        self._tares: dict[str, e.Tare] = {}
        self._errand = Errand(self.custody)
        self._at_pans: State | None = None
        self._ramming = Ramming(devices.rammer, self.custody) if devices.rammer else None

    def take_over(self) -> None:
        if trouble := self.custody.take_over():
            self.tell(trouble)
        self.workshop.take_over()

    def printed(self, role: str, printed: Printed) -> None:
        (self.workshop.pans if self.workshop.desk.is_busy else self.printing).frame(role, printed)

    def start(self, plan: Plan, method: Method) -> None:
        self.make_room()
        if self._settings.rammer is None:
            raise self._only_weighs()
        mould = self._equipment.mould_for(method, plan.mould)
        self.custody.begin(e.Started(plan=plan, method=method, mould=mould, site=self._equipment.site()))

    def resume(self, test_id: str, reopen: bool, add_trial: bool = False) -> None:
        if add_trial and self._settings.rammer is None:
            raise self._only_weighs()
        if add_trial and self.custody.holds(test_id) and not self.custody.is_errand(test_id):
            self.act(lambda state: actions.add_trial(state, self.custody.stamp), test_id)
            return
        self.make_room()
        state = self._store.load_unattended(test_id)
        if self._settings.rammer is None and state.stage == "compacting":
            raise self._only_weighs()
        events = actions.resume(state, self._equipment.site(), reopen=reopen)
        if add_trial:
            events += actions.add_trial(ahead(state, events), self.custody.stamp)
        if self._ramming and state.open_trial and (state.open_trial.layers or self._ramming.link.machine):
            self._ramming.look_afresh()  # so that the first thing shown has the true count
            self._ramming.link.wait_until_stopped()  # it may have been found striking
        self.custody.commit(state, events)
        if self._ramming:
            self._ramming.observe()

    def weigh_tin(self, test_id: str, tin: str) -> None:
        """It is an errand, unless the bench is free for dry tins and that test's trials are over."""
        custody = self.custody
        if not custody.holds(test_id):
            self._make_way()
            last = custody.state if custody.is_busy else None
            if last and last.stage != "compacting" and place(last) in ("oven", "weigh_dry_tin"):
                self.act(actions.pause, None)
            state = self._store.load_unattended(test_id)
            if custody.is_busy or state.stage == "compacting":
                self._errand.begin(state, self._equipment.site(), tin)
                return
            self.resume(test_id, reopen=True)
        if place(state := custody.running(test_id)) == "oven":
            self._commit(state, [oven.opened(state, custody.stamp)])
        if place(custody.running(test_id)) != "check":  # a weight that is in doubt comes first
            self.act(lambda state: actions.weigh_again(state, tin), test_id)

    def type_weight(self, step_id: str, grams: object, reason: object) -> None:
        state = self.custody.asking(step_id)
        self.weighing.type_weight(step_id, grams, reason)
        self._after_command(state)

    def answer(self, step_id: str, value: object, then: object = None) -> None:
        step = answers.showing(self.custody.asking(step_id), step_id)
        machine = self._ramming.look_afresh() if self._ramming and step.name in AT_THE_RAMMER else None
        state = self.custody.asking(step_id)
        if self.custody.is_errand(state.id) and errands.is_over(state):  # or it could start the rammer
            raise ConflictError("That step is over. Look at the screen again.")
        facts = answers.Facts(self.custody.stamp, machine, self._look_at_tins(), self._tares)
        events = answers.answer(state, step_id, value, facts, then)
        must_move = self._settings.rammer is None and isinstance(events[-1], e.TrialWanted)
        self._commit(state, [*events, e.Paused()] if must_move else events)
        if must_move:
            self.tell(self._only_weighs())
        elif self._ramming and isinstance(events[-1], e.WaterAdded):
            self._ramming.begin_trial()

    def act(self, decision: Decision, test_id: str | None, step_id: str | None = None) -> None:
        state = self.custody.asking(step_id) if step_id else self.custody.running(test_id)
        if step_id is not None:
            answers.showing(state, step_id)
        self._commit(state, decision(state))

    def pause(self, test_id: str) -> None:
        if self.custody.is_errand(test_id):
            self._errand.end()
        else:
            self.interrupt(actions.pause, test_id)

    def interrupt(self, decision: Decision, test_id: str | None) -> None:
        """For what may end a layer: first stop the rammer, and count the blows that still fall."""
        decision(self.custody.running(test_id))  # a refusal disturbs nothing
        if not self.custody.is_errand(test_id):
            self.halt("paused")
            if self._ramming and self._ramming.link.wait_until_stopped():
                self._ramming.observe()
        self.act(decision, test_id)

    def halt(self, cause: str) -> None:
        if self.custody.is_busy:
            if self._ramming:
                self._ramming.observe(counting_only=True)
            self.act(lambda state: blows.halt(state, cause), None)

    def tick(self) -> None:
        """What needs doing whether or not anything was asked."""
        self.custody.tick(self._each_second)
        if self._ramming and self._ramming.link.is_lost:
            self.halt("link")  # or it might start by itself when the link comes back
        elif self._ramming:
            self._ramming.tick()
        self.weighing.tick()
        self._errand.tick()
        self.workshop.tick()
        self._devices.set_idle(self.custody.at_pans is None and not self.workshop.desk.is_busy)

    def leave(self) -> None:
        self.halt("paused")
        self._errand.end()
        self.workshop.leave()
        if self.custody.is_busy and actions.only_shows_last_weight(self.custody.running()):
            self.weighing.stop_waiting()
        if self.custody.is_busy:
            self.interrupt(actions.pause, None)
        if self._ramming:
            self._ramming.leave()

    def retire(self, why: str) -> None:
        self.make_room()
        self.retired = why

    def tell(self, error: LabctlError) -> None:
        self.screen.notice, self._told_at = error, self._now()

    def _make_way(self) -> None:
        if self.retired:
            raise ConflictError(self.retired)
        self.custody.must_be_saved()
        self.workshop.desk.must_be_free()
        self._errand.end()
        self.weighing.stop_waiting()

    def make_room(self) -> None:
        if not (self.custody.is_busy and self.custody.on_errand):  # a refusal disturbs nothing
            self._make_way()
        self.custody.must_be_free()

    def _look_at_tins(self) -> dict[str, str]:
        """Other stations take tins too, and the one on offer must be free."""
        state = self.custody.state
        is_offered = state is not None and self.custody.is_busy and place(state) in ("name_tin", "check")
        self.screen.busy_tins = busy = self._store.busy_tins(state) if state and is_offered else {}
        self._tares = self._equipment.tares() if is_offered else {}
        self.screen.registered = [tin for tin, tare in self._tares.items() if not tare.is_old]
        return busy

    def _each_second(self) -> None:
        self._look_at_tins()
        self.workshop.checks.each_second()

    def _job_changed(self, in_use: Scale | None) -> None:
        if self.custody.at_pans is None:
            self.weighing.in_use, self.screen.notice = in_use, None

    def _commit(self, state: State, events: Sequence[e.Event]) -> None:
        if events and isinstance(chosen := events[0], e.TinChosen):
            self._store.must_be_own_tin(state, state.trial(chosen.trial).tins[chosen.index].id)
        self.weighing.commit(state, events)
        if events:
            self._after_command(state)

    def _after_command(self, state: State) -> None:
        """Whoever goes on with the test on the bench has done with the errand."""
        if self.custody.is_errand(state.id):
            self._errand.tick()
        else:
            self._errand.end()

    def _changed(self, before: State | None) -> None:
        """Act on what is now on disk."""
        custody = self.custody
        new_step = is_new_step(before, custody.state)
        if self._ramming:
            self._ramming.follow(new_step)
        before, state = self._at_pans, custody.errand if custody.on_errand else custody.state
        self._at_pans = state
        if is_new_step(before, state) and not self.workshop.desk.is_busy:
            # A doubt about an earlier load must outlast the steps that follow it within seconds.
            is_news = isinstance(self.screen.notice, InDoubt) and self._now() - self._told_at < _DOUBT_SHOWN_S
            if not is_news or (state and place(state) == "check"):
                self.screen.notice = None
            self.printing.step_began_at = self._now()
            self.weighing.begin_step(before, state)
        if new_step:
            self._look_at_tins()

    def _only_weighs(self) -> ConflictError:
        return ConflictError(
            f"Station {self._settings.name} is a weighing bench, so trials must be done on another. "
            "If it has a hand rammer, add `rammer: {map: manual}` to its station file."
        )
