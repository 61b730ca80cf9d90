"""The bench screen under a pedal, a finger and a scanner."""

import time

import pytest

from tests.support.pages import burst, button, scan
from tests.support.servers import Server
from tests.support.waiting import until

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

HOSTILE = "<img src=x onerror=alert(1)>{{7*7}}"


@pytest.fixture(scope="module")
def shared(browser, tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("bench"), speed=2000)
    server.start()
    yield server
    server.kill()


@pytest.fixture
def at(page, shared):
    """Begins a test, and opens the bench screen at the named step."""

    def open_at(name, **plan):
        shared.begin(tins_per_trial=1, **plan)
        test = shared.reach(name)
        page.goto(shared.url)
        ready(page, name)
        return test

    yield open_at
    test = shared.snapshot()["test"]
    if test["status"] != "abandoned":
        shared.post(f"/api/tests/{test['id']}/abandon", {"reason": "over"})
    if not shared.get(f"/api/stations/{shared.station}/simulator")["automatic"]:
        shared.simulate("auto")


def ready(page, name):
    page.wait_for_selector(f'#bench[data-step="{name}"][data-ready]')


def touch(page, name):
    page.wait_for_selector("#bench[data-ready]")
    page.get_by_role("button", name=name, exact=True).click()


def assert_unanswered(page, name):
    # The page is busy from the moment it sends an answer.
    state = page.evaluate(
        "() => { const b = document.getElementById('bench'); return [b.dataset.step, b.ariaBusy] }"
    )
    assert state in ([name, None], [name, "false"])


def layers(server):
    return server.snapshot()["test"]["trials"][0]["layers"]


def test_only_a_fresh_press_starts_the_rammer(page, shared, at):
    at("add_water")
    page.keyboard.down("Enter")
    ready(page, "fill_layer")
    page.keyboard.down("Enter")  # still held, so this is a repeat
    assert_unanswered(page, "fill_layer")

    ready(page, "fill_layer")
    burst(page, ("up", "Enter"), ("down", "Enter"), ("up", "Enter"))  # it bounces as it is let go
    assert_unanswered(page, "fill_layer")

    ready(page, "fill_layer")
    scan(page, "17")
    assert_unanswered(page, "fill_layer")
    assert layers(shared) == []

    ready(page, "fill_layer")
    page.keyboard.press("Space")
    expect(page.locator("#where")).to_have_text("Trial 1 of 5 · Layer 2 of 3")
    assert [layer["blows"] for layer in layers(shared)] == [25]


def test_the_second_half_of_a_double_tap_does_not_start_the_rammer(page, shared, at):
    at("add_water")
    box = page.get_by_role("button", name="Mixed in").bounding_box()
    session, began = page.context.new_cdp_session(page), time.time()
    for delay_s in (0, 0.2):
        tap = {"x": box["x"] + 40, "y": box["y"] + 40, "button": "left", "clickCount": 1}
        for kind in ("mousePressed", "mouseReleased"):
            session.send("Input.dispatchMouseEvent", {**tap, "type": kind, "timestamp": began + delay_s})
        page.wait_for_selector('#bench[data-step="fill_layer"][aria-busy="false"]')
    assert_unanswered(page, "fill_layer")
    assert layers(shared) == []
    touch(page, "Start the rammer")
    until(lambda: layers(shared))


def test_water_comes_from_the_number_pad_and_never_from_a_scanner(page, shared, at):
    offered = at("add_water")["step"]["default"]
    scan(page, "17")
    assert_unanswered(page, "add_water")
    expect(page.locator("#refusal")).to_contain_text("Tin 17 is not in the oven")
    assert float(page.get_by_label("Water added").input_value()) == offered
    for key in [*"99999", "Mixed in"]:
        page.get_by_role("button", name=key, exact=True).click()
    expect(page.locator("#refusal")).to_contain_text("Give the grams of water")
    for key in [*"2159", "Erase"]:
        page.get_by_role("button", name=key, exact=True).click()
    ready(page, "add_water")
    page.keyboard.press("Enter")
    ready(page, "fill_layer")
    assert shared.snapshot()["test"]["trials"][0]["water_added_g"] == 215


def test_a_scanner_names_a_tin_and_chooses_a_dry_one(page, shared, at):
    test = at("name_tin")
    scan(page, "<b>k 7")
    expect(page.locator("#last")).to_contain_text("Wet tin <B>K 7")
    shared.reach("name_tin")
    ready(page, "name_tin")
    scan(page, "<b>k 7")
    expect(page.locator("#refusal")).to_contain_text("already holds soil")
    scan(page, "42")
    ready(page, "next_trial")
    touch(page, "Finish")
    button(page.get_by_role("dialog"), "Finish").click()
    ready(page, "drying")
    shared.simulate("auto")
    touch(page, "Weigh the dry tins")
    ready(page, "oven")
    page.route("**/answer", lambda route: route.fetch(), times=1)  # it arrives, but its reply never does
    page.keyboard.press("Enter")
    expect(page.locator("#instruction")).to_have_text("Put dry tin <B>K 7 on the tin balance.")
    scan(page, "42")
    expect(page.locator("#instruction")).to_contain_text("Put dry tin 42 on the tin balance.")
    assert shared.get(f"/api/tests/{test['id']}")["step"]["tin"] == "42"


def test_a_weight_is_taken_back_typed_and_announced(page, shared, at):
    page.add_init_script(
        """window.signals = [];
        for (const [kind, name] of [[Element, 'animate'], [OscillatorNode, 'start']]) {
          const real = kind.prototype[name];
          kind.prototype[name] = function (...all) { signals.push(name); return real.apply(this, all) };
        }"""
    )
    at("add_water")
    shared.simulate("auto")
    touch(page, "Weigh again")
    expect(page.locator("#instruction")).to_contain_text("Put the empty mould")
    touch(page, "More ...")
    touch(page, "Type the weight")
    page.get_by_label("Weight, g").fill("heavy")
    page.get_by_label("Reason").fill("Balance away for repair")
    touch(page, "OK")
    expect(page.locator("dialog .error")).not_to_be_empty()
    expect(page.locator("dialog").get_by_role("button", name="STOP")).to_be_visible()
    assert page.evaluate("signals") == []
    page.get_by_label("Weight, g").fill("4321")
    touch(page, "OK")
    expect(page.locator("#last")).to_contain_text("4321 g")
    assert set(page.evaluate("signals")) == {"animate", "start"}


def test_a_trial_is_discarded_and_a_test_abandoned_with_a_reason(page, shared, at):
    at("trim", sample=HOSTILE)
    expect(page.locator("#which b")).to_have_text(HOSTILE)
    for choice, confirm, then in (
        ("Discard a trial", "Discard trial 1", "add_water"),
        ("Abandon the test", "Abandon the test", "abandoned"),
    ):
        touch(page, "More ...")
        expect(page.locator("dialog h2")).to_have_text(HOSTILE)
        touch(page, choice)
        page.get_by_label("Reason").fill("Spilt")
        touch(page, confirm)
        ready(page, then)
    test = shared.snapshot()["test"]
    assert (test["trials"][0]["discarded"], test["abandoned"]) == ("Spilt", "Spilt")
    expect(page.locator("main img")).to_have_count(0)


def test_hindi_is_kept_over_a_reload_and_fits_the_panel(page, at):
    at("trim")
    page.get_by_label("Language").select_option(label="हिन्दी")
    expect(page.locator("#instruction")).to_contain_text("कॉलर उतारें")
    page.reload()
    expect(page.locator("#instruction")).to_contain_text("कॉलर उतारें")
    expect(page.locator("#stop")).to_have_text("रोकें")
    for control in page.locator("button:visible, a:visible, select:visible").all():
        expect(control).to_be_in_viewport(ratio=1)
        box = control.bounding_box()
        assert min(box["width"], box["height"]) >= 48
    overflow = "element => element.scrollHeight - element.clientHeight"
    assert [page.locator(part).evaluate(overflow) for part in ("html", "#task", "#figure")] == [0, 0, 0]


@pytest.mark.parametrize("server", [6], indirect=True)
def test_stop_works_from_any_page_and_says_so_when_it_cannot(page, server):
    page.goto(f"{server.url}/tests")
    stop = page.get_by_role("button", name="STOP")
    expect(stop).to_be_hidden()
    server.begin()
    expect(stop).to_be_visible()
    server.reach("compact")
    stop.click()
    assert "STOP was pressed" in server.reach("recover")["step"]["text"]

    page.goto(server.url)
    ready(page, "recover")
    server.simulate("low-drops")
    page.keyboard.press("Enter")
    expect(page.locator(".drop-words")).to_contain_text("outside")
    page.keyboard.press("Escape")
    expect(page.locator("#instruction")).to_contain_text("STOP was pressed")
    expect(page.locator(".drops .outside")).to_have_count(layers(server)[0]["bad_drops"])

    server.kill()
    expect(page.locator("#lost")).to_contain_text("No link to the server")
    expect(page.locator("#lost")).to_be_in_viewport()
    stop.click()
    expect(page.locator("#alarm")).to_contain_text("Press the emergency stop")


def test_a_load_that_changes_offers_both_weights_by_name(page, shared, at):
    at("trim")
    shared.simulate("auto")
    touch(page, "Trimmed level")
    shared.simulate("clear")
    until(lambda: shared.snapshot()["test"]["step"].get("pan", {}).get("state") == "place")
    shared.simulate("place", balance="mould", grams=6210)
    ready(page, "name_tin")
    shared.simulate("place", balance="mould", grams=6130)
    ready(page, "check")
    expect(page.get_by_role("button", name="Keep 6210 g")).to_be_visible()
    touch(page, "Accept 6130 g")
    ready(page, "name_tin")
    assert shared.snapshot()["test"]["trials"][0]["mould_soil_g"] == 6130
