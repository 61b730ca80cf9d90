"""Wire formats: bytes in, bytes out, and no I/O."""

from typing import Protocol


class HangUp(Exception):
    """Raised by a wire to have its connection closed."""


class Wire(Protocol):
    """A device's end of one connection. Whatever wraps a wire to spoil its bytes is also a wire."""

    def exchange(self, received: bytes) -> bytes:
        """Take any piece of the incoming stream, or none, and return what is to be sent now."""

    def wait_s(self) -> float | None:
        """How soon to call `exchange` even if nothing arrives; None if there is no need."""
