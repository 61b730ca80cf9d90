"""What the water added tells before the oven does."""

import pytest
from rich.console import Console

from labctl.cli.display.record_tables import whole_test
from labctl.cli.display.screen import screen
from labctl.procedure.results.view import view
from labctl.procedure.weighing.weights import ImpossibleWeight
from labctl.station.control.snapshot import Snapshot
from tests.support.desk import Desk

# At 4, 6 ... 12 % these are dry densities of 1.75, 1.85, 1.90, 1.85 and 1.75: a peak of 1.90 at 8 %.
SYMMETRICAL_G = [1820, 1961, 2052, 2035, 1960]


def warnings(desk):
    return [warning["key"] for warning in desk.view["provisional"]["warnings"]]


def test_the_peak_is_known_on_the_first_day_but_is_not_the_result():
    desk = Desk(soil_masses=SYMMETRICAL_G, samples="separate")
    assert desk.until("weigh_specimen").view["provisional"] is None
    test = desk.until("drying").view
    today = test["provisional"]
    assert (today["mdd_g_cm3"], today["omc_pct"]) == pytest.approx((1.90, 8))
    assert today["points"][1] == pytest.approx(
        {"trial": 2, "water_content_pct": 6, "dry_density_g_cm3": 1.85}
    )
    assert today["curve"][-1] == pytest.approx([12, 1.75])
    assert (test["result"], today["warnings"]) == (None, [])
    assert desk.until("complete").view["provisional"] is None


def test_the_terminal_marks_the_figures_as_provisional():
    desk = Desk(soil_masses=SYMMETRICAL_G, samples="separate", project="[bold]Ring road")
    test = view(desk.until("next_trial", 5).state)
    quiet = Snapshot("desk", False, False, test, {}, None, None, None, False, None)
    console = Console(width=100)
    with console.capture() as shown:
        console.print(screen(quiet), whole_test(test))
    assert shown.get().count("PROVISIONAL, not a result: peak about 1.90 g/cm³ at 8.0 % water.") == 2
    assert "Project: [bold]Ring road" in shown.get()


def test_one_nearly_saturated_trial_is_enough_to_turn_drier():
    # 1.80 g/cm³ at 17.5 % with Gs 2.7: e = 0.5, so S = 94.5 %.
    desk = Desk(soil_masses=[2115], first_water_pct=17.5, gs=2.7).until("next_trial")
    assert warnings(desk) == ["provisional.wet_start"]
    assert desk.until("add_water").step.default == 775  # 15.5 % of 5000 g of fresh soil


def test_the_dip_of_a_dry_sand_is_not_taken_for_the_wet_side():
    desk = Desk(soil_masses=[1800, 1790], gs=2.65).until("next_trial", 2)
    assert warnings(desk) == []
    assert "fresh" not in desk.until("add_water").step.text


def test_a_peak_not_passed_is_told_once_the_operator_might_stop():
    desk = Desk(soil_masses=[1700, 1800, 1900, 2000, 2100, 2080])
    assert warnings(desk.until("next_trial", 3)) == []
    assert warnings(desk.until("next_trial", 5)) == ["provisional.not_passed"]
    assert warnings(desk.until("next_trial", 6)) == []


def test_a_peak_within_the_scatter_of_the_driest_trial_calls_for_a_drier_one():
    # Dry densities of 1.800, 1.805, 1.780 and 1.740.
    desk = Desk(soil_masses=[1872, 1913, 1922, 1914], samples="separate").until("next_trial", 4)
    assert warnings(desk) == ["provisional.wet_start"]
    assert desk.until("add_water").step.default == 60  # 2 % of 3000 g


def oven(tins_g, water_pct=(4, 6, 8, 10, 12), **plan):
    """One tin a trial, each with 50 g of dry soil, mixed for 4, 6 ... 12 % and ready to be weighed dry."""
    desk = Desk(soil_masses=SYMMETRICAL_G, samples="separate", tins_per_trial=1, **plan)
    for tin_g, pct in zip(tins_g, water_pct, strict=True):
        desk.until("weigh_tin").weigh(tin_g)
        desk.weigh(tin_g + 50 + pct / 2)
    return desk.until("weigh_dry_tin")


@pytest.mark.parametrize("water_pct", [(4, 6, 8, 10, 12), (17, 19, 21, 23, 25), (5, 8.4, 11, 14.1, 17.2)])
@pytest.mark.parametrize("order", [(1, 2, 3, 4, 5), (5, 1, 3, 2, 4)])
def test_right_tins_pass_though_the_soil_held_water_or_the_steps_were_larger(water_pct, order):
    desk = oven([21, 22, 23, 24, 25], water_pct)
    for tin in order:
        desk.answer(str(tin))
        desk.weigh(70 + tin)
    assert desk.state.status == "complete"
    assert "weight-questioned" not in desk.findings


@pytest.mark.parametrize("own_pct", [0, 7])
def test_a_wrong_tin_is_questioned_and_named(own_pct):
    desk = oven([20, 30, 28, 36, 40], [pct + own_pct for pct in (4, 6, 8, 10, 12)])
    desk.weigh(70)
    desk.weigh(78)
    assert (desk.step.name, desk.step.default) == ("check", "retry")
    assert f"in tin 2, but about {6 + own_pct}.0 % is expected. Is this tin 3?" in desk.step.text
    desk.answer("retry")
    desk.answer("3")
    desk.weigh(78)
    assert (desk.step.name, desk.step.tin) == ("weigh_dry_tin", "2")


def test_a_weight_that_fits_no_tin_names_none():
    desk = oven([20, 30, 24, 36, 40])
    desk.weigh(70)
    desk.weigh(78)
    assert desk.step.text.startswith(
        "78 g means 10.4 % of water in tin 2, but about 6.0 % is expected. Is it the"
    )


def test_an_impossible_dry_weight_names_the_tin_that_it_fits():
    with pytest.raises(ImpossibleWeight, match=r"more dry .* Is this tin 4\?"):
        oven([20, 30, 24, 36, 40]).weigh(86)
