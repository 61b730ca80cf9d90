"""Short readings, which stay in the server but take turns."""

from collections.abc import Callable
from typing import TypeVar

import anyio

T = TypeVar("T")

_MOST_AT_ONCE = 2


class Readers:
    """Every busy thread lengthens the rammer's wait for the interpreter, so there are only a few."""

    def __init__(self) -> None:
        self._threads = anyio.CapacityLimiter(_MOST_AT_ONCE)

    async def __call__(self, read: Callable[[], T]) -> T:
        return await anyio.to_thread.run_sync(read, limiter=self._threads)
