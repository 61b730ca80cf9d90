"""The soil in the mixing tray."""

from dataclasses import dataclass, replace

from .soil import Soil

_AIR_LOSS_PCT = 0.15  # of water content, in each trial


@dataclass(frozen=True)
class Portion:
    soil: Soil
    dry_g: float
    water_pct: float

    @classmethod
    def air_dry(cls, soil: Soil, mass_g: float) -> "Portion":
        return cls(soil, mass_g / (1 + soil.air_dry_water_pct / 100), soil.air_dry_water_pct)

    def mixed_with(self, water_g: float) -> "Portion":
        """After mixing for one trial, in which a little water goes to the air."""
        water_pct = self.water_pct + 100 * water_g / self.dry_g - _AIR_LOSS_PCT
        return replace(self, water_pct=max(water_pct, self.soil.air_dry_water_pct))

    def without(self, wet_soil_g: float) -> "Portion":
        return replace(self, dry_g=self.dry_g - wet_soil_g / (1 + self.water_pct / 100))
