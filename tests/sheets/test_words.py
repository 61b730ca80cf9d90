import json

import pytest

from labctl.errors import InputError
from labctl.sheets import Hints, read_bytes
from labctl.sheets.cells.words.files import WordsFile
from labctl.sheets.cells.words.vocabulary import IDEAS
from labctl.yaml_files import load_model
from tests.sheets.made import DRY, DRY_TIN, FULL, LIGHT, MOULD, TARE, WET_TIN, W, made, outcome, times
from tests.support.programs import ROOT, labctl
from tests.support.servers import serving

SHIPPED = sorted((ROOT / "config/labctl_config/headings").glob("*.yaml"))
RUSSIAN = """
words:
  water content: влажность
  density: плотность
  dry: [сухого, сухой]
  soil: грунта
units:
  kg/m3: кг/м3
"""
IN_RUSSIAN = made("Влажность, %", W, "Плотность сухого грунта, кг/м³", times(1000, DRY)).down()


def folder(tmp_path, **files):
    (own := tmp_path / "data" / "headings").mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (own / f"{name}.yaml").write_text(text, "utf-8")
    return own


def tins(full, empty, wet, dry):
    return made(full, FULL, empty, TARE, wet, WET_TIN, dry, DRY_TIN, above=MOULD)


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_the_shipped_files_are_as_a_laboratory_s_must_be(path):
    words = load_model(path, WordsFile).words
    if path.stem == "en":
        assert {idea for key in words for idea in key.split()} == set(IDEAS)
    else:
        assert "language model" in path.read_text("utf-8")


@pytest.mark.parametrize(
    ("code", "words", "sheet"),
    [
        (
            "zh",
            "words: {mould: 筒, tin: 盒, plus: 加, wet: 湿, dry: 干, soil: 土, mass: 质量}\nunits: {g: 克}",
            tins("筒加湿土质量（克）", "盒质量(克)", "盒+湿土质量", "盒+干土质量"),
        ),
        (
            "ar",
            "words:\n  mass: وزن\n  mould: القالب\n  tin: العلبة\n"
            "  soil: التربة\n  wet: الرطبة\n  dry: الجافة",
            tins(
                "وزن القالب + التربة الرطبة", "وَزْن العلبة", "العلبة + التربة الرطبة", "العلبة + التربة الجافة"
            ),
        ),
        (
            "mr",
            "words:\n  water content: ओलावा\n  dry: कोरडी\n  density: घनता",
            made("ओलावा (%)", W, "कोरडी घनता", DRY),
        ),
        ("hi", "words: {water content: सीलन}", made("सीलन (%)", W, "शुष्क घनत्व", DRY)),
        (
            "ours",
            "headings: {M2: 'mould_soil:g', T0: tin_mass, T1: tin_wet, T2: tin_dry}",
            tins("M2", "t0 (g)", "T1", "T2"),
        ),
        (
            "ja",
            "headings: {含水比: water_content, 乾燥密度: dry_density}",
            made("含水比 (%)", W, "乾燥密度", DRY),
        ),
        (
            "en",
            "headings: {Water: ignore}",
            made("Water (%)", [7, 9, 11, 13, 15], "w", W, "Dry density", DRY),
        ),
    ],
)
def test_a_laboratory_adds_words_and_headings_in_any_script(tmp_path, code, words, sheet):
    assert outcome(sheet.down()).said
    for text in (sheet.down(), sheet.across()):
        found = outcome(text, words=folder(tmp_path, **{code: words}))
        assert found.gives(LIGHT)
        assert not found.said


def test_one_language_s_words_do_not_change_a_sheet_in_another(tmp_path):
    own = folder(tmp_path, tr="words: {wet: dry, mould: can}\nheadings: {w: ignore}", ru=RUSSIAN)
    for sheet in (
        tins("Mould + soil", "Can (g)", "Can + wet", "Can + dry"),
        made("w", W, "Dry density", DRY),
    ):
        assert outcome(sheet.down(), words=own).gives(LIGHT)


def test_a_changed_file_is_read_again(tmp_path):
    assert outcome(IN_RUSSIAN, words=folder(tmp_path, ru="words: {soil: грунта}")).said
    assert outcome(IN_RUSSIAN, words=folder(tmp_path, ru=RUSSIAN)).gives(LIGHT)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("words:\n  mold: forma", "line 1: words: there is no idea 'mold'; did you mean mould?"),
        ("words:\n  number: [no]", r"line 2: words.number\[1\]: expected text"),
        ("words:\n  tin: ['12']", "words.tin.*no letters"),
        ("word:\n  tin: bowl", "word: unknown key; did you mean words?"),
        ("headings:\n  W2: full", "line 2: headings.W2: the quantity must be one of"),
        ("headings:\n  W2: soil:cm", "headings.W2: 'cm' is not a unit of soil"),
        ("units:\n  stone: st", "units: there is no unit 'stone'"),
    ],
)
def test_a_bad_file_is_named_with_its_key(tmp_path, text, cause):
    with pytest.raises(InputError, match=rf"ours\.yaml.*{cause}"):
        read_bytes("x", IN_RUSSIAN.encode(), Hints(words=folder(tmp_path, ours=text)))


def test_a_folder_that_is_not_there_is_named(tmp_path):
    assert "nowhere: cannot be read" in outcome(IN_RUSSIAN, words=tmp_path / "nowhere").said[0]


def test_every_command_that_reads_sheets_uses_the_data_folder_s_words(tmp_path):
    (sheet := tmp_path / "ru.csv").write_text(IN_RUSSIAN, "utf-8")
    labctl("analyse", sheet, status=2)
    folder(tmp_path, ru=RUSSIAN)
    assert json.loads(labctl("analyse", sheet, "--json").stdout)[0]["reported"]["mdd"] == "1.84"
    assert "PASS" in labctl("field", sheet, "--dry-density", 1.8).stdout
    labctl("report", sheet, "-o", tmp_path / "report.json")
    labctl("compare", sheet, sheet, "-o", tmp_path / "both.svg")


def test_an_upload_is_read_with_the_laboratory_s_words(tmp_path):
    own = folder(tmp_path, ru=RUSSIAN)
    with serving("--simulate", "--data", own.parent) as api:
        answer = api.post("/api/sheets", content=IN_RUSSIAN.encode()).json()
        assert answer["results"][0]["reported"]["mdd"] == "1.84"


def test_field_passes_on_the_reader_s_doubt_and_takes_its_cure():
    given = ("field", ROOT / "tests/sheets/samples/01-nominal-water-averaged.csv", "--dry-density", 1.8)
    assert '"Water (%)" differs' in labctl(*given).stderr
    assert not labctl(*given, "--column", "Water (%)=ignore").stderr
