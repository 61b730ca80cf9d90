"""A simulated bench with its console, and a technician who works it through the pages."""

import re
import threading
from contextlib import contextmanager

import uvicorn
from playwright.sync_api import expect

from labctl.console.app import create_app
from labctl.console.server import listen
from labctl.records.store import Store
from labctl.simulation.rig import find_soil, open_rig
from labctl.station.laboratory import Laboratory
from tests.support.pages import button
from tests.support.waiting import until

READY = '#bench[data-ready]:not([aria-busy="true"])'
HAND_RAMMER = {"hand_rammer": True}
NO_DEVICES = HAND_RAMMER | {"protocols": ("manual", "manual")}


@contextmanager
def at_a_bench(page, folder, bench=None, *, hurried=True, **settings):
    """The console shares this process, so that nights can be skipped and the pans can be seen."""
    with (
        Store(folder) as store,
        open_rig(store, find_soil("lean-clay"), seed=1, bench_options=bench, **settings) as rig,
        listen("127.0.0.1", 0) as listener,
    ):
        app = create_app(Laboratory([rig.station], store, rig.clock))
        server = uvicorn.Server(uvicorn.Config(app, log_level="warning", ws="websockets-sansio"))
        app.state.is_closing = lambda: server.should_exit
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            until(lambda: server.started)
            yield Technician(page, rig, f"http://127.0.0.1:{listener.getsockname()[1]}", hurried)
        finally:
            page.close()
            server.should_exit = True
            thread.join()


def _shorten_waits(route):
    script = route.fetch().text()
    route.fulfill(body=re.sub(r"((QUIET|WORK)_MS) = \d+", r"\1 = 70", script), content_type="text/javascript")


class Technician:
    """If `hurried`, the page is served with short waits between presses. Tests of those waits are not."""

    def __init__(self, page, rig, url, hurried):
        self.page, self.rig, self.url = page, rig, url
        self.loads = {}  # by the step's id: its test, its step, and what the pan then held
        page.set_viewport_size({"width": 800, "height": 480})
        if hurried:
            page.route("**/bench/keys.js", _shorten_waits)

    @property
    def test(self):
        """The one on the screen, as JSON."""
        snapshot = self.rig.station.snapshot
        errand = getattr(snapshot, "errand", None)  # the benchmark also runs on releases that had none
        return self.rig.shown(errand if errand and errand.step else snapshot.test)

    def stored(self, test_id):
        return self.page.request.get(f"{self.url}/api/tests/{test_id}").json()

    def ready(self):
        self.page.wait_for_selector(READY)

    def sees(self, step):
        expect(self.page.locator("#instruction")).to_have_text(step.get("then", step)["text"])

    def touch(self, *names):
        """In the dialog, if one is open."""
        for name in names:
            dialog = self.page.locator("dialog[open]")
            if not dialog.count() and "/bench/" in self.page.url:
                self.ready()
            button(dialog.last if dialog.count() else self.page, name).click()

    def closes(self):
        expect(self.page.locator("dialog")).to_have_count(0)

    def pedal(self):
        self.ready()
        with self.page.expect_response(lambda response: response.request.method == "POST") as answered:
            self.page.keyboard.press("Enter")
        assert answered.value.ok, answered.value.text()

    def work(self, to=None, *, trial=None):
        """Take each default until the step `to` shows, or the test leaves the screen. Returns the test."""
        station, test_id = self.rig.station, self.test["id"]
        while True:
            snapshot, test = station.snapshot, self.test
            step = test["step"]
            if step is None or test["id"] != test_id:
                return self.stored(test_id)
            if step["name"] == to and trial in (None, step["trial"]):
                self.sees(step)
                return test
            assert step["name"] != "check", step["text"]
            answer = self.rig.operator.act(test)
            if step["balance"]:
                self.loads[step["id"]] = (test_id, step, float(self.rig.operator.load_for(test)[1]))
            if step["automatic"]:
                station.next_snapshot(snapshot)
                continue
            self.sees(step)
            if step.get("taken") == "by_eye":
                self.ready()
                self.page.keyboard.type(answer)
            self.pedal()
