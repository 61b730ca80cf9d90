import pytest

from tests.support.desk import Desk


def one_tin(soil_g, resolution, **plan):
    desk = Desk(tins_per_trial=1, **plan).until("weigh_tin")
    desk.weigh(30, resolution=resolution)
    text = desk.step.text
    desk.weigh(30 + soil_g, resolution=resolution)
    return text, desk.findings


@pytest.mark.parametrize(
    ("soil_g", "resolution", "is_coarse"),
    [(1000, "0.1", False), (250, "0.1", False), (249, "0.1", True), (1000, "1", True), (20, "0.01", False)],
)
def test_a_balance_is_coarse_only_for_its_specimen(soil_g, resolution, is_coarse):
    assert ("tin-balance-coarse" in one_tin(soil_g, resolution)[1]) == is_coarse


@pytest.mark.parametrize(
    ("plan", "least_g"),
    [
        ({"largest_mm": 2}, 50),
        ({"largest_mm": 4.75}, 200),
        ({"largest_mm": 10}, 500),
        ({"retained_pct": 12}, 500),
        ({"retained_pct": 12, "method": "astm-d698-a"}, 200),
        ({"largest_mm": 60, "method": "bs1377-2.5kg"}, 500),
        ({"method": "is2720-7-large", "soil_masses": [4400]}, 1000),
    ],
)
def test_stones_want_a_larger_specimen(plan, least_g):
    text, findings = one_tin(least_g - 1, "0.01", **plan)
    assert f"take {least_g} g of soil" in text
    assert f"{least_g} g is advised" in findings["moisture-specimen-small"]
    assert "moisture-specimen-small" not in one_tin(least_g, "0.01", **plan)[1]


def test_a_soil_that_is_not_known_to_have_stones_gets_no_advice():
    text, findings = one_tin(40, "0.01", retained_pct=0)
    assert "stones" not in text
    assert "moisture-specimen-small" not in findings
