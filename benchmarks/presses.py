"""The weighings and presses that a five-trial heavy test with two tins a trial takes, from Start to complete.

The page counts what reaches it in Chromium. The technician takes every default, with the tins in their order.
A press is a button or Enter; the keys of typed weights are counted apart. Filling in New test is left out.
"""

import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.support.technician import HAND_RAMMER, NO_DEVICES, at_a_bench

BENCHES = {"connected": None, "hand rammer": HAND_RAMMER, "no devices": NO_DEVICES}
TRIALS, TINS, GOAL_WEIGHINGS = 5, 10, 26
COUNT = """for (const name of ["keydown", "pointerdown"]) {
  addEventListener(name, ({ key }) => pressed(key?.length === 1 ? "keys" : "presses"), true);
}"""


def register_tins(rig):
    from tests.support.jobs import Workbench  # `--unregistered` also runs on releases that had no register

    tares = {str(tin): f"{rig.bench.tin_g(str(tin)):.2f}" for tin in range(1, TINS + 1)}
    Workbench(rig.bench, rig.operator, rig.station, rig.clock).register(tares)


def count(page, technician):
    counts, soil = Counter(), technician.rig.bench.soil
    page.expose_function("pressed", lambda kind: counts.update([kind]))
    page.add_init_script(COUNT)
    page.goto(f"{technician.url}/new")
    expect(page.locator("#start")).to_be_enabled()
    page.locator("#method").select_option("is2720-8")
    page.locator("summary").first.click()
    known = {name: getattr(soil, name) for name in ("gs", "air_dry_water_pct", "plastic_limit_pct")}
    for name, value in {"sample": "S", "operator": "O", **known}.items():
        page.locator(f"#{name}").fill(str(value))
    counts.clear()
    technician.touch("Start test")
    page.wait_for_url("**/bench/*")
    assert technician.work()["status"] == "drying"
    technician.rig.clock.skip(24)
    technician.touch("Weigh the dry tins")
    page.wait_for_selector('[data-step="oven"]')
    test = technician.work()
    assert (test["status"], len(test["trials"])) == ("complete", TRIALS), "that is not the test to count"
    return len(technician.loads), counts["presses"], counts["keys"]


if __name__ == "__main__":
    missed = False
    with sync_playwright() as playwright:
        path = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        chromium = playwright.chromium.launch(executable_path=path)
        expect.set_options(timeout=30_000)
        for registered in (False,) if "--unregistered" in sys.argv else (False, True):
            for name, bench in BENCHES.items():
                page = chromium.new_page()
                with tempfile.TemporaryDirectory() as folder, at_a_bench(page, Path(folder), bench) as person:
                    if registered:
                        register_tins(person.rig)
                    weighings, presses, keys = count(page, person)
                tins = "registered tins" if registered else "tins weighed empty"
                print(f"{name}, {tins}: {weighings} weighings, {presses} presses, {keys} keys", flush=True)
                missed |= registered and weighings != GOAL_WEIGHINGS
    raise SystemExit(missed)
