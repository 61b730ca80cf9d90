"""All of a section's columns and facts, and what can be worked out from them before any trial is made."""

import math
from statistics import median

from labctl.errors import InputError
from labctl.sheets.cells.headings import Heading
from labctl.sheets.cells.quantities import OF_A_TRIAL
from labctl.sheets.contents import Hints
from labctl.sheets.layout.blocks import Block
from labctl.sheets.tables.columns import Column

MOST_COMPARED = 8  # columns of one quantity that are each tried against the others
USUAL_CM3 = (944, 1000, 2124, 2250, 2305)
_DENSITY_UNITS = {
    **dict.fromkeys(("lb/ft³", "lb", "oz", "ft³"), "lbf/ft3"),
    **{name: name.replace("³", "3") for name in ("g/cm³", "Mg/m³", "kg/m³", "kN/m³")},
}


def is_likely_bulk(g_cm3: float) -> bool:
    return 1.15 <= g_cm3 <= 2.75


class Evidence:
    """`lone` are the facts and the loose figures around the tables."""

    def __init__(self, tables: list[list[Column]], lone: list[Column], hints: Hints) -> None:
        self.tables, self.lone = tables, lone
        self.mould_g, self.volume_cm3 = hints.mould_g, hints.volume_cm3  # the user's
        self.refusal: InputError | None = None
        self.remarks: list[tuple[int, Heading]] = []  # titles and notes, with their rows
        self.is_helper = False  # the section is a line for the chart, and no test
        for column in lone:
            if column.quantity in OF_A_TRIAL or column.quantity in ("trial", "tin"):
                column.quantity = ""  # one figure is no trial's
        self.every = [column for columns in (*tables, lone) for column in columns if column.is_filled]

    def of(self, *quantities: str) -> list[Column]:
        return [column for column in self.every if column.quantity in quantities]

    def untold(self, *quantities: str) -> list[Column]:
        return [column for column in self.of(*quantities) if not column.heading.is_told]

    def spare(self) -> list[Column]:
        """The columns of figures that are not used, and of which nothing has been settled."""
        return [c for c in self.untold("") if not c.why and c.is_numeric]

    def beside(self, column: Column) -> list[Column]:
        """Its table's columns."""
        return next(columns for columns in self.tables if columns[0].block is column.block)

    def typical(self, quantity: str) -> float | None:
        """Of the plainest column of that quantity."""
        if not (columns := self.of(quantity)):
            return None
        columns.sort(key=lambda column: column.heading.doubt)
        return next(filter(None, (column.typical() for column in columns)), None)

    def typical_mould_g(self) -> float | None:
        return self.mould_g or self.typical("mould")

    def typical_volume_cm3(self) -> float | None:
        return self.volume_cm3 or self.typical("volume") or self.cylinder_cm3()

    def cylinder_cm3(self) -> float | None:
        diameter_cm, height_cm = self.typical("diameter"), self.typical("height")
        return math.pi / 4 * diameter_cm**2 * height_cm if diameter_cm and height_cm else None

    def typical_soil_g(self) -> float | None:
        full_g, mould_g = self.typical("mould_soil"), self.typical_mould_g()
        return full_g - mould_g if full_g and mould_g else self.typical("soil")

    def along(self, quantity: str, block: Block) -> dict[int, float]:
        """Each record's figure. That of the mould holds until another is written."""
        told = {"mould": self.mould_g, "volume": self.volume_cm3}.get(quantity)
        column = next((c for c in self.of(quantity) if c.block is block), None)
        if quantity in OF_A_TRIAL:
            return {at: v for at, v in enumerate(column.values) if v and v > 0} if column else {}
        last = told or (self.typical_volume_cm3() if quantity == "volume" else self.typical(quantity))
        values = column.values if column and not told else [None] * len(block.places)
        return {at: last for at, value in enumerate(values) if (last := value or last) and last > 0}

    def soil_g(self, block: Block) -> dict[int, float]:
        if not (full := self.along("mould_soil", block)):
            return self.along("soil", block)
        empty = self.along("mould", block)
        return {at: full[at] - empty[at] for at in full if at in empty}

    def bulk_g_cm3(self, block: Block) -> dict[int, float]:
        soil, volume = self.soil_g(block), self.along("volume", block)
        return {at: soil[at] / volume[at] for at in soil if at in volume} or self.along("bulk_density", block)

    def weighed_water_pct(self, block: Block) -> dict[int, float]:
        """From the first set of tins, or else from soil weighed by itself."""
        wet, dry, tare = (self.along(name, block) for name in ("tin_wet", "tin_dry", "tin_mass"))
        if not (wet and dry and tare):
            dry, water = self.along("dry_sample", block), self.along("water_mass", block)
            wet = self.along("wet_sample", block) or {at: dry[at] + water[at] for at in dry if at in water}
            tare = dict.fromkeys(dry, 0)
        both = (at for at in wet if at in dry and at in tare and dry[at] > tare[at])
        return {at: 100 * (wet[at] - dry[at]) / (dry[at] - tare[at]) for at in both}

    def water_pct(self, block: Block) -> dict[int, float]:
        stated = self.along("water_content", block) or self.along("mean_water_content", block)
        return stated or self.weighed_water_pct(block)

    def has_tins(self) -> bool:
        return all(self.of(name) for name in ("tin_wet", "tin_dry", "tin_mass"))

    def has_net_masses(self) -> bool:
        return bool(self.of("dry_sample") and self.of("wet_sample", "water_mass") and not self.of("tin_mass"))

    def water_sources(self) -> list[Column]:
        if self.has_tins():
            return self.of("tin_wet", "tin_dry", "tin_mass")
        if self.has_net_masses():
            return self.of("dry_sample") + (self.of("wet_sample") or self.of("water_mass"))
        return self.of("water_content") or self.of("mean_water_content")

    def density_sources(self) -> list[Column]:
        if self.typical_volume_cm3():
            if self.of("mould_soil") and self.typical_mould_g():
                return self.of("mould_soil")
            if soil := self.of("soil"):
                return soil
        return self.of("bulk_density") or self.of("dry_density")

    def density_unit(self) -> str | None:
        """That of the sheet's densities, as a key of `PER_G_CM3`. With none, pounds or feet imply theirs."""
        for quantity in ("dry_density", "bulk_density", "mdd", "mould_soil", "soil", "volume"):
            for column in self.of(quantity):
                if column.unit and column.unit.name in _DENSITY_UNITS:
                    return _DENSITY_UNITS[column.unit.name]
        return None


def apart_by(ours: dict[int, float], theirs: dict[int, float]) -> float:
    """How far two runs of figures usually are from each other, record by record."""
    return median([abs(value - theirs[at]) for at, value in ours.items() if at in theirs] or [math.inf])
