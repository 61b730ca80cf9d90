"""The frames in frames.jsonl are model-labelled from manuals, not captured from hardware."""

import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from labctl_drivers import PROTOCOLS, Reading, Status, Steadiness, check_framing, check_port

parse = PROTOCOLS["mt-sics"].parse
ROWS = [json.loads(row) for row in Path(__file__).with_name("frames.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["protocol"] + ": " + row["note"])
def test_every_frame_gets_its_verdict(row):
    reading = PROTOCOLS[row["protocol"]].parse(row["frame"].encode("latin-1"))
    assert reading.status == row["expect"]
    assert reading.grams == (None if row["grams"] is None else Decimal(str(row["grams"])))


@pytest.mark.parametrize(
    ("frame", "grams"),
    [
        (b"S S     187.40 g", "187.40"),
        (b"S S      6.421 kg", "6421"),
        (b"S S       6.42 kg", "6420"),
        (b"S S   -   0.02 g", "-0.02"),
        (b"S S      -0.00 g", "0.00"),
    ],
)
def test_grams_keep_the_digits_that_were_sent(frame, grams):
    assert str(parse(frame).grams) == grams


def test_a_frame_that_lost_any_byte_is_rejected():
    frame = b"S S     1234.5 g"
    assert {parse(frame[:i] + frame[i + 1 :]).status for i in range(len(frame))} == {Status.REJECT}


@pytest.mark.parametrize(
    ("protocol", "frame", "grams", "step_g"),
    [
        ("mt-sics", b"S S      6.421 kg", "6421", "1"),
        ("mt-sics", b"S S     187430 mg", "187.43", "0.001"),
        ("mt-sics", b"S S       2.00 oz", "56.69904625", "0.28349523125"),
        ("mt-sics", b"S S     4875.  g", "4875", "1"),
        ("sbi", b"G#    +     6421 g  ", "6421", "1"),
        ("and", b"ST;+00187,43;  g", "187.43", "0.01"),
        ("ohaus", b"       6.398 kg ?", "6398", "1"),
        ("ohaus", b"      187.39 g    ?", "187.39", "0.01"),
        ("ohaus", b"    187.43 g   NET", "187.43", "0.01"),
        ("radwag", b"S    -    12.57 g  ", "-12.57", "0.01"),
        ("shimadzu", b"S   187.4[3]g ", "187.43", "0.01"),
        ("adam", b"-       12.57 g ", "-12.57", "0.01"),
        ("generic", b"ST,GS   6.421,kg", "6421", "1"),
        ("generic", b"ST,NT,+0004.220  kg", "4220", "1"),
        ("cas", b"\x01\x02S 06.421kg\x60\x03\x04", "6421", "1"),
        ("aczet", b"N1  -          12.57 g  ", "-12.57", "0.01"),
    ],
)
def test_other_frames_in_the_same_layouts_are_read(protocol, frame, grams, step_g):
    reading = PROTOCOLS[protocol].parse(frame)
    assert (reading.grams, reading.step_g) == (Decimal(grams), Decimal(step_g))


@pytest.mark.parametrize(
    ("protocol", "frame"),
    [
        ("cas", b"\x01\x02S 06.431kg\x60\x03\x04"),
        ("ohaus", b"    187.43 g   TOTAL"),
        ("ohaus", b"     18.43     g     "),
        ("adam", b"Total     187.43 g "),
        ("sbi", b"      HH      "),
        ("and", b"ST,+0187.43  g"),
        ("generic", b"ST,GS,+06.421kg"),
    ],
)
def test_totals_bad_check_bytes_and_short_frames_are_refused(protocol, frame):
    assert PROTOCOLS[protocol].parse(frame).status is Status.REJECT


def weights(values, settle_s=0):
    """Feed one reading a second, and list what comes back. A value with ? is unstable."""
    steadiness = Steadiness(settle_s, Decimal(2))
    readings = [
        Reading(Status.UNSTABLE if "?" in value else Status.STABLE, Decimal(value.strip("?")), b"", at)
        for at, value in enumerate(values.split())
    ]
    return " ".join(str(weight.grams) if weight else "-" for weight in map(steadiness.feed, readings))


def test_a_weight_needs_three_agreeing_readings_and_the_settling_time():
    assert weights("5 5 5 5") == "- - 5 5"
    assert weights("5 5 5 5 5", settle_s=4) == "- - - - 5"


def test_movement_starts_the_wait_again():
    assert weights("5 5 5? 5 5 5") == "- - - - - 5"
    assert weights("5 5 5 9 9 9") == "- - 5 - - 9"


def test_creep_in_small_steps_is_not_steady():
    assert weights("1 1 1 2 3 4 5 6", settle_s=5) == "- - - - - - - -"


def test_an_odd_reading_within_tolerance_is_never_the_weight():
    assert weights("6 5 5 5 7") == "- - - 5 5"


def test_ports_and_framings_are_checked():
    for port in ("/dev/ttyUSB0", "COM3", r"\\.\COM12", "socket://localhost:4001", "tcp://[::1]:502"):
        check_port(port)
    for port in ("", "COM", "ttyUSB0", "tcp://localhost", "tcp://localhost:70000", "loop://"):
        with pytest.raises(ValueError, match="expected a port such as"):
            check_port(port)
    with pytest.raises(ValueError, match="or socket://host:port, not"):
        check_port("tcp://localhost:502", modbus=False)
    check_framing("7e1")
    with pytest.raises(ValueError, match="such as 8N1"):
        check_framing("8X1")


def test_a_balance_does_not_import_pymodbus():
    code = "import sys; from labctl_drivers import Balance; sys.exit('pymodbus' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
