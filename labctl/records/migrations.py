"""Brings older records up to this version's format."""

import json
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import sqlalchemy as sa

from labctl.errors import RecordsError
from labctl.procedure.state_machine.events import Site
from labctl.records import indexes
from labctl.records.database import schema
from labctl.records.database.schema import removals
from labctl.records.database.snapshots import copy_to_file, dated, drafting
from labctl.records.entries import entries_of, replay
from labctl.records.kinds.compaction import TESTS
from labctl.records.side_tables import logos


def _to_format_2(connection: sa.Connection) -> None:
    for table in (schema.records, schema.turns, schema.logos, schema.test_logos, removals):
        table.create(connection, checkfirst=True)
    _mark_unrecorded(connection)
    _take_in_logos(connection)
    _list_again(connection)


def _mark_unrecorded(connection: sa.Connection) -> None:
    """For records that listed no removals: whatever came in with their tests may have been removed."""
    if last := connection.scalar(sa.select(sa.func.max(schema.tests.c.number))):
        connection.execute(removals.insert().values(kind=schema.UNRECORDED, key=str(last)))


def _take_in_logos(connection: sa.Connection) -> None:
    """Format 1 kept only their paths."""
    c = schema.events.c
    names_one = c.kind.in_(("Started", "Resumed")) & c.data.contains('"logo":')
    for test_id, data in connection.execute(sa.select(c.test_id, c.data).where(names_one)).all():
        with suppress(ValueError, LookupError):  # damage is for `verify` to report
            logos.note_file(connection, test_id, logos.path_at(Site.model_validate(json.loads(data)["site"])))


def _list_again(connection: sa.Connection) -> None:
    """Format 1 listed a test as abandoned when only its reopening was, and a spline's swing as an MDD."""
    events, tests = schema.events, schema.tests
    was_approved = sa.exists().where(events.c.test_id == tests.c.id, events.c.kind == "Approved")
    may_differ = (tests.c.status == "complete") | ((tests.c.status == "abandoned") & was_approved)
    for row in connection.execute(tests.select().where(may_differ)).all():
        with suppress(RecordsError):
            state = replay(TESTS, row.id, list(entries_of(connection, row.id)), row.last_hash)[-1]
            indexes.update(connection, tests, row, indexes.row_for(TESTS, state))


# STEPS[n] turns format n into n + 1. A step never commits, and never rewrites an event: its hash may be
# on a signed sheet. With each new step, raise STORE_FORMAT and run tests.records.make_fixture.
STEPS: dict[int, Callable[[sa.Connection], None]] = {1: _to_format_2}


def migrate(connection: sa.Connection, found: int, folder: Path) -> None:
    """Within the caller's one transaction, so that a failure or a power cut leaves the old format whole."""
    folder.mkdir(parents=True, exist_ok=True)
    backup = dated(folder, f"before-upgrade-format-{found}")
    with drafting(backup) as draft:
        copy_to_file(connection, draft)
    for number in range(found, schema.STORE_FORMAT):
        try:
            STEPS[number](connection)
        except Exception as error:
            raise RecordsError(
                f"The records could not be upgraded from format {number}: "
                f"{getattr(error, 'orig', None) or error}. They are unchanged, and the labctl that wrote "
                "them still opens them."
            ) from error
    for table in schema.metadata.sorted_tables:  # an older format's backup has no index of an expression
        for index in table.indexes:
            connection.execute(sa.schema.CreateIndex(index, if_not_exists=True))
    connection.execute(schema.store.update().values(format=schema.STORE_FORMAT))
