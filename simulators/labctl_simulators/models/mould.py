"""The mould under the rammer, and the specimen that the blows make in it."""

import threading

from .chance import Chance
from .rammer import Rammer
from .soil import Soil

_SCATTER_G_CM3 = 0.008
_GREATEST_SATURATION_PCT = 99.0  # ramming always traps some air
_STEEL_G_PER_MM = 42.0  # with the base plate: about 4.2 kg at 100 mm, 6.3 kg at 150 mm


def rammed_density(soil: Soil, water_pct: float, energy_kj_m3: float, draw: Chance) -> float:
    scattered = soil.dry_density(water_pct, energy_kj_m3) + draw.error(_SCATTER_G_CM3)
    return min(scattered, soil.density_at_saturation(water_pct, _GREATEST_SATURATION_PCT))


class Mould:
    def __init__(self, soil: Soil, rammer: Rammer, chance: Chance) -> None:
        self._soil, self._rammer, self._chance = soil, rammer, chance
        self._lock = threading.RLock()
        self.fit(volume_cm3=1000, diameter_mm=100)
        self.fill()

    def fit(self, volume_cm3: float, diameter_mm: float) -> None:
        own_g = self._chance.of("steel", round(diameter_mm)).between(-150, 150)
        with self._lock:
            self.volume_cm3 = volume_cm3
            self.empty_g = _STEEL_G_PER_MM * diameter_mm + own_g

    def fill(self, *, blows_ago: int = 0, earlier_work_j: float = 0.0) -> None:
        """Begin a new specimen, which may have had the last few blows, and work done elsewhere, already."""
        with self._lock:
            self._first_blow = self._rammer.blows_struck - blows_ago
            self._earlier_work_j = earlier_work_j

    @property
    def energy_kj_m3(self) -> float:
        with self._lock:
            work_j = self._earlier_work_j + self._rammer.work_j(since_blow=self._first_blow)
            return 1000 * work_j / self.volume_cm3

    def full_g(self, water_pct: float, specimen: int) -> float:
        """The mould with its trimmed specimen. The specimen's number picks its scatter."""
        draw = self._chance.of("specimen", specimen)
        with self._lock:
            dry_density = rammed_density(self._soil, water_pct, self.energy_kj_m3, draw)
            return self.empty_g + dry_density * (1 + water_pct / 100) * self.volume_cm3
