import pytest

import labctl
from labctl.analysis.field_density import assess, core_cutter_g_cm3, sand_replacement_g_cm3
from labctl.errors import InputError


def test_sand_replacement_leaves_out_the_cone():
    assert sand_replacement_g_cm3(2310, 2000, 460, 1.4) == pytest.approx(2.1)  # a hole of 1100 cm³


def test_a_core_is_its_soil_over_its_volume():
    assert core_cutter_g_cm3(3195, 1286, 1000) == pytest.approx(1.909)


@pytest.mark.parametrize(("dry", "passed"), [(1.71, True), (1.7099, False)])
def test_exactly_the_specification_passes_and_a_hair_less_fails(dry, passed):
    assert assess(dry, (1.8, 14), 95).passed is passed


def test_a_liner_placed_dry_is_warned_of():
    verdict = assess(1.75, (1.8, 14), 95, water_pct=12, use="liner", soil="cohesive")
    assert (verdict.side_wanted, verdict.side_found, verdict.roller) == ("wet", "dry", "sheepsfoot")
    assert len(verdict.warnings) == 1


@pytest.mark.parametrize("dry", [1750, 0, -1.7, float("nan"), float("inf")])
def test_an_impossible_density_never_passes(dry):
    with pytest.raises(InputError, match="impossible"):
        assess(dry, (1.8, 14), 95)


def test_a_reading_above_the_zero_air_voids_line_is_warned_of_with_its_saturation():
    points = [(9.3, 1.712), (11.4, 1.789), (13.2, 1.838), (15.3, 1.806), (17.1, 1.741)]
    verdict = assess(1.81, labctl.analyse(points, gs=2.68), 95, water_pct=23)
    assert verdict.saturation_pct == pytest.approx(128.2, abs=0.1)  # 23 × 2.68 / 0.4807
    assert "saturation would be 128 %" in verdict.warnings[0]


@pytest.mark.parametrize(("water_pct", "warnings"), [(None, 0), (15, 0), (19, 0), (21, 1)])
def test_with_no_g_only_a_reading_that_no_likely_g_explains_is_warned_of(water_pct, warnings):
    """At 1.81 g/cm³ the voids hold 17.5 % of water if G is 2.65, and 20.2 % if it is 2.85."""
    assert len(assess(1.81, (1.84, 13.5), 95, water_pct=water_pct).warnings) == warnings
