"""Whether a tin holds enough soil for its stones, and was weighed finely enough for that much soil."""

from decimal import Decimal
from typing import NamedTuple

from labctl.procedure.state_machine.state import State, Tin

_SAME_SIEVE = 1.1  # 20 mm serves for 19 mm, and 5 for 4.75
_COARSE_SIEVE_MM = 25  # a method with a wider one is chosen only for stony soil
_FINEST_NEEDED_G = Decimal("0.01")
MOST_STEP_PCT = Decimal("0.04")  # of the soil in the tin


class Wanted(NamedTuple):
    stones_mm: float
    least_g: float


def wanted(state: State) -> Wanted | None:
    """None if nothing says that the soil has stones. If some stayed on the sieve, others just passed."""
    plan, sieve_mm = state.plan, state.method.sieve_mm
    if not (plan.largest_mm or plan.retained_pct or sieve_mm > _COARSE_SIEVE_MM):
        return None
    stones_mm = min(plan.largest_mm or sieve_mm, sieve_mm)
    sizes = sorted(state.method.moisture_specimens, key=lambda size: size.passing_mm)
    size = next((size for size in sizes if stones_mm <= size.passing_mm * _SAME_SIEVE), sizes[-1])
    return Wanted(stones_mm, size.least_g)


def soil_g(tin: Tin) -> Decimal | None:
    return tin.wet.grams - tin.empty.grams if tin.wet and tin.empty else None


def coarse_step_g(tin: Tin) -> Decimal | None:
    """The balance's step, if that is too coarse for this tin's soil."""
    if (held_g := soil_g(tin)) is None:
        return None
    step_g = max(weight.resolution_g for weight in (tin.empty, tin.wet, tin.dry) if weight)
    return step_g if step_g > max(_FINEST_NEEDED_G, held_g * MOST_STEP_PCT / 100) else None
