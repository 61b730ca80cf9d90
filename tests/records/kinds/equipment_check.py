"""A kind of record that only the tests know: a check weight put on a balance."""

from dataclasses import dataclass, replace
from decimal import Decimal

from labctl.procedure.results.history import SIGNATURES
from labctl.procedure.state_machine.events import Approval, Event, Rejected
from labctl.procedure.state_machine.fold import IllegalEvent
from labctl.procedure.state_machine.signatures import Signable
from labctl.records.kinds.base import Kind


class Checked(Event):
    balance: str
    grams: Decimal
    note: str | None = None


class Amended(Event):
    """Of the same name as an event of a compaction test."""

    grams: Decimal
    note: str | None = None


@dataclass(frozen=True)
class Check(Signable):
    balance: str
    grams: Decimal
    note: str | None


def fold(check, event, stamp, record_id):
    match event:
        case Checked() if check is None:
            return Check(record_id, stamp, event.balance, event.grams, event.note)
        case Amended() if check:
            return replace(check.after(event, stamp), grams=event.grams, note=event.note)
        case Approval() | Rejected() if check:
            return check.after(event, stamp)
    raise IllegalEvent(f"{type(event).__name__} cannot happen here")


CHECKS = Kind(
    prefix="CHECK",
    events={
        Checked: lambda _, x: f"Read {x.grams} g on {x.balance}",
        Amended: lambda check, x: f"Amended {check.grams} g to {x.grams} g",
        **SIGNATURES,
    },
    fold=fold,
    listed=lambda check: {"name": check.balance},
    searched=lambda check: [check.balance, check.note],
)
