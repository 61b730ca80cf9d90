"""Limits guessing, and the work and memory that guessing can cost."""

import ipaddress
import math
import time
from collections.abc import Callable

import anyio
from starlette.exceptions import HTTPException

_WINDOW_S = 300
_MOST_FOR_A_NAME, _MOST_FROM_AN_ADDRESS = 5, 20
_MOST_REMEMBERED = 10_000
_MOST_WAITING = 16


class Attempts:
    """Used from the event loop only."""

    def __init__(self, now_s: Callable[[], float] = time.monotonic) -> None:
        self._now_s = now_s
        self._failures: dict[tuple[str, str], list[float]] = {}
        self._hashing = anyio.CapacityLimiter(1)  # the other cores are the stations'
        self._waiting = 0

    async def check(self, purpose: str, name: str, address: str, is_right: Callable[[], bool]) -> bool:
        """Runs the slow `is_right`, or refuses with 429."""
        limits = {(purpose, name): _MOST_FOR_A_NAME, ("address", _network(address)): _MOST_FROM_AN_ADDRESS}
        now_s = self._now_s()
        self._failures = {
            key: recent
            for key, times in self._failures.items()
            if (recent := [at_s for at_s in times if now_s - at_s < _WINDOW_S])
        }
        for key, most in limits.items():
            if len(times := self._failures.get(key, [])) >= most:
                raise _too_many(times[0] + _WINDOW_S - now_s)
        # When full it refuses: to forget instead would let a flood wipe the count against one name.
        if self._waiting >= _MOST_WAITING or len(self._failures) >= _MOST_REMEMBERED:
            raise _too_many(5)
        for key in limits:  # a failure until shown otherwise, or guesses sent together would all be tried
            self._failures.setdefault(key, []).append(now_s)
        self._waiting += 1
        try:
            right = await anyio.to_thread.run_sync(is_right, limiter=self._hashing)
        finally:
            self._waiting -= 1
        for key in limits:
            if right and now_s in self._failures.get(key, []):
                self._failures[key].remove(now_s)
        return right


def _network(address: str) -> str:
    """One computer can take any address of its IPv6 network."""
    try:
        six = ipaddress.IPv6Address(address)
    except ValueError:
        return address[:50]
    return str(six.ipv4_mapped or ipaddress.IPv6Network((int(six), 64), strict=False))


def _too_many(wait_s: float) -> HTTPException:
    text = f"Too many attempts. Try again in {math.ceil(wait_s / 60)} min."
    return HTTPException(429, text, {"retry-after": str(math.ceil(wait_s))})
