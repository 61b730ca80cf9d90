"""The quantity that a heading's ideas name together."""

from collections.abc import Set

from labctl.sheets.cells.quantities import FORM_HEAD

VESSELS = frozenset({"mould", "tin", "tare"})
CONTENTS = frozenset({"soil", "sample", "wet", "compacted", "dry"})


def measured(ideas: Set[str], held: Set[str], kinds: Set[str]) -> str | None:
    """`held` are the ideas that a "+" sets apart from the vessel. `kinds` are those of the units."""
    if _is_something_else(ideas):
        return None
    if "factor" in ideas:
        return None if ideas & {"water", "gs", "tin"} else "mould_factor"
    if "gs" in ideas:
        return None if ideas & {"unrelated", "dry"} else "gs"
    if "density" in ideas or "density" in kinds:
        return _density(ideas)
    weighed = "mass" in ideas or "mass" in kinds
    in_tin = bool(ideas & {"tin", "tare"})
    if "water" in ideas and ("share" in kinds or not (weighed or in_tin or "volume" in ideas | kinds)):
        return _water(ideas, kinds)
    if ideas >= {"water", "content"} and not in_tin and "mass" not in kinds:
        return _water(ideas, kinds)
    if "share" in kinds and ideas - {"summary"} in ({"mean"}, {"wet"}):  # the latter as in "Moist. (%)"
        return "mean_water_content" if "mean" in ideas else "water_content"
    if "volume" in ideas or ("volume" in kinds and "mould" in ideas):
        return None if "water" in ideas or in_tin else "volume"
    for size in ("diameter", "height"):
        if size in ideas:
            return None if ideas & {"collar", "base"} and "mould" not in ideas else size
    if "number" in ideas and not weighed:
        return None
    return _mass(ideas, held, weighed)


def _is_something_else(ideas: Set[str]) -> bool:
    return bool(
        ideas & {"other", "rammer", "date", "type"}
        or ("by" in ideas and not ideas & {"mass", "volume", "wet", "dry"})
        or ("initial" in ideas and not (ideas >= {"tin", "plus"} or ideas <= {"initial", "mass", "mould"}))
        or ("collar" in ideas and ideas & {"volume", "height"})
    )


def _density(ideas: Set[str]) -> str | None:
    if "water" in ideas:
        return None
    wet = ideas & {"wet", "compacted"}
    if "max" in ideas:
        return None if wet else "mdd"
    return "dry_density" if "dry" in ideas else "bulk_density" if wet else "density"


def _water(ideas: Set[str], kinds: Set[str]) -> str | None:
    is_method = "method" in ideas and "qualifier" not in ideas and "share" not in kinds
    if ideas & {"number", "assumed"} or is_method:
        return None
    if "optimum" in ideas:
        return "omc"
    if "volume" in ideas | kinds:
        return "water_by_volume"
    # The water content "of the wet soil" is the usual one. That "of the wet mass" is not.
    of_the_whole = ideas & {"wet", "compacted", "full"} and ideas & {"basis", "mass"}
    if "dry" not in ideas and (of_the_whole or ("wet" in ideas and not ideas & {"soil", "sample"})):
        return "water_wet_basis"
    return "mean_water_content" if "mean" in ideas else "water_content"


def _mass(ideas: Set[str], held: Set[str], weighed: bool) -> str | None:
    # In "clean dry tin + wet soil", it is the tin that is empty and dry.
    filled = bool(held or (ideas & (CONTENTS | {"full"}) and "empty" not in ideas))
    state = held & {"wet", "dry"} or (set() if "empty" in ideas else ideas & {"wet", "dry"})
    if not state and "compacted" in ideas:
        state = {"wet"}
    if ideas & CONTENTS and ("net" in ideas or ideas >= {"mould", "inside"}):
        return "soil" if "dry" not in state else None if "mould" in ideas else "dry_sample"
    if "mould" in ideas:
        if "dry" in state and ideas & {"soil", "sample"}:
            return None
        return "mould_soil" if filled and ideas & (CONTENTS - {"dry"} | {"full"}) else "mould"
    if ideas & {"tin", "tare"} or (ideas & {"full", "empty"} and (weighed or state) and "water" not in ideas):
        if filled and state:
            return None if len(state) > 1 else "tin_dry" if "dry" in state else "tin_wet"
        if filled and (held or ideas & {"soil", "full"}):
            return "tin_wet" if weighed or held else None
        if ideas & CONTENTS and not ideas & {"tin", "tare"}:
            return None
        return "tin_mass" if weighed or ideas & {"tare", "empty"} else None
    if "water" in ideas:
        return "water_mass" if weighed and not ideas & {"content", "optimum"} else None
    if filled and (weighed or (state and ideas & {"soil", "sample", "plus"})):
        return "dry_sample" if "dry" in state else "soil"
    if ideas & {"empty", "full"} and len(ideas) == 1:
        return "tin_mass" if "empty" in ideas else "tin_wet"
    return "soil" if "net" in ideas and weighed else None


def named(ideas: Set[str]) -> str | None:
    ideas = ideas - {"plus", "inside", "base", "lid", "measured"}
    if ideas & {"other", "rammer", "initial", "collar"}:
        return None
    if "date" in ideas:
        return "date_tested" if ideas & {"tested", "test"} else "date"
    if ideas >= {"tested", "by"} or "operator" in ideas:
        return "tested_by"
    if ideas >= {"type", "soil"}:
        return "description"
    if ideas >= {"type", "test"}:
        return "method"
    if ideas & {"tin", "tare"}:
        return "tin" if ideas <= {"tin", "tare", "number", "water", "content", "position"} else None
    for name in ("left_out", "simulated", "method", "description", *FORM_HEAD[:3], "customer", "trial"):
        if name in ideas:
            return name
    for name in ("sample", "test", "location"):
        if name in ideas and ideas <= {name, "number", "soil", "location", "test"}:
            return name
    return "sample" if ideas in ({"soil"}, {"soil", "number"}) else None
