"""The one reader behind every balance protocol."""

import re
from collections.abc import Iterator
from decimal import Decimal
from time import perf_counter, sleep
from typing import Self

from ._errors import DeviceError, NoReply
from ._lines import Lines, diagnose
from ._link import Link
from ._ports import check_port
from ._protocols import PROTOCOLS
from ._reading import Reading, Status
from ._steadiness import Steadiness

_HEARD_BYTES = 512  # enough to tell why there was no weight
_POLLS_TO_SETTLE = 10
_SLOWEST_POLL_S = 0.05
_FLICKER_DIGITS = 2  # a steady display may still move one digit either way
_UNSETTLED = "the weight did not settle. Shield the balance from draughts and vibration."
_NO_WEIGHT = {
    Status.OVERLOAD: "the balance is overloaded. Take the load off, and use a larger balance.",
    Status.UNDERLOAD: "the balance is below its range. Check that the pan is in place, and zero it.",
    Status.BUSY: "the balance stayed busy. Leave any menu that is open on it.",
    Status.ERROR: "the balance reports an error. Look at its display, and check the protocol.",
}


class Balance:
    """A balance on a serial port or a serial device server. It connects when first used."""

    def __init__(
        self,
        port: str,
        protocol: str = "mt-sics",
        *,
        baud: int | None = None,
        framing: str | None = None,
        timeout_s: float = 1.0,
    ) -> None:
        check_port(port, modbus=False)
        if protocol not in PROTOCOLS:
            raise ValueError(f"expected one of the protocols {', '.join(PROTOCOLS)}, not {protocol!r}")
        self._protocol = known = PROTOCOLS[protocol]
        self._link = Link(port, known.baud if baud is None else baud, framing or known.framing)
        self._timeout_s = timeout_s
        self._in_step = False  # every request so far has had its answer
        self._identifies = False  # it has been heard to answer the identity query
        self._heard = b""
        self.min_poll_s: float = known.min_poll_s
        """The pause that the caller should leave between calls of `read`."""

    def open(self) -> None:
        self._link.open()

    def close(self) -> None:
        self._link.close()
        self._in_step = self._identifies = False

    def __enter__(self) -> Self:
        self.open()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def identify(self) -> str | None:
        """The serial number, or None if the balance does not give one."""
        answer = self._ask_identity(self._timeout_s)
        return answer[1].decode("ascii").strip() or None if answer and answer[1] else None

    def read(self) -> Reading:
        """What the balance shows now, steady or not; never a frame that was already waiting."""
        return self._read(self._timeout_s)

    def weigh(self, settle_s: float = 0.5, timeout_s: float = 10) -> Reading:
        """Wait for a weight that stays steady for `settle_s`, riding out lost and damaged replies."""
        deadline = perf_counter() + timeout_s
        pause_s = max(self.min_poll_s, min(settle_s / _POLLS_TO_SETTLE, _SLOWEST_POLL_S))
        digit_g = Decimal(0)
        steadiness = Steadiness(settle_s, digit_g)
        trouble: DeviceError | None = None
        while (left_s := deadline - perf_counter()) > 0:
            try:
                reading = self._read(min(self._timeout_s, left_s))
            except NoReply as error:
                steadiness.reset()
                # A wait that the deadline cut short says less than what was seen before it.
                if trouble is None or left_s >= self._timeout_s:
                    trouble = error
                continue
            if reading.grams is not None and _last_digit_g(reading.grams) != digit_g:
                digit_g = _last_digit_g(reading.grams)
                steadiness = Steadiness(settle_s, _FLICKER_DIGITS * digit_g)
            if weight := steadiness.feed(reading):
                return weight
            trouble = DeviceError(_NO_WEIGHT.get(reading.status, _UNSETTLED))
            sleep(pause_s)
        raise trouble or DeviceError(_UNSETTLED)

    def _read(self, wait_s: float) -> Reading:
        # Emptying the buffer does not stop a late reply that is still on its way. A balance answers
        # in order, so once it has given its identity, nothing older can follow. For one that never
        # gives it, the wait itself lets the line fall quiet.
        if not self._in_step and not self._ask_identity(wait_s) and self._identifies:
            raise self._no_reply()
        for frames in self._ask(self._protocol.poll, wait_s):
            at = perf_counter()
            for frame in reversed(frames):
                reading = self._protocol.parse(frame, at)
                if reading.status is not Status.REJECT:
                    self._in_step = True
                    return reading
        raise self._no_reply()

    def _ask_identity(self, wait_s: float) -> re.Match[bytes] | None:
        if self._protocol.identity is None:
            return None
        for frames in self._ask(self._protocol.identify, wait_s):
            for frame in frames:
                if answer := self._protocol.identity.fullmatch(frame):
                    self._in_step = self._identifies = True
                    return answer
        return None

    def _ask(self, request: bytes, wait_s: float) -> Iterator[list[bytes]]:
        """Send `request`, and yield the frames that arrive together until the time is up."""
        self._in_step = False
        self._heard = b""
        self._link.discard()
        self._link.send(request)
        lines = Lines()
        deadline = perf_counter() + wait_s
        while data := self._link.receive(deadline):
            self._heard = (self._heard + data)[-_HEARD_BYTES:]
            yield lines.feed(data)

    def _no_reply(self) -> NoReply:
        if not self._heard:
            self._link.note_silence()
        return NoReply(diagnose(self._heard, self._protocol, self._link.settings))


def _last_digit_g(grams: Decimal) -> Decimal:
    return Decimal(1).scaleb(int(grams.as_tuple().exponent))
