"""Gives each layer its blows exactly once.

A blow cannot be taken back, so an order is a target on the machine's own counter, and the counter alone
says how many blows fell. Whatever halts a layer, only the operator's answer moves the machine again.
"""

from dataclasses import dataclass

from labctl.analysis import Method
from labctl.errors import ConflictError, DeviceTrouble
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.messages import ENGLISH, Message, say
from labctl.procedure.state_machine.state import State, Trial
from labctl.procedure.state_machine.transitions import AT_THE_RAMMER, place

_BAD_DROPS_TO_HALT = 3
MOST_UNSEEN_BLOWS = 200  # a counter that moves further between two readings has jumped
_MASS_TOLERANCE = 0.02  # tells 2.6 kg from 2.5 kg
_DEVIATIONS = ("overrun", "moved", "counter", "serial", "unseen", "unknown", "lent")
_CURES = {
    "guard-opened": "The guard is open. Close it first.",
    "emergency-stop": "The emergency stop is pressed. Release it first.",
    "unclamped": "The mould is not clamped. Clamp it first.",
}


@dataclass(frozen=True)
class Machine:
    """One reading of the rammer."""

    count: int
    running: bool = False
    drops_mm: tuple[float | None, ...] = ()  # of the latest blows, the newest last
    fault: str | None = None
    interlock: str | None = None  # the first that is open
    serial: int = 0
    mass_g: int | None = None
    wraps_at: int = 2**32
    order: int | None = None  # the id of the order that had been dealt with when this was read
    target: int | None = None  # of the last order that it took, from anyone


def is_deviation(cause: Message) -> bool:
    """After these the specimen has not had the effort that was ordered, and continuing cannot mend it."""
    return cause.key.removeprefix("halt.") in _DEVIATIONS


def is_bad_drop(method: Method, drop_mm: float | None) -> bool:
    rammer = method.rammer
    return drop_mm is not None and abs(drop_mm - rammer.drop_mm) > rammer.drop_tolerance_mm + 5e-7


def wrong_rammer(method: Method, machine: Machine) -> str | None:
    wanted_kg = method.rammer.mass_kg
    if machine.mass_g and abs(machine.mass_g / 1000 - wanted_kg) > wanted_kg * _MASS_TOLERANCE:
        return f"The {machine.mass_g / 1000:g} kg rammer is fitted. Fit the {wanted_kg:.3g} kg one."
    return None


def start_layer(state: State, machine: Machine | None) -> list[e.Event]:
    if state.site.rammer == "manual":
        return [e.LayerStarted()]
    machine = _ready(state, machine)
    target = (machine.count + state.method.blows) % machine.wraps_at
    return [e.LayerStarted(counter=machine.count, target=target, serial=machine.serial)]


def carry_on(state: State, machine: Machine | None) -> list[e.Event]:
    """The operator's `continue`. `machine` has been through `observe`, so the blows are up to date."""
    layer = state.trials[-1].open_layer
    if layer is None:
        return [e.Continued()]
    if layer.mode != state.site.rammer:
        raise ConflictError("This layer was begun with another kind of rammer. Redo the trial.")
    if layer.mode == "manual":
        return [e.Continued()]
    remaining = state.method.blows - len(layer.drops_mm)
    if remaining <= 0:
        _at_rest(machine)
        return [e.Continued(), e.LayerEnded()]
    machine = _ready(state, machine)
    return [e.Continued(target=(machine.count + remaining) % machine.wraps_at)]


def trim(state: State, machine: Machine | None) -> list[e.Event]:
    """A finished specimen need not wait for a rammer that does not answer."""
    if machine:
        _at_rest(machine)
    return [e.Trimmed(unread=machine is None and state.trials[-1].counter is not None)]


def halt(state: State, cause: str) -> list[e.Event]:
    return [e.Halted(cause=say(f"halt.{cause}"))] if place(state) == "compact" else []


def observe(state: State, machine: Machine, *, counting_only: bool = False) -> list[e.Event]:
    """Count the blows that have fallen since the last reading, and see what they mean."""
    step, trial = place(state), state.open_trial
    if step not in AT_THE_RAMMER or trial is None:
        return []
    new = _new_blows(state, trial, machine)
    drops_mm = ((None,) * new + machine.drops_mm)[-new:] if new else ()
    if step == "fill_layer" and state.site.rammer == "watched" and (new is not None or not trial.layers):
        return _before_layer(state, trial, machine, drops_mm)
    if not trial.layers:
        moved = (machine.count, machine.serial) != (trial.counter, trial.serial)
        return [e.CounterRead(counter=machine.count, serial=machine.serial, stray=new or 0)] if moved else []
    if trial.counter is None:
        return []
    if new is None:
        return lost(trial, machine)
    events: list[e.Event] = []
    if machine.count != trial.counter:
        events.append(e.BlowsCounted(drops_mm=drops_mm, counter=machine.count))
    layer = trial.layers[-1]
    drops_mm = layer.drops_mm + drops_mm
    if new and (layer.ended or len(drops_mm) > state.method.blows):
        if not (state.halt and is_deviation(state.halt)):
            events.append(e.Halted(cause=say("halt.moved" if layer.ended else "halt.overrun")))
    elif state.order and machine.order == state.order.id and not counting_only:
        events += _progress(state, machine, len(drops_mm), drops_mm[state.order.blows_before :])
    return events


def _new_blows(state: State, trial: Trial, machine: Machine) -> int | None:
    """None if the machine's count does not follow from ours."""
    if trial.counter is None:
        return 0
    new = (machine.count - trial.counter) % machine.wraps_at
    layer = trial.open_layer
    mid_layer = layer is not None and 0 < len(layer.drops_mm) < state.method.blows
    if new > MOST_UNSEEN_BLOWS and state.site.rammer == "watched" and not mid_layer:
        new = machine.count  # many counters are reset for each layer
    return new if machine.serial == trial.serial and new <= MOST_UNSEEN_BLOWS else None


def _before_layer(
    state: State, trial: Trial, machine: Machine, drops_mm: tuple[float | None, ...]
) -> list[e.Event]:
    """A watched machine has its own start button, and only the operator knows whether the layer was in."""
    if not drops_mm:
        return [] if machine.count == trial.counter else [e.CounterRead(counter=machine.count)]
    return [
        e.LayerStarted(counter=trial.counter, serial=machine.serial),
        e.BlowsCounted(drops_mm=drops_mm, counter=machine.count),
        e.Halted(cause=say("halt.overrun" if len(drops_mm) > state.method.blows else "halt.early")),
    ]


def lost(trial: Trial, machine: Machine, key: str = "halt.counter") -> list[e.Event]:
    if machine.serial != trial.serial:
        cause = say("halt.serial", before=trial.serial, after=machine.serial)
    elif machine.count == trial.counter:
        cause = say("halt.unknown")
    else:
        cause = say(key, before=trial.counter, after=machine.count)
    return [e.CounterLost(counter=machine.count, serial=machine.serial), e.Halted(cause=cause)]


def _progress(
    state: State, machine: Machine, blows: int, drops_mm: tuple[float | None, ...]
) -> list[e.Event]:
    method = state.method
    if blows >= method.blows:
        return [] if machine.running else [e.LayerEnded()]
    if (bad := sum(is_bad_drop(method, drop) for drop in drops_mm)) >= _BAD_DROPS_TO_HALT:
        drop_mm, tolerance_mm = method.rammer.drop_mm, method.rammer.drop_tolerance_mm
        return [e.Halted(cause=say("halt.drops", count=bad, drop_mm=drop_mm, tolerance_mm=tolerance_mm))]
    if machine.running or state.site.rammer == "watched":
        return []
    key = f"halt.{machine.fault or machine.interlock or 'stopped'}"
    return [e.Halted(cause=say(key) if key in ENGLISH else say("halt.fault", fault=machine.fault))]


def _at_rest(machine: Machine | None) -> Machine:
    if machine is None:
        raise DeviceTrouble("The rammer does not answer. Check its power and its cable, then try again.")
    if machine.running:
        raise ConflictError("The rammer is still moving. Wait until it has stopped.")
    return machine


def _ready(state: State, machine: Machine | None) -> Machine:
    machine = _at_rest(machine)
    if trouble := wrong_rammer(state.method, machine) or _CURES.get(machine.interlock or ""):
        raise DeviceTrouble(trouble)
    return machine
