"""The ledger of each station's blow counter: which test had the machine, from what count to what count."""

from collections.abc import Sequence
from dataclasses import asdict

import sqlalchemy as sa

from labctl.procedure import counter
from labctl.procedure.counter import Absence, Turn
from labctl.procedure.events import Event, Stamp
from labctl.procedure.state import State
from labctl.records.database import Database
from labctl.records.schema import turns

_AT_STATION = turns.c.station == sa.bindparam("at")
_LATEST = turns.select().where(_AT_STATION).order_by(turns.c.number.desc()).limit(1)
_UPDATE = turns.update().where(_AT_STATION, turns.c.number == sa.bindparam("which"))
_FIELDS = tuple(Turn.__annotations__)


def note(connection: sa.Connection, state: State, events: Sequence[Event]) -> None:
    """In the transaction that adds the events, so that the ledger and the journal cannot disagree."""
    if not any(map(counter.shows_counter, events)):
        return
    before = _one(connection, _LATEST, at=state.site.name)
    turn = counter.after(before, state, events)
    if turn is None:
        return
    if before and before.number == turn.number:
        _update(connection, turn, seq=state.seq)
    else:
        connection.execute(
            turns.insert(), asdict(turn) | {"seq": state.seq, "began_ms": _ms(state.age.stamp)}
        )


def latest(database: Database, station: str) -> Turn | None:
    with database.reading() as connection:
        return _one(connection, _LATEST, at=station)


def around(database: Database, station: str, when: Stamp) -> tuple[Turn | None, Turn | None]:
    """The last turn that began by then, and the one after it."""
    with database.reading() as connection:
        before = _one(connection, _LATEST.where(turns.c.began_ms <= _ms(when)), at=station)
        return before, _following(connection, before) if before else None


def update(database: Database, turn: Turn) -> None:
    with database.writing(alone=False) as connection:
        _update(connection, turn)


def absence(database: Database, state: State) -> Absence:
    """A test that was copied here, or begun in an older format, has no turn."""
    its_own = turns.select().where(turns.c.test_id == state.id).order_by(turns.c.seq.desc()).limit(1)
    with database.reading() as connection:
        own = _one(connection, its_own)
        if own is None:
            return Absence(None)
        first = _following(connection, own)
        return Absence(own, first, _one(connection, _LATEST, at=own.station) if first else None)


def _following(connection: sa.Connection, turn: Turn) -> Turn | None:
    return _one(
        connection, turns.select().where(_AT_STATION, turns.c.number == turn.number + 1), at=turn.station
    )


def _ms(stamp: Stamp) -> int:
    return round(stamp.at.timestamp() * 1000)


def _one(connection: sa.Connection, query: sa.Executable, **values: str) -> Turn | None:
    row = connection.execute(query, values).mappings().first()
    return Turn(*(row[name] for name in _FIELDS)) if row else None


def _update(connection: sa.Connection, turn: Turn, **more: int) -> None:
    connection.execute(_UPDATE, vars(turn) | more | {"at": turn.station, "which": turn.number})
