"""The cable between a device and its client, which can be made to go wrong."""

import threading
import time
from collections import Counter, deque
from collections.abc import Callable, Iterable, Sequence
from random import Random

from .line_faults import REQUEST_FAULTS, LineFault, spoil
from .wires import HangUp, Wire

_BYTE_S = 0.001  # about 9600 baud
_BITS_A_BYTE = 10
_LONGEST_ECHO = 256


class Line:
    """Spoils frames, each being whatever one end sends at one go. Safe to use from any thread."""

    def __init__(
        self,
        *,
        seed: int | str = 0,
        foreign: Sequence[bytes] = (b"READY 1\r\n",),
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self.late_s = 0.3
        self.baud: int | None = None  # if set, every frame goes a byte at a time at this speed
        self.line_gap_s = 0.0  # a pause after each line of a frame, as for a slow printer
        self.foreign = foreign
        self._clock = clock
        self._lock = threading.Lock()
        self._random = Random(seed)
        self._draw: int | None = None
        self._once: deque[LineFault] = deque()
        self._lasting: list[LineFault] = []
        self._rate = 0.0
        self._choices: Sequence[LineFault] = ()
        self._counts: Counter[LineFault] = Counter()
        self._unasked = b""
        self._backlog: deque[bytes] = deque()
        self._is_stalled = False
        self._allowed = 0
        self._wake: Callable[[], None] = lambda: None

    @property
    def counts(self) -> Counter[LineFault]:
        """How many frames each fault has struck."""
        with self._lock:
            return self._counts.copy()

    def inject(self, fault: LineFault) -> None:
        """Strike the next frame. Faults injected together strike one frame each, in turn."""
        with self._lock:
            self._once.append(LineFault(fault))

    def set(self, fault: LineFault) -> None:
        """Strike every frame until `mend()`, along with any fault already set."""
        with self._lock:
            if (fault := LineFault(fault)) not in self._lasting:
                self._lasting.append(fault)

    def randomise(self, rate: float, faults: Iterable[LineFault] | None = None, seed: int = 0) -> None:
        """Strike this share of frames until `mend()`. The seed alone decides which frames, and with what."""
        # Sorted, because a set of faults has a different order in each process.
        choices = sorted(map(LineFault, LineFault if faults is None else faults), key=lambda f: f.value)
        if not 0 <= rate <= 1 or not choices:
            raise ValueError(f"Give a rate from 0 to 1 and at least one fault, not {rate} and {choices}.")
        with self._lock:
            self._rate, self._choices, self._random = rate, choices, Random(seed)
            self._draw = None

    def mend(self) -> None:
        """Strike no more frames, and end a stall. Those already delayed still arrive."""
        with self._lock:
            self._once.clear()
            self._lasting, self._rate = [], 0.0
        self.resume()

    @property
    def queued(self) -> int:
        """How many requests a stall is keeping waiting."""
        return len(self._backlog)

    def stall(self) -> None:
        """The device takes requests, but acts on none until `resume()`."""
        with self._lock:
            self._is_stalled, self._allowed = True, 0

    def resume(self, requests: int | None = None) -> None:
        """Answer the waiting requests in order: all of them, or only so many before stalling again.

        As behind a serial device server, the answers go to whoever is connected by then.
        """
        with self._lock:
            self._is_stalled, self._allowed = requests is not None, requests or 0
        self._wake()

    def send(self, data: bytes) -> None:
        """Deliver these bytes unspoilt, ahead of any later frame. With no client, they wait for the next."""
        with self._lock:
            self._unasked += data
        self._wake()

    def carry(self, wire: Wire, wake: Callable[[], None]) -> "CarriedWire":
        """One connection over this line. `wake` makes its port look at it again."""
        self._wake = wake
        return CarriedWire(self, wire)

    def _take_unasked(self) -> bytes:
        with self._lock:
            data, self._unasked = self._unasked, b""
            return data

    @property
    def _has_request(self) -> bool:
        return bool(self._backlog) and (not self._is_stalled or self._allowed > 0)

    def _next_request(self, arrived: bytes) -> bytes:
        with self._lock:
            if arrived:
                self._backlog.append(arrived)
            if not self._has_request:
                return b""
            self._allowed -= self._is_stalled
            return self._backlog.popleft()

    def _drawn(self) -> tuple[LineFault | None, Random]:
        """One draw for a request and its reply, so that the schedule does not depend on what they hold."""
        if self._draw is None:
            self._draw = self._random.getrandbits(64)
        random = Random(self._draw)
        if self._once:
            return None, random
        return random.choice(self._choices) if random.random() < self._rate else None, random

    def _strike_request(self) -> list[LineFault]:
        with self._lock:
            faults = []
            if self._once and self._once[0] in REQUEST_FAULTS:
                faults.append(self._once.popleft())
            elif self._rate and (drawn := self._drawn()[0]) and drawn in REQUEST_FAULTS:
                faults.append(drawn)
                self._draw = None
            faults += [fault for fault in self._lasting if fault in REQUEST_FAULTS and fault not in faults]
            self._counts.update(faults)
            return faults

    def _strike(self, frame: bytes) -> tuple[bytes, list[LineFault]]:
        with self._lock:
            if not (self._once or self._lasting or self._rate):
                return frame, []
            first, random = self._drawn()
            self._draw = None
            if self._once and self._once[0] not in REQUEST_FAULTS:
                first = self._once.popleft()
            faults = [f for f in dict.fromkeys([first, *self._lasting]) if f and f not in REQUEST_FAULTS]
            self._counts.update(faults)
        for fault in faults:
            frame = spoil(frame, fault, random, self.foreign)
        return frame, faults


class CarriedWire:
    """Keeps bytes in order, as a cable does."""

    def __init__(self, line: Line, wire: Wire) -> None:
        self._line, self._wire = line, wire
        self._queue: deque[tuple[float, bytes]] = deque()
        self._requests: deque[tuple[float, bytes]] = deque()
        self._held = self._unechoed = b""
        self._free_s = 0.0

    @property
    def delivering(self) -> bool:
        """A request is still on its way to the device."""
        return bool(self._requests)

    def exchange(self, received: bytes) -> bytes:
        now_s = self._line._clock()
        self._enqueue(now_s, self._line._take_unasked())
        if received:
            self._unechoed = (self._unechoed + received)[-_LONGEST_ECHO:]
            if LineFault.ECHO in self._line._lasting:  # an adapter echoes even what gets no reply
                self._enqueue(now_s, self._unechoed)
                self._unechoed = b""
            self._release(now_s)
            self._take_request(now_s, received)
        received = self._line._next_request(_due(self._requests, now_s))
        # A device cannot stream faster than its line carries, so no endless backlog builds up here.
        if (received or not self._queue) and (frame := self._wire.exchange(received)):
            self._release(now_s)
            self._transmit(now_s, *self._line._strike(frame))
        return _due(self._queue, now_s)

    def wait_s(self) -> float | None:
        if self._line._unasked or self._line._has_request:
            return 0.0
        now_s = self._line._clock()
        waits_s = [max(0.0, queue[0][0] - now_s) for queue in (self._queue, self._requests) if queue]
        if not self._queue and (own_s := self._wire.wait_s()) is not None:
            waits_s.append(own_s)
        return min(waits_s, default=None)

    def _take_request(self, now_s: float, request: bytes) -> None:
        faults = self._line._strike_request()
        if LineFault.REQUEST_LOST in faults:
            self._unechoed = b""
        else:
            late_s = self._line.late_s if LineFault.REQUEST_LATE in faults else 0.0
            self._requests.append((now_s + late_s, request))

    def _transmit(self, now_s: float, frame: bytes, faults: list[LineFault]) -> None:
        request, self._unechoed = self._unechoed, b""
        if LineFault.HANG_UP in faults:
            raise HangUp
        if LineFault.ECHO in faults:
            self._enqueue(now_s, request)
        due_s = now_s + (self._line.late_s if LineFault.LATE in faults else 0.0)
        if LineFault.HELD in faults:
            self._held = frame
            return
        byte_s = _BYTE_S if LineFault.BYTE_BY_BYTE in faults else 0.0
        byte_s = _BITS_A_BYTE / self._line.baud if self._line.baud else byte_s
        if not byte_s and not self._line.line_gap_s:
            self._enqueue(due_s, frame)
            return
        due_s = max(due_s, self._free_s)
        for line in frame.splitlines(keepends=True):
            for at in range(len(line)):
                self._enqueue(due_s, line[at : at + 1])
                due_s += byte_s
            due_s += self._line.line_gap_s
        self._free_s = due_s

    def _release(self, now_s: float) -> None:
        self._enqueue(now_s, self._held)
        self._held = b""

    def _enqueue(self, due_s: float, data: bytes) -> None:
        if data:
            self._queue.append((due_s, data))


def _due(queue: deque[tuple[float, bytes]], now_s: float) -> bytes:
    arrived = b""
    while queue and queue[0][0] <= now_s:
        arrived += queue.popleft()[1]
    return arrived
