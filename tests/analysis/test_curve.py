import json
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline

import labctl

seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)


@seeded
@given(st.lists(st.tuples(st.floats(1.1, 3), st.floats(1.4, 2.1)), min_size=3, max_size=10))
def test_curve_and_peak_are_scipys(steps):
    waters, densities = list(accumulate(gap for gap, _ in steps)), [density for _, density in steps]
    result = labctl.analyse(zip(waters, densities, strict=True))
    oracle = CubicSpline(waters, densities, bc_type="natural")
    drawn = np.array(result.curve.points(50))
    assert drawn[:, 1] == pytest.approx(oracle(drawn[:, 0]), abs=1e-9)
    highest = oracle(np.linspace(waters[0], waters[-1], 50_000)).max()
    assert (result.mdd_g_cm3 or max(densities[0], densities[-1])) == pytest.approx(highest, abs=1e-6)
    if result.omc_pct is not None:
        assert oracle(result.omc_pct) == pytest.approx(result.mdd_g_cm3, abs=1e-9)


@seeded
@given(st.lists(st.tuples(st.floats(0, 1e9), st.floats(1e-9, 1e9)), max_size=8))
def test_any_points_in_either_order_give_the_same_finite_result(points):
    result, backwards = (labctl.analyse(each, gs=2.7, method="is2720-7") for each in (points, points[::-1]))
    json.dumps(result.to_dict(), allow_nan=False)
    assert (result.mdd_g_cm3, result.omc_pct) == (backwards.mdd_g_cm3, backwards.omc_pct)


def test_close_points_are_averaged():
    result = labctl.analyse([(8, 1.7), (10, 1.8), (11.99, 1.83), (12.01, 1.87), (14, 1.8), (16, 1.7)])
    assert (result.omc_pct, result.mdd_g_cm3) == pytest.approx((12, 1.85))


def test_the_curve_is_not_extrapolated():
    with pytest.raises(ValueError, match="from 8 to 10"):
        labctl.analyse([(8, 1.7), (10, 1.8)]).curve(11)
