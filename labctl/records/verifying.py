"""Checks every hash chain, and that the indexes say what the events say."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import methodcaller
from typing import Any, NamedTuple

import sqlalchemy as sa

from labctl.errors import InputError, NotFoundError, RecordsError
from labctl.records.database.connection import Database
from labctl.records.database.failures import Unreachable
from labctl.records.database.schema import HASH_START, LISTS, events, hash_start, records, tins
from labctl.records.entries import DamagedRecord, Entry, entries_of, replay
from labctl.records.history import HistoryLine, told
from labctl.records.indexes import last_number, row_for
from labctl.records.kinds import kind_of
from labctl.records.kinds.base import noun_for, prefix_of, title
from labctl.records.searching import is_indexed
from labctl.records.store import Store

Progress = Callable[[Sequence[str]], Iterable[str]]  # is handed the ids, and hands them back one by one


@dataclass(frozen=True)
class Problem:
    test: str | None  # None if it concerns the records as a whole
    event: int | None  # the first bad one; None if the fault is not in an event
    text: str


@dataclass(frozen=True)
class PrintedHash:
    """Where a hash stands in a sound chain."""

    hash: str
    test: str
    sample: str
    event: HistoryLine
    is_last: bool
    since: list[HistoryLine]


@dataclass(frozen=True)
class Verification:
    ok: bool  # a record of an unknown kind is named among the problems, but is no damage
    tests: int
    events: int
    problems: list[Problem]
    hash: PrintedHash | None = None
    records: int = 0  # of other kinds


class Sound(NamedTuple):
    """What is stored beside the entries of a record that has passed."""

    table: sa.Table
    row: dict[str, Any]
    tins: list[dict[str, Any]]
    states: list[Any]  # none if its kind is unknown


def verify(
    store: Store, test: str | None = None, printed: str | None = None, progress: Progress = iter
) -> Verification:
    """Of all the records; or of one, named or found by a printed hash."""
    digits = None if printed is None else _digits(printed)
    chosen = [] if test is None else [_find(store, test)]
    if digits and not chosen:
        with store.database.reading() as connection:
            holders = sa.select(events.c.test_id).where(
                hash_start == digits[:HASH_START], events.c.hash.startswith(digits)
            )
            chosen = list(connection.scalars(holders.distinct()))
    return check(store.database, progress, chosen, digits)


def check(
    database: Database, progress: Progress = iter, chosen: Sequence[str] = (), digits: str | None = None
) -> Verification:
    ids, problems = (chosen, []) if chosen else survey(database)
    count, found, unknown = 0, None, []
    for record_id in progress(ids):
        entries: list[Entry] = []
        try:
            sound = check_record(database, record_id, entries)
        except Unreachable:
            raise
        except RecordsError as error:
            seq = error.seq if isinstance(error, DamagedRecord) else None
            problems.append(Problem(str(record_id), seq, str(error)))
        else:
            found = found or (_place(digits, entries, sound) if digits else None)
            if not sound.states:
                text = "is of a kind that only a newer labctl can read. Its chain of hashes is sound."
                unknown.append(Problem(record_id, None, f"{title(record_id)} {text}"))
        count += len(entries)
    if digits and not found:
        where = f"{noun_for(chosen[0])} {chosen[0]}" if chosen else "these records"
        text = f"The hash {digits} is in no sound chain of {where}."
        if not problems:
            text += " If it is typed rightly, the report is from other records, or these have been altered."
        problems.append(Problem(None, None, text))
    others = sum(bool(prefix_of(each)) for each in ids)
    return Verification(not problems, len(ids) - others, count, problems + unknown, found, others)


def _digits(printed: str) -> str:
    digits = "".join(printed.split()).lower()
    if not re.fullmatch(r"[0-9a-f]{12,64}", digits):
        raise InputError("Give the hash as printed, or its first 12 or more digits (0 to 9 and a to f).")
    return digits


def _find(store: Store, text: str) -> str:
    try:
        return store.find(text)
    except NotFoundError:
        test_id = re.sub(r"/R\d+$", "", text.strip().upper())  # a report's number names its test
        with store.database.reading() as connection:  # the index may have lost it, or it may be no test
            if connection.scalar(sa.select(events.c.seq).where(events.c.test_id == test_id).limit(1)) is None:
                raise
        return test_id


def survey(database: Database) -> tuple[list[str], list[Problem]]:
    """Every record of which any table knows, each list oldest first, and what is wrong with the whole."""
    faults: list[str] = []

    def ask(question: Callable[[sa.Connection], Iterable[str]]) -> list[str]:
        answers = []
        try:
            with database.reading(patient=True) as connection:
                for answer in question(connection):
                    answers.append(answer)
        except Unreachable:
            raise
        except RecordsError as error:  # what could be read is still checked
            faults.append(str(error))
        return answers

    listed = [sa.select(table.c.id).order_by(table.c.number) for table in LISTS]
    others = [sa.select(table.c.test_id).distinct() for table in (events, tins)]
    ids = dict.fromkeys(each for query in listed + others for each in ask(methodcaller("scalars", query)))
    for text in ask(database.backend.corruption):
        faults.append(f"The file {database.name} is corrupt: {text}. Restore the records from a backup.")
    faults.extend(ask(_vanished))
    if not ids and not faults:
        faults.append(f"The records ({database.name}) hold no tests, so nothing was verified.")
    return list(ids), [Problem(None, None, text) for text in dict.fromkeys(faults)]


def _vanished(connection: sa.Connection) -> Iterator[str]:
    """Records are numbered without gaps, so one removed from every table still leaves its place empty."""
    known = sa.union(*(sa.select(table.c.id) for table in LISTS), sa.select(events.c.test_id)).subquery()
    begun = last_number(connection)
    left = connection.scalar(sa.select(sa.func.count()).select_from(known)) or 0
    if begun > left:
        yield f"{begun} tests were begun, but no trace is left of {begun - left}. Look in a backup."


def check_record(database: Database, record_id: str, entries: list[Entry]) -> Sound:
    """Fills `entries` as far as they can be read. One transaction, since a test may be running."""
    kind = kind_of(record_id)
    table = kind.table if kind else records
    reading_events = False
    try:
        with database.reading() as connection:
            row = connection.execute(table.select().where(table.c.id == record_id)).mappings().first()
            held = [r._asdict() for r in connection.execute(tins.select().where(tins.c.test_id == record_id))]
            is_findable = row is None or is_indexed(connection, row["number"], row["words"])
            reading_events = True
            for entry in entries_of(connection, record_id):
                entries.append(entry)
    except Unreachable:
        raise
    except RecordsError as error:
        if not reading_events:
            raise RecordsError(f"{title(record_id)}: {error}") from error
        if entries:
            replay(kind, record_id, entries, entries[-1].hash)  # an earlier event may be bad too
        raise DamagedRecord(record_id, len(entries) + 1, "it cannot be read from the file") from error
    last_hash = row["last_hash"] if row else entries[-1].hash if entries else ""
    states = replay(kind, record_id, entries, last_hash)
    if row is None:
        faults = [f"it is missing from the index of {table.name}"]
    else:
        given = row_for(kind, states[-1]) if kind else {"kind": prefix_of(record_id)}
        faults = [
            f"the index gives {key} as {value!r}, but its events give {given[key]!r}"
            for key, value in row.items()
            if given.get(key, value) != value
        ]
    if not is_findable:
        faults.append("the index of words lacks some of its own")
    wanted = kind.held_tins(states[-1]) if kind else held
    if len(held) != len(wanted) or any(tin not in held for tin in wanted):
        faults.append("the list of tins in use disagrees with its events")
    if faults or row is None:
        raise RecordsError(f"{title(record_id)}: {'; '.join(faults)}. Restore the records from a backup.")
    return Sound(table, dict(row), held, states)


def _place(digits: str, entries: list[Entry], sound: Sound) -> PrintedHash | None:
    entry = next((entry for entry in entries if entry.hash.startswith(digits)), None)
    if entry is None:
        return None
    kind = kind_of(entry.test_id)
    event, *since = told(kind, entries, sound.states, entry.seq)
    name = sound.row[kind.named_by if kind else "name"]
    return PrintedHash(entry.hash, entry.test_id, name, event, not since, since)
