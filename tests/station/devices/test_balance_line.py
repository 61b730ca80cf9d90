"""What goes wrong on a balance's line, from the simulator through the driver, on ptys and sockets."""

import sys
from contextlib import ExitStack
from decimal import Decimal

import pytest

from labctl_drivers import Balance, DeviceError
from labctl_simulators import BALANCE_PROTOCOLS, LineFault, SimulatedBalance
from tests.support.pans import watched

TRUE_G = Decimal("1234.5")
WIRES = ["socket"] if sys.platform == "win32" else ["socket", "pty"]


@pytest.fixture(params=WIRES)
def loaded(request):
    with ExitStack() as stack:

        def make(protocol="mt-sics", grams=TRUE_G, **more):
            made = SimulatedBalance(protocol, wire=request.param, speed=float("inf"), **more)
            made.model.place(grams)
            while made.model.read().status.name == "MOVING":
                pass
            return stack.enter_context(made)

        yield make


def weigh(balance, within_s=20):
    with Balance(balance.port, balance.protocol, timeout_s=0.2) as driver:
        return driver.weigh(0, within_s).grams


def complaint(balance):
    with pytest.raises(DeviceError) as raised:
        weigh(balance, 1)
    return str(raised.value)


@pytest.mark.parametrize("fault", ["BYTE_BY_BYTE", "DOUBLED", "CR_ONLY", "LF_CR", "STRAY_NUL"])
def test_the_shape_of_the_stream_changes_no_weight(loaded, fault):
    balance = loaded()
    balance.line.set(LineFault[fault])
    assert weigh(balance) == TRUE_G


def test_the_tail_of_a_frame_is_ignored(loaded):
    balance = loaded("generic")
    balance.line.send(b"34.5 g\r\n")
    assert weigh(balance) == TRUE_G


@pytest.mark.parametrize("protocol", ["mt-sics", "generic"])
def test_old_frames_in_the_buffer_are_not_the_weight(loaded, protocol):
    balance = loaded(protocol)
    balance.backlog(0, frames=50)
    assert weigh(balance) == TRUE_G


@pytest.mark.parametrize("protocol", ["mt-sics", "kern"])
def test_a_late_reply_is_not_the_next_answer(loaded, protocol):
    balance = loaded(protocol, Decimal("999.9"))
    with Balance(balance.port, protocol, timeout_s=0.2) as driver:
        assert driver.weigh(0, 20).grams == Decimal("999.9")
        balance.line.inject(LineFault.HELD)
        with pytest.raises(DeviceError):
            driver.read()
        balance.model.place(TRUE_G)
        assert driver.weigh(0, 20).grams == TRUE_G


def test_a_frame_that_lost_a_digit_is_outvoted(loaded):
    balance = loaded("ohaus")  # whose frames have no fixed length
    with Balance(balance.port, "ohaus") as driver:
        driver.read()
        balance.line.send(balance.frame(TRUE_G).replace(b"1234", b"124"))
        assert driver.weigh(0, 20).grams == TRUE_G


@pytest.mark.parametrize(
    ("fault", "cure"), [("TRUNCATED", ""), ("PARITY", "7E1"), ("NOISE", "baud"), ("DROPPED", "cable")]
)
def test_a_line_that_stays_bad_gives_no_weight_and_names_the_cure(loaded, fault, cure):
    balance = loaded("and")
    balance.line.set(LineFault[fault])
    assert cure in complaint(balance)


def test_a_minus_apart_from_its_digits_counts(loaded):
    balance = loaded("sbi", Decimal(0), capacity_g=500, resolution_g="0.01")
    balance.model.tare(Decimal("0.02"))
    assert weigh(balance) == Decimal("-0.02")


def test_an_overload_with_believable_digits_is_never_zero(loaded):
    assert "overload" in complaint(loaded("radwag", capacity_g=1000))


@pytest.mark.parametrize(("unit", "within_g"), [("kg", 0), ("lb", Decimal("0.1"))])
def test_other_units_are_converted(loaded, unit, within_g):
    assert abs(weigh(loaded(unit=unit)) - TRUE_G) <= within_g


@pytest.mark.parametrize("unit", ["pcs", "%", "lb:oz"])
def test_what_is_no_mass_is_refused(loaded, unit):
    assert "not a weight" in complaint(loaded(unit=unit))


def test_tare_total_and_serial_lines_are_not_weighings(loaded):
    balance = loaded()
    balance.line.set(LineFault.FOREIGN_LINE)
    assert weigh(balance) == TRUE_G


def test_a_port_that_another_program_holds_is_named_as_such(loaded):
    balance = loaded()
    with balance.occupied():
        assert "program" in complaint(balance)
    assert weigh(balance) == TRUE_G


@pytest.mark.parametrize("protocol", BALANCE_PROTOCOLS)
def test_no_mixture_of_faults_alters_a_captured_weight(protocol):
    loads = [Decimal(grams) for grams in ("1234.5", "88.8", "1234.5", "9000.1", "101.0")]
    with SimulatedBalance(protocol, speed=float("inf"), stream=protocol == "adam" or None) as balance:
        balance.line.late_s = 0.06
        balance.line.randomise(0.1, seed=2)
        with watched(balance, timeout_s=0.05) as watch:
            assert [watch.weigh(grams) for grams in loads] == loads
        assert balance.line.counts
