"""All that a station's loop does about jobs, behind one door."""

from collections.abc import Callable, Sequence

from labctl.errors import LabctlError
from labctl.procedure.equipment import events as j
from labctl.procedure.equipment import steps
from labctl.procedure.equipment.job import Job
from labctl.procedure.equipment.view import JobView, view
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.fold import ahead
from labctl.procedure.state_machine.state import State
from labctl.procedure.weighing import tares
from labctl.procedure.weighing.pan_view import PanView
from labctl.station.control.custody import Custody
from labctl.station.control.jobs.daily_checks import DailyChecks
from labctl.station.control.jobs.desk import JobDesk
from labctl.station.control.jobs.equipment import Equipment
from labctl.station.control.jobs.pans import JobPans
from labctl.station.devices.attached import Devices, DeviceViews, Scale
from labctl.station.settings.station_file import Settings


class Workshop:
    """`new_step` is called with the balance that the job's next step needs, if it needs one."""

    def __init__(
        self,
        settings: Settings,
        devices: Devices,
        custody: Custody,
        now: Callable[[], float],
        tell: Callable[[LabctlError], None],
        new_step: Callable[[Scale | None], None],
    ) -> None:
        self._settings, self._custody, self._new_step = settings, custody, new_step
        self.equipment = Equipment(settings, custody.store.database, lambda: custody.stamp.at.date())
        self.desk = JobDesk(self.equipment, custody, now, self._changed)
        self.pans = JobPans(settings, devices, custody, self.desk, tell)
        self.checks = DailyChecks(self.equipment, custody, tell)
        self.moulds = settings.moulds  # as measured, for a screen. It is replaced, never changed
        self._drawn: tuple[object, JobView] | None = None

    def take_over(self) -> None:
        self.desk.take_over()
        self.checks.look_again()
        self.moulds = self.equipment.moulds()
        self.equipment.tares()  # the first reading is the slow one, and no test should wait for it

    def answer(self, step_id: str, value: object) -> None:
        guide = self.desk.showing(step_id)
        self.desk.commit(guide.job, steps.answer(guide, value))

    def take_back(self, step_id: str) -> None:
        guide = self.desk.showing(step_id)
        self.desk.commit(guide.job, steps.take_back(guide))

    def finish(self, step_id: str) -> None:
        guide = self.desk.showing(step_id)
        self.desk.commit(guide.job, steps.finish(guide))

    def tick(self) -> None:
        self.desk.tick()
        self.pans.tick()

    def leave(self) -> None:
        if self.desk.guide and self.desk.is_busy:
            self.desk.pause(self.desk.guide.job.id)

    def with_test(self, state: State, events: Sequence[e.Event]) -> Sequence[e.Event]:
        """What a test is about to commit, with the day's check if it first weighs now.

        A new tare is written first: a power cut between the two must not leave the wrong one in force.
        """
        if not any(isinstance(event, e.Weighed) for event in events):
            return events
        after = ahead(state, events)
        if renewed := dict(tares.renewed(state, after)):
            self.equipment.register.renew(renewed, state.id, self._settings.name, self._custody.stamp)
        return [*self.checks.at_first_weighing(state, after), *events]

    def view(self, devices: DeviceViews) -> JobView | None:
        """The same object, for as long as nothing changes."""
        guide, ask = self.desk.guide, self.desk.ask
        if guide is None or (ask and not self.desk.is_busy):
            return None
        pan = devices[ask.balance] if ask and ask.balance else None
        how = (guide, pan)
        if self._drawn is None or self._drawn[0] != how:
            taken = self._settings.by_role[ask.balance].taken if ask and ask.balance else None
            self._drawn = how, view(guide, pan if isinstance(pan, PanView) else None, taken)
        return self._drawn[1]

    def _changed(self, job: Job) -> None:
        self._new_step(self.pans.begin_step())
        if job.stage != "running" and isinstance(job.began.task, j.BalanceCheck):
            self.checks.look_again()
        elif isinstance(job.began.task, j.MouldVolume):
            self.moulds = self.equipment.moulds()
