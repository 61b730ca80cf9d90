"""The tins that hold wet soil, across tests."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import sqlalchemy as sa
from sqlalchemy.exc import IntegrityError

from labctl.errors import InputError
from labctl.procedure.state_machine.state import State
from labctl.records.database.connection import Database
from labctl.records.database.schema import tests, tins


@dataclass(frozen=True)
class DryingTin:
    tin: str
    trial: int
    since: str
    due: str
    simulated: bool
    sample: str
    status: str
    test: str


def held_by(state: State) -> list[dict[str, Any]]:
    """A dry tin is let go at its weighing, and may be another test's before the pan puts that in doubt."""
    rows, let_go = [], [doubt.slot for doubt in state.doubts if doubt.seen_s is not None]
    for slot in state.wet_tins:
        if slot in let_go and state.is_dried(slot):
            continue
        tin = state.tin(slot)
        since = due = None
        if tin.drying_since:
            at, drying = tin.drying_since.stamp.at, timedelta(hours=state.method.oven.hours)
            since, due = at.isoformat(timespec="seconds"), (at + drying).isoformat(timespec="seconds")
        row = {"simulated": state.simulated, "tin": tin.id, "test_id": state.id, "trial": slot.trial}
        rows.append(row | {"since": since, "due": due})
    return rows


def hold_tins(connection: sa.Connection, record_id: str, rows: list[dict[str, Any]]) -> None:
    connection.execute(tins.delete().where(tins.c.test_id == record_id))
    if rows:
        try:
            connection.execute(tins.insert(), rows)
        except IntegrityError:
            raise InputError("That tin has just been taken for another test.") from None


def holders(database: Database, tin: str) -> dict[bool, str]:
    """The test that holds it, in the oven or not: a real one, and a simulated one."""
    with database.reading() as connection:
        return {
            row.simulated: row.test_id for row in connection.execute(tins.select().where(tins.c.tin == tin))
        }


def drying_tins(database: Database) -> list[DryingTin]:
    """The soonest due first."""
    query = (
        sa.select(*tins.c["tin", "trial", "since", "due", "simulated"], *tests.c["sample", "status", "id"])
        .join(tests, tests.c.id == tins.c.test_id)
        .where(tins.c.since.is_not(None))
        .order_by(tins.c.due, tins.c.trial, tins.c.tin)
    )
    with database.reading() as connection:
        return [DryingTin(*row) for row in connection.execute(query)]
