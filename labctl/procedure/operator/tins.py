"""Which tin the operator has in hand: an empty one to fill, or a dry one to weigh."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import count

from labctl.errors import ConflictError, InputError
from labctl.procedure.operator.texts import tin_id
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.state import Slot, State

_NUMBERED = re.compile(r"(.*?)([0-9]{1,9})")


def offered(state: State, busy_tins: Collection[str], registered: Sequence[str]) -> str:
    """Tins are mostly taken in order, so offer the next that is free: in the register, if it has one."""
    used = [tin.id for trial in state.trials for tin in trial.tins]
    taken = {*used, *busy_tins}
    if not used or used[-1] in registered:
        after = registered.index(used[-1]) + 1 if used else 0
        if free := [name for name in (*registered[after:], *registered[:after]) if name not in taken]:
            return free[0]
    last = _NUMBERED.fullmatch(used[-1]) if used and len(used[-1]) < 20 else None
    letters, digits = last.groups() if last else ("", "0")
    names = (f"{letters}{number:0{len(digits)}}" for number in count(int(digits) + 1))
    return next(name for name in names if name not in taken)


def must_be_free(state: State, name: str, busy_tins: Mapping[str, str]) -> None:
    for slot in state.wet_tins:
        if state.tin(slot).id == name:
            raise InputError(f"Tin {name} already holds soil from trial {slot.trial}. Take another tin.")
    if name in busy_tins:
        raise InputError(f"Tin {name} is still in the oven, for test {busy_tins[name]}. Take another tin.")


def find_dry(state: State, value: object) -> Slot:
    name = tin_id(value)
    slots = [slot for slot in state.all_tins if state.tin(slot).id == name]
    if not slots or state.is_dried(slots[-1]):
        _must_not_be_given_up(state, name, after=slots[-1].trial if slots else 0)
    if not slots:
        wet = ", ".join(state.tin(slot).id for slot in state.wet_tins) or "none"
        raise InputError(f"Tin {name} does not belong to this test. Still to weigh: {wet}.")
    if state.tin(slots[-1]).drying_since is None:
        raise ConflictError(
            f"Tin {name} of sample {state.plan.sample} has not gone in the oven. "
            "If it has, take up its test and say when."
        )
    return slots[-1]


def _must_not_be_given_up(state: State, name: str, after: int) -> None:
    """Its soil would be weighed in place of what the same tin held in an earlier trial."""
    for trial in reversed(state.trials[after:]):
        if any(tin.id == name and tin.wet for tin in trial.tins):
            raise InputError(f"Tin {name} holds soil of trial {trial.number} that does not count. Skip it.")


def choose(state: State, value: object) -> list[e.Event]:
    """Weigh this dry tin next: tins leave the oven in any order, and may be weighed again."""
    slot = find_dry(state, value)
    return [e.TinChosen(trial=slot.trial, index=slot.tin)]
