"""labctl compare."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from labctl.cli import arguments, options, sheet_options
from labctl.errors import InputError

_MOST_CURVES = 12


def compare(
    names: Annotated[list[str], typer.Argument(metavar="TEST_OR_FILE...")],
    out: Annotated[Path, typer.Option("--out", "-o", help="The chart: .png or .svg.")] = Path("compare.png"),
    gs: sheet_options.Gs = None,
    fit: sheet_options.Fit = "spline",
    column: sheet_options.Column = None,
    data: options.Data = None,
    as_json: options.AsJson = False,
) -> None:
    """Draw several curves on one chart, with their line of optimums."""
    from labctl.cli.display import result_tables
    from labctl.reports.charts.comparison import save_comparison

    names = arguments.with_wildcards(names)
    choices = sheet_options.choices(gs=gs, fit=fit)
    found = [
        (name, *each) for name in names for each in sheet_options.results(name, choices, data, None, column)
    ]
    if not 2 <= len(found) <= _MOST_CURVES:
        raise InputError(f"Give 2 to {_MOST_CURVES} tests to compare, not {len(found)}.")
    results = [replace(result, sample=result.sample or Path(name).stem) for name, result, _ in found]
    simulated = [each for _, _, each in found]
    save_comparison(results, out, simulated=any(simulated))
    if as_json:
        options.print_json([result.to_dict() for result in results])
    else:
        print(result_tables.summary(zip(results, simulated, strict=True)))
    typer.echo(f"Chart: {out}", err=True)
    raise typer.Exit(int(any(result.mdd_g_cm3 is None for result in results)))
