"""How closely a laboratory's trials agree, and so how closely a result is known."""

from dataclasses import dataclass

from labctl.errors import InputError


@dataclass(frozen=True)
class Repeatability:
    """Standard deviations of one trial. The defaults are labctl's own, for a careful laboratory."""

    density_g_cm3: float = 0.008
    water_pct: float = 0.2

    def __post_init__(self) -> None:
        for name, value, least, most, unit in (
            ("dry density", self.density_g_cm3, 0.001, 0.1, "g/cm³"),
            ("water content", self.water_pct, 0.01, 3, "points"),
        ):
            if isinstance(value, bool) or not (isinstance(value, int | float) and least <= value <= most):
                raise InputError(
                    f"A repeatability of {value!r:.60} in {name} will not do. Give one trial's standard "
                    f"deviation, from {least} to {most} {unit}."
                )

    @property
    def in_words(self) -> str:
        whose = "labctl's default" if self == USUAL_REPEATABILITY else "the laboratory's"
        return f"{whose} repeatability of {self.density_g_cm3:g} g/cm³ and {self.water_pct:g} % water"


USUAL_REPEATABILITY = Repeatability()


@dataclass(frozen=True)
class Uncertainty:
    """Half-widths at about 95 %."""

    mdd_g_cm3: float
    omc_pct: float
