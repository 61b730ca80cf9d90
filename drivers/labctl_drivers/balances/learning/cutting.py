"""Ways to cut what was heard, under a constant load, into frames."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate

from labctl_drivers.balances.lines import is_noise

_SHORTEST, _LONGEST = 3, 200
_REPEATS = 3
_LINE = re.compile(rb"[^\r\n]+(?:\r\n|\n\r|\r|\n)")
# Where a frame is likeliest to begin, if the pauses do not say.
_BEFORE_PAUSES = (rb"\x01\x02", rb"\x02")
_AFTER_PAUSES = (
    *(rb"(?<=[\r\n\x03\x04])[^\r\n\x03\x04]", rb"(?<=[\0-\x1f;])[^\0-\x1f]"),
    *(rb"[^][/\-+ .,:\w]", rb"(?<![A-Za-z])[A-Za-z]", rb"[-+]", rb"[^\d.]"),
)
_BINARY_STARTS = (
    rb"(?<![\xa5\xaa\x55\xfe\xff])[\xa5\xaa\x55\xfe\xff]",
    rb"\x02",
    rb"(?<=[\r\n\x03])[^\r\n]",
    rb"[^\0]",
)


def cuttings(pieces: Sequence[bytes], *, is_whole: bool) -> Iterator[tuple[list[bytes], bool]]:
    """Lists of frames with their endings, the likeliest first; and whether they are lines of text."""
    data = b"".join(pieces)
    if is_whole:
        length = Counter(map(len, reversed(pieces))).most_common(1)[0][0] if pieces else 0
        repeats = [piece for piece in pieces if len(piece) == length]
    else:
        repeats = _repeats(data, list(accumulate(map(len, pieces[:-1]))))
    if not re.search(rb"[^ -\xff\r\n\t]", data) and (not repeats or repeats[0].endswith((b"\r", b"\n"))):
        lines = _LINE.findall(data)
        if lines := lines if is_whole else lines[1:-1]:
            yield lines, True
    if repeats:
        yield repeats, False


def _repeats(data: bytes, pauses: list[int]) -> list[bytes]:
    period = _period(data)
    if not period:
        return []
    start = _start(data, period, pauses)
    return [data[at : at + period] for at in range(start, len(data) - period + 1, period)]


def _still(data: bytes, period: int) -> list[bool]:
    """Whether each column keeps one value."""
    return [len(set(data[column::period])) == 1 for column in range(period)]


def _period(data: bytes) -> int | None:
    longest = min(len(data) // _REPEATS, _LONGEST)
    for period in range(_SHORTEST, longest + 1):
        if 2 * (still := sum(_still(data, period))) > period:
            # Lines that are nearly alike, such as gross and net, take turns.
            longer = (
                n for n in range(2, 5) if n * period <= longest and sum(_still(data, n * period)) > n * still
            )
            return period * next((n for n in longer if len(data) >= (_REPEATS + 1) * n * period), 1)
    return None


def _start(data: bytes, period: int, pauses: list[int]) -> int:
    still = _still(data, period)

    def first(patterns: Sequence[bytes]) -> int | None:
        for pattern in patterns:
            found = (match.start() for match in re.finditer(pattern, data[: 2 * period + 2]))
            if (at := next((at for at in found if at >= 2 and still[at % period]), None)) is not None:
                return at % period
        return None

    is_text = not is_noise(data)
    start = first(_BEFORE_PAUSES if is_text else ())
    if start is None and len(pauses) >= 2:
        start, times = Counter(at % period for at in pauses).most_common(1)[0]
        start = start if 4 * times >= 3 * len(pauses) else None
    return first(_AFTER_PAUSES if is_text else _BINARY_STARTS) or 0 if start is None else start
