"""Where each value that can be amended lives in a test's state."""

from decimal import Decimal

from labctl.procedure.state_machine.edits import (
    clear_bench,
    forget_given_up,
    replace,
    with_tin,
    with_trial,
    with_weight,
)
from labctl.procedure.state_machine.events import Amended, Weight
from labctl.procedure.state_machine.plan import Plan
from labctl.procedure.state_machine.state import Slot, State, Trial

TIN_FIELDS = {"tin_g": "empty", "tin_wet_g": "wet", "tin_dry_g": "dry"}
TIN_FACTS = ("tin", "tin_left_out")
TRIAL_FIELDS = {"mould_g": "mould", "mould_soil_g": "specimen", "left_out": "left_out"}
PLAN_FIELDS = (
    *("sample", "operator", "gs", "retained_pct"),
    *("project", "contract", "chainage", "description", "customer", "received"),
    *("soil_g", "air_dry_water_pct", "plastic_limit_pct", "largest_mm"),
)
_NAMES = {
    "gs": "G",
    "mould_g": "the empty mould",
    "volume_cm3": "the mould's volume",
    "method": "the method",
    "soil_g": "the soil's mass",
    "air_dry_water_pct": "the soil's own water content",
    "plastic_limit_pct": "the plastic limit",
    "largest_mm": "the size of the largest stones",
}


def weight_at(trial: Trial, field: str, index: int | None) -> Weight | None:
    owner, name = (trial, TRIAL_FIELDS[field]) if index is None else (trial.tins[index], TIN_FIELDS[field])
    weight: Weight | None = getattr(owner, name)
    return weight


def present_value(state: State, at: Amended) -> str | None:
    """Of what that amendment is about."""
    field, number, index = at.field, at.trial, at.index
    if field == "method":
        return state.method.id
    if at.portion is not None:
        return f"{state.portions[at.portion].water_g:g}"
    if number is None and field == "mould_g":
        return str(state.mould_weight.grams) if state.mould_weight else None
    if number is None or field == "volume_cm3":
        mould = state.mould_of(state.trial(number)) if number else state.mould
        value = getattr(mould if field == "volume_cm3" else state.plan, field)
        return None if value is None else f"{value:g}" if isinstance(value, float) else str(value)
    trial = state.trial(number)
    if field == "water_g":
        return f"{trial.water_added_g:g}"
    if field == "tin":
        return trial.tins[index or 0].id
    if field.endswith("left_out"):
        return "yes" if (trial if index is None else trial.tins[index]).left_out else "no"
    weight = weight_at(trial, field, index)
    return str(weight.grams) if weight else None


def subject(state: State, event: Amended) -> str:
    """What was amended, in plain words."""
    if event.portion is not None:
        return f"the grams of water in portion {state.portions[event.portion].label}"
    if event.trial is None:
        return _NAMES.get(event.field, event.field.replace("_", " "))
    if event.field == "tin":
        return f"the number of a tin of trial {event.trial}"
    if event.index is not None:
        tin = f"tin {state.trial(event.trial).tins[event.index].id} of trial {event.trial}"
        return (
            f"{TIN_FIELDS[event.field]} {tin}" if event.field in TIN_FIELDS else f"whether {tin} is left out"
        )
    names = {"mould_g": "the empty mould", "mould_soil_g": "the full mould of trial {}"}
    names |= {"volume_cm3": "the volume of trial {}'s mould", "water_g": "the grams of water in trial {}"}
    return names.get(event.field, "whether trial {} is left out").format(event.trial)


def amended(state: State, event: Amended) -> State:
    if event.field == "volume_cm3":
        return _with_volume(state, float(str(event.new)), event.trial)
    if event.field == "method":
        return _with_method(state, event)
    if event.field == "water_g":
        return _with_water(state, float(str(event.new)), event)
    if event.trial is None and event.field == "mould_g":
        return _with_grams(state, state.mould_weight, event)
    if event.trial is None:
        return _with_plan(state, Plan.model_validate(state.plan.model_dump() | {event.field: event.new}))
    reason = event.reason if event.new == "yes" else None
    if event.field == "left_out":
        return with_trial(state, event.trial, left_out=reason)
    if event.field in TIN_FACTS:
        slot = Slot("weigh_tin", event.trial, event.index or 0)
        return _renumbered(state, slot, event) if event.field == "tin" else _leaving_out(state, slot, reason)
    return _with_grams(state, weight_at(state.trial(event.trial), event.field, event.index), event)


def _with_grams(state: State, old: Weight | None, event: Amended) -> State:
    if old is None:
        raise ValueError(f"there is no {event.field} to amend")
    changes = {
        "grams": Decimal(str(event.new)),
        "original_g": old.original_g or old.grams,
        "registered": None,
    }
    return with_weight(state, old, old.model_copy(update=changes))


def _with_plan(state: State, plan: Plan) -> State:
    """Every fresh portion was of the mass that the plan gave."""
    if plan.soil_g and plan.soil_g != state.plan.soil_g:
        trials = (replace(t, fresh_soil_g=t.fresh_soil_g and plan.soil_g) for t in state.trials)
        portions = (replace(portion, soil_g=plan.soil_g) for portion in state.portions)
        state = replace(state, trials=tuple(trials), portions=tuple(portions))
    return replace(state, plan=plan)


def _with_method(state: State, event: Amended) -> State:
    if event.method is None or event.mould is None:
        raise ValueError("a method comes with its mould")
    if event.mould != state.mould:
        plan = state.plan.model_copy(update={"mould": state.plan.mould and event.mould.id})
        used = tuple(each for each in state.equipment if each[0].kind != "Mould")
        state = replace(
            clear_bench(state), plan=plan, mould_weight=None, doubts=(), accepted=(), equipment=used
        )
    return replace(state, method=event.method, mould=event.mould)


def _with_water(state: State, grams: float, event: Amended) -> State:
    index = event.portion
    if event.trial is not None:
        state, index = with_trial(state, event.trial, water_added_g=grams), state.trial(event.trial).portion
    portions = (replace(each, water_g=grams) if each.index == index else each for each in state.portions)
    return replace(state, portions=tuple(portions))


def _renumbered(state: State, slot: Slot, event: Amended) -> State:
    """A tare from the register goes with the number. A filled tin keeps the wrong one, failing another."""
    tin, tare = state.tin(slot), event.tare
    empty = tin.empty
    if empty is None or empty.registered:
        if tare and (tin.wet or not tare.is_old):
            empty = tare.as_empty
        elif not tin.wet:
            empty = None
    return with_tin(state, slot, id=event.new, tare=tare, empty=empty)


def _leaving_out(state: State, slot: Slot, reason: str | None) -> State:
    state = with_tin(state, slot, left_out=reason)
    has_twin = any(tin.wet for tin in state.trial(slot.trial).counted_tins)
    return forget_given_up(with_tin(state, slot, replaced=not has_twin))


def _with_volume(state: State, volume_cm3: float, trial: int | None) -> State:
    """The trials of one round share a mould. With no trial named, every round's is meant."""
    *earlier, present = (
        mould.model_copy(update={"volume_cm3": volume_cm3})
        if trial is None or state.trial(trial).round == number
        else mould
        for number, mould in enumerate((*state.earlier_moulds, state.mould), 1)
    )
    return replace(state, earlier_moulds=tuple(earlier), mould=present)
