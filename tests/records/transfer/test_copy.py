import shutil

import pytest

from labctl.accounts.roster import Accounts
from labctl.procedure.operator import actions
from labctl.records.database.schema import accounts
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up, restore
from labctl.records.transfer.copying import copy_records
from labctl.records.verifying import verify
from tests.records.make_fixture import STORES
from tests.support.desk import Desk
from tests.support.programs import labctl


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
    assert [row.sample for row in store.summaries()] == ["later", "S3", "S1", "S2", "S0"]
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
            return connection.scalars(accounts.select().with_only_columns(accounts.c.role)).all()

    for bench, role in zip(benches, ("viewer", "approver"), strict=True):
        Desk(store=bench)
        with bench.database.writing() as connection:
            connection.execute(accounts.insert().values(folded="a", name="A", role=role, password="x"))
    left = [copy_records(bench, store).tables_left for bench in (*benches, benches[0])]
    assert (left, roles(store)) == ([[], ["accounts"], []], ["viewer"])
    (tmp_path / "stick").mkdir()
    back_up(store, tmp_path / "stick" / "records.sqlite")
    with Store(tmp_path / "stick") as backup:
        assert roles(backup) == ["viewer"]


def peopled(store):
    """Gives the secrets of a token and a pairing."""
    Desk(store=store)
    people = Accounts(store.database)
    for name in ("Asha", "Ravi"):
        people.add(name, "approver", f"{name}'s hash")
    return people.add_token("LIMS", "operator"), people.pair("desk", "Asha")


def admitted(store):
    roster = Accounts(store.database).roster()
    return sorted(each.name for each in (*roster.accounts.values(), *roster.credentials.values()))


def remove_all(store):
    people = Accounts(store.database)
    people.revoke(*people.roster().credentials.values())
    for account in people.roster().accounts.values():
        people.remove(account.name)


EVERYONE = ["Asha", "LIMS", "Ravi", "desk"]


def test_what_was_removed_from_the_destination_is_not_copied_again(benches, store, place):
    bench = benches[0]
    token, pairing = peopled(bench)
    people = Accounts(bench.database)
    people.open_session(people.roster().account("Asha"))
    copy_records(bench, store)
    roster = Accounts(store.database).roster()
    assert (admitted(store), bool(roster.find("token", token) and roster.find("pairing", pairing))) == (
        EVERYONE,
        True,
    )
    remove_all(store)
    people.set_password("Asha", "another hash")
    assert "has had these before: accounts, credentials" in labctl("copy", bench.folder, place).stdout
    assert admitted(store) == []


@pytest.mark.parametrize("kind", ["token", "pairing"])
def test_a_revoked_secret_does_not_come_back_by_itself(benches, store, kind):
    peopled(benches[0])
    copy_records(benches[0], store)
    remove_all(store)
    people = Accounts(benches[0].database)
    people.revoke(*(each for each in people.roster().credentials.values() if each.kind != kind))
    for name in ("Asha", "Ravi"):
        people.remove(name)
    assert (copy_records(benches[0], store).tables_left, admitted(store)) == (["credentials"], [])


def test_what_was_removed_from_the_source_comes_back_neither_directly_nor_by_a_third_store(benches, store):
    bench, third = benches
    peopled(bench)
    copy_records(bench, store)
    remove_all(bench)
    assert copy_records(bench, store).still_working == [
        "account Asha",
        "account Ravi",
        "pairing desk",
        "token LIMS",
    ]
    for source, destination in ((store, bench), (bench, third), (store, third)):
        copy_records(source, destination)
        assert admitted(destination) == []


def test_a_changed_password_or_role_is_kept_in_both_directions(benches, store):
    peopled(benches[0])
    copy_records(benches[0], store)
    here, there = (Accounts(each.database) for each in (store, benches[0]))
    here.set_password("Asha", "new hash")
    there.set_role("Ravi", "viewer")
    before = here.roster(), there.roster()
    copy_records(benches[0], store)
    copy_records(store, benches[0])
    assert (here.roster(), there.roster()) == before


def test_an_account_that_is_added_again_on_purpose_is_copied_like_any_other(benches, store):
    peopled(benches[0])
    remove_all(benches[0])
    Accounts(benches[0].database).add("asha", "viewer", "new hash")
    copy_records(benches[0], store)
    assert (admitted(store), copy_records(benches[0], store).still_working) == (["asha"], [])


def test_records_that_listed_no_removals_take_no_accounts_from_where_their_tests_came(benches, tmp_path):
    for folder in (tmp_path / "bench", tmp_path / "office"):
        folder.mkdir()
        shutil.copyfile(STORES / "format-1.sqlite", folder / "records.sqlite")
    with Store(tmp_path / "bench") as bench, Store(tmp_path / "office") as office:
        for source, expected in ((bench, []), (benches[0], EVERYONE)):
            peopled(source)
            copy_records(source, office)
            assert admitted(office) == expected


def test_restoring_brings_back_nothing_that_was_removed_and_leaves_the_console_locked(tmp_path):
    folder = tmp_path / "lab"
    with Store(folder) as store:
        peopled(store)
        backup, _ = back_up(store, tmp_path / "stick")
        people = Accounts(store.database)
        people.remove("Ravi")
        people.revoke(*people.roster().every("token"))
    restore(backup, folder)
    with Store(folder) as store:
        assert admitted(store) == ["Asha", "desk"]
        Accounts(store.database).add("Mira", "approver", "hash")
        Accounts(store.database).remove("Asha")
    restore(backup, folder)
    with Store(folder) as store:
        assert admitted(store) == ["Mira", "desk"]
