"""The small changes to a state from which the fold, and amendments, are made."""

from typing import TYPE_CHECKING, Any

from labctl.procedure.state_machine.events import Weight
from labctl.procedure.state_machine.messages import Message
from labctl.procedure.state_machine.state import Age, Doubt, Slot, State, Tin

if TYPE_CHECKING:
    from dataclasses import replace as replace
else:

    def replace(record: Any, **changes: Any) -> Any:
        """As `dataclasses.replace`, which calls `__init__` and so would double the time of opening a test."""
        changed = object.__new__(type(record))
        object.__setattr__(changed, "__dict__", vars(record) | changes)
        return changed


def with_trial(s: State, number: int = 0, **changes: Any) -> State:
    """Change one trial; the last, unless another is named."""
    number = number or len(s.trials)
    return replace(s, trials=tuple(replace(t, **changes) if t.number == number else t for t in s.trials))


def with_layer(s: State, **changes: Any) -> State:
    *earlier, last = s.trials[-1].layers
    return with_trial(s, layers=(*earlier, replace(last, **changes)))


def with_tin(s: State, slot: Slot, **changes: Any) -> State:
    tins = list(s.trial(slot.trial).tins)
    tins[slot.tin] = replace(tins[slot.tin], **changes)
    return with_trial(s, slot.trial, tins=tuple(tins))


def with_doubt(
    s: State, slot: Slot, why: Message | None, later: Weight | None = None, seen_s: float | None = None
) -> State:
    """A weight has one doubt at most: the newest."""
    others = tuple(doubt for doubt in s.doubts if doubt.slot != slot or doubt.lapsed)
    return replace(s, doubts=(*others, Doubt(slot, why, later, seen_s)) if why else others)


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


def put(s: State, slot: Slot, weight: Weight | None) -> State:
    if slot.step == "weigh_mould":
        return replace(s, mould_weight=weight)
    if slot.step == "weigh_specimen":
        return with_trial(s, slot.trial, specimen=weight, mould=s.mould_weight)
    if slot.step == "weigh_tin":
        return with_tin(s, slot, empty=weight)
    if slot.step == "weigh_wet_tin":
        return with_tin(s, slot, wet=weight, filled=s.age if weight else None)
    tin = s.tin(slot)
    dry_weights = (*tin.dry_weights, weight) if weight else tin.dry_weights[:-1]
    first_drying = (tin.first_drying or len(s.dryings)) if dry_weights else 0
    times = {"out_of_oven": tin.out_of_oven or s.age, "dried_h": tin.oven_hours(s.age)} if weight else {}
    return with_tin(s, slot, dry_weights=dry_weights, first_drying=first_drying, **times)


def clear_bench(s: State) -> State:
    return replace(s, weighed=(), can_withdraw=False, withdrawn=None)


def into_oven(s: State, when: Age) -> State:
    """No tin goes in before it was filled."""
    for slot in s.tins_on_bench:
        filled = s.tin(slot).filled
        s = with_tin(s, slot, in_oven=filled if filled and filled.seconds > when.seconds else when)
    return s


def out_of_oven(s: State) -> State:
    for slot in s.wet_tins:
        if not s.is_left_in(slot):
            s = with_tin(s, slot, out_of_oven=s.tin(slot).out_of_oven or s.age)
    return s


def back_in_oven(s: State) -> State:
    for slot in s.wet_tins:
        if out := (tin := s.tin(slot)).out_of_oven:
            hours_out = tin.hours_out + (s.age.seconds - out.seconds) / 3600
            s = with_tin(s, slot, out_of_oven=None, hours_out=hours_out)
    return s


def forget_given_up(s: State) -> State:
    """Nothing more is asked about a discarded trial, or a tin that is left out."""
    if s.weighed and s.is_given_up(s.weighed[-1]):
        s = clear_bench(s)
    if s.chosen and s.is_given_up(s.chosen):
        s = replace(s, chosen=None)
    return replace(s, doubts=tuple(doubt for doubt in s.doubts if not s.is_given_up(doubt.slot)))
