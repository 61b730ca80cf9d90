import re
import shutil
import subprocess
import unicodedata
from dataclasses import replace
from datetime import date
from functools import partial

import pytest
import typst
from PIL import Image

import labctl
from labctl.analysis import Oversize, Tin, Trial, analyse
from labctl.letterhead import Letterhead
from labctl.methods import load_method
from labctl.procedure import amending, signing
from labctl.procedure.results.view import Instrument
from labctl.reports.charts.curve import chart
from labctl.reports.formats import pdf
from labctl.reports.lettering import fonts
from labctl.reports.making import stored_report
from labctl.reports.report import Cell, Report, Style
from tests.reports.made import points, worded
from tests.support import programs
from tests.support.desk import Desk, tare

pytestmark = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")

POINTS = [(8, 1.7), (10, 1.8), (12, 1.85), (14, 1.8), (16, 1.7)]
TEN_G = [1700, 1770, 1850, 1930, 2000, 2050, 2070, 2060, 2040, 2010]
NAMES = {"Devanagari": "मिट्टी", "Gurmukhi": "ਮਿੱਟੀ"}


def poppler(tool, content, *options):
    command = [tool, *options, "-", *(["-"] if tool == "pdftotext" else [])]
    printed = subprocess.run(command, input=content, capture_output=True, check=True).stdout
    return printed.decode().replace("\r\n", "\n")


class Page(str):
    """A page's words in the order they were set, so that a cell which wraps stays in one piece.

    `in` lets a line break anywhere: where it does depends on the machine's fonts.
    """

    def __new__(cls, lines):
        page = super().__new__(cls, " ".join(lines.split()))
        page.lines = lines
        return page

    def __contains__(self, words):
        pattern = r"\s+".join("\n?".join(map(re.escape, word)) for word in words.split())
        return bool(re.search(pattern, self.lines))


def read(content):
    return [Page(lines) for lines in poppler("pdftotext", content, "-raw", "-nodiag").split("\f")[:-1]]


def pages(*reports, **style):
    return read(pdf.render(reports, Style(**style)))


@pytest.fixture(autouse=True, params=[[], ["DejaVu Sans"]], ids=["best font", "widest font"])
def first_font(request, monkeypatch):
    """A machine with no fonts gets matplotlib's, which breaks lines in other places."""
    in_order = fonts.in_order
    monkeypatch.setattr(fonts, "in_order", lambda: list(dict.fromkeys(request.param + in_order())))


def trials(masses_g):
    """Each has two tins of 50 g of dry soil; the water content is 6 %, then 2 % more each time."""
    tins = [[Tin(f"{side}{n}", 20, 73 + n, 70) for side in "AB"] for n in range(len(masses_g))]
    return [Trial.from_masses(n + 1, grams, 1000, tins[n], 4000) for n, grams in enumerate(masses_g)]


def plain(given=POINTS, method="is2720-7", sample="S", **more):
    method = load_method(method)
    return Report(
        labctl.analyse(given, method=method, gs=2.7, sample=sample), method, date(2026, 3, 15), **more
    )


@pytest.fixture
def desk(store):
    return Desk(store=store, tins_per_trial=2, gs=2.7, project="Ring road").until("complete")


def test_an_approved_test_is_one_a4_page_with_all_that_an_auditor_asks_for(desk, store):
    desk.commit(signing.approve(desk.state, "Engineer 1"))
    desk.commit(amending.amend(desk.state, "mould_soil_g", "6125", "Engineer 2", "misread", trial=4))
    desk.commit(signing.approve(desk.state, "Engineer 1"))
    letterhead = Letterhead(name="Dam laboratory", address="Gate 2")
    content = pdf.render([stored_report(store, desk.state.id, letterhead)], Style())
    assert "(A4)" in poppler("pdfinfo", content)
    (page,) = read(content)
    for words in (
        *("Dam laboratory", "Gate 2", "Ring road", "Page 1 of 1", "apply only to the sample"),
        *("Contractor's representative", "Materials engineer", "Resident engineer"),
        *(f"Report {desk.state.id}/R2", f"Replaces report {desk.state.id}/R1"),
        *("Approved by Engineer 1 on 2026-03-15", "from 6120 to 6125: misread", "C corrected"),
        *("Wet soil, g 1800 1950 2080 2125 2070", "Tin, g 21.00 21.50 22.00", "2.6 kg", "310 mm", "3 × 25"),
        store.journal(desk.state.id)[1],
    ):
        assert words in page
    assert "DRAFT" not in page


def test_it_says_which_tares_are_the_registers_and_which_tin_was_left_out(store):
    desk = Desk(store=store, tares={"1": tare("21.37"), "4": tare("19.80")}).until("complete")
    desk.amend("tin_left_out", "yes", tin="5")
    (page,) = read(pdf.render([stored_report(store, desk.state.id)], Style()))
    for words in (
        "21.37 R",
        "19.80 R",
        "R tare from the tin register",
        "on 2026-03-01: 1, 4.",
        "tin 5 was left out",
    ):
        assert words.replace(" ", "") in page.replace(" ", "")


def test_six_trials_with_equipment_and_findings_fit_one_page():
    six = trials(TEN_G[3:9])
    six[0] = replace(six[0], left_out="spilt")
    oven, rammer = (
        Instrument("Oven", "OV-1", date(2020, 1, 31), True),
        Instrument("Rammer", None, None, False),
    )
    balance = Instrument("Tin balance", "B-2", date(2027, 1, 1), False)
    report = plain(six, equipment=(oven, rammer, *[balance] * 3), marks={Cell("tin_g", 2, "A1"): "typed"})
    finding = labctl.analysis.Finding("x", "warning", "Something was amiss with a trial. " * 6)
    (page,) = pages(replace(report, result=replace(report.result, findings=(finding,) * 3)))
    assert re.search(r"Tin, g 20.00 20.00 20.00 ?T 20.00", page)
    for words in (
        *("OV-1: OVERDUE since 2020-01-31", "Rammer: no calibration date", "B-2: calibration due 2027-01-01"),
        *("T typed by hand", "X left out", "Trial 1 is left out of the curve: spilt."),
    ):
        assert words in page


def test_ten_trials_run_on_with_the_watermark_and_each_report_counts_its_own_pages():
    content = pdf.render([plain(trials(TEN_G), simulated=True), plain(sample="Next")], Style())
    first, second, third = read(content)
    assert "Wet soil, g 1700 1770 1850 1930 2000" in first
    assert "Wet soil, g 2050 2070 2060 2040 2010" in first
    assert [page[-11:] for page in (first, second, third)] == ["Page 1 of 2", "Page 2 of 2", "Page 1 of 1"]
    assert "Resident engineer" in second
    with_slanted = "".join(poppler("pdftotext", content, "-raw").split(" ")).replace("\n", "").split("\f")
    assert [page.count("SIMULATED·DRAFT") for page in with_slanted[:3]] == [
        2,
        2,
        0,
    ]  # across, and at the foot


def test_points_alone_have_no_empty_rows_and_no_peak_gives_no_figure():
    (page,) = pages(plain(POINTS[:3]))
    assert "Dry density, g/cm³ 1.700 1.800 1.850" in page
    assert "add a wetter trial" in page
    assert not any(words in page for words in ("Tin number", "Mould volume", "Maximum dry"))


def test_a_test_with_no_trials_still_has_its_form():
    assert "No result" in pages(plain([]))[0]


def test_an_astm_report_is_in_pounds_and_gives_the_figures_for_stone():
    method = load_method("astm-d698-a")
    points = [Trial(n, water, density + 0.12) for n, (water, density) in enumerate(POINTS, 1)]
    result = analyse(points, method=method, oversize=Oversize(10, 2.73))
    (page,) = pages(Report(result, method, date(2026, 3, 15)))
    # 1.97 g/cm³ is 123.0 lbf/ft³; with the stone it is 2.026 g/cm³ at 10.8 %.
    for words in ("123.0 lbf/ft³", "126.5 lbf/ft³ at 10.8 %", "(5.5 lb)", "(12 in)", "lbf/ft³ 113.6 119.9"):
        assert words in page


def test_the_annex_gives_each_layer_and_folds_the_blows(store):
    desk = Desk(store=store).until("compact")
    for blow in range(1, 26):
        desk.strike(1, drops_mm=(300 if blow == 25 else 307,) * 64, running=blow < 25)
    report = stored_report(store, desk.until("complete").state.id)
    annex = Page("".join(page.lines for page in pages(report, annex=True)[1:]))
    # 2.6 kg × 9.80665 × (24 × 0.307 m + 0.300 m) in a litre, against 25 × 0.310 m.
    assert "Layer 1 25 300.0 306.7 307.0 1 195.5 197.6" in annex
    assert "Counted blows, in 25 entries." in annex
    assert "Counted 1 blow" not in annex
    assert "Completed the test." in annex


def test_users_text_stays_text():
    text = '#panic("x") *a* $b$ <c> @d ] \\'
    (page,) = pages(plain(sample="a\0b\ud800", heading={"project": text}))
    assert text in page


def test_very_long_names_stay_inside_the_margins():
    long = "W" * 100
    report = plain(sample=long, heading={"customer": long}, letterhead=Letterhead(name=long))
    boxes = poppler("pdftotext", pdf.render([replace(report, standing="approved")], Style()), "-bbox")
    assert boxes.count("W") >= 300
    assert max(map(float, re.findall(r'xMax="([\d.]+)"', boxes))) < 201 / 25.4 * 72


@pytest.mark.parametrize("script", NAMES)
def test_indian_names_are_set_in_their_own_font(script):
    if f"Noto Sans {script}" not in fonts.installed().families():
        pytest.skip(f"Noto Sans {script} is not installed")
    report = plain(sample=NAMES[script])
    content = pdf.render([report], Style())
    assert f"NotoSans{script}" in poppler("pdffonts", content)
    assert NAMES[script] in read(content)[0].replace(" ", "")
    assert script in fonts.for_chart(NAMES[script])[0][0]


@pytest.mark.parametrize("script", NAMES)
def test_a_missing_font_is_named_and_used_once_it_is_installed(script, mocker):
    mocker.patch("typst.Fonts", side_effect=partial(typst.Fonts, include_system_fonts=False))
    fonts.installed.cache_clear()
    report = plain(sample=NAMES[script])
    (page,) = pages(report)
    assert f"[U+{ord(NAMES[script][0]):04X}]" in page
    assert f"Install Noto Sans {script}" in page
    mocker.stopall()
    if f"Noto Sans {script}" in typst.Fonts().families():
        assert "U+" not in pages(report)[0]


# From a word processor's symbol font; private, though matplotlib's fonts have it; and never to be assigned.
@pytest.mark.parametrize("letter", ["\uf06d", "\ue000", "\ufdd0"], ids=ascii)
def test_a_character_with_no_font_is_shown_by_its_number_wherever_it_stands(letter):
    number = f"U+{ord(letter):04X}"
    first, second = pages(worded(f"a{letter}b"), plain(sample="Next"))
    for words in (f"Project a[{number}]b", f"left out of the curve: a[{number}]b", f"brackets: {number}"):
        assert words in first
    assert "U+" not in second
    assert chart(worded(letter).result, "png").startswith(b"\x89PNG")


def test_no_reason_name_or_remark_can_stop_a_signed_report(desk, store):
    odd = "".join(map(chr, range(0x300, 0x1FB00, 131)))
    odd = "".join(letter for letter in odd if unicodedata.category(letter) not in ("Cs", "Zl", "Zp"))
    desk.commit(amending.amend(desk.state, "gs", "2.71", "E \uf06d", "75 \uf06dm sieve 🧱 👍🏽"))
    desk.commit(signing.approve(desk.state, "🧑\u200d🔧", odd))
    whole = Page("".join(page.lines for page in pages(stored_report(store, desk.state.id), annex=True)))
    assert "75 [U+F06D]m sieve" in whole
    assert "Resident engineer" in whole


def test_a_character_that_only_the_typesetter_refuses_is_substituted_too(mocker):
    mocker.patch.object(fonts, "lacking", return_value=set())
    (page,) = pages(plain(sample="a\ufdd0b\ufdd1 Ω"))
    assert "a[U+FDD0]b[U+FDD1] Ω" in page


def pictures(content, folder):
    (folder / "a.pdf").write_bytes(content)
    listed = subprocess.run(["pdfimages", "-list", folder / "a.pdf"], capture_output=True, check=True)
    return re.findall(r"image +(\d+) +(\d+)", listed.stdout.decode())


def test_a_logo_is_printed_and_one_that_is_damaged_or_gone_gets_a_note(tmp_path):
    logo, sound = tmp_path / "crest.png", tmp_path / "sound.png"
    for path in (logo, sound):
        Image.new("L", (123, 45)).save(path)
    report, other = (plain(letterhead=Letterhead(logo=path)) for path in (logo, sound))
    unprintable = (
        '<svg xmlns="http://www.w3.org/2000/svg"><image href="gone.png" width="9" height="9"/></svg>'
    )
    for damaged in (
        logo.read_bytes()[:40],
        logo.read_bytes()[:60],
        b"no picture",
        b"<svg",
        unprintable.encode(),
    ):
        logo.write_bytes(damaged)
        content = pdf.render([report, other], Style())
        assert ["logo is left out: its file is not a sound" in page for page in read(content)] == [
            True,
            False,
        ]
        assert pictures(content, tmp_path) == [("123", "45")]
    logo.unlink()
    assert "logo is left out: its file cannot be read" in pages(report)[0]


def test_the_demo_writes_its_report_and_says_where(tmp_path):
    said = programs.labctl("demo", "--json", "--method", "is2720-7", "--out", tmp_path / "demo").stderr
    (path,) = (tmp_path / "demo").glob("*.pdf")
    assert f"Report: {path}" in said
    (page,) = read(path.read_bytes())
    assert "SIMULATED · DRAFT" in page


def test_the_uncertainty_is_stated_when_asked_for():
    report = points()
    [plain], [asked] = pages(report), pages(report, uncertainty=True)
    assert "±" not in plain
    assert f"Uncertainty of MDD ± {report.result.uncertainty.mdd_g_cm3} g/cm³" in asked
    assert "labctl's default repeatability" in asked
