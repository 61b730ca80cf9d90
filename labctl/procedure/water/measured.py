"""The curve by the oven: a test's weighed trials, as the analysis takes them."""

from collections.abc import Sequence
from dataclasses import replace

from labctl import analysis
from labctl.procedure.state_machine.state import State
from labctl.procedure.water.added import mixed_pct, weighed_tin


def analysed(state: State, findings: Sequence[analysis.Finding] = ()) -> analysis.Result:
    trials, mixed = [], mixed_pct(state)
    for trial in state.trials:
        tins = [weighed for tin in trial.counted_tins if (weighed := weighed_tin(tin))]
        if trial.mould and trial.soil_g and tins:
            soil_g, mould_g = float(trial.soil_g), float(trial.mould.grams)
            volume_cm3 = state.mould_of(trial).volume_cm3
            measured = analysis.Trial.from_masses(trial.number, soil_g, volume_cm3, tins, mould_g)
            left_out = trial.discarded or trial.left_out
            trials.append(replace(measured, left_out=left_out, mixed_pct=mixed[trial.number]))
    return analysis.analyse(
        trials,
        method=state.method,
        gs=state.plan.gs,
        sample=state.plan.sample,
        findings=findings,
        repeatability=analysis.Repeatability(**state.ramming_site.settings.get("repeatability", {})),
    )
