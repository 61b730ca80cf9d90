"""What the list of tests and the list of tins say of a test. Both follow from its events."""

from datetime import timedelta
from typing import Any

import sqlalchemy as sa
from sqlalchemy.exc import IntegrityError

from labctl.errors import InputError
from labctl.procedure.machine.state import State
from labctl.procedure.results import outcome
from labctl.records.database.schema import tests, tins
from labctl.records.searching import index_words, words_of

_SEARCHED = ("sample", "operator", "project", "contract", "chainage", "description", "customer")
_UPDATE = tests.update().where(tests.c.number == sa.bindparam("test_number"))


def enter_test(connection: sa.Connection, test_id: str, summary: dict[str, Any]) -> None:
    """For a writer that is alone, so that no other takes the same number."""
    number = (connection.scalar(sa.select(sa.func.max(tests.c.number))) or 0) + 1
    connection.execute(tests.insert(), {"number": number, "id": test_id, **summary})
    index_words(connection, number, "", summary["words"])


def update_test(connection: sa.Connection, row: sa.Row[Any], summary: dict[str, Any]) -> None:
    connection.execute(_UPDATE, {"test_number": row.number, **summary})
    if summary["words"] != row.words:
        index_words(connection, row.number, row.words, summary["words"])


def summary_row(state: State, last_hash: str) -> dict[str, Any]:
    plan = state.plan
    reported = outcome.result(state).to_dict()["reported"] if state.stage == "complete" else {}
    return {
        "started": state.started.at.isoformat(timespec="seconds"),
        "sample": plan.sample,
        "method": state.method.id,
        "operator": plan.operator,
        "station": state.site.name,
        "simulated": state.simulated,
        "status": state.status,
        "trials": len(state.kept),
        **{key: reported.get(key) for key in ("mdd", "mdd_unit", "omc")},
        "words": words_of([state.id, state.method.id, *filter(None, map(vars(plan).get, _SEARCHED))]),
        "last_hash": last_hash,
    }


def held_tins(state: State) -> list[dict[str, Any]]:
    rows = []
    for slot in state.wet_tins:
        tin = state.tin(slot)
        since = due = None
        if tin.filled:
            since = tin.filled.stamp.at.isoformat(timespec="seconds")
            due = (tin.filled.stamp.at + timedelta(hours=state.method.oven.hours)).isoformat(
                timespec="seconds"
            )
        row = {"simulated": state.simulated, "tin": tin.id, "test_id": state.id, "trial": slot.trial}
        rows.append(row | {"since": since, "due": due})
    return rows


def hold_tins(connection: sa.Connection, state: State) -> None:
    connection.execute(tins.delete().where(tins.c.test_id == state.id))
    if rows := held_tins(state):
        try:
            connection.execute(tins.insert(), rows)
        except IntegrityError:
            raise InputError("That tin has just been taken for another test.") from None
