"""Finds the protocol and line settings of an unknown balance, by listening and by asking for weights."""

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from time import perf_counter

from labctl_drivers.balances.balance import Balance
from labctl_drivers.balances.lines import Lines, is_noise, seven_bit_framing, seven_bits
from labctl_drivers.balances.protocols import PROTOCOLS
from labctl_drivers.balances.reading import Reading, Status
from labctl_drivers.errors import Ambiguous, NoReply, UnsupportedSettings
from labctl_drivers.ports.link import Link
from labctl_drivers.ports.names import check_port, network_address

_FACTORY_LINES = (
    *((9600, "8N1"), (2400, "7E1"), (1200, "7O1"), (9600, "8O1")),
    *((4800, "8N1"), (1200, "8N1"), (2400, "7N2"), (57600, "8N1")),
)
_OTHER_LINES = (
    *((9600, "7E1"), (9600, "7O1"), (19200, "8N1"), (2400, "8N1"), (1200, "8O1")),
    *((4800, "7E1"), (1200, "7E1"), (9600, "8E1"), (38400, "8N1"), (115200, "8N1")),
)
# Each ends its line, so that two cannot run together into a third: P and SI would switch an Ohaus
# Ranger to another protocol. The one-letter Q comes after the longer requests, being likelier to be a key.
_REQUESTS = (
    *(("mt-sics", b"SI\r\n"), ("sbi", b"\x1bP\r\n"), ("ohaus", b"IP\r\n"), ("shimadzu", b"D07\r\n")),
    *(("and", b"Q\r\n"), ("kern", b"w\r\n"), ("aczet", b"[W]\r\n"), ("cas", b"\x05"), ("cas", b"\x11\r\n")),
)
_PRINT_KEY = (("ohaus", b"P\r\n"),)  # may add to an Adam's running total, so it is the last resort
_LISTEN_S = 0.3
_ANSWER_S = 0.12
_FRAME_BITS = 300
_NOISE_BYTES = 8
_HEARD_BYTES = 2048
_CONFIRM_S = 2.0
_NO_EVIDENCE = (Status.REJECT, Status.ERROR, Status.BUSY)  # many makes say ES


@dataclass(frozen=True)
class Found:
    protocol: str
    baud: int
    """With `framing`; on a socket, where the serial server sets the line, it means nothing."""
    framing: str
    reading: Reading
    identity: str | None


def probe(port: str, *, progress: Callable[[str], None] = lambda text: None) -> Found | None:
    """None if no known balance answers. Raises `DeviceError` if the port, or what it prints, is no use."""
    check_port(port, modbus=False)
    is_serial = network_address(port) is None
    factory, others = (_FACTORY_LINES, _OTHER_LINES) if is_serial else (_FACTORY_LINES[:1], ())
    for lines, requests in ((factory + others, _REQUESTS), (factory, _PRINT_KEY)):
        for baud, framing in lines:
            where = f"{baud} baud {framing}" if is_serial else port
            progress(f"Trying {where}{' with the print command' if requests is _PRINT_KEY else ''}")
            with suppress(UnsupportedSettings), closing(Link(port, baud, framing)) as link:
                for name, true_framing, streams in _suspects(link, requests):
                    link.close()
                    if found := _confirm(port, name, baud, true_framing, streams):
                        return found
    return None


def _suspects(link: Link, requests: tuple[tuple[str, bytes], ...]) -> Iterator[tuple[str, str, bool]]:
    """Protocols that can read what is heard, each with the framing and whether it came unasked."""
    heard = b""
    tried: set[str] = set()
    for asked, request in (("", b""), *requests, ("", b"")):
        link.send(request)
        deadline = perf_counter() + (_ANSWER_S + _FRAME_BITS / link.baud if request else _LISTEN_S)
        is_first = not heard and not tried and not request
        while data := link.receive(deadline):
            heard = (heard + data)[-_HEARD_BYTES:]
        framing = seven_bit_framing(heard)
        text = seven_bits(heard) if framing else heard
        if is_first and len(text) > _NOISE_BYTES and is_noise(text):
            return  # it streams at another speed, where a request could be taken for anything
        scores = {name: _score(name, text) for name in PROTOCOLS if name not in tried}
        best = max(scores, key=lambda name: (scores[name], name == asked))
        if scores[best]:
            tried.add(best)
            yield best, framing or link.framing, is_first


def _score(name: str, heard: bytes) -> int:
    protocol = PROTOCOLS[name]
    return sum(protocol.parse(frame).status not in _NO_EVIDENCE for frame in Lines(protocol).feed(heard))


def _confirm(port: str, name: str, baud: int, framing: str, streams: bool) -> Found | None:
    """Only the reader itself can show that these settings work."""

    def balance(poll: str | None) -> Balance:
        return Balance(port, name, baud=baud, framing=framing, timeout_s=_CONFIRM_S, poll=poll)

    with balance("" if streams else None) as reader:
        for _ in PROTOCOLS[name].polls or (b"",):
            try:
                reading = reader.read()
                break
            except Ambiguous as error:
                raise Ambiguous(f"it speaks {name} at {baud} baud {framing}, but {error}") from None
            except NoReply:
                continue
        else:
            return None
        identity = reader.identify()
    if streams and PROTOCOLS[name].identify:
        with balance(None) as reader:
            identity = reader.identify()
    return Found(name, baud, framing, reading, identity)
