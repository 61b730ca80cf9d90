"""Causes faults when they were asked for, and puts them right as a technician would."""

from collections import deque
from collections.abc import Mapping
from functools import partial

from labctl.errors import InputError
from labctl.simulation import mishaps
from labctl_simulators import Bench, LineFault

Faults = Mapping[int | str, str]

# These steps wait for the operator, so none of them can pass unseen.
STEPS = (
    *("weigh_mould", "add_water", "fill_layer", "recover", "trim", "weigh_specimen", "name_tin"),
    *("weigh_tin", "weigh_wet_tin", "check", "next_trial", "oven", "weigh_dry_tin"),
    *("mix_portion", "take_portion"),
)
_LINE_FAULTS = [fault.value for fault in LineFault]


class Trouble:
    """`faults` gives a fault's name for a blow's number, or for the first showing of a step."""

    def __init__(self, bench: Bench, faults: Faults, rate: float, line_rate: float, seed: int) -> None:
        self._bench = bench
        self._caused: list[tuple[int, str]] = []
        self._at_step: dict[str, str] = {}
        self._put_off: deque[str] = deque()
        self._scheduled = bench.schedule_faults(rate, seed)
        self.is_expected = bool(faults or rate or line_rate)
        if line_rate:
            for number, device in enumerate(bench.devices.values()):
                device.line.randomise(line_rate, seed=len(bench.devices) * seed + number)
        for when, name in faults.items():
            self._check(name)
            if isinstance(when, int) and when > 0:
                bench.rammer.at_blow(when, partial(self._at_blow, name))
            elif isinstance(when, str) and when in STEPS:
                self._at_step[when] = name
            else:
                raise InputError(
                    f"A fault cannot come at {when!r}. Give a blow's number from 1, or {', '.join(STEPS)}."
                )

    @property
    def happened(self) -> list[tuple[int, str]]:
        return sorted([*self._caused, *self._scheduled], key=lambda fault: fault[0])

    def cause(self, name: str) -> None:
        self._check(name)
        self.is_expected = True
        self._caused.append((self._bench.rammer.blows_struck, name))
        device, _, fault = name.partition(":")
        if fault:
            self._bench.devices[device].line.inject(LineFault(fault))
        elif name not in mishaps.active(self._bench):
            mishaps.cause(self._bench, name)

    def cause_due(self, step: str) -> bool:
        """Returns whether anything was due."""
        if step in self._at_step:
            self._put_off.append(self._at_step.pop(step))
        was_due = bool(self._put_off)
        while self._put_off:
            self.cause(self._put_off.popleft())
        return was_due

    def mend(self) -> None:
        # A jam is latched in the machine, and it is the station that clears it.
        for name in sorted(mishaps.active(self._bench) - {"jam"}):
            mishaps.cause(self._bench, name)

    def _at_blow(self, name: str) -> None:
        if name == "cable-rammer":  # this is the rammer port's own thread, which unplugging waits for
            self._put_off.append(name)
        else:
            self.cause(name)

    def _check(self, name: str) -> None:
        device, _, fault = str(name).partition(":")
        known = mishaps.available(self._bench)
        if name not in known and not (device in self._bench.devices and fault in _LINE_FAULTS):
            raise InputError(
                f"There is no fault {name!r}. Choose from {', '.join(known)}; or give DEVICE:FAULT, "
                f"with one of {', '.join(self._bench.devices)} and one of {', '.join(_LINE_FAULTS)}."
            )
