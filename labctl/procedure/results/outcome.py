"""Hands a test's trials to the analysis, with the findings on its conduct."""

from labctl import analysis
from labctl.analysis.core import with_uncertainty
from labctl.procedure.results.departures import findings
from labctl.procedure.state_machine.events import Approved
from labctl.procedure.state_machine.state import State, Trial
from labctl.procedure.water.measured import analysed


def result(state: State) -> analysis.Result:
    if isinstance(state.approved, Approved):
        return with_uncertainty(state.approved.result)
    return analysed(state, findings(state))


def energy_kj_m3(state: State, trial: Trial) -> float | None:
    """The energy really delivered. It is unknown if any blow was not counted, or its height not measured."""
    drops_mm = [drop for layer in trial.layers for drop in layer.drops_mm]
    by_hand = any(layer.mode == "manual" for layer in trial.layers)
    if not drops_mm or None in drops_mm or trial.counter_lost or by_hand:
        return None
    joules = state.method.rammer.mass_kg * 9.80665 * sum(drop or 0 for drop in drops_mm) / 1000
    return 1000 * joules / state.mould_of(trial).volume_cm3
