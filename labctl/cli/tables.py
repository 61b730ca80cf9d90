"""Tests and results as tables. All that users wrote goes in as `Text`, so it is never read as markup."""

from collections.abc import Iterable, Sequence
from typing import Any

from rich import box
from rich.console import Console, Group, RenderableType
from rich.table import Table
from rich.text import Text

Json = dict[str, Any]

out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True)

_SEVERITY_STYLES = {"info": "dim", "warning": "yellow", "error": "bold red"}


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], *, left: Sequence[int] = ()) -> Table:
    made = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(headings):
        made.add_column(Text(heading), justify="left" if index in left else "right", overflow="fold")
    for row in rows:
        made.add_row(*(Text("" if cell is None else str(cell)) for cell in row))
    return made


def figure(value: float | None, places: int) -> str:
    return "" if value is None else f"{value:.{places}f}"


def grams(value: float | None) -> str:
    return "" if value is None else f"{value:.10g}"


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


def result_table(result: Json) -> RenderableType:
    columns = {
        "Water\n%": ("water_content_pct", 2),
        "Bulk\ng/cm³": ("bulk_density_g_cm3", 3),
        "Dry\ng/cm³": ("dry_density_g_cm3", 3),
    }
    if result["gs"]:
        columns |= {"Void\nratio": ("void_ratio", 3), "Saturation\n%": ("saturation_pct", 1)}
    rows = [
        [
            f"({t['number']})" if t.get("left_out") else t["number"],
            *(figure(t[k], n) for k, n in columns.values()),
        ]
        for t in result["trials"]
    ]
    findings = [
        Text(f"{finding['severity'].capitalize()}: {finding['text']}", _SEVERITY_STYLES[finding["severity"]])
        for finding in result["findings"]
    ]
    return Group(table(["Trial", *columns], rows), verdict(result), *findings)


def verdict(result: Json) -> Text:
    reported = result["reported"]
    if reported["mdd"] is None:
        return Text("No MDD or OMC: the curve has no peak inside the tested range.", "bold red")
    unit = reported["mdd_unit"].replace("3", "³")
    return Text(f"MDD {reported['mdd']} {unit}    OMC {reported['omc']} %", "bold green")


def whole_test(test: Json) -> RenderableType:
    parts: list[RenderableType] = [heading(test)]
    started = test["started"][:16].replace("T", " ")
    parts.append(
        Text(f"{test['status'].capitalize()}. Started {started} by {test['operator']} on {test['station']}.")
    )
    if test["abandoned"]:
        parts.append(Text(f"Reason: {test['abandoned']}"))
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
    return Group(*parts, Text(f"Now: {test['step']['text']}")) if test["step"] else Group(*parts)
