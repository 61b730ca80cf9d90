"""Which request a Modbus RTU answer belongs to. No I/O and no clock.

An answer has no number: it shows only its function and its length. But a device answers in order, or
not at all. So an answer is to the oldest unanswered request of its shape or to a later one, and either
way nothing older than that can still come. However long a device stalls, that stays true.
"""

import struct
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

READ_HOLDING = 3
READ_INPUTS = 4
_WRITE_HOLDING = 16  # also for one register: the answer to function 6 is identical to its echo
_EXCEPTION = 0x80
_LONGEST_MARKER = 8
_MOST_QUEUED = 10_000  # far more than any device has room for
_MARKERS_TO_A_TRY = 2


class Shape(NamedTuple):
    """An answer is `head`, and then `size` bytes of data."""

    head: bytes
    size: int


class Request(NamedTuple):
    pdu: bytes
    answer: Shape

    @property
    def refusal(self) -> Shape:
        return Shape(bytes([self.pdu[0] | _EXCEPTION]), 1)

    @property
    def is_write(self) -> bool:
        return self.pdu[0] == _WRITE_HOLDING


def reading(function: int, address: int, count: int) -> Request:
    pdu = struct.pack(">BHH", function, address, count)
    return Request(pdu, Shape(bytes([function, 2 * count]), 2 * count))


def writing(address: int, values: Sequence[int]) -> Request:
    head = struct.pack(">BHH", _WRITE_HOLDING, address, len(values))
    return Request(head + struct.pack(f">B{len(values)}H", 2 * len(values), *values), Shape(head, 0))


def markers(read: Request) -> tuple[Request, ...]:
    """Reads at the same address with answers of other shapes, the likeliest to be answered first.

    They are sent only to mark a place in the device's queue, so a refusal will do as well.
    """
    function, address, count = struct.unpack(">BHH", read.pdu)
    counts = range(1, min(count, _LONGEST_MARKER + 1)) or (2,)
    other_table = READ_INPUTS if function == READ_HOLDING else READ_HOLDING
    return (*(reading(function, address, n) for n in counts), reading(other_table, address, count))


class Unanswered:
    """One device's requests whose answers may still come, the oldest first."""

    def __init__(self, *requests: Request) -> None:
        self._requests = deque(requests, _MOST_QUEUED)
        self.has_obliged = False  # it has given something other than a refusal
        self._markers: set[Request] = set()
        self._heeded: set[Request] = set()  # markers that it has answered
        self._passed_over = 0  # markers that it has not, though it answered what came after

    @property
    def is_empty(self) -> bool:
        return not self._requests

    @property
    def shapes(self) -> set[Shape]:
        return {shape for request in set(self._requests) for shape in (request.answer, request.refusal)}

    @property
    def ignores_markers(self) -> bool:
        """Against the standard, it is silent where it should refuse."""
        return not self._heeded and self._passed_over >= _MARKERS_TO_A_TRY

    def sent(self, request: Request) -> None:
        self._requests.append(request)

    def heard(self, shape: Shape) -> None:
        if shape not in self.shapes:
            return
        while shape not in ((request := self._requests.popleft()).answer, request.refusal):
            self._passed_over += request in self._markers
        self.has_obliged |= shape == request.answer
        alike = {later for later in self._requests if shape in (later.answer, later.refusal)}
        if {request, *alike} <= self._markers:
            self._heeded.add(request)

    def forget(self) -> None:
        self._requests.clear()

    def could_pass_for(self, request: Request) -> bool:
        """Whether an older answer could be taken for this one's. For a write, so could an older refusal."""
        if request.is_write:
            return any(older.is_write for older in self._requests)
        return request.answer in self.shapes

    def next_marker(self, read: Request, *, is_awake: bool) -> Request:
        """What to send to get past the older requests. `is_awake` says that the device has just answered."""
        choices, shapes = markers(read), self.shapes
        self._markers.update(choices)
        heeded = [marker for marker in choices if marker in self._heeded]
        usual = (heeded or choices)[0]
        # A silent device is sent the same one again and again, to save the rest: one answer to a marker
        # that it has not been sent yet settles any length of queue.
        if is_awake:
            return next((marker for marker in choices if marker.answer not in shapes), usual)
        latest = list(self._requests)[-_MARKERS_TO_A_TRY:]
        if not heeded and sum(request in choices for request in latest) == _MARKERS_TO_A_TRY:
            return read  # it may be the markers that it is silent to
        return usual
