import pytest

from labctl.procedure import actions
from labctl.records import accounts
from labctl.records.backups import back_up
from labctl.records.merging import copy_records
from labctl.records.store import Store
from labctl.records.verifying import verify
from tests.desk import Desk
from tests.programs import labctl


@pytest.fixture
def benches(tmp_path):
    with Store(tmp_path / "first") as first, Store(tmp_path / "second") as second:
        yield first, second


def counts(copied):
    return copied.new, copied.extended, copied.present, [problem.test for problem in copied.problems]


def test_benches_are_merged_with_their_hashes_and_again_changes_nothing(benches, store, place):
    desks = [Desk(store=bench, sample=f"S{n}").until("compact") for n, bench in enumerate(benches * 2)]
    assert "2 new, 0 brought up to date, 0 there already" in labctl("copy", benches[0].folder, place).stdout
    assert counts(copy_records(benches[1], store)) == (2, 0, 0, [])
    assert counts(copy_records(benches[0], store)) == (0, 0, 2, [])
    for desk in desks:
        assert store.journal(desk.state.id) == desk.store.journal(desk.state.id)
    Desk(store=store, sample="later")
    assert [row["sample"] for row in store.summaries()] == ["later", "S3", "S1", "S2", "S0"]
    assert verify(store).ok
    assert counts(copy_records(store, benches[0])) == (3, 0, 2, [])


def test_a_test_that_went_on_is_brought_up_to_date_unless_it_did_so_in_both(benches, store):
    desk = Desk(store=benches[0])
    copy_records(benches[0], store)
    desk.until("compact")
    assert counts(copy_records(benches[0], store)) == (0, 1, 0, [])
    store.append(desk.state, actions.abandon(desk.state, "spilt"), desk.now)
    assert counts(copy_records(benches[0], store)) == (0, 0, 1, [])
    desk.advance()
    assert counts(copy_records(benches[0], store)) == (0, 0, 0, [desk.state.id])
    assert store.load(desk.state.id).status == "abandoned"


def test_a_damaged_or_running_test_or_a_clash_of_tins_is_named_and_the_rest_are_copied(benches, store):
    bench = benches[0]
    here, there = (Desk(store=each).until("weigh_wet_tin") for each in (store, bench))
    damaged, _sound = (Desk(store=bench).until("compact").state.id for _ in range(2))
    with bench.database.writing() as connection:
        connection.exec_driver_sql("DELETE FROM events WHERE seq = 2 AND test_id = ?", (damaged,))
    claim = bench.claim("desk")
    assert claim.take()
    assert copy_records(bench, store).new == 0
    claim.release()
    assert counts(copy_records(bench, store)) == (1, 0, 0, [there.state.id, damaged])
    here.commit(actions.abandon(here.state, "spilt"))
    assert counts(copy_records(bench, store)) == (1, 0, 1, [damaged])
    assert verify(store).ok


def test_accounts_are_copied_and_backed_up_but_never_mixed_with_namesakes(benches, store, tmp_path):
    def roles(records):
        with records.database.reading() as connection:
            return connection.scalars(
                accounts.accounts.select().with_only_columns(accounts.accounts.c.role)
            ).all()

    for bench, role in zip(benches, ("viewer", "approver"), strict=True):
        Desk(store=bench)
        with bench.database.writing() as connection:
            connection.execute(
                accounts.accounts.insert().values(folded="a", name="A", role=role, password="x")
            )
    left = [copy_records(bench, store).tables_left for bench in (*benches, benches[0])]
    assert (left, roles(store)) == ([[], ["accounts"], []], ["viewer"])
    (tmp_path / "stick").mkdir()
    back_up(store, tmp_path / "stick" / "records.sqlite")
    with Store(tmp_path / "stick") as backup:
        assert roles(backup) == ["viewer"]
