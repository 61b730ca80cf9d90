"""The phase relations of a soil. Water is taken as 1.000 g/cm³; `gs` is the solids' specific gravity."""

from typing import NamedTuple

from labctl.errors import InputError

ASSUMED_GS = 2.65
_HEAVIEST_LIKELY_GS = 2.85


def most_gs(gs: float | None, assumed: bool) -> float:
    """The highest G that the soil is likely to have."""
    return gs if gs and not assumed else max(gs or 0, _HEAVIEST_LIKELY_GS)


def water_content_pct(tin_g: float, wet_g: float, dry_g: float) -> float:
    """Water as a share of the dry soil, from a tin weighed empty, with wet soil and with dry soil."""
    if dry_g > wet_g:
        raise InputError(
            f"The tin weighs more dry ({dry_g:g} g) than wet ({wet_g:g} g). Are the two swapped?"
        )
    if dry_g <= tin_g:
        raise InputError(
            f"The tin weighs no more with dry soil ({dry_g:g} g) than empty ({tin_g:g} g). Check both masses."
        )
    return 100 * (wet_g - dry_g) / (dry_g - tin_g)


def dry_density(bulk_g_cm3: float, water_content_pct: float) -> float:
    return bulk_g_cm3 / (1 + water_content_pct / 100)


def saturation_line(water_content_pct: float, gs: float, saturation_pct: float = 100.0) -> float:
    """The dry density in g/cm³ at that saturation. At 100 % this is the zero-air-voids line."""
    if not saturation_pct > 0:
        raise InputError(f"There is no line of {saturation_pct:g} % saturation. Give more than 0 %.")
    return gs / (1 + water_content_pct * gs / saturation_pct)


def air_voids_line(water_content_pct: float, gs: float, air_voids_pct: float) -> float:
    """The dry density in g/cm³ with that share of air in the whole volume. 5 % air is not 95 % saturation."""
    return saturation_line(water_content_pct, gs) * (1 - air_voids_pct / 100)


class Voids(NamedTuple):
    """`porosity`, like the void ratio, is a fraction."""

    void_ratio: float
    porosity: float
    saturation_pct: float
    air_voids_pct: float


def voids(water_content_pct: float, dry_density_g_cm3: float, gs: float) -> Voids | None:
    """None for a soil as dense as its own solids, where the figures mean nothing."""
    void_ratio = gs / dry_density_g_cm3 - 1
    if void_ratio <= 0:
        return None
    saturation_pct = water_content_pct * gs / void_ratio
    porosity = void_ratio / (1 + void_ratio)
    return Voids(void_ratio, porosity, saturation_pct, porosity * (100 - saturation_pct))
