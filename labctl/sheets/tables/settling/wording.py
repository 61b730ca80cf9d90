"""Headings that say too little, and headings that say more than is understood."""

import re

from labctl.sheets.cells.captions import STANDARD
from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.quantities import DENSITIES, WATERS
from labctl.sheets.cells.units import UNITS
from labctl.sheets.tables.columns import Column, Topic
from labctl.sheets.tables.patterns import is_hump
from labctl.sheets.tables.settling.evidence import USUAL_CM3, Evidence

_IN_WORDS = {
    "water_content": "the measured water content, by dry mass",
    "mean_water_content": "the measured water content, by dry mass",
    "water_wet_basis": "the water content by wet mass",
    "water_by_volume": "the water content by volume",
    "wet_sample": "the wet soil alone, with no tin",
    "dry_sample": "the dry soil alone, with no tin",
    "water_mass": "the water that drying took away",
    "soil": "the compacted soil alone, with no mould",
    "bulk_density": "the trials' wet density",
    "dry_density": "the trials' dry density",
    "volume": "the mould's volume",
}


def open_headings(evidence: Evidence) -> None:
    for column in evidence.untold("density"):
        if column.heading.unknown and evidence.of(*DENSITIES):
            column.quantity = ""
        elif evidence.of("dry_density") and not evidence.of("bulk_density"):
            column.take("bulk_density", "there is a dry density beside it")
        elif evidence.of("dry_density"):
            column.drop("the wet and dry densities have columns of their own")
    for column in evidence.untold(""):
        if (
            not column.block.is_fact
            and column.cells[0]
            and all(map(STANDARD.search, filter(None, column.cells)))
        ):
            column.take("method", "its cells name standards")
    for column in evidence.untold("mould"):
        heading = column.heading
        if heading.is_weighed:
            continue
        # "Mould, 2" is its number, and "Mould, 6 in" its size.
        is_number = heading.ideas == {"mould"} and column.unit_source and column.unit != UNITS["g"]
        is_size = (heading.ideas == {"mould"} or "unrelated" in heading.ideas) and not column.figures()
        if not column.figures() and column.trying("volume").figures():
            column.take("volume", "its unit is one of volume")
        elif is_size or (is_number and not heading.doubt):
            column.drop("it names the mould, and is not its mass")


def dry_weight(evidence: Evidence) -> None:
    """Some write that for the dry unit weight."""
    if not evidence.of(*WATERS) or evidence.of(*DENSITIES, "mould", "volume"):
        return
    for column in evidence.untold("dry_sample")[:1]:
        densities = list(column.trying("dry_density").figures().values())
        if is_hump(densities) and not column.heading.ideas & {"soil", "sample"}:
            column.take("dry_density", "no other column can be the density")
            text = f"is taken for the dry density, as a guess. If it is, give {column.option('dry_density')}."
            column.ask("sheet-guessed", text, None)


def notes_around(evidence: Evidence) -> None:
    """A note such as "on a wet basis" or "masses include the tin" may change what a heading means."""
    for row, note in evidence.remarks:
        ideas, sources = note.ideas, evidence.water_sources()
        if not sources or note.is_of_something_else:
            continue
        column, says = sources[0], f'but row {row} says "{note.text}".'
        if column.quantity in WATERS and not (column.taken_as or "dry" in column.heading.ideas):
            if other := _basis(note):
                cure = f"If it is {_IN_WORDS[other]}, give {column.option(other)}"
                text = f"is taken as a share of the dry mass, {says} {cure}"
                column.ask("sheet-note", f"{text}; if not, {column.option(column.quantity)}.", None)
        elif column.quantity == "dry_sample" and "plus" in ideas and ideas & {"tin", "tare"}:
            cure = 'If it includes the tin, add a column for the tin, and "+ tin" to the headings'
            text = f"is taken as {_IN_WORDS['dry_sample']}, {says} {cure}"
            column.ask("sheet-note", f"{text}; if not, give {column.option('dry_sample')}.", None)


def notes_on_trials(evidence: Evidence) -> None:
    """A note may reject a trial, or give the mass of a part that is weighed with the soil."""
    for row, note in evidence.remarks:
        is_rejection = note.ideas >= {"left_out", "trial"}
        is_part = "plus" in note.ideas and note.ideas & {"base", "collar"} and note.unit_for("mould")
        if not (is_rejection or is_part) or not re.search(r"\d", note.text):
            continue
        for column in evidence.density_sources()[:1]:
            says = f'but row {row} says "{note.text}".'
            stands = f"otherwise {column.option(column.quantity)}."
            if is_rejection:
                text = f"is used for every trial, {says} To leave one out, give --leave-out; {stands}"
                column.ask("sheet-row", text, None)
            elif column.quantity == "mould_soil" and len(note.text.split()) > 6 and not evidence.mould_g:
                text = f"is taken as the mould and soil alone, {says} If the empty mass lacks that part, give"
                column.ask("sheet-guessed", f"{text} the sum with --mould-g; {stands}", "mass")


def _basis(note: Heading) -> str | None:
    if note.quantity == "water_by_volume" and note.ideas & {"basis", "content"}:
        return note.quantity
    is_share = "basis" in note.ideas or ("mass" in note.ideas and note.unit_for("water_content"))
    is_of_wet = note.ideas & {"wet", "compacted"} and not note.ideas & {"dry", "density", "measured"}
    return "water_wet_basis" if is_share and is_of_wet else None


def unknown_words(evidence: Evidence) -> None:
    """Where one may change the meaning. The size of a mould's or a tin's masses shows what they are."""
    if not any(column.heading.unknown and column.quantity for column in evidence.every):
        return
    volumes = [] if evidence.volume_cm3 else evidence.of("volume")
    odd = [
        c for c in volumes if c.heading.unknown and all(abs(c.typical() / v - 1) > 0.03 for v in USUAL_CM3)
    ]
    densities = evidence.density_sources()
    for column in evidence.water_sources():
        _ask(column, "water")
    for column in densities + odd * any(c.quantity in ("mould_soil", "soil") for c in densities):
        _ask(column, "density")


def _ask(column: Column, topic: Topic) -> None:
    quantity = column.taken_as or column.quantity
    if column.heading.unknown and quantity in _IN_WORDS:
        words = " and ".join(f'"{word}"' for word in column.heading.unknown)
        column.ask(
            "sheet-guessed",
            f"is taken as {_IN_WORDS[quantity]}, but {words} in its heading is not understood. "
            f"If that is right, give {column.option(quantity)}.",
            topic,
        )
