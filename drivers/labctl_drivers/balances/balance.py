"""The one reader behind every balance protocol."""

import re
from contextlib import suppress
from dataclasses import replace
from math import inf
from time import perf_counter, sleep
from typing import Self

from labctl_drivers.balances.dialogue import Dialogue
from labctl_drivers.balances.print_key import PrintKey
from labctl_drivers.balances.protocols import describe
from labctl_drivers.balances.reading import Reading, Status
from labctl_drivers.balances.steadiness import Settling
from labctl_drivers.errors import DeviceError, NoReply, Refused
from labctl_drivers.ports.link import Link, Trace
from labctl_drivers.ports.names import check_port

_POLLS_TO_SETTLE = 10
_SLOWEST_POLL_S = 0.05
_MOST_PATIENCE = 4  # times the time-out
_OTHER_TALK_S = 0.3
_STILL_S = 1.5
_UNSETTLED = "the weight did not settle. Shield the balance from draughts and vibration."
_SLOW = (
    "the weight did not settle in time. The balance prints a block, which is slow: set it to print one line."
)
_NOT_ZEROED = "the balance would not zero. Empty the pan, let it settle, and try again, or use its own key."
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
        unit: str | None = None,
        pattern: str | None = None,
        poll: str | None = None,
        trace: Trace | None = None,
        frame: str | None = None,
        on_print: bool = False,
    ) -> None:
        """`unit` is for frames that have none. `poll` replaces the request; with "" nothing is ever sent.

        With `on_print` it sends one frame at a time, unasked. Only `poll` is sent, once, on connecting.
        `trace` is called with "sent" or "received", and the bytes.
        """
        check_port(port, modbus=False)
        if not 0 < timeout_s < inf:
            raise ValueError(f"expected a time-out of more than 0 seconds, not {timeout_s}")
        poll = poll or "" if on_print else poll
        self._protocol = known = describe(protocol, unit=unit, pattern=pattern, poll=poll, frame=frame)
        self._link = Link(port, known.baud if baud is None else baud, framing or known.framing)
        self._dialogue = Dialogue(self._link, known, framing or "", trace)
        self._key = PrintKey(self._link, known, framing or "", trace) if on_print else None
        self._timeout_s = timeout_s
        self._polls = list(known.polls) or [b""]  # the first is the one in use
        self._poll_works = False
        self._in_step = False  # every request has had its answer, and frames are known to be whole
        self._identifies = False  # it answered the last identity query
        self.can_zero: bool = bool(known.zero and known.polls) and not on_print
        self.min_poll_s: float = known.min_poll_s
        """The pause that the caller should leave between calls of `read`."""

    @property
    def prints_blocks(self) -> bool:
        """Whether its last readings were the net lines of blocks, which take longer to send."""
        return self._dialogue.printouts.has_net_in_blocks

    def open(self) -> None:
        if self._key:
            self._key.listen()
        if self._dialogue.connect():
            self._in_step = self._identifies = self._poll_works = False

    def close(self) -> None:
        self._link.close()

    def __enter__(self) -> Self:
        self.open()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def identify(self) -> str | None:
        """The serial number, or None if the balance does not give one."""
        self.open()
        answer = self._ask_identity(self._timeout_s)
        return answer[1].decode("ascii").strip() or None if answer and answer[1] else None

    def read(self) -> Reading:
        """What the balance shows now, steady or not; never a frame that was already waiting."""
        return self._await_print(self._timeout_s, True) if self._key else self._read(self._timeout_s, inf)

    def printed(self, wait_s: float) -> Reading | None:
        """With `on_print`: the next frame, or None if none begins in time. `NoReply` if it is damaged."""
        if self._key is None:
            raise ValueError("only a balance with on_print prints")
        return self._key.wait(wait_s)

    def weigh(self, settle_s: float = 0.5, timeout_s: float = 10) -> Reading:
        """Wait for a weight that stays steady for `settle_s`, riding out lost and damaged replies.

        With `on_print`, wait for one whole frame that is not flagged as moving.
        """
        if self._key:
            return self._await_print(timeout_s, False)
        deadline = perf_counter() + timeout_s
        pause_s = max(self.min_poll_s, min(settle_s / _POLLS_TO_SETTLE, _SLOWEST_POLL_S))
        settling, still = Settling(settle_s), Settling(_STILL_S)
        request, spare = b"", self._protocol.poll_stable
        trouble: DeviceError | None = None
        misses, patience = 0, 1
        while perf_counter() < deadline:
            try:
                reading = self._read(self._timeout_s * patience, deadline, request)
            except NoReply as error:
                settling.reset()
                request = b""
                misses += 1  # miss after miss may only mean a slow balance
                patience = min(max(patience, misses), _MOST_PATIENCE)
                # A wait that the deadline cut short says less than what was seen before it.
                if trouble is None or perf_counter() < deadline:
                    trouble = error
                continue
            misses = 0
            if weight := settling.feed(reading):
                return weight
            # Some flag every immediate reply as moving. If the digits stand still, ask once in the other way.
            if reading.status is not Status.STABLE:
                request = b""
            if reading.status is not Status.UNSTABLE:
                still.reset()
            elif still.feed(replace(reading, status=Status.UNKNOWN_STABILITY)):
                request, spare = spare, b""
            trouble = DeviceError(_NO_WEIGHT.get(reading.status, _SLOW if self.prints_blocks else _UNSETTLED))
            if reading.grams is not None:
                trouble = self._dialogue.habits.seldom(perf_counter()) or trouble
            sleep(max(reading.at + pause_s - perf_counter(), self.min_poll_s))
        raise trouble or DeviceError(_UNSETTLED)

    def zero(self) -> None:
        """Zero the display (by taring, on some makes). It returns only once the balance reads zero."""
        if not self.can_zero:
            raise Refused("this balance cannot be zeroed from here. Use its own key.")
        self.open()
        self._in_step = False
        zeroed, deadline = self._protocol.zeroed, perf_counter() + self._protocol.zero_s
        for frames in self._dialogue.ask(self._protocol.zero, self._protocol.zero_s if zeroed else 0):
            if zeroed and (answer := next(filter(None, map(zeroed.fullmatch, frames)), None)):
                if not answer[1]:
                    raise Refused(_NOT_ZEROED)
                break
        while True:
            sleep(max(self.min_poll_s, _SLOWEST_POLL_S))
            with suppress(NoReply):
                if _is_zero(self.read()):
                    return
            if perf_counter() > deadline:
                raise Refused(_NOT_ZEROED)

    def _await_print(self, timeout_s: float, takes_any: bool) -> Reading:
        deadline = perf_counter() + timeout_s
        trouble: DeviceError = NoReply(
            f"nothing came. Press PRINT on the balance; or check {self._link.settings}."
        )
        while (left_s := deadline - perf_counter()) > 0:
            try:
                reading = self.printed(left_s)
            except NoReply as error:
                trouble = error
                continue
            if reading and (
                takes_any or (reading.grams is not None and reading.status is not Status.UNSTABLE)
            ):
                return reading
            if reading:
                trouble = DeviceError(why_no_weight(reading))
        raise trouble

    def _read(self, wait_s: float, deadline: float, request: bytes = b"") -> Reading:
        def left_s() -> float:
            return min(wait_s, deadline - perf_counter())

        self.open()
        self._dialogue.forget()
        for untried in reversed(range(len(self._polls))):
            is_in_step = self._get_in_step(left_s(), deadline)
            reading = self._poll(request or self._polls[0], left_s(), deadline) if is_in_step else None
            if reading and reading.status is not Status.ERROR:
                self._poll_works = True
            if not self._poll_works:
                self._polls.append(self._polls.pop(0))
            if reading is None:
                break
            if self._poll_works or not untried:
                return reading
        raise self._dialogue.no_reply()

    def _get_in_step(self, wait_s: float, deadline: float) -> bool:
        """Emptying the buffer does not stop a late reply, a backlog or a frame's tail on its way.

        A balance answers in order, so nothing older can follow its identity. From one that gives none,
        the first frame is thrown away, with whatever follows on its heels.
        """
        if not self._in_step and not self._identifies:
            if next(self._dialogue.ask(self._polls[0], wait_s), None):
                self._dialogue.drain(wait_s, deadline)
                sleep(self.min_poll_s)
                self._in_step = True
        elif (self._in_step or self._ask_identity(wait_s)) and self._dialogue.printouts.is_wary:
            self._dialogue.drain(wait_s, deadline)  # so that the next printout is heard from its beginning
        return self._in_step

    def _poll(self, request: bytes, wait_s: float, deadline: float) -> Reading | None:
        self._in_step = not request  # with no request there can be no late reply
        reading = self._dialogue.ask_weight(request, wait_s, deadline)
        self._in_step |= reading is not None
        return reading

    def _ask_identity(self, wait_s: float) -> re.Match[bytes] | None:
        identity = self._protocol.identity
        if identity is None or not self._protocol.polls or self._key:
            return None
        # One that has never answered this, and is sending other things, is not worth the whole wait.
        give_up = inf if self._identifies else perf_counter() + max(_OTHER_TALK_S, wait_s / 2)
        self._in_step = self._identifies = False
        for frames in self._dialogue.ask(self._protocol.identify, wait_s):
            for frame in frames:
                if (answer := identity.fullmatch(frame)) and not self._is_weight(frame):
                    self._in_step = self._identifies = True
                    return answer
            if perf_counter() > give_up:
                break
        return None

    def _is_weight(self, frame: bytes) -> bool:
        return self._protocol.parse(frame).status not in (Status.REJECT, Status.ERROR)


def why_no_weight(printed: Reading) -> str:
    return _NO_WEIGHT.get(
        printed.status, "the weight was still moving. Let it settle, and press PRINT again."
    )


def _is_zero(reading: Reading) -> bool:
    if reading.grams is None or reading.step_g is None or reading.status is Status.UNSTABLE:
        return False
    return abs(reading.grams) <= reading.step_g
