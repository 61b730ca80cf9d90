"""The compaction test as a kind of record. Its events and its fold are the whole of `labctl.procedure`."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from labctl.procedure.results import outcome
from labctl.procedure.results.history import SENTENCES
from labctl.procedure.state_machine.events import Approved, Event, Resumed, Started
from labctl.procedure.state_machine.fold import apply
from labctl.procedure.state_machine.state import State
from labctl.records.database.schema import tests
from labctl.records.kinds.base import Kind
from labctl.records.side_tables import counters, logos, tins

_SEARCHED = ("sample", "operator", "project", "contract", "chainage", "description", "customer")


def _listed(state: State) -> dict[str, Any]:
    reported = outcome.result(state).to_dict()["reported"] if state.stage == "complete" else {}
    return {
        "sample": state.plan.sample,
        "method": state.method.id,
        "operator": state.plan.operator,
        "station": state.site.name,
        "simulated": state.simulated,
        "trials": len(state.kept),
        **{key: reported.get(key) for key in ("mdd", "mdd_unit", "omc")},
    }


def _note(connection: sa.Connection, state: State, new: Sequence[Event]) -> None:
    counters.note(connection, state, new)
    if any(isinstance(event, Started | Resumed | Approved) for event in new):
        logos.note(connection, state)


TESTS = Kind(
    prefix="",
    events=SENTENCES,
    fold=apply,
    listed=_listed,
    searched=lambda state: [state.method.id, *map(vars(state.plan).get, _SEARCHED)],
    table=tests,
    named_by="sample",
    held_tins=tins.held_by,
    note=_note,
)
