"""Whether earthwork, as measured in the field, meets a specification."""

import math
from dataclasses import dataclass
from typing import Literal

from labctl.analysis.formulas import ASSUMED_GS, most_gs, saturation_line, voids
from labctl.analysis.result import Result
from labctl.errors import InputError

Use = Literal["fill", "liner"]
SoilKind = Literal["granular", "cohesive"]

# Indian road practice; the contract has the last word.
SPECIFICATIONS_PCT = {"embankment": 95.0, "subgrade": 97.0, "sub-base": 98.0}
_SIDES: dict[Use, str] = {"fill": "dry", "liner": "wet"}
_ROLLERS: dict[SoilKind, str] = {"granular": "vibratory", "cohesive": "sheepsfoot"}
_POSSIBLE_G_CM3 = (0.3, 4)
_SUSPECT_PCT = 105


@dataclass(frozen=True)
class Acceptance:
    """An end of `water_range_pct` is None where it lies beyond the tested range, or there is no curve."""

    dry_density_g_cm3: float
    water_content_pct: float | None
    mdd_g_cm3: float
    omc_pct: float | None
    relative_compaction_pct: float
    required_pct: float
    passed: bool
    water_range_pct: tuple[float | None, float | None]
    side_wanted: str | None
    side_found: str | None
    roller: str | None
    warnings: tuple[str, ...]
    saturation_pct: float | None = None  # with the test's G, or else an assumed one


def sand_replacement_g_cm3(soil_g: float, poured_g: float, cone_g: float, sand_g_cm3: float) -> float:
    """The bulk density of the soil dug from a hole."""
    if not poured_g > cone_g >= 0:
        raise InputError(f"The sand poured ({poured_g:g} g) must be more than the cone holds ({cone_g:g} g).")
    return soil_g / ((poured_g - cone_g) / _density("The sand's density", sand_g_cm3))


def core_cutter_g_cm3(full_g: float, empty_g: float, volume_cm3: float) -> float:
    """The bulk density of the core."""
    if not (full_g > empty_g >= 0 and volume_cm3 > 0):
        raise InputError(
            f"The full cutter ({full_g:g} g) must weigh more than the empty one ({empty_g:g} g), "
            "and its volume must be above zero."
        )
    return (full_g - empty_g) / volume_cm3


def assess(
    dry_g_cm3: float,
    reference: Result | tuple[float, float | None],
    required_pct: float,
    *,
    water_pct: float | None = None,
    use: Use | None = None,
    soil: SoilKind | None = None,
) -> Acceptance:
    """`reference` is a laboratory result, or only its MDD and OMC."""
    result = reference if isinstance(reference, Result) else None
    mdd, omc = (reference.mdd_g_cm3, reference.omc_pct) if isinstance(reference, Result) else reference
    if mdd is None:
        raise InputError("That test has no MDD to compare with.")
    if result and not result.is_sound:
        raise InputError(next(finding.text for finding in result.findings if finding.severity == "error"))
    if not 50 <= required_pct <= 110:
        raise InputError(f"A specification of {required_pct:g} % will not do. Give 50 to 110, such as 95.")
    if not all(0 <= pct < math.inf for pct in (water_pct or 0, omc or 0)):
        raise InputError("A water content must be a percentage, zero or more.")
    relative_pct = 100 * _density("The field dry density", dry_g_cm3) / _density("The MDD", mdd)
    side = None if water_pct is None or omc is None else "wet" if water_pct > omc else "dry"
    gs = result.gs if result and result.gs else ASSUMED_GS
    is_assumed = not (result and result.gs) or result.gs_assumed
    state = None if water_pct is None else voids(water_pct, dry_g_cm3, gs)
    warnings = []
    if water_pct is not None and dry_g_cm3 > saturation_line(water_pct, most_gs(gs, is_assumed)):
        how = f"its saturation would be {state.saturation_pct:.0f} %" if state else "it would have no voids"
        warnings.append(
            f"The field reading lies above the zero-air-voids line: {how} with G = {gs:g}"
            f"{' (assumed), and no likely G explains it' if is_assumed else ''}. "
            "Check the field density and water content, and whether it is the same soil."
        )
    if relative_pct > _SUSPECT_PCT:
        warnings.append(
            "That is far above the MDD. Is it the same soil, and has it more stone than the test?"
        )
    if use and side and side != _SIDES[use] and water_pct != omc:
        warnings.append(f"The soil is {side} of optimum, but {use} is usually placed {_SIDES[use]} of it.")
    return Acceptance(
        dry_density_g_cm3=dry_g_cm3,
        water_content_pct=water_pct,
        mdd_g_cm3=mdd,
        omc_pct=omc,
        relative_compaction_pct=relative_pct,
        required_pct=required_pct,
        passed=round(relative_pct, 9) >= required_pct,
        water_range_pct=result.water_range(required_pct) if result and required_pct <= 100 else (None, None),
        side_wanted=_SIDES[use] if use else None,
        side_found=side,
        roller=_ROLLERS[soil] if soil else None,
        warnings=tuple(warnings),
        saturation_pct=state.saturation_pct if state else None,
    )


def _density(what: str, g_cm3: float) -> float:
    if not _POSSIBLE_G_CM3[0] <= g_cm3 <= _POSSIBLE_G_CM3[1]:
        raise InputError(f"{what} comes to {g_cm3:.4g} g/cm³, which is impossible. Check the figures' units.")
    return g_cm3
