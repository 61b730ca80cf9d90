"""The correction for stone that was sieved out before the test, in the manner of ASTM D4718."""

from collections.abc import Iterator
from dataclasses import dataclass

from labctl.analysis.curve import Point
from labctl.analysis.method import Method
from labctl.analysis.result import Finding
from labctl.errors import InputError

_LEAST_STONE_PCT = 5
_FINE_SIEVE_MM = 4.75
_MOST_ON_FINE_SIEVE_PCT = 40
_MOST_ON_COARSE_SIEVE_PCT = 30


@dataclass(frozen=True)
class Oversize:
    """The stone's share of the whole dry mass, its bulk specific gravity and its own water content."""

    stone_pct: float
    stone_gs: float
    stone_water_pct: float = 0.0

    def __post_init__(self) -> None:
        for name, value, least, most in (
            ("share of stone, in %", self.stone_pct, 0, 99),
            ("stone's specific gravity", self.stone_gs, 1, 6),
            ("stone's water content, in %", self.stone_water_pct, 0, 100),
        ):
            if not (isinstance(value, int | float) and least <= value <= most):
                raise InputError(f"Give {least} to {most} for the {name}; {value!r:.60} will not do.")

    def correct(self, fines: Point) -> Point:
        """The water content and dry density of the whole soil, from those of the part that was tested."""
        stone = self.stone_pct / 100
        return Point(
            (1 - stone) * fines.water_content_pct + stone * self.stone_water_pct,
            1 / ((1 - stone) / fines.dry_density_g_cm3 + stone / self.stone_gs),
        )


def oversize_findings(oversize: Oversize, method: Method | None) -> Iterator[Finding]:
    stone_pct = oversize.stone_pct
    fine_sieve = method is not None and method.sieve_mm <= _FINE_SIEVE_MM
    most_pct = _MOST_ON_FINE_SIEVE_PCT if fine_sieve else _MOST_ON_COARSE_SIEVE_PCT
    if stone_pct <= _LEAST_STONE_PCT:
        yield Finding(
            "oversize-not-needed",
            "info",
            f"With {stone_pct:g} % stone no correction is called for: it applies above {_LEAST_STONE_PCT} %.",
        )
    elif stone_pct > most_pct:
        yield Finding(
            "oversize-beyond-limit",
            "warning",
            f"{stone_pct:g} % stone is more than the correction holds for ({_MOST_ON_FINE_SIEVE_PCT} % on a "
            f"{_FINE_SIEVE_MM} mm sieve, {_MOST_ON_COARSE_SIEVE_PCT} % on a coarser one). "
            "The corrected MDD may be higher than the soil can reach.",
        )
    if method and not method.oversize_correction:
        yield Finding(
            "oversize-not-in-method",
            "info",
            f"The method {method.id} has no correction for stone. Its result is the uncorrected one.",
        )
