"""Jobs on what a request brings with it."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import NamedTuple

import labctl
from labctl.console.fields import blaming
from labctl.console.jobs.answers import Answer, as_file, as_json
from labctl.console.workers.limits import at_most
from labctl.errors import InputError
from labctl.letterhead import Letterhead
from labctl.reports.charts.curve import chart
from labctl.reports.report import Style
from labctl.sheets import Hints, Sheet
from labctl.sheets.cells.grid import Limits, too_large
from labctl.sheets.files.kinds import workbook_kind
from labctl.sheets.files.workbook import reader_of
from labctl.sheets.reader import read_within
from labctl.sheets.remembered import worth_remembering
from labctl.sheets.results import Analysed, Choices, analyse_test
from labctl.sheets.understanding import SheetRefused, Understanding

_LIMITS = Limits(rows=150_000, cells=3_000_000, unpacked_bytes=100_000_000)
_MOST_TESTS = 10_000
_MOST_READING_S = 4
_MOST_CHARTS = 12
_MOST_CHARTED_TRIALS = 1000


class Upload(NamedTuple):
    name: str
    data: bytearray
    choices: Choices
    hints: Hints


def points(pairs: Sequence[tuple[float, float]], choices: Choices) -> Answer:
    with blaming("points"):
        result = labctl.analyse(
            pairs, gs=choices.gs, method=choices.method, fit=choices.fit, repeatability=choices.repeatability
        )
    return as_json(result.to_dict())


def results(upload: Upload) -> Answer:
    try:
        sheet, found = _read(upload)
    except SheetRefused as refusal:
        problem = {"detail": str(refusal), "field": "file"}
        return as_json(problem | _account(refusal.understanding, upload.hints))._replace(status=422)
    # One at a time: as dictionaries, thousands of results would take more memory than the sheet.
    listed = (each.to_dict() | {"chart_svg": _chart(at, each)} for at, each in enumerate(found))
    return as_json(
        {"read_as": sheet.read_as, "results": listed} | _account(sheet.understanding, upload.hints)
    )


def _account(understood: Understanding | None, hints: Hints) -> dict[str, object]:
    layout = understood and worth_remembering(understood, {**dict(understood.remembered), **hints.columns})
    return {"understanding": understood, "layout": layout}


def _chart(at: int, each: Analysed) -> str | None:
    is_drawn = at < _MOST_CHARTS and 0 < len(each.result.trials) <= _MOST_CHARTED_TRIALS
    return chart(each.result, "svg", simulated=each.test.simulated).decode() if is_drawn else None


def report(
    upload: Upload, index: int | None, kind: str, style: Style, letterhead: Letterhead | None
) -> Answer:
    with blaming("file"):
        _, every = _read(upload)
    found = [each for at, each in enumerate(every) if index in (None, at) and not each.error]
    from labctl.reports.making import sheet_report  # a refusal need not wait for it

    with blaming("index"):
        return as_file([sheet_report(each, letterhead) for each in found], kind, style)


@contextmanager
def _uncollected() -> Iterator[None]:
    """A large file makes millions of objects, and looking among them for cycles only costs its time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _read(upload: Upload) -> tuple[Sheet, list[Analysed]]:
    name, _, choices, hints = upload
    data = bytes(upload.data)
    import_module("labctl.analysis.numerics")  # on a small computer these would use up the file's time
    import_module("labctl.analysis.doubt.blunders")
    with blaming("file", but=SheetRefused):
        with at_most(_MOST_READING_S):
            kind = workbook_kind(name, data)
        if kind:
            reader_of(kind)  # so would its library
        with at_most(_MOST_READING_S), _uncollected():
            sheet = read_within(_LIMITS, name, data, hints)
            if len(sheet.tests) > _MOST_TESTS:
                raise too_large(name, _MOST_TESTS, "tests")
            found = [analyse_test(name, test, choices) for test in sheet.tests]
        if all(each.error for each in found):
            text = "\n".join(str(each.error) for each in found[:5]) or f"{name} holds no test."
            raise SheetRefused(text, sheet.understanding) if sheet.understanding else InputError(text)
    return sheet, found
