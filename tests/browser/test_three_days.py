"""Two tests of soil that must cure, interleaved over three days with their slips, through the pages alone."""

import pytest

from tests.support.pages import button, scan

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

from tests.support.technician import at_a_bench  # noqa: E402

WEIGHTS = {"weigh_tin": "tin_g", "weigh_wet_tin": "tin_wet_g", "weigh_dry_tin": "tin_dry_g"}


def mix(technician, sample, method, tins):
    page, soil = technician.page, technician.rig.bench.soil
    page.get_by_role("navigation").get_by_role("link", name="New test").click()
    expect(button(page, "Start test")).to_be_enabled()
    for fold in ("Soil", "Mould, water and tins"):
        page.get_by_text(fold, exact=True).click()
    page.get_by_label("Method").select_option(method)
    page.get_by_label("Tins for each trial").select_option(str(tins))
    typed = {"Sample": sample, "Operator": "Technician 1", "Curing time": 16, "Specific gravity": soil.gs}
    typed |= {"Air-dry water": soil.air_dry_water_pct, "Plastic limit": soil.plastic_limit_pct}
    for label, value in typed.items():
        page.get_by_label(label).fill(str(value))
    technician.touch("Start test")
    expect(page.locator("#which b")).to_have_text(sample)
    test = technician.work()
    expect(page.locator("#instruction")).to_contain_text("Leave the portions sealed")
    expect(page.locator("#readings .portion")).to_contain_text(["16 h"] * 5)
    return test["id"]


def take_up(technician, sample, status):
    technician.touch("Tests to take up")
    button(technician.page.get_by_role("dialog"), f"{sample} {status}").click()
    expect(technician.page.locator("#which b")).to_have_text(sample)
    expect(button(technician.page, "Pause")).to_be_visible()


def open_trial(technician, number):
    technician.touch(f"Readings of trial {number}")
    return technician.page.get_by_role("dialog")


@pytest.mark.timeout(600)
def test_two_cured_tests_reach_their_right_results(page, tmp_path):
    with at_a_bench(page, tmp_path) as technician:
        rig, instruction = technician.rig, page.locator("#instruction")
        page.goto(technician.url)
        heavy, light = mix(technician, "Heavy", "is2720-8", 2), mix(technician, "Light", "is2720-7", 1)

        rig.clock.skip(20)
        take_up(technician, "Heavy", "Paused")
        technician.work("name_tin", trial=2)
        technician.touch("7", "1", "Use this tin")  # it is tin 17
        expect(instruction).to_contain_text("tin 71")
        technician.work("next_trial")
        open_trial(technician, 2).get_by_role("button", name="Tin number 71").click()
        technician.touch("1", "7", "Mistyped", "Correct")
        technician.closes()
        technician.touch("Finish")
        expect(page.get_by_role("dialog")).to_contain_text("Only 2 of at least 5 trials")
        technician.touch("Finish")
        expect(instruction).to_contain_text("Put the tins in the oven now")
        technician.touch("Add a trial")
        expect(instruction).to_contain_text("Take portion C")
        assert technician.work()["status"] == "drying"

        rig.clock.skip(24)
        take_up(technician, "Light", "Paused")
        technician.work("fill_layer", trial=2)
        scan(page, "17")
        expect(page.locator("#which")).to_contain_text("Sample Light waits")
        technician.work()
        expect(page.locator("#notices")).to_contain_text("Sample Heavy, tins still to weigh: 9")
        assert technician.work()["status"] == "drying"
        take_up(technician, "Heavy", "Drying")
        spilt = technician.work("weigh_dry_tin", trial=4)["step"]["tin"]
        technician.touch("More ...", f"Leave out tin {spilt}")
        technician.touch("Spilt", f"Leave out tin {spilt}")
        technician.closes()
        assert technician.work()["status"] == "complete"

        rig.clock.skip(24)
        page.get_by_role("navigation").get_by_role("link", name="Oven").click()
        page.locator(".tin-tile.due").last.click()
        expect(page.locator("#which b")).to_have_text("Light")
        assert technician.work()["status"] == "complete"
        expect(instruction).to_contain_text("The test is complete")
        tests = {test_id: technician.stored(test_id) for test_id in (heavy, light)}

    put_on = {}
    for test_id, step, grams in technician.loads.values():
        put_on[test_id, step["trial"], step["name"], {"71": "17"}.get(step["tin"], step["tin"])] = grams
    for test_id, test in tests.items():
        for trial in test["trials"]:
            assert [layer["blows"] for layer in trial["layers"]] == [25] * test["apparatus"]["layers"]
            specimen_g = put_on[test_id, trial["number"], "weigh_specimen", None]
            assert trial["mould_soil_g"] == pytest.approx(specimen_g, abs=1)
            assert trial["mould_g"] == pytest.approx(rig.bench.mould.empty_g, abs=1)
            for tin in (tin for tin in trial["tins"] if not tin["left_out"]):
                true_g = {
                    key: put_on[test_id, trial["number"], name, tin["id"]] for name, key in WEIGHTS.items()
                }
                assert {key: tin[key] for key in true_g} == pytest.approx(true_g, abs=0.011)
        mdd, omc = rig.bench.soil.peak(test["apparatus"]["energy_kj_m3"])
        assert test["result"]["mdd_g_cm3"] == pytest.approx(mdd, abs=0.02)
        assert test["result"]["omc_pct"] == pytest.approx(omc, abs=1)
        assert [trial["portion"] for trial in test["trials"]] == list("ABCDE")
        assert [
            finding["text"] for finding in test["result"]["findings"] if finding["severity"] != "info"
        ] == []
    assert [
        (each["field"], each["old"], each["new"], each["reason"]) for each in tests[heavy]["amendments"]
    ] == [
        ("tin", "71", "17", "Mistyped"),
        ("tin_left_out", "no", "yes", "Spilt"),
    ]
