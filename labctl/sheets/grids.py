"""Reads the tests in a file's grids, whatever kind of file they came from."""

from dataclasses import replace

from labctl.analysis import Finding
from labctl.errors import InputError
from labctl.sheets.account import Account
from labctl.sheets.cells.grid import Grid
from labctl.sheets.cells.languages import words_for
from labctl.sheets.cells.told import Headings, Told
from labctl.sheets.cells.words.files import library
from labctl.sheets.contents import Hints, SheetTest
from labctl.sheets.layout.page import Page
from labctl.sheets.layout.places import give_keys
from labctl.sheets.layout.shapes import fingerprint
from labctl.sheets.own_reports.reader import own_tests
from labctl.sheets.tables.doubts.strays import stray_columns, unread_test
from labctl.sheets.tables.reader import SectionReader
from labctl.sheets.tables.side_by_side import abreast
from labctl.sheets.understanding import SheetRefused, Understanding

_MOST_UNREAD = 5  # tables that are named in warnings
_MOST_COPIED = 200  # tests whose densities a table for a chart may repeat


def read_grids(
    name: str, grids: list[Grid], hints: Hints, notes: dict[str, None]
) -> tuple[list[SheetTest], Understanding | None]:
    told, words = Told(hints.columns), library(hints.words)
    found = [
        own_tests(grid, hints, notes) or Page(grid, Headings(told, words_for(grid, words))) for grid in grids
    ]
    pages = [each for each in found if isinstance(each, Page)]
    _give_keys(pages)
    account = Account(notes)
    tests: list[SheetTest] = []
    refusals: list[InputError] = []
    for each in found:
        tests += _tests(each, hints, notes, account, refusals) if isinstance(each, Page) else each
    if not pages:
        return tests, None
    if unread := _unread(pages, tests, hints, account):
        tests = [test if test.error else replace(test, findings=test.findings + unread) for test in tests]
    for text in told.unmatched.values():
        notes[f'--column "{text}": no such heading in this file'] = None
    understanding = account.understanding(fingerprint([page.grid for page in pages]))
    if not tests:
        raise SheetRefused(_no_trials(name, pages), understanding)
    if len(refusals) == len(tests):
        raise SheetRefused(str(refusals[0]), understanding)
    return tests, understanding


def _give_keys(pages: list[Page]) -> None:
    blocks = [block for page in pages for section in page.sections for block in section.blocks]
    blocks = blocks or [block for page in pages for block in page.strays]
    are_alike = len({(block.across, *(each.heading.text for each in block.series)) for block in blocks}) == 1
    for page in pages:
        for section in page.sections:
            give_keys(section.blocks, are_alike)
        if page.strays:
            read = [block for section in page.sections[:1] for block in section.blocks]
            give_keys(page.strays + read, are_alike and not any(each.sections for each in pages))


def _tests(
    page: Page, hints: Hints, notes: dict[str, None], account: Account, refusals: list[InputError]
) -> list[SheetTest]:
    tests: list[SheetTest] = []
    for whole in page.sections:
        for section in abreast(page.grid.where, whole, page.headings, hints.decimal):
            reader = SectionReader(page, section, hints, notes)
            try:
                tests += reader.tests()
            except InputError as error:
                refusals.append(error)
                tests.append(SheetTest(section.title or page.grid.worksheet, error=str(error)))
            account.section(page, reader)
    account.lines(page)
    return tests


def _unread(pages: list[Page], tests: list[SheetTest], hints: Hints, account: Account) -> tuple[Finding, ...]:
    """Lists the tables that were found only by their shape, and warns of any that may be a test."""
    strays = [(page, block) for page in pages for block in page.strays]
    trials = [trial for test in tests[:_MOST_COPIED] for trial in test.trials] if strays else []
    known = {
        round(each, 2) for trial in trials for each in (trial.dry_density_g_cm3, trial.bulk_density_g_cm3)
    }
    findings: list[Finding] = []
    for page, block in strays:
        columns = stray_columns(page.grid.where, block, hints.decimal)
        if tests and len(findings) < _MOST_UNREAD and (finding := unread_test(columns, known)):
            findings.append(finding)
        account.table(page, block, columns, False)
    return tuple(findings)


def _no_trials(name: str, pages: list[Page]) -> str:
    text = (
        f"{name}: no trials found. Expected figures under headings such as water content and "
        "dry density, or masses of mould and tins. Name other headings with "
        '--column "HEADING=quantity[:unit]".'
    )
    if block := next((block for page in pages for block in page.strays), None):
        keys = ", ".join(f'"{series.option[:60]}"' for series in block.series[:12])
        return f"{text} The table at row {block.first_row} has {keys}."
    lines = next((sorted(page.skipped.items())[:2] for page in pages if page.skipped), [])
    return text + "".join(
        f" Row {number} holds {' | '.join(filter(None, row))[:120]!r}." for number, row in lines
    )
