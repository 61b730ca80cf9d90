import signal
import sys
from contextlib import contextmanager

import pytest

from tests.support.waiting import until

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

WARNING = "Press the emergency stop"
pytestmark = pytest.mark.parametrize("server", [1], indirect=True)
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


def windows(page, server, count):
    pages = [page, *(page.context.new_page() for _ in range(count - 1))]
    for each in pages:
        each.goto(server.url)
        expect(each.locator("#bench")).to_have_attribute("data-step", "idle")
    assert not any(each.evaluate("document.hidden") for each in pages)
    return pages


def ram(server):
    test = server.begin()
    server.post(
        f"/api/tests/{test['id']}/type-weight",
        {"step": test["step"]["id"], "grams": "4200", "reason": "Quicker"},
    )
    server.reach("compact")


def was_stopped(server):
    step = until(lambda: (step := server.snapshot()["test"]["step"])["name"] != "compact" and step, 100)
    return "STOP was pressed" in step["text"]


@contextmanager
def frozen(server):
    server.process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        server.process.send_signal(signal.SIGCONT)


@pytest.mark.parametrize(
    "has_sockets", [True, False], ids=["direct", "behind a proxy that passes no sockets"]
)
def test_nine_windows_stay_live_and_any_of_them_stops_the_rammer(page, server, has_sockets):
    if not has_sockets:
        page.context.route_web_socket("**/api/**", lambda route: route.close())
    pages = windows(page, server, 9)
    ram(server)
    for each in pages:
        expect(each.locator("#bench")).to_have_attribute("data-step", "compact")
    pages[-1].locator("#stop").click()
    for each in pages:
        expect(each.locator("#instruction")).to_contain_text("STOP was pressed")


def test_stop_arrives_while_all_six_connections_are_taken(page, server):
    windows(page, server, 1)
    ram(server)
    page.evaluate(
        """async () => {
          window.held = await Promise.all([1, 2, 3, 4, 5, 6].map((n) => fetch(`/api/events?n=${n}`)));
          fetch("/api/stations").then(() => (window.gotThrough = true));
        }"""
    )
    page.keyboard.press("Escape")
    assert was_stopped(server)
    expect(page.locator("#instruction")).to_contain_text("STOP was pressed")
    expect(page.locator("#alarm")).to_be_hidden()
    assert not page.evaluate("window.gotThrough")


def test_stop_works_before_the_page_has_its_words(page, server):
    ram(server)
    page.route("**/api/languages/*", lambda route: None)
    with page.expect_websocket():
        page.goto(server.url, wait_until="commit")
    page.wait_for_function("() => document.readyState !== 'loading'")
    page.evaluate("import('/static/common/alarms.js').then(() => null)")
    page.locator("#stop").click()
    assert was_stopped(server)


@posix
def test_a_silent_server_brings_the_warning_after_a_second_and_its_answer_clears_it(page, server):
    page.clock.install()
    windows(page, server, 1)
    with frozen(server):
        page.clock.pause_at(page.evaluate("Date.now() / 1000 + 2"))
        page.locator("#stop").click()
        page.clock.run_for(900)
        expect(page.locator("#alarm")).to_be_hidden()
        page.locator("#stop").click()  # pressing again must not put it off
        page.clock.run_for(100)
        expect(page.locator("#alarm")).to_contain_text(WARNING)
    page.clock.resume()
    expect(page.locator("#alarm")).to_be_hidden()


@posix
def test_the_overview_warns_too(page, server):
    page.goto(f"{server.url}/overview")
    stop = page.get_by_role("button", name="STOP simulated")
    expect(stop).to_be_visible()
    with frozen(server):
        stop.click()
        expect(page.get_by_role("region", name="simulated")).to_contain_text("emergency stop")
    expect(page.get_by_role("region", name="simulated")).to_contain_text("STOP was sent")
