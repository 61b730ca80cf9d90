"""Correcting a test, at the bench or away from it. The original stays on the record."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from pydantic import ValidationError

from labctl.analysis import Method
from labctl.errors import ConflictError, InputError
from labctl.procedure.operator import answers, tins
from labctl.procedure.operator.texts import person, reason_text, tin_id
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.amendable import (
    PLAN_FIELDS,
    TIN_FACTS,
    TIN_FIELDS,
    TRIAL_FIELDS,
    amended,
    present_value,
)
from labctl.procedure.state_machine.plan import Mould
from labctl.procedure.state_machine.state import Slot, State
from labctl.procedure.state_machine.transitions import place
from labctl.procedure.weighing import amended_weights
from labctl.procedure.weighing.weights import judge, typed_grams

FIELDS = (*TIN_FIELDS, *TIN_FACTS, *TRIAL_FIELDS, "water_g", "volume_cm3", "method", *PLAN_FIELDS)
_SAME_SIZE = 0.05


class Correction(NamedTuple):
    """What `amend` is given."""

    field: str
    value: str
    who: object
    reason: object
    trial: int | None = None
    tin: str | None = None
    portion: str | None = None


@dataclass(frozen=True)
class Surroundings:
    """What a correction may depend on, outside the test itself."""

    busy_tins: Mapping[str, str] = field(default_factory=dict)
    tares: Mapping[str, e.Tare] = field(default_factory=dict)
    apparatus: Callable[[str], tuple[Method, Mould]] | None = None  # by a method's id; only a station knows


def amend(
    state: State,
    field: str,
    value: str,
    who: object,
    reason: object,
    trial: int | None = None,
    tin: str | None = None,
    portion: str | None = None,
    around: Surroundings | None = None,
) -> list[e.Event]:
    """An empty value clears a heading field. `left_out` and `tin_left_out` take yes or no."""
    if state.status == "abandoned":
        raise ConflictError(f"Test {state.id} is {state.status}, and cannot be amended.")
    if place(state) == "compact":
        raise ConflictError("Wait until this layer is rammed.")
    if field not in FIELDS:
        raise InputError(f"{field} cannot be amended. Choose from {', '.join(FIELDS)}.")
    waiting = _waiting(state, portion) if field == "water_g" and portion is not None else None
    number, index = _locate(state, field, trial, tin, value) if waiting is None else (None, None)
    new = _new_value(state, field, value.strip())
    event = e.Amended(
        field=field,
        trial=number,
        index=index,
        portion=waiting,
        old=None,
        new=new,
        who=person(who),
        reason=reason_text(reason),
        settles=bool(state.doubts),
    )
    old = present_value(state, event)
    if old is None and field not in PLAN_FIELDS:
        raise InputError(f"{field} has not been weighed yet, so there is nothing to amend.")
    confirms = field == "tin_g" and state.trial(number or 0).tins[index or 0].has_unsure_tare
    if new != old or confirms:
        event = _checked(state, event.model_copy(update={"old": old}), around or Surroundings())
    try:
        after = state if new == old else amended(state, event)
    except ValidationError as error:
        raise InputError(f"{field}: {error.errors()[0]['msg']}.") from None
    if present_value(after, event) == old and not confirms:
        raise InputError(f"{field} is {old or 'empty'} already.")
    amended_weights.must_be_possible(state, after)
    return [event]


def may_change_method(state: State) -> bool:
    """Until the first blow."""
    return not any(
        layer.drops_mm or layer.mode == "manual" for trial in state.trials for layer in trial.layers
    )


def _checked(state: State, event: e.Amended, around: Surroundings) -> e.Amended:
    """With whatever comes along with the new value."""
    new, slot = str(event.new), Slot("weigh_dry_tin", event.trial or 0, event.index or 0)
    match event.field:
        case "method":
            if not may_change_method(state):
                raise ConflictError("The method cannot be changed once a layer has been rammed.")
            if around.apparatus is None:
                raise ConflictError("The method is changed at the bench. Resume the test first.")
            method, mould = around.apparatus(new)
            if state.trials and state.trials[-1].layers and mould != state.mould:
                raise ConflictError("That method needs another mould. Discard this trial first.")
            return event.model_copy(update={"new": method.id, "method": method, "mould": mould})
        case "tin":
            _must_be_no_others_number(state, slot, new)
            if slot in state.wet_tins:
                tins.must_be_free(state, new, around.busy_tins)
            return event.model_copy(update={"tare": around.tares.get(new)})
        case "tin_left_out" if new == "yes":
            _must_have_a_twin(state, slot)
        case "tin_left_out":
            _must_be_fit_to_count(state, slot, around)
        case "mould_g" if event.trial is None and state.mould_weight:
            judge(state, Slot("weigh_mould"), state.mould_weight.model_copy(update={"grams": Decimal(new)}))
        case "water_g":
            if event.portion is None:
                soil_g = state.trial(slot.trial).fresh_soil_g
            else:
                soil_g = state.portions[event.portion].soil_g
            if float(new) > (most_g := answers.most_water_g(state, soil_g)):
                raise InputError(f"Give the grams of water added, as a number from 0 to {most_g:g}.")
    return event


def _must_be_no_others_number(state: State, slot: Slot, name: str) -> None:
    wet = state.wet_tins if slot in state.wet_tins else []
    for other in state.all_tins:
        if state.tin(other).id == name and (other in wet or other.trial == slot.trial):
            raise InputError(
                f"Tin {name} already holds soil from trial {other.trial}. "
                "To exchange two numbers, first give one of the tins a spare number, such as X."
            )


def _must_have_a_twin(state: State, slot: Slot) -> None:
    """Unless the specimen is still to hand, and another tin can be filled from it."""
    trial = state.trial(slot.trial)
    is_to_hand = state.stage == "compacting" and trial is state.trials[-1] and trial.round == state.round
    twins = [tin for tin in trial.counted_tins if tin is not state.tin(slot) and tin.wet]
    if trial.discarded:
        raise ConflictError(f"Trial {trial.number} was discarded.")
    if not twins and not is_to_hand:
        raise ConflictError(
            f"Tin {state.tin(slot).id} is the only tin of trial {trial.number}. "
            "Leave out or discard the trial."
        )


def _must_be_fit_to_count(state: State, slot: Slot, around: Surroundings) -> None:
    tin = state.tin(slot)
    if tin.replaced or tin.wet is None:
        raise ConflictError(f"Tin {tin.id} was left out before its trial was done, so it cannot be put back.")
    if not state.is_dried(slot):
        if state.stage == "complete":
            raise ConflictError(f"Tin {tin.id} has no dry weight. Reopen the test first.")
        tins.must_be_free(state, tin.id, around.busy_tins)


def _waiting(state: State, label: str) -> int:
    for portion in state.waiting_portions:
        if portion.label == label.upper():
            return portion.index
    raise InputError(f"No portion {label} is waiting. If it has been rammed, name its trial.")


def _locate(
    state: State, field: str, trial: int | None, tin: str | None, value: str
) -> tuple[int | None, int | None]:
    if field in (*TIN_FIELDS, *TIN_FACTS):
        name = tin_id(tin)
        found = [
            (each.number, index)
            for each in state.trials
            for index, known in enumerate(each.tins)
            if known.id == name and trial in (None, each.number)
        ]
        # A tin that was left out may have been used again.
        is_put_back = field == "tin_left_out" and value.strip().lower() == "no"
        found = [at for at in found if bool(state.trial(at[0]).tins[at[1]].left_out) == is_put_back] or found
        if len(found) != 1:
            raise InputError(f"Tin {name} is in {'several trials: say which' if found else 'no such trial'}.")
        return found[0]
    is_one_mould = all(mould == state.mould for mould in state.earlier_moulds)
    is_one_days = field == "volume_cm3" and state.round > 1 and not (trial is None and is_one_mould)
    if field not in (*TRIAL_FIELDS, "water_g") and not is_one_days:
        return None, None
    if field == "mould_g" and _is_mould_unused(state, trial):
        return None, None
    if trial is None and field == "mould_g" and state.round == 1 and state.trials:
        return next((each.number for each in state.trials if each.mould), 1), None
    if not state.trials:
        raise InputError(f"{field} has not been weighed yet, so there is nothing to amend.")
    if trial is None or not 1 <= trial <= len(state.trials):
        raise InputError(f"Say which trial's {field}: 1 to {len(state.trials)}.")
    if field == "left_out" and (state.stage != "complete" or state.trial(trial).discarded):
        raise ConflictError("Only a trial that counts, in a finished test, can be left out or put back.")
    return trial, None


def _is_mould_unused(state: State, trial: int | None) -> bool:
    """Whether the empty mould on the bench is meant, which no trial has until it is weighed full."""
    if state.mould_weight is None or state.stage != "compacting":
        return False
    if trial is None:
        return not any(each.mould is state.mould_weight for each in state.trials)
    return bool(state.open_trial and state.open_trial.number == trial and not state.open_trial.mould)


def _new_value(state: State, field: str, text: str) -> str | None:
    if field in PLAN_FIELDS:
        return text or None
    if field in ("tin", "method"):
        return tin_id(text) if field == "tin" else text
    if field.endswith("left_out"):
        if text.lower() not in ("yes", "no"):
            raise InputError(f"{field}: give yes or no.")
        return text.lower()
    number = typed_grams(text)
    if field == "volume_cm3" and abs(float(number) / state.method.mould.volume_cm3 - 1) > _SAME_SIZE:
        raise InputError(f"{number} cm³ is not the size of this method's mould.")
    return str(number)
