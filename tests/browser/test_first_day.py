"""From an empty folder to an approved report, and Settings afterwards, through the pages alone."""

import subprocess

import pytest

from labctl_simulators import Bench, Operator, load_soil
from tests.support.pages import assert_fit_for_use, button
from tests.support.servers import serving
from tests.support.waiting import until

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

PASSWORD = "wet clay and gravel"
LABORATORY = "Site laboratory <b>3</b> & Co."
LOGO = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 1"><rect width="3" height="1" fill="teal"/></svg>'
)


@pytest.fixture
def api(page, tmp_path):
    with serving(cwd=tmp_path) as api:
        page.goto(str(api.base_url))
        yield api
        page.close()


def at(page, heading):
    expect(page.get_by_role("heading", level=1)).to_have_text(heading)
    assert_fit_for_use(page)


def go_on(page, *headings):
    for heading in headings:
        at(page, heading)
        button(page, "Next").click()


def first_account(page):
    at(page, "The first account")
    page.get_by_label("Your name").fill("Engineer 1")
    for label in ("Password", "The same again"):
        page.get_by_label(label).fill(PASSWORD)
    button(page, "Finish").click()


def teach(page, bench):
    pan, lesson, shows = bench.balances["mould"], page.locator(".lesson"), page.locator("#shows")
    at(page, "Mould balance")
    page.get_by_label("It is connected by a cable").check()
    page.get_by_label("Port", exact=True).fill(bench.station()["balances"]["mould"]["port"])
    button(page, "Next").click()
    expect(page.get_by_role("alert").filter(has_text="does not know this balance yet")).to_be_visible()
    pan.place(4170)
    button(page, "Find the balance").click()
    for stage, grams in (("load", 4170), ("second_load", 12385), ("empty", 0)):
        expect(lesson).to_have_attribute("data-stage", stage)
        pan.place(grams)
        expect(page.get_by_label("What the balance sends")).not_to_contain_text("Nothing")
        shows.fill(until(lambda: (shown := pan.steady_g()) is not None and f"{shown:f} g"))
        assert_fit_for_use(page)
        shows.press("Enter")
        expect(shows).to_be_empty()
    expect(lesson).to_have_attribute("data-stage", "done")
    page.get_by_label("Its capacity").fill("15")
    button(page, "Next").click()
    expect(page.get_by_text("15 kg is 15000")).to_be_visible()
    page.get_by_label("Its capacity").fill("15000")


def work(page, operator):
    """The operator's hands are at the bench and on the keys. What the page shows is read from its API."""
    while step := (test := page.request.get(page.url.replace("/bench/", "/api/stations/")).json()["test"])[
        "step"
    ]:
        answer = operator.act(test)
        if step["automatic"]:
            page.wait_for_timeout(20)  # asking flat out would starve the server
            continue
        assert step["name"] != "check", step["text"]
        expect(page.locator("#instruction")).to_have_text(step.get("then", step)["text"])
        expect(page.locator('#bench[data-ready]:not([aria-busy="true"])')).to_be_visible()
        assert not page.locator("#bench .error:visible").all_inner_texts()
        if step.get("taken") == "by_eye":
            page.keyboard.type(answer)
            page.wait_for_timeout(100)  # a finger, and not a scanner
        with page.expect_response(lambda response: response.request.method == "POST") as answered:
            page.keyboard.press("Enter")
        assert answered.value.ok, answered.value.text()
    return test


@pytest.mark.timeout(600)
@pytest.mark.parametrize("mould", ["manual", "unnamed"])
def test_an_empty_folder_leads_to_an_approved_report(page, api, mould):
    soil = load_soil("lean-clay")
    with Bench(soil, protocols=(mould, "manual"), hand_rammer=True, speed=1000, seed=1) as bench:
        at(page, "Laboratory")
        page.get_by_label("The laboratory's name").fill(LABORATORY)
        page.get_by_label("Logo", exact=True).set_input_files(
            {"name": "logo.svg", "mimeType": "image/svg+xml", "buffer": LOGO.encode()}
        )
        expect(page.get_by_alt_text("The logo")).to_be_visible()
        go_on(page, "Laboratory")
        if mould == "unnamed":
            teach(page, bench)
        go_on(page, "Mould balance", "Tin balance")
        at(page, "Rammer")
        page.reload()  # which keeps the steps that are done
        go_on(page, "Rammer", "Moulds", "Backup")
        first_account(page)

        at(page, "New test")
        page.get_by_label("Sample", exact=True).fill("First")
        page.get_by_label("Method").select_option("is2720-7")
        page.get_by_text("Soil", exact=True).click()
        page.get_by_label("Plastic limit").fill("20")
        page.get_by_text("Mould, water and tins").click()
        page.get_by_label("Tins for each trial").select_option("1")
        button(page, "Start test").click()
        expect(page.locator("#which b")).to_have_text("First")
        operator = Operator(bench)
        assert work(page, operator)["status"] == "drying"
        page.get_by_role("navigation").get_by_role("link", name="Oven").click()
        page.get_by_role("button", name="Tin 1").click()
        expect(page.locator("#which b")).to_have_text("First")
        test = work(page, operator)

    assert test["result"]["mdd_g_cm3"] == pytest.approx(soil.light_mdd_g_cm3, abs=0.02)
    page.get_by_role("navigation").get_by_role("link", name="Tests").click()
    page.get_by_role("link", name="First").click()
    button(page, "Approve").click()
    button(page.get_by_role("dialog"), "Approve").click()
    expect(page.get_by_text("Revision 1 approved by Engineer 1")).to_be_visible()
    with page.expect_download() as download:
        button(page, "PDF").click()
    pdf = download.value.path()
    words = " ".join(subprocess.check_output(["pdftotext", "-raw", pdf, "-"], encoding="utf-8").split())
    assert (LABORATORY in words, "Engineer 1" in words, words.count("by eye")) == (True, True, 1)
    assert b"600" in subprocess.check_output(["pdfimages", "-list", pdf])  # the logo's width


def test_settings_change_a_station_under_its_open_bench_page(page, api):
    with Bench(load_soil("lean-clay")) as bench:
        go_on(page, "Laboratory", "Mould balance", "Tin balance")
        at(page, "Rammer")
        page.get_by_label("A machine that labctl drives").check()
        page.get_by_label("Port", exact=True).fill(bench.station()["rammer"]["port"])
        button(page, "Check the rammer").click()
        expect(page.get_by_text("It answers.")).to_be_visible()
        go_on(page, "Rammer", "Moulds", "Backup")
        first_account(page)
        button(page, "Pair this browser").click()
        at(page, "New test")
        assert page.request.get(f"{api.base_url}/api/session").json()["paired"] == ["bench-1"]

        screen = page.context.new_page()
        screen.goto(str(api.base_url))
        expect(screen.locator("#which")).to_contain_text("bench-1")
        page.get_by_role("link", name="Settings").click()
        for title, label, value in (
            ("Laboratory", "This station's name", "Bench <b>2</b>"),
            ("Calibration", "Oven: calibration due", "2020-03-31"),
        ):
            at(page, "Settings")
            page.get_by_role("link", name=title).first.click()
            at(page, title)
            page.get_by_label(label).fill(value)
            button(page, "Save").click()
            expect(page.get_by_text(f"{title}: saved")).to_be_visible()
        expect(screen.locator("#which")).to_contain_text("Bench <b>2</b>")
        screen.close()

        page.get_by_role("link", name="Accounts").click()
        at(page, "Accounts")
        button(page, "Add an account").click()
        for label, value in (("Name", "Technician 1"), ("Password", PASSWORD), ("The same again", PASSWORD)):
            page.get_by_role("dialog").get_by_label(label).fill(value)
        button(page, "OK").click()
        expect(page.get_by_text("Technician 1")).to_be_visible()
        page.get_by_role("link", name="Back").click()
        page.get_by_role("link", name="Changes").click()
        at(page, "Changes")
        expect(page.get_by_role("row").filter(has_text="2020-03-31")).to_contain_text("Engineer 1")

        page.request.post(f"{api.base_url}/api/session", data={"name": "Technician 1", "password": PASSWORD})
        page.reload()
        expect(page.get_by_text("Only an approver may change settings")).to_be_visible()
        page.get_by_role("link", name="New test").click()
        expect(page.get_by_text("Oven was due for calibration on 2020-03-31")).to_be_visible()
        expect(page.get_by_role("link", name="Settings")).to_have_count(0)
