"""Options that say how to read and analyse a data sheet, and the results that a name leads to."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from labctl.cli import options
from labctl.errors import InputError, NotFoundError
from labctl.records.database.places import local_folder

if TYPE_CHECKING:
    from labctl.analysis import Result
    from labctl.sheets.contents import Hints
    from labctl.sheets.results import Analysed, Choices

Method = Annotated[str | None, typer.Option(help="An id such as is2720-8, or a method file.")]
Gs = Annotated[float | None, typer.Option(help="Specific gravity of the solids.")]
Fit = Annotated[str, typer.Option(metavar="NAME", help="spline, parabola, cubic or highest.")]
LeaveOut = Annotated[list[str] | None, typer.Option(metavar="TRIAL=WHY", help="Show it, but not fit it.")]
Stone = Annotated[float | None, typer.Option(help="Correct for this % of oversize stone, by dry mass.")]
StoneGs = Annotated[float | None, typer.Option(help="The stone's bulk specific gravity.")]
StoneWater = Annotated[float, typer.Option(help="The stone's water content, %.")]
Repeatability = Annotated[
    tuple[float, float] | None,
    typer.Option(metavar="G_CM3 PCT", help="One trial's standard deviations, such as 0.008 0.2."),
]
Column = Annotated[
    list[str] | None,
    typer.Option(metavar="HEADING=QUANTITY[:UNIT]", help="Say what a heading, or 'column C', means."),
]
Encoding = Annotated[str | None, typer.Option(help="The file's code page, such as cp1251.")]
DecimalMark = Annotated[Literal[".", ","] | None, typer.Option("--decimal", help="The decimal mark.")]
Worksheet = Annotated[str | None, typer.Option(help="Read only this worksheet.")]
MouldG = Annotated[float | None, typer.Option(help="The empty mould, if the sheet omits it.")]
VolumeCm3 = Annotated[float | None, typer.Option("--volume-cm3", help="Its volume, if the sheet omits it.")]
Sample = Annotated[str | None, typer.Option(help="Take only this sample from a file of many.")]


def choices(
    method: str | None = None,
    gs: float | None = None,
    fit: str = "spline",
    leave_out: list[str] | None = None,
    stone: tuple[float | None, float | None, float] = (None, None, 0),
    repeatability: tuple[float, float] | None = None,
) -> "Choices":
    from labctl import analysis
    from labctl.methods import load_method
    from labctl.sheets.results import Choices

    reasons = {}
    for given in leave_out or ():
        number, _, reason = map(str.strip, given.partition("=" if "=" in given else ":"))
        if not (number.isdecimal() and reason):
            raise InputError("--leave-out: give the trial's number and a reason, such as '3=tin was spilt'.")
        reasons[int(number)] = reason
    stone_pct, stone_gs, stone_water_pct = stone
    oversize = None
    if stone_pct is not None and stone_gs is not None:
        oversize = analysis.Oversize(stone_pct, stone_gs, stone_water_pct)
    elif stone_pct is not None or stone_gs is not None:
        raise InputError("--stone and --stone-gs go together.")
    scatter = analysis.Repeatability(*repeatability or ())
    return Choices(load_method(method) if method else None, gs, fit, reasons, oversize, scatter)


def _columns(given: list[str] | None) -> dict[str, str]:
    pairs = [text.rpartition("=") for text in given or ()]
    if not all(heading.strip() and meaning.strip() for heading, _, meaning in pairs):
        raise InputError("--column: give the heading and its meaning, such as 'W2=tin_wet'.")
    return {heading.strip(): meaning.strip() for heading, _, meaning in pairs}


def hints(
    data: str | None,
    column: list[str] | None,
    encoding: str | None = None,
    decimal: str | None = None,
    worksheet: str | None = None,
    mould_g: float | None = None,
    volume_cm3: float | None = None,
) -> "Hints":
    """With the laboratory's own words and remembered corrections, from its data folder."""
    from labctl.sheets import Hints
    from labctl.sheets.cells.words.files import own_folder
    from labctl.sheets.remembered import FOLDER

    folder = local_folder(data)
    given = encoding, decimal, worksheet, mould_g, volume_cm3
    return Hints(_columns(column), *given, words=own_folder(folder), layouts=folder / FOLDER)


def is_file(name: str) -> bool:
    """Otherwise it names a stored test."""
    path = Path(name)
    if path.is_file() or not path.suffix:
        return path.is_file()
    from labctl.sheets.files.kinds import ENDINGS

    return path.suffix.lower() in (*ENDINGS, ".txt")


def from_file(name: str, wanted: "Choices", told: "Hints", sample: str | None) -> "list[Analysed]":
    from labctl.sheets import read_sheet
    from labctl.sheets.results import analyse_test

    sheet = read_sheet(Path(name), told)
    if sheet.understanding and sheet.understanding.remembered:
        typer.echo("The corrections remembered for this sheet's layout are applied.", err=True)
    tests = [test for test in sheet.tests if sample in (None, test.sample)]
    if not tests:
        names = ", ".join(str(test.sample) for test in sheet.tests[:10])
        raise NotFoundError(f"{name} has no sample {sample}. It has: {names or 'no tests'}.")
    return [analyse_test(name, test, wanted) for test in tests]


def results(
    name: str, wanted: "Choices", data: str | None, sample: str | None, column: list[str] | None
) -> "list[tuple[Result, bool]]":
    """Those of a file or of a stored test, each with whether it is simulated.

    These commands show no findings, so the reader's doubts about a file are said here.
    """
    if is_file(name):
        from labctl.cli.display.tables import printable

        found = from_file(name, wanted, hints(data, column), sample)
        if errors := [each.error for each in found if each.error]:
            raise InputError("\n".join(errors))
        doubts = (
            finding for each in found for finding in each.result.findings if finding in each.test.findings
        )
        for text in dict.fromkeys(finding.text for finding in doubts if finding.severity != "info"):
            typer.echo(f"Warning: {printable(text)}", err=True)
        return [(each.result, each.test.simulated) for each in found]
    from labctl.procedure.results import outcome

    with options.open_store(data) as store:
        state = store.load(store.find(name))
    if state.stage != "complete":
        raise InputError(f"Test {state.id} is {state.status}, so it has no result.")
    return [(outcome.result(state), state.simulated)]
