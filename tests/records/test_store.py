import sqlite3
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import sqlalchemy as sa

from labctl.errors import ConflictError, InputError, NotFoundError, RecordsError
from labctl.procedure import amending
from labctl.procedure.operator import actions, steps
from labctl.records.store import Store
from labctl.records.verifying import verify
from tests.support.desk import Desk


def sql(store, statement):
    with store.database.writing() as connection:
        connection.exec_driver_sql(statement)


def test_a_test_reads_back_as_it_was_written(store):
    desk = Desk(store=store, sample="नमूना '; DROP TABLE tests; --").until("complete")
    assert store.load(desk.state.id) == desk.state


def test_commits_wait_for_the_disk(tmp_path):
    with Store(tmp_path) as store, store.database.reading() as connection:
        assert connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal"
        assert connection.exec_driver_sql("PRAGMA synchronous").scalar() == 2


def test_a_second_writer_is_refused(store):
    desk = Desk(store=store)
    stale = desk.state
    desk.advance()
    with pytest.raises(ConflictError):
        store.append(stale, actions.pause(stale), desk.now)
    assert store.load(stale.id) == desk.state


@pytest.mark.parametrize(
    ("statement", "event"),
    [
        ("UPDATE events SET data = replace(data, '4000', '4001') WHERE seq = 2", 2),
        ("UPDATE events SET at = '2020-01-01T00:00:00+00:00' WHERE seq = 3", 3),
        ("DELETE FROM events WHERE seq = 3", 3),
        ("DELETE FROM events WHERE seq = 4", 4),
    ],
)
def test_a_changed_journal_is_refused_at_its_first_bad_event(store, statement, event):
    desk = Desk(store=store).until("compact")
    sql(store, statement)
    with pytest.raises(RecordsError, match=f"event {event}:"):
        store.load(desk.state.id)


def test_tins_are_held_across_tests_until_dry_or_given_up(store):
    first, second = Desk(store=store).until("drying"), Desk(store=store).until("name_tin")
    assert set(store.busy_tins(second.state)) == {str(n) for n in range(1, 11)}
    with pytest.raises(InputError, match="another test"):
        second.answer("3")  # as if both had looked in the same instant
    first.until("weigh_dry_tin", 2)
    assert "2" not in store.busy_tins(second.state)
    first.commit(actions.abandon(first.state, "oven failed"))
    assert store.busy_tins(second.state) == {}


def test_a_dry_tin_can_be_doubted_after_another_test_has_taken_it(store):
    first = Desk(store=store).until("weigh_dry_tin")
    second = Desk(store=store).until("name_tin")
    first.advance()
    second.answer("1")
    first.pan_shows(0.4)
    assert [doubt.tin for doubt in store.view(first.state.id).doubts] == ["1"]
    assert store.busy_tins(first.state) == {"1": second.state.id}
    assert verify(store).ok
    assert (first.step.default, first.step.choices) == ("retry", ("accept", "retry"))  # were it free
    step = steps.current(first.state, store.busy_tins(first.state))
    assert (step.default, step.choices) == ("accept", ("accept",))
    assert step.text.endswith("Accept 71.0 g.")


def test_a_running_test_that_nobody_holds_is_paused(store):
    test_id = Desk(store=store).state.id
    assert (store.view(test_id).status, store.view(test_id).step) == ("paused", None)
    assert [row.id for row in store.summaries(statuses=["paused"])] == [test_id]
    claim = store.claim("desk")
    assert claim.take()
    assert store.view(test_id).status == store.summaries()[0].status == "running"
    claim.release()


def test_a_test_is_found_by_the_end_of_its_id_or_by_its_sample(store):
    ids = [Desk(store=store, sample=sample).state.id for sample in ("A", "B", "B")]
    assert store.find(ids[1][-5:].lower()) == ids[1]
    assert store.find("A") == ids[0]
    with pytest.raises(InputError, match="could be any of"):
        store.find("B")
    with pytest.raises(NotFoundError):
        store.find("%")


def test_listing_searches_and_pages(store):
    for sample in ("Km 12", "km 13", "100% clay"):
        Desk(store=store, sample=sample)
    page = store.summaries(limit=2)
    assert [row.sample for row in page + store.summaries(before=page[-1].number)] == [
        "100% clay",
        "km 13",
        "Km 12",
    ]
    assert [row.sample for row in store.summaries(search="%")] == ["100% clay"]


def test_a_search_matches_where_a_word_or_a_part_of_it_begins_and_follows_amendments(store, monkeypatch):
    def found(search):
        return [row.sample for row in store.summaries(search=search)]

    desk = Desk(store=store, sample="BH12/3", project="Straße Nord")
    Desk(store=store, sample="नमूना 2", project="Nordring")
    for rare in (900, 1):  # through the index, and as if every word were common
        monkeypatch.setattr("labctl.records.searching._RARE", rare)
        assert found("bh1") == found("12/3 nord") == found("STRASSE") == found(desk.state.id) == ["BH12/3"]
        assert (found("nord"), found("नमू"), found("bh nordr"), found("trasse")) == (
            ["नमूना 2", "BH12/3"],
            ["नमूना 2"],
            [],
            [],
        )
    monkeypatch.undo()
    desk.commit(actions.pause(desk.state))
    desk.commit(amending.amend(desk.state, "sample", "Pit 4", "Engineer 1", "Wrong label"))
    assert (found("bh12/3"), found("pit"), verify(store).ok) == ([], ["Pit 4"], True)


@pytest.mark.parametrize("text", ["a\0b", "a\udc80b"], ids=["nul", "surrogate"])
def test_text_that_no_record_can_hold_is_bad_input(store, text):
    Desk(store=store, sample="a")
    for ask in (store.load, store.find, lambda it: store.summaries(search=it), lambda it: verify(store, it)):
        with pytest.raises(InputError):
            ask(text)
    assert verify(store).ok


def test_tests_begun_at_once_are_numbered_without_gaps(store):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: Desk(store=store).advance(), range(12)))
    assert [row.number for row in store.summaries()] == list(range(12, 0, -1))


@pytest.mark.parametrize("backend", ["sqlite"])
def test_twenty_writers_get_their_turn_while_forty_readers_hold_connections(store):
    together = threading.Barrier(60, timeout=60)
    engine = store.database.backend.engine  # with no busy handler, only the queue can keep writers apart
    sa.event.listen(engine, "checkout", lambda connection, *_: connection.execute("PRAGMA busy_timeout=0"))

    def write():
        together.wait()
        try:
            Desk(store=store).until("compact")
        finally:
            together.wait()

    def read():
        with store.database.reading():
            together.wait()
            together.wait()

    with ThreadPoolExecutor(60) as pool:
        for done in [pool.submit(work) for work in [write, read, read] * 20]:
            done.result()
    assert verify(store).events == 80


def test_a_newer_store_is_refused_untouched(tmp_path):
    with Store(tmp_path):
        path = tmp_path / "records.sqlite"
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("UPDATE store SET format = 99")
    before = path.read_bytes()
    with pytest.raises(RecordsError, match="newer labctl"):
        Store(tmp_path)
    assert path.read_bytes() == before


def test_a_file_that_is_no_database_is_named(tmp_path):
    (tmp_path / "records.sqlite").write_text("soil " * 100)
    with pytest.raises(RecordsError, match=r"records\.sqlite"):
        Store(tmp_path)


def test_a_program_that_is_opening_the_new_store_is_waited_for(tmp_path, mocker):
    with Store(tmp_path):
        path = tmp_path / "records.sqlite"
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute("PRAGMA journal_mode=DELETE")
        other.execute("BEGIN IMMEDIATE")
        mocker.patch("labctl.records.database.sqlite.time", wraps=time).sleep.side_effect = lambda _: (
            other.rollback()
        )
        with Store(tmp_path) as store:
            assert store.summaries() == []
