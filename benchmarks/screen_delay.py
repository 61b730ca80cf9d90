"""From a blow at the simulated rammer, or a weight captured by the station, to its being drawn in Chromium.

The station polls at its default rates. The server shares this process, so one clock times both ends.
"""

import shutil
import statistics
import tempfile
import threading
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks._measure import percentile
from labctl.console import server
from labctl.console.app import create_app
from labctl.methods import load_method
from labctl.records.clock import Clock
from labctl.records.store import Store
from labctl.simulation.panel import open_panel
from labctl.simulation.rig import plan_for
from labctl.station.laboratory import Laboratory
from labctl_simulators import load_soil
from tests.support.waiting import until

LAYERS, WEIGHTS = 3, 30
SPEED = 4  # the fastest bench at which the station's polling is not sped up too
GOAL_S = 0.25

# A task queued from an animation frame runs once that frame is painted.
WATCH = """() => {
  window.seen = [];
  new MutationObserver(() => {
    const blows = Number(document.getElementById("blows")?.textContent ?? 0);
    const weight = Boolean(document.querySelector("#last b"));
    requestAnimationFrame(() => setTimeout(() => seen.push({ at: Date.now() / 1000, blows, weight })));
  }).observe(document.getElementById("bench"), { childList: true, subtree: true });
}"""


def delay_s(page, since, shows):
    def drawn():
        return next((seen for seen in page.evaluate("seen") if seen["at"] >= since and shows(seen)), None)

    return until(drawn)["at"] - since


def step_of(station):
    return station.snapshot.step


def captured_at(station):
    times = []
    with station.subscribed(lambda: station.snapshot.test.last_weight and times.append(time.time())):
        return until(lambda: times)[0]


def weight_delays_s(page, station):
    for _ in range(WEIGHTS):
        station.weigh_again(step_of(station).id)
        yield delay_s(page, captured_at(station), lambda seen: seen["weight"])


def blow_delays_s(page, station, rammer, blows):
    for _ in range(LAYERS):
        step = until(lambda: step_of(station).name == "fill_layer" and step_of(station))
        before, struck = rammer.snapshot().count, []
        station.answer(step.id, True)
        for blow in range(1, blows + 1):
            until(lambda blow=blow, before=before: rammer.snapshot().count >= before + blow)
            struck.append(time.time())
        # The last blow of a layer shows as the next step, whose count is back at nought.
        for blow, at in enumerate(struck, 1):
            counts = range(blow, blows + 1)
            yield delay_s(page, at, lambda seen, counts=counts: seen["blows"] in (0, *counts))


def measure(panel, url):
    station, bench, method = panel.station, panel.hands.bench, load_method("is2720-7")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = chromium.new_page(viewport={"width": 1024, "height": 600})
        page.goto(url)
        page.evaluate(WATCH)
        station.require()
        station.start(plan_for(bench.soil), method)
        page.wait_for_selector("#last b")
        weights = list(weight_delays_s(page, station))
        station.answer(step_of(station).id, step_of(station).default)
        return {"weights": weights, "blows": list(blow_delays_s(page, station, bench.rammer, method.blows))}


if __name__ == "__main__":
    clock, listener = Clock(), server.listen("127.0.0.1", 0)
    with (
        tempfile.TemporaryDirectory() as folder,
        Store(Path(folder)) as store,
        open_panel(store, clock, load_soil("lean-clay"), name="simulated", seed=1, speed=SPEED) as panel,
    ):
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        app = create_app(Laboratory([panel.station], store, clock), [panel])
        threading.Thread(target=server.run, args=(app, listener), daemon=True).start()
        delays = measure(panel, url)
    for kind, values in delays.items():
        median_ms, slow_ms = 1000 * statistics.median(values), 1000 * percentile(values, 0.95)
        print(
            f"{len(values)} {kind} on the screen: median {median_ms:.0f} ms, 95th percentile {slow_ms:.0f} ms"
        )
    raise SystemExit(any(percentile(values, 0.95) > GOAL_S for values in delays.values()))
