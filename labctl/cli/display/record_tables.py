"""A stored test as tables."""

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from labctl.cli.display.result_tables import result_table
from labctl.cli.display.tables import figure, grams, table
from labctl.procedure.results.view import TestView, TinView

_HEAD = ("project", "contract", "chainage", "description", "customer", "received")


def heading(test: TestView) -> Text:
    text = Text.assemble((f"Test {test.id}", "bold"), f"  {test.sample}  {test.method}")
    return text.append("  SIMULATED", "bold yellow") if test.simulated else text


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
        tins = [[tin.id, *(figure(mass, places) for mass in _masses(tin))] for tin in trial.tins]
        for tin in tins or [[""] * 4]:
            rows.append([*first, *tin])
            first = [""] * len(first)
    headings = ["Trial", "Water\ng", "Blows", "Mould +\nsoil, g", "Tin", "Empty\ng", "Wet\ng", "Dry\ng"]
    return table(headings, rows)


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
    started = test.started[:16].replace("T", " ")
    where = ", ".join(test.rammed_on) or test.station
    parts.append(Text(f"{test.status.capitalize()}. Started {started} by {test.operator} on {where}."))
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
    parts += moulds(test)
    if test.trials:
        parts.append(readings(test))
    parts += [Text(f"Trial {t.number}, typed by hand: {', '.join(t.typed)}.") for t in test.trials if t.typed]
    if test.result:
        return Group(*parts, result_table(test.result))
    parts += [Text(f"({t.number}) Discarded. {t.discarded}") for t in test.trials if t.discarded]
    parts += provisional(test)
    return Group(*parts, Text(f"Now: {test.step.text}")) if test.step else Group(*parts)
