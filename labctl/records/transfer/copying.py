"""Copies tests from one store into another, which may hold others already. Events go across unchanged."""

from collections import Counter
from dataclasses import dataclass

import sqlalchemy as sa

from labctl.errors import ConflictError, InputError, LabctlError
from labctl.records import logos
from labctl.records.database.failures import Unreachable
from labctl.records.database.schema import events, tests
from labctl.records.entries import Entry
from labctl.records.indexes import enter_test, hold_tins, summary_row, update_test
from labctl.records.store import Store
from labctl.records.transfer import account_rows
from labctl.records.verifying import Problem, Progress, check_test, survey


@dataclass(frozen=True)
class Copied:
    new: int
    extended: int  # the source had gone further
    present: int  # the destination had all their events already
    problems: list[Problem]
    tables_left: list[str]  # of accounts and the like: the destination has its own, or has had these
    still_working: list[str]  # accounts and the like that were removed in the source alone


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
    with source.database.reading() as connection:
        offered = account_rows.Holdings.of(connection)
    with destination.database.writing() as connection:
        merged = account_rows.merge(connection, offered, ids)
    return Copied(counts["new"], counts["extended"], counts["present"], problems, *merged)


def _copy_test(source: Store, destination: Store, test_id: str) -> str:
    entries: list[Entry] = []
    state = check_test(source.database, test_id, entries)
    if source.is_attended(state):
        raise ConflictError(
            f"Test {test_id} is running on station {state.site.name}. Pause it, and copy again."
        )
    summary, its_logos = summary_row(state, entries[-1].hash), source.logos(test_id)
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
        logos.add(connection, test_id, its_logos)
    read_back: list[Entry] = []
    check_test(destination.database, test_id, read_back)
    if read_back[: len(entries)] != entries:
        raise ConflictError(f"Test {test_id} does not read back from the destination as it was written.")
    return "present" if not missing else "extended" if row else "new"
