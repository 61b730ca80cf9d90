"""Tares from the tin register: when a tin is weighed empty all the same, and what the register gains."""

from collections.abc import Iterator
from decimal import Decimal

from labctl.procedure.state_machine.events import Tare, Weight
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.state import Slot, State, Tin

__all__ = ["Tare", "disagreement", "disputed", "is_spot_check", "renewed"]

# These limits are labctl's own.
_STILL_EMPTY_G = 5  # over its tare
_WEAR_G = Decimal("0.5")  # an old tare may be this far out, and the tin still be the same


def is_spot_check(state: State, slot: Slot, weight: Weight) -> bool:
    """A registered tin has come to the balance empty. A weight that was typed may only be mistyped."""
    empty = state.tin(slot).empty if slot.step == "weigh_wet_tin" else None
    if not (empty and empty.registered) or weight.typed or weight.taken == "by_eye":
        return False
    return weight.grams < empty.grams + _STILL_EMPTY_G


def disagreement(tin: Tin, weight: Weight) -> Message | None:
    if tin.tare is None:
        return None
    tare_g, steps_g = tin.tare.weight.grams, weight.resolution_g + tin.tare.weight.resolution_g
    if abs(weight.grams - tare_g) <= max(tin.tare.limit_g, steps_g, _WEAR_G * tin.tare.is_old):
        return None
    return say("doubt.tare", tin=tin.id, grams=weight.grams, tare_g=tare_g)


def disputed(before: State, after: State) -> Iterator[tuple[str, Decimal]]:
    """The tares that have just been shown wrong, each with its tin. The register may hold them still."""
    for was_trial, trial in zip(before.trials, after.trials, strict=False):
        for was, tin in zip(was_trial.tins, trial.tins, strict=False):
            is_new = tin.empty is not was.empty
            if is_new and tin.tare and tin.empty and disagreement(tin, tin.empty):
                yield tin.id, tin.tare.weight.grams
            if (is_new or tin.id != was.id) and was.wet and was.empty and not was.empty.registered:
                yield was.id, was.empty.grams  # it may have been `renewed`


def renewed(before: State, after: State) -> list[tuple[str, Weight]]:
    """The registered tins that were weighed empty, once filling them has made that weight final."""
    found = []
    for slot in set(before.all_tins) & set(after.all_tins):
        tin, is_doubted = after.tin(slot), slot._replace(step="weigh_tin") in (d.slot for d in after.doubts)
        was_weighed = tin.empty and not (tin.empty.registered or tin.empty.typed or tin.empty.original_g)
        if tin.tare and tin.empty and was_weighed and tin.wet and not before.tin(slot).wet and not is_doubted:
            found.append((tin.id, tin.empty))
    return found
