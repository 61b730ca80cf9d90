"""Copies records from one store into another, which may hold others. Events go across unchanged."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from labctl.errors import ConflictError, InputError, LabctlError
from labctl.records import indexes
from labctl.records.database.failures import Unreachable
from labctl.records.database.schema import events
from labctl.records.entries import Entry
from labctl.records.kinds.base import title
from labctl.records.side_tables import logos
from labctl.records.side_tables.tins import hold_tins
from labctl.records.store import Store
from labctl.records.transfer import account_rows
from labctl.records.verifying import Problem, Progress, check_record, survey


@dataclass(frozen=True)
class Copied:
    new: int
    extended: int  # the source had gone further
    present: int  # the destination had all their events already
    problems: list[Problem]
    tables_left: list[str]  # of accounts and the like: the destination has its own, or has had these
    still_working: list[str]  # accounts and the like that were removed in the source alone


def copy_records(source: Store, destination: Store, progress: Progress = iter) -> Copied:
    """One at a time, whole or not at all, so that a copy that was cut short is finished by another."""
    if source.database.name == destination.database.name:
        raise InputError(f"{source.database.name} is both the source and the destination.")
    ids, problems = survey(source.database)
    counts: Counter[str] = Counter()
    for record_id in progress(ids):
        try:
            counts[_copy_record(source, destination, record_id)] += 1
        except Unreachable:
            raise
        except LabctlError as error:
            problems.append(Problem(str(record_id), None, str(error)))
    with source.database.reading() as connection:
        offered = account_rows.Holdings.of(connection)
    with destination.database.writing() as connection:
        merged = account_rows.merge(connection, offered, ids)
    return Copied(counts["new"], counts["extended"], counts["present"], problems, *merged)


def _copy_record(source: Store, destination: Store, record_id: str) -> str:
    """What the source has stored is what is written, so the record's kind need not be known."""
    entries: list[Entry] = []
    table, summary, held_tins, _ = check_record(source.database, record_id, entries)
    name, its_logos = title(record_id), source.logos(record_id)
    if station := _running_on(source, summary):
        raise ConflictError(f"{name} is running on station {station}. Pause it, and copy again.")
    with destination.database.writing() as connection:
        row = connection.execute(table.select().where(table.c.id == record_id).with_for_update()).first()
        its_hashes = sa.select(events.c.hash).where(events.c.test_id == record_id).order_by(events.c.seq)
        hashes = connection.scalars(its_hashes).all()
        if any(held != entry.hash for held, entry in zip(hashes, entries, strict=False)):
            raise ConflictError(f"{name} has gone on differently in each place. Both are left as they are.")
        if missing := entries[len(hashes) :]:
            if row and (station := _running_on(destination, row._asdict())):
                raise ConflictError(f"{name} is running on station {station} in the destination.")
            connection.execute(events.insert(), [entry._asdict() for entry in missing])
            if row:
                indexes.update(connection, table, row, summary)
            else:
                indexes.enter(connection, table, summary)
            try:
                hold_tins(connection, record_id, held_tins)
            except InputError:
                raise ConflictError(
                    f"{name} has wet soil in a tin whose number another test holds in the "
                    "destination. Finish either test, and copy again."
                ) from None
        logos.add(connection, record_id, its_logos)
    read_back: list[Entry] = []
    check_record(destination.database, record_id, read_back)
    if read_back[: len(entries)] != entries:
        raise ConflictError(f"{name} does not read back from the destination as it was written.")
    return "present" if not missing else "extended" if row else "new"


def _running_on(store: Store, row: dict[str, Any]) -> str | None:
    station: str | None = row.get("station")
    return station if station and row["status"] == "running" and store.claim(station).is_taken() else None
