"""Mettler Toledo's MT-SICS: all of level 0, and the tare commands of level 1."""

import re
from collections import deque
from collections.abc import Callable
from decimal import Decimal

from ..models.balance import Balance, Reading, Status

_LEVELS = {
    0: ("@", "I0", "I1", "I2", "I3", "I4", "S", "SI", "SIR", "Z", "ZI"),
    1: ("T", "TA", "TAC", "TI"),
}
_LONGEST_LINE = 64
_LONGEST_QUEUE = 256
_PRESET_TARE = re.compile(r"TA (\d{1,9}(?:\.\d{1,6})?) g")


class MtSics:
    def __init__(self, balance: Balance, *, interval_s: float, clock: Callable[[], float]) -> None:
        self._balance, self._interval_s, self._clock = balance, interval_s, clock
        self._partial = b""
        self._commands: deque[str] = deque(maxlen=_LONGEST_QUEUE)
        self._next_streamed_s: float | None = None

    def exchange(self, received: bytes) -> bytes:
        *lines, partial = (self._partial + received).split(b"\r\n")
        self._partial = partial[-_LONGEST_LINE:]
        for line in lines:
            if line == b"@":  # a reset also cancels a command that is waiting for steadiness
                self._commands.clear()
            self._commands.append(line.decode("latin-1"))
        replies = []
        while self._commands and (reply := self._answer(self._commands[0])) is not None:
            self._commands.popleft()
            replies.append(reply)
        if self._next_streamed_s is not None and self._clock() >= self._next_streamed_s:
            replies.append(self._stream())
        return "".join(f"{reply}\r\n" for reply in replies).encode("ascii")

    def wait_s(self) -> float | None:
        if self._next_streamed_s is not None:
            return max(0.0, self._next_streamed_s - self._clock())
        return self._interval_s if self._commands else None

    def _answer(self, command: str) -> str | None:
        """The reply, or None while the command waits for the pan to settle."""
        if command in ("@", "S", "SI"):
            self._next_streamed_s = None
        if command in ("S", "SI", "Z", "ZI", "T", "TI"):
            reading = self._balance.read()
            if reading.status is Status.MOVING and not command.endswith("I"):
                return None
            return self._answer_with(reading, command)
        if command == "SIR":
            return self._stream()
        if command in ("@", "TAC"):
            self._balance.tare(Decimal(0))
        if command.split(" ")[0] == "TA":
            return self._tare_memory(command)
        return self._fixed_reply(command)

    def _answer_with(self, reading: Reading, command: str) -> str:
        name = "S" if command == "SI" else command
        if reading.status is Status.OVERLOAD:
            return f"{name} +"
        flag = "S" if reading.status is Status.STEADY else "D"
        if name == "S":
            return _weight(name, flag, reading.grams)
        if name in ("T", "TI"):
            self._balance.tare()
            return _weight(name, flag, self._balance.tare_g)
        if not self._balance.zero():
            return f"{name} +"
        return "Z A" if name == "Z" else f"ZI {flag}"

    def _stream(self) -> str:
        self._next_streamed_s = self._clock() + self._interval_s
        return self._answer_with(self._balance.read(), "SI")

    def _tare_memory(self, command: str) -> str:
        if command != "TA":
            preset = _PRESET_TARE.fullmatch(command)
            if not preset or Decimal(preset[1]) > self._balance.capacity_g:
                return "TA L"
            self._balance.tare(Decimal(preset[1]))
        return _weight("TA", "A", self._balance.tare_g)

    def _fixed_reply(self, command: str) -> str:
        balance = self._balance
        if command == "I0":
            *first, last = (f'{level} "{name}"' for level, names in _LEVELS.items() for name in names)
            return "".join(f"I0 B {entry}\r\n" for entry in first) + f"I0 A {last}"
        return {
            "@": f'I4 A "{balance.serial}"',
            "I1": 'I1 A "0" "2.30" "" "" ""',
            "I2": f'I2 A "Simulated {balance.capacity_g.quantize(balance.resolution_g):f} g"',
            "I3": 'I3 A "1.00"',
            "I4": f'I4 A "{balance.serial}"',
            "TAC": "TAC A",
        }.get(command, "ES")


def _weight(name: str, flag: str, grams: Decimal) -> str:
    return f"{name} {flag} {grams:>10f} g"
