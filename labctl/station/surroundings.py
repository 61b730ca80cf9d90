"""What a correction of a test may need from the records, and from the station that the test is on."""

from datetime import date
from decimal import Decimal

from labctl.analysis import Method
from labctl.methods import laboratory_method
from labctl.procedure.amending import Surroundings
from labctl.procedure.state_machine.events import Tare
from labctl.procedure.state_machine.plan import Mould
from labctl.procedure.state_machine.state import State
from labctl.records.register import Register
from labctl.records.store import Store
from labctl.station.control.jobs.equipment import Equipment, tare_of
from labctl.station.settings.station_file import Settings, Tares


def surroundings(store: Store, state: State, settings: Settings | None = None) -> Surroundings:
    def apparatus(method_id: str) -> tuple[Method, Mould]:
        assert settings is not None
        method = laboratory_method(method_id, store.folder)
        if state.mould.id is not None and state.mould.is_size(method.mould.volume_cm3):
            return method, state.mould
        return method, Equipment(settings, store.database, date.today).mould_for(method, None)

    return Surroundings(store.busy_tins(state), _tares(store, state), apparatus if settings else None)


def _tares(store: Store, state: State) -> dict[str, Tare]:
    """By the rules of the test's own station, on the last day that anything was done to it."""
    stated, day = state.site.settings, state.age.stamp.at.date()
    rules = Tares.model_validate(stated.get("tares", {}))
    resolution_g = Decimal(str(stated.get("balances", {}).get("tins", {}).get("resolution_g", 0)))
    tins = Register(store.database, simulated=state.simulated).tins()
    return {tin: tare_of(registered, rules, resolution_g, day) for tin, registered in tins.items()}
