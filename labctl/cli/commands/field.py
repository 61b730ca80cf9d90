"""labctl field."""

import math
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from labctl.cli import arguments, options, sheet_options
from labctl.errors import InputError

if TYPE_CHECKING:
    from labctl.analysis.field_density import Acceptance

Number = float | None


def field(
    source: Annotated[str | None, typer.Argument(metavar="[TEST_OR_FILE]", help="Or give --mdd.")] = None,
    mdd: Annotated[Number, typer.Option(help="A known maximum dry density.")] = None,
    omc: Annotated[Number, typer.Option(help="Its optimum moisture content, %.")] = None,
    spec: Annotated[str, typer.Option(help="A %, or embankment, subgrade or sub-base.")] = "embankment",
    dry_density: Annotated[Number, typer.Option(help="The field dry density.")] = None,
    bulk_density: Annotated[Number, typer.Option(help="The field bulk density.")] = None,
    water: Annotated[Number, typer.Option(help="The field water content, %.")] = None,
    hole_soil_g: Annotated[Number, typer.Option(help="Sand replacement: wet soil from the hole.")] = None,
    sand_poured_g: Annotated[Number, typer.Option(help="Sand that filled the hole and the cone.")] = None,
    sand_cone_g: Annotated[Number, typer.Option(help="Sand that fills the cone alone.")] = None,
    sand_density: Annotated[Number, typer.Option(help="The sand's bulk density.")] = None,
    cutter_full_g: Annotated[Number, typer.Option(help="Core cutter: with soil.")] = None,
    cutter_empty_g: Annotated[Number, typer.Option(help="Core cutter: empty.")] = None,
    cutter_cm3: Annotated[Number, typer.Option("--cutter-cm3", help="Core cutter: volume.")] = None,
    unit: Annotated[str, typer.Option(help="Of the densities: g/cm3, kg/m3, kN/m3 or lbf/ft3.")] = "g/cm3",
    use: Annotated[Literal["fill", "liner"] | None, typer.Option(help="For the side of optimum.")] = None,
    soil: Annotated[Literal["granular", "cohesive"] | None, typer.Option(help="For the roller.")] = None,
    sample: sheet_options.Sample = None,
    method: sheet_options.Method = None,
    column: sheet_options.Column = None,
    data: options.Data = None,
    as_json: options.AsJson = False,
) -> None:
    """Pass or fail a field density against a test's result."""
    from labctl import analysis
    from labctl.analysis import field_density as earthwork
    from labctl.analysis.units import PER_G_CM3, density_unit

    unit = density_unit(unit)
    per = PER_G_CM3[unit]
    sand = _all_or_none(
        hole_soil_g=hole_soil_g,
        sand_poured_g=sand_poured_g,
        sand_cone_g=sand_cone_g,
        sand_density=sand_density and sand_density / per,
    )
    core = _all_or_none(cutter_full_g=cutter_full_g, cutter_empty_g=cutter_empty_g, cutter_cm3=cutter_cm3)
    bulks = [] if bulk_density is None else [bulk_density / per]
    bulks += [earthwork.sand_replacement_g_cm3(*sand)] if sand else []
    bulks += [earthwork.core_cutter_g_cm3(*core)] if core else []
    if len(bulks) + (dry_density is not None) != 1:
        raise InputError(
            "Give one of --dry-density, --bulk-density, the --sand masses or the --cutter masses."
        )
    if dry_density is not None:
        dry_g_cm3 = dry_density / per
    elif water is None or water < 0:
        raise InputError("Give --water, the field water content in %, to find the dry density.")
    else:
        dry_g_cm3 = analysis.dry_density(bulks[0], water)
    reference: analysis.Result | tuple[float, float | None]
    simulated = False
    if source and mdd is None and omc is None:
        (reference, simulated), *others = (
            each
            for name in arguments.with_wildcards([source])
            for each in sheet_options.results(name, sheet_options.choices(method), data, sample, column)
        )
        if others:
            raise InputError(f"{source} holds {1 + len(others)} tests. Choose one with --sample.")
    elif mdd is not None and not source:
        reference = (mdd / per, omc)
    else:
        raise InputError("Name a test or a data sheet, or else give --mdd.")
    verdict = earthwork.assess(dry_g_cm3, reference, _required_pct(spec), water_pct=water, use=use, soil=soil)
    if as_json:
        options.print_json({**asdict(verdict), "simulated": simulated})
    else:
        print(*["The laboratory test was SIMULATED."] * simulated, *_lines(verdict, unit), sep="\n")
    raise typer.Exit(0 if verdict.passed else 1)


def _all_or_none(**given: float | None) -> list[float]:
    values = [value for value in given.values() if value is not None]
    if 0 < len(values) < len(given):
        missing = (f"--{name.replace('_', '-')}" for name, value in given.items() if value is None)
        raise InputError(f"Give {' and '.join(missing)} too.")
    return values


def _required_pct(spec: str) -> float:
    from labctl.analysis.field_density import SPECIFICATIONS_PCT

    try:
        return SPECIFICATIONS_PCT.get(spec.lower().replace("subbase", "sub-base")) or float(spec.rstrip("% "))
    except ValueError:
        raise InputError(
            f"--spec: expected a percentage, or one of {', '.join(SPECIFICATIONS_PCT)}."
        ) from None


def _lines(verdict: "Acceptance", unit: str) -> list[str]:
    from labctl.analysis.units import PER_G_CM3, pretty

    def density(g_cm3: float) -> str:
        return f"{g_cm3 * PER_G_CM3[unit]:.4g} {pretty(unit)}"

    # Rounded down, so that a near miss never reads 95.0.
    shown_pct = math.floor(round(verdict.relative_compaction_pct * 10, 6)) / 10
    lines = [
        f"{'PASS' if verdict.passed else 'FAIL'}: relative compaction {shown_pct:.1f} %, "
        f"against {verdict.required_pct:g} % required.",
        f"Field dry density {density(verdict.dry_density_g_cm3)}; MDD {density(verdict.mdd_g_cm3)}"
        + (f" at {verdict.omc_pct:.1f} % water." if verdict.omc_pct else "."),
    ]
    low, high = verdict.water_range_pct
    if low is not None or high is not None:
        driest = f"{low:.1f} %" if low else "the driest trial"
        wettest = f"{high:.1f} %" if high else "the wettest trial"
        lines.append(f"The laboratory curve reaches {verdict.required_pct:g} % from {driest} to {wettest}.")
    if side := verdict.side_found:
        lines.append(f"At {verdict.water_content_pct:g} % water, the soil is {side} of optimum.")
    lines.append(
        f"Usual practice is to place it {verdict.side_wanted} of optimum."
        if verdict.side_wanted
        else "Fill is usually placed dry of optimum, and a clay liner wet of it."
    )
    lines.append(
        f"The usual roller for this soil is {verdict.roller}."
        if verdict.roller
        else "Granular soil usually takes a vibratory roller, and cohesive soil a sheepsfoot."
    )
    return lines + [f"Warning: {text}" for text in verdict.warnings]
