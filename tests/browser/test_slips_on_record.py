"""Putting slips right from a test's page."""

import pytest

from tests.support.pages import assert_fit_for_use, button

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

pytestmark = pytest.mark.parametrize("server", [1000], indirect=True)


def submit(page, name, which, **typed):
    button(page, name).click()
    page.locator("dialog [name=which]").select_option(label=which)
    for field, text in {"reason": "Spilt <b>it</b>", "by": "Asha", **typed}.items():
        page.locator(f"dialog [name={field}]").fill(text)
    page.locator("dialog .primary").click()
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_a_drying_test_s_tins_and_water_are_put_right_and_a_trial_is_added(page, server):
    soil = server.get(f"/api/stations/{server.station}/simulator")["plan"]
    test_id = server.begin(tins_per_trial=2, **soil)["id"]
    trials = server.reach(None)["trials"]
    spilt, twin = (tin["id"] for tin in trials[1]["tins"])
    water_g = trials[1]["water_added_g"]

    def second():
        return server.get(f"/api/tests/{test_id}")["trials"][1]

    page.goto(f"{server.url}/tests/{test_id}")
    submit(page, "Leave a tin out", f"Tin {spilt}, of trial 2")
    expect(page.get_by_text(f"Tin {spilt} is left out: Spilt <b>it</b>")).to_be_visible()
    expect(page.locator(".site-form td.discarded").first).to_have_text(spilt)
    assert [tin["left_out"] for tin in second()["tins"]] == ["Spilt <b>it</b>", None]
    assert_fit_for_use(page)
    submit(page, "Put a tin back", f"Tin {spilt}, of trial 2")
    expect(button(page, "Put a tin back")).to_have_count(0)
    expect(page.locator(".site-form td.discarded")).to_have_count(0)

    submit(page, "Amend", f"Trial 2, number of tin {twin}: {twin}", value="K17")
    expect(page.locator(".site-form")).to_contain_text("K17")
    submit(page, "Amend", f"Trial 2, water added: {water_g:g}", value=f"{water_g + 5:g}")
    expect(page.get_by_text("amended the grams of water in trial 2").first).to_be_visible()
    assert (second()["tins"][1]["id"], second()["water_added_g"]) == ("K17", water_g + 5)

    button(page, "Add a trial").click()
    page.wait_for_url("**/bench/*")
    assert len(server.reach("fill_layer")["trials"]) == len(trials) + 1
