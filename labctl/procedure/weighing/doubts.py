"""What the pan does after a capture is evidence about that weight; and the operator's answer to a doubt."""

from dataclasses import dataclass
from decimal import Decimal

from labctl.errors import LabctlError
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.edits import put
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.plan import Mould
from labctl.procedure.state_machine.state import Doubt, Slot, State
from labctl.procedure.weighing.weights import ImpossibleWeight, judge

_MOULD_CHOICE = "mould_"
_COLLAR_SHARE = Decimal("0.04")  # an empty mould that gains more has been given its collar, or its soil


@dataclass(frozen=True)
class Changed:
    """The load became steady at another weight."""

    to: e.Weight
    same_load: bool = True  # False if the pan may have been emptied meanwhile
    crept: bool = False  # by steps too small to see one at a time


@dataclass(frozen=True)
class NotZero:
    """The load came off, and the pan did not return to zero."""

    grams: Decimal | None  # None if it went below the balance's range


Evidence = Changed | NotZero


class InDoubt(LabctlError):
    """For the screen, when the test cannot ask now."""

    def __init__(self, state: State, slot: Slot, why: Message, key: str) -> None:
        what_now = say(key, sample=state.plan.sample)
        self.messages = (subject(state, slot), why, what_now)
        super().__init__(" ".join(map(str, self.messages)))


def subject(state: State, slot: Slot) -> Message:
    if slot.step.endswith("_tin"):
        return say(f"check.{slot.step}", tin=state.tin(slot).id)
    return say(f"check.{slot.step}", trial=slot.trial) if slot.trial else say(f"check.{slot.step}")


def consider(state: State, slot: Slot, evidence: Evidence) -> list[e.Doubted]:
    weight = state.weight(slot)
    if weight is None or state.is_given_up(slot):
        return []
    later = next((doubt.later for doubt in state.doubts if doubt.slot == slot), None)
    if isinstance(evidence, NotZero):
        why = not_zero(evidence.grams)
    elif slot.step == "weigh_specimen" and not state.can_repeat(slot):
        return []  # the operator has been told to take soil from it
    elif abs(evidence.to.grams - weight.grams) <= 2 * weight.resolution_g:
        why, later = say("doubt.disturbed", grams=weight.grams), None
    elif evidence.crept and slot.step == "weigh_wet_tin" and evidence.to.grams < weight.grams:
        return []  # wet soil loses water to the air, and its first weight is the one that counts
    else:
        why = say("doubt.changed", first_g=weight.grams, later_g=evidence.to.grams)
        if evidence.same_load and _could_replace(state, slot, weight, evidence.to):
            later = evidence.to
    return [e.Doubted(doubt=why, step=slot.step, trial=slot.trial, index=slot.tin, later=later)]


def not_zero(grams: Decimal | None) -> Message:
    if grams is None:
        return say("doubt.underload")
    return say("doubt.zero" if grams < 0 else "doubt.left_on_pan", zero_g=grams)


def _could_replace(state: State, slot: Slot, first: e.Weight, later: e.Weight) -> bool:
    """A lid that stays behind on the pan is a steady load too, and no weight of the tin."""
    if slot.step in ("weigh_mould", "weigh_tin") and not state.can_repeat(slot):
        return False  # other weights have been judged by it
    try:
        return _judge_instead(state, slot, later) is None or 2 * later.grams >= first.grams
    except ImpossibleWeight:
        return False


def _judge_instead(state: State, slot: Slot, weight: e.Weight) -> Message | None:
    return judge(put(state, slot, None), slot, weight)


def choices(state: State, doubt: Doubt, can_repeat: bool) -> tuple[str, ...]:
    """`accept` takes the weight that the step names: the later one, if there is one."""
    retry = ("retry",) if can_repeat else ()
    return ("accept", *retry, *(("keep",) if doubt.later else other_moulds(state, doubt)))


def advice(state: State, doubt: Doubt, can_repeat: bool) -> tuple[str, list[Message]]:
    """The answer that a foot pedal gives, and what to say after the doubt itself."""
    first, later, step = state.weight(doubt.slot), doubt.later, doubt.slot.step
    assert first is not None
    said, before = [say("check" if can_repeat else "check.final", grams=first.grams)], state.withdrawn
    if can_repeat and first.taken == state.site.taken(first.balance) == "by_eye":
        said = [say("check.by_eye", grams=first.grams)]
    if later:
        key = "check.later" if can_repeat else "check.later.final"
        said = [say(key, later_g=later.grams, first_g=first.grams)]
        if step in ("weigh_mould", "weigh_tin") and later.grams > first.grams:
            said.append(say("check.filled" if step == "weigh_tin" else "check.collar"))
        if step == "weigh_mould" and later.grams > first.grams * (1 + _COLLAR_SHARE):
            return "keep", said
    if doubt.why.key == "doubt.other_mould":
        said.append(say("check.name_mould" if other_moulds(state, doubt) else "check.unlisted_mould"))
    if not (can_repeat and state.is_fresh(doubt)):
        return "accept", [*said, say("check.stale")] if can_repeat else said
    # Weigh it again, until a second weighing says the same. A tare or a hand would be the same twice.
    is_confirmed = before is not None and abs(before.grams - first.grams) <= 2 * first.resolution_g
    return "accept" if is_confirmed and doubt.seen_s is None else "retry", said


def other_moulds(state: State, doubt: Doubt) -> dict[str, Mould]:
    """The station's moulds that a doubtful empty mould might really be, by the answer that names each."""
    if doubt.why.key not in ("doubt.other_mould", "doubt.mould_mass"):
        return {}
    moulds = map(Mould.model_validate, state.site.settings.get("moulds", ()))
    return {
        f"{_MOULD_CHOICE}{mould.id}": mould
        for mould in moulds
        if mould.id not in (None, state.mould.id) and mould.is_size(state.method.mould.volume_cm3)
    }


def answer(state: State, choice: str) -> e.Event:
    doubt = state.question
    assert doubt is not None
    if choice == "retry":
        return e.WeightWithdrawn()
    if choice == "accept" and doubt.later:
        return e.WeightReplaced(weight=doubt.later, doubt=_judge_instead(state, doubt.slot, doubt.later))
    if choice in ("accept", "keep"):
        return e.WeightAccepted()
    return e.MouldNamed(mould=other_moulds(state, doubt)[choice])
