"""How a method rounds its reported figures. The rules are data, so a new standard needs no code."""

from decimal import ROUND_HALF_EVEN, Context, Decimal
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from labctl.analysis.units import PER_G_CM3, DensityUnit, pretty


def _not_yes_or_no(value: object) -> object:
    # YAML reads `yes` and `on` as true, which pydantic would take for the number 1.
    if isinstance(value, bool):
        raise ValueError("expected a number, not yes or no")
    return value


Number = Annotated[float, BeforeValidator(_not_yes_or_no)]
Whole = Annotated[int, BeforeValidator(_not_yes_or_no)]

_EXACT = Context(prec=60, rounding=ROUND_HALF_EVEN)  # not the caller's, which may be set to anything


class Figures(BaseModel):
    """A part of a method: fixed once read, with no unknown key and no infinite number."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Band(Figures):
    """One rule, for values up to and including `up_to`, or for all that are left."""

    up_to: Number | None = Field(default=None, gt=0)
    nearest: Number | None = Field(default=None, ge=1e-6, le=100)
    significant_figures: Whole | None = Field(default=None, ge=1, le=6)

    @model_validator(mode="after")
    def _one_rule(self) -> Self:
        if (self.nearest is None) == (self.significant_figures is None):
            raise ValueError("expected either nearest or significant_figures")
        return self

    def step(self, value: Decimal) -> Decimal:
        if self.significant_figures is None:
            return Decimal(repr(self.nearest)).normalize(_EXACT)
        # Measured after rounding, since 9.96 to two figures is 10 and not 10.0.
        rounded = Context(prec=self.significant_figures, rounding=ROUND_HALF_EVEN).plus(value)
        return Decimal(1).scaleb(rounded.adjusted() - self.significant_figures + 1, _EXACT)

    def in_words(self, unit: str) -> str:
        if self.significant_figures is None:
            return f"{self.nearest:g} {unit}"
        return f"{self.significant_figures} significant figures"


class Rounding(Figures):
    """Bands in rising order. The unrounded value picks the band."""

    bands: tuple[Band, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _every_value_has_one_band(self) -> Self:
        limits = [band.up_to for band in self.bands if band.up_to is not None]
        if self.bands[-1].up_to is not None or len(limits) != len(self.bands) - 1:
            raise ValueError("expected up_to on every band but the last")
        if any(low >= high for low, high in pairwise(limits)):
            raise ValueError("expected up_to to rise from band to band")
        return self

    def text(self, value: float) -> str:
        """The value rounded once, in decimal, with halves going to the even multiple (IS 2)."""
        # Twelve figures drop the noise of binary arithmetic, which would otherwise decide a half.
        digits = f"{value:.12g}"
        band = next(band for band in self.bands if band.up_to is None or float(digits) <= band.up_to)
        exact = Decimal(digits)
        step = band.step(exact)
        return f"{_EXACT.multiply(round(_EXACT.divide(exact, step)), step):f}"

    def in_words(self, unit: str) -> str:
        *lower, last = self.bands
        parts = [f"{band.in_words(unit)} up to {band.up_to:g} {unit}" for band in lower]
        return f"{', '.join(parts)} and {last.in_words(unit)} above" if parts else last.in_words(unit)


class DensityRounding(Rounding):
    """The bands apply to the density once it is in `unit`."""

    unit: DensityUnit = "g/cm3"

    def text(self, value: float) -> str:
        """A density given in g/cm³, converted and rounded."""
        return super().text(value * PER_G_CM3[self.unit])


class Report(Figures):
    """`mdd_also` is the same MDD in a second unit, to stand beside the first."""

    mdd: DensityRounding
    mdd_also: DensityRounding | None = None
    omc: Rounding

    @cached_property
    def in_words(self) -> str:
        mdd = " and ".join(rule.in_words(pretty(rule.unit)) for rule in (self.mdd, self.mdd_also) if rule)
        return f"MDD to {mdd}; OMC to {self.omc.in_words('%')}"
