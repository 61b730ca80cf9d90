"""All that a station shows, as one snapshot."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from labctl.errors import LabctlError
from labctl.procedure.equipment.view import JobView
from labctl.procedure.operator.steps import Step
from labctl.procedure.ramming import blows
from labctl.procedure.results.view import Drawn, TestView, view
from labctl.procedure.state_machine.messages import Message
from labctl.procedure.state_machine.state import State
from labctl.procedure.weighing.doubts import InDoubt
from labctl.procedure.weighing.pan_view import PanView
from labctl.procedure.weighing.weights import ImpossibleWeight
from labctl.station.control.custody import Custody
from labctl.station.control.jobs.workshop import Workshop
from labctl.station.devices.attached import Devices, DeviceViews
from labctl.station.settings.station_file import Settings


@dataclass(frozen=True)
class Snapshot:
    name: str
    simulated: bool
    weighing_only: bool
    test: TestView | None  # the one on the bench, or the last that was
    devices: DeviceViews
    notice: str | None
    notice_messages: tuple[Message, ...] | None  # for a page to translate
    warning: str | None
    stop_unconfirmed: bool
    alarm: str | None
    errand: TestView | None = None  # another test, which has the tin balance for one dry tin, or just had it
    job: JobView | None = None  # on the station's equipment: the one that is running, or the last that was
    checks_due: tuple[Message, ...] = ()  # of the balances that have not passed today's check weight

    @property
    def step(self) -> Step | None:
        return self.test.step if self.test else None

    def view_of(self, test_id: str) -> TestView | None:
        return next((test for test in (self.errand, self.test) if test and test.id == test_id), None)


class Screen:
    def __init__(self, settings: Settings, devices: Devices, custody: Custody, workshop: Workshop) -> None:
        self._settings, self._devices, self._custody, self._workshop = settings, devices, custody, workshop
        self.notice: LabctlError | None = None
        self.busy_tins: Collection[str] = ()  # those that other tests hold
        self.registered: Sequence[str] = ()  # the tins that need no empty weighing
        self._test, self._errand = _Drawing(), _Drawing()
        self._last: tuple[object, Snapshot] | None = None

    def snapshot(self) -> Snapshot:
        """The same object, for as long as nothing changes."""
        state, rammer = self._custody.state, self._devices.rammer
        devices = self._devices.view()
        attended, aside = not self._custody.unsaved, self._custody.errand
        test = self._test.view(state, devices, attended, self.busy_tins, self.registered) if state else None
        errand = self._errand.view(aside, devices, attended) if aside else None
        ramming = test and test.step and state and state.stage == "compacting"
        machine = rammer.machine if rammer and ramming else None
        stop_unconfirmed = rammer is not None and rammer.stop_unconfirmed
        alarms = [rammer.emergency if rammer and stop_unconfirmed else None, self._custody.unsaved]
        alarm = " ".join(filter(None, alarms)) or None
        notice = str(self.notice) if self.notice else None
        warning = blows.wrong_rammer(state.method, machine) if state and machine else None
        shown = (
            *(test, devices, notice, _messages(self.notice), warning, stop_unconfirmed, alarm, errand),
            *(self._workshop.view(devices), self._workshop.checks.due),
        )
        if self._last is None or self._last[0] != shown:
            settings = self._settings
            self._last = (shown, Snapshot(settings.name, settings.simulated, settings.rammer is None, *shown))
        return self._last[1]


class _Drawing:
    """A test's view, made anew only when it may differ: a snapshot is taken for every reading."""

    def __init__(self) -> None:
        self._drawn: Drawn | None = None
        self._how: object = None

    def view(
        self,
        state: State,
        devices: DeviceViews,
        attended: bool,
        busy_tins: Collection[str] = (),
        registered: Sequence[str] = (),
    ) -> TestView:
        how = (attended, busy_tins, registered)
        if self._drawn is None or self._drawn[0] is not state or self._how != how:
            drawn = view(
                state, attended=attended, busy_tins=busy_tins, registered=registered, last=self._drawn
            )
            self._drawn = state, drawn
        self._how, test = how, self._drawn[1]
        pan = devices[test.step.balance] if test.step and test.step.balance else None
        if test.step and isinstance(pan, PanView) and pan is not test.step.pan:
            self._drawn = state, test.model_copy(update={"step": replace(test.step, pan=pan)})
        return self._drawn[1]


def _messages(notice: LabctlError | None) -> tuple[Message, ...] | None:
    if isinstance(notice, ImpossibleWeight):
        return (notice.why,)
    return tuple(notice.messages) if isinstance(notice, InDoubt) else None
