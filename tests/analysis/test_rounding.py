import pytest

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
