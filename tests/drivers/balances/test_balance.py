from decimal import Decimal
from itertools import chain, repeat

import pytest

from labctl_drivers import Balance, DeviceError, NoReply

TRUE = b"S S     1234.5 g\r\n"
OLD = b"S S      999.9 g\r\n"
IDENTITY = b'I4 A "B123"\r\n'
GRAMS = Decimal("1234.5")


@pytest.fixture(params=["pty", "socket"])
def kind(request):
    return request.param


def sics(*replies):
    """Answers polls with `replies` in turn, and then with the last for ever."""
    replies = chain(replies, repeat(replies[-1]))
    return lambda request: IDENTITY if request == b"I4\r\n" else next(replies)


def patient(port):
    return Balance(port, timeout_s=30)


def eventually(call):
    """For a balance whose time-out is short enough for a busy machine to miss."""
    for _ in range(300):
        try:
            return call()
        except NoReply:
            continue
    return call()


def test_only_read_only_commands_are_sent(device, kind):
    scale = device(kind, sics(TRUE))
    with patient(scale.port) as balance:
        assert balance.identify() == "B123"
        assert balance.read().raw == b"S S     1234.5 g"
        assert balance.read().grams == GRAMS
    assert scale.requests == [b"I4\r\n", b"SI\r\n", b"SI\r\n"]


@pytest.mark.parametrize(
    "before", [b"34.5 g\r\n", b"\x00", b"T S     500.00 g\r\n", IDENTITY, b"S S     124.5 g\r\n"]
)
def test_whatever_is_not_a_weighing_is_passed_over(device, kind, before):
    with patient(device(kind, sics(before + TRUE)).port) as balance:
        assert balance.read().grams == GRAMS


def test_old_frames_are_never_returned(device, kind):
    scale = device(kind, lambda request: OLD * 50 + IDENTITY + OLD if request == b"I4\r\n" else TRUE)
    with patient(scale.port) as balance:
        assert balance.read().grams == GRAMS


def test_a_late_reply_is_not_the_next_answer(device, kind):
    held = []

    def answer(request):
        if request == b"SI\r\n" and not held:
            held.append(OLD)
            return b""
        if held == [OLD]:  # it lands just after the next request, whose own answer is lost
            held.append(None)
            return OLD
        return sics(TRUE)(request)

    with Balance(device(kind, answer).port, timeout_s=0.1) as balance:
        while not balance.identify():
            pass
        assert eventually(balance.read).grams == GRAMS


def test_a_balance_without_an_identity_is_still_read(device, kind):
    with patient(device(kind, lambda request: TRUE if request == b"SI\r\n" else b"ES\r\n").port) as balance:
        assert balance.identify() is None
        assert balance.read().grams == GRAMS


def parity(data, odd):
    return bytes(byte | (byte.bit_count() + odd) % 2 << 7 for byte in data)


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        (b"", "switched on, its cable"),
        (b"S S       123", "cut off"),
        (parity(TRUE, 0), "Set framing: 7E1"),
        (parity(TRUE, 1), "Set framing: 7O1"),
        (b"\xf8\x00\x80\xfe", "wrong baud rate"),
        (b"S S         25 pcs\r\n", "weighing in g or kg"),
    ],
)
def test_an_unusable_reply_names_its_cure(device, reply, message):
    with Balance(device("socket", sics(reply)).port, timeout_s=0.05) as balance:
        for _ in range(300):  # a busy machine may hear nothing in time
            with pytest.raises(NoReply) as caught:
                balance.read()
            if message in str(caught.value):
                break
        assert message in str(caught.value)


def test_one_changed_digit_does_not_alter_the_weight(device, kind):
    script = sics(b"S D     1200.0 g\r\n", TRUE, TRUE, b"S S     1234.6 g\r\n", b"S S     7234.5 g\r\n", TRUE)
    with patient(device(kind, script).port) as balance:
        assert balance.weigh(settle_s=0, timeout_s=60).grams == GRAMS


def test_an_overload_gives_no_weight(device):
    with patient(device("socket", sics(b"S +\r\n")).port) as balance:
        balance.read()
        with pytest.raises(DeviceError, match="overloaded"):
            eventually(lambda: balance.weigh(timeout_s=0.2))


def test_a_dropped_connection_is_reported_and_then_mended(device):
    with patient(device("socket", sics(None, TRUE)).port) as balance:
        with pytest.raises(DeviceError, match="connection was lost"):
            balance.read()
        assert balance.read().grams == GRAMS


def test_an_unplugged_adapter_is_reported_and_found_again(device, tmp_path):
    first, second, name = device("pty", sics(OLD)), device("pty", sics(TRUE)), tmp_path / "ttyUSB0"
    name.symlink_to(first.port)
    with patient(str(name)) as balance:
        balance.read()
        name.unlink()
        first.close()
        with pytest.raises(DeviceError, match="connection was lost"):
            balance.read()
        with pytest.raises(DeviceError, match="no such port"):
            balance.read()
        name.symlink_to(second.port)
        assert balance.read().grams == GRAMS


def test_a_port_in_use_says_so(device):
    port = device("pty", sics(TRUE)).port
    with Balance(port), pytest.raises(DeviceError, match="another program"):
        Balance(port).open()
