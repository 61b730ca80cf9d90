"""A mould factor: what the soil's mass is multiplied by, or divided by, to give its density."""

from typing import NamedTuple

from labctl.sheets.cells.units import UNITS, Unit
from labctl.sheets.tables.columns import Column
from labctl.sheets.tables.settling.evidence import USUAL_CM3, Evidence, is_likely_bulk

_MASSES = ("g", "kg", "lb")
_DENSITIES = ("lb/ft³", "g/cm³", "kg/m³", "kN/m³")


class _Reading(NamedTuple):
    mass: Unit
    density: Unit
    divides: bool

    def volume_cm3(self, factor: float) -> float:
        return self.mass.factor / self.density.factor * (factor if self.divides else 1 / factor)


def as_a_volume(evidence: Evidence) -> None:
    """Its units are seldom written, but few of them give a density that soil can have."""
    factors, soil_g = evidence.of("mould_factor"), evidence.typical_soil_g()
    if not factors:
        return
    volume_cm3 = evidence.typical_volume_cm3()
    is_told = any(column.heading.is_told for column in factors)
    for column in sorted(factors, key=lambda each: (not _is_named(each), each.heading.doubt)):
        readings = _readings(evidence, column, soil_g) if soil_g and column.figures() else []
        volumes = [reading.volume_cm3(column.typical()) for reading in readings]
        if evidence.volume_cm3 or not readings or (volume_cm3 and not is_told):
            column.drop("the volume is given" if volume_cm3 else "it gives no likely volume")
            is_rival = volume_cm3 and volumes and all(abs(each / volume_cm3 - 1) > 0.01 for each in volumes)
            if is_rival and _is_named(column) and not evidence.volume_cm3:
                text = f"is not used, but means a mould of {volumes[0]:.0f} cm³, not {volume_cm3:.0f}."
                cure = f"Give the right volume with --volume-cm3, or {column.option('ignore')}."
                column.ask("sheet-rival", f"{text} {cure}", "density")
            continue
        reading, volume_cm3, is_told = readings[0], volumes[0], False
        column.values = [value and reading.volume_cm3(value) for value in column.values]
        column.quantity, column.taken_as = "volume", "mould_factor"
        column.why = (
            f"from {reading.mass.name} to {reading.density.name}, so the mould holds {volume_cm3:.0f} cm³"
        )
        # A factor of 1 or 1000 may be for anything. One that gives any other standard mould is no accident.
        is_usual = any(abs(volume_cm3 / each - 1) < 0.01 for each in USUAL_CM3 if each != 1000)
        if not (_is_named(column) or is_usual) or max(volumes) > 1.01 * min(volumes):
            text = f"is taken as a mould factor {column.why}, as a guess. Give its volume with --volume-cm3."
            column.ask("sheet-guessed", text, "density")


def _is_named(column: Column) -> bool:
    return column.heading.is_told or bool(column.heading.ideas & {"mould", "volume"})


def _readings(evidence: Evidence, column: Column, soil_g: float) -> list[_Reading]:
    """The likely ones in the sheet's own unit of mass, or else in any."""
    own = evidence.of("mould_soil", "soil")[0].unit
    every = [_Reading(UNITS[m], UNITS[d], by) for by in (False, True) for m in _MASSES for d in _DENSITIES]
    likely = [each for each in every if is_likely_bulk(soil_g / each.volume_cm3(column.typical()))]
    ours = [each for each in likely if each.mass == own]
    return [each for each in ours if not each.divides] or ours or likely
