"""Notices figures that no soil has, and names the unit in which they would make sense."""

from collections.abc import Iterator, Sequence
from statistics import median

from labctl.analysis.result import Finding
from labctl.analysis.trial import Trial
from labctl.analysis.units import PER_G_CM3, pretty

# From peat to ore tailings. No two units' ranges overlap, so there is at most one likely unit.
_LEAST_G_CM3, _MOST_G_CM3 = 0.2, 3.5
_USUAL_G_CM3 = (0.7, 3.0)
MOST_WATER_PCT = 400


def is_possible_density(dry_g_cm3: float, gs: float | None) -> bool:
    return _LEAST_G_CM3 <= dry_g_cm3 <= max(_MOST_G_CM3, gs or 0)


def implausible_units(trials: Sequence[Trial], gs: float | None) -> Iterator[Finding]:
    if not trials:
        return
    most_g_cm3 = max(_MOST_G_CM3, gs or 0)
    waters = [trial.water_content_pct for trial in trials]
    if odd := [trial for trial in trials if not is_possible_density(trial.dry_density_g_cm3, gs)]:
        typical = median(trial.dry_density_g_cm3 for trial in odd)
        swapped = len(odd) > 1 and typical > most_g_cm3 and all(map(_is_usual, waters))
        cause = "Are water content and density swapped?" if swapped else _likely_unit(typical)
        where = "" if len(odd) == len(trials) else f"Trial {', '.join(str(t.number) for t in odd)}: "
        yield _finding(f"{where}No soil has a dry density of {typical:.4g} g/cm³. {cause}")
    if len(waters) > 1 and 0 < max(waters) < 1:
        yield _finding(
            f"Every water content is below 1 %. They look like fractions: give {100 * max(waters):.4g} "
            f"for {max(waters):.4g}."
        )
    elif max(waters) > MOST_WATER_PCT:
        yield _finding(
            f"A water content of {max(waters):.0f} % is beyond any soil that can be compacted. "
            "Was a percentage multiplied by 100 again, or a decimal point lost?"
        )


def _is_usual(density_g_cm3: float) -> bool:
    return _USUAL_G_CM3[0] <= density_g_cm3 <= _USUAL_G_CM3[1]


def _likely_unit(density: float) -> str:
    for unit, per_g_cm3 in PER_G_CM3.items():
        if _is_usual(density / per_g_cm3):
            return f"It looks like {pretty(unit)} ({density / per_g_cm3:.3f} g/cm³): state the unit."
        if _is_usual(density * per_g_cm3):
            return f"It looks like {density * per_g_cm3:.3f} g/cm³ taken for {pretty(unit)}: check the unit."
    return "Check the units of the density, the masses and the mould's volume."


def _finding(text: str) -> Finding:
    return Finding("implausible-units", "error", text)
