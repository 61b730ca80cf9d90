import shutil

import pytest

from tests.support.servers import Server

PATIENCE_MS = 30_000
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser")  # the first has no windows to draw


@pytest.fixture(scope="module")
def browser():
    """For one module only: Playwright keeps an event loop running, which other tests must not find."""
    api = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright")
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        pytest.skip("the browser tests need chromium on the PATH")
    api.expect.set_options(timeout=PATIENCE_MS)
    with api.sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A bench's touch panel. Any script error or breach of the content security policy fails the test."""
    context = browser.new_context(viewport={"width": 1024, "height": 600})
    context.set_default_timeout(PATIENCE_MS)
    page, errors = context.new_page(), []

    def note(message):
        refused = message.text.startswith("Failed to load resource") and "status of 500" not in message.text
        if "WebSocket connection" in message.text and "net::ERR_" in message.text:
            return  # the test has killed the server
        if message.type == "error" and not (refused and "/api/" in message.location["url"]):
            errors.append(f"{message.text} ({message.location['url']})")

    page.on("console", note)
    page.on("pageerror", lambda error: errors.append(str(error)))
    yield page
    context.close()
    assert errors == []


@pytest.fixture
def server(browser, tmp_path, request):
    """Parametrise it indirectly for another speed."""
    server = Server(tmp_path, getattr(request, "param", 100))
    server.start()
    yield server
    for context in browser.contexts:  # a page that is still loading must not take the kill for a fault
        for page in context.pages:
            page.close()
    server.kill()
