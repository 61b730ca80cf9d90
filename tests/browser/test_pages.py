"""The pages other than the bench, in Chromium, against a real server."""

import re
from pathlib import Path

import pytest
import yaml

from labctl.procedure import amending, signing
from labctl.procedure.operator import actions
from labctl.records.store import Store
from labctl_simulators import Bench, load_soil
from tests.support.desk import Desk, site
from tests.support.pages import assert_fit_for_use, button
from tests.support.servers import Server, serving
from tests.support.waiting import until

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

HOSTILE = "<img src=x onerror=alert(1)><b>\"'&amp;{{7*7}}" + "W" * 60
SAMPLE_A = (Path(__file__).parents[2] / "examples" / "a-heavy-tins.csv").read_text(encoding="utf-8")
GRAVEL = ["Water Density", "3 1,94", "4,45 2,01", "5,85 2,06", "6,95 2,09", "8,05 2,08", "9,5 2,06", "10 2"]


@pytest.fixture(scope="module")
def shared(browser, tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("pages"), speed=1000)
    server.start()
    yield server
    server.kill()


@pytest.fixture
def lab(shared):
    """One server for the module, left with a free station and an empty oven."""
    yield shared
    for test in shared.get("/api/tests?status=running&status=paused&status=drying")["tests"]:
        shared.post(f"/api/tests/{test['id']}/abandon", {"reason": "Done"})


def cells(page, label):
    return page.locator(".site-form tr").filter(has=page.get_by_text(label, exact=True)).locator("td")


def paste(page, label, text):
    page.get_by_label(label, exact=True).evaluate(
        """(input, text) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", text);
          input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        text,
    )


def test_new_test_shows_errors_at_their_field_and_remembers_all_but_the_sample(page, lab):
    page.goto(f"{lab.url}/new")
    button(page, "Start test").click()
    expect(page.locator("#sample-field .error")).to_have_text("Fill this in.")
    page.get_by_label("Sample").fill(HOSTILE)
    page.get_by_label("Operator").fill("Technician 2")
    page.get_by_label("Method").select_option("is2720-8")
    page.get_by_text("Site form heading").click()
    page.get_by_label("Project").fill(HOSTILE)
    soil = page.locator("summary").first
    soil.click()
    expect(page.get_by_label("Specific gravity")).to_have_value("2.71")  # the simulated lean clay's
    expect(page.locator("#curing")).to_be_hidden()
    page.get_by_label("Plastic limit").fill("30")
    button(page, "Record 16 h of curing").click()
    page.get_by_label("Specific gravity").fill("27")
    soil.click()
    button(page, "Start test").click()
    expect(page.locator("#gs-field .error")).to_be_visible()
    expect(page.get_by_label("Specific gravity")).to_be_focused()
    assert_fit_for_use(page)

    page.get_by_label("Specific gravity").fill("2,7")
    button(page, "Start test").click()
    page.wait_for_url("**/bench/*")
    test = lab.snapshot()["test"]
    plan = {"sample": HOSTILE, "project": HOSTILE, "method": "is2720-8", "gs": 2.7, "curing_h": 16}
    assert {key: test[key] for key in plan} == plan

    page.goto(f"{lab.url}/new")
    expect(page.locator("#busy")).to_contain_text(f"busy with sample {HOSTILE}")
    expect(button(page, "Start test")).to_be_disabled()
    for label, value in (("Sample", ""), ("Operator", "Technician 2"), ("Method", "is2720-8")):
        expect(page.get_by_label(label)).to_have_value(value)
    expect(page.locator("summary").nth(1)).to_contain_text(f"Project: {HOSTILE}")
    assert_fit_for_use(page)
    lab.post(f"/api/tests/{test['id']}/pause")
    expect(button(page, "Start test")).to_be_enabled()


def test_a_test_goes_from_provisional_through_the_oven_to_its_result(page, lab):
    soil = lab.get(f"/api/stations/{lab.station}/simulator")["plan"]
    test_id = lab.begin(sample=HOSTILE, description=HOSTILE, tins_per_trial=1, **soil)["id"]
    api, record, oven = f"/api/tests/{test_id}", f"{lab.url}/tests/{test_id}", f"{lab.url}/oven"
    tins = [trial["tins"][0]["id"] for trial in lab.reach(None)["trials"]]
    page.goto(record)
    expect(page.get_by_role("heading", level=1)).to_have_text(f"Sample {HOSTILE}")
    expect(page.locator(".figures dt")).to_have_text(["Provisional MDD", "Provisional OMC"])
    assert_fit_for_use(page)

    page.goto(oven)
    expect(page.locator(".tin-verdict")).to_have_text([re.compile("to go")] * len(tins))
    lab.simulate("night")
    page.reload()
    expect(page.locator(".tin-verdict")).to_have_text(["✓ Due now"] * len(tins))
    assert_fit_for_use(page)
    page.keyboard.type("999\n")
    expect(page.locator("#tin-field .error")).to_contain_text("Tin 999 is not in the oven")

    def type_dry_weight(tin):
        page.wait_for_url("**/bench/*")
        test = lab.get(api)
        assert (test["step"]["name"], test["step"]["tin"]) == ("weigh_dry_tin", tin)
        trial = test["trials"][tins.index(tin)]
        empty_g, wet_g = trial["tins"][0]["tin_g"], trial["tins"][0]["tin_wet_g"]
        grams = f"{empty_g + (wet_g - empty_g) / (1 + trial['mixed_water_pct'] / 100):.2f}"
        lab.post(f"{api}/type-weight", {"step": test["step"]["id"], "grams": grams, "reason": HOSTILE})
        return grams

    lab.simulate("auto")  # the simulated hands keep off, so the test stays at the chosen tin
    try:
        lab.simulate("clear")
        page.get_by_role("heading", name="Oven").click()  # a scan counts wherever the focus is
        page.keyboard.type(f"{tins[2]}\n")
        grams = type_dry_weight(tins[2])
        page.goto(oven)
        expect(page.locator("#drying .tin-tile")).to_have_count(len(tins) - 1)
        page.get_by_role("button", name="Weighed once").click()
        type_dry_weight(tins[2])
        page.goto(oven)
        expect(page.locator("#dried .tin-verdict")).to_have_text("✓ Constant")
    finally:
        lab.post(f"{api}/pause")
        lab.simulate("auto")

    other = f"/api/tests/{lab.begin(tins_per_trial=1)['id']}"
    lab.post(f"{other}/answer", {"step": lab.reach("name_tin")["step"]["id"], "value": tins[2]})
    lab.reach("next_trial")
    lab.post(f"{other}/tins-in-oven")
    expect(page.locator("#drying .tin-tile")).to_have_count(len(tins))
    expect(page.locator("#repeats")).to_be_hidden()  # that tin now holds other soil
    lab.post(f"{other}/abandon", {"reason": "Spare"})

    lab.post(f"{api}/resume")
    page.goto(record)
    done = lab.reach(None)
    reported = done["result"]["reported"]
    expect(page.locator(".figures strong")).to_have_text([reported["mdd"], reported["omc"]])
    expect(page.get_by_text("Provisional")).to_have_count(0)
    until(lambda: page.locator(".outcome img").evaluate("(image) => image.naturalWidth"))
    expect(cells(page, "Tin + dry soil, g").nth(2)).to_have_text(f"{grams} †")
    wet_soil = [f"{trial['mould_soil_g'] - trial['mould_g']:.0f}" for trial in done["trials"]]
    expect(cells(page, "Wet soil, g")).to_have_text(wet_soil)
    expect(page.get_by_label("Findings")).to_contain_text(HOSTILE)
    page.get_by_text(f"{75 * len(tins)} blows in {3 * len(tins)} layers").click()
    expect(page.locator(".drops").first.locator("> *")).to_have_count(25)
    page.locator("summary", has_text="History").click()
    expect(page.get_by_role("region", name="History")).to_contain_text(HOSTILE)
    assert_fit_for_use(page)

    button(page, "Reopen").click()
    button(page.get_by_role("dialog"), "Reopen").click()
    page.wait_for_url("**/bench/*")
    assert lab.get(api)["status"] == "running"


def test_a_paused_test_shows_its_discarded_trial_and_is_resumed_then_abandoned(page, lab):
    test_id = lab.begin()["id"]
    api = f"/api/tests/{test_id}"
    lab.reach("name_tin")
    lab.post(f"{api}/discard", {"reason": HOSTILE})
    lab.post(f"{api}/pause")
    page.goto(f"{lab.url}/tests/{test_id}")
    expect(page.get_by_role("columnheader", name="Trial 1")).to_contain_text("discarded")
    expect(page.get_by_text(f"Trial 1 was discarded. {HOSTILE}")).to_be_visible()
    button(page, "Resume").click()
    page.wait_for_url("**/bench/*")
    assert lab.get(api)["status"] == "running"

    page.goto(f"{lab.url}/tests/{test_id}")
    button(page, "Abandon").click()
    page.get_by_label("Reason").fill("Wrong bag")
    button(page, "Abandon test").click()
    expect(page.get_by_text("Abandoned: Wrong bag")).to_be_visible()
    expect(page.locator("#actions button")).to_have_count(0)
    page.goto(f"{lab.url}/tests/none")
    expect(page.locator("#problem")).to_contain_text("none")


def test_tests_are_paged_searched_and_filtered(page, lab):
    for number in range(26):
        lab.post(f"/api/tests/{lab.begin(sample=f'Pit {number}')['id']}/abandon", {"reason": "Spare"})
    lab.begin(sample=f"Pit {HOSTILE}")
    names = page.locator(".record-name strong")
    everything = [f"Pit {HOSTILE}", *(f"Pit {number}" for number in reversed(range(26)))]
    page.goto(f"{lab.url}/tests?search=pit")
    expect(names).to_have_text(everything[:25])
    button(page, "Show older tests").click()
    expect(names).to_have_text(everything)
    expect(button(page, "Show older tests")).to_be_hidden()
    assert_fit_for_use(page)
    page.get_by_label("Status").select_option(label="Unfinished")
    expect(names).to_have_text(everything[:1])
    page.reload()
    expect(names).to_have_text(everything[:1])
    page.get_by_label("Search").fill("quarry & %")
    expect(page.get_by_text("No test matches.")).to_be_visible()


def test_a_dropped_sheet_shows_each_of_its_tests(page, lab):
    dry_side = ['"{}"{}'.format(HOSTILE.replace('"', '""'), row[1:]) for row in SAMPLE_A.splitlines()[1:7]]
    page.goto(f"{lab.url}/analyse")
    page.get_by_label("Drop a sheet").set_input_files(
        {"name": "notes.txt", "mimeType": "text/plain", "buffer": b"Nothing to read"}
    )
    expect(page.locator("#problem")).to_contain_text("notes.txt")
    carried = page.evaluate_handle(
        "(text) => { const it = new DataTransfer(); it.items.add(new File([text], '<b>&.csv')); return it; }",
        SAMPLE_A + "\n".join(dry_side),
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": carried})
    expect(page.locator(".figures strong")).to_have_text(["1.54", "13.3"])
    expect(page.get_by_label("Findings")).to_contain_text("tins 415")
    expect(page.locator(".read-as")).to_contain_text("mould_soil in g")
    until(lambda: page.locator(".outcome img").evaluate("(image) => image.naturalWidth"))
    page.get_by_label("Method").select_option("is2720-8")
    expect(page.locator(".figures strong")).to_have_text(["1.54", "13"])
    page.get_by_role("link", name="No result").click()
    expect(page.locator("#result h2")).to_have_text(
        [f"Sample {HOSTILE}", "No MDD or OMC", "Trials", "Report"]
    )
    assert_fit_for_use(page)


def test_readings_pasted_from_a_spreadsheet_give_the_curve(page, lab):
    page.goto(f"{lab.url}/analyse")
    page.get_by_label("Type points").check()
    page.get_by_label("Curve", exact=True).select_option("highest")
    paste(page, "Water content, %, row 1", "".join(row.replace(" ", "\t") + "\r\n" for row in GRAVEL))
    button(page, "Draw the curve").click()
    expect(page.locator(".figures strong").first).to_have_text("2.09")
    expect(page.get_by_label("Trials").locator("tbody tr")).to_have_count(7)
    page.get_by_label("Dry density, g/cm³, row 3").fill("2,o6")
    expect(page.locator(".figures")).to_have_count(0)
    button(page, "Draw the curve").click()
    expect(page.locator("#problem")).to_contain_text("row 3")

    page.get_by_label("Type masses").check()
    rows = [row.split(",") for row in SAMPLE_A.splitlines()[1:]]
    paste(page, "Trial, row 1", "\n".join("\t".join(row) for row in rows))
    expect(page.locator("#problem")).to_contain_text("do not fit")
    paste(page, "Trial, row 1", "\n".join("\t".join([row[1], "", "", row[3], *row[6:]]) for row in rows))
    paste(page, "Mould, g, row 1", "2325\t1000")
    button(page, "Draw the curve").click()
    expect(page.locator(".figures strong")).to_have_text(["1.54", "13.1"])  # trial 4, the highest
    assert_fit_for_use(page)


@pytest.fixture
def two_stations(browser, tmp_path):
    """The simulated one at the pace of a real rammer, and one whose balances are unplugged."""
    balance = "{{port: '{}', protocol: mt-sics, capacity_g: {}, resolution_g: {}}}".format
    mould, tins = balance(tmp_path / "mould", 15000, 1), balance(tmp_path / "tins", 500, 0.01)
    station = tmp_path / "station.yaml"
    station.write_text(
        f"name: bench-2\nbalances: {{mould: {mould}, tins: {tins}}}\nrammer: {{map: manual}}\n",
        encoding="utf-8",
    )
    server = Server(tmp_path, speed=3, options=("--station", station))
    server.start()
    yield server
    server.kill()


def test_each_station_has_a_live_card_with_its_own_stop(page, two_stations):
    lab = two_stations
    test = lab.begin(sample=HOSTILE, station="simulated")
    page.goto(f"{lab.url}/new")
    expect(page.get_by_label("Station")).to_have_value("bench-2")  # the free one
    expect(page.get_by_label("Specific gravity")).to_have_value("")
    page.goto(lab.url)
    working, unplugged = (page.get_by_role("region", name=name) for name in ("simulated", "bench-2"))
    expect(unplugged.locator("dd")).to_have_text([re.compile("▲")] * 2)
    step = lab.reach("fill_layer")["step"]
    expect(working).to_contain_text(f"Sample {HOSTILE} · trial 1 · layer 1 of 3")
    assert_fit_for_use(page)

    lab.post(f"/api/tests/{test['id']}/answer", {"step": step["id"], "value": True})
    expect(working).to_contain_text(re.compile(r"blow \d+ of 25"))
    button(page, "STOP simulated").click()
    until(lambda: lab.snapshot()["test"]["step"]["name"] == "recover")
    expect(working).to_contain_text("Idle")
    assert lab.snapshot()["test"]["trials"][0]["layers"][0]["blows"] < 25


def test_a_result_is_amended_approved_verified_and_downloaded(page, lab):
    with Store(lab.data) as store:
        test_id = Desk(store=store, sample="Signed").until("complete").state.id
    page.goto(f"{lab.url}/tests/{test_id}")
    dialog = page.get_by_role("dialog")
    button(page, "Amend").click()
    dialog.get_by_label("It should be").fill("5810")
    dialog.get_by_label("Reason").fill(HOSTILE)
    dialog.get_by_label("Your name").fill("Engineer 1")
    button(dialog, "Amend").click()
    expect(cells(page, "Mould + wet soil, g").first).to_have_text("5810 ‡")
    button(page, "Approve").click()
    button(dialog, "Approve").click()
    expect(page.get_by_text("Revision 1 approved by Engineer 1")).to_be_visible()
    button(page, "Verify this record").click()
    expect(page.get_by_text("Every event is as it was written")).to_be_visible()
    assert_fit_for_use(page)
    with page.expect_download() as download:
        button(page, "PDF").click()
    assert download.value.suggested_filename == f"{test_id}-R1.pdf"
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_a_dropped_sheet_is_downloaded_as_a_report(page, lab):
    page.goto(f"{lab.url}/analyse")
    page.locator("#file").set_input_files(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": SAMPLE_A.encode()}
    )
    with page.expect_download() as download:
        button(page, "AGS4").click()
    assert '"1.54"' in download.value.path().read_text()


def test_the_overview_leads_a_weighing_bench_to_the_oven_and_not_to_a_new_test(page, tmp_path):
    with Bench(load_soil("silt")) as bench:
        station = {"name": "weighing", "balances": {"tins": bench.devices["tins"].station()}}
        (tmp_path / "weighing.yaml").write_text(yaml.safe_dump(station), "utf-8")
        with serving("--simulate", "--station", tmp_path / "weighing.yaml", "--data", tmp_path) as api:
            page.goto(str(api.base_url))
            links = {
                name: page.get_by_label(name, exact=True).get_by_role("link")
                for name in ("simulated", "weighing")
            }
            expect(links["simulated"]).to_have_text(["Bench", "New test"])
            expect(links["weighing"]).to_have_text(["Bench", "Oven"])
            links["weighing"].last.click()
            expect(page.get_by_label("Weigh at")).to_have_value("weighing")
            page.close()


def test_a_tests_page_keeps_its_rejection_its_rammer_and_its_approved_revision_in_view(page, lab):
    with Store(lab.data) as store:
        desk = Desk(store=store, tins_per_trial=1).until("drying")
        desk.wait(24)
        desk.commit(actions.resume(desk.state, site("manual", "scales")))
        desk.commit(signing.reject(desk.until("complete").state, "Engineer 2", HOSTILE))
        desk.commit(amending.amend(desk.state, "project", "Dam", "Technician 1", "Left out"))
        page.goto(f"{lab.url}/tests/{desk.state.id}")
        expect(page.locator(".callout")).to_contain_text(["Rejected by Engineer 2"])
        expect(page.get_by_text("On desk, by machine")).to_be_visible()
        assert_fit_for_use(page)

        desk.commit(signing.approve(desk.state, "Engineer 2"))
        button(page, "Reject").click()  # on a page that has not seen the approval
        page.get_by_label("Reason").fill("Too dry")
        page.get_by_label("Your name").fill("Engineer 3")
        page.locator("dialog").get_by_role("button", name="Reject").click()
        expect(page.locator("dialog")).to_contain_text("changed since you looked")

        desk.resume(reopen=True)
        desk.commit(actions.pause(desk.state))
    page.reload()
    with page.expect_download() as download:
        button(page, "CSV").click()
    assert ",APPROVED," in download.value.path().read_text("utf-8")
    button(page, "Abandon").click()
    page.get_by_label("Reason").fill("Wrong test")
    button(page, "Abandon changes").click()
    expect(page.locator(".callout")).to_contain_text(["Revision 1 approved by Engineer 2", "Wrong test"])


def test_a_spilt_tin_is_named_and_the_trial_that_settles_it_is_begun(page, lab):
    with Store(lab.data) as store:
        desk = Desk(store=store, sample="Spilt", tins_per_trial=1, station=site(simulated=True))
        desk.until("weigh_dry_tin", 2).weigh(desk.right_grams() - 1.5)
        test = desk.until("complete").view
    page.goto(f"{lab.url}/tests/{test['id']}")
    result, within = page.get_by_label("Result"), test["result"]["reported_uncertainty"]
    expect(result).to_contain_text("Warning: Trial 2 may be wrong")
    expect(result).to_contain_text(f"Without trial 2: MDD {test['result']['suspect']['reported']['mdd']}")
    expect(result.locator(".with-warning .within")).to_have_text(
        [f"± {within['mdd']} g/cm³", f"± {within['omc']} %"]
    )
    assert_fit_for_use(page)
    expect(button(page, "Leave the suspect trial out")).to_be_visible()
    button(page, "Add a trial to settle the doubt").click()
    button(page.get_by_role("dialog"), "Add the trial").click()
    page.wait_for_url(re.compile(r"/bench"))
    assert lab.snapshot()["test"]["step"]["name"] != "next_trial"


def test_a_suspect_trial_is_left_out_with_a_reason(page, lab):
    with Store(lab.data) as store:
        desk = Desk(store=store, sample="Left", tins_per_trial=1)
        desk.until("weigh_dry_tin", 2).weigh(desk.right_grams() - 1.5)
        page.goto(f"{lab.url}/tests/{desk.until('complete').state.id}")
    button(page, "Leave the suspect trial out").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Reason").fill("Spilt")
    dialog.get_by_label("Your name").fill("Engineer 1")
    button(dialog, "Leave out").click()
    expect(page.get_by_label("Result")).to_contain_text("4 of the 5 trials")
    expect(button(page, "Leave the suspect trial out")).to_have_count(0)
