import subprocess
import sys
from importlib.resources import files

import pytest
from pydantic import ValidationError

from labctl.analysis import Method
from labctl.errors import InputError, NotFoundError
from labctl.methods import load_method, method_ids
from labctl.yaml_files import explain

LIGHT = (files("labctl_config") / "methods" / "is2720-7.yaml").read_text(encoding="utf-8")
LB, INCH = 0.45359237, 25.4
# Rammer in kg, drop in mm, layers, blows, mould in cm³, sieve in mm.
TABLE = {
    "is2720-7": (2.6, 310, 3, 25, 1000, 19),
    "is2720-7-large": (2.6, 310, 3, 55, 2250, 37.5),
    "is2720-8": (4.9, 450, 5, 25, 1000, 19),
    "is2720-8-large": (4.9, 450, 5, 55, 2250, 37.5),
    **{
        f"astm-{name}-{letter}": (*effort, *rest)
        for name, *effort in [("d698", 5.5 * LB, 12 * INCH, 3), ("d1557", 10 * LB, 18 * INCH, 5)]
        for letter, *rest in [("a", 25, 944, 4.75), ("b", 25, 944, 9.5), ("c", 56, 2124, 19)]
    },
    **{
        f"aashto-{name}-{letter}": (*effort, *rest)
        for name, *effort in [("t99", 2.495, 305, 3), ("t180", 4.54, 457, 5)]
        for letter, *rest in [
            ("a", 25, 944, 4.75), ("b", 56, 2124, 4.75), ("c", 25, 944, 19), ("d", 56, 2124, 19)
        ]
    },
    "bs1377-2.5kg": (2.5, 300, 3, 27, 1000, 20),
    "bs1377-4.5kg": (4.5, 450, 5, 27, 1000, 20),
}  # fmt: skip
ENERGY_KJ_M3 = {"is2720-7": 593, "is2720-7-large": 580, "is2720-8": 2703, "is2720-8-large": 2643}
ENERGY_KJ_M3 |= {"astm-d698-a": 593, "astm-d1557-a": 2693}
OWN = "id: own\ntitle: Our own\nbased_on: is2720-8\n"
BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}, *a{i}]\n" for i in range(25))


def test_shipped_methods_have_their_published_energy():
    assert {name: round(load_method(name).energy_kj_m3) for name in ENERGY_KJ_M3} == ENERGY_KJ_M3


@pytest.mark.parametrize("name", sorted({*TABLE, *method_ids()}))
def test_shipped_methods_have_their_published_figures(name):
    m = load_method(name)
    figures = (m.rammer.mass_kg, m.rammer.drop_mm, m.layers, m.blows, m.mould.volume_cm3, m.sieve_mm)
    assert (m.id, figures) == (name, pytest.approx(TABLE[name], rel=2e-4))
    assert (m.soil.single_g is None) == name.startswith("astm")
    assert m.least_trials == (4 if name.startswith(("astm", "aashto")) else 5)


def test_an_own_file_changes_only_what_it_names(tmp_path):
    (tmp_path / "lab.yaml").write_text(f"{OWN}rammer: {{drop_tolerance_mm: 2}}", encoding="utf-8")
    site = "id: site\ntitle: Site\nbased_on: lab.yaml\nsoil: {single_g: null}"
    (tmp_path / "site.yaml").write_text(site, encoding="utf-8")
    expected = load_method("is2720-8").model_dump() | {"id": "site", "title": "Site"}
    expected["rammer"]["drop_tolerance_mm"], expected["soil"]["single_g"] = 2, None
    assert load_method(str(tmp_path / "site.yaml")).model_dump() == expected


def test_a_method_survives_json():
    method = load_method("IS2720-8")
    assert Method.model_validate_json(method.model_dump_json()) == method


def test_an_unknown_method_lists_the_known():
    with pytest.raises(NotFoundError, match=r"Did you mean is2720-8\? Choose from .*is2720-7,"):
        load_method("is27208")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_any_windows_editor_reads_the_same(tmp_path, encoding):
    path = tmp_path / "own.yaml"
    path.write_text(LIGHT, encoding=encoding, newline="\r\n")
    assert load_method(str(path)) == load_method("is2720-7")


def test_a_leading_zero_is_not_octal(tmp_path):
    path = tmp_path / "own.yaml"
    path.write_text(LIGHT.replace("blows: 25", "blows: 025"), encoding="utf-8")
    assert load_method(str(path)).blows == 25


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("blows: 25", "blows: 65", ", line 9: blows: expected at most 64, but found 65."),
        ("blows: 25", "blows: many", ", line 9: blows: expected a whole number, but found 'many'."),
        ("blows: 25", "blows: yes", ", line 9: blows: expected a number, not yes or no."),
        ("blows: 25", "blow: 25", ", line 9: blow: unknown key; did you mean blows?"),
        ("blows: 25", "", ": blows: missing"),
        ("blows: 25", "blows: 25\nblows: 26", ", line 10: blows: already given on line 9"),
        ("blows: 25", "blows: 2026-02-30", ", line 9: '2026-02-30' is not a possible date"),
        ("blows: 25", "blows: !!python/name:len", ", line 9: could not determine a constructor"),
        ("  mass_kg", "\tmass_kg", ", line 5: found a tab"),
        ("2.6", ".nan", ", line 5: rammer.mass_kg: expected a finite number"),
        ("drop_tolerance_mm", "drop_tolerance", ", line 7: rammer.drop_tolerance: unknown key; did you mean"),
        ("volume_cm3: 1000", "volume_cm3: 2250", ", line 10: mould: expected volume_cm3 near 1000"),
        ("{nearest: 0.01}", "{nearst: 0.01}", ", line 33: report.mdd.bands[1].nearst: unknown key; did you"),
        ("{nearest: 1}", "{up_to: 20, nearest: 1}", ", line 34: report.omc: expected up_to on every band"),
        pytest.param(
            LIGHT, f"{OWN}rammer:\n  mass_kg: 0", ", line 5: rammer.mass_kg: expected at", id="over"
        ),
        pytest.param(LIGHT, OWN.replace("id: own", ""), ": id: missing", id="base's name"),
        pytest.param(LIGHT, "based_on: is27208", ", line 1: based_on: There is no method", id="no base"),
        pytest.param(LIGHT, "based_on: gone.yml", ", line 1: based_on: there is no file", id="no file"),
        pytest.param(LIGHT, "based_on: own.yaml", ", line 1: based_on: own.yaml leads back", id="own base"),
        pytest.param(LIGHT, "", ": the file is empty", id="empty"),
        pytest.param(LIGHT, "- 1", ": expected keys with values", id="list"),
        pytest.param(LIGHT, "\0", ": not a text file", id="binary"),
        pytest.param(LIGHT, "#" * 300_000, ": larger than", id="large"),
        pytest.param(LIGHT, "- " * 2000, ": nested too deeply", id="deep"),
        pytest.param(LIGHT, "a: &a [*a]", ", line 1: nested too deeply", id="loop"),
        pytest.param(LIGHT, BOMB, ": more than 20000 values", id="aliases"),
    ],
)
def test_one_mistake_gets_one_line_that_says_where(tmp_path, old, new, words):
    path = tmp_path / "own.yaml"
    path.write_text(LIGHT.replace(old, new), encoding="utf-8")
    with pytest.raises(InputError) as caught:
        load_method(str(path))
    assert str(caught.value).startswith(f"{path}{words}")
    assert "\n" not in str(caught.value)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"gone\.yaml: cannot be read"):
        load_method(str(tmp_path / "gone.yaml"))


def test_explain_names_the_key_and_what_was_expected():
    with pytest.raises(ValidationError) as caught:
        Method.model_validate({**load_method("is2720-7").model_dump(), "layers": 0})
    assert explain(caught.value) == "layers: expected at least 1, but found 0."


def test_importing_labctl_loads_nothing_heavy():
    code = "import sys, labctl; print({'pydantic', 'yaml', 'labctl.analysis'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_code_page_is_never_guessed(tmp_path):
    path = tmp_path / "own.yaml"
    path.write_bytes("title: Уплотнение\n".encode("cp1251"))
    with pytest.raises(InputError, match="Save it as UTF-8"):
        load_method(str(path))
