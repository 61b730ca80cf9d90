import decimal

import pytest

import labctl
from labctl.analysis.rounding import DensityRounding, Rounding
from labctl.methods import load_method


@pytest.mark.parametrize(
    ("value", "text"),
    [(4.1, "4.0"), (4.3, "4.4"), (7.25, "7.0"), (7.75, "8.0"), (12.5, "12"), (13.5, "14"), (10.4, "10"),
     (5, "5.0"), (5.2, "5.0"), (9.9, "10.0"), (20, "20"), (12.500000000000002, "12"), (12.5001, "13")],
)  # fmt: skip
def test_is_omc_rounds_by_band_with_halves_to_even(value, text):
    assert load_method("is2720-7").report.omc.text(value) == text


@pytest.mark.parametrize(("value", "text"), [(1.845, "1.84"), (1.855, "1.86"), (1.8451, "1.85"), (2, "2.00")])
def test_is_mdd_rounds_once(value, text):
    assert load_method("is2720-8").report.mdd.text(value) == text


@pytest.mark.parametrize(("value", "text"), [(13.8, "14"), (7, "7.0"), (9.96, "10"), (125, "120")])
def test_significant_figures(value, text):
    assert Rounding(bands=[{"significant_figures": 2}]).text(value) == text


@pytest.mark.parametrize(("unit", "step", "text"), [("lbf/ft3", 0.1, "109.5"), ("kg/m3", 1, "1754")])
def test_density_is_converted_before_it_is_rounded(unit, step, text):
    assert DensityRounding(unit=unit, bands=[{"nearest": step}]).text(1.754) == text


@pytest.mark.parametrize(
    ("method", "reported", "words"),
    [
        ("is2720-7", ("1.85", "g/cm3", "12"), "0.5 % up to 10 %"),
        ("astm-d1557-c", ("115.7", "lbf/ft3", "12.3"), "0.1 lbf/ft³ and 0.01 kN/m³"),
        ("aashto-t180-d", ("1853", "kg/m3", "12.3"), "1 kg/m³"),
        ("bs1377-4.5kg", ("1.85", "Mg/m3", "12"), "2 significant figures"),
        (None, ("1.85", "g/cm3", "12.3"), "No method was given"),
    ],
)
def test_each_standard_reports_in_its_own_way_and_says_so(method, reported, words):
    with decimal.localcontext(prec=1, rounding=decimal.ROUND_UP):  # a caller's setting has no say
        result = labctl.analyse([(10.34, 1.8), (12.34, 1.8532), (14.34, 1.8)], method=method)
    assert tuple(result.to_dict()["reported"].values()) == reported
    assert words in result.rounding
