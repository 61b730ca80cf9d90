"""The Equipment page, on a Raspberry Pi's panel."""

import pytest

from tests.support.hindi import assert_no_english, choose_hindi
from tests.support.pages import assert_fit_for_use, button
from tests.support.servers import serving
from tests.support.waiting import until

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

STATION = """\
name: site
balances:
  mould: {protocol: manual, resolution_g: 1}
  tins: {protocol: manual, resolution_g: 0.01, check: {weight_g: 100, limit_g: 0.05}}
rammer: {map: manual}
moulds: [{id: M1, volume_cm3: 1000}]
"""
OUT_OF_VIEW = """() => {
  const cut = (each) => each.scrollHeight > each.clientHeight + 1 || each.scrollWidth > each.clientWidth + 1;
  const boxes = [...document.querySelectorAll("html, .masthead nav, #job .card, #job-tools")].filter(cut);
  const covered = [...document.querySelectorAll("#job button")].filter((each) => {
    const box = each.getBoundingClientRect();
    const found = document.elementFromPoint(box.left + box.width / 2, box.bottom - 3);
    return each.checkVisibility() && (!each.contains(found) || box.height < 40 || cut(each));
  });
  return [...boxes, ...covered].map((each) => each.id || each.textContent.slice(0, 40));
}"""


@pytest.fixture
def api(page, tmp_path):
    (tmp_path / "station.yaml").write_text(STATION)
    page.set_viewport_size({"width": 800, "height": 480})
    with serving("--station", tmp_path / "station.yaml") as client:
        yield client
        page.close()


class Finger:
    """It knows each button by its key, and holds every step that it meets to the panel's size."""

    def __init__(self, page, api, language="en"):
        self.page, self.language = page, language
        self.words = api.json(f"/api/languages/{language}")["messages"]
        if language == "hi":
            choose_hindi(page)
        page.goto(f"{api.base_url}/equipment")

    def at(self, step):
        self.page.wait_for_selector(f'#job[data-step="{step}"][data-ready]')
        assert self.page.evaluate(OUT_OF_VIEW) == [], step
        if self.language == "hi":
            assert_no_english(self.page, "C")

    def touch(self, key, **values):
        self.page.locator("main, dialog").get_by_role(
            "button", name=self.words[key].format(**values), exact=True
        ).last.click()

    def enter(self, text):
        for key in text:
            if key.isalpha():
                self.touch("keypad.letters")
            button(self.page.locator(".pad"), key).click()
            if key.isalpha():
                self.touch("keypad.digits")
        self.touch("equipment.enter")
        expect(self.page.locator("#job:visible:has(#job-refusal:empty) [data-refused]")).to_have_count(0)

    def sees(self, key, **values):
        expect(self.page.locator("#register")).to_contain_text(self.words[key].format(**values))
        expect(self.page.locator("#job")).to_be_hidden()


def tares(api):
    return {each["tin"]: each["tare_g"] for each in api.json("/api/equipment")["tins"]}


@pytest.mark.parametrize("language", ["en", "hi"])
def test_every_job_is_done_by_touch_alone_with_its_slips(page, api, language):
    finger = Finger(page, api, language)
    finger.touch("equipment.check", weight_g=100, limit_g="0.05")
    finger.at("weigh_check")
    finger.enter("100.20")
    finger.at("check")
    finger.touch("equipment.answer.accept")
    finger.sees("job.done.failed", grams="100.20", weight_g=100, limit_g="0.05")

    finger.touch("equipment.run")
    for tin in ("A1", "A2"):
        finger.at("prompt")
        finger.enter(tin)
    for grams in ("20.11", "20.52"):
        finger.at("weigh_tin")
        finger.enter(grams)
    finger.at("read_tin")
    finger.enter("A3")
    finger.at("out_of_step")
    finger.touch("equipment.answer.read_again")
    finger.at("read_tin")
    finger.enter("A2")
    finger.sees("job.done.tins", count=2)

    finger.touch("equipment.spot_check")
    finger.at("name_tin")
    finger.enter("A2")
    finger.at("weigh_tin")
    finger.enter("20.90")
    finger.at("check")
    finger.touch("equipment.finish")
    finger.touch("equipment.finish")  # it asks first
    finger.sees("equipment.disputed")

    finger.touch("equipment.measure")
    for step, text in [("weigh_dry_mould", "4500"), ("temperature", "27"), ("weigh_full_mould", "5400")]:
        finger.at(step)
        finger.enter(text)
    expect(page.locator("#job-refusal")).to_contain_text("903.1")
    finger.at("weigh_full_mould")
    finger.enter("5495")
    finger.at("use_volume")
    finger.touch("equipment.answer.use")
    finger.sees("job.done.volume", volume_cm3=998.5)
    assert api.json("/api/stations/site")["moulds"] == [{"id": "M1", "volume_cm3": 998.5}]

    for fold in page.locator("summary").all():
        fold.click()
    page.locator(".balances img").scroll_into_view_if_needed()
    until(lambda: page.locator(".balances img").evaluate("image => image.naturalWidth"))
    if language == "hi":
        assert_no_english(page)
    assert_fit_for_use(page)
    finger.touch("equipment.remove")
    finger.touch("equipment.remove")
    until(lambda: tares(api) == {"A1": "20.11"})


def test_scanned_tins_are_captured_hands_free_and_a_reload_changes_nothing(page, server):
    server.simulate("auto")
    page.set_viewport_size({"width": 800, "height": 480})
    finger = Finger(page, server._api)
    finger.touch("equipment.singly")
    finger.at("name_tin")
    page.keyboard.type("71\n")
    finger.at("weigh_tin")
    page.keyboard.type("<b>17\n")
    expect(page.locator("#job-text")).to_contain_text("tin <B>17")
    page.reload()
    finger.at("weigh_tin")
    until(lambda: server.snapshot()["devices"]["tins"]["state"] == "place")
    server.simulate("place", balance="tins", grams="21.37")
    finger.at("name_tin")
    page.keyboard.press("Enter")  # the pedal names no tin
    finger.touch("equipment.finish")
    finger.at("clear_pan")
    server.simulate("clear")
    finger.sees("job.done.tins", count=1)
    assert tares(server._api) == {"<B>17": "21.37"}

    finger.touch("equipment.labels")
    finger.at("prompt")
    with page.expect_download() as labels:
        page.keyboard.type("1-3\n")
    assert labels.value.path().read_bytes().startswith(b"%PDF")


def test_a_keyboard_types_over_a_questioned_weight_and_its_enter_accepts_nothing(page, api):
    finger = Finger(page, api)
    finger.touch("equipment.check", weight_g=100, limit_g="0.05")
    for step in ("weigh_check", "check"):  # the same twice, so that the pedal would accept it
        finger.at(step)
        page.keyboard.type("100.20\n", delay=60)
    expect(page.locator("#job .primary:visible")).to_have_text("Accept")
    page.keyboard.type("100.02")
    finger.at("check")
    page.keyboard.press("Enter")
    finger.sees("job.done.passed", grams="100.02", weight_g=100, limit_g="0.05")


@pytest.mark.parametrize("language", ["en", "hi"])
def test_the_masthead_has_room_for_every_link_beside_an_account_and_stop(page, api, language):
    Finger(page, api, language).sees("equipment.tins")
    page.evaluate("""() => {
      const account = document.createElement("button");
      Object.assign(account, { className: "account", textContent: "Technician 1" });
      document.getElementById("language").before(account);
      document.getElementById("stop").hidden = false;
    }""")
    assert page.evaluate(OUT_OF_VIEW.replace("html, ", "")) == []


def test_settings_ask_for_a_check_and_keep_it_when_the_balance_is_changed(page, api):
    def save(part, **values):
        page.goto(f"{api.base_url}/settings?station=site&part={part}")
        for name, value in values.items():
            page.locator(f'[name="{name}"]').fill(value)
        button(page, "Save").click()
        expect(page.locator(".saved")).to_be_visible()

    save(
        "checks",
        **{
            "balances.mould.check.weight_g": "5000",
            "balances.mould.check.limit_g": "2",
            "balances.tins.check.weight_g": "",
        },
    )
    save("mould-balance", **{"balances.mould.capacity_g": "15000"})
    save("tares", **{"tares.keep_days": "30"})
    found = api.json("/api/equipment")
    assert ([each["weight_g"] for each in found["balances"]], found["keep_days"]) == (["5000", None], 30)
