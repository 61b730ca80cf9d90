"""The ledger of each station's blow counter: which test had the machine, from what count to what count."""

from collections.abc import Sequence

import sqlalchemy as sa

from labctl.procedure.ramming import counter
from labctl.procedure.ramming.counter import Absence, Turn
from labctl.procedure.state_machine.events import Event, Stamp
from labctl.procedure.state_machine.state import State
from labctl.records.database.connection import Database
from labctl.records.database.schema import turns

_TURNS = sa.select(*turns.c[tuple(Turn.__annotations__)])
_AT_STATION = turns.c.station == sa.bindparam("at")
_LATEST = _TURNS.where(_AT_STATION).order_by(turns.c.number.desc()).limit(1)
_UPDATE = turns.update().where(_AT_STATION, turns.c.number == sa.bindparam("which"))


def note(connection: sa.Connection, state: State, events: Sequence[Event]) -> None:
    """In the transaction that adds the events, so that the ledger and the journal cannot disagree."""
    if not any(map(counter.concerns_ledger, events)):
        return
    before = _one(connection, _LATEST, at=state.site.name)
    turn = counter.after(before, state, events)
    if turn is None:
        return
    if before and before.number == turn.number:
        _update(connection, turn, seq=state.seq)
    else:
        connection.execute(turns.insert(), vars(turn) | {"seq": state.seq, "began_ms": _ms(state.age.stamp)})


def latest(database: Database, station: str) -> Turn | None:
    with database.reading() as connection:
        return _one(connection, _LATEST, at=station)


def since(database: Database, station: str, when: Stamp) -> Absence:
    """For a trial that began then, and has never seen the counter."""
    latest_then = _LATEST.where(turns.c.began_ms <= _ms(when))
    with database.reading() as connection:
        return _absence(connection, _one(connection, latest_then, at=station))


def update(database: Database, turn: Turn) -> None:
    with database.writing(alone=False) as connection:
        _update(connection, turn)


def absence(database: Database, state: State) -> Absence:
    """A test that was copied here, or begun in an older format, has no turn."""
    its_own = _TURNS.where(turns.c.test_id == state.id).order_by(turns.c.seq.desc()).limit(1)
    with database.reading() as connection:
        return _absence(connection, _one(connection, its_own))


def _absence(connection: sa.Connection, last: Turn | None) -> Absence:
    if last is None:
        return Absence(None)
    later = _TURNS.where(_AT_STATION, turns.c.number > last.number).order_by(turns.c.number)
    return Absence(last, tuple(Turn(*row) for row in connection.execute(later, {"at": last.station})))


def _ms(stamp: Stamp) -> int:
    return round(stamp.at.timestamp() * 1000)


def _one(connection: sa.Connection, query: sa.Executable, **values: str) -> Turn | None:
    row = connection.execute(query, values).first()
    return Turn(*row) if row else None


def _update(connection: sa.Connection, turn: Turn, **more: int) -> None:
    connection.execute(_UPDATE, vars(turn) | more | {"at": turn.station, "which": turn.number})
