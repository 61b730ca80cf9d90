"""Finds how a balance talks, whatever it says: its line, and whether it streams, answers or prints."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import cycle, pairwise
from time import perf_counter

from labctl_drivers.balances.lines import Lines, is_noise, parity_table, seven_bit_framing, seven_bits
from labctl_drivers.balances.listener import Burst, Listener
from labctl_drivers.balances.protocols import PROTOCOLS
from labctl_drivers.balances.reading import Status
from labctl_drivers.errors import UnsupportedSettings

Line = tuple[int, str]

BAUDS = (9600, 2400, 4800, 1200, 19200, 38400, 57600, 115200, 600, 300)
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
_SICS, _SBI, _OHAUS, _SHIMADZU, _A_AND_D = b"SI\r\n", b"\x1bP\r\n", b"IP\r\n", b"D07\r\n", b"Q\r\n"
_REQUESTS = (_SICS, _SBI, _OHAUS, _SHIMADZU, _A_AND_D, b"w\r\n", b"[W]\r\n", b"\x05")
_AT_HOME = (
    *(((9600, "8O1"), _SBI), ((2400, "7E1"), _A_AND_D), ((1200, "7O1"), _SBI), ((1200, "8N1"), _SHIMADZU)),
    *(((2400, "7E1"), _SICS), ((2400, "7N2"), _OHAUS), ((57600, "8N1"), _SICS)),
)
# P may add to an Adam's running total, and the others may be keys on a make that is not known.
_LAST_RESORT = (b"P\r\n", b"G\r\n", b"W\r\n")
_FIRST_LISTEN_S = 1.2
_ANSWER_S, _FRAME_BITS = 0.12, 300
_PATIENT_S = 0.5
_SLOWEST_STREAM_S = 2.2
_BURSTS_OF_A_STREAM = 4
_EVEN_GAPS = 1.5  # the longest over the shortest; a finger is less regular
_SHORTEST_FRAME = 4
_NO_EVIDENCE = (Status.REJECT, Status.ERROR, Status.BUSY)  # many makes say ES
PRESS_PRINT = "If the balance has a PRINT key, put a load on and press it."


@dataclass(frozen=True)
class Talk:
    baud: int
    framing: str
    bursts: Sequence[Burst]
    poll: bytes = b""
    on_print: bool = False
    gap_s: float = 0
    """Between the frames of a slow stream."""

    def clean(self, data: bytes) -> bytes:
        """Without parity bits that the port has passed on."""
        return data.translate(parity_table(self.framing))

    @property
    def heard(self) -> bytes:
        return self.clean(b"".join(burst.data for burst in self.bursts))

    @property
    def protocol(self) -> str | None:
        """The one that reads most of what was heard."""
        heard, asked = self.heard[-1024:], self.poll.strip()
        own = [name for name, each in PROTOCOLS.items() if asked in (poll.strip() for poll in each.polls)]
        scores = {name: _score(name, heard) for name in (*own, *PROTOCOLS)}
        best = max(scores, key=scores.__getitem__)
        return best if scores[best] else None


def _score(name: str, heard: bytes) -> int:
    protocol = PROTOCOLS[name]
    return sum(
        protocol.parse(frame).status not in _NO_EVIDENCE or (name != "generic" and bool(protocol.bare(frame)))
        for frame in Lines(protocol).feed(heard)
    )


def survey(ear: Listener, progress: Callable[[str], None], print_s: float) -> Talk | None:
    """Nothing is sent to a balance that streams. If nothing answers, it waits `print_s` for the PRINT key."""
    for line, requests in _plan(ear.is_serial):
        where = f"{line[0]} baud {line[1]}" if ear.is_serial else ear.port
        progress(f"Trying {where}{' with the print command' if requests is _LAST_RESORT else ''}")
        with suppress(UnsupportedSettings):
            ear.tune(*line)
            if not requests and (talk := _unasked(ear, ear.hear(_FIRST_LISTEN_S))):
                return talk
            for request in requests:
                reply = ear.ask(request, _ANSWER_S + _FRAME_BITS / line[0])
                if talk := _answered(ear, request, reply) or _unasked(ear, reply, was_asked=True):
                    return talk
    return _await_print(ear, progress, perf_counter() + print_s)


def _plan(is_serial: bool) -> Iterator[tuple[Line, Sequence[bytes]]]:
    first = _FACTORY_LINES[0]
    yield first, ()
    yield first, _REQUESTS
    if is_serial:
        yield from ((line, [request]) for line, request in _AT_HOME)
        yield from ((line, _REQUESTS) for line in _FACTORY_LINES[1:] + _OTHER_LINES)
    yield from ((line, _LAST_RESORT) for line in (_FACTORY_LINES if is_serial else [first]))


def _await_print(ear: Listener, progress: Callable[[str], None], deadline: float) -> Talk | None:
    """A printout at another speed is noise, so each one that is tries the next speed."""
    progress(f"Nothing answers. {PRESS_PRINT}")
    for baud in cycle(BAUDS):
        burst = Burst(0)
        with suppress(UnsupportedSettings):
            ear.tune(baud, "8N1")
            while len(burst.data) < 2 or not (is_noise(burst.data) or _is_telling(_talk(ear, [burst]))):
                if perf_counter() > deadline:
                    return None
                burst = ear.hear(min(deadline - perf_counter(), _SLOWEST_STREAM_S))
        if talk := _unasked(ear, burst):
            return talk
        progress(f"What came was garbled at {baud} baud. Press PRINT again")
    return None


def _talk(ear: Listener, bursts: Sequence[Burst]) -> Talk:
    heard = b"".join(burst.data for burst in bursts)
    framing = seven_bit_framing(heard)
    is_text = framing and re.search(rb"[ \d.]{3}", seven_bits(heard)) and not is_noise(seven_bits(heard))
    return Talk(ear.link.baud, framing if framing and is_text else ear.link.framing, bursts)


def _is_telling(talk: Talk) -> bool:
    """It is text that could hold a weight."""
    heard = talk.heard
    has_number = re.search(rb"\d[.,]?\d|  \d", heard) and not re.search(rb"(?i)\Aerr|\AEC,", heard.strip())
    return bool(talk.protocol or (has_number and not is_noise(heard)))


def _may_be_binary(talk: Talk) -> bool:
    return len(talk.bursts[0].data) >= _SHORTEST_FRAME and not re.fullmatch(rb"[ -~\r\n]*", talk.heard)


def _answered(ear: Listener, request: bytes, reply: Burst) -> Talk | None:
    """A frame may follow a request by chance, so it must do so again and again."""
    talk = _talk(ear, [reply])
    if reply.goes_on or not reply.data or not (_is_telling(talk) or _may_be_binary(talk)):
        return None
    replies = [reply]
    for _ in range(2):
        replies.append(ear.ask(request, _PATIENT_S + _FRAME_BITS / talk.baud))
        if replies[-1].goes_on or len(replies[-1].data) < _SHORTEST_FRAME:
            return None
    other = _OHAUS if request == _SICS else _SICS
    if ear.hear(_PATIENT_S).data or (
        ear.is_serial and not _is_telling(talk) and ear.ask(other, _PATIENT_S).data
    ):
        return None  # it streams; or it only complains, at another speed
    return replace(_talk(ear, replies[1:]), poll=request)


def _unasked(ear: Listener, first: Burst, *, was_asked: bool = False) -> Talk | None:
    bursts, talk = [first], _talk(ear, [first])
    if not first.data or (was_asked and not (first.goes_on or _is_telling(talk) or _may_be_binary(talk))):
        return None
    while not bursts[-1].goes_on and len(bursts) < _BURSTS_OF_A_STREAM:
        if not (burst := ear.hear(_SLOWEST_STREAM_S)).data:
            break
        bursts.append(burst)
    talk, gaps_s = _talk(ear, bursts), [b.at - a.at for a, b in pairwise(bursts[1:])]
    if bursts[-1].goes_on:
        return _at_its_speed(ear, talk)
    if len(bursts) == _BURSTS_OF_A_STREAM and max(gaps_s) < max(_EVEN_GAPS * min(gaps_s), _PATIENT_S):
        return _at_its_speed(ear, replace(talk, gap_s=max(gaps_s)))
    if not (_is_telling(talk) or (_may_be_binary(talk) and not ear.is_serial)):
        return None
    for request in _REQUESTS:  # it may have been a slow answer, or the balance may answer too
        if answered := _answered(ear, request, ear.ask(request, _PATIENT_S)):
            return answered
    return replace(talk, on_print=True)


def _at_its_speed(ear: Listener, talk: Talk) -> Talk:
    """A stream that is text at no speed may be binary. Only its display can then tell the speed."""
    if _is_telling(talk) or not ear.is_serial or not is_noise(talk.heard):
        return talk
    for baud in (baud for baud in BAUDS if baud != talk.baud):
        with suppress(UnsupportedSettings):
            ear.tune(baud, "8N1")
            bursts = [ear.hear(_PATIENT_S + talk.gap_s) for _ in range(2 if talk.gap_s else 1)]
            if _is_telling(other := _talk(ear, bursts)):
                return replace(other, gap_s=talk.gap_s)
    ear.tune(talk.baud, "8N1")
    return talk
