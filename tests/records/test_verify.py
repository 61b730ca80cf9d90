import json
import re

import pytest

from labctl.errors import InputError, RecordsError
from labctl.procedure import signing
from labctl.procedure.operator import actions
from labctl.records.database.schema import events
from labctl.records.entries import seal
from labctl.records.store import Store
from labctl.records.verifying import verify
from tests.support.desk import Desk
from tests.support.programs import labctl


def sql(store, script, test_id=""):
    if "x'" in script and store.database.name.startswith("postgresql:"):
        script = re.sub(r"CAST\(.*\)|x'\w+'", "'mud'", script)  # its text columns hold only text
    with store.database.writing() as connection:
        for statement in (
            script.replace("ITS", f"test_id = '{test_id}'").replace("IT", f"id = '{test_id}'").split(";")
        ):
            connection.exec_driver_sql(statement)


def short(store, sample="S"):
    """Four events."""
    return Desk(store=store, sample=sample).until("compact")


@pytest.mark.parametrize(
    ("script", "event"),
    [
        ("UPDATE events SET data = replace(data, '4000', '4001') WHERE ITS", 2),
        ("UPDATE events SET data = x'00ff' WHERE ITS AND seq = 3", 3),
        ("UPDATE events SET data = CAST(x'ff' AS TEXT) WHERE ITS AND seq = 3", 3),
        ("UPDATE events SET account = 'Engineer 1' WHERE ITS AND seq = 4", 4),
        ("DELETE FROM events WHERE ITS AND seq = 2", 2),
        ("DELETE FROM events WHERE ITS AND seq = 4", 4),
        ("DELETE FROM events WHERE ITS", 1),
        (
            "UPDATE events SET seq = -seq WHERE ITS AND seq IN (2, 3);"
            "UPDATE events SET seq = 5 + seq WHERE seq < 0",
            2,
        ),
        (
            "UPDATE events SET seq = 5 WHERE ITS AND seq = 4; INSERT INTO events SELECT test_id, 4, format,"
            "at, boot, uptime_ms, account, kind, data, previous_hash, hash FROM events WHERE ITS AND seq = 3",
            4,
        ),
        ("DELETE FROM tests WHERE IT", None),
        ("DELETE FROM terms WHERE number = 1 AND term = 's'", None),
        ("UPDATE tests SET status = 'approved' WHERE IT", None),
        ("UPDATE tests SET mdd = '1.99' WHERE IT", None),
        ("INSERT INTO tins SELECT false, '7', id, 1, NULL, NULL FROM tests WHERE IT", None),
    ],
)
def test_damage_is_named_at_its_first_bad_event(store, script, event):
    bad, good = short(store).state.id, short(store).state.id
    assert verify(store).ok
    sql(store, script, bad)
    for found in (verify(store), verify(store, bad)):
        assert (found.ok, [(p.test, p.event) for p in found.problems]) == (False, [(bad, event)])
    assert verify(store, good).ok


def test_a_well_hashed_event_added_at_the_end_is_caught(store):
    desk = short(store)
    [event] = actions.abandon(desk.state, "spilt")
    entry = seal(desk.state.id, 5, store.journal(desk.state.id)[1], event, desk.now)
    with store.database.writing() as connection:
        connection.execute(events.insert(), entry._asdict())
    assert [problem.event for problem in verify(store).problems] == [5]


def test_a_test_that_failed_to_begin_leaves_no_gap(store, mocker):
    failing = mocker.patch("labctl.records.indexes.index_words", side_effect=OSError("disk full"))
    with pytest.raises(RecordsError):
        short(store)
    mocker.stop(failing)
    short(store)
    assert verify(store).ok


def test_a_test_removed_from_every_table_leaves_a_gap(store):
    gone = short(store).state.id
    short(store)
    sql(store, "DELETE FROM events WHERE ITS; DELETE FROM tests WHERE IT", gone)
    assert "no trace is left of 1" in verify(store).problems[0].text


@pytest.mark.parametrize("name", ["tests_by_status", "events", "tests"])
def test_a_ruined_page_of_the_file_is_caught(tmp_path, name):
    with Store(tmp_path) as store:
        short(store)
        with store.database.reading() as connection:
            page = connection.exec_driver_sql(
                f"SELECT rootpage FROM sqlite_master WHERE name='{name}'"
            ).scalar()
    with (tmp_path / "records.sqlite").open("r+b") as file:
        file.seek((page - 1) * 4096)
        file.write(b"\xff" * 4096)
    with Store(tmp_path) as store:
        found = verify(store)
    assert (found.ok, found.tests) == (False, 1)


def test_the_command_names_every_damaged_test(store):
    ids = [short(store).state.id for _ in range(3)]
    assert labctl("verify").stdout == "Checked 3 tests and 12 events: all sound.\n"
    sql(store, "DELETE FROM events WHERE ITS AND seq = 2", ids[0])
    sql(store, "DELETE FROM events WHERE ITS AND seq = 4", ids[2])
    problems = json.loads(labctl("verify", "--json", status=1).stdout)["problems"]
    assert {p["test"]: p["event"] for p in problems} == {ids[0]: 2, ids[2]: 4}


def test_a_printed_hash_is_placed_and_what_happened_since_is_told(store):
    other = short(store).state.id
    desk = Desk(store=store, tins_per_trial=1, rammer="manual").until("complete")
    test_id, seq, printed = desk.state.id, desk.state.seq, store.journal(desk.state.id)[1]
    for typed in (printed, f" {printed[:4]} {printed[4:13]}".upper()):
        found = verify(store, printed=typed).hash
        assert (found.test, found.event.seq, found.is_last) == (test_id, seq, True)
    assert verify(store, f"{test_id}/R1", printed).ok
    assert not verify(store, other, printed).ok
    assert not verify(store, printed="0" * 12).ok
    for typed in (printed[:11], "%" * 12, printed + "0", ""):
        with pytest.raises(InputError, match="12 or more"):
            verify(store, printed=typed)

    desk.commit(signing.reject(desk.state, "Engineer 1", "Wrong pit"))
    said = labctl("verify", "--hash", printed[:12]).stdout
    assert f"event {seq} of test {test_id}" in said
    assert "Wrong pit" in said.partition("no longer the last")[2]

    sql(store, "UPDATE events SET data = replace(data, '4000', '4001') WHERE ITS", test_id)
    found = verify(store, printed=printed)
    assert (found.ok, found.hash) == (False, None)


def test_no_records_neither_pass_nor_are_made(tmp_path):
    assert "no records" in labctl("verify", status=1).stderr
    assert list(tmp_path.iterdir()) == []
    with Store(tmp_path) as store:
        assert not verify(store).ok
