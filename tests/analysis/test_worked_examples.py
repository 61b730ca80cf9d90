"""A: NPTEL Geotechnical Engineering Laboratory, lecture 10 (IIT Bombay).
B: UET Lahore, Geotechnical Engineering I, lecture 11.
C and D: NPTEL Geology and Soil Mechanics, lecture 53 (IIT Kanpur). The peaks are the natural spline's."""

import json

import pytest

import labctl
from labctl.analysis import (
    Finding,
    Oversize,
    Stated,
    Tin,
    Trial,
    air_voids_line,
    dry_density,
    saturation_line,
)
from labctl.analysis.curve import Point
from labctl.analysis.formulas import voids
from labctl.analysis.units import PER_G_CM3, energy_ft_lbf_ft3
from labctl.errors import InputError

A = [
    (3672, [("518", 36.2, 51.172, 50.480), ("333", 33.25, 50.60, 49.75)]),
    (3804, [("33", 33.03, 54.689, 53.160), ("396", 38.010, 60.98, 59.435)]),
    (3912, [("251", 38.96, 58.100, 56.415), ("20", 35.7, 57.35, 55.32)]),
    (4067, [("415", 35.7, 56.421, 54.115), ("224", 35.56, 60.638, 57.615)]),
    (4026, [("19", 36.27, 60.861, 57.27), ("323", 35.68, 54.07, 51.63)]),
]
B = [(3.88, 12), (4.09, 14), (4.23, 16), (4.28, 18), (4.24, 20), (4.19, 22)]  # lb in 1/30 ft³
C = [(3, 1.94), (4.45, 2.01), (5.85, 2.06), (6.95, 2.09), (8.05, 2.08), (9.46, 2.06), (9.90, 2.05)]
D = [(1920.5, 11), (2051.5, 12.1), (2138.5, 12.8), (2147.0, 13.6), (2120.0, 14.6), (2081.5, 16.3)]


@pytest.fixture
def a():
    trials = [
        Trial.from_masses(number, full_g - 2325, 1000, [Tin(*tin) for tin in tins])
        for number, (full_g, tins) in enumerate(A, start=1)
    ]
    return labctl.analyse(trials, gs=2.5, method="is2720-8", sample="A")


def codes(result):
    return [(finding.code, finding.severity) for finding in result.findings]


def test_example_a_gives_its_table(a):
    assert [
        f"{t.water_content_pct:.2f} {t.bulk_density_g_cm3:.3f} {t.dry_density_g_cm3:.3f} "
        f"{t.void_ratio:.3f} {t.saturation_pct:.1f}"
        for t in a.trials
    ] == [
        "5.00 1.347 1.283 0.949 13.2",
        "7.40 1.479 1.377 0.815 22.7",
        "10.00 1.587 1.443 0.733 34.1",
        "13.11 1.742 1.540 0.623 52.6",
        "16.20 1.701 1.464 0.708 57.2",
    ]
    assert saturation_line(10, 2.5) == pytest.approx(2.000)
    assert saturation_line(10, 2.5, 60) == pytest.approx(1.765, abs=5e-4)


def test_example_a_gives_the_documented_json(a):
    data = json.loads(json.dumps(a.to_dict()))
    first = data.pop("trials")[0]
    assert first.pop("masses") == {"soil_g": 1347, "volume_cm3": 1000, "mould_g": None}
    tin = {"id": "518", "tin_g": 36.2, "tin_wet_g": 51.172, "tin_dry_g": 50.48}
    assert first.pop("tins")[0] == {**tin, "water_content_pct": pytest.approx(69.2 / 14.28)}
    assert first.pop("left_out") is None
    assert first == pytest.approx(
        {
            "number": 1,
            "water_content_pct": 4.999,
            "bulk_density_g_cm3": 1.347,
            "dry_density_g_cm3": 1.2829,
            "void_ratio": 0.9488,
            "porosity": 0.4868,
            "saturation_pct": 13.17,
            "air_voids_pct": 42.27,
        },
        rel=4e-4,
    )
    for key in ("uncertainty", "reported_uncertainty", "repeatability", "suspect"):
        assert data.pop(key)
    four, five = (finding.text for finding in a.findings)
    assert data == {
        "sample": "A",
        "method": "is2720-8",
        "gs": 2.5,
        "gs_assumed": False,
        "fit": "spline",
        "energy_kj_m3": pytest.approx(2703, abs=0.5),
        "optimum": pytest.approx(
            {"void_ratio": 0.6225, "porosity": 0.3837, "saturation_pct": 53.61, "air_voids_pct": 17.80},
            rel=5e-4,
        ),
        "reported_also": None,
        "repeat_at_pct": None,
        "oversize": None,
        "rounding": "Rounded as in is2720-8: MDD to 0.01 g/cm³; "
        "OMC to 0.2 % up to 5 %, 0.5 % up to 10 % and 1 % above.",
        "mdd_g_cm3": pytest.approx(1.5408, abs=5e-5),
        "omc_pct": pytest.approx(13.35, abs=5e-3),
        "reported": {"mdd": "1.54", "mdd_unit": "g/cm3", "omc": "13"},
        "stated": {"mdd_g_cm3": None, "omc_pct": None},
        "findings": [{"code": "tins-disagree", "severity": "warning", "text": text} for text in (four, five)],
    }
    # Trial 4's tins hold 2.306 / 18.415 and 3.023 / 22.055 of water.
    assert four.startswith("Trial 4: tins 415 (12.5 %) and 224 (13.7 %) differ by 1.2 points")
    assert five.startswith("Trial 5")
    assert "1.8 points" in five


def test_example_b_is_worked_and_reported_in_pounds():
    points = [(water, 30 * soil_lb / (1 + water / 100)) for soil_lb, water in B]
    result = labctl.analyse(points, gs=2.7, method="astm-d698-a", density_unit="lbf/ft³")
    weights = [f"{trial.dry_density_g_cm3 * PER_G_CM3['lbf/ft3']:.1f}" for trial in result.trials]
    assert weights == ["103.9", "107.6", "109.4", "108.8", "106.0", "103.0"]
    assert (result.reported.mdd, result.reported.mdd_unit) == ("109.5", "lbf/ft3")
    assert (f"{result.omc_pct:.2f}", result.findings) == ("16.55", ())
    assert (result.reported_also.mdd, result.reported_also.mdd_unit) == ("17.20", "kN/m3")
    assert energy_ft_lbf_ft3(result.energy_kj_m3) == pytest.approx(12_375, rel=2e-4)


def test_example_c_peaks_where_the_spline_does():
    result = labctl.analyse(C, gs=2.65)
    assert (f"{result.mdd_g_cm3:.3f}", f"{result.omc_pct:.2f}", result.findings) == ("2.091", "7.13", ())
    assert round(voids(7.5, 2.09, 2.65).saturation_pct) == 74


def test_example_d_peaks_where_the_spline_does():
    result = labctl.analyse([(water, dry_density(soil_g / 1000, water)) for soil_g, water in D], gs=2.68)
    assert (f"{result.mdd_g_cm3:.4f}", f"{result.omc_pct:.2f}") == ("1.9025", "13.09")
    densities = [f"{trial.dry_density_g_cm3:.3f}" for trial in result.trials]
    assert densities == ["1.730", "1.830", "1.896", "1.890", "1.850", "1.790"]
    assert result.density_at(11.8) == pytest.approx(1.80, abs=5e-3)
    assert result.water_range(95) == pytest.approx((11.9, 15.8), abs=0.05)
    assert result.water_range(100) == pytest.approx((13.09, 13.09), abs=5e-3)
    # The driest trial has 90.9 % of the MDD and the wettest 94.1 %.
    assert (result.water_range(92)[1], result.water_range(90)) == (None, (None, None))
    assert result.density_at(10.9) is None


def test_example_d_gives_its_voids_and_lines():
    assert "{:.3f} {:.3f} {:.1f} {:.2f}".format(*voids(13, 1.907, 2.68)) == "0.405 0.288 86.0 4.05"
    assert [f"{air_voids_line(12.8, 2.68, air):.3f}" for air in (0, 5, 10)] == ["1.995", "1.896", "1.796"]
    assert [f"{saturation_line(12.8, 2.68, share):.3f}" for share in (95, 90)] == ["1.969", "1.940"]


def test_the_oversize_example_stands_beside_the_uncorrected_result():
    result = labctl.analyse([(10, 1.9), (12, 1.97), (14, 1.9)], oversize=Oversize(10, 2.73))
    assert (result.mdd_g_cm3, result.omc_pct) == pytest.approx((1.97, 12))
    assert result.to_dict()["oversize"] == {
        "stone_pct": 10,
        "stone_gs": 2.73,
        "stone_water_pct": 0,
        "mdd_g_cm3": pytest.approx(2.026, abs=5e-4),
        "omc_pct": pytest.approx(10.8),
        "reported": {"mdd": "2.03", "mdd_unit": "g/cm3", "omc": "10.8"},
    }
    assert Oversize(10, 2.73, 2).correct(Point(12, 1.97)).water_content_pct == pytest.approx(11)


@pytest.mark.parametrize(
    ("points", "side"),
    [(C[:3], "wetter"), (C[4:], "drier"), (C[:1], "wetter"), ([(5, 1.8), (7, 1.8), (9, 1.8)], "wetter")],
)
def test_no_peak_says_which_side_needs_a_trial(points, side):
    result = labctl.analyse(points, gs=2.65)
    assert (result.mdd_g_cm3, result.omc_pct, result.reported.mdd, result.needs) == (None, None, None, side)
    assert codes(result)[:2] == [("peak-not-bracketed", "error"), ("too-few-trials", "error")]
    assert side in result.findings[0].text


def test_no_trials_give_a_finding():
    result = labctl.analyse([], gs=2.65)
    assert (result.curve, result.needs, codes(result)) == (None, None, [("too-few-trials", "error")])


def test_a_peak_from_too_few_trials_is_given_with_a_warning():
    result = labctl.analyse(C[1:5], gs=2.65, method="is2720-7")
    assert (result.reported.mdd, codes(result)) == ("2.09", [("too-few-trials", "warning")])


def test_a_left_out_trial_is_shown_and_changes_nothing():
    result = labctl.analyse([*C, (7.5, 2.5)], gs=2.65, leave_out={8: "A stone"})
    assert (f"{result.mdd_g_cm3:.3f}", result.findings) == ("2.091", ())
    assert result.to_dict()["trials"][-1]["left_out"] == "A stone"


def test_without_gs_there_are_no_void_figures():
    result = labctl.analyse(C)
    assert (result.gs, result.trials[0].void_ratio, codes(result)) == (None, None, [("gs-assumed", "info")])


def test_a_point_above_zero_air_voids_is_a_warning():
    # At G = 2.56 the line passes 2.0609 at 9.46 % and 2.0424 at 9.90 %.
    result = labctl.analyse(C, gs=2.56)
    assert (result.reported.mdd, codes(result)) == ("2.09", [("above-zero-air-voids", "warning")])
    assert result.findings[0].text.startswith("Trial 7")


def test_the_callers_findings_are_passed_through():
    finding = Finding("short-drying", "warning", "Dried for 2 h.")
    assert labctl.analysis.analyse([], findings=[finding]).findings[-1] == finding


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: labctl.analyse("sheet.csv"), "Expected a list"),
        (lambda: labctl.analyse([(3, 1.9), "12"]), "Point 2"),
        (lambda: labctl.analyse([(3, 1.9, 2)]), "Point 1"),
        (lambda: labctl.analyse([(-3, 1.9)]), "water content of -3"),
        (lambda: labctl.analyse([(3, float("nan"))]), "dry density of nan"),
        (lambda: labctl.analyse(C, gs=2650), "specific gravity of 2650"),
        (lambda: labctl.analyse(C, gs="heavy"), "number for gs"),
        (lambda: labctl.analyse(C, method=8), "method's id"),
        (lambda: labctl.analyse(C, fit="french curve"), "Choose from spline, parabola"),
        (lambda: labctl.analyse(C, density_unit="stone"), "no density unit 'stone'"),
        (lambda: labctl.analyse(C, leave_out={9: "Spilt"}), "no trial 9"),
        (lambda: labctl.analyse(C, leave_out={1: " "}), "Give a reason"),
        (lambda: labctl.analyse(C, leave_out=[1]), "for leave_out"),
        (lambda: labctl.analyse(C, oversize=10), "labctl.Oversize"),
        (lambda: labctl.analyse(C).water_range(101), "101 % of the MDD"),
        (lambda: Oversize(100, 2.7), "share of stone"),
        (lambda: Stated(float("nan")), "stated MDD"),
        (lambda: saturation_line(10, 2.7, 0), "0 % saturation"),
        (lambda: Tin("251", 38.96, 56.42, 58.1), "Tin 251.*swapped"),
        (lambda: Tin("251", 38.96, 56.42, 38.96), "than empty"),
        (lambda: Tin("251", 38.96, float("nan"), 50), "not a number"),
        (lambda: Trial.from_masses(1, 1500, 1000, []), "no tin"),
        (lambda: Trial.from_masses(1, 1500, 0, [Tin("1", 1, 3, 2)]), "above zero"),
    ],
)
def test_impossible_input_is_explained(call, words):
    with pytest.raises(InputError, match=words):
        call()
