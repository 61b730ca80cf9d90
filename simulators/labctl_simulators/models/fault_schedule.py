"""Faults that halt the rammer after blows which a seed has picked."""

from collections.abc import Callable

from .chance import Chance
from .rammer import Fault, Rammer

_FAULTS: dict[str, Callable[[Rammer], None]] = {
    "guard": Rammer.open_guard,
    "estop": Rammer.press_emergency_stop,
    "clamp": Rammer.unclamp_mould,
    "jam": lambda rammer: rammer.trip(Fault.JAM),
    "sensor": lambda rammer: rammer.trip(Fault.DROP_SENSOR),
    "watchdog": lambda rammer: rammer.trip(Fault.WATCHDOG),
}


def schedule_faults(rammer: Rammer, rate: float, seed: int) -> list[tuple[int, str]]:
    if not 0 <= rate <= 1:
        raise ValueError(f"Give the share of blows that end in a fault, from 0 to 1, not {rate}.")
    happened: list[tuple[int, str]] = []

    def after(blow: int) -> None:
        draw = Chance(str(seed)).of("fault", blow)
        if draw.between(0, 1) < rate:
            name = list(_FAULTS)[int(draw.of("kind").between(0, len(_FAULTS)))]
            happened.append((blow, name))
            _FAULTS[name](rammer)

    rammer.after_each_blow(after)
    return happened
