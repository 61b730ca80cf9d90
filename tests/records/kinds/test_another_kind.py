"""A second kind of record gets all that a compaction test does, and is never taken for one."""

import json
from dataclasses import replace
from datetime import UTC, datetime
from decimal import Decimal

import pytest
import sqlalchemy as sa

from labctl.errors import ConflictError, NotFoundError
from labctl.procedure import signing
from labctl.procedure.state_machine.events import Paused, Stamp
from labctl.procedure.state_machine.fold import IllegalEvent
from labctl.records import kinds
from labctl.records.book import Book
from labctl.records.kinds.base import prefix_of
from labctl.records.side_tables.tins import drying_tins
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up, restore, restore_to_server
from labctl.records.transfer.copying import copy_records
from labctl.records.verifying import verify
from tests.records.kinds.equipment_check import CHECKS, Amended, Check, Checked
from tests.records.test_verify import sql
from tests.support.desk import Desk
from tests.support.programs import labctl

NOW = Stamp(datetime(2026, 3, 14, 9, tzinfo=UTC), "first", 100.0, "asha")
KNOWN_OR_NOT = pytest.mark.parametrize("is_known", [True, False], ids=["known", "unknown"])


@pytest.fixture
def is_known():
    return True


@pytest.fixture(autouse=True)
def registered(monkeypatch, is_known):
    if is_known:
        monkeypatch.setattr(kinds, "KINDS", [*kinds.KINDS, CHECKS])


@pytest.fixture
def checks(store):
    return Book(store.database, CHECKS)


def begin(book, balance="B1", note=None):
    return book.begin(Checked(balance=balance, grams="200.01", note=note), NOW)


def amend(book, check, note=None):
    return book.append(check, [Amended(grams="200.02", note=note)], NOW)


def approve(book, check):
    return book.append(check, signing.approve(check, "Engineer 1", "Within limits"), NOW)


def test_every_registered_kind_has_a_prefix_of_its_own_that_its_ids_give_back():
    prefixes = [kind.prefix for kind in kinds.KINDS]
    assert [prefix_of(f"{prefix}-260314-7KQ2M") for prefix in prefixes] == list(dict.fromkeys(prefixes))


def test_it_reads_back_with_its_history(checks):
    check = approve(checks, amend(checks, begin(checks)))
    assert checks.load(check.id) == check
    assert (check.id[:13], check.grams) == ("CHECK-260314-", Decimal("200.02"))
    assert [(line.seq, line.by, line.text) for line in checks.history(check.id)] == [
        (1, "asha", "Read 200.01 g on B1."),
        (2, "asha", "Amended 200.01 g to 200.02 g."),
        (3, "asha", "Engineer 1 approved revision 1: Within limits."),
    ]


def test_a_second_writer_and_an_event_of_another_kind_are_refused(checks, store):
    stale = begin(checks)
    check = amend(checks, stale)
    with pytest.raises(ConflictError, match=f"just changed record {check.id}"):
        approve(checks, stale)
    with pytest.raises(IllegalEvent, match="another kind"):
        checks.append(check, [Paused()], NOW)
    assert checks.load(check.id) == check


def test_an_approval_is_at_a_hash_and_a_later_change_voids_it(checks, store):
    signed = approve(checks, begin(checks))
    printed = checks.journal(signed.id)[1]
    assert (signed.status, signed.approved.who, signed.revision) == ("approved", "Engineer 1", 1)
    with pytest.raises(ConflictError, match="Only a complete record can be approved"):
        approve(checks, signed)

    amend(checks, signed)
    changed = checks.load(signed.id)
    assert (changed.status, changed.verdict, changed.revision) == ("complete", None, 2)
    found = verify(store, printed=printed[:12]).hash
    assert (found.test, found.sample, found.event.seq) == (signed.id, "B1", changed.approvals[0].seq)
    assert [line.text for line in found.since] == ["Amended 200.01 g to 200.02 g."]
    with pytest.raises(ConflictError, match=f"Record {signed.id} has changed since"):
        signing.must_be_as_seen(changed, found.event.seq)

    again = approve(checks, changed)
    rejected = checks.append(again, signing.reject(again, "Engineer 2", "Wrong weight"), NOW)
    assert (rejected.status, [each.event.who for each in rejected.rejections]) == ("complete", ["Engineer 2"])
    assert checks.history(signed.id)[-1].text == "Engineer 2 rejected the record: Wrong weight."


@pytest.mark.parametrize("rare", [900, 1], ids=["rare", "common"])
def test_a_search_follows_amendments_and_keeps_to_one_kind(checks, store, monkeypatch, rare):
    def found(**how):
        return [row.name for row in checks.rows(**how)]

    monkeypatch.setattr("labctl.records.searching._RARE", rare)
    Desk(store=store, sample="draught")
    begin(Book(store.database, replace(CHECKS, prefix="CHECKS")), "B1", "Draught")
    first, second = begin(checks, "B1", "Draught"), approve(checks, begin(checks, "B2"))
    assert (found(), found(search="DRAU"), found(statuses=["approved"])) == (["B2", "B1"], ["B1"], ["B2"])
    amend(checks, first, "Levelled")
    assert (found(search="drau"), found(search="b1 level")) == ([], ["B1"])
    assert (checks.find("B1"), checks.find(second.id[-5:].lower())) == (first.id, second.id)
    assert store.summaries(search="level") == store.summaries(search="check") == []


def test_a_word_that_is_common_in_another_kind_still_names_its_few_tests(checks, store, monkeypatch):
    monkeypatch.setattr("labctl.records.searching._RARE", 2)
    Desk(store=store, sample="draught")
    for _ in range(2):
        begin(checks, note="Draught")
    asked = []
    sa.event.listen(store.database.backend.engine, "before_cursor_execute", lambda *it: asked.append(it[2]))
    assert [test.sample for test in store.summaries(search="draught")] == ["draught"]
    assert any("tests.number IN" in statement for statement in asked)


def test_it_is_never_taken_for_a_test(store):
    class Running(Check):
        status = "running"

    tin = {"simulated": False, "tin": "99", "trial": 1, "since": "2026", "due": "2027"}
    alike = replace(
        CHECKS,
        fold=lambda _, event, stamp, record_id: Running(record_id, stamp, "desk", event.grams, None),
        held_tins=lambda check: [tin | {"test_id": check.id}],
    )
    book = Book(store.database, alike)
    check, test = begin(book), Desk(store=store).until("weigh_mould").state
    assert ([row.id for row in book.rows(statuses=["running"])], store.busy_tins(test)) == (
        [check.id],
        {"99": check.id},
    )
    assert [each.id for each in store.summaries()] == store.left_running("desk") == [test.id]
    assert drying_tins(store.database) == []
    for ask, name in [(store.view, check.id), (store.find, check.id), (store.find, check.id[-5:])]:
        with pytest.raises(NotFoundError, match="no test"):
            ask(name)
    with pytest.raises(NotFoundError, match="no record"):
        book.load(test.id)


@pytest.mark.parametrize(
    ("script", "event", "is_known"),
    [
        *(
            (*damage, is_known)
            for is_known in (True, False)
            for damage in [
                ("UPDATE events SET data = replace(data, '200.02', '200.00') WHERE ITS", 2),
                ("DELETE FROM events WHERE ITS AND seq = 3", 3),
                ("DELETE FROM records WHERE IT", None),
                ("UPDATE records SET kind = 'LOT' WHERE IT", None),
            ]
        ),
        ("UPDATE records SET status = 'complete' WHERE IT", None, True),
        ("UPDATE records SET name = 'B2' WHERE IT", None, True),
    ],
)
def test_tampering_is_found(checks, store, script, event):
    bad = approve(checks, amend(checks, begin(checks))).id
    Desk(store=store)
    assert verify(store).ok
    sql(store, script, bad)
    for found in (verify(store), verify(store, bad)):
        assert (found.ok, [(p.test, p.event) for p in found.problems]) == (False, [(bad, event)])
        assert found.problems[0].text.startswith(f"Record {bad}")
    with Store(store.folder / "other") as other:
        assert [problem.test for problem in copy_records(store, other).problems] == [bad]


def test_one_removed_from_every_table_leaves_a_gap(checks, store):
    gone = begin(checks).id
    begin(checks)
    sql(store, "DELETE FROM events WHERE ITS; DELETE FROM records WHERE IT", gone)
    assert "no trace is left of 1" in verify(store).problems[0].text


@KNOWN_OR_NOT
def test_it_is_backed_up_and_restored_though_there_is_no_test(checks, store, tmp_path, request, backend):
    check = approve(checks, begin(checks, note="Draught"))
    journal, (path, verification) = checks.journal(check.id), back_up(store, tmp_path / "stick")
    assert (verification.ok, verification.events) == (True, 2)
    place = tmp_path / "restored"
    if backend == "postgres":
        with pytest.raises(ConflictError, match="already"):
            restore_to_server(path, store.place)
        place = request.getfixturevalue("postgres").emptied()
        assert restore_to_server(path, place).ok
    else:
        assert restore(path, place)[1].ok
    with Store(place) as restored:
        book = Book(restored.database, CHECKS)
        assert (book.journal(check.id), book.rows(search="draught")[0].status) == (journal, "approved")


@KNOWN_OR_NOT
def test_it_is_copied_and_brought_up_to_date_unless_it_went_on_in_both(checks, store, tmp_path):
    def copied():
        done = copy_records(bench, store)
        return done.new, done.extended, done.present, [problem.test for problem in done.problems]

    Desk(store=store)
    with Store(tmp_path / "bench") as bench:
        there = Book(bench.database, CHECKS)
        check = begin(there, note="Draught")
        assert copied() == (1, 0, 0, [])
        check = amend(there, check, "Levelled")
        assert (copied(), copied()) == ((0, 1, 0, []), (0, 0, 1, []))
        assert checks.journal(check.id) == there.journal(check.id)
        assert [len(checks.rows(search=word)) for word in ("draught", "levelled")] == [0, 1]
        assert verify(store).ok
        approve(checks, check)
        amend(there, check)
        assert copied() == (0, 0, 0, [check.id])


def test_a_program_that_does_not_know_the_kind_says_so_and_calls_it_no_damage(checks, store):
    check = begin(checks)
    assert verify(store).problems == []
    said = labctl("verify", "--hash", checks.journal(check.id)[1]).stdout  # another process
    assert f"event 1 of record {check.id} (B1)" in said
    assert f"Record {check.id} is of a kind that only a newer labctl can read" in said
    found = json.loads(labctl("verify", "--json").stdout)
    assert (found["ok"], [problem["test"] for problem in found["problems"]]) == (True, [check.id])
