"""Copies tests from one store into another, which may hold others already. Events go across unchanged."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from labctl.errors import ConflictError, InputError, LabctlError
from labctl.records import schema
from labctl.records.entries import Entry
from labctl.records.failures import Unreachable
from labctl.records.schema import events, tests
from labctl.records.store import Store, enter_test, hold_tins, summary_row, update_test
from labctl.records.verifying import Problem, Progress, check_test, survey

_OF_TESTS = (schema.store, events, tests, schema.terms, schema.tins, schema.turns)


@dataclass(frozen=True)
class Copied:
    new: int
    extended: int  # the source had gone further
    present: int  # the destination had all their events already
    problems: list[Problem]
    tables_left: list[str]  # not of tests, and not copied, for the destination has its own


def copy_records(source: Store, destination: Store, progress: Progress = iter) -> Copied:
    """A test at a time, whole or not at all, so that a copy that was cut short is finished by another."""
    if source.database.name == destination.database.name:
        raise InputError(f"{source.database.name} is both the source and the destination.")
    ids, problems = survey(source.database)
    counts: Counter[str] = Counter()
    for test_id in progress(ids):
        try:
            counts[_copy_test(source, destination, test_id)] += 1
        except Unreachable:
            raise
        except LabctlError as error:
            problems.append(Problem(str(test_id), None, str(error)))
    left = _copy_other_tables(source, destination)
    return Copied(counts["new"], counts["extended"], counts["present"], problems, left)


def _copy_test(source: Store, destination: Store, test_id: str) -> str:
    entries: list[Entry] = []
    state = check_test(source.database, test_id, entries)
    if source.is_attended(state):
        raise ConflictError(
            f"Test {test_id} is running on station {state.site.name}. Pause it, and copy again."
        )
    summary = summary_row(state, entries[-1].hash)
    with destination.database.writing() as connection:
        row = connection.execute(tests.select().where(tests.c.id == test_id).with_for_update()).first()
        its_hashes = sa.select(events.c.hash).where(events.c.test_id == test_id).order_by(events.c.seq)
        hashes = connection.scalars(its_hashes).all()
        if any(held != entry.hash for held, entry in zip(hashes, entries, strict=False)):
            raise ConflictError(
                f"Test {test_id} has gone on differently in each place. Both are left as they are."
            )
        if missing := entries[len(hashes) :]:
            if row and row.status == "running" and destination.claim(row.station).is_taken():
                raise ConflictError(f"Test {test_id} is running on station {row.station} in the destination.")
            connection.execute(events.insert(), [entry._asdict() for entry in missing])
            if row:
                update_test(connection, row, summary)
            else:
                enter_test(connection, test_id, summary)
            try:
                hold_tins(connection, state)
            except InputError:
                raise ConflictError(
                    f"Test {test_id} has wet soil in a tin whose number another test holds in the "
                    "destination. Finish either test, and copy again."
                ) from None
    read_back: list[Entry] = []
    check_test(destination.database, test_id, read_back)
    if read_back[: len(entries)] != entries:
        raise ConflictError(f"Test {test_id} does not read back from the destination as it was written.")
    return "present" if not missing else "extended" if row else "new"


def _copy_other_tables(source: Store, destination: Store) -> list[str]:
    """Accounts and the like go together, and only if the destination knows none of them.

    Otherwise one person's token might join a namesake's account, or a revoked one come back.
    """
    tables = [table for table in schema.metadata.sorted_tables if table not in _OF_TESTS]
    with source.database.reading() as connection:
        offered = {table: connection.execute(table.select()).all() for table in tables}
    with destination.database.writing() as connection:
        held = {table: connection.execute(table.select()).all() for table in tables}
        if any(_keys(table, offered[table]) & _keys(table, held[table]) for table in tables):
            return [table.name for table in tables if set(offered[table]) - set(held[table])]
        for table, rows in offered.items():
            if rows:
                connection.execute(table.insert(), [row._asdict() for row in rows])
    return []


def _keys(table: sa.Table, rows: Sequence[sa.Row[Any]]) -> set[tuple[object, ...]]:
    return {tuple(row._mapping[column] for column in table.primary_key or table.c) for row in rows}
