"""The one instruction that the operator sees, and the answers it will take."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated

from pydantic import Field, computed_field

from labctl.procedure.operator import losses, tins
from labctl.procedure.ramming.blows import is_deviation
from labctl.procedure.state_machine.events import Taken, TrialWanted
from labctl.procedure.state_machine.fold import ahead
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.state import Slot, State, portion_label
from labctl.procedure.state_machine.transitions import BEFORE_A_TRIAL, WEIGHINGS, position
from labctl.procedure.water import advice, drying, oven, portions, specimens
from labctl.procedure.water.added import portion_pct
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
    portion: Annotated[str | None, Field(exclude_if=lambda portion: portion is None)] = None
    # A dry tin that was taken up in a pause of the trials. The answer false goes back to them.
    aside: Annotated[bool, Field(exclude_if=lambda aside: not aside)] = False
    # By answer: what it would throw away. A screen says this and asks; a program need not.
    losses: Annotated[Mapping[str, Message], Field(exclude_if=lambda losses: not losses)] = field(
        default_factory=dict
    )
    # The step that the default leads to, where a screen may ask the two as one. Its text serves for both.
    then: "Annotated[Step | None, Field(exclude_if=lambda then: then is None)]" = None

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


def current(state: State, busy_tins: Collection[str] = (), registered: Sequence[str] = ()) -> Step | None:
    """`busy_tins` are those that other tests hold, and `registered` those that need no empty weighing."""
    if state.status != "running":
        return None
    step = _step(state, position(state), busy_tins, registered)
    if step.name in BEFORE_A_TRIAL and state.kept and not state.open_trial:
        return replace(step, losses={"finish": losses.of_finishing(state) or say("loss.none")})
    return step


def _step(state: State, slot: Slot, busy_tins: Collection[str], registered: Sequence[str]) -> Step:
    step = Step(f"{state.id}.{state.shown}", slot.step, trial=slot.trial or None)
    if slot.step in WEIGHINGS:
        return _weighing(state, slot, step)
    if slot.step in ("fill_layer", "compact", "recover"):
        return _ramming(state, step)
    match slot.step:
        case "add_water" | "mix_portion":
            return _water(state, step)
        case "take_portion":
            return _take_portion(state, step)
        case "trim":
            text, loss = say("trim", trim_mm=state.method.trim_mm), losses.of_trial(state.trials[-1])
            step = replace(step, losses={"too_high": loss, "too_low": loss})
            return replace(step, messages=(text,), default="ok", choices=("ok", "too_high", "too_low"))
        case "name_tin":
            index = sum(not tin.replaced for tin in state.trials[-1].tins) + 1
            text = say("name_tin", index=index, tins=state.plan.tins_per_trial)
            return replace(step, messages=(text,), default=tins.offered(state, busy_tins, registered))
        case "next_trial":
            return _next_trial(state, step)
        case "oven":
            return replace(step, messages=_oven(state), default=True)
        case "clear_pan":
            last = state.tin(state.weighed[-1]).id if state.wet_tins and state.weighed else None
            text = say("clear_pan.tin", tin=last) if last else say("clear_pan")
            return replace(step, messages=(text,), automatic=True, may_answer=False)
    return _check(state, step, busy_tins)


def _curing(state: State, key: str) -> tuple[Message, ...]:
    return (say(key, hours=state.plan.curing_h),) if state.plan.curing_h else ()


def _water(state: State, step: Step) -> Step:
    water_g, water_pct, soil_g, _ = advice.suggest(state)
    amounts = {"water_g": water_g, "water_pct": water_pct, "soil_g": soil_g}
    if step.name == "add_water":
        text = say("add_water.fresh" if soil_g else "add_water", **amounts)
        cure = _curing(state, "add_water.cure") if water_g or soil_g else ()
        return replace(step, messages=(text, *cure), default=water_g)
    label = portion_label(len(state.portions))
    messages = [
        say("mix_portion", portion=label, **amounts),
        *[say("mix_portion.oven")] * bool(state.tins_on_bench and portions.leaves_nothing_to_ram(state)),
        say("mix_portion.seal", sample=state.plan.sample, portion=label),
    ]
    return replace(step, messages=tuple(messages), default=water_g, portion=label)


def _take_portion(state: State, step: Step) -> Step:
    step = replace(step, choices=(*(each.label for each in state.waiting_portions), portions.ANOTHER))
    portion = portions.next_up(state)
    if portion is None:
        return replace(step, messages=(say("take_portion.none"),), default=portions.ANOTHER)
    messages = [say("take_portion", portion=portion.label, water_pct=round(portion_pct(state, portion), 1))]
    if (hours := portions.short_hours(state, portion, state.age)) is not None:
        messages.append(say("take_portion.short", cured_h=f"{hours:.1f}", hours=state.plan.curing_h))
    return replace(step, messages=tuple(messages), default=portion.label, portion=portion.label)


def _oven(state: State) -> tuple[Message, ...]:
    if not state.wet_tins:
        return (say("oven.none"),)
    left_in, least_h = oven.not_ready(state, state.age), state.method.oven.least_hours
    take_out = say("oven", tins=len(state.wet_tins) - len(left_in))
    if left_in:
        return take_out, say("oven.left_in", tins=", ".join(state.tin(slot).id for slot in left_in))
    short = [h for slot in state.wet_tins if (h := oven.short_hours(state, slot, state.age)) is not None]
    return take_out, *([say("oven.short", dried_h=f"{min(short):.1f}", hours=least_h)] if short else [])


def _weighing(state: State, slot: Slot, step: Step) -> Step:
    tin, taken = tin_for(state, slot), state.site.taken(balance_for(slot.step))
    step = replace(step, automatic=taken != "by_eye", taken=taken, may_answer=slot.step == "weigh_dry_tin")
    if tin is None:
        messages = [say(slot.step + ("" if state.mould.base_plate else ".no_base"))]
    else:
        messages = _dry_tin(state, slot) if slot.step == "weigh_dry_tin" else _wet_tin(state, slot)
    aside = slot.step == "weigh_dry_tin" and state.stage == "compacting"
    return replace(step, messages=tuple(messages), tin=tin, balance=balance_for(slot.step), aside=aside)


def _wet_tin(state: State, slot: Slot) -> list[Message]:
    tin = state.tin(slot)
    if tin.empty is None:
        return [say("weigh_tin", tin=tin.id), *[say("weigh_tin.old")] * bool(tin.tare and tin.tare.is_old)]
    fill = say("weigh_wet_tin.registered" if tin.empty.registered else "weigh_wet_tin", tin=tin.id)
    wanted = specimens.wanted(state)
    return [fill, say("weigh_wet_tin.stones", **wanted._asdict())] if wanted else [fill]


def _dry_tin(state: State, slot: Slot) -> list[Message]:
    tin = state.tin(slot)
    messages = [message for at, message in drying.still_drying(state).items() if at in state.weighed[-1:]]
    messages.append(say("weigh_dry_tin", tin=tin.id))
    is_first = not any(each.step == "weigh_dry_tin" for each in state.weighed)
    if state.chosen and (is_first or state.is_left_in(slot)):  # nobody may have been told to take it out
        if (hours := oven.short_hours(state, slot, state.age)) is not None:
            least_h = state.method.oven.least_hours
            messages.insert(-1, say("weigh_dry_tin.short", tin=tin.id, dried_h=f"{hours:.1f}", hours=least_h))
        messages.append(say("weigh_dry_tin.cool"))
    return messages


def _ramming(state: State, step: Step) -> Step:
    method, layers, mode = state.method, state.trials[-1].layers, state.site.rammer
    if step.name == "fill_layer":
        key = "fill_layer" if mode == "standard" else "fill_layer.by_hand"
        text = say(key, layer=len(layers) + 1, layers=method.layers)
        cure = () if layers or state.plan.mix_ahead else _curing(state, "fill_layer.cure")
        stray = 0 if layers else state.trials[-1].stray_blows
        news = (say("fill_layer.stray", blows=stray),) if stray else ()
        step = replace(step, messages=(*news, *cure, text), default=True, layer=len(layers) + 1)
        both = say("fill_layer.and_ram", layer=step.layer, layers=method.layers, blows=method.blows)
        return (
            replace(step, then=replace(step, name="compact", messages=(*cure, both)))
            if mode == "manual"
            else step
        )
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
    step = replace(step, losses={"redo_trial": losses.of_trial(state.trials[-1])})
    return replace(step, messages=messages, default=default, choices=("continue", "redo_trial"))


def _next_trial(state: State, step: Step) -> Step:
    need, is_dry_day = advice.need(state), state.stage == "weighing"
    left_in = [state.tin(slot).id for slot in state.wet_tins if is_dry_day and state.is_left_in(slot)]
    loss = None if left_in else losses.of_finishing(state)
    key = "dried" if need == "done" and is_dry_day else need
    text = say(f"next_trial.{key}", trials=len(state.on_curve), least=state.method.least_trials)
    if left_in:
        text = say("next_trial.left_in", tins=", ".join(left_in))
    elif not loss and is_dry_day and state.wet_tins:
        text = say("next_trial.dry_again", tins=len(state.wet_tins))
    news = drying.still_drying(state).values() if is_dry_day else ()
    step = replace(step, messages=(*news, text), choices=("continue", "finish"), trial=len(state.trials))
    if loss is None:
        return replace(step, default="finish")
    step = replace(step, default="continue", losses={"finish": loss})
    if is_dry_day:
        return step
    after = ahead(state, [TrialWanted()])
    then = _step(after, position(after), (), ())
    why = () if need == "too_few" else (text,)
    return replace(step, then=replace(then, id=step.id, messages=(*why, *then.messages)))


def _check(state: State, step: Step, busy_tins: Collection[str]) -> Step:
    doubt = state.question
    if doubt is None:
        assert state.odd_water is not None
        messages = (state.odd_water.doubt, say("check.water", grams=state.odd_water.grams))
        return replace(step, messages=messages, default="retry", choices=("accept", "retry"))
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
