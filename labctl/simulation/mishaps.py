"""Things that can be made to go wrong on a simulated bench, by name."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from labctl.errors import InputError
from labctl_simulators import Bench, Fault, Interlock, Rammer

_LOW_BY_MM = 15
_CRUMB_DIVISIONS = 30


@dataclass(frozen=True)
class Mishap:
    label: str
    cause: Callable[[Bench], str]  # says what happened; a second time, it undoes a mishap that toggles
    is_active: Callable[[Bench], bool] = lambda bench: False
    fits: Callable[[Bench], bool] = lambda bench: "rammer" in bench.devices


def cause(bench: Bench, name: str) -> str:
    """Make it happen, or put it right if it toggles and is active. Returns what happened."""
    if name not in (names := available(bench)):
        what = f"{name!r} cannot happen on this bench" if name in MISHAPS else f"There is no mishap {name!r}"
        raise InputError(f"{what}. Choose from {', '.join(names)}.")
    return MISHAPS[name].cause(bench)


def available(bench: Bench) -> list[str]:
    """A hand rammer has no guard, and a single balance no cables to swap."""
    return [name for name, mishap in MISHAPS.items() if mishap.fits(bench)]


def active(bench: Bench) -> set[str]:
    """Read from the bench itself, so it holds whoever caused or mended them."""
    return {name for name in available(bench) if MISHAPS[name].is_active(bench)}


def _interlock(
    label: str,
    interlock: Interlock,
    opening: tuple[Callable[[Rammer], None], str],
    closing: tuple[Callable[[Rammer], None], str],
) -> Mishap:
    def is_open(bench: Bench) -> bool:
        return interlock not in bench.rammer.snapshot().interlocks

    def toggle(bench: Bench) -> str:
        action, text = closing if is_open(bench) else opening
        action(bench.rammer)
        return text

    return Mishap(label, toggle, is_open)


def _cable(label: str, name: str, owner: str) -> Mishap:
    def toggle(bench: Bench) -> str:
        device = bench.devices[name]
        if device.is_plugged_in:
            device.unplug()
            return f"The {owner}'s cable is pulled out."
        before = device.port
        device.plug_in()
        return f"The {owner}'s cable is back in" + ("." if device.port == before else f", as {device.port}.")

    return Mishap(
        label,
        toggle,
        lambda bench: not bench.devices[name].is_plugged_in,
        lambda bench: name in bench.devices,
    )


def _jam(bench: Bench) -> str:
    bench.rammer.trip(Fault.JAM)
    return "The rammer has jammed."


def _sensor(bench: Bench) -> str:
    bench.rammer.sensor_failed = failed = not bench.rammer.sensor_failed
    return "The drop sensor has failed." if failed else "The drop sensor works again."


def _low_drops(bench: Bench) -> str:
    bench.rammer.drop_error_mm = error_mm = 0 if bench.rammer.drop_error_mm < 0 else -_LOW_BY_MM
    return f"The rammer drops {_LOW_BY_MM} mm too little." if error_mm else "The drop is right again."


def _stray_blow(bench: Bench) -> str:
    if bench.rammer.strike(1):
        return "The button was pressed, but an open interlock kept the rammer still."
    return "The button was pressed for a blow that nobody ordered."


def _wrong_rammer(bench: Bench) -> str:
    bench.rammer.exchange()
    return f"The {bench.rammer.snapshot().mass_kg:g} kg rammer is fitted."


def _swap(bench: Bench) -> str:
    # A break would rename a pty, and would put back a cable that is meant to be out.
    devices = (bench.devices["mould"], bench.devices["tins"])
    bench.swap_cables(quietly=not all(device.is_plugged_in and "://" in device.port for device in devices))
    return "The balances' cables are " + ("swapped." if bench.cables_are_swapped else "right again.")


def _has_crumbs(bench: Bench) -> bool:
    return any(balance.crumbs_g for balance in bench.balances.values())


def _crumbs(bench: Bench) -> str:
    divisions = Decimal(0 if _has_crumbs(bench) else _CRUMB_DIVISIONS)
    for balance in bench.balances.values():
        balance.crumbs_g = divisions * balance.resolution_g
    return "Crumbs of soil are stuck to the pans." if divisions else "The pans are brushed clean."


MISHAPS = {
    "guard": _interlock(
        "Open the guard",
        Interlock.GUARD_CLOSED,
        (Rammer.open_guard, "The guard is open."),
        (Rammer.close_guard, "The guard is closed."),
    ),
    "estop": _interlock(
        "Press the emergency stop",
        Interlock.EMERGENCY_STOP_RELEASED,
        (Rammer.press_emergency_stop, "The emergency stop is pressed."),
        (Rammer.release_emergency_stop, "The emergency stop is released."),
    ),
    "clamp": _interlock(
        "Unclamp the mould",
        Interlock.MOULD_CLAMPED,
        (Rammer.unclamp_mould, "The mould is unclamped."),
        (Rammer.clamp_mould, "The mould is clamped."),
    ),
    "jam": Mishap("Jam the rammer", _jam, lambda bench: bench.rammer.snapshot().fault is Fault.JAM),
    "sensor": Mishap("Fail the drop sensor", _sensor, lambda bench: bench.rammer.sensor_failed),
    "low-drops": Mishap("Drop too low", _low_drops, lambda bench: bench.rammer.drop_error_mm < 0),
    "stray-blow": Mishap("Strike a stray blow", _stray_blow),
    "wrong-rammer": Mishap("Fit the wrong rammer", _wrong_rammer, lambda bench: bench.rammer.is_exchanged),
    "cable-mould": _cable("Unplug the mould balance", "mould", "mould balance"),
    "cable-tins": _cable("Unplug the tin balance", "tins", "tin balance"),
    "cable-rammer": _cable("Unplug the rammer", "rammer", "rammer"),
    "swap": Mishap(
        "Swap the balances' cables",
        _swap,
        lambda bench: bench.cables_are_swapped,
        lambda bench: len({bench.devices[role] for role in bench.balances if role in bench.devices}) == 2,
    ),
    "crumbs": Mishap("Leave crumbs on the pans", _crumbs, _has_crumbs, lambda bench: True),
}
