"""A record of what passed on a balance's line, which can be read again as a regression test."""

import json
from collections import deque

from labctl_drivers.balances.lines import Lines
from labctl_drivers.balances.protocols import describe
from labctl_drivers.balances.reading import Reading

_MOST_LINES = 10_000
_LONGEST_LINE = 256
_DESCRIBED_BY = ("unit", "pattern", "frame")


class Traffic:
    """Give it to `Balance` as `trace`. It keeps the latest 10,000 lines."""

    def __init__(
        self, protocol: str, *, unit: str | None = None, pattern: str | None = None, frame: str | None = None
    ) -> None:
        self._protocol = describe(protocol, unit=unit, pattern=pattern, frame=frame)
        self._heading = {"protocol": protocol, "unit": unit, "pattern": pattern}
        self._heading |= {"frame": frame} if frame else {}
        self._lines: deque[tuple[str, bytes]] = deque(maxlen=_MOST_LINES)

    def __call__(self, direction: str, data: bytes) -> None:
        # Bytes come in any size of piece; a person wants to see them a line at a time.
        if self._lines and self._lines[-1][0] == direction == "received":
            last = self._lines[-1][1]
            if len(last) < _LONGEST_LINE and (last[-1:] not in b"\r\n" or data[:1] in b"\r\n"):
                data = self._lines.pop()[1] + data
        self._lines.extend((direction, line) for line in data.splitlines(keepends=True))

    @property
    def lines(self) -> list[tuple[str, bytes]]:
        """The direction, which is sent or received, and the bytes."""
        return list(self._lines)

    def text(self) -> str:
        """JSON lines: the settings, then each line of traffic with what was made of it."""
        rows: list[object] = [self._heading]
        splitter = Lines(self._protocol)
        for direction, data in self._lines:
            row: dict[str, object] = {direction: data.decode("latin-1")}
            if direction == "received":
                row["means"] = [_meaning(self._protocol.parse(frame)) for frame in splitter.feed(data)]
            rows.append(row)
        return "".join(json.dumps(row) + "\n" for row in rows)


def replay(text: str) -> list[Reading]:
    """Every frame of a traffic file, read again. Raises ValueError if one no longer means what it says."""
    readings: list[Reading] = []
    splitter = None
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        try:
            row = json.loads(line)
            if splitter is None:
                protocol = describe(row["protocol"], **{key: row.get(key) for key in _DESCRIBED_BY})
                splitter = Lines(protocol)
                continue
            if "sent" in row:
                continue
            fresh = [protocol.parse(frame) for frame in splitter.feed(row["received"].encode("latin-1"))]
            recorded = row["means"]
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise ValueError(f"line {number} is not a line of a traffic file ({error})") from None
        if (meanings := [_meaning(reading) for reading in fresh]) != recorded:
            raise ValueError(f"line {number} should mean {recorded}, but is read as {meanings}")
        readings += fresh
    if splitter is None:
        raise ValueError("the traffic file is empty")
    return readings


def _meaning(reading: Reading) -> str:
    return str(reading.status) if reading.grams is None else f"{reading.status} {reading.grams:f} g"
