"""Gives each trial its two tins, where a table of tins alone has twice as many as there are trials."""

from labctl.sheets.cells.quantities import DENSITIES, DRIED
from labctl.sheets.tables.grouping import Part
from labctl.sheets.tables.settling import Evidence


def in_twos(parts: list[Part], count: int, evidence: Evidence) -> list[Part]:
    """Twins are neighbours, or else one whole run follows the other: whichever pairs like with like."""
    columns = parts[0].columns
    if len(parts) != 2 * count or DRIED.isdisjoint(columns) or not columns.keys().isdisjoint(DENSITIES):
        return parts
    water = evidence.water_pct(next(iter(columns.values()))[0].block)

    def scatter(pairs: list[tuple[Part, Part]]) -> float:
        return sum(abs(water.get(a.records[0], 0) - water.get(b.records[0], 0)) for a, b in pairs)

    neighbours = list(zip(parts[::2], parts[1::2], strict=True))
    runs = list(zip(parts[:count], parts[count:], strict=True))
    return [Part(columns, a.records + b.records, "") for a, b in min(neighbours, runs, key=scatter)]
