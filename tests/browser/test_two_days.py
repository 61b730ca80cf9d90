"""Two days at the bench, worked through the pages alone."""

import pytest

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

SLOW = 6  # a layer lasts several seconds, so there is time to interrupt it
ASKING = ("add_water", "fill_layer", "trim", "name_tin", "next_trial", "oven", "recover")


def begin(page, sample):
    page.get_by_role("navigation").get_by_role("link", name="New test").click()
    expect(page.get_by_role("button", name="Start test")).to_be_enabled()
    page.get_by_label("Sample", exact=True).fill(sample)
    page.get_by_label("Operator").fill("Technician 1")
    page.get_by_label("Method").select_option("is2720-7")
    page.get_by_text("Mould, water and tins").click()
    page.get_by_label("Tins for each trial").select_option("1")
    page.get_by_role("button", name="Start test").click()
    expect(page.locator("#which b")).to_have_text(sample)


def pedal_until(page, goal):
    """Press the pedal whenever the screen asks for it."""
    wanted = ", ".join(f'[data-step="{name}"]' for name in (*ASKING, "check", goal))
    waiting = f'#bench:is({wanted})[data-ready]:not([aria-busy="true"])'
    while True:
        name = page.wait_for_function(
            "s => document.querySelector(s)?.dataset.step", arg=waiting
        ).json_value()
        if name == goal:
            return
        assert name != "check", page.locator("#instruction").inner_text()
        page.keyboard.press("Enter")


def blows_pass(page, count):
    page.wait_for_function("count => document.getElementById('blows').textContent > count", arg=count)


@pytest.mark.timeout(600)
@pytest.mark.parametrize("server", [SLOW], indirect=True)
def test_a_two_day_test_survives_a_guard_a_restart_and_a_second_test(page, server):
    instruction = page.locator("#instruction")
    page.goto(server.url)
    begin(page, "First")
    page.get_by_role("button", name="Simulator").click()
    pedal_until(page, "fill_layer")
    page.keyboard.press("Space")
    blows_pass(page, 1)

    page.get_by_role("button", name="Open the guard").click()
    expect(instruction).to_contain_text("the guard was opened")
    expect(page.locator("#devices")).to_contain_text("Rammer: guard open")
    page.locator("#simulator [aria-pressed=true]", has_text="guard").click()
    expect(page.locator("#devices")).not_to_contain_text("guard open")
    halted_at = int(page.locator("#blows").inner_text())
    pedal_until(page, "recover")
    page.get_by_role("button", name="Continue the layer").click()
    blows_pass(page, halted_at)

    server.kill()
    expect(page.locator("#lost")).to_be_visible()
    server.speed = 2000
    server.start()
    expect(instruction).to_contain_text("paused")
    pedal_until(page, "paused")
    page.get_by_role("button", name="Resume").click()
    expect(instruction).to_contain_text("the program was restarted")
    pedal_until(page, "drying")
    expect(page.locator("#figure")).to_contain_text("Provisional: not the result")
    first = server.snapshot()["test"]
    assert first["result"] is None

    begin(page, "Second")
    pedal_until(page, "fill_layer")
    page.get_by_role("button", name="Pause").click()
    expect(instruction).to_contain_text("paused")
    page.get_by_role("button", name="Simulator").click()
    page.get_by_role("button", name="Let a night pass").click()
    expect(page.locator("#simulator")).to_contain_text("24 hours have passed")

    page.get_by_role("link", name="Oven").click()
    page.get_by_role("button", name="Tin 3").click()
    expect(instruction).to_contain_text("The test is complete")
    done = server.get(f"/api/tests/{first['id']}")
    assert [[layer["blows"] for layer in trial["layers"]] for trial in done["trials"]] == [
        [25, 25, 25] for _ in first["trials"]
    ]
    assert done["result"]["mdd_g_cm3"] == pytest.approx(first["provisional"]["mdd_g_cm3"], abs=0.03)
    expect(page.locator("#figure")).to_contain_text(f"{done['result']['reported']['mdd']} g/cm³")
    expect(page.locator("#figure")).not_to_contain_text("Provisional")
    statuses = {test["sample"]: test["status"] for test in server.get("/api/tests")["tests"]}
    assert statuses == {"First": "complete", "Second": "paused"}
