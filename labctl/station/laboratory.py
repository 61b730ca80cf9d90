"""One program's stations and their records: finds the station that a command is for."""

from collections.abc import Sequence

from labctl.analysis import Repeatability
from labctl.errors import ConflictError, InputError, NotFoundError
from labctl.letterhead import Letterhead
from labctl.procedure import amending, signing
from labctl.procedure.operator import actions
from labctl.procedure.operator.texts import tin_id
from labctl.procedure.results.view import TestView, view
from labctl.procedure.state_machine.events import Event
from labctl.procedure.state_machine.state import State
from labctl.procedure.state_machine.transitions import place
from labctl.records.clock import Clock
from labctl.records.side_tables.tins import holders
from labctl.records.store import Store
from labctl.station.control.controller import Decision
from labctl.station.station import Station
from labctl.station.surroundings import surroundings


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
        test = station.snapshot.view_of(test_id) if station else None
        return test or self.store.view(test_id)

    def resume(
        self,
        test_id: str,
        name: str | None,
        *,
        reopen: bool = False,
        add_trial: bool = False,
        by: str | None = None,
    ) -> TestView:
        state = self.store.load(test_id)
        station = self._station_for(state, name, for_trials=add_trial or state.stage == "compacting")
        return station.resume(test_id, reopen=reopen, add_trial=add_trial, by=by)

    def amend(
        self, test_id: str, correction: amending.Correction, by: str | None, seen_seq: int | None = None
    ) -> TestView:
        def decide(state: State) -> Sequence[Event]:
            signing.must_be_as_seen(state, seen_seq)
            station = self.stations.get(state.site.name)
            around = surroundings(self.store, state, station.settings if station else None)
            return amending.amend(state, *correction, around=around)

        return self.act(test_id, decide, by)

    def act(self, test_id: str, decide: Decision, by: str | None) -> TestView:
        """Whether the test is on a bench or not."""
        if station := self._holder(test_id):
            return station.act(test_id, decide, by=by)
        return self.change(test_id, decide, by)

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
        if state.approved:
            raise ConflictError(f"Test {test_id} is approved. Reopen it first: that begins a new revision.")
        if tin not in (state.tin(slot).id for slot in state.all_tins):
            raise InputError(f"Tin {tin} does not belong to test {test_id}.")
        self.store.must_be_own_tin(state, tin)
        holder = self._holder(test_id)
        station = holder if holder and name is None else self._station_for(state, name, for_trials=False)
        is_at_oven = state.stage != "compacting" and place(state) in ("oven", "weigh_dry_tin")
        if holder and holder is not station and is_at_oven:
            holder.pause(test_id, by=by)
        return station.weigh_tin(test_id, tin, by=by)

    def _test_with(self, tin: str, name: str | None) -> str:
        stations = [self.station(name)] if name else self.stations.values()
        kinds = {station.settings.simulated for station in stations}
        for simulated, test_id in holders(self.store.database, tin).items():
            if simulated in kinds:
                return test_id
        raise InputError(f"Tin {tin} is not in the oven. Check its number.")

    def _station_for(self, state: State, name: str | None, *, for_trials: bool) -> Station:
        """The one named, or else the one that the test was last on."""
        last = self.stations.get(state.site.name)
        if name is None and last and (last.settings.rammer or not for_trials):
            return last
        return self.station(name, for_trials=for_trials)

    def _holder(self, test_id: str) -> Station | None:
        for station in self.stations.values():
            test = station.snapshot.view_of(test_id)
            if test and test.status == "running":
                return station
        return None
