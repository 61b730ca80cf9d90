"""The frames in frames.jsonl are model-labelled from manuals, not captured from hardware."""

import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labctl_drivers import PROTOCOLS, Reading, Status, Steadiness, check_framing, check_port
from labctl_drivers._lines import Lines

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


@given(st.lists(st.integers(0, 700)))
def test_any_cutting_of_a_stream_gives_the_same_frames(cuts):
    stream = b"one\r\n\x00two\rthree\n\r" + b"x" * 600 + b"\r\nfour\r\ncut o"
    edges, lines = [0, *sorted(cuts), 700], Lines(PROTOCOLS["mt-sics"])
    frames = [frame for i in range(len(edges) - 1) for frame in lines.feed(stream[edges[i] : edges[i + 1]])]
    assert frames == [b"one", b"two", b"three", b"four"]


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
