"""Load after load from one balance, outside any test."""

import time
from collections.abc import Callable, Iterator
from statistics import mode

from labctl.procedure.weighing.doubts import NotZero, not_zero
from labctl.station.pans.capture import ADVICE, Pan
from labctl.station.pans.hold import Later
from labctl_drivers import Balance, DeviceError, NoReply, Reading, Status
from labctl_drivers.balances.balance import why_no_weight
from labctl_drivers.balances.steadiness import FLICKER_DIGITS, Division

STILL_THERE_S = 10  # a weight that is printed again within this long is of the same load

_IF_ANOTHER = f"For another load, print the empty pan first, or wait {STILL_THERE_S} s."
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
    deadline, told = time.monotonic() + timeout_s, ""
    while len(first) < _READINGS_TO_LEARN_FROM:
        try:
            if (reading := balance.read()).step_g:
                first.append(reading)
        except NoReply as error:
            if not first and time.monotonic() > deadline:
                raise
            if time.monotonic() > deadline and (news := f"The balance: {error}") != told:
                tell(told := news)
        time.sleep(max(_POLL_S, balance.min_poll_s))
    step_g = mode(reading.step_g for reading in first if reading.step_g)
    pan, division = Pan(step_g, None, settle_s), Division()
    while True:
        try:
            reading = first.pop(0) if first else balance.read()
            if reading.step_g == step_g:
                pan.regrade(division.feed(reading) or step_g)
            load, afterwards = pan.feed(reading)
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


def follow_prints(balance: Balance, tell: Callable[[str], None]) -> Iterator[Reading]:
    """From a balance that sends on PRINT. Raises `DeviceError` only if its port cannot be opened at first."""
    balance.open()
    last: Reading | None = None
    told, step_g = "", None
    while True:
        try:
            reading = balance.printed(_RETRY_S if told == ADVICE["print"] else _POLL_S)
        except NoReply as error:
            tell(f"Not logged: {error} Press PRINT again.")
            continue
        except DeviceError as error:
            if (news := f"The balance: {error}") != told:
                tell(told := news)
            time.sleep(_RETRY_S)
            continue
        if told != ADVICE["print"]:
            tell(told := ADVICE["print"])
        if reading is None:
            continue
        if reading.grams is None or reading.step_g is None or reading.status is Status.UNSTABLE:
            tell(f"Not logged: {why_no_weight(reading)}")
        elif step_g and reading.step_g > step_g:
            step_g = None  # believed if it comes again, since the unit may have been changed
            tell(f"Not logged: {reading.grams:f} g has fewer decimals than the last. Press PRINT again.")
        elif reading.grams <= FLICKER_DIGITS * reading.step_g:
            last = None
            tell(f"Not logged: {reading.grams:f} g is no load.")
        else:
            is_again = last is not None and reading.at - last.at < STILL_THERE_S and _alike(last, reading)
            last, step_g = reading, reading.step_g
            if is_again:
                tell(f"Not logged: {reading.grams:f} g again. {_IF_ANOTHER}")
            else:
                yield reading


def _alike(one: Reading, other: Reading) -> bool:
    assert one.grams is not None
    assert other.grams is not None
    return abs(one.grams - other.grams) <= FLICKER_DIGITS * (one.step_g or 0)
