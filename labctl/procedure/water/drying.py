"""What a dry tin should weigh, going by the water added; and whether it has stopped losing mass."""

from decimal import Decimal
from statistics import median
from typing import NamedTuple

from labctl.analysis import water_content_pct
from labctl.procedure.state_machine.events import Weight
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.state import Slot, State, Tin
from labctl.procedure.water import added

# These limits are labctl's own. The slacks are in points of water content.
MOST_LOSS_PCT = Decimal("0.1")  # of the dry soil's mass
_SLACK_PCT = 2.5
_FIRST_SLACK_PCT = 8  # before any tin has shown how far off the mix is
_DRIFT = 0.25  # more slack for each point between two mixes: trays dry out, and the soil's mass may be wrong
_FITS_PCT = 1
_NEIGHBOURS = 3


class Expected(NamedTuple):
    water_pct: float
    least_pct: float
    most_pct: float


def expected(state: State, slot: Slot) -> Expected:
    """The mix, plus the error that the dry tins of the nearest mixes have shown."""
    mixed = added.mixed_pct(state)
    own_pct = mixed[slot.trial]
    shown = sorted(
        (abs(mixed[other.trial] - own_pct), pct - mixed[other.trial])
        for other in state.all_tins
        if other != slot and (pct := added.tin_water_pct(state.tin(other))) is not None
    )[:_NEIGHBOURS]
    if not shown:
        # If nobody gave the soil's own water, there may be any amount more than was added, but not less.
        most_pct = own_pct + _FIRST_SLACK_PCT if state.plan.air_dry_water_pct else float("inf")
        return Expected(own_pct, own_pct - _FIRST_SLACK_PCT, most_pct)
    error = median(error for _, error in shown)
    spread = median(abs(each - error) for _, each in shown)
    slack = _SLACK_PCT + _DRIFT * median(apart for apart, _ in shown) + 2 * spread
    return Expected(max(own_pct + error, 0), own_pct + error - slack, own_pct + error + slack)


def water_pct_at(tin: Tin, dry_g: Decimal) -> float | None:
    """The tin's water content if this were its dry weight; None if it cannot be."""
    if tin.empty and tin.wet and tin.empty.grams < dry_g <= tin.wet.grams:
        return water_content_pct(float(tin.empty.grams), float(tin.wet.grams), float(dry_g))
    return None


def tin_that_fits(state: State, asked: Slot, dry_g: Decimal) -> str | None:
    """Which of the other tins that are still to be weighed would have this dry weight."""
    misses = [
        (abs(pct - expected(state, slot).water_pct), state.tin(slot).id)
        for slot in state.wet_tins
        if slot != asked and (pct := water_pct_at(state.tin(slot), dry_g)) is not None
    ]
    return min(misses)[1] if misses and min(misses)[0] <= _FITS_PCT else None


def has_gained(tin: Tin, before: Weight, last: Weight) -> bool:
    """Soil in an oven only loses mass, so one of the two weights is wrong, or the tin stood in damp air."""
    assert tin.empty is not None
    slack_g = max(MOST_LOSS_PCT * (last.grams - tin.empty.grams) / 100, 2 * last.resolution_g)
    return last.grams - before.grams > slack_g


def constant_mass(tin: Tin) -> bool | None:
    """By its last two dry weights. None if it has not had two."""
    if len(tin.dry_weights) < 2 or tin.empty is None:
        return None
    before, last = tin.dry_weights[-2:]
    lost_little = 100 * (before.grams - last.grams) <= MOST_LOSS_PCT * (last.grams - tin.empty.grams)
    return lost_little and not has_gained(tin, before, last)


def losses_g(state: State) -> dict[Slot, Decimal]:
    """What each tin that is not at constant mass lost between its last two weighings. A gain is negative."""
    tins = {slot: state.tin(slot) for slot in state.all_tins}
    return {
        slot: tin.dry_weights[-2].grams - tin.dry_weights[-1].grams
        for slot, tin in tins.items()
        if constant_mass(tin) is False
    }


def still_drying(state: State) -> dict[Slot, Message]:
    return {
        slot: say("still_drying", tin=state.tin(slot).id, lost_g=lost_g)
        for slot, lost_g in losses_g(state).items()
        if lost_g > 0
    }
