"""Two columns for one quantity. One is used, and the other is harmless or is named in a warning."""

from bisect import bisect

from labctl.sheets.cells.quantities import DENSITIES, KINDS, OF_THE_MOULD, WATERS
from labctl.sheets.tables.columns import Column, Topic, by_quantity, paired, repeats
from labctl.sheets.tables.patterns import is_ruled, is_saturation_line
from labctl.sheets.tables.settling.evidence import MOST_COMPARED, Evidence


def is_line(column: Column, waters: list[dict[int, float]]) -> bool:
    """Whether it is a line of saturation or of air voids, drawn at any of these water contents."""
    densities = column.trying("dry_density").figures()
    return any(
        is_saturation_line([(water[at], density) for at, density in densities.items() if at in water])
        for water in waters
    )


def waters_near(column: Column, waters: list[Column]) -> list[dict[int, float]]:
    """The figures of the two on each side of it. `waters` are in its table, in order."""
    position = column.block.position
    at = bisect(waters, position(column.series), key=lambda each: position(each.series))
    return [each.figures() for each in waters[max(at - 2, 0) : at + 2]]


def saturation_lines(evidence: Evidence) -> None:
    if len(evidence.of(*DENSITIES, "density")) < 2:
        return
    lines = []
    for column in evidence.untold("dry_density", "density")[: 4 * MOST_COMPARED]:
        stated = [each for each in evidence.beside(column) if each.quantity in WATERS]
        waters = waters_near(column, stated) or [evidence.weighed_water_pct(column.block)]
        if not waters[0]:  # they are in another table
            others = (evidence.water_pct(columns[0].block).values() for columns in evidence.tables)
            records = list(column.figures())
            waters = [dict(zip(records, each, strict=True)) for each in others if len(each) == len(records)]
        if is_line(column, waters):
            lines.append(column)
    for column in lines if len(lines) < len(evidence.of(*DENSITIES)) + len(evidence.of("density")) else ():
        column.drop("its figures are a line of saturation or of air voids")


def saturation_table(evidence: Evidence) -> None:
    """A whole table that is a line of saturation or air voids. With water contents, it needs a title too."""
    densities, waters = evidence.of(*DENSITIES, "density"), evidence.of(*WATERS)
    if waters or evidence.of("tin_wet", "dry_sample", "share"):
        first_row = evidence.tables[0][0].block.first_row
        if not any("saturation" in each.ideas and 0 < first_row - row <= 2 for row, each in evidence.remarks):
            return
        figures = [each.figures() for each in waters]
        are_lines = all(is_line(each, figures) for each in densities)
    else:
        are_lines = all(is_ruled(list(each.trying("dry_density").figures().values())) for each in densities)
    if densities and are_lines and not any(each.heading.is_told for each in densities):
        evidence.is_helper = True
        for column in densities + waters:
            column.drop("its table is a line of saturation or of air voids")


def _rank(column: Column) -> tuple[bool, bool, bool, int]:
    heading = column.heading
    is_measured = "measured" in heading.ideas and column.quantity in OF_THE_MOULD | set(DENSITIES)
    return not heading.is_told, heading.is_of_something_else, not is_measured, heading.doubt


def one_of_each(evidence: Evidence) -> None:
    """The plainest heading wins. Equals stay: a trial is refused if they differ, unless they are tins."""
    if len({column.quantity for column in evidence.every} - {""}) == sum(
        bool(c.quantity) for c in evidence.every
    ):
        return
    topics: dict[str, Topic] = {column.quantity: "water" for column in evidence.water_sources()}
    for column in evidence.density_sources():
        topics[column.quantity] = "density"
        if column.quantity in ("mould_soil", "soil"):
            topics |= dict.fromkeys(OF_THE_MOULD, "density")
    for columns in (*evidence.tables, evidence.lone):
        for quantity, rivals in by_quantity(columns).items():
            if len(rivals) == 1 or quantity == "water_content":
                continue
            best = min(rivals, key=_rank)
            for column in (each for each in rivals if _rank(each) > _rank(best)):
                is_quiet = best.heading.is_told or column.heading.is_of_something_else
                if quantity in KINDS and quantity in topics and not is_quiet and _may_be(column, best):
                    column.ask("sheet-rival", _rivalry(column, best), topics[quantity])
                column.drop(f"{best.name} is used in its place")


def _may_be(column: Column, best: Column) -> bool:
    is_alike = best.typical() / 3 < column.typical() < 3 * best.typical()
    return is_alike and not repeats(column, best)


def _rivalry(column: Column, best: Column) -> str:
    text = f"differs from {best.name}, which is used. If that is right, give {column.option('ignore')}"
    return f"{text}; if not, {column.option(column.quantity)}."


def mould_stated_twice(evidence: Evidence) -> None:
    """A table's own column outranks a line above it, and a volume outranks the mould's dimensions."""
    if not any(column.quantity in ("mould_soil", "soil") for column in evidence.density_sources()):
        return
    for quantity, told in (("mould", evidence.mould_g), ("volume", evidence.volume_cm3)):
        columns = [] if told else evidence.of(quantity)
        if len(columns) < 2 or columns[0].block.is_fact or 0 not in columns[0].figures():
            continue
        for fact in (each for each in columns if each.block.is_fact and each.figures()):
            if all(abs(a / b - 1) > 0.001 for a, b in paired(fact, columns[0])):
                if not columns[0].heading.is_told:
                    text = (
                        f"differs from {columns[0].name} in the table, which is used. If that is right, give"
                    )
                    fact.ask("sheet-rival", f"{text} {fact.option('ignore')}.", "density")
                fact.drop(f"{columns[0].name} is used in its place")
    volumes, cylinder_cm3 = evidence.untold("volume"), evidence.cylinder_cm3()
    if volumes and cylinder_cm3 and not evidence.volume_cm3:
        volume = volumes[0]
        if volume.figures() and all(abs(cm3 / cylinder_cm3 - 1) > 0.03 for cm3 in volume.figures().values()):
            text = f"is used, but the mould's diameter and height give {cylinder_cm3:.0f} cm³."
            volume.ask("sheet-rival", f"{text} Give the right volume with --volume-cm3.", None)
