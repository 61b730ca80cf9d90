"""Finds the protocol and line settings of an unknown balance, by listening and by asking for weights."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace

from labctl_drivers.balances.balance import Balance
from labctl_drivers.balances.lines import Lines
from labctl_drivers.balances.listener import Listener
from labctl_drivers.balances.protocols import PROTOCOLS, describe
from labctl_drivers.balances.reading import Reading, Status
from labctl_drivers.balances.survey import Talk, survey
from labctl_drivers.errors import Ambiguous, NoReply
from labctl_drivers.ports.names import check_port

_CONFIRM_S = 2.0
_LATE_ANSWER_S = 0.3
_GAPS_TO_READ = 4


@dataclass(frozen=True)
class Found:
    protocol: str
    baud: int
    """With `framing`; on a socket, where the serial server sets the line, it means nothing."""
    framing: str
    reading: Reading
    """It has no grams if the protocol's frames have no unit."""
    identity: str | None


def probe(port: str, *, progress: Callable[[str], None] = lambda text: None) -> Found | None:
    """None if no known balance answers. Raises `DeviceError` if the port, or what it prints, is no use."""
    check_port(port, modbus=False)
    with closing(Listener(port)) as ear:
        talk = survey(ear, progress, _LATE_ANSWER_S)
    return confirm(port, talk) if talk else None


def patience_s(talk: Talk) -> float:
    """How long one reading may take."""
    return _GAPS_TO_READ * talk.gap_s


def confirm(port: str, talk: Talk) -> Found | None:
    """Only the reader itself can show that these settings work. The port must be free."""
    if (name := talk.protocol) is None:
        return None
    unit = "g" if name == "yaohua" else None  # any will do to show that its frames are read

    def balance(poll: str | None) -> Balance:
        wait_s = max(_CONFIRM_S, patience_s(talk))
        return Balance(
            port, name, baud=talk.baud, framing=talk.framing, timeout_s=wait_s, unit=unit, poll=poll
        )

    identity = None
    if talk.on_print:
        protocol = describe(name, unit=unit)
        readings = map(protocol.parse, Lines(protocol).feed(talk.heard))
        reading: Reading | None = [each for each in readings if each.status is not Status.REJECT][-1]
    else:
        with balance(None if talk.poll else "") as reader:
            reading = _read(reader, name, talk)
            identity = reader.identify() if reading else None
        if reading and not talk.poll and PROTOCOLS[name].identify:
            with balance(None) as reader:
                identity = reader.identify()
    if reading is None:
        return None
    return Found(
        name,
        talk.baud,
        talk.framing,
        replace(reading, grams=None, step_g=None) if unit else reading,
        identity,
    )


def _read(reader: Balance, name: str, talk: Talk) -> Reading | None:
    for _ in PROTOCOLS[name].polls or (b"",):
        try:
            return reader.read()
        except Ambiguous as error:
            raise Ambiguous(f"it speaks {name} at {talk.baud} baud {talk.framing}, but {error}") from None
        except NoReply:
            continue
    return None
