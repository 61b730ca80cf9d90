"""Makes trials from a table's figures. Raw masses win, and what follows from them is checked."""

from collections import Counter
from collections.abc import Sequence

from labctl.analysis import Finding, Masses, Tin, Trial, dry_density
from labctl.errors import InputError
from labctl.sheets.cells.captions import NO
from labctl.sheets.cells.quantities import DENSITIES
from labctl.sheets.tables.columns import Topic
from labctl.sheets.tables.cross_checks import cells_of, disagreements, one_cell, rounding, texts_of
from labctl.sheets.tables.grouping import Part

_CONSTANTS = 6e-4  # sheets use 9.81 for g and 62.4 for water
_BEARS_OUT: dict[str, tuple[Topic, ...]] = {
    "soil": ("mass",),
    "bulk_density": ("mass", "density"),
    "dry_density": ("mass", "density", "water"),
    "water_content": ("water",),
}
_NET = ("water_mass", "dry_sample", "wet_sample")


class Trials:
    """Makes one test's trials in turn. A mould's mass and volume hold until the sheet gives others."""

    def __init__(self, present: set[str], mould_g: float | None, volume_cm3: float | None) -> None:
        self.findings: list[Finding] = []
        self.mould_g, self.volume_cm3 = mould_g, volume_cm3
        self._present = present
        self._agreement = Counter[str]()  # how many more of a quantity's checks have held than have failed

    def borne_out(self) -> set[Topic]:
        """What the sheet's own derived figures confirm, in most of the trials so far."""
        return {topic for name, count in self._agreement.items() if count > 0 for topic in _BEARS_OUT[name]}

    def _check(
        self, parts: list[Part], quantity: str, right: float, slack: float = 0, also: Sequence[float] = ()
    ) -> None:
        found = list(disagreements(parts, quantity, right, slack, also))
        self.findings += found
        if found or any(column.values[at] == column.values[at] for column, at in cells_of(parts, quantity)):
            self._agreement[quantity] += -1 if found else 1

    def make(self, number: int, parts: list[Part]) -> Trial:
        present = self._present
        if "mould" in present and (cell := one_cell(parts, "mould")):
            self.mould_g = cell[0].need(cell[1])
        if "volume" in present and (cell := one_cell(parts, "volume")):
            self.volume_cm3 = cell[0].need(cell[1])
        tins = self._tins(number, parts) if "tin_wet" in present else []
        tins_pct = [tin.water_content_pct for tin in tins]
        water_pct = self._water(number, parts, tins_pct)
        masses = self._masses(number, parts)
        if masses:
            bulk = masses.soil_g / masses.volume_cm3
            if "bulk_density" in present:
                self._check(parts, "bulk_density", bulk, bulk * _CONSTANTS)
        elif cell := one_cell(parts, "bulk_density"):
            bulk = cell[0].need(cell[1])
        elif cell := one_cell(parts, "dry_density"):
            bulk = None
            dry = cell[0].need(cell[1])
        else:
            raise self._no_density(number, parts)
        if bulk is not None:
            dry = dry_density(bulk, water_pct)
            if "dry_density" in present:
                # The sheet may have worked from its own rounded figures, or from each tin alone.
                slack = dry * _CONSTANTS + rounding(parts, "bulk_density")
                slack += dry * rounding(parts, "water_content", "mean_water_content") / 100
                others = [dry_density(bulk, pct) for pct in tins_pct]
                self._check(parts, "dry_density", dry, slack, others)
        reasons = texts_of(parts, "left_out") if "left_out" in present else ()
        reason = next((text for text in reasons if text.lower() not in NO), None)
        try:
            return Trial(number, water_pct, dry, tuple(tins), reason, masses)
        except InputError as error:
            raise InputError(f"{_place(parts)}: {error}") from None

    def _tins(self, number: int, parts: list[Part]) -> list[Tin]:
        tins: list[Tin] = []
        has_net = not self._present.isdisjoint(_NET)
        for columns, records, _ in parts:
            wets, drys, empties = (columns.get(name, ()) for name in ("tin_wet", "tin_dry", "tin_mass"))
            names = columns.get("tin", ())
            for slot, (wet, dry, empty) in enumerate(zip(wets, drys, empties, strict=False)):
                for record in records:
                    if wet.values[record] is None and dry.values[record] is None:
                        continue
                    name = (slot < len(names) and names[slot].cells[record]) or f"{number}.{len(tins) + 1}"
                    # One tin used for every trial may be weighed once, in a merged cell.
                    weighed = record
                    if empty.values[record] is None and sum(map(bool, empty.cells[:50])) == 1 and not names:
                        weighed = 0
                    tin_g, wet_g, dry_g = empty.need(weighed), wet.need(record), dry.need(record)
                    if dry_g > wet_g:
                        raise InputError(
                            f"{dry.place(record)}: tin {name} weighs more dry ({dry_g:g} g) than wet "
                            f"({wet_g:g} g). Are the two columns swapped?"
                        )
                    try:
                        tins.append(Tin(str(name), tin_g, wet_g, dry_g))
                    except InputError as error:
                        raise InputError(f"{dry.place(record)}: {error}") from None
                    net = wet_g - dry_g, dry_g - tin_g, wet_g - tin_g
                    for quantity, grams in zip(_NET, net, strict=True) if has_net else ():
                        own = Part({quantity: columns.get(quantity, [])[slot : slot + 1]}, [record], "")
                        self.findings += disagreements([own], quantity, grams)
        return tins

    def _water(self, number: int, parts: list[Part], tins_pct: list[float]) -> float:
        if each := tins_pct or self._net_water(parts):
            mean = sum(each) / len(each)
            if "water_content" in self._present:
                self._check(parts, "water_content", mean, 0, each)
        elif each := self._stated_water(number, parts):
            mean = sum(each) / len(each)
        elif cell := one_cell(parts, "mean_water_content"):
            return cell[0].need(cell[1])
        else:
            raise _missing(number, parts, ("tin_wet", "water_content"), "water content")
        if "mean_water_content" in self._present:
            slack = rounding(parts, "water_content")
            self.findings += disagreements(parts, "mean_water_content", mean, slack)
        return mean

    def _stated_water(self, number: int, parts: list[Part]) -> list[float]:
        """The determinations of one table. Another table's figures are checked against them."""
        tables = [(list(cells_of([part], "water_content")), part) for part in parts]
        cells, own = max(tables, key=lambda table: len(table[0])) if len(tables) > 1 else tables[0]
        each = [column.need(record) for column, record in cells]
        if len(each) > 1 and max(each) - min(each) > max(3, sum(each) / len(each) / 4):
            column = cells[-1][0]
            cure = "Number each trial" if column is cells[0][0] else f"Give {column.option('ignore')}"
            raise InputError(
                f"{_place(parts)}: trial {number} has water from {min(each):g} to {max(each):g} %. "
                f"{cure}, or correct the figure."
            )
        if each and len(parts) > 1:
            others, slack = [part for part in parts if part is not own], rounding([own], "water_content")
            self.findings += disagreements(others, "water_content", sum(each) / len(each), slack, each)
        return each

    def _net_water(self, parts: list[Part]) -> list[float]:
        """From soil weighed on a tared balance. Beside a tin's mass, such figures may include the tin."""
        if "dry_sample" not in self._present or "tin_mass" in self._present:
            return []
        found = []
        for columns, records, _ in parts:
            others = columns.get("wet_sample") or columns.get("water_mass") or []
            for dry, other in zip(columns.get("dry_sample", ()), others, strict=False):
                for record in (r for r in records if dry.cells[r] or other.cells[r]):
                    dry_g = dry.need(record)
                    water_g = other.need(record) - (dry_g if other.quantity == "wet_sample" else 0)
                    if water_g < 0 or not dry_g:
                        raise InputError(f"{dry.place(record)}: the dry soil cannot weigh {dry_g:g} g.")
                    found.append(100 * water_g / dry_g)
        return found

    def _masses(self, number: int, parts: list[Part]) -> Masses | None:
        mould_g, volume_cm3 = self.mould_g, self.volume_cm3
        if volume_cm3 is None:
            return None
        if mould_g is not None and (cell := one_cell(parts, "mould_soil")):
            full_g = cell[0].need(cell[1])
            if (soil_g := round(full_g - mould_g, 9)) <= 0:
                raise InputError(
                    f"{cell[0].place(cell[1])}: the mould weighs no more with soil ({full_g:g} g) than empty "
                    f"({mould_g:g} g). Are the two swapped, or in different units?"
                )
            if "soil" in self._present:
                self._check(parts, "soil", soil_g)
        elif cell := one_cell(parts, "soil"):
            soil_g = cell[0].need(cell[1])
        else:
            return None
        if not volume_cm3:
            raise InputError(f"{_place(parts)}: the mould's volume is zero in trial {number}.")
        return Masses(soil_g, volume_cm3, mould_g)

    def _no_density(self, number: int, parts: list[Part]) -> InputError:
        if self.volume_cm3 is None and self._present & {"mould_soil", "soil"}:
            return InputError(f"{_place(parts)}: the mould's volume is not given. Give --volume-cm3.")
        if self.mould_g is None and "mould_soil" in self._present:
            return InputError(f"{_place(parts)}: the empty mould's mass is not given. Give --mould-g.")
        return _missing(number, parts, DENSITIES, "density")


def _missing(number: int, parts: list[Part], sources: tuple[str, ...], what: str) -> InputError:
    for quantity in sources:
        for columns, records, _ in parts:
            if quantity in columns:
                return columns[quantity][0].problem(records[0])
    return InputError(f"{_place(parts)}: trial {number} has no {what}.")


def _place(parts: list[Part]) -> str:
    columns, records, _ = parts[0]
    return next(iter(columns.values()))[0].place(records[0])
