from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest

import labctl
from labctl.errors import InputError
from labctl.reports.charts.curve import chart
from labctl.reports.charts.frame import picture_kind
from labctl.reports.files import write_whole

POINTS = [(8, 1.7), (10, 1.8), (12, 1.85), (14, 1.8), (16, 1.7)]


def save_chart(result, path, **options):
    write_whole(path, chart(result, picture_kind(path), **options))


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


@pytest.mark.parametrize(
    ("lines", "labels"),
    [("saturation", {"S = 90 %", "Degree of saturation, S"}), ("air-voids", {"5 % air", "10 % air"})],
)
def test_lines_are_labelled_for_what_they_are(tmp_path, lines, labels):
    result = labctl.analyse(POINTS, gs=2.7)
    assert labels <= set(words(tmp_path, result, lines=lines)) - set(words(tmp_path, result))


@pytest.mark.parametrize(
    ("method", "axis", "peak", "tick"),
    [
        ("astm-d698-a", "Dry unit weight, lbf/ft³", "Peak, 115.5 lbf/ft³ at 12.0 %", "110"),
        ("aashto-t99-a", "Dry density, kg/m³", "Peak, 1850 kg/m³ at 12.0 %", "1800"),
    ],
)
def test_the_chart_is_in_the_methods_unit(tmp_path, method, axis, peak, tick):
    assert {axis, peak, tick} <= set(words(tmp_path, labctl.analyse(POINTS, method=method)))


def test_an_svg_keeps_a_letter_that_this_machine_cannot_draw(tmp_path):
    assert "Sample \U00013460" in words(tmp_path, labctl.analyse(POINTS, sample="\U00013460"))


def test_charts_drawn_at_once_are_those_drawn_alone():
    def draw(watermark):
        return chart(labctl.analyse(POINTS), "png", watermark=watermark)

    alone = [draw(watermark) for watermark in ("", "DRAFT")]
    assert alone[0] != alone[1]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(draw, ["", "DRAFT"] * 2)) == alone * 2


def test_the_uncertainty_and_a_suspect_are_drawn(tmp_path):
    result = labctl.analyse([(7.86, 1.7), (14.53, 1.722), (13.58, 1.858), (16.26, 1.84), (19.03, 1.746)])
    within = result.reported_uncertainty
    wanted = {
        "Trial 2: suspect",
        "Curve without the suspect",
        f"Uncertainty, ± {within.mdd} and ± {within.omc}",
    }
    assert wanted <= set(words(tmp_path, result))
