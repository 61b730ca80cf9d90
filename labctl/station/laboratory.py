"""One program's stations and their records: finds the station that a command is for."""

from collections.abc import Sequence

from labctl.analysis import Repeatability
from labctl.errors import ConflictError, InputError, NotFoundError
from labctl.letterhead import Letterhead
from labctl.procedure import signing
from labctl.procedure.operator import actions
from labctl.procedure.operator.answers import tin_id
from labctl.procedure.results.view import TestView, view
from labctl.procedure.state_machine.events import Event
from labctl.procedure.state_machine.state import State
from labctl.records.clock import Clock
from labctl.records.side_tables.tins import drying_tins
from labctl.records.store import Store
from labctl.station.control.controller import Decision
from labctl.station.station import Station

_AT_THE_OVEN = ("oven", "weigh_dry_tin")


class Laboratory:
    def __init__(self, stations: Sequence[Station], store: Store, clock: Clock) -> None:
        self.stations = {station.settings.name: station for station in stations}
        self.store, self.clock = store, clock

    @property
    def letterhead(self) -> Letterhead | None:
        return next(filter(None, (each.settings.laboratory for each in self.stations.values())), None)

    @property
    def repeatability(self) -> Repeatability:
        stated = (each.settings.repeatability for each in self.stations.values())
        return next(filter(None, stated), Repeatability())

    def put(self, station: Station, replacing: Station | None = None) -> None:
        """`stations` is replaced, never changed, since other threads read it."""
        every = [station if each is replacing else each for each in self.stations.values()]
        self.stations = {each.settings.name: each for each in (*every, station)}

    def station(self, name: str | None, *, for_trials: bool = False) -> Station:
        """If only one station will do, it need not be named."""
        if name is None:
            every = list(self.stations.values())
            if not every:
                raise ConflictError("No station is set up yet. The console's first page sets one up.")
            fitting = [each for each in every if each.settings.rammer or not for_trials] or every
            if fitting[1:]:
                raise InputError(f"Say which station: {', '.join(each.settings.name for each in fitting)}.")
            return fitting[0]
        if name not in self.stations:
            known = ", ".join(self.stations) or "none yet"
            raise NotFoundError(f"There is no station {name}. This server has {known}.")
        return self.stations[name]

    def holding(self, test_id: str, step_id: str | None = None) -> Station:
        if station := self._holder(test_id):
            if step_id is not None and not step_id.startswith(f"{test_id}."):
                raise ConflictError("That step is over. Look at the screen again.")
            return station
        test = self.store.view(test_id)
        where = f" on station {test.station}, which another program has" * (test.status == "running")
        raise ConflictError(f"Test {test_id} is {test.status}{where}.")

    def view(self, test_id: str) -> TestView:
        station = self._holder(test_id)
        test = station.snapshot.test if station else None
        return test if test and test.id == test_id else self.store.view(test_id)

    def resume(
        self, test_id: str, name: str | None, *, reopen: bool = False, by: str | None = None
    ) -> TestView:
        return self._station_for(test_id, name).resume(test_id, reopen=reopen, by=by)

    def abandon(self, test_id: str, reason: str, *, by: str | None = None) -> TestView:
        if station := self._holder(test_id):
            return station.abandon(test_id, reason, by=by)
        return self.change(test_id, lambda state: actions.abandon(state, reason), by)

    def change(self, test_id: str, decide: Decision, by: str | None, seen_seq: int | None = None) -> TestView:
        """With `seen_seq`, only if the test is still as it was when that event was its last."""

        def if_unchanged(state: State) -> Sequence[Event]:
            signing.must_be_as_seen(state, seen_seq)
            return decide(state)

        return view(self.store.change(test_id, if_unchanged, self.clock.now(by)))

    def weigh_tin(
        self, tin: str, name: str | None, test_id: str | None, *, by: str | None = None
    ) -> TestView:
        """Tins leave the oven in any order, whichever tests they belong to."""
        tin = tin_id(tin)
        test_id = test_id or self._test_with(tin, name)
        state = self.store.load(test_id)
        if state.stage == "compacting":
            raise ConflictError(f"Tin {tin} belongs to test {test_id}, whose trials are not finished.")
        if state.approved:
            raise ConflictError(f"Test {test_id} is approved. Reopen it first: that begins a new revision.")
        if tin not in (state.tin(slot).id for slot in state.all_tins):
            raise InputError(f"Tin {tin} does not belong to test {test_id}.")
        self.store.must_be_own_tin(state, tin)
        station = self._station_for(test_id, name)
        if self._holder(test_id) is not station:
            for other in (station, self._holder(test_id)):
                test = other.snapshot.test if other else None
                if other and test and test.step and test.step.name in _AT_THE_OVEN:
                    other.pause(test.id, by=by)
            station.resume(test_id, reopen=True, by=by)
        step = self.view(test_id).step
        if step and step.name == "oven":
            step = station.answer(step.id, True, by=by).step
        assert step is not None
        if step.name == "check":  # a weight is in doubt, and that comes first
            return self.view(test_id)
        return station.weigh_again(step.id, tin, by=by)

    def _test_with(self, tin: str, name: str | None) -> str:
        stations = [self.station(name)] if name else self.stations.values()
        kinds = {station.settings.simulated for station in stations}
        for row in drying_tins(self.store.database, tin):
            if row.simulated in kinds:
                return row.test
        raise InputError(f"Tin {tin} is not in the oven. Check its number.")

    def _station_for(self, test_id: str, name: str | None) -> Station:
        """The one named, or else the one that the test was last on."""
        state = self.store.load(test_id)
        for_trials, last = state.stage == "compacting", self.stations.get(state.site.name)
        if name is None and last and (last.settings.rammer or not for_trials):
            return last
        return self.station(name, for_trials=for_trials)

    def _holder(self, test_id: str) -> Station | None:
        for station in self.stations.values():
            test = station.snapshot.test
            if test and test.id == test_id and test.status == "running":
                return station
        return None
