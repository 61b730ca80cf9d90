from xml.etree import ElementTree

import pytest

import labctl
from labctl.errors import InputError
from labctl.reports.chart import save_chart

POINTS = [(8, 1.7), (10, 1.8), (12, 1.85), (14, 1.8), (16, 1.7)]


def words(folder, result, **options):
    save_chart(result, folder / "curve.svg", **options)
    return [text.text for text in ElementTree.parse(folder / "curve.svg").findall(".//{*}text")]


def test_the_chart_names_the_peak_and_the_line(tmp_path):
    shown = words(tmp_path, labctl.analyse(POINTS, gs=2.7, method="is2720-7"))
    assert {"MDD 1.85 g/cm³ at OMC 12 %", "Zero air voids, G = 2.7"} <= set(shown)
    assert "SIMULATED" not in shown


def test_what_is_simulated_assumed_or_missing_is_marked(tmp_path):
    shown = words(tmp_path, labctl.analyse(POINTS[:1]), simulated=True)
    assert {"SIMULATED", "Zero air voids, G = 2.65 (assumed)"} <= set(shown)
    assert "No peak in the tested range: add a wetter trial" in shown


def test_a_samples_name_stays_text(tmp_path):
    assert r"Sample $\oops$ <b> &" in words(tmp_path, labctl.analyse([], sample="$\\oops$ <b>\0&"))


def test_a_png_replaces_the_old_file_and_leaves_no_draft(tmp_path):
    path = tmp_path / "curve.PNG"
    path.write_text("old")
    save_chart(labctl.analyse(POINTS), path)
    assert path.read_bytes().startswith(b"\x89PNG")
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(("name", "why"), [("folder.svg", "cannot be written"), ("a.gif", "must end in")])
def test_a_chart_that_cannot_be_saved_leaves_nothing(tmp_path, name, why):
    (tmp_path / "folder.svg").mkdir()
    with pytest.raises(InputError, match=why):
        save_chart(labctl.analyse(POINTS), tmp_path / name)
    assert [path.name for path in tmp_path.iterdir()] == ["folder.svg"]
