"""A scan, a pedal or a second tap that was meant for something else, on a panel with no keyboard."""

import pytest

from labctl.accounts import passwords
from labctl.accounts.roster import Accounts
from labctl.methods import load_method
from labctl.records.store import Store
from labctl.simulation.rig import plan_for
from tests.support.pages import button, out_of_view, scan
from tests.support.waiting import until

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

from tests.support.technician import NO_DEVICES, at_a_bench  # noqa: E402


def reach(technician, to):
    technician.rig.work(lambda snapshot: snapshot.step and snapshot.step.name == to)
    expect(technician.page.locator("#bench")).to_have_attribute("data-step", to)
    technician.ready()


def begin(technician, to):
    rig = technician.rig
    test = rig.station.start(plan_for(rig.bench.soil), load_method("is2720-7"))
    technician.page.goto(technician.url)
    reach(technician, to)
    return test


def double_tap(page, first, second):
    """The second tap falls where the first did, on what is there by then. Both carry their own times."""
    tap = """(control, soon) => {
      const how = { bubbles: true, cancelable: true, detail: 1, pointerType: "touch" };
      const event = new PointerEvent("click", how);
      window.tappedAt = soon ? window.tappedAt + 200 : performance.now();
      control.dispatchEvent(Object.defineProperty(event, "timeStamp", { value: window.tappedAt }));
    }"""
    first.evaluate(tap, False)
    second.evaluate(tap, True)


def test_a_scanned_label_is_never_a_weight(page, tmp_path):
    with at_a_bench(page, tmp_path, NO_DEVICES) as technician:
        rig, dialog = technician.rig, page.get_by_role("dialog")
        page.goto(f"{technician.url}/equipment")
        technician.touch("Weigh one by one")
        page.wait_for_selector("#job[data-step=name_tin]")
        for label in ("17", "18"):
            scan(page, label)
            expect(page.locator("#job-text")).to_contain_text(f"tin {label}")
            expect(page.locator("#job")).to_have_attribute("data-step", "weigh_tin")
        rig.station.jobs.pause(rig.station.snapshot.job.id)

        begin(technician, "weigh_tin")
        for label, begun in (("22", ""), ("23", "21.")):
            technician.touch(*begun)
            scan(page, label)
            expect(page.locator("#refusal")).to_contain_text(f"Label {label} was scanned")
            expect(page.locator("#entry")).to_have_value("")
        assert rig.test.trials[0].tins[0].tin_g is None

        technician.touch("Readings of trial 1")
        dialog.get_by_role("button", name="Water added").click()
        value = page.get_by_label("It should be")
        offered = value.input_value()
        page.keyboard.press("Space")
        expect(value).to_have_value(offered)
        technician.touch("Mistyped")
        scan(page, "170")
        expect(dialog.get_by_role("alert")).to_contain_text("Label 170 was scanned")
        expect(value).to_have_value("")


def test_a_bags_label_starts_no_test_and_a_mould_balance_may_type_its_weight(page, tmp_path):
    with at_a_bench(page, tmp_path, NO_DEVICES) as technician:
        page.goto(f"{technician.url}/new")
        page.locator("#operator").fill("O")
        page.locator("#sample").focus()
        scan(page, "BH12")
        page.locator("#sample").fill("BH12 upper")
        technician.touch("Start test")
        technician.ready()
        scan(page, "4215")
        until(lambda: technician.rig.test.mould_g == 4215)
        assert technician.rig.test.sample == "BH12 upper"


def test_a_second_tap_presses_nothing_new_and_a_long_tin_name_fits(page, tmp_path):
    with at_a_bench(page, tmp_path, NO_DEVICES) as technician:
        dialog = page.get_by_role("dialog")
        begin(technician, "name_tin")
        double_tap(page, button(page, "7"), button(page, "7"))
        expect(page.locator("#entry")).to_have_value("77")
        technician.rig.station.answer(technician.rig.test.step.id, "W" * 16)
        reach(technician, "weigh_wet_tin")
        technician.touch("Readings of trial 1")
        assert out_of_view(page) == []
        double_tap(page, dialog.get_by_role("button", name="Full mould"), button(dialog, "5"))
        assert float(page.get_by_label("It should be").input_value()) > 5000


def test_the_empty_mould_is_corrected_before_it_is_weighed_full(page, tmp_path):
    with at_a_bench(page, tmp_path, NO_DEVICES) as technician:
        begin(technician, "fill_layer")
        technician.touch("Readings of trial 1")
        page.get_by_role("dialog").get_by_role("button", name="Empty mould").click()
        technician.touch(*"4192", "Mistyped", "Correct")
        technician.closes()
        reach(technician, "name_tin")
        assert technician.rig.test.trials[0].mould_g == 4192


def test_a_portion_that_cured_beside_drying_tins_is_pointed_out_and_amend_fits(page, tmp_path):
    with at_a_bench(page, tmp_path, NO_DEVICES) as technician:
        rig = technician.rig
        plan = plan_for(rig.bench.soil, samples="separate", mix_ahead=3, curing_h=16)
        test = rig.station.start(plan, load_method("is2720-7"))
        rig.work()
        rig.clock.skip(20)
        rig.station.resume(test.id)
        assert rig.work().status == "drying"
        rig.clock.skip(20)
        page.goto(technician.url)
        expect(page.locator("#instruction")).to_contain_text("a portion is ready")
        page.goto(f"{technician.url}/tests/{test.id}")
        technician.touch("Amend")
        assert out_of_view(page) == []


def test_with_accounts_a_finger_logs_in_and_no_pedal_abandons_a_test_from_its_page(page, tmp_path):
    with at_a_bench(page, tmp_path) as technician, Store(tmp_path) as store:
        dialog = page.get_by_role("dialog")
        test = begin(technician, "add_water")
        page.goto("about:blank")
        Accounts(store.database).add("AB", "operator", passwords.hashed("WET-CLAY-7-GRAVEL"))
        page.goto(f"{technician.url}/tests/{test.id}")
        for index, text in enumerate(("AB", "WET-CLAY-7-GRAVEL")):
            button(page, "Keys on the screen").nth(index).click()
            expect(dialog.locator("input")).to_have_attribute("type", ("text", "password")[index])
            assert out_of_view(page) == []
            technician.touch(*text, "OK")
            technician.closes()
        technician.touch("Log in", "Abandon", "Keys on the screen", "X", "OK")
        expect(page.get_by_label("Reason")).to_have_value("X")
        expect(button(dialog, "Abandon test")).to_be_enabled()
        sent = []
        page.on("request", lambda request: request.method == "POST" and sent.append(request.url))
        page.get_by_label("Reason").press("Enter")
        scan(page, "17")
        expect(button(dialog, "Abandon test")).to_be_enabled()
        assert sent == []
        technician.touch("Abandon test")
        until(lambda: store.view(test.id).status == "abandoned")
