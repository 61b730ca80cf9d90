"""Judges each weight: an impossible one is refused, and an unlikely one is questioned."""

import re
from decimal import Decimal

from labctl.errors import ConflictError, InputError
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.edits import put
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.state import Slot, State
from labctl.procedure.state_machine.transitions import WEIGHINGS, position
from labctl.procedure.water import drying
from labctl.procedure.water.added import mixed_pct, tin_water_pct
from labctl.procedure.weighing import slips, tares

# These limits are labctl's own. They are wide: they catch the wrong thing on the pan, not an odd soil.
_USUAL_MOULD_G = (1000, 15_000)
_MOULD_WEAR = 0.005
_MOULD_DAY_TO_DAY = Decimal("0.002")
_USUAL_BULK_G_CM3 = (1.2, 2.6)
_MOST_BULK_G_CM3 = 5
_MOST_JUMP_G_CM3 = 0.3
_USUAL_TIN_G = (5, 250)
_LEAST_SOIL_G = 5
_LEAST_UNSEEN_SOIL_G = 15  # in a tin that was not weighed empty: it may be a heavier one, and empty still
_USUAL_WATER_PCT = (0.3, 60)
_TINS_APART_PCT = 3
_SAME_TIN_PCT = 1
_TELLS_TINS_APART_G = Decimal("0.01")
_HEAVY_GS, _GS_SLACK, _WATER_SLACK_PCT = 2.8, 0.1, 3


class ImpossibleWeight(InputError):
    def __init__(self, why: Message) -> None:
        super().__init__(f"Not recorded: {why}")
        self.why = why


def wanted(state: State) -> Slot:
    slot = position(state)
    if slot.step not in WEIGHINGS:
        raise ConflictError("Nothing is to be weighed at this step.")
    return slot


def weigh(state: State, weight: e.Weight) -> list[e.Event]:
    slot = wanted(state)
    if tares.is_spot_check(state, slot, weight):
        slot = slot._replace(step="weigh_tin")
        return [e.TareChecked(weight=weight, doubt=judge(put(state, slot, None), slot, weight))]
    is_typed = weight.typed or weight.taken == "by_eye"
    judging = _typed if is_typed else _unconfirmed if weight.taken else judge
    doubt = judging(state, slot, weight) or _weighed_before(state, slot, weight)
    return [e.Weighed(weight=weight, doubt=_same_load(state, slot, weight) or doubt)]


def judge(state: State, slot: Slot, weight: e.Weight) -> Message | None:
    """Why this is an unlikely weight for a slot that lacks one. Raises `ImpossibleWeight`."""
    if weight.grams <= 0:
        raise ImpossibleWeight(say("impossible.no_load", grams=weight.grams))
    judges = {"weigh_mould": _mould, "weigh_specimen": _specimen, "weigh_dry_tin": _dry_tin}
    return judges.get(slot.step, _tin)(state, slot, weight)


def must_be_within(capacity_g: Decimal | None, grams: Decimal) -> None:
    if capacity_g and grams > capacity_g:
        raise ImpossibleWeight(say("impossible.capacity", grams=grams, capacity_g=capacity_g))


def _unconfirmed(state: State, slot: Slot, weight: e.Weight) -> Message | None:
    """A weight that was typed, or came in one frame, can go wrong in ways that a captured one cannot."""
    doubt = judge(state, slot, weight)
    if doubt and doubt.key == "doubt.tin" and slips.is_like_another(state, slot, weight.grams):
        return None
    if not doubt and (slips.meant_g(state, slot, weight) or slips.is_unusual(state, slot, weight.grams)):
        return say("doubt.unusual", grams=weight.grams)
    return doubt


def _typed(state: State, slot: Slot, weight: e.Weight) -> Message | None:
    grams, is_by_eye = weight.grams, weight.taken == "by_eye"
    meant_g = None if _same_load(state, slot, weight) else slips.meant_g(state, slot, weight)
    is_off_the_scale = is_by_eye and not slips.is_on_the_scale(grams, weight.resolution_g)
    try:
        doubt = _unconfirmed(state, slot, weight)
    except ImpossibleWeight:
        if meant_g is None:
            raise
        raise ImpossibleWeight(say("impossible.point", grams=grams, meant_g=meant_g)) from None
    if meant_g and is_off_the_scale:
        raise ImpossibleWeight(say("impossible.point", grams=grams, meant_g=meant_g))
    if meant_g:
        return say("doubt.point", grams=grams, meant_g=meant_g)
    if is_off_the_scale:
        return doubt or say("doubt.steps", grams=grams, resolution_g=weight.resolution_g)
    if is_by_eye and slot.step.endswith("_tin") and str(grams) in (state.tin(t).id for t in state.all_tins):
        return say("doubt.tin_number", grams=grams)
    return doubt


def typed_grams(value: object) -> Decimal:
    """No commas: 4,210 might be four grams or four thousand."""
    if not re.fullmatch(r"[0-9]{1,6}(\.[0-9]{1,5})?", text := str(value).strip()):
        raise InputError("Give the weight in grams, in digits with a point, such as 4210 or 36.25.")
    return Decimal(text)


def _outside(value: float | Decimal, usual: tuple[float, float]) -> bool:
    return not usual[0] <= value <= usual[1]


def _same_load(state: State, slot: Slot, weight: e.Weight) -> Message | None:
    before = state.weight(state.weighed[-1]) if state.weighed and state.weighed[-1] != slot else None
    if before and abs(before.grams - weight.grams) <= weight.resolution_g:
        return say("doubt.same_load", grams=weight.grams)
    return None


def _weighed_before(state: State, slot: Slot, weight: e.Weight) -> Message | None:
    """Two tins seldom agree to 0.01 g, unless they are one tin."""
    if weight.resolution_g > _TELLS_TINS_APART_G or slot.step not in ("weigh_wet_tin", "weigh_dry_tin"):
        return None
    for other in (each._replace(step=slot.step) for each in state.all_tins):
        is_at_hand = other != slot and (slot.step == "weigh_dry_tin" or other.trial == slot.trial)
        known = state.weight(other) if is_at_hand else None
        if known and abs(known.grams - weight.grams) <= weight.resolution_g:
            return say("doubt.same_tin", grams=weight.grams, other=state.tin(other).id)
    return None


def _mould(state: State, slot: Slot, weight: e.Weight) -> Message | None:
    before = next((t.mould for t in reversed(state.trials) if t.mould and t.round < state.round), None)
    slack_g = max(weight.grams * _MOULD_DAY_TO_DAY, 2 * weight.resolution_g)
    if before and abs(weight.grams - before.grams) > slack_g:
        return say("doubt.other_mould", grams=weight.grams, before_g=before.grams)
    usual_g = state.mould.mass_g
    if usual_g is None:
        return say("doubt.mould", grams=weight.grams) if _outside(weight.grams, _USUAL_MOULD_G) else None
    if abs(float(weight.grams) - usual_g) > max(usual_g * _MOULD_WEAR, 2 * float(weight.resolution_g)):
        return say("doubt.mould_mass", grams=weight.grams, usual_g=usual_g)
    return None


def _specimen(state: State, slot: Slot, weight: e.Weight) -> Message | None:
    mould = state.mould_weight
    assert mould is not None
    grams, volume_cm3 = weight.grams, state.mould.volume_cm3
    soil_g = grams - mould.grams
    if soil_g <= 2 * weight.resolution_g:
        raise ImpossibleWeight(say("impossible.specimen", grams=grams, mould_g=mould.grams))
    bulk_g_cm3 = float(soil_g) / volume_cm3
    if bulk_g_cm3 > _MOST_BULK_G_CM3:
        raise ImpossibleWeight(say("impossible.density", grams=grams))
    if _outside(bulk_g_cm3, _USUAL_BULK_G_CM3) or bulk_g_cm3 > _saturated_g_cm3(state, slot.trial):
        return say("doubt.density", grams=grams, density=f"{bulk_g_cm3:.2f}")
    water_pct = mixed_pct(state)
    changes = [
        (abs(water_pct[trial.number] - water_pct[slot.trial]), abs(soil_g - trial.soil_g))
        for trial in state.kept
        if trial.soil_g
    ]
    # From the two that are most like it in water, since one of them may be wrong itself.
    if changes and all(grams > _MOST_JUMP_G_CM3 * volume_cm3 for _, grams in sorted(changes)[:2]):
        return say("doubt.jump", change_g=changes[-1][1])
    return None


def _saturated_g_cm3(state: State, trial: int) -> float:
    """The wet density with no air left, erring high: the mix may have dried, and G may be a guess."""
    gs = (state.plan.gs or _HEAVY_GS) + _GS_SLACK
    water = max(mixed_pct(state)[trial] - _WATER_SLACK_PCT, 0) / 100
    return gs * (1 + water) / (1 + water * gs)


def _tin(state: State, slot: Slot, weight: e.Weight) -> Message | None:
    tin, grams = state.tin(slot), weight.grams
    if tin.empty is None and tin.tare:
        return tares.disagreement(tin, weight)
    if tin.empty is None:
        return say("doubt.tin", grams=grams) if _outside(grams, _USUAL_TIN_G) else None
    soil_g = grams - tin.empty.grams
    if soil_g <= 2 * weight.resolution_g:
        raise ImpossibleWeight(say("impossible.wet_tin", grams=grams, tin=tin.id, tin_g=tin.empty.grams))
    least_g = _LEAST_UNSEEN_SOIL_G if tin.empty.registered else _LEAST_SOIL_G
    return say("doubt.little_soil", soil_g=soil_g, tin=tin.id) if soil_g < least_g else None


def _dry_tin(state: State, slot: Slot, weight: e.Weight) -> Message | None:
    tin, grams = state.tin(slot), weight.grams
    assert tin.empty is not None
    assert tin.wet is not None
    facts: dict[str, object] = {"grams": grams, "tin": tin.id}
    other = drying.tin_that_fits(state, slot, grams)

    def naming_the_other(key: str, **values: object) -> Message:
        return say(f"{key}.fits", other=other, **facts, **values) if other else say(key, **facts, **values)

    if grams - tin.empty.grams <= 2 * weight.resolution_g:
        raise ImpossibleWeight(naming_the_other("impossible.dry_light", tin_g=tin.empty.grams))
    water_pct = drying.water_pct_at(tin, grams)
    if water_pct is None and tin.wet.taken == "by_eye" and not other:
        raise ImpossibleWeight(say("impossible.dry_heavy.by_eye", wet_g=tin.wet.grams, **facts))
    if water_pct is None:
        raise ImpossibleWeight(naming_the_other("impossible.dry_heavy", wet_g=tin.wet.grams))
    if tin.dry and drying.has_gained(tin, tin.dry, weight):
        return say("doubt.gained", gained_g=grams - tin.dry.grams, **facts)
    before_pct = tin_water_pct(tin)
    if before_pct is not None and abs(before_pct - water_pct) <= _SAME_TIN_PCT:
        return None  # any question was put at its first weighing
    facts["water_pct"] = f"{water_pct:.1f}"
    expected = drying.expected(state, slot)
    unexpected = _outside(water_pct, (expected.least_pct, expected.most_pct))
    doubt = _odd_water(state, slot, water_pct, facts)
    if (doubt and other) or (unexpected and not doubt):
        return naming_the_other("doubt.mix", expected_pct=f"{expected.water_pct:.1f}")
    return doubt


def _odd_water(state: State, slot: Slot, water_pct: float, facts: dict[str, object]) -> Message | None:
    if _outside(water_pct, _USUAL_WATER_PCT):
        return say("doubt.water", **facts)
    for index, other in enumerate(state.trial(slot.trial).tins):
        other_pct = None if other.left_out else tin_water_pct(other)
        if index != slot.tin and other_pct is not None and abs(other_pct - water_pct) > _TINS_APART_PCT:
            return say("doubt.tins_differ", other_pct=f"{other_pct:.1f}", **facts)
    return None
