"""Weights that nothing confirms, such as typed ones: a slip of the decimal point, and what was meant."""

from decimal import Decimal
from statistics import median

from labctl.procedure.state_machine.events import Weight
from labctl.procedure.state_machine.state import Slot, State, Tin

# These limits are labctl's own. No range spans more than tenfold, so a point moved by one place leaves it.
_FIRST_MOULD_G = 1300
_FIRST_TIN_G = 8
_FIRST_SOIL_G = 10
_LIKE_THE_OTHERS = 3  # times lighter or heavier
_SAME_KIND = Decimal("1.5")  # times lighter or heavier
_BULK_G_CM3 = (1, 3)
_MOST_WET_TO_DRY = Decimal("1.6")
_PLACES = range(-5, 4)  # from a point left out, to kilograms typed for grams


def is_on_the_scale(grams: Decimal, resolution_g: Decimal) -> bool:
    """Whether a display that moves in such steps could show it."""
    return grams % resolution_g == 0


def meant_g(state: State, slot: Slot, weight: Weight) -> Decimal | None:
    """The one likely weight that has the same digits, if this is not likely itself."""
    empty = state.tin(slot).empty if slot.step == "weigh_wet_tin" else None
    if empty and empty.registered and abs(weight.grams / 10 - empty.grams) <= 3 * weight.resolution_g:
        return weight.grams / 10  # it was put on empty, from habit
    if is_like_another(state, slot, weight.grams):
        return None
    return meant_within(*_likely_g(state, slot), weight)


def meant_within(least_g: Decimal, most_g: Decimal, weight: Weight) -> Decimal | None:
    if least_g <= weight.grams < most_g:
        return None
    moved = (weight.grams.scaleb(places) for places in _PLACES)
    fitting = [g for g in moved if least_g <= g < most_g and is_on_the_scale(g, weight.resolution_g)]
    last_place = min(Decimal(1).scaleb(int(weight.resolution_g.normalize().as_tuple().exponent)), Decimal(1))
    return fitting[0].quantize(last_place) if len(fitting) == 1 else None


def is_unusual(state: State, slot: Slot, grams: Decimal) -> bool:
    """For a wet tin, and an empty one after the first: a digit doubled or lost leaves them possible."""
    is_first_tin = slot.step == "weigh_tin" and not any(tin.empty for tin in _tins(state))
    if is_first_tin or slot.step not in ("weigh_tin", "weigh_wet_tin"):
        return False
    least_g, most_g = _likely_g(state, slot)
    return not (least_g <= grams < most_g or is_like_another(state, slot, grams))


def is_like_another(state: State, slot: Slot, grams: Decimal) -> bool:
    """Foil cups and trays of gravel are asked about once, not at every tin."""

    def is_near(mine_g: Decimal, theirs: Weight | None) -> bool:
        return theirs is not None and theirs.grams / _SAME_KIND <= mine_g <= theirs.grams * _SAME_KIND

    if slot.step == "weigh_tin":
        return any(is_near(grams, other.empty) for other in _tins(state))
    if slot.step == "weigh_wet_tin" and (empty := state.tin(slot).empty):
        return any(is_near(empty.grams, other.empty) and is_near(grams, other.wet) for other in _tins(state))
    return False


def _tins(state: State) -> list[Tin]:
    return [state.tin(each) for each in state.all_tins]


def _likely_g(state: State, slot: Slot) -> tuple[Decimal, Decimal]:
    if slot.step == "weigh_mould":
        usual_g = state.mould.mass_g
        return _like([Decimal(usual_g)] if usual_g else [], Decimal(_FIRST_MOULD_G))
    if slot.step == "weigh_specimen":
        assert state.mould_weight is not None
        least_g, most_g = (
            state.mould_weight.grams + Decimal(state.mould.volume_cm3) * x for x in _BULK_G_CM3
        )
        return least_g, most_g
    tin, others = state.tin(slot), _tins(state)
    if tin.empty is None:
        return _like([each.empty.grams for each in others if each.empty], Decimal(_FIRST_TIN_G))
    if tin.wet is None:
        empty_g = tin.empty.grams
        alike_g = [empty_g + each.wet.grams - each.empty.grams for each in others if each.wet and each.empty]
        least_g, most_g = _like(alike_g, empty_g + _FIRST_SOIL_G)
        return max(least_g, empty_g), most_g
    return tin.empty.grams + (tin.wet.grams - tin.empty.grams) / _MOST_WET_TO_DRY, tin.wet.grams


def _like(known_g: list[Decimal], else_from_g: Decimal) -> tuple[Decimal, Decimal]:
    if not known_g:
        return else_from_g, 10 * else_from_g
    return median(known_g) / _LIKE_THE_OTHERS, median(known_g) * _LIKE_THE_OTHERS
