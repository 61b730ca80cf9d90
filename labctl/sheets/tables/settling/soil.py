"""What a mass of "wet soil" is: the specimen, the specimen in its mould, or the sample for the oven."""

from copy import copy

from labctl.sheets.tables.columns import Column
from labctl.sheets.tables.settling.evidence import MOST_COMPARED, Evidence, apart_by, is_likely_bulk
from labctl.sheets.tables.settling.vessels import wetter_by

_LEAST_SPECIMEN_G = 700  # a mould holds more
_STATE = {"wet", "compacted", "dry"}


def specimen_or_sample(evidence: Evidence) -> None:
    drys, soils = evidence.of("dry_sample")[:MOST_COMPARED], evidence.untold("soil")[:MOST_COMPARED]
    if tins := evidence.of("tin_dry"):
        heaviest_g = max(map(Column.typical, tins))
        for dry in (each for each in evidence.untold("dry_sample") if each.typical() > heaviest_g):
            dry.drop("it is heavier than the tins, so it is not their soil")
        drys = [dry for dry in drys if dry.quantity] or tins[:MOST_COMPARED]
    if not (drys and soils):
        return
    dry_g = min(map(Column.typical, drys))
    for soil in soils:
        if soil.typical() < min(2 * dry_g, _LEAST_SPECIMEN_G):
            soil.take("wet_sample", "")
    for dry in (each for each in drys if each.quantity == "dry_sample"):
        if not any(wetter_by(wet, dry) for wet in evidence.of("wet_sample")[:MOST_COMPARED]):
            _find_wet(evidence, dry)
    wets = evidence.of("wet_sample")[:MOST_COMPARED]
    drys = evidence.untold("dry_sample")[:MOST_COMPARED]
    lone = [dry for dry in drys if wets and not any(wetter_by(wet, dry) for wet in wets)]
    for dry in lone if len(lone) < len(evidence.of("dry_sample")) else ():
        dry.drop("it is not the dry mass of any wet sample")


def _find_wet(evidence: Evidence, dry: Column) -> None:
    """The wet soil that this dry soil comes from: best one whose heading differs only in that."""

    def unlikeness(wet: Column) -> tuple[int, int]:
        distance = abs(wet.block.position(wet.series) - dry.block.position(dry.series))
        return len((wet.heading.ideas ^ dry.heading.ideas) - _STATE), distance

    wets = [soil for soil in evidence.untold("soil")[:MOST_COMPARED] if wetter_by(soil, dry)]
    samples = [wet for wet in wets if not _is_the_specimen(evidence, wet, dry)]
    if samples:
        min(samples, key=unlikeness).take("wet_sample", "it is the dry sample before drying")
    elif wets and len(set(dry.figures().values())) > 2 and not _has_other_water(evidence):
        both = copy(wets[0])
        both.take("wet_sample", "")
        wets[0].why = "the whole specimen was dried"
        evidence.beside(wets[0]).append(both)
        evidence.every.append(both)


def _has_other_water(evidence: Evidence) -> bool:
    return bool(evidence.of("water_content", "mean_water_content", "water_mass", "tin_wet", "wet_sample"))


def _is_the_specimen(evidence: Evidence, wet: Column, dry: Column) -> bool:
    if evidence.of("mould_soil"):
        if wet.block is evidence.of("mould_soil")[0].block:
            return apart_by(wet.figures(), evidence.soil_g(wet.block)) < 5
        return abs(wet.typical() - (evidence.typical_soil_g() or 0)) < 5
    if volume_cm3 := evidence.typical_volume_cm3():
        for column, quantity in ((wet, "bulk_density"), (dry, "dry_density")):
            if density := evidence.typical(quantity):
                return abs(column.typical() / volume_cm3 - density) < 0.01
    return len(evidence.of("soil", "bulk_density", "dry_density")) == 1


def gross_or_net(evidence: Evidence) -> None:
    """Whether the mould is in the mass. Only one reading, as a rule, gives a density that soil can have."""
    masses = evidence.of("mould_soil") or evidence.of("soil")
    mould_g, volume_cm3 = evidence.typical_mould_g(), evidence.typical_volume_cm3()
    if len(masses) != 1 or not (mould_g and volume_cm3) or masses[0].heading.is_told:
        return
    column = masses[0]
    ideas, said = column.heading.ideas, column.quantity
    bulks = {"soil": column.typical() / volume_cm3, "mould_soil": (column.typical() - mould_g) / volume_cm3}
    other = "soil" if said == "mould_soil" else "mould_soil"
    if not is_likely_bulk(bulks[other]):
        return
    # "Soil in the mould" is written for both, and so may be words that join the two in some unknown way.
    is_open = "inside" in ideas or bool(column.heading.unknown and not column.why)
    is_open = is_open and not ideas & {"plus", "full", "net"}
    # "Net mass of mould + soil" says both. "Mould + soil - mould" does not.
    is_open |= ideas >= {"plus", "net"} and not ("mould" in ideas and "mould" in column.heading.lacks)
    is_impossible = not 0.9 < bulks[said] < 2.9
    is_vessel_named = "plus" in ideas if other == "mould_soil" else not ideas & {"plus", "full"}
    if is_impossible and (other == "mould_soil" or is_vessel_named):
        column.heading = column.heading._replace(parts=frozenset())
        column.take(other, f"otherwise the wet density would be {bulks[said]:.2f} g/cm³")
        if is_open or is_vessel_named:
            return
    elif not is_open and not (is_impossible and bulks[said] > 0):
        return
    taken = "to include" if column.quantity == "mould_soil" else "to be without"
    column.ask(
        "sheet-guessed",
        f"is taken {taken} the mould. With the mould in it, the wet density is {bulks['mould_soil']:.2f} "
        f"g/cm³, and without, {bulks['soil']:.2f}. If it includes the mould, give "
        f"{column.option('mould_soil')}; if not, {column.option('soil')}.",
        "mass",
    )
