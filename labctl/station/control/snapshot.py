"""All that a station shows, as one snapshot."""

from collections.abc import Collection

from labctl.errors import LabctlError
from labctl.procedure.machine.state import State
from labctl.procedure.ramming import blows
from labctl.procedure.results.view import Json, view
from labctl.procedure.weighing.doubts import InDoubt
from labctl.procedure.weighing.weights import ImpossibleWeight
from labctl.station.control.custody import Custody
from labctl.station.devices.attached import Devices
from labctl.station.settings.station_file import Settings


class Screen:
    def __init__(self, settings: Settings, devices: Devices, custody: Custody) -> None:
        self._settings, self._devices, self._custody = settings, devices, custody
        self.notice: LabctlError | None = None
        self.busy_tins: Collection[str] = ()  # those that other tests hold
        self._drawn: tuple[State, tuple[bool, Collection[str]], Json] | None = None

    def snapshot(self) -> Json:
        state, rammer = self._custody.state, self._devices.rammer
        devices, test = self._devices.view(), self._view(state) if state else None
        step = test["step"] if test else None
        if test and step and step["balance"]:
            test = {**test, "step": {**step, "pan": devices[step["balance"]]}}
        ramming = step and state and state.stage == "compacting"
        machine = rammer.machine if rammer and ramming else None
        stop_unconfirmed = rammer is not None and rammer.stop_unconfirmed
        alarms = [rammer.emergency if rammer and stop_unconfirmed else None, self._custody.unsaved]
        return {
            "name": self._settings.name,
            "simulated": self._settings.simulated,
            "weighing_only": self._settings.rammer is None,
            "test": test,
            "devices": devices,
            "notice": str(self.notice) if self.notice else None,
            "notice_messages": _messages(self.notice),
            "warning": blows.wrong_rammer(state.method, machine) if state and machine else None,
            "stop_unconfirmed": stop_unconfirmed,
            "alarm": " ".join(filter(None, alarms)) or None,
        }

    def _view(self, state: State) -> Json:
        """Made anew only when it may differ: a snapshot is taken for every reading."""
        how = (not self._custody.unsaved, self.busy_tins)
        if self._drawn is None or self._drawn[0] is not state or self._drawn[1] != how:
            self._drawn = (state, how, view(state, attended=how[0], busy_tins=how[1]))
        return self._drawn[2]


def _messages(notice: LabctlError | None) -> list[Json] | None:
    """For a page to translate."""
    if isinstance(notice, ImpossibleWeight):
        return [notice.why.model_dump()]
    return [message.model_dump() for message in notice.messages] if isinstance(notice, InDoubt) else None
