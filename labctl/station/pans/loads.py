"""Load after load from one balance, outside any test."""

import time
from collections.abc import Callable, Iterator
from statistics import mode

from labctl.procedure.weighing.doubts import NotZero, not_zero
from labctl.station.pans.capture import ADVICE, Pan
from labctl.station.pans.hold import Later
from labctl_drivers import Balance, DeviceError, NoReply, Reading

_POLL_S = 0.05
_RETRY_S = 0.5
_READINGS_TO_LEARN_FROM = 3


def _why_in_doubt(afterwards: Later | NotZero) -> str:
    if isinstance(afterwards, NotZero):
        return str(not_zero(afterwards.grams))
    return f"The load went to {afterwards.load.grams} g before the pan was empty."


def follow_loads(
    balance: Balance, settle_s: float, timeout_s: float, tell: Callable[[str], None]
) -> Iterator[Reading]:
    """Raises `DeviceError` only if the balance is never heard. After that it waits for it to come back."""
    first: list[Reading] = []
    deadline = time.monotonic() + timeout_s
    while len(first) < _READINGS_TO_LEARN_FROM:
        try:
            if (reading := balance.read()).step_g:
                first.append(reading)
        except NoReply:
            if not first and time.monotonic() > deadline:
                raise
        time.sleep(max(_POLL_S, balance.min_poll_s))
    pan = Pan(mode(reading.step_g for reading in first if reading.step_g), None, settle_s)
    told = ""
    while True:
        try:
            load, afterwards = pan.feed(first.pop(0) if first else balance.read())
            if afterwards:
                tell(f"The last weight is in doubt. {_why_in_doubt(afterwards)}")
            news, rest_s = ADVICE[pan.state], 0 if first else max(_POLL_S, balance.min_poll_s)
        except NoReply as error:
            pan.miss()
            load, news, rest_s = None, f"The balance: {error}", 0
        except DeviceError as error:
            pan.lose()
            load, news, rest_s = None, f"The balance: {error}", _RETRY_S
        if load:
            pan.take(load)
            yield load
        elif news != told and news != ADVICE["settling"]:
            tell(told := news)
        time.sleep(rest_s)
