"""Results as tables."""

from collections.abc import Iterable, Iterator

from rich.console import Group, RenderableType
from rich.text import Text

from labctl.analysis import Result
from labctl.analysis.units import PER_G_CM3, energy_ft_lbf_ft3, pretty
from labctl.cli.display.tables import figure, printable, table

_SEVERITY_STYLES = {"info": "dim", "warning": "yellow", "error": "bold red"}


def result_table(result: Result) -> RenderableType:
    unit = result.reported.mdd_unit
    per = PER_G_CM3[unit]
    places = 4 - len(str(int(2 * per)))
    columns = {
        "Water\n%": ("water_content_pct", 1.0, 2),
        f"Bulk\n{pretty(unit)}": ("bulk_density_g_cm3", per, places),
        f"Dry\n{pretty(unit)}": ("dry_density_g_cm3", per, places),
    }
    if any(trial.void_ratio for trial in result.trials):
        columns |= {
            "Void\nratio": ("void_ratio", 1, 3),
            "Saturation\n%": ("saturation_pct", 1, 1),
            "Air voids\n%": ("air_voids_pct", 1, 1),
        }
    rows = [
        [
            f"({trial.number})" if trial.left_out else trial.number,
            *(
                figure((value := getattr(trial, key)) and value * scale, n)
                for key, scale, n in columns.values()
            ),
        ]
        for trial in result.trials
    ]
    findings = [
        Text(printable(f"{f.severity.capitalize()}: {f.text}"), _SEVERITY_STYLES[f.severity])
        for f in result.findings
    ]
    notes = [Text(printable(note)) for note in _notes(result)]
    return Group(table(["Trial", *columns], rows), _verdict(result), *notes, *findings)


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
        codes = dict.fromkeys(f.code for f in result.findings if f.severity != "info")
        rows.append(
            (
                printable(result.sample or "-") + " (simulated)" * simulated,
                result.method or "-",
                str(len(result.trials)),
                f"{reported.mdd} {pretty(reported.mdd_unit)}" if reported.mdd else "-",
                reported.omc or "-",
                ", ".join(codes),
            )
        )
    widths = [min(max(map(len, column)), 40) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _verdict(result: Result) -> Text:
    reported = result.reported
    if reported.mdd is None:
        return Text("No MDD or OMC: the curve has no peak inside the tested range.", "bold red")
    return Text(f"MDD {reported.mdd} {pretty(reported.mdd_unit)}    OMC {reported.omc} %", "bold green")


def _notes(result: Result) -> Iterator[str]:
    yield from (f"({t.number}) Left out: {t.left_out}" for t in result.trials if t.left_out)
    if (also := result.reported_also) and also.mdd:
        yield f"That is {also.mdd} {pretty(also.mdd_unit)}."
    if stone := result.oversize:
        whole = stone.reported
        yield (
            f"Corrected for {stone.stone_pct:g} % of stone: "
            f"MDD {whole.mdd} {pretty(whole.mdd_unit)}, OMC {whole.omc} %."
        )
    if voids := result.optimum:
        yield (
            f"At the optimum: void ratio {voids.void_ratio:.3f}, porosity {voids.porosity:.3f}, "
            f"saturation {voids.saturation_pct:.1f} %, air voids {voids.air_voids_pct:.1f} %."
        )
    if energy := result.energy_kj_m3:
        yield f"Nominal energy: {energy:.0f} kJ/m³ ({energy_ft_lbf_ft3(energy):,.0f} ft·lbf/ft³)."
