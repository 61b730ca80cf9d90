"""What a correction of a test may need from the records, and from the station that the test is on."""

from labctl.analysis import Method
from labctl.methods import laboratory_method
from labctl.procedure.amending import Surroundings
from labctl.procedure.state_machine.plan import Mould
from labctl.procedure.state_machine.state import State
from labctl.records.store import Store
from labctl.station.settings.station_file import Settings


def surroundings(store: Store, state: State, settings: Settings | None = None) -> Surroundings:
    def apparatus(method_id: str) -> tuple[Method, Mould]:
        assert settings is not None
        method = laboratory_method(method_id, store.folder)
        if state.mould.id is not None and state.mould.is_size(method.mould.volume_cm3):
            return method, state.mould
        return method, settings.mould_for(method, None)

    return Surroundings(store.busy_tins(state), apparatus=apparatus if settings else None)
