from dataclasses import replace
from statistics import fmean

import pytest

import labctl
from benchmarks._soil_shapes import TUNED_WITH
from benchmarks.uncertainty import coverage
from labctl import Repeatability
from labctl.analysis.core import with_uncertainty


def hump(*waters):
    return [(water, 1.85 - 0.035 * (((water - 13) ** 2 + 4) ** 0.5 - 2)) for water in waters]


USUAL = hump(9, 11, 13, 15, 17)


def test_it_is_stated_with_its_default_and_is_null_with_no_peak():
    data = labctl.analyse(USUAL).to_dict()
    assert data["repeatability"] == {"density_g_cm3": 0.008, "water_pct": 0.2}
    assert data["uncertainty"] == {
        "mdd_g_cm3": pytest.approx(2 * 0.008, rel=0.2),
        "omc_pct": pytest.approx(0.7, abs=0.3),
    }
    assert labctl.analyse(hump(5, 7, 9, 11)).to_dict()["uncertainty"] is None


@pytest.mark.parametrize("step_pct", [1.5, 4])
def test_it_holds_the_true_peak_about_95_times_in_100(step_pct):
    mdd, omc, *_ = map(
        fmean, zip(*(coverage(shape, step_pct, 150, seed=5) for shape in TUNED_WITH), strict=True)
    )
    assert (mdd, omc) == pytest.approx((0.95, 0.95), abs=0.03)


def test_it_follows_the_repeatability_which_moves_no_figure():
    fine, usual, rough = (
        labctl.analyse(USUAL, repeatability=each)
        for each in (Repeatability(0.003, 0.1), None, Repeatability(0.025, 0.5))
    )
    for name in ("mdd_g_cm3", "omc_pct"):
        assert (
            getattr(fine.uncertainty, name)
            < getattr(usual.uncertainty, name)
            < getattr(rough.uncertainty, name)
        )
        assert getattr(fine, name) == getattr(rough, name)
    assert rough.findings == usual.findings


def test_it_widens_where_the_trials_pin_the_peak_badly():
    close, usual, gap = (
        labctl.analyse(each) for each in (hump(9, 11, 12, 13, 14, 15, 17), USUAL, hump(6, 8, 10, 16, 18))
    )
    assert close.uncertainty.mdd_g_cm3 < usual.uncertainty.mdd_g_cm3 < gap.uncertainty.mdd_g_cm3
    flat = labctl.analyse([(water, 1.85 + (density - 1.85) / 4) for water, density in USUAL])
    assert flat.uncertainty.omc_pct > 2 * usual.uncertainty.omc_pct


def test_it_covers_what_a_timid_fit_takes_off_the_peak():
    result = labctl.analyse(hump(4, 7, 10, 13, 16, 19, 22), fit="parabola")
    assert 0.02 < 1.85 - result.mdd_g_cm3 < result.uncertainty.mdd_g_cm3


def test_a_wide_one_is_a_warning_if_nothing_else_is():
    result = labctl.analyse([(8, 1.79), (10, 1.88), (12, 1.87), (14, 1.88), (16, 1.75)], gs=2.7)
    assert [finding.code for finding in result.findings] == ["peak-uncertain"]
    assert result.repeat_at_pct == pytest.approx(12, abs=1)


def test_it_is_reported_in_the_methods_unit():
    result = labctl.analyse(USUAL, method="astm-d698-a")
    assert result.reported_uncertainty.mdd_unit == "lbf/ft3"
    assert float(result.reported_uncertainty.mdd) == pytest.approx(
        62.43 * result.uncertainty.mdd_g_cm3, abs=0.05
    )


def test_a_result_signed_without_one_gets_it():
    result = labctl.analyse(USUAL)
    assert with_uncertainty(replace(result, uncertainty=None, reported_uncertainty=None)) == result


def test_thousands_of_trials_have_one_too():
    result = labctl.analyse(hump(*(8 + at / 500 for at in range(5000))))
    assert result.uncertainty.mdd_g_cm3 < 0.008


@pytest.mark.parametrize(
    "figures", [(0, 0.2), (8, 0.2), (0.008, -1), (0.008, float("nan")), ("x", 1), (0.008, True)]
)
def test_an_impossible_repeatability_is_refused(figures):
    with pytest.raises(labctl.LabctlError, match="repeatability"):
        Repeatability(*figures)


@pytest.mark.parametrize(
    ("method", "also"), [(None, "lbf/ft3"), ("is2720-7", "lbf/ft3"), ("astm-d698-a", "kN/m3")]
)
def test_densities_given_in_pounds_are_answered_in_pounds_too(method, also):
    result = labctl.analyse([(8, 105), (10, 110), (12, 105)], density_unit="pcf", method=method)
    assert result.reported_also.mdd_unit == also
    assert "110.0" in (result.reported.mdd, result.reported_also.mdd)
