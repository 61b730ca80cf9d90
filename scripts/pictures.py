"""Make the manual's pictures again, by working one test through `labctl serve --simulate` in Chromium.

It needs the test extra, and chromium and pdftoppm on the PATH: python scripts/pictures.py
"""

import io
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, expect, sync_playwright

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
BROWSERS = ("chromium", "chromium-browser", "chromium-headless-shell")
PANEL = {"width": 1024, "height": 600}  # a bench's touch screen
ASKING = ("add_water", "fill_layer", "trim", "name_tin", "next_trial", "oven", "check")
SITE = {"Project": "Ring road widening", "Contract": "Package 2", "Chainage": "14+250"}


def save(name: str, png: bytes) -> None:
    """With a palette, at a third of the size."""
    picture = Image.open(io.BytesIO(png)).convert("RGB").quantize(256, Image.Quantize.FASTOCTREE)
    picture.save(IMAGES / f"{name}.png", optimize=True)
    print(f"{name}.png", flush=True)


@contextmanager
def serving() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as data:
        command = [sys.executable, "-m", "labctl", "serve", "--simulate", "--port", "0", "--data", data]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                yield re.search(r"http://\S+", server.stdout.readline())[0]
            finally:
                server.terminate()


def press_enter_until(page: Page, words: str) -> None:
    """Take each step's default, until the screen says these words and waits."""
    steps = ", ".join(f'[data-step="{name}"]' for name in (*ASKING, "drying", "complete"))
    while True:
        page.wait_for_selector(f'#bench:is({steps})[data-ready]:not([aria-busy="true"])')
        if words in page.locator("#task").inner_text():
            return
        page.keyboard.press("Enter")


def first_day(page: Page) -> None:
    page.get_by_role("navigation").get_by_role("link", name="New test").click()
    expect(page.locator("#source")).to_contain_text("simulator's")
    page.get_by_label("Sample", exact=True).fill("Borrow pit 3")
    page.get_by_label("Operator").fill("Technician")
    page.get_by_text("Site form heading").click()
    for label, value in SITE.items():
        page.get_by_label(label).fill(value)
    page.get_by_text("Site form heading").click()
    page.evaluate("scrollTo(0, 0)")
    save("new-test", page.screenshot())
    page.get_by_role("button", name="Start test").click()

    press_enter_until(page, "Mix in")
    save("water", page.screenshot())
    press_enter_until(page, "Fill layer 3")
    page.keyboard.press("Enter")
    page.wait_for_function("() => document.getElementById('blows')?.textContent > 11")
    save("bench", page.screenshot())
    press_enter_until(page, "put the tins in the oven")
    save("provisional", page.screenshot())
    press_enter_until(page, "Put the tins in the oven now")


def second_day(page: Page) -> None:
    page.get_by_role("button", name="Simulator").click()
    page.get_by_role("button", name="Let a night pass").click()
    expect(page.locator("#simulator")).to_contain_text("hours have passed")
    page.get_by_role("link", name="Oven").click()
    tin = page.get_by_role("button", name=re.compile(r"Tin 1\b"))
    expect(tin).to_be_enabled()
    save("oven", page.screenshot())
    tin.click()
    press_enter_until(page, "The test is complete")
    save("result", page.screenshot())


def report(page: Page, address: str) -> None:
    test = page.request.get(f"{address}/api/tests").json()["tests"][0]
    pdf = page.request.get(f"{address}/api/tests/{test['id']}/report.pdf", timeout=120_000).body()
    drawing = ["pdftoppm", "-png", "-gray", "-r", "90", "-singlefile", "-"]
    save("report", subprocess.run(drawing, input=pdf, capture_output=True, check=True).stdout)


def main() -> None:
    expect.set_options(timeout=120_000)
    with serving() as address, sync_playwright() as playwright:
        chromium = next(filter(None, map(shutil.which, BROWSERS)), None)
        page = playwright.chromium.launch(executable_path=chromium).new_page(viewport=PANEL)
        page.set_default_timeout(120_000)
        page.goto(address)
        first_day(page)
        second_day(page)
        report(page, address.rstrip("/"))


if __name__ == "__main__":
    main()
