"""labctl report."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from labctl.cli import options, sources
from labctl.errors import InputError


def report(
    names: Annotated[list[str], typer.Argument(metavar="TEST_OR_FILE...")],
    out: Annotated[Path, typer.Option("--out", "-o", help=".pdf, .xlsx, .csv, .ags, .json, .svg or .png")],
    annex: Annotated[bool, typer.Option("--annex", help="Add each layer's blows, and the history.")] = False,
    lines: Annotated[Literal["none", "saturation", "air-voids"], typer.Option(help="On the chart.")] = "none",
    revision: Annotated[int | None, typer.Option(min=1, help="Reprint an earlier approval.")] = None,
    sample: sources.Sample = None,
    method: sources.Method = None,
    gs: sources.Gs = None,
    fit: sources.Fit = "spline",
    leave_out: sources.LeaveOut = None,
    stone: sources.Stone = None,
    stone_gs: sources.StoneGs = None,
    stone_water: sources.StoneWater = 0,
    column: sources.Column = None,
    encoding: sources.Encoding = None,
    decimal: sources.DecimalMark = None,
    worksheet: sources.Worksheet = None,
    mould_g: sources.MouldG = None,
    volume_cm3: sources.VolumeCm3 = None,
    station: options.StationFile = None,
    data: options.Data = None,
) -> None:
    """Write the report of stored tests or of data sheets."""
    from labctl.reports.files import write_whole
    from labctl.reports.formats import render
    from labctl.reports.making import sheet_report, stored_report
    from labctl.reports.report import Style
    from labctl.sheets.analysed import Choices
    from labctl.sheets.found import Hints

    choices = sources.choices(method, gs, fit, leave_out, (stone, stone_gs, stone_water))
    hints = Hints(sources.columns(column), encoding, decimal, worksheet, mould_g, volume_cm3)
    try:
        has_station = options.station_file(station, data)
        letterhead = options.find_station(station, data).laboratory if has_station else None
    except InputError as error:
        if any(map(sources.is_file, names)):
            raise
        letterhead = None  # a stored test has its own, if its station had one
        typer.echo(f"The station file was not used. {error}", err=True)
    reports, errors = [], []
    for name in names:
        if sources.is_file(name):
            if out.exists() and Path(name).exists() and out.samefile(name):
                raise InputError(
                    f"{out} is the data sheet itself, and has been left alone. Name another file."
                )
            found = sources.from_file(name, choices, hints, sample)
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
    write_whole(out, render(reports, out.suffix.lower()[1:], Style(annex, lines)))
    typer.echo("\n".join([*errors, f"Report: {out}"]), err=True)
    raise typer.Exit(int(bool(errors) or not all(each.result.is_sound for each in reports)))
