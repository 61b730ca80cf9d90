"""Slips at the bench and on New test, on a panel that has no keyboard."""

import pytest

from labctl.methods import load_method
from labctl.simulation.rig import plan_for
from tests.support.hindi import assert_no_english
from tests.support.pages import burst, button, out_of_view, scan
from tests.support.waiting import until

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

from tests.support.technician import HAND_RAMMER, at_a_bench  # noqa: E402


def begin(technician, to, **plan):
    """The station is worked directly as far as that step, or to the end of its day."""
    rig = technician.rig
    rig.station.start(plan_for(rig.bench.soil, **plan), load_method("is2720-7"))
    test = rig.work(lambda snapshot: snapshot.step and snapshot.step.name == to)
    technician.page.goto(technician.url)
    expect(technician.page.locator("#bench")).to_have_attribute("data-step", to or test.status)
    return test


def layers(technician):
    return len(technician.rig.test.trials[-1].layers)


def test_a_doubled_press_does_not_skip_a_layer_that_is_rammed_by_hand(page, tmp_path):
    with at_a_bench(page, tmp_path, HAND_RAMMER, hurried=False) as technician:
        begin(technician, "fill_layer")
        technician.ready()
        # A bounce, and another press a full second later.
        press = [("down", "Enter"), ("up", "Enter")]
        began = burst(page, *press, *press)
        expect(page.locator("#where")).to_have_text("Trial 1 of 5 · Layer 2 of 3")
        expect(page.locator("#bench")).to_have_attribute("aria-busy", "false")
        burst(page, *press, began=began + 1.1)
        technician.ready()
        assert layers(technician) == 1
        technician.pedal()
        assert (layers(technician), technician.rig.test.step.name) == (2, "fill_layer")


def test_no_pedal_or_scanner_throws_a_trial_away(page, tmp_path):
    with at_a_bench(page, tmp_path) as technician:
        rig, dialog = technician.rig, page.get_by_role("dialog")
        begin(technician, "trim")
        rig.bench.rammer.strike(2)
        assert until(lambda: rig.test.step.name == "recover" and rig.test.step).default == "redo_trial"
        technician.sees(technician.test["step"])
        technician.ready()
        page.keyboard.press("Enter")
        expect(dialog).to_contain_text("Trial 1 will be thrown away for good (layers rammed: 3")
        confirm = button(dialog, "Redo the trial")
        expect(confirm).to_be_enabled()
        sent = []
        page.on("request", lambda request: request.method == "POST" and sent.append(request.url))
        for focused in (button(dialog, "Go back"), confirm):  # a scanner's Tab can move the focus
            focused.focus()
            for key in ("Enter", "Space", "NumpadEnter"):
                page.keyboard.press(key)
                page.keyboard.down(key)
                page.keyboard.down(key)
                page.keyboard.up(key)
            scan(page, "17")
        technician.touch("Go back", "More ...", "Abandon the test", "Wrong sample")
        page.get_by_label("Reason").press("Enter")
        scan(page, "17")
        technician.touch("Go back", "Redo the trial")
        assert sent == []
        expect(confirm).to_be_enabled()
        page.keyboard.press("Control+Enter")
        assert until(lambda: rig.test.trials[0].discarded).startswith("Redone")


def test_water_a_lettered_tin_a_weight_and_the_details_are_corrected_by_touch(page, tmp_path):
    with at_a_bench(page, tmp_path) as technician:
        rig, dialog = technician.rig, page.get_by_role("dialog")
        begin(technician, "add_water", sample="P")
        page.set_viewport_size({"width": 360, "height": 640})
        for key in page.locator(".pad button, .answer").all():
            expect(key).to_be_in_viewport(ratio=1)
        page.set_viewport_size({"width": 800, "height": 480})
        technician.touch(*"2450", "Mixed in", "Accept 2450 g")
        expect(page.locator("#last")).to_contain_text("2450 g")
        technician.touch("Change", *"99999", "Mistyped", "Correct")
        expect(dialog.locator(".error")).to_contain_text("Give the grams of water")
        assert out_of_view(page) == []
        technician.touch(*["Erase"] * 5, *"245", "Correct")
        expect(page.locator("#last")).to_contain_text("245 g")

        page.locator("#which .button").click()
        dialog.get_by_role("button", name="Method").click()
        page.get_by_label("It should be").select_option("is2720-8")
        technician.touch("Found out later", "Correct")
        expect(page.locator("#where")).to_contain_text("Layer 1 of 5")
        technician.touch("More ...", "The sample's details", "Sample P")
        dialog.get_by_role("button", name="Keys on the screen").first.click()
        technician.touch("P", "Small letters", "i", "t", "Space", "4", "OK")
        expect(dialog).to_have_count(1)
        technician.touch("Misread", "Correct")
        expect(page.locator("#which b")).to_have_text("Pit 4")

        technician.work("name_tin")
        technician.touch("Letters", "K", "Digits", "7", "Use this tin", "It is not tin K7")
        technician.touch("Letters", "K", "Digits", "1", "Misread", "Correct")
        expect(page.locator("#instruction")).to_have_text("Put empty tin K1 on the tin balance.")
        technician.work("weigh_wet_tin")
        expect(page.locator(".pan")).to_have_text("Weighed. Lift it off the pan.")
        expect(page.locator("#figure .advice")).to_have_count(0)
        technician.touch("Readings of trial 1")
        dialog.get_by_role("button", name="Full mould").click()
        technician.touch(*"5970", "Misread", "Correct")
        technician.closes()
        trial = rig.test.trials[0]
        assert (trial.water_added_g, trial.mould_soil_g, trial.tins[0].id) == (245, 5970, "K1")


def test_filled_tins_are_not_forgotten_and_dry_ones_are_weighed_in_a_pause(page, tmp_path):
    with at_a_bench(page, tmp_path) as technician:
        rig, instruction = technician.rig, page.locator("#instruction")
        first = begin(technician, "next_trial", sample="First")
        technician.touch("Pause")
        expect(instruction).to_contain_text("These tins are not in the oven yet: 1, 2.")
        rig.clock.skip(5)
        page.get_by_role("link", name="Oven").click()
        expect(page.locator("#on-bench")).to_contain_text("Sample First has filled tins")
        technician.touch("Tins into oven", "They went in earlier ...", "3", "OK")
        expect(page.locator(".tin-verdict")).to_have_text(["21 h to go"] * 2)
        expect(page.locator("#cool")).to_be_visible()
        page.get_by_label("Language").select_option("hi")
        assert_no_english(page, "First")
        page.locator("#language").select_option("en")

        rig.clock.skip(21)
        begin(technician, "next_trial", sample="Second", tins_per_trial=1)
        technician.touch("Tins into oven", "They are going in now")
        expect(button(page, "Tins into oven")).to_have_count(0)
        technician.touch("Dry tin", "Tin 3 24 h to go")  # one of its own
        expect(instruction).to_contain_text("Tin 3 has had only 0.0 of 16 h")
        technician.touch("Back to the bench")
        expect(instruction).to_contain_text("Mix in")
        step = rig.test.step.id
        page.get_by_role("link", name="Oven").click()
        page.get_by_role("button", name="Tin 2").click()
        expect(instruction).to_contain_text("Put dry tin 2")
        expect(page.locator("#devices")).to_contain_text("Rammer")
        technician.touch("Back to the bench")
        expect(page.locator("#which b")).to_have_text("Second")
        scan(page, "1")  # which is not 1 g of water
        expect(instruction).to_contain_text("Put dry tin 1")
        weighed = technician.work()
        assert (weighed["id"], weighed["status"]) == (first.id, "paused")
        assert [tin["tin_dry_g"] is None for tin in weighed["trials"][0]["tins"]] == [False, True]
        assert (rig.test.step.id, len(rig.test.trials)) == (step, 1)


def test_a_new_test_remembers_the_project_and_nothing_of_the_last_soil(page, tmp_path):
    of_the_work = {"operator": "A", "project": "Dam", "contract": "C 2", "customer": "Board"}
    of_the_soil = {"gs": "2.6", "plastic_limit_pct": "31", "air_dry_water_pct": "4", "curing_h": "16"}
    of_the_soil |= {"retained_pct": "7", "largest_mm": "19", "chainage": "14+250", "description": "Clay"}
    of_the_soil |= {
        "soil_g": "2800",
        "first_water_pct": "20",
        "water_step_pct": "3",
        "received": "2025-01-06",
    }
    with at_a_bench(page, tmp_path) as technician:
        page.goto(f"{technician.url}/new")
        expect(page.get_by_label("Method")).to_have_value("is2720-8")
        expect(button(page, "Start test")).to_be_in_viewport(ratio=1)
        page.locator("#sample-field .keys").click()
        technician.touch("B", "-", "7", "OK")
        technician.closes()
        for fold in page.locator("summary").all():
            fold.click()
        expect(page.get_by_label("Mix ahead")).to_be_hidden()
        for name, value in (of_the_work | of_the_soil).items():
            page.locator(f"#{name}").fill(value)
        page.get_by_label("Tins for each trial").select_option("1")
        expect(page.locator("#ahead")).to_contain_text("5 fresh portions")
        page.get_by_label("Language").select_option("hi")
        assert_no_english(page, "B", "A", "Dam", "C", "Board", "Clay")
        page.locator("#language").select_option("en")
        technician.touch("Start test")
        expect(page.locator("#where")).to_have_text("Portion A")
        test = technician.rig.test
        assert (test.sample, test.samples, test.mix_ahead, test.largest_mm) == ("B-7", "separate", 5, 19)

        page.go_back()
        expect(page.locator("#busy")).to_contain_text("busy with sample B-7")
        kept = of_the_work | {"tins_per_trial": "1", "samples": "single", "mix_ahead": ""}
        for name, value in (kept | dict.fromkeys([*of_the_soil, "sample"], "")).items():
            expect(page.locator(f"#{name}")).to_have_value(value)
