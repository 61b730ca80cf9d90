"""Turns the operator's answer to a step into events."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from pydantic import TypeAdapter, ValidationError

from labctl.errors import ConflictError, InputError
from labctl.procedure.operator import steps
from labctl.procedure.ramming import blows
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.messages import say
from labctl.procedure.state_machine.plan import TinId
from labctl.procedure.state_machine.state import State
from labctl.procedure.water import advice
from labctl.procedure.weighing import doubts


@dataclass(frozen=True)
class Facts:
    """What an answer may depend on, outside the test itself."""

    now: e.Stamp
    machine: blows.Machine | None = None
    busy_tins: Mapping[str, str] = field(default_factory=dict)  # tin: the other test that holds it


def showing(state: State, step_id: str) -> steps.Step:
    """The present step, provided that it is the one which the operator is looking at."""
    step = steps.current(state)
    if step is None:
        raise ConflictError(f"Test {state.id} is {state.status}.")
    if step.id != step_id:
        raise ConflictError("That step is over. Look at the screen again.")
    return step


def answer(state: State, step_id: str, value: object, facts: Facts) -> list[e.Event]:
    step = showing(state, step_id)
    if step.choices and value not in step.choices:
        raise InputError(f"Answer {' or '.join(step.choices)}.")
    match step.name, value:
        case "add_water", _:
            return [_water(state, value)]
        case "fill_layer", True:
            return blows.start_layer(state, facts.machine)
        case "compact", True if state.site.rammer != "standard":
            return [e.LayerEnded()]
        case "recover", "continue":
            return blows.carry_on(state, facts.machine)
        case "recover", "redo_trial":
            return [_redo(state, str(say("halt.redone", cause=state.halt)))]
        case "trim", "ok":
            return blows.trim(state, facts.machine)
        case "trim", _:
            return [_redo(state, str(say(f"trim.{value}", trim_mm=state.method.trim_mm)))]
        case "name_tin", _:
            return [_name_tin(state, tin_id(value), facts.busy_tins)]
        case "next_trial", "continue":
            return [e.TrialWanted()]
        case "next_trial", "finish":
            return [e.DryingBegan() if state.wet_tins else e.Completed()]
        case "oven", True:
            return [_oven(state, facts.now)]
        case "weigh_dry_tin", str():
            return choose_tin(state, value)
        case "check", _:
            return [doubts.answer(state, str(value))]
    if step.taken == "by_eye":
        raise InputError("This step wants a typed weight (type-weight), not an answer.")
    raise InputError("This step ends by itself." if step.automatic else "Answer true to go on.")


def checked_text(kind: Any, value: object, complaint: str) -> str:
    if isinstance(value, str | int) and not isinstance(value, bool):
        with suppress(ValidationError):
            return str(TypeAdapter(kind).validate_python(str(value)))
    raise InputError(complaint)


def tin_id(value: object) -> str:
    """In capitals, so that a7 and A7 are one tin."""
    text = value.upper() if isinstance(value, str) else value
    return checked_text(TinId, text, "Give the number on the tin: one line of 1 to 40 characters.")


def choose_tin(state: State, value: object) -> list[e.Event]:
    """Weigh this dry tin next: tins leave the oven in any order, and may be weighed again."""
    name = tin_id(value)
    slots = [slot for slot in state.all_tins if state.tin(slot).id == name]
    if not slots:
        wet = ", ".join(state.tin(slot).id for slot in state.wet_tins) or "none"
        raise InputError(f"Tin {name} does not belong to this test. Still to weigh: {wet}.")
    return [e.TinChosen(trial=slots[-1].trial, index=slots[-1].tin)]


def _water(state: State, value: object) -> e.WaterAdded:
    suggestion = advice.suggest(state)
    portions_g = [suggestion.fresh_soil_g, *(trial.fresh_soil_g for trial in reversed(state.trials))]
    most_g = max(next(grams for grams in portions_g if grams), suggestion.water_g)
    mould = state.mould_weight
    if mould and mould.taken == "by_eye" and str(value) == str(mould.grams) != str(suggestion.water_g):
        raise InputError(f"{mould.grams} g is the mould's weight. Now give the grams of water added.")
    with suppress(ValueError):
        if 0 <= (grams := float(str(value))) <= most_g:
            return e.WaterAdded(grams=grams, fresh_soil_g=suggestion.fresh_soil_g)
    raise InputError(f"Give the grams of water added, as a number from 0 to {most_g:g}.")


def _redo(state: State, reason: str) -> e.TrialDiscarded:
    return e.TrialDiscarded(trial=len(state.trials), reason=reason, redo=True)


def _name_tin(state: State, name: str, busy_tins: Mapping[str, str]) -> e.TinNamed:
    for slot in state.wet_tins:
        if state.tin(slot).id == name:
            raise InputError(f"Tin {name} already holds soil from trial {slot.trial}. Take another tin.")
    if name in busy_tins:
        raise InputError(f"Tin {name} is still in the oven, for test {busy_tins[name]}. Take another tin.")
    return e.TinNamed(tin=name)


def _oven(state: State, now: e.Stamp) -> e.OvenOpened:
    age = state.age.on(now)
    ages = [filled for slot in state.wet_tins if (filled := state.tin(slot).filled)]
    last_in = max(ages, key=lambda filled: filled.seconds, default=state.age)
    return e.OvenOpened(hours=age.hours_since(last_in), timed=age.restarts == last_in.restarts)
