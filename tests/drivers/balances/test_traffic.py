"""Any file put in traffic/ is a regression test. Those named scripted-* are not from hardware."""

from decimal import Decimal
from pathlib import Path

import pytest

from labctl_drivers import Balance, Traffic, replay

FILES = sorted(Path(__file__).with_name("traffic").glob("*.jsonl"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_saved_traffic_still_means_the_same(path):
    assert replay(path.read_text("utf-8"))


def test_traffic_is_saved_and_a_changed_meaning_is_caught(device):
    traffic = Traffic("mt-sics")
    port = device("socket", lambda request: b"S S     1234.5 g\r\n").port
    with Balance(port, trace=traffic, timeout_s=30) as balance:
        balance.read()
    assert traffic.lines[:2] == [("sent", b"SI\r\n"), ("received", b"S S     1234.5 g\r\n")]
    assert {reading.grams for reading in replay(traffic.text())} == {Decimal("1234.5")}
    with pytest.raises(ValueError, match="line 3 should mean"):
        replay(traffic.text().replace("stable 1234.5", "stable 124.5"))


@pytest.mark.parametrize("text", ["", "[]", "weights", '{"protocol": "sbi"}\n{"received": 1}'])
def test_what_is_not_a_traffic_file_is_refused(text):
    with pytest.raises(ValueError, match="traffic file"):
        replay(text)


@pytest.mark.parametrize(
    ("pattern", "frame", "status", "grams"),
    [
        (r"(?P<value>[-+]\d{3}\.\d{3})\r\n", b"+006.421", "unknown-stability", 6421),
        (r"(?P<value>[-+]\d{3}\.\d{3})", b"+06.421", "reject", None),
        (r"(?:(?P<stable>S)|M)(?P<sign>[- ]) *(?P<value>[\d.]+)", b"S-  1.5", "stable", -1500),
        (r"(?:(?P<stable>S)|M)(?P<sign>[- ]) *(?P<value>[\d.]+)", b"M   1.5", "unstable", 1500),
        (r"(?P<value>[\d.]+)(?P<unstable>[ ?])", b"1.5 ", "stable", 1500),
        (r"(?P<value>[\d.]+)(?P<unstable>[ ?])", b"1.5?", "unstable", 1500),
        (r"(?P<overload>OL)? *(?P<value>[\d.]+)", b"OL 0.000", "overload", None),
        (r"(?P<value>[\d.]+) (?P<unit>\w+)", b"25 pcs", "reject", None),
        (r".*?(?P<value>[\d.]+)", b"W -  1.5", "reject", None),
        (r".*(?P<value>[\d.]+)", b"W 125", "reject", None),
    ],
)
def test_a_custom_pattern_gives_its_verdict(pattern, frame, status, grams):
    traffic = Traffic("custom", unit="kg", pattern=pattern)
    traffic("received", frame + b"\r\n")
    assert [(reading.status, reading.grams) for reading in replay(traffic.text())] == [(status, grams)]
