"""A stored test as tables, from its JSON."""

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from labctl.cli.result_tables import result_table
from labctl.cli.tables import Json, figure, grams, table

_HEAD = ("project", "contract", "chainage", "description", "customer", "received")


def heading(test: Json) -> Text:
    text = Text.assemble((f"Test {test['id']}", "bold"), f"  {test['sample']}  {test['method']}")
    return text.append("  SIMULATED", "bold yellow") if test["simulated"] else text


def readings(test: Json) -> Table:
    rows = []
    keys = ("tin_g", "tin_wet_g", "tin_dry_g")
    every = [grams(tin[key]) for trial in test["trials"] for tin in trial["tins"] for key in keys]
    places = max((len(mass.partition(".")[2]) for mass in every), default=0)
    for trial in test["trials"]:
        blows = "+".join(str(layer["blows"]) for layer in trial["layers"])
        number = f"({trial['number']})" if trial["discarded"] else trial["number"]
        first = [number, grams(trial["water_added_g"]), blows, grams(trial["mould_soil_g"])]
        for tin in trial["tins"] or [{}]:
            masses = [figure(tin.get(key), places) for key in keys]
            rows.append([*first, tin.get("id"), *masses])
            first = [""] * len(first)
    return table(
        ["Trial", "Water\ng", "Blows", "Mould +\nsoil, g", "Tin", "Empty\ng", "Wet\ng", "Dry\ng"], rows
    )


def provisional(test: Json) -> list[Text]:
    """Today's figures, with fewer digits than a result and never under its name."""
    today = test["provisional"]
    if today is None:
        return []
    lines = [Text(warning["text"], "bold yellow") for warning in today["warnings"]]
    if today["mdd_g_cm3"] is None:
        return lines
    figures = f"about {today['mdd_g_cm3']:.2f} g/cm³ at {today['omc_pct']:.1f} % water"
    return [Text(f"PROVISIONAL, not a result: peak {figures}.", "magenta"), *lines]


def whole_test(test: Json) -> RenderableType:
    parts: list[RenderableType] = [heading(test)]
    started = test["started"][:16].replace("T", " ")
    parts.append(
        Text(f"{test['status'].capitalize()}. Started {started} by {test['operator']} on {test['station']}.")
    )
    parts += [Text(f"{key.capitalize()}: {test[key]}") for key in _HEAD if test[key]]
    parts.append(Text(f"The record ends at event {test['seq']}."))
    if test["abandoned"]:
        parts.append(Text(f"Reason: {test['abandoned']}"))
    if verdict := test["verdict"]:
        word = f"Revision {test['revision']} approved" if verdict["approved"] else "REJECTED"
        parts.append(Text(f"{word} by {verdict['by']} on {verdict['at'][:10]}. {verdict['remark'] or ''}"))
    if not test["result"]:  # whose findings tell them
        parts += [Text(amendment["text"]) for amendment in test["amendments"]]
    if test["mould_g"]:
        parts.append(Text(f"Mould: {grams(test['mould_g'])} g, {test['apparatus']['volume_cm3']:g} cm³."))
    if test["trials"]:
        parts.append(readings(test))
    parts += [
        Text(f"Trial {t['number']}, typed by hand: {', '.join(t['typed'])}.")
        for t in test["trials"]
        if t["typed"]
    ]
    if test["result"]:
        return Group(*parts, result_table(test["result"]))
    parts += [Text(f"({t['number']}) Discarded. {t['discarded']}") for t in test["trials"] if t["discarded"]]
    parts += provisional(test)
    return Group(*parts, Text(f"Now: {test['step']['text']}")) if test["step"] else Group(*parts)
