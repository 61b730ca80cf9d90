"""The blow counter belongs to the machine. Each stretch of it goes to the layer that got it, or to none.

A test has the machine from its first sight of the counter until another test takes it: that is its turn.
Blows go on falling after a halt or a crash, so a turn stays open until the machine is seen at rest.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from labctl.procedure.ramming import blows
from labctl.procedure.ramming.blows import MOST_UNSEEN_BLOWS, Machine
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.messages import say
from labctl.procedure.state_machine.state import State
from labctl.procedure.state_machine.transitions import place


@dataclass(frozen=True)
class Turn:
    station: str
    number: int
    test_id: str
    serial: int
    first_count: int
    last_count: int
    is_open: bool  # blows after `last_count` may be its layer's
    target: int | None = None  # of its last order
    is_sure: bool = True  # False if nobody can say how many of them were


@dataclass(frozen=True)
class Absence:
    """The ledger, as far as it concerns a trial that has not been able to see the counter."""

    last: Turn | None  # the turn at which it lost sight
    since: tuple[Turn, ...] = ()  # those that followed on that machine

    def breaks(self, machine: Machine) -> list[int]:
        """The blows in each stretch that is nobody's; 0 where the counter was reset, or is another's."""
        turns = (self.last, *self.since) if self.last else ()
        starts = [*((turn.first_count, turn.serial) for turn in turns[1:]), (machine.count, machine.serial)]
        return [
            _gap(turn.last_count, count, machine) if serial == turn.serial else 0
            for turn, (count, serial) in zip(turns, starts, strict=False)
            if (count, serial) != (turn.last_count, turn.serial)
        ]


def concerns_ledger(event: e.Event) -> bool:
    return isinstance(event, e.WaterAdded) or _shows_counter(event)


def _shows_counter(event: e.Event) -> bool:
    """Whether the event was decided with the machine in sight, so that its test has the machine."""
    if isinstance(event, e.Continued):
        return event.target is not None
    return isinstance(event, e.CounterRead | e.LayerStarted | e.BlowsCounted | e.CounterLost | e.LayerEnded)


def _skips_blows(event: e.Event) -> bool:
    return isinstance(event, e.CounterLost) or (isinstance(event, e.CounterRead) and event.stray > 0)


def after(latest: Turn | None, state: State, events: Sequence[e.Event]) -> Turn | None:
    """The station's latest turn, after events that concern it. Blows between turns are nobody's."""
    trial = state.trials[-1]
    if not any(map(_shows_counter, events)):  # a new trial: no more blows are a discarded layer's
        return replace(latest, is_open=False) if latest and latest.test_id == state.id else None
    if trial.counter is None or trial.serial is None or state.site.rammer == "manual":
        return None
    if latest is None or latest.test_id != state.id or any(map(_skips_blows, events)):
        number = latest.number + 1 if latest else 1
        latest = Turn(state.site.name, number, state.id, trial.serial, trial.counter, trial.counter, False)
    return replace(
        latest,
        serial=trial.serial,
        last_count=trial.counter,
        is_open=trial.open_layer is not None,
        target=state.order.target if state.order else latest.target,
        is_sure=True,
    )


def without_its_test(turn: Turn, machine: Machine | None, on_bench: State | None) -> Turn:
    """An open turn, while another test has the bench, or none has. It closes once the machine is at rest.

    With another trial's mould to hand, blows may be anyone's. The exception is a machine that labctl
    commands, while that trial waits at `recover`: nobody has a reason to start it.
    """
    is_contested = on_bench is not None and on_bench.open_trial is not None
    if machine is None or machine.running:
        return replace(turn, is_sure=turn.is_sure and not is_contested)
    if (machine.count, machine.serial) == (turn.last_count, turn.serial):
        return replace(turn, is_open=False, is_sure=True)
    is_waiting = on_bench is not None and place(on_bench) == "recover" and machine.target is not None
    if _ran_on(turn, machine) and (is_waiting or not is_contested):
        return replace(turn, is_open=False, last_count=machine.count)
    return replace(turn, is_open=False, is_sure=False)


def _ran_on(turn: Turn, machine: Machine) -> bool:
    """Whether the blows since the turn's last reading can be put down to its own layer."""
    new = (machine.count - turn.last_count) % machine.wraps_at
    if not turn.is_sure or machine.serial != turn.serial or new > MOST_UNSEEN_BLOWS:
        return False
    if not new or machine.target is None or machine.target == turn.target:
        return True
    forgotten = machine.target in (machine.count, 0)  # as after a power cut
    return forgotten and turn.target is not None and new <= (turn.target - turn.last_count) % machine.wraps_at


def before_layers(machine: Machine, absence: Absence) -> list[e.Event]:
    """A trial's mould may have waited under the rammer while nobody's blows fell."""
    return [e.CounterRead(counter=machine.count, serial=machine.serial, stray=sum(absence.breaks(machine)))]


def _gap(start: int, end: int, machine: Machine) -> int:
    between = (end - start) % machine.wraps_at
    return between if between <= MOST_UNSEEN_BLOWS else 0


def on_return(state: State, machine: Machine, absence: Absence) -> list[e.Event] | None:
    """Account for all that the counter did while the test was away. `blows.observe` goes on from there.

    None while blows are still falling that may not be its own.
    """
    trial, own = state.open_trial, absence.last
    if trial is None or trial.counter is None:
        return []
    here = own is not None and own.station == state.site.name
    unmoved = (machine.count, machine.serial) == (own.last_count if own else trial.counter, trial.serial)
    read = e.CounterRead(counter=machine.count, serial=machine.serial)
    layer = trial.open_layer
    if here and not absence.since and state.site.rammer == "watched" and not layer and machine.count == 0:
        return []  # many counters are reset for each layer
    if here and own is not None and own.is_open and not absence.since and _ran_on(own, machine):
        return []
    if machine.running:
        return None
    if not trial.layers:
        return [] if unmoved else before_layers(machine, absence)
    if own is None or own.is_open:
        return [] if unmoved else _unseen(state, machine)
    if layer and not own.is_sure:
        return _unseen(state, machine)
    late: list[e.Event] = []
    if layer and own.last_count != trial.counter:
        log = machine.drops_mm if unmoved and not absence.since else ()
        then = replace(machine, count=own.last_count, serial=own.serial, drops_mm=log)
        late = blows.observe(state, then, counting_only=True)
    if unmoved:
        return late
    if not here or absence.breaks(machine):
        return [*late, *blows.lost(replace(trial, counter=own.last_count), machine, "halt.unseen")]
    if layer is None and len(trial.layers) == state.method.layers:
        return [read]
    return [*late, read.model_copy(update={"lent": True}), e.Halted(cause=say("halt.lent"))]


def confirm(state: State, machine: Machine, absence: Absence) -> list[e.Event]:
    """Clears the trial that was trimmed with the counter out of sight, if that had not moved."""
    own, following = absence.last, next(iter(absence.since), None)
    found = (following.first_count, following.serial) if following else (machine.count, machine.serial)
    if own is None or own.station != state.site.name or found != (own.last_count, own.serial):
        return []
    unread = [trial for trial in state.kept if trial.counter_unread and trial.counter == own.last_count]
    return [e.CounterConfirmed(trial=trial.number) for trial in unread]


def _unseen(state: State, machine: Machine) -> list[e.Event]:
    trial = state.trials[-1]
    went_on = (machine.count - (trial.counter or 0)) % machine.wraps_at <= MOST_UNSEEN_BLOWS
    return blows.lost(trial, machine, "halt.unseen" if went_on else "halt.counter")
