"""How dense a soil becomes, for a water content and a compactive energy."""

import math
from dataclasses import dataclass

_LIGHT_KJ_M3 = 593.0
_HEAVY_KJ_M3 = 2703.0
_FILLING_KJ_M3 = 50.0  # placing the soil packs it a little, so no blows still give a density


@dataclass(frozen=True)
class Soil:
    """A family of compaction curves, one for each energy.

    A curve is built in volume per gram of solids. Water that cannot drain sets a least volume (the line
    of `greatest_saturation_pct`), and air adds to it: much on the dry side, less and less on the wet.
    So no curve can cross the saturation line, and each peak is known exactly.
    """

    name: str
    description: str
    gs: float
    air_dry_water_pct: float
    plastic_limit_pct: float | None
    light_mdd_g_cm3: float
    heavy_mdd_g_cm3: float
    optimum_saturation_pct: float
    greatest_saturation_pct: float
    dry_side_g_cm3_per_pct: float

    def peak(self, energy_kj_m3: float) -> tuple[float, float]:
        """The true maximum dry density (g/cm³) and optimum water content (%)."""
        light, heavy = (self.gs / mdd - 1 for mdd in (self.light_mdd_g_cm3, self.heavy_mdd_g_cm3))
        # Each doubling of the energy closes the same share of the voids.
        effort = math.log(
            (energy_kj_m3 + _FILLING_KJ_M3) / (_LIGHT_KJ_M3 + _FILLING_KJ_M3),
            (_HEAVY_KJ_M3 + _FILLING_KJ_M3) / (_LIGHT_KJ_M3 + _FILLING_KJ_M3),
        )
        void_ratio = light * math.pow(heavy / light, effort)
        return self.gs / (1 + void_ratio), self.optimum_saturation_pct * void_ratio / self.gs

    def dry_density(self, water_pct: float, energy_kj_m3: float) -> float:
        """The true dry density, g/cm³."""
        mdd, omc = self.peak(energy_kj_m3)
        wet_slope = 1 / self.greatest_saturation_pct
        dry_slope = self.dry_side_g_cm3_per_pct / mdd**2
        # The air is a softplus, placed and widened so that the volume is least, 1 / mdd, at the optimum.
        at_optimum = math.log(wet_slope / dry_slope)
        air_per_unit = (1 / mdd - 1 / self.gs - wet_slope * omc) / _softplus(at_optimum)
        width_pct = air_per_unit / (wet_slope + dry_slope)
        air = air_per_unit * _softplus(at_optimum + (omc - water_pct) / width_pct)
        return 1 / (1 / self.gs + wet_slope * water_pct + air)

    def density_at_saturation(self, water_pct: float, saturation_pct: float) -> float:
        return self.gs / (1 + water_pct * self.gs / saturation_pct)


def _softplus(x: float) -> float:
    return max(x, 0.0) + math.log1p(math.exp(-abs(x)))
