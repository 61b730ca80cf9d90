"""What every balance's interface does: take commands in turn, wait for the pan, and stream."""

import re
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Generator, Iterator
from typing import ClassVar

from .blocks import Block
from .display import Display, Shown

# Pieces of a reply, with their line ends. None means "ask again later".
Reply = Iterator[str | None]

_LONGEST_COMMAND = 64
_LONGEST_QUEUE = 256


class BalanceWire(ABC):
    """A protocol is a subclass that lists its commands and writes its frame."""

    layouts: ClassVar[tuple[str, ...]] = ("standard",)
    streams_by_default: ClassVar[bool] = False
    can_be_polled: ClassVar[bool] = True

    command: ClassVar[re.Pattern[str]] = re.compile(r"(.*?)\r\n", re.DOTALL)
    read_now: ClassVar[tuple[str, ...]] = ()
    read_steady: ClassVar[tuple[str, ...]] = ()
    start_stream: ClassVar[tuple[str, ...]] = ()
    stop_stream: ClassVar[tuple[str, ...]] = ()
    zero: ClassVar[tuple[str, ...]] = ()
    tare: ClassVar[tuple[str, ...]] = ()
    zero_or_tare: ClassVar[tuple[str, ...]] = ()  # one key for both: it tares what it cannot zero
    harmful: ClassVar[dict[str, str]] = {}  # besides taring
    identity: ClassVar[dict[str, str]] = {}
    done: ClassVar[str] = ""
    unknown: ClassVar[str] = ""

    labels: ClassVar[dict[str, str]] = {"gross": "G", "tare": "T", "net": "N"}

    def __init__(
        self, display: Display, *, interval_s: float, clock: Callable[[], float], block: Block | None = None
    ) -> None:
        self._block = block
        self._display, self._model = display, display.model
        self._interval_s, self._clock = interval_s, clock
        self._partial = ""
        self._replies: deque[Reply] = deque(maxlen=_LONGEST_QUEUE)
        self._next_streamed_s = clock() if display.streams else None

    @abstractmethod
    def frame(self, shown: Shown) -> str:
        """The frame that answers a request for the present weight."""

    @abstractmethod
    def other_lines(self, shown: Shown) -> list[str]:
        """Lines of this protocol that hold a believable number, yet are no weighing."""

    def settings(self) -> dict[str, str]:
        """What a station file must say of it, besides its protocol."""
        return {}

    def streamed(self, shown: Shown) -> str:
        return self.frame(shown)

    def labelled(self, shown: Shown, label: str) -> str:
        """One line of a block."""
        return f"{label:<3}{self.frame(shown)}"

    def _printed(self, shown: Shown, plain: Callable[[Shown], str]) -> str:
        def write(weight: Shown, part: str | None) -> str:
            if part and not weight.out_of_range:
                return self.labelled(weight, self.labels[part])
            return plain(weight)

        return self._block.printed(self._display, shown, write) if self._block else plain(shown)

    def exchange(self, received: bytes) -> bytes:
        text, end = self._partial + received.decode("latin-1"), 0
        for match in self.command.finditer(text):
            self._hear(match[1])
            end = match.end()
        self._partial = text[end:][-_LONGEST_COMMAND:]
        sent = "".join(self._ready())
        if self._next_streamed_s is not None and self._clock() >= self._next_streamed_s:
            self._next_streamed_s = self._clock() + self._interval_s
            sent += self._printed(self._display.read(), self.streamed)
        return sent.encode("latin-1")

    def wait_s(self) -> float | None:
        if self._next_streamed_s is not None:
            return max(0.0, self._next_streamed_s - self._clock())
        return self._interval_s if self._replies else None

    def _hear(self, command: str) -> None:
        """Harm is noted on arrival, so that a client cannot hide it by hanging up."""
        if command in self.tare + self.zero_or_tare:
            self._harm(command, "tare")
        elif command in self.harmful:
            self._harm(command, self.harmful[command])
        self._replies.append(self._answer(command))

    def _harm(self, command: str, effect: str) -> None:
        self._display.harm.append(f"{effect}: {command}")

    def _ready(self) -> Iterator[str]:
        while self._replies:
            for piece in self._replies[0]:
                if piece is None:
                    return
                yield piece
            self._replies.popleft()

    def _answer(self, command: str) -> Reply:
        if command in self.read_now:
            yield self._printed(self._display.read(), self.frame)
        elif command in self.read_steady:
            yield self._printed((yield from self._settled()), self.frame)
        elif command in self.start_stream + self.stop_stream:
            self._next_streamed_s = self._clock() if command in self.start_stream else None
        elif command in self.zero + self.tare + self.zero_or_tare:
            if not (yield from self._settled()).out_of_range:
                zeroed = command not in self.tare and self._model.zero()
                if not zeroed and command not in self.zero:
                    self._model.tare()
            yield self.done
        elif command in self.identity:
            yield self._identity(command)
        elif command not in self.harmful:
            yield self.unknown

    def _identity(self, command: str) -> str:
        capacity = f"{self._model.capacity_g.quantize(self._model.resolution_g):f}"
        return self.identity[command].format(serial=self._model.serial, capacity=capacity)

    def _settled(self) -> Generator[None, None, Shown]:
        while (shown := self._display.read()).moving:
            yield None
        return shown
