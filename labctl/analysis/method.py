"""A test method as data: the effort, the mould, the soil and water to use, and how to report."""

import math
from typing import Self

from pydantic import Field, model_validator

from labctl.analysis.rounding import Figures, Number, Report, Whole
from labctl.analysis.units import GRAVITY_M_S2

# Wide enough for any mould's tolerances, narrow enough to catch the other mould's volume or a wrong unit.
_VOLUME_SLACK = 0.05


class Rammer(Figures):
    mass_kg: Number = Field(ge=0.1, le=50)
    drop_mm: Number = Field(ge=50, le=1000)
    drop_tolerance_mm: Number = Field(default=5.0, gt=0, le=50)


class Mould(Figures):
    diameter_mm: Number = Field(ge=20, le=500)
    height_mm: Number = Field(ge=20, le=500)
    volume_cm3: Number = Field(gt=0)

    @model_validator(mode="after")
    def _volume_fits_the_size(self) -> Self:
        cylinder_cm3 = math.pi / 4 * self.diameter_mm**2 * self.height_mm / 1000
        if abs(self.volume_cm3 / cylinder_cm3 - 1) > _VOLUME_SLACK:
            raise ValueError(
                f"expected volume_cm3 near {cylinder_cm3:.0f} for this diameter and height, "
                f"not {self.volume_cm3:g}"
            )
        return self


class Soil(Figures):
    """The air-dried soil to take. With no `single_g`, every trial gets a fresh portion."""

    single_g: Number | None = Field(default=None, ge=100, le=100_000)
    separate_g: Number = Field(ge=100, le=100_000)


class Water(Figures):
    """Suggestions, in points of water content, that the operator may overrule."""

    granular_start_pct: Number = Field(ge=0, le=50)
    below_plastic_limit_pct: Number = Field(ge=0, le=50)
    granular_step_pct: Number = Field(gt=0, le=10)
    cohesive_step_pct: Number = Field(gt=0, le=10)


class Oven(Figures):
    """The usual drying time, and the time below which drying counts as a deviation."""

    hours: Number = Field(default=24.0, gt=0, le=168)
    least_hours: Number = Field(default=16.0, ge=0, le=168)

    @model_validator(mode="after")
    def _least_is_no_longer(self) -> Self:
        if self.least_hours > self.hours:
            raise ValueError(f"expected least_hours ({self.least_hours:g}) to be at most hours")
        return self


class Specimen(Figures):
    """The least wet soil for a water content. It is advice."""

    passing_mm: Number = Field(gt=0, le=100)
    least_g: Number = Field(gt=0, le=100_000)


def _usual_specimens() -> tuple[Specimen, ...]:
    sizes = ((2, 50), (4.75, 200), (19, 500), (37.5, 1000))
    return tuple(Specimen(passing_mm=mm, least_g=grams) for mm, grams in sizes)


class Method(Figures):
    """Each test stores a copy, so that editing a method file cannot change an old test."""

    id: str = Field(min_length=1, max_length=64)
    title: str = Field(min_length=1, max_length=200)
    rammer: Rammer
    layers: Whole = Field(ge=1, le=10)
    blows: Whole = Field(ge=1, le=64)  # the rammer keeps the drops of 64 blows
    mould: Mould
    sieve_mm: Number = Field(gt=0, le=100)
    soil: Soil
    water: Water
    trim_mm: Number = Field(gt=0, le=50)
    least_trials: Whole = Field(ge=3, le=20)
    falls_to_stop: Whole = Field(default=1, ge=1, le=5)
    oven: Oven = Oven()
    moisture_specimens: tuple[Specimen, ...] = Field(default_factory=_usual_specimens, min_length=1)
    oversize_correction: bool = False
    report: Report

    @property
    def energy_kj_m3(self) -> float:
        blow_j = self.rammer.mass_kg * GRAVITY_M_S2 * self.rammer.drop_mm / 1000
        return blow_j * self.blows * self.layers / self.mould.volume_cm3 * 1000
