"""The bench with no devices."""

import pytest

from tests.support.servers import serving

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

STATION = """\
name: site
balances: {mould: {protocol: manual, resolution_g: 1}, tins: {protocol: manual, resolution_g: 0.01}}
rammer: {map: manual}
"""
IN_VIEW = """buttons => buttons.every((button) => {
    const box = button.getBoundingClientRect();
    return button.contains(document.elementFromPoint(box.left + box.width / 2, box.bottom - 3));
})"""


def at(page, name):
    page.wait_for_selector(f'#bench[data-step="{name}"][data-ready]')


def touch(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).click()


def types(page, text):
    page.keyboard.type(text, delay=60)  # a finger, and not a scanner
    page.keyboard.press("Enter")


def test_weights_are_touched_or_typed_and_slips_are_caught(page, tmp_path):
    (tmp_path / "station.yaml").write_text(STATION)
    with serving("--station", tmp_path / "station.yaml") as api:
        test = api.start()
        path = f"/api/tests/{test['id']}"
        page.set_viewport_size({"width": 800, "height": 480})
        page.goto(str(api.base_url))
        at(page, "weigh_mould")
        assert page.locator(".pad button, .answer").evaluate_all(IN_VIEW)
        expect(page.locator("#devices .bad, #notices .error")).to_have_count(0)
        touch(page, *"4.215", "Enter")
        expect(page.locator("#bench")).to_contain_text("Is it 4215 g?")
        assert page.locator(".pad button, .answer").evaluate_all(IN_VIEW)
        touch(page, *"4251", "Enter")
        expect(page.locator("#last")).to_contain_text("4251 g")
        touch(page, "Type again")
        at(page, "weigh_mould")
        types(page, "4215")
        at(page, "add_water")

        step = api.work(test, to="weigh_specimen")["step"]
        api.json(f"{path}/type-weight", {"step": step["id"], "grams": 6100})
        api.work(test, to="weigh_tin")
        at(page, "weigh_tin")
        types(page, "2137")
        at(page, "check")
        expect(page.locator("#instruction")).to_contain_text("is it 21.37")
        page.keyboard.press("Enter")
        at(page, "weigh_tin")
        types(page, "2137")
        at(page, "check")  # Enter alone would now accept it
        page.keyboard.type("21.37")
        at(page, "check")
        page.keyboard.press("Enter")
        page.keyboard.press("Enter")
        at(page, "weigh_wet_tin")
        page.keyboard.press("Enter")
        types(page, "78.45")
        at(page, "next_trial")
        touch(page, "Finish")
        page.get_by_role("dialog").get_by_role("button", name="Finish").click()
        at(page, "drying")

        page.goto(f"{api.base_url}/oven")
        page.get_by_role("button", name="Tin 1").click()
        at(page, "weigh_dry_tin")
        page.set_viewport_size({"width": 360, "height": 640})
        touch(page, *"93.1", "Enter")
        expect(page.locator("#notices")).to_contain_text("more dry")
        assert page.locator(".pad button, .answer").evaluate_all(IN_VIEW)
        touch(page, *"73.1", "Enter")
        expect(page.locator("#last")).to_be_in_viewport()
        expect(page.locator("#last")).to_contain_text("73.1 g")
        tin = api.json(path)["trials"][0]["tins"][0]
        assert (tin["tin_g"], tin["tin_wet_g"], tin["tin_dry_g"]) == (21.37, 78.45, 73.1)
        page.close()
