"""The one instruction that the operator sees, and the answers it will take."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import count
from typing import Annotated

from pydantic import Field, computed_field

from labctl.procedure.ramming.blows import is_deviation
from labctl.procedure.state_machine.events import Taken
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.state import Slot, State
from labctl.procedure.state_machine.transitions import WEIGHINGS, position
from labctl.procedure.water import advice, drying
from labctl.procedure.weighing import doubts
from labctl.procedure.weighing.pan_view import PanView

Value = bool | int | float | str


@dataclass(frozen=True)
class Step:
    id: str
    name: str
    messages: tuple[Message, ...] = ()
    automatic: bool = False
    may_answer: bool = True  # even if automatic: to name another dry tin, or end a watched layer short
    default: Value | None = None
    choices: tuple[str, ...] | None = None
    trial: int | None = None
    layer: int | None = None
    tin: str | None = None
    balance: str | None = None
    taken: Annotated[Taken | None, Field(exclude_if=lambda taken: taken is None)] = None
    # Only the station that is doing the weighing can say. Otherwise the JSON has no such key.
    pan: Annotated[PanView | None, Field(exclude_if=lambda pan: pan is None)] = None

    @computed_field  # type: ignore[prop-decorator]
    @property
    def text(self) -> str:
        return " ".join(map(str, self.messages))

    @property
    def takes_grams(self) -> bool:
        """A weight that is read by eye may be typed: also at once, in place of one that is questioned."""
        return self.taken == "by_eye" or any(message.key == "check.by_eye" for message in self.messages)


def balance_for(step_name: str) -> str:
    return "mould" if step_name in ("weigh_mould", "weigh_specimen") else "tins"


def tin_for(state: State, slot: Slot) -> str | None:
    return state.tin(slot).id if balance_for(slot.step) == "tins" else None


def current(state: State, busy_tins: Collection[str] = ()) -> Step | None:
    """`busy_tins` are those that other tests hold."""
    if state.status != "running":
        return None
    slot = position(state)
    step = Step(f"{state.id}.{state.shown}", slot.step, trial=slot.trial or None)
    if slot.step in WEIGHINGS:
        return _weighing(state, slot, step)
    if slot.step in ("fill_layer", "compact", "recover"):
        return _ramming(state, step)
    match slot.step:
        case "add_water":
            water_g, water_pct, soil_g = advice.suggest(state)
            key = "add_water.fresh" if soil_g else "add_water"
            text = say(key, water_g=water_g, water_pct=water_pct, soil_g=soil_g)
            cure = _curing(state, "add_water.cure") if water_g or soil_g else ()
            return replace(step, messages=(text, *cure), default=water_g)
        case "trim":
            text = say("trim", trim_mm=state.method.trim_mm)
            return replace(step, messages=(text,), default="ok", choices=("ok", "too_high", "too_low"))
        case "name_tin":
            text = say("name_tin", index=slot.tin + 1, tins=state.plan.tins_per_trial)
            return replace(step, messages=(text,), default=_free_tin(state, busy_tins))
        case "next_trial":
            return _next_trial(state, step)
        case "oven":
            return replace(step, messages=(say("oven", tins=len(state.wet_tins)),), default=True)
        case "clear_pan":
            return replace(step, messages=(say("clear_pan"),), automatic=True, may_answer=False)
    return _check(state, step, busy_tins)


def _curing(state: State, key: str) -> tuple[Message, ...]:
    return (say(key, hours=state.plan.curing_h),) if state.plan.curing_h else ()


def _weighing(state: State, slot: Slot, step: Step) -> Step:
    tin = tin_for(state, slot)
    text = say(slot.step, tin=tin) if tin else say(slot.step + ("" if state.mould.base_plate else ".no_base"))
    taken = state.site.taken(balance_for(slot.step))
    step = replace(step, automatic=taken != "by_eye", taken=taken, may_answer=slot.step == "weigh_dry_tin")
    just_weighed = state.weighed[-1:] if slot.step == "weigh_dry_tin" else ()
    news = [message for at, message in drying.still_drying(state).items() if at in just_weighed]
    return replace(step, messages=(*news, text), tin=tin, balance=balance_for(slot.step))


def _ramming(state: State, step: Step) -> Step:
    method, layers, mode = state.method, state.trials[-1].layers, state.site.rammer
    if step.name == "fill_layer":
        key = "fill_layer" if mode == "standard" else "fill_layer.by_hand"
        text = say(key, layer=len(layers) + 1, layers=method.layers)
        cure = () if layers else _curing(state, "fill_layer.cure")
        stray = 0 if layers else state.trials[-1].stray_blows
        news = (say("fill_layer.stray", blows=stray),) if stray else ()
        return replace(step, messages=(*news, *cure, text), default=True, layer=len(layers) + 1)
    step = replace(step, layer=len(layers))
    if state.halt is None:
        key = "compact" if mode == "standard" else f"compact.{mode}"
        text = say(key, layer=len(layers), layers=method.layers, blows=method.blows)
        step = replace(step, messages=(text,), may_answer=mode != "standard")
        return replace(step, default=True) if mode == "manual" else replace(step, automatic=True)
    key = "recover.manual" if layers[-1].mode == "manual" else "recover"
    deviation = is_deviation(state.halt)
    messages = (
        say(key, layer=len(layers), blows=len(layers[-1].drops_mm), required=method.blows),
        state.halt,
        say("recover.deviation" if deviation else "recover.ask"),
    )
    redo = deviation or (not layers[-1].ended and layers[-1].mode != mode)
    default = "redo_trial" if redo else "continue"
    return replace(step, messages=messages, default=default, choices=("continue", "redo_trial"))


def _next_trial(state: State, step: Step) -> Step:
    need = advice.need(state)
    finish = need in ("done", "no_peak")
    key = "dried" if need == "done" and state.stage == "weighing" else need
    text = say(f"next_trial.{key}", trials=len(state.on_curve), least=state.method.least_trials)
    if finish and state.stage == "weighing" and state.wet_tins:
        text = say("next_trial.dry_again", tins=len(state.wet_tins))
    news = drying.still_drying(state).values() if state.stage == "weighing" else ()
    return replace(
        step,
        messages=(*news, text),
        default="finish" if finish else "continue",
        choices=("continue", "finish"),
        trial=len(state.trials),
    )


def _check(state: State, step: Step, busy_tins: Collection[str]) -> Step:
    doubt = state.question
    assert doubt is not None
    slot, tin = doubt.slot, tin_for(state, doubt.slot)
    can_repeat = state.can_repeat(slot) and tin not in busy_tins  # a dry tin may be another test's by now
    default, advice = doubts.advice(state, doubt, can_repeat)
    subject = () if state.weighed[-1:] == (slot,) else (doubts.subject(state, slot),)
    return replace(
        step,
        messages=(*subject, doubt.why, *advice),
        default=default,
        choices=doubts.choices(state, doubt, can_repeat),
        tin=tin,
    )


def _free_tin(state: State, busy_tins: Collection[str]) -> str:
    """Tins are mostly taken in order, so offer the next number that is free."""
    used = [tin.id for trial in state.trials for tin in trial.tins]
    first = int(used[-1]) + 1 if used and used[-1].isdecimal() and len(used[-1]) < 10 else 1
    return next(name for name in map(str, count(first)) if name not in used and name not in busy_tins)
