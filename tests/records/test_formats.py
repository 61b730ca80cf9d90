import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from labctl.errors import ConflictError, RecordsError
from labctl.records import migrations
from labctl.records.clock import Clock
from labctl.records.database import schema
from labctl.records.kinds.compaction import TESTS
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up, restore
from labctl.records.verifying import verify
from tests.records.make_fixture import STORES, make, told
from tests.support.desk import Desk
from tests.support.programs import ROOT

NOW = schema.STORE_FORMAT


def dump(path):
    with closing(sqlite3.connect(path)) as connection:
        return sorted(connection.iterdump())


def column(path, query):
    with closing(sqlite3.connect(path)) as connection:
        return [row[0] for row in connection.execute(query)]


def assert_still_gives(expected, found, where=""):
    """New keys may appear. A float's last digits depend on the machine."""
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert key in found, f"{where}/{key}"
            assert_still_gives(value, found[key], f"{where}/{key}")
    elif isinstance(expected, list):
        assert len(found) == len(expected), where
        for index, value in enumerate(expected):
            assert_still_gives(value, found[index], f"{where}/{index}")
    else:
        assert found == (pytest.approx(expected, rel=1e-7) if isinstance(expected, float) else expected), (
            where
        )


@pytest.mark.parametrize("path", sorted(STORES.glob("*.sqlite")), ids=lambda path: path.stem)
def test_every_kept_store_opens_verifies_and_gives_what_it_gave(path, tmp_path):
    expected = json.loads(path.with_suffix(".json").read_text("utf-8"))
    shutil.copyfile(path, tmp_path / "records.sqlite")
    with Store(tmp_path) as store:
        verification = verify(store)
        assert (verification.problems, verification.tests) == ([], len(expected))
        assert_still_gives(expected, json.loads(json.dumps(told(store))))


def test_every_format_has_a_kept_store_and_a_way_forward():
    assert {path.stem for path in STORES.glob("*.sqlite")} >= {f"format-{n + 1}" for n in range(NOW)}
    assert set(migrations.STEPS) == set(range(1, NOW))


def test_a_fixture_has_every_event_and_status_and_nothing_of_this_machine(tmp_path):
    path = make(tmp_path)
    assert set(column(path, "SELECT kind FROM events")) == set(TESTS.events_by_name)
    statuses = {"running", "paused", "drying", "complete", "approved", "abandoned"}
    assert set(column(path, "SELECT status FROM tests")) == statuses
    content = path.read_bytes() + path.with_suffix(".json").read_bytes()
    for private in (ROOT, tmp_path, Path.home(), Clock().now().boot):
        assert str(private).encode() not in content
    assert column(path, "SELECT DISTINCT account FROM events") == [None]


@pytest.fixture
def old(tmp_path):
    with Store(tmp_path / "old") as store:
        Desk(store=store).until("weigh_wet_tin")
        back_up(store, tmp_path / "old.sqlite")
    return tmp_path / "old" / "records.sqlite"


def upgrade_by(monkeypatch, *steps):
    monkeypatch.setattr(schema, "STORE_FORMAT", NOW + len(steps))
    monkeypatch.setattr(migrations, "STEPS", dict(enumerate(steps, NOW)))


def add_notes(connection):
    connection.exec_driver_sql("CREATE TABLE notes AS SELECT sample FROM tests")


def double_notes(connection):
    connection.exec_driver_sql("UPDATE notes SET sample = sample || sample")


def fail_half_way(connection):
    connection.exec_driver_sql("DROP TABLE tins")
    connection.exec_driver_sql("DELETE FROM nowhere")


def test_steps_run_in_order_once_after_a_backup(old, monkeypatch):
    before = dump(old)
    upgrade_by(monkeypatch, add_notes, double_notes)
    for _ in range(2):
        with Store(old.parent) as store:
            assert verify(store).ok
    assert (column(old, "SELECT * FROM notes"), column(old, "SELECT * FROM store")) == (["SS"], [NOW + 2])
    [backup] = old.parent.glob("before-upgrade-*")
    rows = [[line for line in lines if line.startswith("INSERT")] for lines in (before, dump(backup))]
    assert rows[0] == rows[1]


def test_a_step_that_fails_half_way_undoes_the_earlier_steps_too(old, monkeypatch):
    before = dump(old)
    upgrade_by(monkeypatch, add_notes, fail_half_way)
    with pytest.raises(RecordsError, match=f"from format {NOW + 1}: no such table: nowhere"):
        Store(old.parent)
    assert dump(old) == before


def test_nothing_is_upgraded_without_its_backup_or_under_a_running_station(old, monkeypatch, mocker):
    before = dump(old)
    with Store(old.parent) as store:
        claim = store.claim("desk")
    upgrade_by(monkeypatch, add_notes)
    assert claim.take()
    with pytest.raises(ConflictError, match="station is running"):
        Store(old.parent)
    claim.release()
    mocker.patch.object(migrations, "copy_to_file", side_effect=OSError("disk full"))
    with pytest.raises(RecordsError, match="disk full"):
        Store(old.parent)
    assert dump(old) == before


def test_an_old_backup_is_upgraded_as_it_is_restored(old, tmp_path, monkeypatch):
    backup = tmp_path / "old.sqlite"
    before = backup.read_bytes()
    upgrade_by(monkeypatch, add_notes)
    assert restore(backup, tmp_path / "new")[1].ok
    assert column(tmp_path / "new" / "records.sqlite", "SELECT * FROM notes") == ["S"]
    assert backup.read_bytes() == before


def test_a_newer_store_left_by_a_power_cut_is_refused_with_its_log_untouched(old, tmp_path):
    with closing(sqlite3.connect(old, isolation_level=None)) as connection:
        connection.execute("UPDATE store SET format = 99")
        cut = shutil.copytree(old.parent, tmp_path / "cut")
    files = [cut / "records.sqlite", cut / "records.sqlite-wal"]
    before = [file.read_bytes() for file in files]
    with pytest.raises(RecordsError, match="newer labctl"):
        Store(cut)
    assert [file.read_bytes() for file in files] == before


@pytest.mark.parametrize(
    "content",
    [
        "CREATE TABLE invoices (amount)",
        "PRAGMA journal_mode=WAL; CREATE TABLE store (shelf)",
        "CREATE TABLE store (format); INSERT INTO store VALUES ('A4')",
        "CREATE TABLE store (format); INSERT INTO store VALUES (1)",
        b"soil " * 100,
        b"\n",
    ],
    ids=range(6),
)
def test_a_foreign_file_is_refused_untouched(tmp_path, content):
    path = tmp_path / "records.sqlite"
    if isinstance(content, bytes):
        path.write_bytes(content)
    else:
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(content)
    before = path.read_bytes()
    with pytest.raises(RecordsError, match=r"records\.sqlite"):
        Store(tmp_path)
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (before, [path])
