import json
from contextlib import suppress
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.interpolate import CubicHermiteSpline, CubicSpline

import labctl
from labctl.analysis import FITS

seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)
every_fit = pytest.mark.parametrize("fit", FITS)
# As laboratories write them: few digits, so ties and repeated water contents are common.
written_points = st.lists(
    st.tuples(st.integers(20, 300).map(lambda n: n / 10), st.integers(170, 200).map(lambda n: n / 100)),
    min_size=3,
    max_size=8,
)


@seeded
@given(st.lists(st.tuples(st.floats(1.1, 3), st.floats(1.4, 2.1)), min_size=3, max_size=10))
def test_curve_and_peak_are_scipys(steps):
    waters, densities = list(accumulate(gap for gap, _ in steps)), [density for _, density in steps]
    result = labctl.analyse(zip(waters, densities, strict=True))
    oracle = CubicSpline(waters, densities, bc_type="natural")
    if any(finding.code == "spline-overshoots" for finding in result.findings):
        assert oracle(np.linspace(waters[0], waters[-1], 50_000)).max() > max(densities) + 0.03
        oracle = CubicHermiteSpline(waters, densities, np.gradient(densities) / np.gradient(waters))
    drawn = np.array(result.curve.points(50))
    assert drawn[:, 1] == pytest.approx(oracle(drawn[:, 0]), abs=1e-9)
    highest = oracle(np.linspace(waters[0], waters[-1], 50_000)).max()
    assert (result.mdd_g_cm3 or max(densities[0], densities[-1])) == pytest.approx(highest, abs=1e-6)
    if result.omc_pct is not None:
        assert oracle(result.omc_pct) == pytest.approx(result.mdd_g_cm3, abs=1e-9)


@pytest.mark.parametrize(("fit", "degree"), [("parabola", 2), ("cubic", 3)])
@seeded
@given(points=written_points)
def test_polynomials_are_numpys(fit, degree, points):
    waters, densities = zip(*points, strict=True)
    assume(len(set(waters)) > 1)
    oracle = np.polynomial.Polynomial.fit(waters, densities, min(degree, len(set(waters)) - 1))
    drawn = np.array(labctl.analyse(points, fit=fit).curve.points(20))
    assert drawn[:, 1] == pytest.approx(oracle(drawn[:, 0]), abs=1e-6)


def test_highest_joins_the_trials_with_straight_lines():
    result = labctl.analyse([(8, 1.7), (10, 1.8), (10, 1.76), (10.1, 1.79), (14, 1.6)], fit="highest")
    assert (result.omc_pct, result.mdd_g_cm3, result.density_at(9)) == (10, 1.8, pytest.approx(1.75))


@every_fit
@seeded
@given(points=written_points, relative_pct=st.floats(90, 100))
def test_the_peak_and_the_water_range_are_those_of_the_drawn_curve(fit, points, relative_pct):
    result = labctl.analyse(points, fit=fit)
    if result.omc_pct is None:
        assert result.needs in ("drier", "wetter")
        return
    assert min(points)[0] < result.omc_pct < max(points)[0]
    assert result.density_at(result.omc_pct) == result.mdd_g_cm3
    low, high = result.water_range(relative_pct)
    wanted = result.mdd_g_cm3 * relative_pct / 100
    assert all(result.density_at(end) == pytest.approx(wanted) for end in (low, high) if end)
    for water, density in result.curve.points():
        assert density <= result.mdd_g_cm3 + 1e-9
        assert density >= wanted - 1e-9 or not (low or 0) <= water <= (high or 100)


@every_fit
@seeded
@given(
    points=written_points,
    unit=st.sampled_from([("kg/m3", 1000), ("kN/m³", 9.80665), ("pcf", 62.4279605761446)]),
    chance=st.randoms(),
)
def test_order_and_units_change_no_figure(fit, points, unit, chance):
    other = [(water, density * unit[1]) for water, density in points]
    one, converted = labctl.analyse(points, fit=fit), labctl.analyse(other, fit=fit, density_unit=unit[0])
    assert [finding.code for finding in converted.findings] == [finding.code for finding in one.findings]
    chance.shuffle(other)
    two = labctl.analyse(other, fit=fit, density_unit=unit[0])
    assert (two.mdd_g_cm3, two.omc_pct) == pytest.approx((one.mdd_g_cm3, one.omc_pct))
    assert (two.reported, two.needs) == (one.reported, one.needs)
    # The order is evidence of a blunder, and tells a sixth trial that was added from one of the series.
    if len(points) <= 5 and one.suspect is two.suspect is None:
        assert [finding.code for finding in two.findings] == [finding.code for finding in one.findings]


@every_fit
@seeded
@given(
    points=st.lists(st.tuples(st.floats(0, 1e9), st.floats(1e-9, 1e9)), max_size=8),
    method=st.sampled_from([None, "is2720-7", "astm-d698-a", "bs1377-2.5kg"]),
)
def test_any_points_in_either_order_give_the_same_finite_result(fit, points, method):
    options = {"gs": 2.7, "method": method, "fit": fit, "oversize": labctl.Oversize(20, 2.7)}
    result, backwards = (labctl.analyse(each, **options) for each in (points, points[::-1]))
    json.dumps([result.to_dict(), result.water_range(95), result.density_at(10)], allow_nan=False)
    assert (result.mdd_g_cm3, result.omc_pct) == (backwards.mdd_g_cm3, backwards.omc_pct)


junk = st.one_of(
    st.none(), st.floats(), st.integers(), st.text(max_size=3), st.lists(st.floats(), max_size=3)
)
OPTIONS = (
    "points gs method sample gs_assumed fit stated oversize leave_out density_unit findings repeatability"
)


@pytest.mark.parametrize("option", OPTIONS.split())
@settings(seeded, max_examples=30)
@given(value=junk | st.lists(junk, max_size=3) | st.dictionaries(st.integers(0, 3), junk, max_size=2))
def test_junk_gives_a_finite_result_or_a_labctl_error(option, value):
    with suppress(labctl.LabctlError):
        result = labctl.analyse(**{"points": [(8, 1.7), (10, 1.8), (12, 1.7)], option: value})
        json.dumps(result.to_dict(), allow_nan=False)


def test_close_points_are_averaged():
    result = labctl.analyse([(8, 1.7), (10, 1.8), (11.99, 1.83), (12.01, 1.87), (14, 1.8), (16, 1.7)])
    assert (result.omc_pct, result.mdd_g_cm3) == pytest.approx((12, 1.85))


def test_the_curve_is_not_extrapolated():
    with pytest.raises(ValueError, match="from 8 to 10"):
        labctl.analyse([(8, 1.7), (10, 1.8)]).curve(11)
