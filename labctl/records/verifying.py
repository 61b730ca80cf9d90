"""Checks every hash chain, and that the indexes say what the events say."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import methodcaller

import sqlalchemy as sa

from labctl.errors import InputError, NotFoundError, RecordsError
from labctl.procedure.machine.state import State
from labctl.procedure.results.view import Json
from labctl.records.database.connection import Database
from labctl.records.database.failures import Unreachable
from labctl.records.database.schema import HASH_START, events, hash_start, tests, tins
from labctl.records.entries import DamagedRecord, Entry, Watch, replay
from labctl.records.history import line_for
from labctl.records.indexes import held_tins, summary_row
from labctl.records.searching import is_indexed
from labctl.records.store import Store

Progress = Callable[[Sequence[str]], Iterable[str]]  # is handed the tests, and hands them back one by one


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
    event: Json
    is_last: bool
    since: list[Json]


@dataclass(frozen=True)
class Verification:
    ok: bool
    tests: int
    events: int
    problems: list[Problem]
    hash: PrintedHash | None = None


def verify(
    store: Store, test: str | None = None, printed: str | None = None, progress: Progress = iter
) -> Verification:
    """Of all the records; or of one test, named or found by a printed hash."""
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
    count, found = 0, None
    for test_id in progress(ids):
        entries: list[Entry] = []
        lines: list[Json] = []
        try:
            state = check_test(database, test_id, entries, _telling(digits, lines) if digits else None)
        except Unreachable:
            raise
        except RecordsError as error:
            seq = error.seq if isinstance(error, DamagedRecord) else None
            problems.append(Problem(str(test_id), seq, str(error)))
        else:
            found = found or (_place(state, entries, lines) if lines else None)
        count += len(entries)
    if digits and not found:
        where = f"test {chosen[0]}" if chosen else "these records"
        text = f"The hash {digits} is in no sound chain of {where}."
        if not problems:
            text += " If it is typed rightly, the report is from other records, or these have been altered."
        problems.append(Problem(None, None, text))
    return Verification(not problems, len(ids), count, problems, found)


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
        with store.database.reading() as connection:  # and a test that the index has lost is still one
            if connection.scalar(sa.select(events.c.seq).where(events.c.test_id == test_id).limit(1)) is None:
                raise
        return test_id


def survey(database: Database) -> tuple[list[str], list[Problem]]:
    """Every test of which any table knows, oldest first, and what is wrong with the records as a whole."""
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

    ids = dict.fromkeys(ask(methodcaller("scalars", sa.select(tests.c.id).order_by(tests.c.number))))
    for column in (events.c.test_id, tins.c.test_id):
        ids |= dict.fromkeys(ask(methodcaller("scalars", sa.select(column).distinct())))
    for text in ask(database.backend.corruption):
        faults.append(f"The file {database.name} is corrupt: {text}. Restore the records from a backup.")
    faults.extend(ask(_vanished))
    if not ids and not faults:
        faults.append(f"The records ({database.name}) hold no tests, so nothing was verified.")
    return list(ids), [Problem(None, None, text) for text in dict.fromkeys(faults)]


def _vanished(connection: sa.Connection) -> Iterator[str]:
    """Tests are numbered without gaps, so one removed from every table still leaves its place empty."""
    known = sa.union(sa.select(tests.c.id), sa.select(events.c.test_id)).subquery()
    begun = connection.scalar(sa.select(sa.func.max(tests.c.number))) or 0
    left = connection.scalar(sa.select(sa.func.count()).select_from(known)) or 0
    if begun > left:
        yield f"{begun} tests were begun, but no trace is left of {begun - left}. Look in a backup."


def check_test(database: Database, test_id: str, entries: list[Entry], watch: Watch | None = None) -> State:
    """Fills `entries` as far as they can be read. One transaction, since the test may be running."""
    journal = events.select().where(events.c.test_id == test_id).order_by(events.c.seq)
    reading_events = False
    try:
        with database.reading() as connection:
            row = connection.execute(tests.select().where(tests.c.id == test_id)).mappings().first()
            held = [r._asdict() for r in connection.execute(tins.select().where(tins.c.test_id == test_id))]
            is_findable = row is None or is_indexed(connection, row["number"], row["words"])
            reading_events = True
            for found in connection.execute(journal):
                entries.append(Entry(*found))
    except Unreachable:
        raise
    except RecordsError as error:
        if not reading_events:
            raise RecordsError(f"Test {test_id}: {error}") from error
        if entries:
            replay(test_id, entries, entries[-1].hash)  # an earlier event may be bad too
        raise DamagedRecord(test_id, len(entries) + 1, "it cannot be read from the file") from error
    last_hash = row["last_hash"] if row else entries[-1].hash if entries else ""
    state = replay(test_id, entries, last_hash, watch)
    if row is None:
        faults = ["it is missing from the index of tests"]
    else:
        faults = [
            f"the index gives {key} as {row[key]!r}, but its events give {value!r}"
            for key, value in summary_row(state, last_hash).items()
            if row[key] != value
        ]
    if not is_findable:
        faults.append("the index of words lacks some of its own")
    wanted = held_tins(state)
    if len(held) != len(wanted) or any(tin not in held for tin in wanted):
        faults.append("the list of tins in use disagrees with its events")
    if faults:
        raise RecordsError(f"Test {test_id}: {'; '.join(faults)}. Restore the records from a backup.")
    return state


def _telling(digits: str, lines: list[Json]) -> Watch:
    """Fills `lines` with the history from that hash on."""

    def watch(before: State | None, entry: Entry) -> None:
        if lines or entry.hash.startswith(digits):
            lines.append(line_for(before, entry))

    return watch


def _place(state: State, entries: list[Entry], lines: list[Json]) -> PrintedHash:
    event, *since = lines
    return PrintedHash(entries[event["seq"] - 1].hash, state.id, state.plan.sample, event, not since, since)
