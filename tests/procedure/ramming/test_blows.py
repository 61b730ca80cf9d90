import pytest

from labctl.errors import ConflictError, DeviceTrouble
from labctl.procedure.operator import actions
from tests.support.desk import Desk


def layer(desk):
    return desk.view["trials"][-1]["layers"][-1]


def test_the_target_wraps_with_the_counter():
    desk = Desk(count=2**32 - 10).until("compact")
    assert desk.state.order.target == 15
    desk.strike(25)
    assert (layer(desk)["blows"], desk.step.name) == (25, "fill_layer")


def test_a_layer_is_not_over_while_the_machine_runs():
    desk = Desk().until("compact")
    shown = desk.step.id
    desk.strike(25, running=True)
    assert desk.step.id == shown


def test_a_reading_from_before_the_order_does_not_halt_it():
    desk = Desk().until("compact")
    desk.strike(0, order=None)
    assert desk.step.name == "compact"


def test_a_halt_says_what_happened_and_continues_to_the_same_target():
    desk = Desk().until("compact")
    target = desk.state.order.target
    desk.strike(17, fault="guard-opened")
    assert "17 of 25 blows; the guard was opened" in desk.step.text
    assert desk.state.order is None
    desk.strike(1)  # it was already falling
    assert "18 of 25" in desk.step.text
    desk.answer("continue")
    assert desk.state.order.target == target


def test_after_a_restart_even_a_finished_layer_waits_for_the_operator():
    desk = Desk().until("compact")
    desk.resume()
    desk.strike(25)
    assert "25 of 25 blows; the program was restarted" in desk.step.text
    desk.answer("continue")
    assert (desk.step.name, desk.step.layer, desk.state.order) == ("fill_layer", 2, None)


@pytest.mark.parametrize(
    ("machine", "error", "words"),
    [
        ({"interlock": "guard-opened"}, DeviceTrouble, "guard is open"),
        ({"interlock": "emergency-stop"}, DeviceTrouble, "emergency stop"),
        ({"interlock": "unclamped"}, DeviceTrouble, "not clamped"),
        ({"mass_g": 4900}, DeviceTrouble, "Fit the 2.6 kg one"),
        ({"mass_g": 2500}, DeviceTrouble, "Fit the 2.6 kg one"),
        ({"running": True}, ConflictError, "still moving"),
    ],
)
def test_no_layer_starts_on_a_machine_that_is_not_ready(machine, error, words):
    with pytest.raises(error, match=words):
        Desk().until("fill_layer").answer(True, **machine)


@pytest.mark.parametrize(
    ("blows", "machine", "finding"),
    [
        (27, {}, "blows-differ"),
        (-3, {}, "effort-unknown"),
        (5000, {}, "effort-unknown"),
        (4, {"serial": 7}, "effort-unknown"),
    ],
)
def test_an_effort_that_was_not_ordered_is_redone_or_recorded(blows, machine, finding):
    desk = Desk().until("compact")
    desk.strike(blows, **machine)
    assert (desk.step.name, desk.step.default) == ("recover", "redo_trial")
    desk.answer("continue", **machine)
    assert finding in desk.findings


@pytest.mark.parametrize("step", ["fill_layer", "trim"])
def test_blows_between_layers_are_noticed(step):
    desk = Desk().until("compact")
    desk.advance()
    desk.until(step).strike(2)
    assert "27 of 25 blows; the rammer struck after the layer had ended" in desk.step.text
    desk.answer("redo_trial")
    assert (desk.step.name, desk.step.trial) == ("add_water", 2)


def test_one_bad_drop_shows_and_three_halt_the_layer():
    desk = Desk().until("compact")
    desk.strike(3, running=True, drops_mm=(305.0, 315.0, 304.9))
    assert (layer(desk)["bad_drops"], desk.step.name) == (1, "compact")
    desk.strike(2, running=True, drops_mm=(290.0, 316.0))
    assert "3 drops were outside 310 ± 5 mm" in desk.step.text
    desk.answer("continue")
    desk.strike(1, running=True)
    assert desk.step.name == "compact"
    assert "3 of 6 drops" in desk.findings["drops-out-of-tolerance"]


def test_a_trial_carries_the_energy_that_was_delivered():
    desk = Desk().until("trim")
    assert desk.view["trials"][0]["energy_kj_m3"] == pytest.approx(593, abs=0.5)
    desk.until("compact", 2).strike(25, drops_mm=(155.0,) * 25)
    assert desk.until("trim").view["trials"][1]["energy_kj_m3"] == pytest.approx(593 * 5 / 6, abs=0.5)


def test_heights_that_were_missed_are_never_invented():
    desk = Desk().until("compact")
    desk.strike(3, running=True, drops_mm=(311.0,))
    assert layer(desk)["drops_mm"] == [None, None, 311.0]
    assert desk.view["trials"][0]["energy_kj_m3"] is None


def test_a_hand_rammer_gives_the_same_result_and_says_that_blows_were_not_measured():
    desk = Desk(rammer="manual").until("compact")
    assert (desk.step.automatic, desk.step.default) == (False, True)
    desk.commit(actions.pause(desk.state))
    result = desk.until("complete").view["result"]
    assert result["mdd_g_cm3"] == Desk().until("complete").view["result"]["mdd_g_cm3"]
    assert list(desk.findings) == ["blows-not-measured"]


@pytest.mark.parametrize(("blows_first", "certain"), [(0, True), (25, True), (12, False)])
def test_a_watched_counter_may_be_reset_but_not_in_mid_layer(blows_first, certain):
    desk = Desk(rammer="watched").until("compact")
    desk.strike(blows_first, running=True)
    desk.strike(-desk.count, running=True)
    assert layer(desk)["blows"] == blows_first
    assert (desk.step.name == "compact") is certain
    assert ("effort-unknown" not in desk.findings) is certain


def test_a_watched_layer_that_is_ended_short_is_a_deviation():
    desk = Desk(rammer="watched").until("compact")
    desk.strike(23)
    assert desk.step.name == "compact"
    desk.answer(True)
    assert "had 23 blows instead of 25" in desk.findings["blows-differ"]


@pytest.mark.parametrize("layers_before", [0, 1])
def test_blows_before_a_watched_layer_was_confirmed_are_counted_and_put_to_the_operator(layers_before):
    desk = Desk(rammer="watched").until("fill_layer")
    for _ in range(2 * layers_before):
        desk.advance()
    desk.strike(0)
    desk.strike(10)
    assert f"Layer {layers_before + 1}: 10 of 25 blows; the rammer struck before" in desk.step.text
    desk.answer("continue")
    desk.strike(15)
    assert (desk.step.name, desk.step.layer, desk.findings) == ("fill_layer", layers_before + 2, {})
