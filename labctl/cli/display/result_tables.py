"""Results as tables."""

from collections.abc import Iterable, Iterator

from rich.console import Group, RenderableType
from rich.text import Text

from labctl.analysis import Result, TrialResult
from labctl.analysis.units import PER_G_CM3, energy_ft_lbf_ft3, pretty
from labctl.cli.display.tables import figure, printable, table

_SEVERITY_STYLES = {"info": "dim", "warning": "yellow", "error": "bold red"}


def result_table(result: Result) -> RenderableType:
    unit = result.reported.mdd_unit
    headings = ["Trial", "Water\n%", f"Bulk\n{pretty(unit)}", f"Dry\n{pretty(unit)}"]
    if any(trial.void_ratio for trial in result.trials):
        headings += ["Void\nratio", "Saturation\n%", "Air voids\n%"]
    rows = [_row(trial, PER_G_CM3[unit])[: len(headings)] for trial in result.trials]
    findings = [
        Text(printable(f"{f.severity.capitalize()}: {f.text}"), _SEVERITY_STYLES[f.severity])
        for f in result.findings
    ]
    notes = [Text(printable(note)) for note in _notes(result)]
    return Group(table(headings, rows), _verdict(result), *notes, *findings)


def _row(trial: TrialResult, per_g_cm3: float) -> list[str]:
    places = 4 - len(str(int(2 * per_g_cm3)))
    return [
        f"({trial.number})" if trial.left_out else str(trial.number),
        figure(trial.water_content_pct, 2),
        figure(trial.bulk_density_g_cm3 * per_g_cm3, places),
        figure(trial.dry_density_g_cm3 * per_g_cm3, places),
        figure(trial.void_ratio, 3),
        figure(trial.saturation_pct, 1),
        figure(trial.air_voids_pct, 1),
    ]


def sheet_result(result: Result, simulated: bool) -> RenderableType:
    title = f"Sample {result.sample}" if result.sample else "Test"
    facts = [result.method, f"G = {result.gs:g}" if result.gs else None, "SIMULATED" * simulated]
    heading = Text.assemble("\n", (printable(title), "bold"), "  ", "  ".join(filter(None, facts)))
    return Group(heading, result_table(result), Text(result.rounding, "dim"))


def summary(results: Iterable[tuple[Result, bool]]) -> str:
    """A line for each, with whether it was simulated. Plain text, because there may be thousands."""
    rows = [("Sample", "Method", "Trials", "MDD", "OMC, %", "Findings")]
    for result, simulated in results:
        reported = result.reported
        name = printable(result.sample or "-") + " (simulated)" * simulated
        mdd = reported.mdd_text if reported.mdd else "-"
        codes = ", ".join(dict.fromkeys(f.code for f in result.findings if f.severity != "info"))
        rows.append((name, result.method or "-", str(len(result.trials)), mdd, reported.omc or "-", codes))
    widths = [min(max(map(len, column)), 40) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _verdict(result: Result) -> Text:
    reported = result.reported
    if reported.mdd is None:
        return Text("No MDD or OMC: the curve has no peak inside the tested range.", "bold red")
    also = f"    (MDD {result.reported_also.mdd_text})" if result.reported_also else ""
    severities = {finding.severity for finding in result.findings}
    colour = "red" if "error" in severities else "yellow" if "warning" in severities else "green"
    return Text(f"MDD {reported.mdd_text}    OMC {reported.omc} %{also}", f"bold {colour}")


def _notes(result: Result) -> Iterator[str]:
    yield from (f"({t.number}) Left out: {t.left_out}" for t in result.trials if t.left_out)
    if within := result.uncertainty_text:
        yield f"Uncertainty at about 95 %: {within}, from {result.repeatability.in_words}."
    if stone := result.oversize:
        whole = stone.reported
        yield f"Corrected for {stone.stone_pct:g} % of stone: MDD {whole.mdd_text}, OMC {whole.omc} %."
    if voids := result.optimum:
        yield (
            f"At the optimum: void ratio {voids.void_ratio:.3f}, porosity {voids.porosity:.3f}, "
            f"saturation {voids.saturation_pct:.1f} %, air voids {voids.air_voids_pct:.1f} %."
        )
    if energy := result.energy_kj_m3:
        yield f"Nominal energy: {energy:.0f} kJ/m³ ({energy_ft_lbf_ft3(energy):,.0f} ft·lbf/ft³)."
