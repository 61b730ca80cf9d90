import pytest

from labctl.accounts import pairing_codes, passwords
from labctl.accounts.roster import Accounts

expect = pytest.importorskip("playwright.sync_api").expect

NAME, PASSWORD = "Technician <b>1</b>", "wet clay and gravel"


def log_in(page, password=PASSWORD):
    page.get_by_label("Name").fill(NAME)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Log in").click()


def start_rammer(page):
    page.locator("#bench[data-step=fill_layer][data-ready]").wait_for()
    page.keyboard.press("Enter")


def test_a_technician_logs_in_pairs_rams_and_can_still_stop_when_logged_out(page, server, store):
    accounts = Accounts(store.database)
    accounts.add(NAME, "operator", passwords.hashed(PASSWORD))
    page.goto(f"{server.url}/new")
    expect(page.locator("#stop")).to_have_count(0)
    log_in(page, "a wrong password")
    expect(page.locator("#refusal")).to_have_text("The name or the password is wrong.")
    log_in(page)
    expect(page.locator("#account")).to_have_text(NAME)
    expect(page.locator("#operator")).to_have_count(0)
    page.locator("#sample").fill("A")
    page.locator("#start").click()
    page.locator("#bench[data-step=add_water][data-ready]").wait_for()
    page.keyboard.press("Enter")
    (listed,) = store.summaries()
    assert listed.operator == NAME

    start_rammer(page)
    dialog = page.get_by_role("dialog", name="Pair this browser")
    expect(dialog).to_contain_text("labctl pair simulated")
    dialog.get_by_label("Code").fill("1234")
    page.keyboard.press("Enter")
    expect(dialog.get_by_role("alert")).to_contain_text("That code is wrong")
    dialog.get_by_label("Code").fill(pairing_codes.issue(store.folder, "simulated"))
    page.keyboard.press("Enter")
    expect(dialog).to_have_count(0)
    assert store.view(listed.id).to_dict()["trials"][0]["layers"] == []
    start_rammer(page)
    expect(page.locator("#bench")).to_contain_text("Layer 2 of 5")

    accounts.revoke(*accounts.roster().every("session"))
    expect(page.locator("#ended")).to_be_visible()
    expect(page.locator("#lost")).to_be_hidden()
    with page.expect_response("**/stop") as stopped:
        page.locator("#stop").click()
    assert stopped.value.status == 200
    page.get_by_role("link", name="Log in").click()
    expect(page.locator("#enter")).to_be_enabled()
    page.locator("#stop").click()
    expect(page.locator("#paired")).to_have_text("STOP was confirmed.")
    log_in(page)
    expect(page).to_have_url(f"{server.url}/bench/simulated")

    expect(page.locator("#language")).to_contain_text("English")  # the header's script has run
    page.locator("#account").click()
    page.get_by_role("button", name="Log out").click()
    expect(page.get_by_role("heading", name="Log in")).to_be_visible()
    assert accounts.roster().every("session") == []
