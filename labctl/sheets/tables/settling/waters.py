"""Which figures are the trials' water contents. Only twin determinations are ever averaged."""

import re
from itertools import pairwise
from statistics import median

from labctl.sheets.cells.quantities import DENSITIES, WATERS
from labctl.sheets.cells.words.spelling import fold
from labctl.sheets.tables.columns import Column, paired, repeats
from labctl.sheets.tables.patterns import is_counting, is_nominal, keeps_step
from labctl.sheets.tables.settling.evidence import Evidence, apart_by
from labctl.sheets.tables.settling.rivals import is_line
from labctl.sheets.tables.settling.vessels import tare_that_explains

_LEAST_BATCH_G = 1000
_NET = ("dry_sample", "wet_sample", "water_mass")


def _is_nominal(column: Column) -> bool:
    return is_nominal(list(column.figures().values()))


def lone_symbol(evidence: Evidence) -> None:
    """A per cent under a symbol that is not known, where nothing else can be the water."""
    shares = evidence.of("share")
    for column in shares:
        column.quantity = ""
    if not shares or evidence.of(*WATERS) or evidence.water_sources():
        return
    likely = [c for c in shares if 1 < c.typical() < 45 and not is_counting(list(c.figures().values()))]
    if len(likely) == 1:
        (column,) = likely
        column.take("water_content", "no other column can be the water")
        text = f"is taken for the water content, as a guess. If it is, give {column.option('water_content')}."
        column.ask("sheet-guessed", text, "water")


def other_bases(evidence: Evidence) -> None:
    """Water as a share of the wet mass or of the volume becomes a share of the dry mass."""
    for column in evidence.of("water_wet_basis", "water_by_volume"):
        usual = [each for each in evidence.of(*WATERS[:2]) if not each.taken_as and not _is_nominal(each)]
        if evidence.has_tins() or (usual and not column.heading.is_told):
            column.drop("the water content by dry mass is given too")
            continue
        if column.quantity == "water_wet_basis":
            solids = {at: 1 - value / 100 for at, value in enumerate(column.values) if value}
        elif bulks := evidence.bulk_g_cm3(column.block):
            solids = {
                at: bulks[at] - value / 100 for at, value in enumerate(column.values) if value and at in bulks
            }
        else:
            solids = evidence.along("dry_density", column.block)
        if any(value and value > 0 and not solids.get(at, 0) > 0 for at, value in enumerate(column.values)):
            evidence.refusal = column.refusal(
                "is not a share of the dry mass, and cannot be turned into one: each figure must be below "
                "100 %, and one by volume needs its trial's density beside it."
            )
            continue
        column.values = [value and value / solids.get(at, 1) for at, value in enumerate(column.values)]
        column.taken_as, column.quantity = column.quantity, "water_content"
        column.why = "turned into a share of the dry mass"


def batch_masses(evidence: Evidence) -> None:
    """Soil and water may be weighed for mixing too, and "wet soil" and "dry soil" may include a tin."""
    nets = evidence.of(*_NET)
    if not nets:
        return
    if evidence.has_tins():
        lost_g = median(
            [wet - dry for wet, dry in paired(*(evidence.of(q)[0] for q in ("tin_wet", "tin_dry")))] or [0]
        )
        for column in (each for each in evidence.untold("water_mass") if each.typical() > 4 * lost_g > 0):
            column.drop("it is far more than the tins lose, so it is the water that was mixed in")
        return
    drys, wets = evidence.of("dry_sample"), evidence.of("wet_sample")
    if not drys or len(drys) == len(nets):
        return
    dry, stated = drys[0], evidence.of(*WATERS)
    if all(each.heading.is_told or "net" in each.heading.ideas for each in nets):
        for tare in evidence.untold("tin_mass"):
            tare.drop("the soil's masses are without it")
    weighed = evidence.weighed_water_pct(dry.block)
    is_batch = len(set(dry.figures().values())) == 1 and dry.typical() >= _LEAST_BATCH_G
    is_batch = is_batch and (not wets or is_nominal(list(weighed.values())))
    if not stated:
        if is_batch and evidence.has_net_masses():
            dry.ask(
                "sheet-guessed",
                "is the same in every trial, like a batch that water is mixed into. The water contents come "
                "from it, and would lack the soil's own water. "
                f"If they are right, give {dry.option('dry_sample')}.",
                None,
            )
        return
    theirs = [_by_record(column, dry, list(weighed)) for column in stated]
    if dry.heading.is_told or any(apart_by(each, weighed) <= 0.1 for each in theirs if not is_batch):
        return
    if wets and any(tare_that_explains(evidence, wets[0], dry, each) for each in theirs[:3]):
        return
    is_aimed_at = is_nominal(list(weighed.values())) and not all(map(_is_nominal, stated))
    if is_batch or is_aimed_at or any(column.heading.is_told for column in stated):
        for column in nets:
            column.drop(
                f"it is taken for the batch that was mixed, and {stated[0].name} for the water content"
            )


def aimed_at_beside_tins(evidence: Evidence) -> None:
    """Evenly stepped water contents that the tins do not give were not worked out from them."""
    for column in evidence.untold("water_content") if evidence.has_tins() else ():
        figures = column.figures()
        steps = {round(b - a, 6) for a, b in pairwise(list(figures.values())[:5])}
        weighed = evidence.weighed_water_pct(column.block)
        if len(figures) > 3 and len(steps) == 1 and weighed and apart_by(figures, weighed) > 0.5:
            column.drop("it is evenly stepped, so it is taken for the water that was aimed at")


def _by_record(column: Column, beside: Column, records: list[int]) -> dict[int, float]:
    figures = column.figures()
    return figures if column.block is beside.block else dict(zip(records, figures.values(), strict=False))


def one_water_content(evidence: Evidence) -> None:
    if len(evidence.of(*WATERS)) < 2:
        return
    if told := [column for column in evidence.of(*WATERS) if column.heading.is_told]:
        for column in evidence.untold("water_content"):
            column.drop(f"{told[0].name} is used in its place")
        return
    _drop_helpers(evidence)
    for columns in evidence.tables:
        if len(rivals := [c for c in columns if c.quantity == "water_content" and c.is_filled]) > 1:
            _choose(evidence, rivals)
    # In another table, or under "Average".
    measured = [column for column in evidence.of(*WATERS) if not _is_nominal(column)]
    for column in evidence.of("water_content") if measured and not evidence.has_tins() else ():
        best = measured[0]
        is_rival = (column.block, column.quantity) != (best.block, best.quantity) and paired(column, best)
        if is_rival and _is_nominal(column):
            if not repeats(column, best):
                column.ask("sheet-rival", _rivalry(column, best), "water")
            column.drop(f"{best.name} is used in its place")


def _drop_helpers(evidence: Evidence) -> None:
    """The water contents at which a chart's line of saturation is worked out."""
    waters = evidence.of("water_content")
    apart, nominal = [], []
    for columns in evidence.tables:
        for run in _runs(columns):
            is_apart = not any(column.quantity in (*DENSITIES, "trial", "tin_wet") for column in run)
            for column, after in pairwise(run):
                if (
                    column.quantity == "water_content"
                    and not after.quantity
                    and is_line(after, [column.figures()])
                ):
                    if is_apart and (_is_nominal(column) or not any(map(_is_nominal, waters))):
                        apart.append(column)
                    elif _is_nominal(column):
                        nominal.append(column)
    helpers = apart or nominal
    for column in helpers if len(helpers) < len(evidence.of(*WATERS)) else ():
        column.drop("it belongs to the line of saturation beside it")


def _runs(columns: list[Column]) -> list[list[Column]]:
    """The columns that stand together, with no empty one between."""
    runs: list[list[Column]] = []
    last = -2
    for column in (each for each in columns if each.is_filled):
        here = column.block.position(column.series)
        if here > last + 1:
            runs.append([])
        runs[-1].append(column)
        last = here
    return runs


def _choose(evidence: Evidence, rivals: list[Column]) -> None:
    block = rivals[0].block
    figures = {column: column.figures() for column in rivals}
    records = set.intersection(*map(set, figures.values()))
    mean = {at: sum(each[at] for each in figures.values()) / len(rivals) for at in records}
    if apart_by(mean, evidence.along("mean_water_content", block)) <= 0.06:
        return  # the sheet itself averages them
    proved = _proved(evidence, figures)
    plainest = min(rivals, key=lambda column: column.heading.doubt)
    has_weighed = evidence.has_tins() or evidence.has_net_masses()

    def rank(column: Column) -> tuple[bool | int, ...]:
        heading = column.heading
        is_constant = len(set(figures[column].values())) < 2
        is_astray = heading.doubt > plainest.heading.doubt and not _keep_step(column, plainest)
        unlikely = (
            is_constant,
            heading.is_of_something_else or (is_astray and len(set(figures[plainest].values())) > 1),
        )
        wording = "measured" not in heading.ideas, heading.doubt, "content" not in heading.ideas
        return column not in proved, *unlikely, _is_nominal(column), *wording

    best = min(rivals, key=rank)
    for column in (each for each in rivals if each is not best):
        if _are_twins(column, best) or (
            figures[column] and not paired(column, best) and rank(column) == rank(best)
        ):
            continue
        is_vaguer = column.heading.doubt > best.heading.doubt
        is_harmless = is_vaguer and (rank(column)[2] or (_is_nominal(column) and not _is_nominal(best)))
        if has_weighed and not proved and not is_vaguer:
            continue  # each is checked against the masses
        if not (
            has_weighed or is_harmless or repeats(column, best) or (best in proved and column not in proved)
        ):
            if rank(column) == rank(best):
                evidence.refusal = best.refusal(
                    f"and {column.name} ({block.line_of(column.series)}) are both water contents, and "
                    f"differ. Name the measured one with {best.option('water_content')} or "
                    f"{column.option('water_content')}. To average them as twin determinations, give both."
                )
                continue
            column.ask("sheet-rival", _rivalry(column, best), None)
        column.drop(f"{best.name} is used in its place")


def _proved(evidence: Evidence, figures: dict[Column, dict[int, float]]) -> set[Column]:
    """Those that follow from the sheet's masses, or from its wet and dry densities."""
    block = next(iter(figures)).block
    if weighed := evidence.weighed_water_pct(block):
        return {column for column in figures if apart_by(figures[column], weighed) <= 0.11}
    bulk, dry = evidence.bulk_g_cm3(block), evidence.along("dry_density", block)
    implied = {at: 100 * (bulk[at] / dry[at] - 1) for at in bulk if at in dry}
    errors = {column: apart_by(each, implied) for column, each in figures.items()}
    # A sheet that works from the water aimed at has made the same mistake, and proves nothing.
    limit = min(0.4, 2 * min(errors.values()) + 0.05)
    return {column for column in figures if errors[column] <= limit and not _is_nominal(column)}


def _keep_step(first: Column, second: Column) -> bool:
    pairs = paired(first, second)
    return keeps_step([a for a, _ in pairs], [b for _, b in pairs])


def _are_twins(first: Column, second: Column) -> bool:
    """Headings that differ by no more than a number or a letter, over figures that differ by scatter."""
    one, other = first.heading, second.heading
    if one.unknown != other.unknown or one.ideas - {"position"} != other.ideas - {"position"}:
        return False
    if one.doubt != other.doubt or _is_nominal(first) != _is_nominal(second):
        return False
    words = [re.findall(r"[^\W\d]{3,}", fold(each.text)) for each in (one, other)]
    is_placed = "position" in one.ideas | other.ideas
    if words[0] != words[1] and not is_placed:
        return False
    is_numbered = is_placed or fold(one.text) != fold(other.text)
    pairs = paired(first, second)
    usual = median([abs(a - b) for a, b in pairs] or [0])
    # Scatter falls either way. A steady difference is that between two quantities.
    is_steady = len(pairs) > 3 and len({a > b for a, b in pairs}) == 1
    limit = max(1.5, first.typical() / 10) if is_numbered else max(0.8, first.typical() / 20)
    return usual <= (limit * 2 / 3 if is_steady else limit)


def _rivalry(column: Column, best: Column) -> str:
    looks = ", and looks like the water that was aimed at" if _is_nominal(column) else ""
    keep, change = (each.option(each.taken_as or each.quantity) for each in (best, column))
    return (
        f"differs from {best.name}{looks}. It is not used. If that is right, give {keep}; if not, {change}."
    )
