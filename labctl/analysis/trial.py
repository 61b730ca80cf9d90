"""One point of the curve, and the moisture tins behind it. An impossible one cannot be made."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

from labctl.analysis.formulas import dry_density, water_content_pct
from labctl.errors import InputError

# Far outside any soil: these only keep the arithmetic finite.
_MOST_WATER_PCT = 1e9
_DENSITY_G_CM3 = (1e-9, 1e9)
# Tins disagree by so many points of water content, or by this share in a soil so wet that those are scatter.
_TINS_APART_PCT, _TINS_APART_SHARE = 1.0, 0.05


@dataclass(frozen=True)
class Tin:
    id: str
    tin_g: float
    tin_wet_g: float
    tin_dry_g: float

    def __post_init__(self) -> None:
        try:
            water_pct = self.water_content_pct
        except InputError as error:
            raise InputError(f"Tin {self.id}: {error}") from None
        if not (self.tin_g >= 0 and water_pct <= _MOST_WATER_PCT):
            raise InputError(f"Tin {self.id}: a mass is negative or not a number. Check all three.")

    @property
    def water_content_pct(self) -> float:
        return water_content_pct(self.tin_g, self.tin_wet_g, self.tin_dry_g)


class Apart(NamedTuple):
    driest: Tin
    wettest: Tin
    by_pct: float


@dataclass(frozen=True)
class Masses:
    """What a trial's bulk density came from, where that is known."""

    soil_g: float
    volume_cm3: float
    mould_g: float | None = None


@dataclass(frozen=True)
class Trial:
    """`left_out` is the reason why a trial is shown but has no say in the curve.

    `mixed_pct` is its water content by the water added. That is only evidence of a blunder in the tins.
    """

    number: int
    water_content_pct: float
    dry_density_g_cm3: float
    tins: tuple[Tin, ...] = ()
    left_out: str | None = None
    masses: Masses | None = None
    mixed_pct: float | None = None

    def __post_init__(self) -> None:
        for water_pct in (self.water_content_pct, self.mixed_pct or 0):
            if not 0 <= water_pct <= _MOST_WATER_PCT:
                raise InputError(
                    f"Trial {self.number}: a water content of {water_pct:g} % is impossible. "
                    "Give a percentage, zero or more."
                )
        if not _DENSITY_G_CM3[0] <= self.dry_density_g_cm3 <= _DENSITY_G_CM3[1]:
            raise InputError(
                f"Trial {self.number}: a dry density of {self.dry_density_g_cm3:g} g/cm³ is impossible. "
                "Give a density above zero."
            )

    @classmethod
    def from_masses(
        cls, number: int, soil_g: float, volume_cm3: float, tins: Iterable[Tin], mould_g: float | None = None
    ) -> Self:
        """A trial from the wet soil in the mould. Its water content is the mean of its tins'."""
        tins = tuple(tins)
        if not tins:
            raise InputError(f"Trial {number} has no tin, so its water content is unknown.")
        if not (soil_g > 0 and volume_cm3 > 0):
            raise InputError(
                f"Trial {number}: the soil ({soil_g:g} g) and the mould's volume ({volume_cm3:g} cm³) "
                "must both be above zero."
            )
        water_pct = sum(tin.water_content_pct for tin in tins) / len(tins)
        dry_g_cm3 = dry_density(soil_g / volume_cm3, water_pct)
        return cls(number, water_pct, dry_g_cm3, tins, masses=Masses(soil_g, volume_cm3, mould_g))

    @property
    def bulk_density_g_cm3(self) -> float:
        return self.dry_density_g_cm3 * (1 + self.water_content_pct / 100)


def tins_apart(trial: Trial) -> Apart | None:
    """None if they agree."""
    tins = trial.tins
    if len(tins) < 2:
        return None
    waters = [tin.water_content_pct for tin in tins]
    low, high = min(waters), max(waters)
    if high - low <= max(_TINS_APART_PCT, _TINS_APART_SHARE * trial.water_content_pct) + 1e-9:
        return None
    return Apart(tins[waters.index(low)], tins[waters.index(high)], high - low)
