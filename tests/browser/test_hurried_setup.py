"""Set-up and Settings in careless hands."""

import pytest

from labctl_simulators import Bench, load_soil
from tests.browser.test_first_day import LOGO
from tests.console.settings.test_served import API, BARE, MOULD, save
from tests.support.pages import button
from tests.support.servers import serving

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect


@pytest.fixture
def api(page, tmp_path):
    with serving(cwd=tmp_path) as api:
        yield api
        page.close()


def at(page, heading):
    expect(page.get_by_role("heading", level=1)).to_have_text(heading)


def edit(page, api, part):
    page.goto(f"{api.base_url}/settings?station=bench-1&part={part}")


def saved(page, api):
    button(page, "Save").click()
    at(page, "Settings")
    return api.json(API)[0]["content"]


def refused(page, name, words):
    button(page, name).click()
    expect(page.get_by_role("alert").filter(has_text=words)).to_be_visible()


def test_back_and_reload_keep_the_answers_and_a_finished_set_up_is_not_offered_again(page, api):
    page.goto(str(api.base_url))
    logo = {"name": "logo.svg", "mimeType": "image/svg+xml", "buffer": LOGO.encode()}
    page.get_by_label("Logo", exact=True).set_input_files(logo)
    expect(page.get_by_alt_text("The logo")).to_be_visible()
    page.get_by_label("The laboratory's name").press("Enter")
    page.get_by_label("It reads to").fill("5")
    page.go_back()
    at(page, "Laboratory")
    page.reload()
    expect(page.get_by_alt_text("The logo")).to_have_js_property("naturalWidth", 600)
    button(page, "Next").click()
    expect(page.get_by_label("It reads to")).to_have_value("5")

    save(api, **BARE)  # in another window
    button(page, "Next").click()
    page.wait_for_url("**/bench/bench-1")
    page.go_back()
    page.wait_for_url("**/bench/bench-1")


def test_slips_in_settings_lose_nothing(page, api):
    moulds = [{"id": name, "volume_cm3": 1000} for name in "ABC"]
    save(api, **BARE, moulds=moulds, oven={"calibration_due": "2027-03-31"})
    edit(page, api, "moulds")
    button(page, "Remove").first.dblclick()
    assert saved(page, api)["moulds"] == moulds[1:]
    page.go_back()
    expect(page.get_by_label("Its number").first).to_have_value("B")

    edit(page, api, "calibration")
    due = page.get_by_label("Oven: calibration due")
    due.press("Backspace")
    refused(page, "Save", "all four digits")
    due.fill("0027-03-31")
    refused(page, "Save", "all four digits")

    page.goto(f"{api.base_url}/new")
    page.get_by_label("Sample", exact=True).fill("S")
    page.get_by_label("Operator").fill("O")
    expect(page.locator("#method-hint")).to_contain_text("blows")
    save(api, name="bench-2", moulds=MOULD)
    expect(page.locator("#mould")).to_contain_text("M1")
    button(page, "Start test").click()
    page.wait_for_url("**/bench/bench-2")


def test_ports_that_are_taken_or_shared(page, api):
    with Bench(load_soil("lean-clay")) as bench:
        station = bench.station()
        mould, tins, rammer = *station["balances"].values(), station["rammer"]
        mould |= {"serial": "SIM-MOULD"}
        save(api, name="bench-1", balances={"mould": mould, "tins": mould}, rammer=rammer)
        edit(page, api, "rammer")
        page.get_by_label("Port", exact=True).fill(mould["port"])
        refused(page, "Check the rammer", "The mould balance is on that port")

        edit(page, api, "mould-balance")
        page.get_by_text("Details").click()
        page.get_by_label("It sends").select_option("true")
        assert saved(page, api)["balances"]["tins"]["on_print"] is True

        edit(page, api, "mould-balance")
        page.get_by_label("Port", exact=True).fill(tins["port"])
        assert [each["port"] for each in saved(page, api)["balances"].values()] == [tins["port"]] * 2

        edit(page, api, "tin-balance")
        page.get_by_label("It is connected").check()
        page.get_by_label("Port", exact=True).fill(tins["port"])
        refused(page, "Find the balance", "If there is only one")
