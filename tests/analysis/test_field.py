import pytest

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
