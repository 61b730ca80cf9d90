import sys
from decimal import Decimal
from types import SimpleNamespace

import pytest

from labctl.errors import ConflictError, DeviceTrouble, InputError
from labctl.simulation.rig import open_rig, settings_for
from labctl.station.station import Station
from labctl_simulators import BALANCE_PROTOCOLS, Bench, SimulatedBalance, load_soil
from tests.support.pans import watched
from tests.support.rigs import current, start, step_is, work_to
from tests.support.waiting import until

SILT = load_soil("silt")


def device(rig, role):
    return vars(rig.station.snapshot.devices[role])


def ready(rig, role):
    until(lambda: device(rig, role)["state"] == "place")
    return rig.bench.balances[role]


def codes(test):
    return [finding["code"] for finding in test["result"]["findings"]]


@pytest.mark.parametrize("protocol", BALANCE_PROTOCOLS)
def test_a_station_captures_with_every_protocol_and_harms_no_balance(store, protocol):
    with open_rig(store, SILT, bench_options={"protocols": (protocol, protocol)}) as rig:
        start(rig)
        ready(rig, "mould").place(Decimal(4321))
        step_is(rig, "add_water")
        work_to(rig, "weigh_tin")
        ready(rig, "tins").place(Decimal("36.07"))
        step_is(rig, "weigh_wet_tin")
        assert (current(rig)["mould_g"], current(rig)["trials"][0]["tins"][0]["tin_g"]) == (4321, 36.07)
        assert not any(rig.bench.devices[role].harm for role in ("mould", "tins"))


def test_crumbs_on_the_pan_hold_the_weighing_until_it_is_zeroed(store):
    with open_rig(store, SILT) as rig:
        start(rig)
        balance = ready(rig, "mould")
        balance.place(Decimal(14))
        until(lambda: device(rig, "mould")["state"] == "off_zero")
        balance.place(Decimal(4014))
        until(lambda: device(rig, "mould")["state"] == "clear")
        with pytest.raises(ConflictError, match="4014 g on the pan"):
            rig.station.zero("mould")
        balance.place(Decimal(14))
        until(lambda: device(rig, "mould")["state"] == "off_zero")
        assert current(rig)["mould_g"] is None
        rig.station.zero("mould")
        ready(rig, "mould").place(Decimal(4014))
        step_is(rig, "add_water")
        assert current(rig)["mould_g"] == 4000


def test_a_typed_weight_needs_a_reason_and_stays_marked(store):
    with open_rig(store, SILT) as rig:
        step = start(rig, tins_per_trial=1)["step"]
        true_g = round(rig.operator.load_for(current(rig))[1])
        rig.bench.devices["mould"].unplug()
        with pytest.raises(InputError, match="reason"):
            rig.station.type_weight(step["id"], true_g, " ")
        with pytest.raises(InputError, match="digits"):
            rig.station.type_weight(step["id"], "4,210", "cable broken")
        rig.station.type_weight(step["id"], true_g, "cable broken")
        rig.bench.devices["mould"].plug_in()
        test = rig.finish().to_dict()
    assert store.load(test["id"]).mould_weight.typed == "cable broken"
    assert test["trials"][0]["typed"] == ["the empty mould"]
    assert codes(test).count("weight-typed") == 1


def test_an_unplugged_balance_is_named_and_what_was_put_on_meanwhile_is_not_taken(store):
    with open_rig(store, SILT) as rig:
        start(rig)
        balance = ready(rig, "mould")
        rig.bench.devices["mould"].unplug()
        assert "Mould balance (socket://" in until(lambda: device(rig, "mould")["trouble"])
        balance.place(Decimal(3999))
        rig.bench.devices["mould"].plug_in()
        until(lambda: device(rig, "mould")["state"] == "clear" and not device(rig, "mould")["trouble"])
        balance.clear()
        ready(rig, "mould").place(Decimal(4000))
        step_is(rig, "add_water")
        assert current(rig)["mould_g"] == 4000


@pytest.mark.parametrize("quietly", [False, True])
@pytest.mark.parametrize("protocol", ["mt-sics", "generic"], ids=["with serial numbers", "without"])
def test_swapped_cables_are_noticed_before_any_capture(store, protocol, quietly):
    with open_rig(store, SILT, bench_options={"protocols": (protocol, protocol)}) as rig:
        start(rig)
        ready(rig, "mould"), ready(rig, "tins")
        rig.bench.swap_cables(quietly=quietly)
        until(lambda: all("swapped" in (device(rig, role)["trouble"] or "") for role in ("mould", "tins")))
        rig.bench.balances["tins"].place(Decimal(400))
        with pytest.raises(DeviceTrouble, match="swapped"):
            rig.station.require()
        rig.bench.balances["tins"].clear()
        rig.bench.swap_cables(quietly=quietly)
        ready(rig, "mould").place(Decimal(4000))
        step_is(rig, "add_water")
        assert current(rig)["mould_g"] == 4000


def test_cables_swapped_before_the_start_are_noticed(store):
    with Bench(SILT, speed=float("inf")) as bench:
        bench.swap_cables()
        with Station(settings_for(bench), store) as station, pytest.raises(DeviceTrouble, match="swapped"):
            station.require()


def test_one_balance_serves_for_both_and_the_result_says_it_is_too_coarse(store):
    with open_rig(store, SILT, bench_options={"one_balance": True}) as rig:
        start(rig, tins_per_trial=1)
        test = rig.finish().to_dict()
    assert test["status"] == "complete"
    assert "tin-balance-coarse" in codes(test)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ptys")
def test_an_adapter_that_returns_under_another_name_is_found_by_its_serial_number(mocker):
    with SimulatedBalance("mt-sics", wire="pty", speed=float("inf")) as balance:
        # No pty has a USB serial number, so only the system's list of ports is made up.
        ports = mocker.patch("labctl_drivers.ports.adapters.comports")
        ports.side_effect = lambda: [
            SimpleNamespace(device=balance.port, serial_number="A50285BI", description="")
        ]
        with watched(balance, port="usb:A50285BI") as watch:
            assert watch.weigh(120) == 120
            first_name = balance.port
            balance.unplug()
            until(lambda: watch.link.trouble)
            balance.plug_in()
            assert balance.port != first_name
            assert watch.weigh(130) == 130
