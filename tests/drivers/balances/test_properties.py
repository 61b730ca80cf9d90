import json
import tracemalloc
from decimal import Decimal
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labctl_drivers import PROTOCOLS
from labctl_drivers.balances.lines import Lines, diagnose
from labctl_drivers.balances.steadiness import Settling

ROWS = [json.loads(row) for row in Path(__file__).with_name("frames.jsonl").read_text("utf-8").splitlines()]
ROWS.append(  # a packet whose check byte is CR
    {"protocol": "cas", "frame": "\x01\x02S 06.421 A\r\x03\x04", "expect": "reject", "grams": None}
)
STEADY = [row for row in ROWS if row["expect"] in ("stable", "unknown-stability")]
seeded = settings(derandomize=True, deadline=None, max_examples=200, database=None)
names = st.sampled_from(sorted(PROTOCOLS))
pieces = st.one_of(
    st.sampled_from([row["frame"].encode("latin-1") for row in ROWS]),
    st.binary(max_size=20),
    st.sampled_from([b"x" * 300, b"\x00" * 300, b"\x03", b"\x04"]),
)


def readings(name, chunks):
    lines = Lines(PROTOCOLS[name])
    return [PROTOCOLS[name].parse(frame) for chunk in chunks for frame in lines.feed(chunk)]


@seeded
@given(names, st.lists(pieces, max_size=10), st.lists(st.integers(0, 500)))
def test_any_cutting_of_a_stream_gives_the_same_readings(name, parts, cuts):
    stream = b"".join(parts)
    whole = readings(name, [stream])
    assert readings(name, [stream[a:b] for a, b in pairwise([0, *sorted(cuts), None])]) == whole
    assert readings(name, [bytes([byte]) for byte in stream]) == whole


def damaged(frame):
    yield b""
    for i in range(len(frame)):
        yield frame[:i]
        yield frame[i:]
        yield frame[:i] + frame[i + 1 :]
        yield from (frame[:i] + bytes([byte]) + frame[i + 1 :] for byte in b"07-. k\r\xb1")
    yield frame.translate(bytes.maketrans(b"0123456789", b"1234567890"))  # late, from another load


@pytest.mark.parametrize("row", STEADY, ids=lambda row: row["protocol"] + ": " + row["note"])
def test_no_single_damaged_frame_alters_a_captured_weight(row):
    frame = row["frame"].encode("latin-1")
    for bad in set(damaged(frame)):
        for place in (0, 2):
            settling = Settling(0)
            heard = readings(row["protocol"], [frame * place + bad + frame * 4])
            assert {w.grams for w in map(settling.feed, heard) if w} == {Decimal(str(row["grams"]))}, bad


@seeded
@given(st.lists(pieces, max_size=6).map(b"".join))
def test_no_bytes_raise_or_reach_a_message_unescaped(data):
    for name, protocol in PROTOCOLS.items():
        assert all(r.grams is None or r.grams.is_finite() for r in readings(name, [data, b"\r"]))
        assert diagnose(data, protocol, "the settings").isprintable()


def test_a_line_that_never_ends_does_not_grow():
    lines = Lines(PROTOCOLS["generic"])
    tracemalloc.start()
    try:
        assert not any(lines.feed(b"1" * 4096) for _ in range(300))
        assert tracemalloc.get_traced_memory()[0] < 200_000
    finally:
        tracemalloc.stop()
    assert lines.feed(b"ST,GS,+006.421kg\r\nnext\r\n") == [b"next"]
