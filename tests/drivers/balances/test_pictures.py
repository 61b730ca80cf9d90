"""Frames described by a picture or a pattern, and the named protocols that have no line ending."""

from decimal import Decimal
from itertools import product

import pytest

from labctl_drivers import Balance, Status, Traffic, replay
from labctl_drivers.balances.lines import Lines, diagnose
from labctl_drivers.balances.protocols import describe

YAOHUA = "<STX>{sign}{weight 000000}{decimals}{check xor hex skip=1}<ETX>"
TOLEDO = (
    "<STX>-{bits 1=minus 2=overload 3=moving 4=1}<20>"
    "{weight 000.000 implied}{number 6}<CR>{check minus-sum byte}"
)
FLAGGED = "{flag ST=steady US=moving OL=overload},{weight ###.##}{unit 2}<CR><LF>"
BLOCK = "G{number 6}<CR><LF>T{number 6}<CR><LF>N{weight ###.##}<CR><LF>"


def read(stream, name="custom", **settings):
    """What its frames come to, which must not depend on how the bytes are parcelled."""
    protocol, verdicts = describe(name, **settings), []
    for pieces in ([stream * 3], [bytes([byte]) for byte in stream * 3]):
        lines = Lines(protocol)
        readings = [protocol.parse(frame) for piece in pieces for frame in lines.feed(piece)]
        found = {
            r.status.value if r.grams is None else r.grams for r in readings if r.status is not Status.REJECT
        }
        verdicts.append(found)
    assert verdicts[0] == verdicts[1]
    return verdicts[0].pop() if verdicts[0] else None


@pytest.mark.parametrize(
    ("picture", "frame", "meaning"),
    [
        (YAOHUA, b"\x02+000642219\x03", 6420),
        (YAOHUA, b"\x02+00041721;\x03", 4170),
        (YAOHUA, b"\x02+000652219\x03", None),
        ("={weight 0000.000 reversed}", b"=573.6000", 6375),
        ("={weight 0000.000 reversed}", b"=573.600-", -6375),
        ("={weight 0000.000 reversed}", b"=53.6000", None),
        ("={weight 0000.000 reversed}", b"=999.9999", "overload"),
        (TOLEDO, b"\x02-0 006421000000\r'", 6421),
        (TOLEDO, b"\x02-2 006421000000\r%", -6421),
        (TOLEDO, b"\x02-8 006421000000\r\x1f", "unstable"),
        (TOLEDO, b"\x02-  006421000000\r7", None),
        ("<STX>A{weight ####.###}<CR><ETX>", b"\x02A   5.735\r\x03", 5735),
        ("<STX>A{weight ####.###}<CR><ETX>", b"\x02A  5.735\r\x03", None),
        ("<STX>A{weight ####.###}<CR><ETX>", b"\x02A   57.35\r\x03", None),
        ("<STX>A{weight ####.### any-point}<CR><ETX>", b"\x02A   57.35\r\x03", 57350),
        ("{sign}{weight 000.00/0} G S<CR><LF>", b"+046.81/7 G S\r\n", 46817),
        ("{weight ###,#[#]};", b" 18,4[3];", 18430),
        ("{weight 0.00}{check xor hex / sum hex}<CR>", b"4.17CA\r", 4170),
        (FLAGGED, b"ST, -4.17 g\n", Decimal("-4.17")),
        (FLAGGED, b"OL,  4.17kg\r\n", "overload"),
        (FLAGGED, b"ST,  4.17 t\r\n", None),
        (FLAGGED, b"ST,  4.17  \r\n", None),
        ("W {weight #.## any-width} kg<CR>", b"W -14.17 kg\r", -14170),
        (" N {weight 00.00 minus-anywhere}<CR>", b"-N 04.17\r", -4170),
        ("{weight 00.00}{sign}<CR>", b"04.17-\r", -4170),
        ("{flag 0=ok 1=minus}{weight 00.00}<CR>", b"104.17\r", -4170),
        ("{weight 000.00 max=99.99}<CR>", b"104.17\r", None),
        ("{weight 00.000 step=0.01}<CR>", b"04.171\r", None),
        ("{weight #.##} {weight #.##}<CR>", b"4.17 3.17\r", None),
        (BLOCK, b"G  5.17\r\nT  1.00\r\nN  4.17\r\n", 4170),
        ("<FF>{weight 0000.00 bcd}<CR>", b"\xff\x00\x04\x17\r", 4170),
        ("<FF>{weight 0000.00 bcd}<CR>", b"\xff\x00\x04\x1a\r", None),
        ("<FF>{weight 0.000 binary=2 reversed}<CR>", b"\xff\r\x10\r", 4109),
        ("<AA>{weight 0.000 binary=2}", b"\xaa\xff\xfd", -3),
        ("<AA>{weight 0.000 binary=2}", b"\xaa\x10\xaa", None),
        ("{weight #########}{check crc-modbus hex}<CR>", b"1234567894B37\r", 123456789000),
    ],
)
def test_a_picture_reads_its_frames_and_no_others(picture, frame, meaning):
    assert read(frame, frame=picture, unit="kg") == meaning


@pytest.mark.parametrize(
    ("frame", "unit", "grams"),
    [
        (b"\x02+000642219\x03", "kg", 6420),
        (b"\x02+00041721;\x03", "kg", 4170),
        (b"\x02-00041721=\x03", "g", Decimal("-4.17")),
        (b"\x02+000652219\x03", "kg", None),
        (b"\x02+000642219\x03", None, None),
        (b"=573.6000", "kg", 6375),
        (b"=573.600-", "kg", -6375),
        (b"=0006.370", "kg", None),
        (b"=573.600", "kg", None),
    ],
)
def test_yaohua(frame, unit, grams):
    assert read(frame, "yaohua", unit=unit) == grams


def test_toledo_is_read_whatever_byte_its_check_happens_to_be():
    checks = set()
    for nines in range(7):
        for status, last in product((b"-0 ", b"-0(", b"-1`", b"=1h"), range(10)):
            frame = b"\x02%s009999%06d\r" % (status, max(10**nines - 10, 0) + last)
            checks.add(check := -sum(frame) % 128)
            assert read(frame + bytes([check]), "toledo") == read(frame, "toledo") == 9999
    assert {0x00, 0x02, 0x0A, 0x0D} <= checks


@pytest.mark.parametrize(
    ("pattern", "frame", "grams"),
    [
        (r"\x02A *(?P<value>[\d.]+)\r\x03", b"\x02A   5.735\r\x03", 5735),
        (r"\x02(?P<value>[-+]\d{6})(?P<decimals>\d)..\x03", b"\x02+000642219\x03", 6420),
        (r"(?P<value>[\d.]+) (?P<unit>\w+)", b"100 GN\r\n", Decimal("6.479891")),
    ],
)
def test_a_pattern(pattern, frame, grams):
    assert read(frame, pattern=pattern, unit="kg") == grams


def test_tonnes_are_named_and_are_read_only_when_they_are_asked_for():
    frame = b"ST,GS,+0.00642 t\r\n"
    assert "in tonnes" in diagnose(frame, describe("generic"), "the line")
    assert read(frame, frame="ST,GS,{sign}{weight 0.00000} {unit}<CR><LF>", unit="t") == 6420


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"frame": "W<CR>"}, "expected a weight"),
        ({"frame": "{weight 0.0}"}, "an ending"),
        ({"frame": "{weight 0.0<CR>"}, "no partner"),
        ({"frame": "{wieght 0.0}<CR>"}, "not 'wieght'"),
        ({"frame": "{weight 0.0 backwards}<CR>"}, "reversed.* not 'backwards'"),
        ({"frame": "{weight 0.0}<RC>"}, "such as <CR>"),
        ({"frame": "{flag ST=steady U=moving}{weight 0.0}<CR>"}, "one width"),
        ({"frame": "{weight 0.0}<CR>", "unit": None}, "give the setting unit"),
        ({"frame": "{weight 0.0}<CR>", "pattern": "(?P<value>.*)"}, "not both"),
        ({"frame": "{weight 0.0}<CR>", "protocol": "sbi"}, "goes with the custom"),
    ],
)
def test_a_bad_picture_is_refused_with_its_cause(settings, message):
    with pytest.raises(ValueError, match=message):
        Balance("COM3", **{"protocol": "custom", "unit": "kg"} | settings)


def test_a_stream_with_no_ending_is_weighed_and_its_traffic_replays(device):
    settings = {"frame": "={weight 0000.000 reversed}", "unit": "kg"}
    traffic = Traffic("custom", **settings)
    port = device("socket", lambda request: b"", len, lambda: b".6000=573").port
    with Balance(port, "custom", trace=traffic, timeout_s=30, **settings) as balance:
        assert balance.weigh(0, 60).grams == 6375
    assert {reading.grams for reading in replay(traffic.text())} - {None} == {6375}
