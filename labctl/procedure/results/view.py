"""A test as the JSON that every screen and every other program reads."""

from collections.abc import Collection
from typing import Any

from labctl.procedure.machine.events import Amended, Approved, Stamp, Weight
from labctl.procedure.machine.state import Doubt, State, Tin, Trial, Verdict
from labctl.procedure.machine.transitions import place
from labctl.procedure.operator import actions, steps
from labctl.procedure.ramming.blows import is_bad_drop
from labctl.procedure.results import outcome
from labctl.procedure.results.findings import blows_of, weights_of
from labctl.procedure.results.history import describe
from labctl.procedure.water import added, drying, provisional

Json = dict[str, Any]


def unattended_status(state: State) -> str:
    """The status of a test that no program holds: one that died cannot have said that it paused."""
    if state.status != "running":
        return state.status
    return "drying" if state.stage == "oven" else "paused"


def view(state: State, *, attended: bool = True, busy_tins: Collection[str] = ()) -> Json:
    method = state.method
    step = steps.current(state, busy_tins) if attended else None
    mixed_pct = added.mixed_pct(state)
    return {
        "id": state.id,
        **state.plan.model_dump(mode="json"),
        "method": method.id,
        "method_title": method.title,
        "station": state.site.name,
        "rammed_on": list(dict.fromkeys(site.name for site in state.rammed_at)),
        "simulated": state.simulated,
        "started": state.started.at.isoformat(timespec="seconds"),
        "status": state.status if attended else unattended_status(state),
        "abandoned": state.abandoned,
        "seq": state.seq,
        "revision": state.revision,
        "verdict": _verdict(state.verdict) if state.verdict else None,
        "rejections": [_verdict(rejection) for rejection in state.rejections],
        "revision_abandoned": state.revision_abandoned,
        "amendments": [_amendment(state, event, stamp) for event, stamp in state.amendments],
        "equipment": [
            {**used.model_dump(mode="json"), "overdue": used.is_overdue(day)} for used, day in state.equipment
        ],
        "apparatus": {
            "rammer": state.ramming_site.rammer,
            "rammer_kg": method.rammer.mass_kg,
            "drop_mm": method.rammer.drop_mm,
            "drop_tolerance_mm": method.rammer.drop_tolerance_mm,
            "layers": method.layers,
            "blows": method.blows,
            "mould": state.mould.id,
            "mould_mm": method.mould.diameter_mm,
            "volume_cm3": state.mould.volume_cm3,
            "energy_kj_m3": method.energy_kj_m3,
        },
        "step": _step(step) if step else None,
        "doubts": [_doubt(state, doubt) for doubt in state.doubts],
        "trial_in_hand": actions.trial_in_hand(state),
        "mould_g": _grams(state.mould_weight),
        "last_weight": _last_weight(state),
        "trials": [_trial(state, trial, mixed_pct[trial.number]) for trial in state.trials],
        "provisional": _provisional(state),
        "result": outcome.result(state).to_dict() if state.stage == "complete" else None,
    }


def _verdict(verdict: Verdict) -> Json:
    event, at = verdict.event, verdict.stamp.at.isoformat(timespec="seconds")
    remark = event.remark if isinstance(event, Approved) else event.reason
    return {"approved": isinstance(event, Approved), "by": event.who, "at": at, "remark": remark}


def _amendment(state: State, event: Amended, stamp: Stamp) -> Json:
    tin = (
        None if event.trial is None or event.index is None else state.trial(event.trial).tins[event.index].id
    )
    return {
        **event.model_dump(include={"field", "trial", "old", "new", "reason"}),
        "tin": tin,
        "by": event.who,
        "at": stamp.at.isoformat(timespec="seconds"),
        "text": describe(state, event),
    }


def _grams(weight: Weight | None) -> float | None:
    return float(weight.grams) if weight else None


def _provisional(state: State) -> Json | None:
    known = provisional.estimate(state)
    if state.stage == "complete" or not known.trials:
        return None
    return {
        "mdd_g_cm3": known.peak.dry_density_g_cm3 if known.peak else None,
        "omc_pct": known.peak.water_content_pct if known.peak else None,
        "points": [
            {"trial": number, **point._asdict()}
            for number, point in zip(known.trials, known.points, strict=True)
        ],
        "curve": [list(point) for point in known.curve],
        "warnings": [
            {**warning.model_dump(), "text": str(warning)} for warning in provisional.warnings(state)
        ],
    }


def _step(step: steps.Step) -> Json:
    return {
        "id": step.id,
        "name": step.name,
        "text": step.text,
        "messages": [message.model_dump() for message in step.messages],
        "automatic": step.automatic,
        "may_answer": step.may_answer or not step.automatic,
        "default": step.default,
        "choices": list(step.choices) if step.choices else None,
        "trial": step.trial,
        "layer": step.layer,
        "tin": step.tin,
        "balance": step.balance,
    }


def _doubt(state: State, doubt: Doubt) -> Json:
    slot = doubt.slot
    tin = state.tin(slot).id if steps.balance_for(slot.step) == "tins" else None
    return {"step": slot.step, "trial": slot.trial, "tin": tin, "text": str(doubt.why)}


def _last_weight(state: State) -> Json | None:
    """The weight that `check` asks about, or else the one that "weigh again" would take back."""
    asked = state.question if place(state) == "check" else None
    slot = asked.slot if asked else state.weighed[-1] if state.can_withdraw else None
    weight = (asked and asked.later) or (state.weight(slot) if slot else None)
    if slot is None or weight is None:
        return None
    tin = state.tin(slot).id if steps.balance_for(slot.step) == "tins" else None
    return {"step": slot.step, "tin": tin, "grams": float(weight.grams), "text": f"{weight.grams} g"}


def _trial(state: State, trial: Trial, mixed_pct: float) -> Json:
    return {
        "number": trial.number,
        "discarded": trial.discarded,
        "left_out": trial.left_out,
        "fresh_soil_g": trial.fresh_soil_g,
        "water_added_g": trial.water_added_g,
        "mixed_water_pct": mixed_pct,
        "mould": state.mould_of(trial).id,
        "volume_cm3": state.mould_of(trial).volume_cm3,
        "mould_g": _grams(trial.mould),
        "mould_soil_g": _grams(trial.specimen),
        "energy_kj_m3": outcome.energy_kj_m3(state, trial),
        "layers": [
            {
                "blows": blows_of(state, layer),
                "counted": layer.mode != "manual",
                "drops_mm": list(layer.drops_mm),
                "bad_drops": sum(is_bad_drop(state.method, drop) for drop in layer.drops_mm),
            }
            for layer in trial.layers
        ],
        "tins": [_tin(tin) for tin in trial.tins],
        "typed": [name for name, weight in weights_of(trial) if weight.typed],
        "corrected": [name for name, weight in weights_of(trial) if weight.original_g is not None],
    }


def _tin(tin: Tin) -> Json:
    return {
        "id": tin.id,
        "tin_g": _grams(tin.empty),
        "tin_wet_g": _grams(tin.wet),
        "tin_dry_g": _grams(tin.dry),
        "dry_weights_g": [float(weight.grams) for weight in tin.dry_weights],
        "constant_mass": drying.constant_mass(tin),
        "water_content_pct": added.tin_water_pct(tin),
    }
