"""Whether a column or a figure that is not used looks like something that should have been."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from labctl.analysis import Finding, Trial
from labctl.sheets.tables.columns import Column, Topic
from labctl.sheets.tables.doubts.strays import MOST_COMPARED, unread, water_and_density
from labctl.sheets.tables.grouping import Part
from labctl.sheets.tables.patterns import (
    Figures,
    is_counting,
    is_hump,
    is_nominal,
    is_saturation_line,
    keeps_step,
)
from labctl.sheets.tables.settling import Evidence
from labctl.sheets.tables.settling.evidence import is_likely_bulk

_LEAST_PART_G = 50
_NO_VESSEL = frozenset({"soil", "sample", "water"})
_HIGH_GS = 2.8


class Suspects:
    """A section's spare figures, which are held against each test's trials."""

    def __init__(self, evidence: Evidence, strays: list[Column]) -> None:
        self._evidence = evidence
        self.columns = evidence.spare() + [c for c in strays if c.is_numeric and not c.heading.is_told]
        if not self.columns:
            return
        self._water, self._density = evidence.water_sources(), evidence.density_sources()
        # "Corrected" or "field" water may be the real one, beside water that was only aimed at.
        is_aimed_at = any(
            c.quantity == "water_content" and is_nominal(list(c.figures().values())) for c in self._water
        )
        self.columns = [
            column
            for column in self.columns
            if not column.heading.is_of_something_else or (is_aimed_at and "water" in column.heading.ideas)
        ]

    def findings(
        self, joined: list[list[Part]], trials: Sequence[Trial], borne_out: set[Topic]
    ) -> list[Finding]:
        """`borne_out` gains what these columns confirm."""
        if not self.columns or len(trials) < 3 or not (self._water and self._density):
            return []
        test = _Test(joined, trials)
        left = [column for column in self.columns if not test.explains(column, borne_out)]
        found = []
        for column in left:
            if text := self._could_be(column, test, borne_out):
                column.is_questioned = True
                found.append(
                    column.warning(
                        "sheet-unused", f"is not used, but {text}; if not, {column.option('ignore')}."
                    )
                )
        return found or list(self._another_test(left, test))

    def _could_be(self, column: Column, test: "_Test", borne_out: set[Topic]) -> str | None:
        water, density = self._water[0], self._density[0]
        may_be_a_vessel = column.heading.ideas.isdisjoint(_NO_VESSEL)
        if "collar" in column.heading.ideas:  # it is meant to be taken off before weighing
            may_be_a_vessel = may_be_a_vessel and test.is_too_dense()
        if "water" not in borne_out and not water.quantity.startswith("tin_"):
            if test.is_like_water(column) and not (
                water.heading.is_told and water.quantity == "water_content"
            ):
                return f"could be the water content. If it is, give {column.option('water_content')}"
            if (
                water.quantity == "dry_sample"
                and not water.heading.is_told
                and may_be_a_vessel
                and test.is_like_a_tare(column, water)
            ):
                wet = self._water[-1]
                tins = f"{column.option('tin_mass')} {wet.option('tin_wet')} {water.option('tin_dry')}"
                if wet.quantity == "wet_sample":
                    return f"could be a tin that {wet.name} and {water.name} include. If it is, give {tins}"
        if density.heading.is_told or "density" in borne_out:
            return None
        if test.is_like(column, density):
            cure = f"{column.option(density.quantity)} {density.option('ignore')}"
            return f"could be what {density.name} is taken for. If it is, give {cure}"
        if "mass" in borne_out or not (may_be_a_vessel and test.could_be_in_the_mass(column)):
            return None
        if density.quantity == "mould_soil":
            what, cure = "a part of the mould", column.option("mould_part")
        else:
            what, cure = "a mould", f"{column.option('mould')} {density.option('mould_soil')}"
        return f"could be {what} that {density.name} includes. If it is, give {cure}"

    def _another_test(self, columns: list[Column], test: "_Test") -> Iterator[Finding]:
        columns = [c for c in columns if any(c.block is each[0].block for each in self._evidence.tables)]
        if len(columns) < 2:
            return
        figures = [
            (c, test.of(c, "water_content"), test.of(c, "dry_density")) for c in columns[:MOST_COMPARED]
        ]
        if pair := water_and_density(figures, True):
            yield unread(*pair)


class _Test:
    def __init__(self, joined: list[list[Part]], trials: Sequence[Trial]) -> None:
        self._trials = trials
        self._figures: dict[tuple[Column, str], dict[int, float]] = {}
        self._water = [trial.water_content_pct for trial in trials]
        self._dry = [trial.dry_density_g_cm3 for trial in trials]
        self._records: list[dict[int, list[int]]] = [
            {id(next(iter(part.columns.values()))[0].block): part.records for part in parts}
            for parts in joined
        ]

    def _pairs(self, column: Column, quantity: str) -> dict[int, float]:
        """Its figure in each trial that has one, if it were of that quantity."""
        if (column, quantity) not in self._figures:
            found = self._figures[column, quantity] = {}
            for index, cells in enumerate(self._cells(column, column.trying(quantity).values)):
                if figures := [value for value in cells if value and value > 0]:
                    found[index] = sum(figures) / len(figures)
        return self._figures[column, quantity]

    def _cells(self, column: Column, values: list[float | None]) -> list[list[float | None]]:
        key = id(column.block)
        if column.block.is_fact:
            return [values] * len(self._trials)
        if any(key in records for records in self._records):
            return [[values[at] for at in records.get(key, ())] for records in self._records]
        size, left_over = divmod(len(values), len(self._trials))  # in a table that was not understood
        return [] if left_over else [values[at : at + size] for at in range(0, len(values), size)]

    def of(self, column: Column, quantity: str) -> list[float]:
        return list(self._pairs(column, quantity).values())

    def _beside(self, column: Column, quantity: str, known: Figures) -> tuple[list[float], list[float]]:
        pairs = self._pairs(column, quantity)
        return list(pairs.values()), [known[index] for index in pairs]

    def _equals(self, column: Column, quantity: str, known: Figures, slack: float) -> bool:
        ours, theirs = self._beside(column, quantity, known) if known else ([], [])
        if len(ours) < 3 or abs(ours[0] - theirs[0]) > theirs[0] / 5:
            return False
        tried = column.trying(quantity)
        slack += min(tried.rounding(next(iter(tried.figures()))), 5 * slack)
        return sum(abs(a - b) <= slack for a, b in zip(ours, theirs, strict=True)) > len(ours) * 0.7

    def explains(self, column: Column, borne_out: set[Topic]) -> bool:
        """Whether it follows from the trials' figures. One that was worked out from them bears them out."""
        if column.block.is_fact:
            return False
        trials = self._trials
        has_masses = all(trial.masses for trial in trials)
        if self._equals(column, "dry_density", self._dry, 0.002):
            borne_out |= {"mass", "density", "water"} if has_masses else set()
        elif self._equals(column, "bulk_density", [trial.bulk_density_g_cm3 for trial in trials], 0.002):
            borne_out |= {"mass", "density"} if has_masses else set()
        elif self._equals(column, "soil", [t.masses.soil_g for t in trials if t.masses and has_masses], 1):
            pass
        elif not (
            self._equals(column, "water_content", self._water, 0.1)
            or self._equals(column, "water_content", [100 * w / (100 + w) for w in self._water], 0.05)
            or self._equals(
                column,
                "soil",
                [t.dry_density_g_cm3 * t.masses.volume_cm3 for t in trials if t.masses and has_masses],
                3,
            )
        ):
            densities, water = self._beside(column, "dry_density", self._water)
            return is_saturation_line(list(zip(water, densities, strict=True)))
        return True

    def is_like_water(self, column: Column) -> bool:
        if column.block.is_fact:
            return False
        ours, theirs = self._beside(column, "water_content", self._water)
        if not keeps_step(theirs, ours) or abs(median(ours) - median(theirs)) > 15:
            return False
        is_count = is_counting(ours) and not column.heading.units
        return not is_count and (is_nominal(theirs) or not is_nominal(ours))

    def is_like_a_tare(self, column: Column, dry: Column) -> bool:
        drys = self._pairs(dry, "dry_sample")
        tares = self._pairs(column, "tin_mass")
        figures = list(tares.values())
        if not tares or not all(
            drys.get(at, 0) / 50 < tare_g < drys.get(at, 0) for at, tare_g in tares.items()
        ):
            return False
        lost = [drys[at] * self._water[at] / 100 for at in tares]
        if all(abs(a - b) < 0.02 * b for a, b in zip(figures, lost, strict=True)):
            return False  # the water that drying took away
        is_plain = column.heading.is_weighed or any(map(str.isalpha, column.cells[0]))
        return (
            is_plain
            or any(each % 1 for each in figures)
            or not (is_counting(figures) or column.block.is_fact)
        )

    def is_like(self, column: Column, source: Column) -> bool:
        if column.block.is_fact:
            return False
        ours, theirs = self._pairs(column, source.quantity), self._pairs(source, source.quantity)
        both = sorted((self._water[at], ours[at], theirs[at]) for at in ours if at in theirs)
        if len(both) < 3 or not all(0.8 < a / b < 1.25 for _, a, b in both):
            return False
        figures = [a for _, a, _ in both]
        rises = [b > a for a, b in pairwise(figures)]
        is_curve = is_hump(figures) and rises == sorted(rises, reverse=True)
        return is_curve or keeps_step([b for _, _, b in both], figures)

    def is_too_dense(self) -> bool:
        """Whether a trial has less room for its water than any usual soil would."""
        return any(
            1 / dry < 1 / _HIGH_GS + water / 100 for water, dry in zip(self._water, self._dry, strict=True)
        )

    def could_be_in_the_mass(self, column: Column) -> bool:
        """Whether it is one mass, and the soil would have a likely density without it."""
        masses = [trial.masses for trial in self._trials if trial.masses]
        grams = self.of(column, "mould_part") if masses else []
        if not grams or max(grams) > 1.02 * min(grams) or grams[0] < _LEAST_PART_G:
            return False
        with_it = median(each.soil_g / each.volume_cm3 for each in masses)
        is_mass = column.heading.is_weighed or not column.trying("mould_part").unit_source
        return is_likely_bulk(with_it - grams[0] / masses[0].volume_cm3) and (is_mass or with_it > 2.45)
