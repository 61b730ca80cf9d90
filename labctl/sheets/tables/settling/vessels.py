"""Tins and moulds, whatever they are called: a vessel is what is weighed both empty and with soil."""

from statistics import median

from labctl.sheets.cells.naming import CONTENTS
from labctl.sheets.cells.quantities import DENSITIES, WATERS
from labctl.sheets.cells.units import take_units
from labctl.sheets.cells.words.spelling import fold
from labctl.sheets.tables.columns import Column, paired
from labctl.sheets.tables.settling.evidence import MOST_COMPARED, Evidence, apart_by, is_likely_bulk

_LEAST_FULL_MOULD_G = 1200


def wetter_by(wet: Column, dry: Column) -> float:
    """The usual ratio of the two, or zero unless they could be the same soil before and after drying."""
    ratios = [a / b for a, b in paired(wet.trying("wet_sample"), dry.trying("dry_sample"))]
    is_pair = ratios and sum(1 <= ratio < 2.5 for ratio in ratios) * 2 > len(ratios)
    return median(ratios) if is_pair else 0


def _marks(column: Column) -> set[str]:
    """What may be its vessel. Soil that is dried with only a plate or a lid is dried in it."""
    return {*column.heading.unknown, *column.heading.parts}


def _strange(column: Column) -> set[str]:
    return _marks(column) - {"base", "collar", "lid"}


def _is_symbol_in(column: Column, full: Column) -> bool:
    """As "T" is in "T + W"."""
    heading = column.heading
    if heading.symbols and heading.ideas <= {"mass"}:
        return heading.symbols <= full.heading.joins
    return take_units(fold(heading.text))[0].strip(" (),.") in full.heading.joins


def _called(evidence: Evidence, words: set[str]) -> list[Column]:
    """The columns that have one of these words and no soil, those that say they are masses first."""
    found = [
        column
        for column in evidence.spare() + evidence.untold("tin_mass")
        if words & (_marks(column) | column.heading.symbols)
        and not (column.why or column.heading.is_of_something_else)
        and ("empty" in column.heading.ideas or not column.heading.ideas & CONTENTS)
    ]
    return [column for column in found if column.heading.is_weighed or column.quantity] or found


def _vessel(column: Column, quantity: str, why: str, words: set[str]) -> None:
    column.heading = column.heading._replace(parts=column.heading.parts - words)
    column.take(quantity, why)


def by_a_shared_word(evidence: Evidence) -> None:
    """A tin is weighed as "X + wet soil", "X + dry soil" and "X"; a mould as "X + soil" and "X"."""
    for dry in [each for each in evidence.untold("dry_sample") if _marks(each)][:MOST_COMPARED]:
        for wet in evidence.untold("soil")[: 2 * MOST_COMPARED]:
            words = _strange(wet) & _strange(dry) or _marks(wet) & _marks(dry)
            if not words or not wetter_by(wet, dry):
                continue
            dry_g = dry.trying("tin_dry").typical()
            tares = [
                each for each in _called(evidence, words) if 0 < each.trying("tin_mass").typical() < dry_g
            ]
            if tares or words & wet.heading.parts:
                why = f'"{" ".join(sorted(words))}" is taken for a tin'.replace('"base"', "the plate")
                _vessel(wet, "tin_wet", why, words)
                _vessel(dry, "tin_dry", why, words)
                for tare in [each for each in tares if not each.block.is_fact][:1]:
                    _vessel(tare, "tin_mass", why, words)
                break
    volume_cm3 = evidence.typical_volume_cm3() or 1000
    for full in [] if evidence.of("mould_soil") else evidence.untold("soil")[:MOST_COMPARED]:
        for empty in _called(evidence, words) if (words := _strange(full)) else ():
            soil_g = full.typical() - empty.trying("mould").typical()
            if soil_g < full.typical() - volume_cm3 / 2 and is_likely_bulk(soil_g / volume_cm3):
                why = f'"{" ".join(sorted(words))}" is taken for the mould'
                _vessel(full, "mould_soil", why, words)
                _vessel(empty, "mould", why, words)
                return


def by_a_shared_symbol(evidence: Evidence) -> None:
    """Beside "T + W" or "M + S", the symbol alone is the empty vessel, whatever it means elsewhere."""
    for quantity, empty, least in (("tin_wet", "tin_mass", 0), ("mould_soil", "mould", 0.2)):
        for full in [each for each in evidence.of(quantity)[:1] if each.heading.joins]:
            for column in evidence.spare() + evidence.untold("water_content", "water_mass"):
                share = column.trying(empty).typical() / (full.typical() or 1)
                if _is_symbol_in(column, full) and least < share < 1 and not evidence.of(empty):
                    column.take(empty, f"it is the vessel's symbol in {full.name}")


def tins_that_are_moulds(evidence: Evidence) -> None:
    """A "container" or a "tare" that is far too heavy, and is never weighed dry."""
    wets, drys = evidence.untold("tin_wet"), evidence.of("tin_dry")
    if wets and len(evidence.of("tin_wet")) > len(drys) and not evidence.of("mould_soil"):
        unpaired = [w for w in wets[:MOST_COMPARED] if not any(wetter_by(w, d) for d in drys[:MOST_COMPARED])]
        full = max(unpaired, key=lambda column: column.trying("mould_soil").typical(), default=None)
        if full and full.trying("mould_soil").typical() > _LEAST_FULL_MOULD_G:
            full.take("mould_soil", "it is as heavy as a full mould")
    if not (full_g := evidence.typical("mould_soil")) or evidence.of("mould"):
        return
    tares = evidence.untold("tin_mass") + [c for c in evidence.spare() if c.heading.quantity == "tin_mass"]
    dry_g = max((column.typical() for column in drys), default=0)
    for tare in tares if len(tares) > len(drys) else ():
        if tare.typical() > dry_g and full_g / 5 < tare.trying("mould").typical() < full_g:
            tare.take("mould", "it is as heavy as an empty mould")
            return


def tins_by_weight(evidence: Evidence) -> None:
    """Where two of a tin's three masses read alike, as "dry tin" and "dry tin + dry soil" do."""
    wets, drys, tares = (evidence.untold(name) for name in ("tin_wet", "tin_dry", "tin_mass"))
    count = len(evidence.of("tin_wet", "tin_dry", "tin_mass"))
    if len(wets) == 2 and count == 2 + bool(tares):
        lighter, heavier = sorted(wets, key=Column.typical)
        is_pair = tares or "wet" in heavier.heading.ideas
        if is_pair and wetter_by(heavier, lighter) and "wet" not in lighter.heading.ideas:
            lighter.take("tin_dry", f"it is lighter than {heavier.name}")
    elif len(drys) == 2 and wets and count == 3:
        lighter = min(drys, key=Column.typical)
        if not lighter.heading.ideas & {"plus", "soil", "sample"} and lighter.typical() < 0.9 * max(
            map(Column.typical, drys)
        ):
            lighter.take("tin_mass", "it is the lightest of the tin's masses")


def full_mould(evidence: Evidence) -> None:
    """Of two masses of "the mould", one that varies and is heavier by a specimen has the soil in it."""
    moulds = evidence.of("mould")
    if evidence.of("mould_soil") or len(moulds) + bool(evidence.mould_g) < 2:
        return
    full = max(moulds, key=Column.typical)
    soil_g = full.typical() - (evidence.mould_g or min(filter(None, map(Column.typical, moulds)), default=0))
    volume_cm3 = evidence.typical_volume_cm3()
    is_specimen = is_likely_bulk(soil_g / volume_cm3) if volume_cm3 else soil_g > 1000
    if is_specimen and len(set(full.figures().values())) > 2 and not full.heading.is_told:
        _vessel(full, "mould_soil", "it is heavier than the empty mould by a specimen", _strange(full))


def missing_mould(evidence: Evidence) -> None:
    """The empty mould may be the one "Mass" that is written beside the table."""
    full_g, volume_cm3 = evidence.typical("mould_soil"), evidence.typical_volume_cm3()
    if not (full_g and volume_cm3) or evidence.typical_mould_g() or evidence.of(*DENSITIES[1:]):
        return
    masses = [c for c in evidence.spare() if c.block.is_fact and c.heading.ideas - {"qualifier"} == {"mass"}]
    masses = [c for c in masses if is_likely_bulk((full_g - c.trying("mould").typical()) / volume_cm3)]
    if len(masses) == 1:
        (column,) = masses
        column.take("mould", "no other figure can be the empty mould")
        if column.heading.unknown:
            text = f"is taken for the empty mould, as a guess. If it is, give {column.option('mould')}."
            column.ask("sheet-guessed", text, "mass")


def missing_tare(evidence: Evidence) -> None:
    wets, drys = evidence.of("tin_wet"), evidence.of("tin_dry")
    inside = [
        column for column in wets + drys if "inside" in column.heading.ideas and not column.heading.is_told
    ]
    if not (wets and drys):
        return
    if not evidence.of("tin_mass"):
        _find_tare(evidence, drys[0], may_guess=not inside)
    for column in inside:
        net = "wet_sample" if column.quantity == "tin_wet" else "dry_sample"
        if not evidence.of("tin_mass"):
            column.take(net, "no tin's mass is given")
        elif column is inside[0]:
            cure, other = (
                " ".join(each.option(names[each.quantity == "tin_dry"]) for each in inside)
                for names in (("tin_wet", "tin_dry"), ("wet_sample", "dry_sample"))
            )
            text = f"is taken to include the tin. If it does, give {cure}; if not, {other}."
            column.ask("sheet-guessed", text, "water")


def _find_tare(evidence: Evidence, dry: Column, may_guess: bool) -> None:
    def is_lighter(column: Column) -> bool:
        pairs = paired(column.trying("tin_mass"), dry)
        return bool(pairs) and all(tare_g < dry_g for tare_g, dry_g in pairs)

    told = [c for c in evidence.lone if c.heading.is_told and c.heading.quantity == "tin_mass"]
    named = [c for c in evidence.spare() if c.heading.quantity == "tin_mass" or _strange(c) & _strange(dry)]
    named = [c for c in named if not c.heading.is_of_something_else]
    # Under "Tin" alone, whole numbers are names.
    bare = [c for c in evidence.untold("tin") if "number" not in c.heading.ideas and c.is_numeric]
    bare = [c for c in bare if any(value % 1 for value in c.trying("tin_mass").figures().values())]
    others = [c for c in evidence.spare() if c.heading.is_weighed and not c.heading.is_of_something_else]
    others = list(filter(is_lighter, others)) if may_guess and not evidence.of(*WATERS) else []
    if tare := next(filter(is_lighter, told + named + bare), None):
        take_tare(evidence, tare, dry, "the tins have no other empty mass")
    elif len(others) == 1:
        take_tare(evidence, others[0], dry, "the tins have no other empty mass")
        text = f"is taken for the empty tin, as a guess. If it is, give {others[0].option('tin_mass')}."
        others[0].ask("sheet-guessed", text, "water")


def take_tare(evidence: Evidence, tare: Column, dry: Column, why: str) -> None:
    """One that is written once, beside the table, is given to every record."""
    tare.take("tin_mass", why)
    if tare.block.is_fact:
        spread = tare.spread(dry.block)
        tare.quantity, tare.taken_as = "", "tin_mass"
        evidence.beside(dry).append(spread)
        evidence.every.append(spread)


def tare_that_explains(evidence: Evidence, wet: Column, dry: Column, stated: dict[int, float]) -> bool:
    """Takes two masses for a tin's, if a spare column as their tare gives the sheet's own water contents."""
    wets, drys = wet.figures(), dry.figures()
    for column in evidence.spare() + evidence.untold("tin_mass"):
        tares = column.trying("tin_mass").figures()
        if column.block.is_fact and tares:
            tares = dict.fromkeys(drys, tares[0])
        elif column.block is not dry.block:
            continue
        records = (at for at in tares if at in wets and drys.get(at, 0) > tares[at])
        if (
            apart_by({at: 100 * (wets[at] - drys[at]) / (drys[at] - tares[at]) for at in records}, stated)
            < 0.1
        ):
            why = "so the sheet's own water contents follow"
            wet.take("tin_wet", why)
            dry.take("tin_dry", why)
            take_tare(evidence, column, dry, why)
            return True
    return False
