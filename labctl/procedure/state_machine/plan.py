"""What the operator says about a test before it starts."""

import unicodedata
from datetime import date
from functools import partial
from typing import Annotated, Literal

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    StringConstraints,
    ValidationInfo,
    field_validator,
)


class Record(BaseModel):
    """A value that is stored as JSON and never changes."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        serialize_by_alias=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        defer_build=True,
    )


def _one_line(text: str) -> str:
    if any(unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp") for character in text):
        raise ValueError("expected one line of text, without control characters")
    return text


_trimmed = partial(StringConstraints, strip_whitespace=True, min_length=1)
Name = Annotated[str, _trimmed(max_length=200), AfterValidator(_one_line)]
Reason = Annotated[str, _trimmed(max_length=1000), AfterValidator(_one_line)]
TinId = Annotated[str, _trimmed(max_length=40), AfterValidator(_one_line)]


class Plan(Record):
    sample: Name
    operator: Name
    gs: float | None = Field(None, ge=1.5, le=5, description="Specific gravity of the solids")
    tins_per_trial: int = Field(2, ge=1, le=2)
    samples: Literal["single", "separate"] = Field(
        "single", description="Re-use one sample, or take a fresh portion for each trial"
    )
    mix_ahead: int | None = Field(
        None, ge=1, le=12, description="How many separate portions are mixed before any is rammed"
    )
    soil_g: float | None = Field(None, ge=500, le=100_000, description="Air-dry mass of each portion")
    air_dry_water_pct: float = Field(0, ge=0, le=100, description="The soil's own water content")
    plastic_limit_pct: float | None = Field(None, ge=5, le=100, description="Leave out for granular soil")
    first_water_pct: float | None = Field(None, ge=0, le=100)
    water_step_pct: float | None = Field(None, ge=0.5, le=10)
    retained_pct: float | None = Field(None, ge=0, lt=100, description="Stone left on the sieve")
    largest_mm: float | None = Field(
        None, ge=0.05, le=100, description="The size of the soil's largest stones"
    )
    mould: Name | None = Field(None, description="The id of a mould in the station file")
    curing_h: float | None = Field(None, ge=0, le=168, description="How long each mix stands sealed")
    constant_mass: bool = Field(False, description="Dry every tin again, and weigh it a second time")
    project: Name | None = None
    contract: Name | None = None
    chainage: Name | None = Field(None, description="Where along the works the sample was taken")
    description: Reason | None = Field(None, description="Of the soil")
    customer: Name | None = None
    received: date | None = Field(None, description="The day the sample reached the laboratory")

    @field_validator("mix_ahead")
    @classmethod
    def _of_separate_samples(cls, portions: int | None, info: ValidationInfo) -> int | None:
        if portions and info.data.get("samples") == "single":
            raise ValueError("only separate samples can be mixed ahead")
        return portions


class Mould(Record):
    id: Name | None = None
    volume_cm3: float = Field(ge=100, le=20_000)
    base_plate: bool = True
    mass_g: float | None = Field(None, gt=0)
    calibration_due: date | None = None
    measured_on: date | None = None  # the day on which its volume was found with water

    def is_size(self, nominal_cm3: float) -> bool:
        """A measured mould is of a method's size if its volume is within 5 %."""
        return abs(self.volume_cm3 / nominal_cm3 - 1) <= 0.05
