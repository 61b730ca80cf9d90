"""Which of a balance's lines is the weight, when it prints several at a time. No I/O and no clock.

Two kinds of evidence are used. A burst, the lines between two silences, shows a block the first time
it is printed. The order of the lines shows one a little later, but however the bytes are timed: so it is
the order that keeps a wrong line from ever making a steady run.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from labctl_drivers.balances.labels import Label, label_of
from labctl_drivers.balances.reading import Reading, Status
from labctl_drivers.balances.steadiness import FLICKER_DIGITS
from labctl_drivers.errors import Ambiguous

_LONGEST_BLOCK = 8  # weights; other lines are not counted
_REMEMBERED = 4 * _LONGEST_BLOCK
_LINES_TO_REPEAT, _LINE_S = 6, 1.0
_STREAM_LINES, _STREAM_S = 3, 0.2
_WEIGHTS = (Status.STABLE, Status.UNSTABLE, Status.UNKNOWN_STABILITY)
_RANKS = {Label.TARE: 0, Label.NO_TARE: 0, Label.GROSS: 1, Label.NONE: 1, Label.NET: 2}


class _Line:
    def __init__(self, reading: Reading) -> None:
        self.reading, self.label = reading, label_of(reading)
        self.rank = _RANKS[self.label]
        self.is_weight = reading.status in _WEIGHTS
        self.is_moving = reading.status is Status.UNSTABLE

    def agrees(self, other: "_Line", digits: int = FLICKER_DIGITS) -> bool:
        mine, theirs = self.reading, other.reading
        if mine.grams is None or theirs.grams is None or self.is_moving or other.is_moving:
            return False
        return mine.grams == theirs.grams or abs(mine.grams - theirs.grams) <= digits * (mine.step_g or 0)

    def displaces(self, other: "_Line") -> bool:
        return self.rank > other.rank or (self.label, other.label) == (Label.TARE, Label.GROSS)


class Printouts:
    """It must hear every line, also those that are too old to be the answer."""

    def __init__(self) -> None:
        self.is_wary = True
        """More may follow a line, so the balance must be heard out before `take`."""
        self._lines: deque[_Line] = deque(maxlen=_REMEMBERED)  # weights, and lines with a label
        self._fresh: deque[_Line] = deque(maxlen=_REMEMBERED)  # since the request
        self._burst: deque[_Line] = deque(maxlen=_REMEMBERED)
        self._burst_began = 0.0
        self._burst_is_whole = False  # its beginning was heard
        self._ended: list[_Line] = []  # the burst that the last silence ended
        self._cycle: Sequence[_Line] = []  # a block that has been seen to repeat, until its lines agree
        self._taken: _Line | None = None
        self._is_polled = self._prints_several = self._never_pauses = False

    @property
    def has_net_in_blocks(self) -> bool:
        latest = list(self._lines)[-_LONGEST_BLOCK:]
        nets = [at for at, line in enumerate(latest) if line.label is Label.NET and line.is_weight]
        between = latest[nets[0] : nets[-1]] if nets else []
        return any(line.label not in (Label.NET, Label.NONE) for line in between)

    def looked_away(self) -> None:
        """Nobody was listening, so there may have been silences among the lines so far."""
        self._burst.clear()
        self._burst_is_whole = False

    def asked(self, *, is_polled: bool) -> None:
        """Only what comes from now on may be taken."""
        if not self.is_wary:
            self.looked_away()
        self._fresh.clear()
        self._ended, self._is_polled = [], is_polled

    def hear(self, reading: Reading) -> None:
        line = _Line(reading)
        if reading.status is Status.REJECT and line.label is Label.NONE:
            return
        if line.is_weight or line.label is not Label.NONE:
            self.is_wary |= not self._never_pauses and self._is_a_surprise(line)
            self._lines.append(line)
        if not self._burst:
            self._burst_began = reading.at
        self._fresh.append(line)
        self._burst.append(line)
        if self.is_wary and self._is_a_stream():
            self.is_wary, self._never_pauses = False, True

    def overhear(self, reading: Reading) -> None:
        """A line that began before the request. It cannot be the answer."""
        self.hear(reading)
        self._fresh.clear()

    def fell_silent(self) -> None:
        if self._burst:
            self._ended, self._never_pauses = list(self._burst), False
            self._prints_several = len(self._burst) > 1
            self.is_wary = self._prints_several or not (self._burst_is_whole or self._is_polled)
        self._burst.clear()
        self._burst_is_whole = True

    def take(self) -> Reading | None:
        """The answer to the request, if it has come. Raises `Ambiguous` if no line can be preferred."""
        usable = [line for line in self._fresh if line.reading.status is not Status.REJECT]
        usable = [line for line in usable if not (line.is_weight and self._is_displaced(line))]
        if not usable:
            return None
        # A blank line of a printout can look like "busy".
        telling = [line for line in usable if line.reading.status not in (Status.BUSY, Status.ERROR)]
        line = (telling if self._ended and telling else usable)[-1]
        if not line.is_weight:
            return line.reading
        try:
            return self._checked(line)
        finally:
            self._taken = line

    def refusal(self) -> Ambiguous | None:
        """Why there is no weight, if a block is to blame."""
        kinds = {line.label: line for line in list(self._lines)[-_LONGEST_BLOCK:]}
        if not self._fresh or len(kinds) < 2 or (Label.NET in kinds and kinds[Label.NET].is_weight):
            return None
        if Label.NONE in kinds and not self._is_displaced(kinds[Label.NONE]):
            return None
        return Ambiguous(
            f"the balance prints a block ({_quoted(list(kinds.values()))}) with no net weight that can be "
            "read. Set it to print one line, the net weight."
        )

    def _is_a_surprise(self, line: _Line) -> bool:
        if not self._lines:
            return True
        last = self._lines[-1]
        # In a stream, a line that follows the one taken is only the next reading.
        is_extra = last in self._fresh and (self._is_polled or last is not self._taken)
        differs = not (line.is_moving or last.is_moving or line.agrees(last, 0))
        return line.label is not last.label or (is_extra and differs)

    def _is_a_stream(self) -> bool:
        """The burst is longer than any block, or it is the same line over and over."""
        burst, last = self._burst, self._burst[-1]
        if len(burst) < _STREAM_LINES or last.reading.at - self._burst_began < _STREAM_S:
            return False
        is_alike = all(line.label is last.label and line.agrees(last) for line in burst)
        return len(burst) > _LONGEST_BLOCK or (is_alike and not self._prints_several)

    def _is_displaced(self, line: _Line) -> bool:
        """Whether a better line was printed with it, or since the last of its own kind."""
        lines = list(self._lines)
        at = lines.index(line)
        since = list(takewhile(lambda other: other.label is not line.label, reversed(lines[:at])))
        since = since[:_LONGEST_BLOCK]
        if len(since) > 1 and len({other.label for other in since}) == 1 and since[0].is_weight:
            since = []  # one kind of line has given way to another, as when the tare is cleared
        rivals = [*since, *lines[at + 1 :], *(self._ended if line in self._ended else ())]
        return any(other.displaces(line) for other in rivals if other in lines)

    def _like(self, line: _Line) -> list[_Line]:
        """The weights up to this one that have as good a claim."""
        lines = list(self._lines)
        return [each for each in lines[: lines.index(line) + 1] if each.is_weight and each.rank == line.rank]

    def _checked(self, line: _Line) -> Reading:
        burst = [each for each in self._ended if each.is_weight and each.rank == line.rank]
        if len(burst) > 1 and line in burst:
            if any(each.is_moving for each in burst):
                return replace(line.reading, status=Status.UNSTABLE, grams=None, step_g=None)
            # Frames that were not asked for may be a stream, which a device server has packed together.
            if not all(each.agrees(line, 0 if self._is_polled else FLICKER_DIGITS) for each in burst):
                raise _disagreement(burst)
        like = self._like(line)
        self._cycle = _cycle(like) or self._cycle
        if all(each.agrees(line) for each in like[-len(self._cycle) - 1 :]):
            self._cycle = []
        if self._cycle:
            raise _disagreement(self._cycle)
        return replace(line.reading, status=Status.UNSTABLE) if self._has_returned(like) else line.reading

    def _has_returned(self, like: Sequence[_Line]) -> bool:
        """The weight left and came back, unseen by a caller who would think that it had been steady."""
        *before, line = like
        unseen = takewhile(lambda other: other is not self._taken, reversed(before[-_LONGEST_BLOCK:]))
        other = next((other for other in unseen if not other.agrees(line)), None)
        return other is not None and any(map(line.agrees, before[: before.index(other)][-_LONGEST_BLOCK:]))


def _cycle(lines: Sequence[_Line]) -> Sequence[_Line]:
    """The last lines, if they go round and round as a block does, and faster than loads could be changed."""
    # This runs for every reading, and most find a pan at rest: that takes one look at each line.
    alike = takewhile(
        lambda line: line.agrees(lines[-1], 2 * FLICKER_DIGITS), lines[: -_LONGEST_BLOCK - 1 : -1]
    )
    for length in range(max(2, len(list(alike)) + 1), _LONGEST_BLOCK + 1):
        latest = lines[-max(2 * length, _LINES_TO_REPEAT) :]
        if len(latest) < max(2 * length, _LINES_TO_REPEAT):
            break
        is_quick = latest[-1].reading.at - latest[0].reading.at < len(latest) * _LINE_S
        if is_quick and all(a.agrees(b) for a, b in zip(latest, latest[length:], strict=False)):
            return latest[-length:]
    return []


def _disagreement(lines: Sequence[_Line]) -> Ambiguous:
    return Ambiguous(
        f"the balance prints a block of weights that disagree ({_quoted(lines)}), such as gross, tare and "
        "net. Set it to print one line, the net weight; or give a custom pattern that matches only that."
    )


def _quoted(lines: Sequence[_Line]) -> str:
    shown = dict.fromkeys(repr(b" ".join(line.reading.raw.split())[:40])[1:] for line in lines)
    return ", ".join(list(shown)[:_LONGEST_BLOCK])
