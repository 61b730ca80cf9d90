"""labctl analyse."""

import gc
import json
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.cli import arguments, options, sheet_options
from labctl.errors import InputError

if TYPE_CHECKING:
    from labctl.sheets.contents import Sheet
    from labctl.sheets.results import Analysed

_FEW = 5  # tests that are shown whole; more get a line each


def analyse(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="CSV, XLSX, XLS, ODS or AGS.")],
    method: sheet_options.Method = None,
    gs: sheet_options.Gs = None,
    fit: sheet_options.Fit = "spline",
    leave_out: sheet_options.LeaveOut = None,
    stone: sheet_options.Stone = None,
    stone_gs: sheet_options.StoneGs = None,
    stone_water: sheet_options.StoneWater = 0,
    repeatability: sheet_options.Repeatability = None,
    at: Annotated[float | None, typer.Option(help="Also give the curve's density at this water, %.")] = None,
    column: sheet_options.Column = None,
    encoding: sheet_options.Encoding = None,
    decimal: sheet_options.DecimalMark = None,
    worksheet: sheet_options.Worksheet = None,
    mould_g: sheet_options.MouldG = None,
    volume_cm3: sheet_options.VolumeCm3 = None,
    afresh: Annotated[bool, typer.Option("--afresh", help="Apply no remembered correction.")] = False,
    full: Annotated[bool, typer.Option("--full", help="Show every test whole, however many.")] = False,
    data: options.Data = None,
    as_json: options.AsJson = False,
) -> None:
    """Find MDD and OMC from data sheets."""
    from labctl.sheets import read_sheet
    from labctl.sheets.results import analyse_test

    gc.disable()  # a large file makes millions of objects, and none of them in a cycle
    choices = sheet_options.choices(method, gs, fit, leave_out, (stone, stone_gs, stone_water), repeatability)
    hints = sheet_options.hints(data, column, encoding, decimal, worksheet, mould_g, volume_cm3)
    if afresh:
        hints = replace(hints, layouts=None)
    sheets: list[Sheet] = []
    refused = []
    paths = [path for name in arguments.with_wildcards(files) for path in _sheets_in(Path(name))]
    for path in options.progress(paths, "Reading", 2):
        try:
            sheets.append(read_sheet(path, hints))
        except InputError as error:
            refused.append(str(error))
    tests = [(sheet.name, test) for sheet in sheets for test in sheet.tests]
    found = [analyse_test(name, test, choices) for name, test in options.progress(tests, "Analysing", 200)]
    errors = [each.error for each in found if each.error]
    if len(errors) < len(found) and as_json:
        _print_json(found, sheets, at)
    elif len(errors) < len(found):
        _print_tables(found, sheets, at, full or len(found) <= _FEW)
    if refused or len(errors) == len(found):
        raise InputError("\n".join([*refused, *errors]) or "There is no compaction test in these files.")
    for text in errors:
        print(text, file=sys.stderr)
    raise typer.Exit(int(not all(each.result.is_sound for each in found)))


def _sheets_in(given: Path) -> list[Path]:
    """A folder stands for the sheets in it."""
    from labctl.sheets.files.kinds import ENDINGS

    if not given.is_dir():
        return [given]
    return sorted(p for p in given.iterdir() if p.suffix.lower() in ENDINGS and p.name[0] not in "~.")


def _print_json(found: "list[Analysed]", sheets: "list[Sheet]", at: float | None) -> None:
    """One result at a time, and many on a line each."""
    read_as = {sheet.name: sheet.read_as for sheet in sheets}
    as_text = _indented if len(found) <= _FEW else _on_a_line
    for index, each in enumerate(found):
        content = {**each.to_dict(), "read_as": read_as[each.file]}
        if at is not None:
            content["dry_density_at_g_cm3"] = each.result.density_at(at)
        sys.stdout.write(f"{',' if index else '['}\n{as_text(content)}")
    print("\n]")


def _indented(content: object) -> str:
    return json.dumps(content, indent=2, allow_nan=False)


def _on_a_line(content: object) -> str:
    """Several times quicker, but not for a file's name that is in no encoding."""
    from pydantic_core import PydanticSerializationError, to_json

    try:
        return to_json(content, ensure_ascii=True, inf_nan_mode="null").decode()
    except PydanticSerializationError:
        return json.dumps(content, allow_nan=False)


def _print_tables(found: "list[Analysed]", sheets: "list[Sheet]", at: float | None, whole: bool) -> None:
    from labctl.cli.display import result_tables
    from labctl.cli.display.tables import out, printable

    for sheet in sheets:
        out.print(printable(sheet.name), style="bold", soft_wrap=True)
        out.print("\n".join(f"  {printable(line)}" for line in sheet.read_as), style="dim", soft_wrap=True)
        own = [each for each in found if each.file == sheet.name]
        if not whole:
            print(result_tables.summary((each.result, each.test.simulated) for each in own))
            continue
        for each in (each for each in own if not each.error):
            out.print(result_tables.sheet_result(each.result, each.test.simulated))
            if at is not None:
                density = each.result.density_at(at)
                print(f"At {at:g} % water: {f'{density:.3f} g/cm³' if density else 'not tested'}.")
        print()
    if not whole:
        roundings = dict.fromkeys(each.result.rounding for each in found if not each.error)
        print(*roundings, "--full shows each test's trials and findings.", sep="\n")
