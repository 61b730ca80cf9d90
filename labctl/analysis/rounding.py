"""How a method rounds its reported figures. The rules are data, so a new standard needs no code."""

from decimal import ROUND_HALF_EVEN, Context, Decimal, localcontext
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

__all__ = ["Band", "DensityRounding", "Figures", "Number", "Report", "Rounding", "Whole"]


def _not_yes_or_no(value: object) -> object:
    # YAML reads `yes` and `on` as true, which pydantic would take for the number 1.
    if isinstance(value, bool):
        raise ValueError("expected a number, not yes or no")
    return value


Number = Annotated[float, BeforeValidator(_not_yes_or_no)]
Whole = Annotated[int, BeforeValidator(_not_yes_or_no)]

_PER_G_CM3 = {"g/cm3": 1.0, "Mg/m3": 1.0, "kg/m3": 1000.0, "kN/m3": 9.80665, "lbf/ft3": 62.42796}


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
            return Decimal(repr(self.nearest)).normalize()
        # Measured after rounding, since 9.96 to two figures is 10 and not 10.0.
        rounded = Context(prec=self.significant_figures, rounding=ROUND_HALF_EVEN).plus(value)
        return Decimal(1).scaleb(rounded.adjusted() - self.significant_figures + 1)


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
        with localcontext(Context(prec=28, rounding=ROUND_HALF_EVEN)):  # whatever the caller has set
            exact = Decimal(digits)
            step = band.step(exact)
            return f"{round(exact / step) * step:f}"


class DensityRounding(Rounding):
    """The bands apply to the density once it is in `unit`."""

    unit: Literal["g/cm3", "Mg/m3", "kg/m3", "kN/m3", "lbf/ft3"] = "g/cm3"

    def text(self, value: float) -> str:
        """A density given in g/cm³, converted and rounded."""
        return super().text(value * _PER_G_CM3[self.unit])


class Report(Figures):
    mdd: DensityRounding
    omc: Rounding
