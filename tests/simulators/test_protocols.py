"""Expected frames are written out from the makers' layouts."""

from decimal import Decimal

import pytest

from labctl_simulators import BALANCE_PROTOCOLS, SimulatedBalance
from tests.simulators.client import Client, every_wire, loaded, settle
from tests.support.waiting import until

FINE = {"capacity_g": 500, "resolution_g": "0.01"}
KILOS = {"resolution_g": 1, "unit": "kg"}
# The request, then the replies for 187.43 g, for too much, and for a missing pan.
FRAMES = {
    "mt-sics": (b"SI\r\n", b"S S     187.43 g\r\n", b"S +\r\n", b"S -\r\n"),
    "sbi": (b"\x1bP", b"N     +   187.43 g  \r\n", b"Stat        H       \r\n", b"Stat        L       \r\n"),
    "and": (b"Q\r\n", b"ST,+00187.43  g\r\n", b"OL,+00500.00  g\r\n", b"OL,-00025.00  g\r\n"),
    "ohaus": (b"IP\r\n", b"     187.43     g     \r\n", b"Err 8.3\r\n", b"Err 8.4\r\n"),
    "kern": (b"w", b"      187.43 g  \r\n", b"=Overload=\r\n", b"           Error\r\n"),
    "kern-kcp": (b"S\r\n", b"S S     187.43 g\r\n", b"S +\r\n", b"S -\r\n"),
    "radwag": (b"SI\r\n", b"SI       187.43 g  \r\n", b"SI ^       0.00 g  \r\n", b"SI v       0.00 g  \r\n"),
    "shimadzu": (b"D07\r", b"S   187.43g \r", b"U     OL    \r", b"U-    OL    \r"),
    "adam": (
        b"",
        b"ST,GS      187.43 g \r\n\r\n\r\n",
        b"OL,GS      500.00 g \r\n",
        b"OL,GS-      25.00 g \r\n",
    ),
    "cas": (
        b"",
        b"ST,GS,1\xc4,00187.43  g\r\n",
        b"OL,GS,1\x84,00500.00  g\r\n",
        b"OL,GS,1\x84,-0025.00  g\r\n",
    ),
    "generic": (b"", b"ST,GS,+0187.43 g\r\n", b"OL,GS,+0500.00 g\r\n", b"OL,GS,-0025.00 g\r\n"),
    "aczet": (
        b"[W]",
        b"    +         187.43 g  \n\r",
        b"    -------OL------     \n\r",
        b"    -------UL------     \n\r",
    ),
    "shinko": (b"", b"+0187.43 G S\r\n", b"+0500.00 G E\r\n", b"-0025.00 G E\r\n"),
    "toledo": (b"", b"\x02/0 018743000000\r\x1b", b"\x02/4 050000000000\r)", b"\x02/6 002500000000\r%"),
    "yaohua": (b"", b"\x02+018743210\x03", b"\x02+------219\x03", b"\x02-------21F\x03"),
    "plain": (b"", b"+0187.43 g\r\n", b"+------- g\r\n", b"-------- g\r\n"),
}


@every_wire
@pytest.mark.parametrize("protocol", BALANCE_PROTOCOLS)
def test_a_weight_an_overload_and_an_underload(protocol, wire):
    request, weight, over, under = FRAMES[protocol]
    with loaded(protocol, "187.43", wire=wire, stream=not request, **FINE) as (balance, client):
        client.expect(request, weight)
        receive = client.expect if request else client.ask  # a stream has earlier frames to skip
        balance.model.place(501)
        receive(request, over)
        balance.model.lift_pan()
        receive(request, under)
        assert balance.harm == []


@pytest.mark.parametrize("protocol", [name for name in FRAMES if FRAMES[name][0]])
def test_continuous_output_needs_no_request(protocol):
    frame = b"   187.43g \r" if protocol == "shimadzu" else FRAMES[protocol][1]
    with loaded(protocol, "187.43", stream=True, **FINE) as (_, client):
        client.expect(b"", frame * 3)


@pytest.mark.parametrize(
    ("protocol", "options", "grams", "steady", "frame"),
    [
        ("mt-sics", {"resolution_g": 1}, 6398, False, b"S D       6398 g\r\n"),
        ("mt-sics", KILOS | {"unit": "lb"}, "6420", True, b"S S     14.154 lb\r\n"),
        ("mt-sics", {"unit": "lb:oz"}, "5655.7", True, b"S S   12:07.50 lb:oz\r\n"),
        ("mt-sics", {"unit": "%"}, 14775, True, b"S S      98.50 %\r\n"),
        ("sbi", FINE | {"layout": "16-byte"}, "-12.57", True, b"-    12.57 g  \r\n"),
        ("sbi", FINE | {"layout": "16-byte"}, 0, True, b"      0.00 g  \r\n"),
        ("sbi", KILOS | {"unit": "g"}, 6398, False, b"N     +     6398    \r\n"),
        ("and", KILOS, -12, False, b"US,-0000.012 kg\r\n"),
        ("and", {"unit": "pcs"}, "187.5", True, b"QT,+00000025 PC\r\n"),
        ("and", FINE | {"layout": "csv"}, "187.43", True, b"ST,+00187.43,  g\r\n"),
        ("ohaus", FINE, "187.39", False, b"     187.39     g ?   \r\n"),
        ("ohaus", FINE | {"layout": "scout-pro"}, "187.39", False, b"      187.39 g    ?\r\n"),
        ("ohaus", KILOS | {"layout": "defender"}, -1215, True, b"-   1.215 kg       \r\n"),
        ("ohaus", KILOS | {"layout": "ranger"}, 6421, True, b"     6.421 kg   B/G\r\n"),
        ("kern", FINE, "-12.57", True, b" -     12.57 g  \r\n"),
        ("kern", FINE, "187.39", False, b"      187.39    \r\n"),
        ("radwag", KILOS, 6398, False, b"SI ?      6.398 kg \r\n"),
        ("shimadzu", FINE, "187.39", False, b"U   187.39g \r"),
        ("adam", FINE | {"layout": "format-2"}, "-12.57", True, b"-       12.57 g \r\n"),
        ("cas", KILOS, 6421, True, b"ST,GS,1\xc4,0006.421 kg\r\n"),
        ("generic", KILOS, 6398, False, b"US,GS,+006.398kg\r\n"),
        ("generic", KILOS | {"layout": "one-comma"}, 6421, True, b"ST,GS   6.421,kg\r\n"),
        ("generic", KILOS | {"layout": "wide"}, 4221, True, b"ST,GS,+0004.221  kg\r\n"),
    ],
)
def test_signs_units_flags_and_layouts(protocol, options, grams, steady, frame):
    assert SimulatedBalance(protocol, **options).frame(grams, steady=steady) == frame


@pytest.mark.parametrize(
    ("protocol", "options", "grams", "command", "reply"),
    [
        ("sbi", {}, 0, b"\x1bx2_\r\n", b"SerNo.      SIM-0001\r\n"),
        ("and", {}, 0, b"XX\r\n?SN\r\n", b"SN,SIM-0001\r\n"),
        ("and", {"layout": "laboratory"}, 20000, b"Q\r\n", b"OL,+9999999E+19\r\n"),
        ("ohaus", {}, 0, b"XX\r\nPSN\r\n", b"ES\r\nSIM-0001\r\n"),
        ("ohaus", KILOS, 2200, b"T\r\nIP\r\n", b"OK!\r\n      0.000    kg    N\r\n"),
        ("radwag", {}, 0, b"NB\r\n", b'NB A "SIM-0001"\r\n'),
        ("radwag", FINE, "187.43", b"S\r\nZ\r\n", b"S A\r\nS        187.43 g  \r\nZ A\r\nZ ^\r\n"),
        ("radwag", KILOS, 20000, b"C1\r\n", b"C1 A\r\n" + b"SI ^      0.000 kg \r\n" * 2),
        ("shimadzu", FINE, "187.43", b"D05\r\nD03\r\n", b"   187.43g \r" + b"S   187.43g \r" * 2),
        ("adam", FINE, "187.43", b"P\r\n", b"GS      187.43 g \r\nNo.         01\r\nTotal   187.43 g \r\n"),
        ("adam", FINE, 0, b"P\r\n", b"No.         01\r\n"),
        ("cas", KILOS | {"stream": False}, 6421, b"\x11\x05\x11", b"\x06\x01\x02S 06.421kg\x60\x03\x04"),
        ("generic", {"layout": "tildes"}, 20000, b"", b"+ ~~~~~~~~g \r\n"),
    ],
)
def test_conversations(protocol, options, grams, command, reply):
    with loaded(protocol, grams, **options) as (_, client):
        client.expect(command, reply)


def test_a_request_for_a_steady_weight_waits_for_the_swing_to_end():
    with loaded("kern", 0, **FINE) as (balance, client):
        balance.model.place(Decimal("187.43"))
        assert client.ask(b"w").endswith(b"    \r\n")
        client.expect(b"s", b"      187.43 g  \r\n")


@pytest.mark.parametrize(
    ("protocol", "command"),
    [("sbi", b"\x1bV"), ("sbi", b"\x1bf3_"), *[(p, b"Z\r\n") for p in ("and", "ohaus", "radwag", "adam")]],
)
def test_zeroing_takes_away_crumbs_and_does_no_harm(protocol, command):
    with loaded(protocol, "0.4") as (balance, client):
        client.send(command)
        until(lambda: balance.model.read().grams == 0)
        assert (balance.model.tare_g, balance.harm) == (0, [])


@pytest.mark.parametrize(
    ("protocol", "command"),
    [
        *[(protocol, b"T\r\n") for protocol in ("mt-sics", "and", "ohaus", "radwag", "shimadzu", "adam")],
        ("sbi", b"\x1bT"),
        ("sbi", b"\x1bU"),
        ("kern", b"t"),
        ("aczet", b"[T]"),
    ],
)
def test_a_tare_takes_effect_and_is_recorded(protocol, command):
    with loaded(protocol) as (balance, client):
        client.send(command)
        until(lambda: balance.model.tare_g == Decimal("1234.5"))
        assert balance.harm == [f"tare: {command.decode().strip().lstrip(chr(27))}"]


@pytest.mark.parametrize(
    ("protocol", "command", "harm"),
    [
        ("mt-sics", b"C1\r\n", "adjustment: C1"),
        ("kern-kcp", b"@\r\n", "reset: @"),
        ("sbi", b"\x1bZ", "adjustment: Z"),
        ("sbi", b"\x1bS\r\n", "reset: S"),
        ("ohaus", b"\x1bR", "reset: \x1bR"),
        ("ohaus", b"C\r\n", "adjustment: C"),
        ("adam", b"P\r\n", "total: P"),
    ],
)
def test_a_dangerous_command_is_recorded(protocol, command, harm):
    with loaded(protocol) as (balance, client):
        client.send(command)
        assert until(lambda: balance.harm) == [harm]


def test_the_unit_key_outlasts_a_connection():
    with loaded() as (balance, _):
        balance.unit = "kg"
        settle(balance.model, 2000)
        with Client(balance.port) as second:
            second.expect(b"SI\r\n", b"S S     2.0000 kg\r\n")


@pytest.mark.parametrize(
    "options",
    [{"protocol": "x"}, {"unit": "x"}, {"layout": "x"}, {"wire": "x"}],
)
def test_an_unknown_choice_is_refused_with_the_known_ones(options):
    with pytest.raises(ValueError, match=r"'x'\. Choose from"):
        SimulatedBalance(**options)
