"""Changes of settings: a record for each, so that the records of several computers can always be joined."""

from dataclasses import dataclass

from labctl.procedure.state_machine.events import Event, Stamp
from labctl.procedure.state_machine.fold import IllegalEvent
from labctl.procedure.state_machine.signatures import Signable
from labctl.records.kinds.base import Kind

ACCOUNTS = "(accounts)"  # listed in place of a station's name


class Changed(Event):
    station: str | None = None  # None for accounts, tokens and pairings
    what: tuple[str, ...]
    by_hand: bool = False  # in an editor, so nobody's name is known
    file: str | None = None  # the station file's whole text afterwards


@dataclass(frozen=True)
class Change(Signable):
    event: Changed


def _fold(change: Change | None, event: Event, stamp: Stamp, record_id: str) -> Change:
    if change is None and isinstance(event, Changed):
        return Change(record_id, stamp, event)
    raise IllegalEvent("a change of settings is one event")


CHANGES = Kind(
    prefix="SET",
    events={Changed: lambda _, x: "; ".join(x.what)},
    fold=_fold,
    listed=lambda change: {"name": change.event.station or ACCOUNTS},
    searched=lambda change: [change.event.station, change.started.by],
)
