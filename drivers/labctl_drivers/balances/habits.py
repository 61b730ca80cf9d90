"""Why a balance that is plainly connected gives no weight: it seldom sends, or in another format. No I/O."""

import re

from labctl_drivers.balances.lines import Lines, is_noise
from labctl_drivers.balances.protocols.description import Protocol
from labctl_drivers.balances.reading import Reading, Status
from labctl_drivers.errors import NoReply

_PRINTOUT_S = 0.3  # frames that are closer together than this came together
_LONE_RECALLED_S, _UNREAD_RECALLED_S = 60.0, 10.0
_UNREAD_BYTES = 256
_TWO_FRAMES = 24  # bytes, at the least
_FIND_IT = "`labctl doctor --port` finds or learns its format."


class Habits:
    """Unlike `diagnose`, it remembers from one request to the next."""

    def __init__(self, protocol: Protocol) -> None:
        self._protocol = protocol
        self._weights: list[Reading] = []  # the first and the last since it was found silent
        self._lone: Reading | None = None
        self._was_silent = False
        self._unread, self._unread_at = b"", 0.0  # since the last frame that made sense

    def received(self, data: bytes, at: float) -> None:
        self._unread, self._unread_at = (self._unread + data)[-_UNREAD_BYTES:], at

    def parsed(self, reading: Reading) -> None:
        if reading.status is not Status.REJECT:
            self._unread = b""
        if reading.grams is not None:
            self._weights[1:] = [reading]

    def found_silent(self) -> None:
        self._lone, self._weights, self._was_silent = self._lone_frame(), [], True

    def seldom(self, now: float) -> NoReply | None:
        lone = self._lone_frame()
        if not (lone and self._was_silent) or now - lone.at > _LONE_RECALLED_S:
            return None
        return NoReply(
            f"a good frame came alone ({_shown(lone.raw)}). Set the balance to send continuously. "
            "If it sends only on PRINT, when it steadies or every few seconds, "
            "set on_print: true (or give --on-print)."
        )

    def foreign(self, now: float) -> NoReply | None:
        unread, protocol = self._unread, self._protocol
        if now - self._unread_at > _UNREAD_RECALLED_S or not unread.isascii() or is_noise(unread):
            return None
        frames = Lines(protocol).feed(unread)
        if not frames:
            # Replies that are each cut off run together too, but only if they are asked for.
            is_a_stream = len(unread) >= _TWO_FRAMES and not protocol.polls
            if not is_a_stream and not re.search(rb"\x02[^\x02]+\x03", unread):
                return None
            return NoReply(f"it sends {_shown(unread[-40:])}, which is not {protocol.name}. {_FIND_IT}")
        frame = frames[-1]
        if protocol.parse(frame).status is not Status.REJECT or protocol.bare(frame):
            return None
        if re.search(rb"\d[ ,]*[tT] *\Z", frame):
            return NoReply(
                f"the reply {_shown(frame)} is in tonnes. Set the balance to g or kg; then {_FIND_IT}"
            )
        return NoReply(
            f"the reply {_shown(frame[:40])} is not a weight in {protocol.name}. "
            f"Check that the balance is weighing in g or kg. If it is, {_FIND_IT}"
        )

    def _lone_frame(self) -> Reading | None:
        if not self._weights:
            return self._lone
        first, last = self._weights[0], self._weights[-1]
        is_answer = bool(self._protocol.polls) and first is not last
        return last if last.at - first.at < _PRINTOUT_S and not is_answer else None


def _shown(data: bytes) -> str:
    return repr(data)[1:]
