"""Correcting a sheet on the Analyse page, in Chromium, against a real server."""

import pytest

from labctl.sheets.cells.quantities import CHOICES, meaning_of
from tests.sheets.workbooks import ods
from tests.support.servers import Server

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

POINTS = [(9.3, 1.712), (11.4, 1.789), (13.2, 1.838), (15.3, 1.806), (17.1, 1.741)]
FIGURES = ".figures strong"


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("corrections"), speed=1000)
    server.start()
    yield server
    server.kill()


def drop(page, lab, data):
    page.goto(f"{lab.url}/analyse")
    page.locator("#file").set_input_files({"name": "sheet", "mimeType": "text/plain", "buffer": data})


def csv(head, rows):
    return "\n".join([head, *(",".join(map(str, row)) for row in rows)]).encode()


def test_a_refused_sheet_is_corrected_remembered_and_forgotten(page, lab):
    sheet = csv("Kappa,<b>Zeta</b>", POINTS)
    drop(page, lab, sheet)
    expect(page.locator("#problem")).to_contain_text("Choose below")
    expect(page.locator("#understood .cells").first).to_contain_text("11.4")
    page.get_by_label("What Kappa is").select_option(label="Water content")
    expect(page.get_by_label("Unit of Kappa")).to_be_visible()
    assert "--column" not in page.locator("main").inner_text()
    page.get_by_label("What <b>Zeta</b> is").scroll_into_view_if_needed()
    page.get_by_label("What <b>Zeta</b> is").select_option(label="Dry density")
    expect(page.locator(FIGURES)).to_have_text(["1.84", "13.5"])
    expect(page.locator("#understood .summary")).to_be_in_viewport()
    expect(page.locator("#memory")).to_contain_text("are remembered")
    expect(page.locator("main b")).to_have_count(0)

    drop(page, lab, csv("Kappa,<b>Zeta</b>", [(water + 1, dry) for water, dry in POINTS]))
    expect(page.locator(FIGURES)).to_have_text(["1.84", "14.5"])
    expect(page.locator("#memory")).to_contain_text("were applied")
    page.get_by_role("button", name="Forget them").click()
    expect(page.locator("#problem")).to_be_visible()
    drop(page, lab, sheet)
    expect(page.locator("#problem")).to_be_visible()


def test_a_hidden_row_is_questioned_and_the_report_follows_the_answer(page, lab):
    rows = [["Water content (%)", "Dry density (g/cc)"], *POINTS, (19.4, 1.666)]
    drop(page, lab, ods({"A": rows}, rows=[7]))
    expect(page.get_by_label("Findings")).to_contain_text("choose “Not a trial” for “row 7”")
    expect(page.locator(".understood .questioned")).to_contain_text("it is hidden")
    page.get_by_label("Whether row 7 is a trial").select_option(label="A trial")
    expect(page.get_by_label("Trials").locator("tbody tr")).to_have_count(6)
    with page.expect_download() as download:
        page.get_by_role("button", name="AGS4").click()
    assert '"1.666"' in download.value.path().read_text()
    expect(page.locator("#memory")).to_be_empty()


def test_a_column_of_a_paper_form_is_left_out_and_taken_back(page, lab):
    waters, densities = zip(*POINTS, (19.4, 1.666), strict=True)
    drop(page, lab, csv("Trial,1,2,3,4,5,6", [("Water content", *waters), ("Dry density", *densities)]))
    trials = page.get_by_label("Trials").locator("tbody tr")
    expect(trials).to_have_count(6)
    page.get_by_label("A column that is not a trial").select_option(label="Column G")
    expect(trials).to_have_count(5)
    page.get_by_label("Whether column G is a trial").select_option(label="Undo the correction")
    expect(trials).to_have_count(6)


def test_the_mould_is_asked_for_and_is_not_kept_for_the_next_sheet(page, lab):
    rows = [(water, round(4000 + dry * (1000 + 10 * water))) for water, dry in POINTS]
    sheet = csv("Water content (%),Mould + soil (g)", rows)
    drop(page, lab, sheet)
    expect(page.locator("#problem")).to_contain_text("is not given")
    for label, value in (("Mould's volume, cm³", "1000"), ("Empty mould's mass, g", "4000")):
        page.get_by_label(label).fill(value)
        page.get_by_label(label).blur()
    expect(page.locator(FIGURES).first).to_have_text("1.84")
    page.locator("#file").set_input_files({"name": "next", "mimeType": "text/plain", "buffer": sheet})
    expect(page.locator("#problem")).to_contain_text("is not given")
    assert "--" not in page.locator("#problem").inner_text()


def test_the_lists_offer_every_quantity_and_only_units_that_the_reader_takes(page, lab):
    page.goto(f"{lab.url}/analyse")
    groups = page.evaluate("async () => (await import('/static/pages/analyse/meanings.js')).GROUPS")
    offered = {name: entry for group in groups.values() for name, entry in group.items()}
    assert {*offered, "ignore"} == set(CHOICES)
    for name, (_, *units) in offered.items():
        for unit in units[0] if units else ():
            assert meaning_of(f"{name}:{unit}")[1].name == unit


def test_a_slip_that_was_remembered_is_spelt_out_on_the_next_sheet(page, lab):
    sheet = csv("Moisture (%),Wet density", POINTS)
    drop(page, lab, sheet)
    page.get_by_label("What Wet density is").select_option(label="Dry density")
    expect(page.locator("#memory")).to_contain_text("are remembered")
    drop(page, lab, sheet)
    expect(page.get_by_label("Findings")).to_contain_text("own headings say otherwise")
    expect(page.locator("#memory .warning")).to_contain_text("“Wet density”: Dry density")
    with page.expect_download() as download:
        page.get_by_role("button", name="JSON").click()
    assert "sheet-remembered" in download.value.path().read_text("utf-8")
    page.get_by_label("What Wet density is").select_option(label="Empty tin")
    expect(page.locator("#memory")).to_contain_text("the earlier ones are still remembered")
