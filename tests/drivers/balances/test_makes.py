"""Each make through a real port: these bytes out, those bytes back."""

from decimal import Decimal
from itertools import chain, cycle, repeat
from types import SimpleNamespace

import pytest

from labctl_drivers import Balance, DeviceError, NoReply, PortInfo, Refused, list_ports, probe

GRAMS = Decimal("1234.5")
MAKES = {
    "mt-sics": (b"SI\r\n", b"S S     1234.5 g\r\n"),
    "kern-kcp": (b"SI\r\n", b"S S     1234.5 g\r\n"),
    "sbi": (b"\x1bP\r\n", b"+   1234.5 g  \r\n"),
    "and": (b"Q\r\n", b"ST,+001234.5  g\r\n"),
    "ohaus": (b"IP\r\n", b"     1234.5     g     \r\n"),
    "kern": (b"w", b"      1234.5 g  \r\n"),
    "radwag": (b"SI\r\n", b"SI       1234.5 g  \r\n"),
    "shimadzu": (b"D07\r", b"S   1234.5g \r"),
    "adam": (b"P\r\n", b"GS      1234.5 g \r\nNo.         01\r\nTotal     2469.0 g \r\n\r\n\r\n"),
    "aczet": (b"[W]", b"    +         1234.5 g  \n\r"),
}
IDENTITIES = {
    b"I4\r\n": b'I4 A "B1234567"\r\n',
    b"NB\r\n": b'NB A "B1234567"\r\n',
    b"\x1bx2_\r\n": b"B1234567\r\n",
}
STREAMED = b"ST,GS,+ 1234.5 g\r\n"
SICS = MAKES["mt-sics"][1]


def silent(request):
    return b""


def make(device, name, kind="socket"):
    poll, frame = MAKES[name]
    return device(
        kind, lambda request: frame if request.startswith(poll) else IDENTITIES.get(request, b""), len
    )


def weigh(port, protocol, **settings):
    with Balance(port, protocol, **settings) as balance:
        return balance.weigh(0, 60).grams


@pytest.mark.parametrize("name", MAKES)
def test_a_polled_balance_is_sent_nothing_but_its_poll(device, name):
    scale = make(device, name, "pty")
    assert weigh(scale.port, name, timeout_s=30) == GRAMS
    assert set(scale.requests) == {MAKES[name][0]}


@pytest.mark.parametrize("name", ["mt-sics", "sbi", "generic"])
def test_a_stream_in_ragged_pieces_is_read(device, name):
    frame = MAKES[name][1] if name in MAKES else STREAMED
    pieces = cycle([frame[9:] + frame[:4], frame[4:9]])
    assert weigh(device("pty", silent, len, pieces.__next__).port, name) == GRAMS


def test_a_listener_sends_nothing(device):
    scale = device("socket", silent, len, lambda: SICS)
    with Balance(scale.port, poll="", timeout_s=30) as balance:
        assert (balance.identify(), balance.can_zero, balance.read().grams) == (None, False, GRAMS)
        with pytest.raises(Refused, match="its own key"):
            balance.zero()
    assert scale.requests == []


def test_the_tail_of_a_tare_line_is_not_a_weight_though_it_is_a_whole_short_frame(device):
    tail, true = b"+     4221 g  \r\n", MAKES["sbi"][1]
    replies = chain([tail, true + b"T1    ", tail + true], repeat(true))
    with Balance(device("socket", lambda request: next(replies)).port, "sbi", timeout_s=30) as balance:
        assert [balance.read().grams for _ in range(3)] == [GRAMS] * 3


def test_a_late_reply_is_dropped_where_there_is_no_identity(device):
    old, true = b"       999.9 g  \r\n", MAKES["kern"][1]
    replies = chain([b"", old * 50], repeat(true))
    with Balance(device("socket", lambda request: next(replies), len).port, "kern") as balance:
        with pytest.raises(NoReply):
            balance.read()
        assert balance.read().grams == GRAMS


def test_a_balance_that_is_silent_until_steady_is_waited_for(device):
    replies = chain([b""] * 3, repeat(MAKES["sbi"][1]))
    assert weigh(device("pty", lambda request: next(replies)).port, "sbi", timeout_s=0.1) == GRAMS


@pytest.mark.parametrize("refusal", [b"ES\r\n", b""])
def test_an_ohaus_with_no_ip_is_asked_to_print(device, refusal):
    scale = device("socket", lambda request: b"      1234.5 g     \r\n" if request == b"P\r\n" else refusal)
    assert weigh(scale.port, "ohaus", timeout_s=0.2) == GRAMS


def test_a_cas_bench_scale_gets_its_handshake(device):
    answers = {b"\x05": b"\x06", b"\x11": b"\x01\x02S 06.421kg\x60\x03\x04"}
    assert weigh(device("pty", answers.get, lambda pending: min(len(pending), 1)).port, "cas") == 6421


def test_the_framing_that_the_message_names_is_the_cure(device):
    frame = bytes(byte | byte.bit_count() % 2 << 7 for byte in MAKES["and"][1])
    port = device("pty", lambda request: frame).port
    with pytest.raises(NoReply, match="Set framing: 7E1"), Balance(port, "and", framing="8N1") as balance:
        balance.read()
    assert weigh(port, "and", framing="7E1") == GRAMS


def test_a_bare_number_needs_a_unit(device):
    port = device("socket", silent, len, lambda: b"0006.421\r\n").port
    with pytest.raises(NoReply, match="Set unit"), Balance(port, "generic") as balance:
        balance.read()
    assert weigh(port, "generic", unit="kg") == 6421


def test_a_custom_balance_is_polled_as_described(device):
    scale = device("socket", lambda request: b"\x02W 1.2345 KG\x03" if request == b"?\n" else b"")
    pattern = r"\x02W (?P<value>[\d.]{6}) (?P<unit>\w+)\x03"
    assert weigh(scale.port, "custom", pattern=pattern, poll="?\n") == GRAMS


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"protocol": "essae"}, "one of the protocols"),
        ({"protocol": "custom"}, "needs a pattern"),
        ({"protocol": "custom", "pattern": "("}, "not a regular expression"),
        ({"protocol": "custom", "pattern": r"\d+"}, "group named value"),
        ({"protocol": "custom", "pattern": r"(?P<value>\d+)"}, "give a unit"),
        ({"protocol": "custom", "pattern": r"(?P<value>\d+)(?P<stabel>S)"}, "not stabel"),
        ({"pattern": r"(?P<value>\d+)"}, "goes with the custom"),
        ({"unit": "pcs"}, "one of the units"),
        ({"poll": "\x1bZ"}, "adjust or reset"),
        ({"timeout_s": 0}, "more than 0"),
    ],
)
def test_bad_settings_are_refused(settings, message):
    with pytest.raises(ValueError, match=message):
        Balance("COM3", **settings)


def test_zeroing_is_confirmed_by_reading_zero(device):
    def answer(request):
        return b"" if request == b"t" else b"         0.0 g  \r\n" if b"t" in scale.requests else frame

    frame = MAKES["kern"][1]
    scale = device("socket", answer, lambda pending: min(len(pending), 1))
    with Balance(scale.port, "kern", timeout_s=30) as balance:
        assert balance.read().grams == GRAMS
        balance.zero()
        assert balance.read().grams == 0
    assert scale.requests.count(b"t") == 1


def test_a_refusal_to_zero_is_reported(device):
    port = device("socket", lambda request: b"Z +\r\n").port
    with Balance(port) as balance, pytest.raises(Refused, match="would not zero"):
        balance.zero()


def test_a_usb_adapter_is_found_again_under_a_new_name(device, monkeypatch):
    first, second = make(device, "mt-sics", "pty"), make(device, "mt-sics", "pty")
    plugged = [SimpleNamespace(device=first.port, description="FT232R", serial_number="A9X")]
    monkeypatch.setattr("labctl_drivers.ports.adapters.comports", lambda: plugged)
    assert list_ports() == [PortInfo(first.port, "FT232R", "A9X")]
    assert first.requests == []
    with Balance("usb:A9X", timeout_s=30) as balance:
        balance.read()
        adapter = plugged.pop()
        first.close()
        for message in ("connection was lost", "no USB adapter"):
            with pytest.raises(DeviceError, match=message):
                balance.read()
        adapter.device = second.port
        plugged.append(adapter)
        assert balance.read().grams == GRAMS


@pytest.mark.parametrize("name", ["mt-sics", "radwag", "sbi", "kern"])
def test_the_probe_names_the_protocol_with_harmless_requests(device, name):
    scale = make(device, name, "pty")
    found = probe(scale.port)
    assert (found.protocol, found.reading.grams) == (name, GRAMS)
    assert found.identity == (None if name == "kern" else "B1234567")
    sent = b"".join(scale.requests)
    assert not any(key in sent for key in (b"T", b"t", b"Z", b"C", b"L", b"@", b"\x1bS", b"\x1bR", b"PSI"))


def test_the_probe_finds_the_speed_and_framing_of_a_stream_without_sending(device):
    termios = pytest.importorskip("termios")
    frame = bytes(byte | byte.bit_count() % 2 << 7 for byte in STREAMED)

    def stream():
        is_right = scales and termios.tcgetattr(scales[0]._slave)[4] == termios.B2400
        return frame if is_right else b"\xf8\x80\xfe\x1e\x98" * 4

    scales = []
    scales.append(device("pty", silent, len, stream))
    found = probe(scales[0].port)
    assert (found.protocol, found.baud, found.framing) == ("generic", 2400, "7E1")
    assert scales[0].requests == []


def test_the_probe_finds_nothing_in_silence(device):
    said = []
    port = device("socket", silent).port
    assert probe(port, progress=said.append) is None
    assert said[0] == f"Trying {port}"
