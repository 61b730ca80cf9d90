"""Clients written by other people, for real balances, read the simulated ones."""

import math
from contextlib import closing, contextmanager
from decimal import Decimal

import pytest

from labctl_simulators import SimulatedBalance
from tests.simulators.client import every_wire


@contextmanager
def read_by(client, protocol, **options):
    transports = pytest.importorskip("labmcp.transports")
    with SimulatedBalance(
        protocol, capacity_g=500, resolution_g="0.01", speed=math.inf, **options
    ) as balance:
        address = balance.port.replace("socket://", "tcp://")
        line = transports.open_transport(
            address, read_termination="\r\n", write_termination="\r\n", timeout=30
        )
        with closing(client(line)) as theirs:
            balance.model.place(Decimal("187.43"))
            yield balance, theirs


@every_wire
def test_an_mt_sics_client_weighs_tares_and_sees_an_overload(wire):
    driver = pytest.importorskip("labmcp_mettler_toledo.driver")
    with read_by(driver.MTSICSBalance, "mt-sics", wire=wire) as (balance, theirs):
        assert not theirs.weight(stable=False).stable
        weight = theirs.weight()
        assert (weight.value, weight.unit, weight.stable) == (187.43, "g", True)
        assert "SIM-0001" in theirs.identify().values()
        assert theirs.tare().value == 187.43
        balance.model.clear()
        assert theirs.weight().value == -187.43
        balance.model.place(600)
        with pytest.raises(driver.InstrumentProtocolError, match=r"(?i)overload"):
            theirs.weight()


@pytest.mark.parametrize(("layout", "refusal"), [("newer", "overloaded"), ("16-byte", "Unexpected")])
def test_an_sbi_client_weighs_tares_and_sees_an_overload(layout, refusal):
    driver = pytest.importorskip("labmcp_sartorius.driver")
    with read_by(driver.SBIBalance, "sbi", layout=layout) as (balance, theirs):
        assert not theirs.weight(stable=False).stable
        weight = theirs.weight()
        assert (weight.value, weight.unit, weight.stable) == (187.43, "g", True)
        theirs.tare()
        assert theirs.weight().value == 0
        balance.model.place(600)
        with pytest.raises(driver.InstrumentProtocolError, match=refusal):
            theirs.weight()
