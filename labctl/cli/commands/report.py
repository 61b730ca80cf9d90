"""labctl report."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from labctl.cli import arguments, options, sheet_options
from labctl.errors import InputError


def report(
    names: Annotated[list[str], typer.Argument(metavar="TEST_OR_FILE...")],
    out: Annotated[Path, typer.Option("--out", "-o", help=".pdf, .xlsx, .csv, .ags, .json, .svg or .png")],
    annex: Annotated[bool, typer.Option("--annex", help="Add each layer's blows, and the history.")] = False,
    lines: Annotated[Literal["none", "saturation", "air-voids"], typer.Option(help="On the chart.")] = "none",
    uncertainty: Annotated[bool, typer.Option("--uncertainty", help="State it.")] = False,
    revision: Annotated[int | None, typer.Option(min=1, help="Reprint an earlier approval.")] = None,
    sample: sheet_options.Sample = None,
    method: sheet_options.Method = None,
    gs: sheet_options.Gs = None,
    fit: sheet_options.Fit = "spline",
    leave_out: sheet_options.LeaveOut = None,
    stone: sheet_options.Stone = None,
    stone_gs: sheet_options.StoneGs = None,
    stone_water: sheet_options.StoneWater = 0,
    repeatability: sheet_options.Repeatability = None,
    column: sheet_options.Column = None,
    encoding: sheet_options.Encoding = None,
    decimal: sheet_options.DecimalMark = None,
    worksheet: sheet_options.Worksheet = None,
    mould_g: sheet_options.MouldG = None,
    volume_cm3: sheet_options.VolumeCm3 = None,
    station: options.StationFile = None,
    data: options.Data = None,
) -> None:
    """Write the report of stored tests or of data sheets."""
    from labctl.reports.files import write_whole
    from labctl.reports.formats import render
    from labctl.reports.making import sheet_report, stored_report
    from labctl.reports.report import Style
    from labctl.sheets.results import Choices

    names = arguments.with_wildcards(names)
    choices = sheet_options.choices(method, gs, fit, leave_out, (stone, stone_gs, stone_water), repeatability)
    hints = sheet_options.hints(data, column, encoding, decimal, worksheet, mould_g, volume_cm3)
    try:
        has_station = options.station_file(station, data)
        letterhead = options.find_station(station, data).laboratory if has_station else None
    except InputError as error:
        if any(map(sheet_options.is_file, names)):
            raise
        letterhead = None  # a stored test has its own, if its station had one
        typer.echo(f"The station file was not used. {error}", err=True)
    reports, errors = [], []
    for name in names:
        if sheet_options.is_file(name):
            if out.exists() and Path(name).exists() and out.samefile(name):
                raise InputError(
                    f"{out} is the data sheet itself, and has been left alone. Name another file."
                )
            found = sheet_options.from_file(name, choices, hints, sample)
            errors += [each.error for each in found if each.error]
            reports += [sheet_report(each, letterhead) for each in found if not each.error]
        elif choices != Choices():
            raise InputError(
                "A stored test is reported as it stands on the record. `labctl amend` changes it."
            )
        else:
            with options.open_store(data) as store:
                reports.append(stored_report(store, store.find(name), letterhead, revision))
    if not reports:
        raise InputError("\n".join(errors))
    write_whole(out, render(reports, out.suffix.lower()[1:], Style(annex, lines, uncertainty)))
    typer.echo("\n".join([*errors, f"Report: {out}"]), err=True)
    raise typer.Exit(int(bool(errors) or not all(each.result.is_sound for each in reports)))
