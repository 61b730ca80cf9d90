"""Where each value that can be amended lives in a test's state."""

from dataclasses import replace
from decimal import Decimal

from labctl.procedure.state_machine.events import Amended, Weight
from labctl.procedure.state_machine.plan import Plan
from labctl.procedure.state_machine.state import State, Tin, Trial

TIN_FIELDS = {"tin_g": "empty", "tin_wet_g": "wet", "tin_dry_g": "dry"}
TRIAL_FIELDS = {"mould_g": "mould", "mould_soil_g": "specimen", "left_out": "left_out"}
PLAN_FIELDS = (
    *("sample", "operator", "gs", "retained_pct"),
    *("project", "contract", "chainage", "description", "customer", "received"),
)


def weight_at(trial: Trial, field: str, index: int | None) -> Weight | None:
    owner, name = (trial, TRIAL_FIELDS[field]) if index is None else (trial.tins[index], TIN_FIELDS[field])
    weight: Weight | None = getattr(owner, name)
    return weight


def present_value(state: State, field: str, number: int | None, index: int | None) -> str | None:
    if number is None or field == "volume_cm3":
        mould = state.mould_of(state.trial(number)) if number else state.mould
        value = getattr(mould if field == "volume_cm3" else state.plan, field)
        return None if value is None else f"{value:g}" if isinstance(value, float) else str(value)
    if field == "left_out":
        return "yes" if state.trial(number).left_out else "no"
    weight = weight_at(state.trial(number), field, index)
    return str(weight.grams) if weight else None


def subject(state: State, event: Amended) -> str:
    """What was amended, in plain words."""
    if event.trial is None:
        return {"gs": "G", "volume_cm3": "the mould's volume"}.get(event.field, event.field.replace("_", " "))
    if event.index is not None:
        tin = state.trial(event.trial).tins[event.index]
        return f"{TIN_FIELDS[event.field]} tin {tin.id} of trial {event.trial}"
    names = {"mould_g": "the empty mould", "mould_soil_g": "the full mould of trial {}"}
    names["volume_cm3"] = "the volume of trial {}'s mould"
    return names.get(event.field, "whether trial {} is left out").format(event.trial)


def amended(state: State, event: Amended) -> State:
    if event.field == "volume_cm3":
        return _with_volume(state, float(str(event.new)), event.trial)
    if event.trial is None:
        return replace(state, plan=Plan.model_validate(state.plan.model_dump() | {event.field: event.new}))
    trial = state.trial(event.trial)
    if event.field == "left_out":
        trial = replace(trial, left_out=event.reason if event.new == "yes" else None)
        return replace(state, trials=tuple(trial if t.number == trial.number else t for t in state.trials))
    old = weight_at(trial, event.field, event.index)
    if old is None:
        raise ValueError(f"there is no {event.field} to amend")
    new = old.model_copy(update={"grams": Decimal(str(event.new)), "original_g": old.original_g or old.grams})
    return with_weight(state, old, new)


def _with_volume(state: State, volume_cm3: float, trial: int | None) -> State:
    """The trials of one round share a mould. With no trial named, every round's is meant."""
    *earlier, present = (
        mould.model_copy(update={"volume_cm3": volume_cm3})
        if trial is None or state.trial(trial).round == number
        else mould
        for number, mould in enumerate((*state.earlier_moulds, state.mould), 1)
    )
    return replace(state, earlier_moulds=tuple(earlier), mould=present)


def with_weight(state: State, old: Weight, new: Weight) -> State:
    def swap(weight: Weight | None) -> Weight | None:
        """By identity: the trials of one day share one weighing of the empty mould."""
        return new if weight is old else weight

    def in_tin(tin: Tin) -> Tin:
        dry = tuple(new if weight is old else weight for weight in tin.dry_weights)
        return replace(tin, empty=swap(tin.empty), wet=swap(tin.wet), dry_weights=dry)

    trials = (
        replace(t, mould=swap(t.mould), specimen=swap(t.specimen), tins=tuple(map(in_tin, t.tins)))
        for t in state.trials
    )
    return replace(state, mould_weight=swap(state.mould_weight), trials=tuple(trials))
