"""A stored test as tables."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from labctl.cli.display.result_tables import result_table
from labctl.cli.display.tables import figure, grams, table
from labctl.procedure.results.trial_view import TinView
from labctl.procedure.results.view import TestView
from labctl.records.side_tables.tins import DryingTin

_HEAD = ("project", "contract", "chainage", "description", "customer", "received")


def heading(test: TestView) -> Text:
    text = Text.assemble((f"Test {test.id}", "bold"), f"  {test.sample}  {test.method}")
    return text.append("  SIMULATED", "bold yellow") if test.simulated else text


def moment(iso: str) -> str:
    return iso[:16].replace("T", " ")


def _masses(tin: TinView) -> tuple[float | None, ...]:
    return tin.tin_g, tin.tin_wet_g, tin.tin_dry_g


def readings(test: TestView) -> Table:
    rows = []
    every = [grams(mass) for trial in test.trials for tin in trial.tins for mass in _masses(tin)]
    places = max((len(mass.partition(".")[2]) for mass in every), default=0)
    for trial in test.trials:
        blows = "+".join(str(layer.blows) for layer in trial.layers)
        number = f"({trial.number})" if trial.discarded else trial.number
        first = [number, grams(trial.water_added_g), blows, grams(trial.mould_soil_g)]
        tins = [
            [f"({tin.id})" if tin.left_out else tin.id, *(figure(mass, places) for mass in _masses(tin))]
            for tin in trial.tins
        ]
        for tin in tins or [[""] * 4]:
            rows.append([*first, *tin])
            first = [""] * len(first)
    headings = ["Trial", "Water\ng", "Blows", "Mould +\nsoil, g", "Tin", "Empty\ng", "Wet\ng", "Dry\ng"]
    return table(headings, rows)


def _tin_notes(test: TestView) -> list[Text]:
    tins = [tin for trial in test.trials for tin in trial.tins]
    notes = [f"Tin ({tin.id}) is left out: {tin.left_out}" for tin in tins if tin.left_out]
    for day in sorted({tin.registered for tin in tins if tin.registered}):
        names = ", ".join(tin.id for tin in tins if tin.registered == day)
        notes.append(f"Tares from the register, weighed on {day}: {names}.")
    if test.tins_on_bench and test.status != "abandoned":
        notes.append(f"Not in the oven yet: {', '.join(test.tins_on_bench)}.")
    return list(map(Text, notes))


def portions(test: TestView) -> Table:
    headings = ["Portion", "Soil\ng", "Water\ng", "Water\n%", "Mixed", "Cured", "Trial"]
    rows = [
        [
            *(each.label, grams(each.soil_g), grams(each.water_g), figure(each.water_pct, 1)),
            *(moment(each.mixed), moment(each.cured) if test.curing_h else "", each.trial),
        ]
        for each in test.portions
    ]
    return table(headings, rows)


def oven(tins: Sequence[DryingTin]) -> Text:
    """A line for the tins of a sample that are due together."""
    together: dict[tuple[str, str, str], list[str]] = {}
    for tin in tins:
        together.setdefault((tin.test, tin.sample, moment(tin.due)), []).append(tin.tin)
    lines = [f"{sample}, dry at {due}: {', '.join(names)}" for (_, sample, due), names in together.items()]
    return Text("\n".join(lines) or "No tin is in the oven.")


def so_far(test: TestView) -> RenderableType:
    """All that has been mixed and weighed."""
    parts: list[RenderableType] = [*moulds(test)]
    if test.portions:
        parts.append(portions(test))
    if test.trials:
        parts += [readings(test), *_tin_notes(test)]
    return Group(*parts or [Text("Nothing has been weighed yet.")])


def moulds(test: TestView) -> list[Text]:
    """A trial that was added on another day has its own weighing, and perhaps another mould."""
    used: dict[tuple[float, float], list[str]] = {}
    for trial in test.trials:
        if trial.mould_g:
            used.setdefault((trial.mould_g, trial.volume_cm3), []).append(str(trial.number))
    if not used and test.mould_g:
        used[test.mould_g, test.apparatus.volume_cm3] = []
    lines = []
    for (mould_g, volume_cm3), numbers in used.items():
        whose = f" of trial{'s' * (len(numbers) > 1)} {', '.join(numbers)}" * (len(used) > 1)
        lines.append(Text(f"Mould{whose}: {grams(mould_g)} g, {volume_cm3:g} cm³."))
    return lines


def provisional(test: TestView) -> list[Text]:
    """Today's figures, with fewer digits than a result and never under its name."""
    today = test.provisional
    if today is None:
        return []
    lines = [Text(warning.text, "bold yellow") for warning in today.warnings]
    if today.mdd_g_cm3 is None:
        return lines
    figures = f"about {today.mdd_g_cm3:.2f} g/cm³ at {today.omc_pct:.1f} % water"
    return [Text(f"PROVISIONAL, not a result: peak {figures}.", "magenta"), *lines]


def whole_test(test: TestView) -> RenderableType:
    parts: list[RenderableType] = [heading(test)]
    where = ", ".join(test.rammed_on) or test.station
    parts.append(
        Text(f"{test.status.capitalize()}. Started {moment(test.started)} by {test.operator} on {where}.")
    )
    layers = [layer for trial in test.trials if not trial.discarded for layer in trial.layers]
    if ways := dict.fromkeys("by machine" if layer.counted else "by hand" for layer in layers):
        last = f" Last on station {test.station}." * (test.station != where)
        parts.append(Text(f"Rammed {' and '.join(ways)}.{last}"))
    parts += [Text(f"{key.capitalize()}: {value}") for key in _HEAD if (value := getattr(test, key))]
    parts.append(Text(f"The record ends at event {test.seq}."))
    if test.abandoned:
        parts.append(Text(f"Reason: {test.abandoned}"))
    for verdict in test.rejections or filter(None, [test.verdict]):
        word = f"Revision {test.revision} approved" if verdict.approved else "REJECTED"
        parts.append(Text(f"{word} by {verdict.by} on {verdict.at[:10]}. {verdict.remark or ''}"))
    if test.revision > 1 and not test.verdict:
        parts.append(Text(f"Revision {test.revision - 1} was approved; the next is not yet."))
    if test.revision_abandoned:
        parts.append(Text(f"Reopened, and what was done then was abandoned: {test.revision_abandoned}"))
    if not test.result:  # whose findings tell them
        parts += [Text(amendment.text) for amendment in test.amendments]
    parts.append(so_far(test))
    parts += [Text(f"Trial {t.number}, typed by hand: {', '.join(t.typed)}.") for t in test.trials if t.typed]
    if test.result:
        return Group(*parts, result_table(test.result))
    parts += [Text(f"({t.number}) Discarded. {t.discarded}") for t in test.trials if t.discarded]
    parts += provisional(test)
    return Group(*parts, Text(f"Now: {test.step.text}")) if test.step else Group(*parts)
