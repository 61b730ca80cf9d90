"""A technician who reads only Hindi: the pages, real faults, and the matching of the server's sentences."""

import re
import sqlite3
from contextlib import closing

import pytest
import yaml

from labctl.accounts import passwords
from labctl.accounts.roster import Accounts
from labctl.records.store import Store
from labctl.simulation.days.laboratory import SAMPLES, run_days
from labctl_simulators import Bench, LineFault, load_soil
from tests.support.desk import Desk, tare
from tests.support.hindi import assert_no_english, choose_hindi, english_in
from tests.support.pages import assert_fit_for_use, button
from tests.support.servers import Server, serving

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

# A person's words, which are also sentences of labctl's.
REASON = "The guard is open. Try again, and the empty mould of trial 2"
SAMPLE = "Paused the test"


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("hindi"), speed=1000)
    server.start()
    yield server
    server.kill()


@pytest.fixture(autouse=True)
def in_hindi(page):
    choose_hindi(page)


def translated(page, lab, texts, language="hi"):
    page.goto(f"{lab.url}/tests")
    return page.evaluate(
        """async ([texts, sentences]) => {
          const { translator } = await import("/static/common/sentences.js");
          return texts.map(translator(sentences));
        }""",
        [texts, lab.get(f"/api/languages/{language}")["sentences"]],
    )


def test_each_sentence_is_found_by_its_own_template(page, lab):
    def filled(template, nested):
        return re.sub(r"\{([#*]?)(\w+)\}", lambda hole: values.get(hole[2]) or nested, template)

    english, hindi = [], []
    for template, words in lab.get("/api/languages/hi")["sentences"].items():
        holes = re.findall(r"\{([#*]?)(\w+)\}", template)
        values = {
            name: f"{at}7" if kind else f"X{at}" for at, (kind, name) in enumerate(holes, 1) if kind != "*"
        }
        english.append(filled(template, "Oven"))
        hindi.append(filled(words, "ओवन"))
    found = translated(page, lab, english)
    assert [each for each in zip(english, hindi, found, strict=True) if each[1] != each[2]] == []


def test_what_a_person_wrote_is_never_translated_or_cut_up(page, lab):
    texts = {
        f"Discarded trial 2: {REASON}.": REASON,
        f"Trial 2 was discarded. {REASON}": REASON,
        f"Trial 1: wet tin 4 (51.20 g) was typed by hand: {REASON}": REASON,
        f"Typed 51.20 g by hand for tin 4 with wet soil ({REASON}).": REASON,
        f"2027-01-05: Asha amended G from 2.6 to 2.7: {REASON}": REASON,
        "Asha started the test of sample 2. Try again. by is2720-8 on station Bench 1.": "2. Try again.",
        "Took tin $& {trial} for trial 3.": "$& {trial}",
    }
    for own, hindi in zip(texts.values(), translated(page, lab, list(texts)), strict=True):
        assert own in hindi
        assert english_in(hindi, own, "Asha", "Bench") == []
    two_ways = [f"Asha amended chainage from km 3 to 4 to {new}: Slip." for new in ("km 5", "5")]
    assert translated(page, lab, two_ways) == two_ways


def test_what_is_unknown_stays_in_english_and_what_is_endless_comes_back_as_it_was(page, lab):
    endless = ["a amended b from c to d: " * 199, "Try again. " * 100_000]
    new = "Tin balance (COM4): no reply. The moon is full."
    assert translated(page, lab, [new, "The moon is full.", *endless]) == [
        "डिब्बी का तराज़ू (COM4): कोई जवाब नहीं आया। The moon is full.",
        "The moon is full.",
        *endless,
    ]


def test_a_laboratory_translates_a_device_s_trouble_in_its_own_file(page, lab):
    (lab.data / "languages").mkdir()
    own = {
        "messages": {"halt.jam": "रॅमर अडकला."},
        "sentences": {"Rammer ({port}): {*why}": "रॅमर ({port}): {why}", "no reply.": "उत्तर नाही."},
    }
    (lab.data / "languages" / "mr.yaml").write_text(yaml.safe_dump(own), "utf-8")
    texts = ["Rammer (COM3): no reply. Check it.", "Rammer (COM3): the rammer jammed."]
    assert translated(page, lab, texts, "mr") == [
        "रॅमर (COM3): उत्तर नाही. Check it.",
        "रॅमर (COM3): रॅमर अडकला.",
    ]


def test_the_histories_and_findings_of_a_clumsy_laboratory_are_all_in_hindi(page, lab, tmp_path):
    texts, own = set(), {*SAMPLES, "simulated", "the technician", "Dam", "Bypass", *"ABCDEFGH"}
    run_days(2, tmp_path)
    with Store(tmp_path) as store:
        for row in store.summaries():
            result = store.view(row.id).result
            texts |= {result.rounding, *(each.text for each in (*result.findings, *store.history(row.id)))}
            events = [entry.data for entry in store.journal(row.id)[0] if '"redo":true' not in entry.data]
            own |= set(re.findall(r'"(?:operator|who|reason|typed)":"(.*?)"', "".join(events)))
    assert len(texts) > 200
    texts |= {method["title"] for method in lab.get("/api/methods")}
    english = [text for text in translated(page, lab, sorted(texts)) if english_in(text, *own)]
    assert not english, "\n".join(english)


def test_faults_of_the_devices_and_the_records_are_told_in_hindi(page, tmp_path):
    def shows(where, words):
        expect(page.locator(where).filter(has_text=words).first).to_be_visible()
        ports = [device.port for device in bench.devices.values()]
        assert_no_english(page, "simulated", "S", *ports, tmp_path / "records.sqlite")

    def confirm():
        step = api.json(f"/api/tests/{test['id']}")["step"]
        return page.evaluate(
            """async ([path, step]) => {
              const { post } = await import("/static/common/http.js");
              return post(path, { step, value: true }).catch((error) => error.message);
            }""",
            [f"/api/tests/{test['id']}/answer", step["id"]],
        )

    with Bench(load_soil("silt"), speed=20) as bench:
        (tmp_path / "bench.yaml").write_text(yaml.safe_dump(bench.station() | {"simulated": False}), "utf-8")
        with serving("--station", tmp_path / "bench.yaml", "--data", tmp_path) as api:
            page.goto(f"{api.base_url}/overview")
            shows(".station-devices", "✓")
            bench.devices["tins"].unplug()
            shows(".amiss", "केबल")
            shows(".station-step", "तैयार नहीं")
            bench.devices["tins"].plug_in()
            bench.devices["mould"].line.set(LineFault.PARITY)
            shows(".amiss", "framing: 7E1")
            bench.devices["mould"].line.mend()
            expect(page.locator(".amiss")).to_have_count(0)

            test = api.start()
            bench.balances["mould"].place(4210)
            expect(page.locator(".station-step")).to_contain_text("पानी मिलाएँ")
            bench.balances["mould"].clear()
            test = api.work(test, to="fill_layer")
            page.goto(f"{api.base_url}/bench/simulated")
            bench.rammer.exchange()
            shows("#notices", "किलो वाला लगाएँ")
            bench.rammer.exchange()
            bench.rammer.open_guard()
            shows("#devices", "गार्ड खुला")
            assert confirm() == "गार्ड खुला है। पहले उसे बंद करें।"
            bench.rammer.close_guard()
            expect(page.locator("#devices")).not_to_contain_text("गार्ड खुला")

            bench.devices["rammer"].line.set(LineFault.DROPPED)
            shows("#notices", "कोई जवाब नहीं आया")
            page.locator("#stop").click()
            shows("#alarm", "रैमर के रुकने की पुष्टि नहीं हुई")
            bench.devices["rammer"].line.mend()
            expect(page.locator("#notices")).not_to_contain_text("कोई जवाब नहीं आया")
            expect(page.locator("#alarm")).to_be_hidden()

            with closing(sqlite3.connect(tmp_path / "records.sqlite", isolation_level=None)) as other:
                other.execute("BEGIN IMMEDIATE")  # and holds on
                assert "डेटाबेस को किसी और ने रोक रखा है।" in confirm()
                shows("#alarm", "रैमर रोक दिया गया है")
            page.goto("about:blank")
        with serving("--data", tmp_path) as api:
            page.goto(f"{api.base_url}/tests")
            expect(page.locator(".notice")).to_contain_text("परीक्षणों का बैकअप नहीं हो रहा।")
            page.close()


def test_a_test_is_followed_from_the_list_to_its_approval_without_english(page, lab):
    def look():
        assert_no_english(page, SAMPLE, REASON, lab.station, "Asha")

    def dialog(name, **typed):
        button(page, name).click()
        expect(page.get_by_role("dialog")).to_be_visible()
        look()
        for field, text in typed.items():
            page.locator(f"dialog [name={field}]").fill(text)
        (page.locator("dialog .primary") if typed else button(page, "रद्द करें")).click()

    soil = lab.get(f"/api/stations/{lab.station}/simulator")["plan"]
    test = lab.begin(sample=SAMPLE, operator="Asha", tins_per_trial=2, **soil)
    lab.reach("fill_layer")
    page.goto(f"{lab.url}/overview")
    expect(page.locator(".station-card")).to_contain_text(f"नमूना {SAMPLE}")
    look()
    lab.reach(None)
    page.goto(f"{lab.url}/tests")
    expect(page).to_have_title("परीक्षण · labctl")
    page.get_by_text(SAMPLE).wait_for()
    look()
    assert_fit_for_use(page)
    page.get_by_text(SAMPLE).click()
    dialog("छोड़ दें")

    lab.simulate("night")
    lab.post(f"/api/tests/{test['id']}/resume")
    lab.reach(None)
    for name in ("डिब्बी दोबारा तौलें", "फिर से खोलें", "अस्वीकार करें"):
        dialog(name)
    dialog("सुधारें", value="1", reason=REASON, by="Asha")
    expect(page.locator("dialog .error")).to_contain_text("यह संभव नहीं है।")
    look()
    page.locator("dialog [name=which]").select_option(label=f"नमूना: {SAMPLE}")
    page.locator("dialog .primary").click()
    expect(page.locator(".findings")).to_contain_text(REASON)
    dialog("स्वीकृत करें", remark=REASON, by="Asha")
    expect(page.locator(".status-approved")).to_be_visible()
    button(page, "यह रिकॉर्ड जाँचें").click()
    expect(page.get_by_text("हर घटना वैसी ही है")).to_be_visible()
    look()
    assert_fit_for_use(page)
    assert "OMC 5 % तक 0.2 %, 10 % तक 0.5 %, और उससे ऊपर 1 %" in page.locator(".outcome").inner_text()

    page.locator("#language").select_option("en")
    expect(page.locator(".status-approved")).to_have_text("Approved")
    with pytest.raises(AssertionError, match="Particulars"):
        assert_no_english(page, patience_s=0)


def test_the_register_s_tares_and_a_suspect_tin_are_shown_in_hindi(page, lab):
    with Store(lab.data) as store:
        register = {f"A{number}": tare(20 + number) for number in range(1, 13)}
        desk = Desk("is2720-8", store=store, tares=register).until("weigh_dry_tin", 2)
        desk.weigh(desk.right_grams() - 1.5)
        test = desk.until("complete").view
    page.goto(f"{lab.url}/tests/{test['id']}")
    expect(page.locator(".site-form td", has_text="§")).to_have_count(10)
    expect(page.get_by_text("§ खाली वज़न डिब्बियों के रजिस्टर से है।")).to_be_visible()
    expect(page.locator(".findings")).to_contain_text("के गलत होने की संभावना ज़्यादा है")
    button(page, "डिब्बी बाहर रखें").click()
    expect(page.get_by_role("dialog")).to_be_visible()
    assert_no_english(page, test["sample"], test["operator"], test["station"])


def test_logging_in_and_out_needs_no_english(page, server, store):
    Accounts(store.database).add("Asha", "operator", passwords.hashed("wet clay and gravel"))
    page.goto(f"{server.url}/tests")
    page.get_by_label("नाम").fill("Asha")
    page.get_by_label("पासवर्ड").fill("dry sand")
    button(page, "लॉग इन करें").click()
    expect(page.locator("#refusal")).to_have_text("नाम या पासवर्ड गलत है।")
    assert_no_english(page)
    assert_fit_for_use(page)
    page.get_by_label("पासवर्ड").fill("wet clay and gravel")
    button(page, "लॉग इन करें").click()
    expect(page.get_by_text("अभी कोई परीक्षण नहीं है।")).to_be_visible()
    page.locator("#account").click()
    expect(page.get_by_role("dialog")).to_contain_text("ऑपरेटर")
    assert_no_english(page, "Asha")
