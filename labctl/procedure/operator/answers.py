"""Turns the operator's answer to a step into events."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from labctl.errors import ConflictError, InputError
from labctl.procedure.operator import steps, tins
from labctl.procedure.operator.texts import tin_id
from labctl.procedure.ramming import blows
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.fold import ahead
from labctl.procedure.state_machine.messages import say
from labctl.procedure.state_machine.state import State
from labctl.procedure.state_machine.transitions import place
from labctl.procedure.water import advice, oven, portions
from labctl.procedure.weighing import doubts


@dataclass(frozen=True)
class Facts:
    """What an answer may depend on, outside the test itself."""

    now: e.Stamp
    machine: blows.Machine | None = None
    busy_tins: Mapping[str, str] = field(default_factory=dict)  # tin: the other test that holds it
    tares: Mapping[str, e.Tare] = field(default_factory=dict)  # the tin register


def showing(state: State, step_id: str) -> steps.Step:
    """The present step, provided that it is the one which the operator is looking at."""
    step = steps.current(state)
    if step is None:
        raise ConflictError(f"Test {state.id} is {state.status}.")
    if step.id != step_id:
        raise ConflictError("That step is over. Look at the screen again.")
    return step


def answer(state: State, step_id: str, value: object, facts: Facts, then: object = None) -> list[e.Event]:
    """`then` answers the step's `then` as well."""
    step = showing(state, step_id)
    events = _answer(state, step, value, facts)
    if then is None:
        return events
    if step.then is None or value != step.default:
        raise InputError("No step follows from that answer at once. Leave out `then`.")
    after = ahead(state, events)
    return [*events, *_answer(after, step.then, then, facts)]


def _answer(state: State, step: steps.Step, value: object, facts: Facts) -> list[e.Event]:
    if value == "finish" and (step.name == "next_trial" or "finish" in step.losses):
        return [e.DryingBegan() if state.wet_tins else e.Completed()]
    if step.choices and value not in step.choices:
        raise InputError(f"Answer {' or '.join(step.choices)}.")
    match step.name, value:
        case "mix_portion", "enough" if state.portions_wanted and state.waiting_portions:
            is_curing = not state.trials and portions.are_all_curing(state)
            return [e.PortionsWanted(count=0), *(_put_away(state) if is_curing else [])]
        case "add_water" | "mix_portion", _:
            grams = _grams_of_water(state, value)
            doubt = advice.unlikely_water(state, grams)
            return [e.WaterQuestioned(grams=grams, doubt=doubt)] if doubt else _mix(state, grams)
        case "take_portion", portions.ANOTHER:
            return another_portion(state)
        case "take_portion", _:
            portion = next(each for each in state.portions if each.label == value)
            return [e.WaterAdded(grams=portion.water_g, fresh_soil_g=portion.soil_g, portion=portion.index)]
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
            tins.must_be_free(state, name := tin_id(value), facts.busy_tins)
            if name in (tin.id for tin in state.trials[-1].counted_tins):  # it has been weighed dry since
                raise InputError(f"Trial {len(state.trials)} has a tin {name} already.")
            return [e.TinNamed(tin=name, tare=facts.tares.get(name), awaits_oven=True)]
        case "next_trial", "continue":
            return [e.TrialWanted()]
        case "oven", True:
            return [oven.opened(state, facts.now)]
        case "weigh_dry_tin", str():
            return tins.choose(state, value)
        case "weigh_dry_tin", False if state.chosen:
            return [e.TinPutBack()]
        case "check", _ if state.odd_water and not state.question:
            water = state.odd_water
            again = e.WaterWithdrawn()
            return _mix(ahead(state, [again]), water.grams) if value == "accept" else [again]
        case "check", _:
            return [doubts.answer(state, str(value))]
    if step.taken == "by_eye":
        raise InputError("This step wants a typed weight (type-weight), not an answer.")
    raise InputError("This step ends by itself." if step.automatic else "Answer true to go on.")


def another_portion(state: State) -> list[e.Event]:
    if not state.plan.mix_ahead:
        raise ConflictError("This test's soil is not mixed ahead.")
    is_between = place(state) in ("weigh_mould", "take_portion", "next_trial") and not state.open_trial
    if state.stage != "compacting" or not is_between:
        raise ConflictError("Another portion is mixed between two trials.")
    return [e.PortionsWanted(count=1)]


def most_water_g(state: State, soil_g: float | None) -> float:
    """No soil takes its own mass of water. `soil_g` is None where the last trial's soil is used again."""
    return next(
        grams for grams in (soil_g, *(trial.fresh_soil_g for trial in reversed(state.trials))) if grams
    )


def _grams_of_water(state: State, value: object) -> float:
    suggestion = advice.suggest(state)
    most_g = max(most_water_g(state, suggestion.fresh_soil_g), suggestion.water_g)
    mould = state.mould_weight
    if mould and mould.taken == "by_eye" and str(value) == str(mould.grams) != str(suggestion.water_g):
        raise InputError(f"{mould.grams} g is the mould's weight. Now give the grams of water added.")
    with suppress(ValueError):
        if 0 <= (grams := float(str(value))) <= most_g:
            return grams
    raise InputError(f"Give the grams of water added, as a number from 0 to {most_g:g}.")


def _mix(state: State, grams: float) -> list[e.Event]:
    soil_g = advice.suggest(state).fresh_soil_g
    if place(state) == "add_water":
        return [e.WaterAdded(grams=grams, fresh_soil_g=soil_g)]
    assert soil_g is not None
    mixed = e.PortionMixed(grams=grams, soil_g=soil_g)
    return [mixed, *(_put_away(state) if portions.leaves_nothing_to_ram(state) else [])]


def _put_away(state: State) -> list[e.Event]:
    """While its soil cures."""
    return [e.DryingBegan() if state.wet_tins else e.Paused()]


def _redo(state: State, reason: str) -> e.TrialDiscarded:
    return e.TrialDiscarded(trial=len(state.trials), reason=reason, redo=True)
