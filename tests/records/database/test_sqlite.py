"""The SQLite file: lost records are never taken for a first start, and nobody else can read them."""

import os
import shutil
import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from labctl.errors import RecordsError
from labctl.records.database import schema
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up, restore
from labctl.records.transfer.copying import copy_records
from tests.records.make_fixture import STORES
from tests.support.desk import Desk
from tests.support.programs import LABCTL, labctl

on_posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no permission bits")


@pytest.fixture
def records(tmp_path):
    """With a backup beside them."""
    with Store(tmp_path / "data") as store:
        Desk(store=store, sample="kept").until("drying")
        back_up(store, store.folder)
    return store.folder / "records.sqlite"


def contents(folder):
    return {file: file.read_bytes() for file in folder.iterdir() if file.is_file()}


def without_tables(path):
    path.unlink()
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA journal_mode=WAL")


LOSSES = {
    "empty": lambda path: os.truncate(path, 0),
    "part of a header": lambda path: os.truncate(path, 50),
    "one page": lambda path: os.truncate(path, 4096),
    "half": lambda path: os.truncate(path, path.stat().st_size // 2),
    "all but a few bytes": lambda path: os.truncate(path, path.stat().st_size - 100),
    "zeros": lambda path: path.write_bytes(bytes(path.stat().st_size)),
    "no tables": without_tables,
    "missing": lambda path: path.unlink(),
}


@pytest.mark.parametrize("loss", LOSSES)
def test_lost_records_are_refused_untouched_and_the_backup_that_is_named_restores_them(records, loss):
    [backup] = records.parent.glob("labctl-backup-*")
    LOSSES[loss](records)
    before = contents(records.parent)
    for create in (True, False):
        with pytest.raises(RecordsError, match=f"labctl restore.*{backup.name}"):
            Store(records.parent, create=create)
    assert contents(records.parent) == before
    restore(backup, records.parent)
    with Store(records.parent) as store:
        assert store.find("kept")


@pytest.mark.parametrize("loss", ["empty", "missing"])
def test_the_log_of_lost_records_is_kept(tmp_path, loss):
    with Store(tmp_path / "data") as store:
        Desk(store=store)
        cut = shutil.copytree(store.folder, tmp_path / "cut")
    LOSSES[loss](cut / "records.sqlite")
    before = contents(cut)
    with pytest.raises(RecordsError, match="labctl restore"):
        Store(cut)
    assert contents(cut) == before


def test_records_cut_short_beside_their_log_are_refused(records, tmp_path):
    with Store(records.parent) as store:
        Desk(store=store)
        cut = shutil.copytree(store.folder, tmp_path / "cut")
    os.truncate(cut / "records.sqlite", 3 * 4096)
    with pytest.raises(RecordsError, match="labctl restore"):
        Store(cut)


def test_no_console_is_served_from_an_empty_file(tmp_path):
    (tmp_path / "records.sqlite").touch()
    for command in (["list"], ["serve", "--simulate", "--port", "0"], ["account", "list"]):
        assert "have been emptied" in labctl(*command, "--data", tmp_path, status=1).stderr


def test_a_first_start_that_fails_leaves_the_next_one_a_first_start(tmp_path, mocker):
    mocker.patch.object(schema.metadata, "create_all", side_effect=OSError("No space left"))
    with pytest.raises(RecordsError, match="No space left"):
        Store(tmp_path)
    mocker.stopall()
    with Store(tmp_path) as store:
        assert store.summaries() == []


def test_first_starts_at_once_share_one_file(tmp_path):
    together = threading.Barrier(8, timeout=60)

    def start(folder):
        together.wait()
        with Store(folder) as store:
            Desk(store=store)

    for folder in (tmp_path / str(n) for n in range(5)):
        with ThreadPoolExecutor(8) as pool:
            list(pool.map(start, [folder] * 8))
        with Store(folder) as store:
            assert len(store.summaries()) == 8
    programs = [subprocess.Popen([*LABCTL, "list"], stdout=subprocess.DEVNULL) for _ in range(3)]
    assert [program.wait() for program in programs] == [0, 0, 0]


def open_to_others(folder):
    files = [file for file in folder.rglob("*.sqlite*") if file.is_file()]
    assert files
    return [file.name for file in files if file.stat().st_mode & 0o077]


@pytest.fixture
def _generous_umask():
    before = os.umask(0)
    yield
    os.umask(before)


@on_posix
@pytest.mark.usefixtures("_generous_umask")
def test_new_records_backups_copies_and_restored_records_are_private(store, tmp_path):
    Desk(store=store)
    backup, _ = back_up(store, tmp_path / "stick")
    restore(backup, tmp_path / "restored")
    with Store(tmp_path / "copy") as copy:
        copy_records(store, copy)
        assert (copy.folder / "records.sqlite-wal").exists()
        assert open_to_others(tmp_path) == []


@on_posix
@pytest.mark.usefixtures("_generous_umask")
def test_records_that_were_open_to_others_are_closed_with_their_log_and_copies(tmp_path):
    (tmp_path / "replaced-1").mkdir()
    for name in ("records.sqlite", "labctl-backup-1.sqlite", "replaced-1/records.sqlite"):
        shutil.copyfile(STORES / "format-1.sqlite", tmp_path / name)
    with closing(sqlite3.connect(tmp_path / "records.sqlite")) as other:
        other.executescript("PRAGMA journal_mode=WAL; SELECT * FROM store")
        assert len(open_to_others(tmp_path)) == 5
        with Store(tmp_path):
            assert open_to_others(tmp_path) == []


def test_a_commit_asks_even_a_mac_for_the_disk_itself(tmp_path):
    with Store(tmp_path) as store, store.database.reading() as connection:
        asked = [connection.exec_driver_sql(f"PRAGMA {n}").scalar() for n in ("synchronous", "fullfsync")]
    assert asked == [2, 1]
