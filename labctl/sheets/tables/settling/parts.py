"""A base plate, a collar or a lid that is in one of two weighings and not in the other."""

from labctl.sheets.cells.naming import CONTENTS
from labctl.sheets.cells.words.spelling import is_symbol
from labctl.sheets.tables.columns import Column, Topic
from labctl.sheets.tables.settling.evidence import Evidence

_NAMES = {"base": "the base plate", "collar": "the collar", "lid": "the lid"}
_GOES_WITHOUT_SAYING = ("base", "lid")  # "Mould" and "Tin" usually include these


def weighed_apart(evidence: Evidence) -> None:
    for full in evidence.of("mould_soil")[:1]:
        _one_mould(evidence, full)
        _match(evidence, full, evidence.of("mould"), "mould_part", "mass")
    for wet in evidence.of("tin_wet")[:1]:
        _match(evidence, wet, evidence.of("tin_mass"), "tin_part", "water")


def _one_mould(evidence: Evidence, full: Column) -> None:
    """Of several masses of the empty mould, that which has the same parts as the full one."""
    moulds = evidence.of("mould")
    if len({each.heading.parts for each in moulds}) < 2 or any(each.heading.is_told for each in moulds):
        return
    heaviest_g = max(map(Column.typical, moulds))
    for column in moulds:
        if column.heading.parts and "plus" not in column.heading.ideas and column.typical() < heaviest_g:
            column.quantity = ""  # "Mould base" is the base alone
    moulds = evidence.of("mould")
    best = min(moulds, key=lambda column: len(column.heading.parts ^ full.heading.parts))
    for column in (each for each in moulds if each.heading.parts != best.heading.parts):
        column.drop(f"{best.name} has the parts that {full.name} has")
        if "base" in column.heading.parts - full.heading.parts - full.heading.lacks:
            text = f"is not used, since {full.name} does not mention the base plate. If it includes it, give "
            column.ask(
                "sheet-rival", f"{text}{column.option('mould')}; if not, {column.option('ignore')}.", "mass"
            )


def _mass_of(evidence: Evidence, part: str, quantity: str) -> Column | None:
    for column in evidence.spare():
        heading = column.heading
        is_named = part in {*heading.parts, *heading.unknown, *heading.symbols}
        is_mass = not (heading.ideas & (CONTENTS | {"height", "diameter"}) or heading.is_of_something_else)
        if is_named and is_mass and column.trying(quantity).figures():
            return column
    return None


def _match(evidence: Evidence, full: Column, empties: list[Column], quantity: str, topic: Topic) -> None:
    is_users = quantity == "mould_part" and evidence.mould_g is not None
    told = evidence.of(quantity)
    for column in told:
        _add(evidence, column, empties, is_users)
    if told or is_users or not empties:
        return
    empty, vessel = empties[0], quantity.removesuffix("_part")
    ours, theirs = full.heading, empty.heading
    for part in sorted(ours.parts | theirs.parts | {"base" if vessel == "mould" else "lid"}):
        mass, name = _mass_of(evidence, part, quantity), _NAMES.get(part, f'"{part}"')
        is_in_full, is_in_empty = part in ours.parts, part in (*theirs.parts, *theirs.unknown)
        is_usual = part in _GOES_WITHOUT_SAYING and part not in ours.lacks | theirs.lacks
        if mass and is_in_full and not is_in_empty and _can_add(mass.trying(quantity), empties):
            mass.take(quantity, f"added to {empty.name}, since {full.name} includes it")
            _add(evidence, mass, empties, False)
        elif mass and (is_in_full or part in ours.lacks) and is_in_full == is_in_empty:
            mass.drop("it is in both weighings, or in neither")
        elif is_in_full != is_in_empty and (mass or not (is_usual or is_symbol(part))):
            if mass:
                mass.drop("it is not clear which weighings include it")
            if not theirs.is_told:
                text = f"and {empty.name} are taken to differ only by the soil, but only one mentions {name}."
                full.ask(
                    "sheet-guessed", f"{text} If that is right, give {full.option(full.quantity)}.", topic
                )
        elif mass and not is_in_full:
            mass.drop("no heading mentions it")
            cure = f"If {full.name} includes it and {empty.name} does not, give {mass.option(quantity)}"
            mass.ask("sheet-unused", f"is not used. {cure}; otherwise {mass.option('ignore')}.", topic)


def _can_add(part: Column, empties: list[Column]) -> bool:
    return len(set(part.figures().values())) == 1 or all(each.block is part.block for each in empties)


def _add(evidence: Evidence, part: Column, empties: list[Column], is_users: bool) -> None:
    if not part.figures() or not _can_add(part, [] if is_users else empties):
        evidence.refusal = part.refusal("is not one mass for each of the empty masses. Write it beside them.")
    elif is_users:
        evidence.mould_g = (evidence.mould_g or 0) + part.typical()
    else:
        for empty in empties:
            grams = part.typical()
            own = part.values if part.block is empty.block else [None] * len(empty.values)
            filled = [grams := value or grams for value in own]
            empty.values = [
                value and round(value + more, 9) for value, more in zip(empty.values, filled, strict=True)
            ]
