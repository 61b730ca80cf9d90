import shutil
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from labctl.errors import ConflictError, InputError, LabctlError, RecordsError
from labctl.procedure.operator import actions
from labctl.records.database import snapshots
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up, restore
from labctl.records.verifying import verify
from tests.support.desk import Desk
from tests.support.programs import labctl
from tests.support.servers import serving
from tests.support.waiting import until

ODD_NAME = "a #1 %41.sqlite" if sys.platform == "win32" else "a #1 %41?.sqlite"  # none is plain in a URI


def samples(folder):
    with Store(folder, create=False) as store:
        assert verify(store).ok
        return sorted(row.sample for row in store.summaries())


def damage(store):
    with store.database.writing() as connection:
        connection.exec_driver_sql("DELETE FROM events WHERE seq = 2")


@pytest.fixture
def worked(tmp_path):
    """Records of A and B, and a backup from before B."""
    with Store(tmp_path / "data") as store:
        Desk(store=store, sample="A").until("compact")
        backup, _ = back_up(store, tmp_path / ODD_NAME)
        Desk(store=store, sample="B").until("compact")
    return store.folder, backup


def test_a_backup_is_of_one_instant_though_a_test_is_written_between_its_tables(store, tmp_path, mocker):
    desk, copy = Desk(store=store).until("compact"), snapshots._copy
    mocker.patch.object(snapshots, "_copy", lambda *arguments: (copy(*arguments), desk.advance())[0])
    _, verification = back_up(store, tmp_path / "stick")
    assert (verification.ok, verification.events) == (True, 4)
    assert desk.state.seq > 4


def test_backups_under_a_running_writer_hold_all_that_was_committed(store, tmp_path):
    desk, stop = Desk(store=store), threading.Event()

    def write():
        while not stop.is_set():
            desk.commit(actions.pause(desk.state) or actions.resume(desk.state, desk.state.site))

    with ThreadPoolExecutor() as pool:
        writer = pool.submit(write)
        try:
            held = 0
            for _ in range(3):
                committed = until(lambda held=held: desk.state.seq > held and desk.state.seq)
                _, verification = back_up(store, tmp_path / "stick")
                held = verification.events
                assert (verification.problems, held >= committed) == ([], True)
        finally:
            stop.set()
        writer.result()
    assert len(list((tmp_path / "stick").iterdir())) == 3


def test_a_backup_that_fails_leaves_the_older_one_and_nothing_else(store, tmp_path, mocker):
    Desk(store=store)
    path, _ = back_up(store, tmp_path / "stick")
    before = path.read_bytes()
    mocker.patch.object(snapshots, "_copy", side_effect=[0, OSError("No space left")])
    with pytest.raises(RecordsError, match=r"No backup was written.*No space left"):
        back_up(store, path, overwrite=True)
    assert (list(path.parent.iterdir()), path.read_bytes()) == ([path], before)


@pytest.mark.parametrize("backend", ["sqlite"])
def test_nothing_is_overwritten_unasked_nor_ever_the_records_or_by_damaged_ones(store, tmp_path):
    Desk(store=store).until("compact")
    path = tmp_path / "copy.sqlite"
    path.write_bytes(b"older")
    with pytest.raises(InputError, match="exists already"):
        back_up(store, path)
    with pytest.raises(InputError, match="records themselves"):
        back_up(store, Path(store.database.name), overwrite=True)
    with pytest.raises(InputError, match="no folder"):
        back_up(store, tmp_path / "unplugged" / "copy.sqlite")
    assert back_up(store, path, overwrite=True)[1].ok
    sound = path.read_bytes()
    damage(store)
    with pytest.raises(RecordsError, match="not replaced"):
        back_up(store, path, overwrite=True)
    assert path.read_bytes() == sound


def test_the_commands_go_there_and_back_and_keep_the_present_records(worked, tmp_path):
    folder, older = worked
    assert "2 tests and 8 events: all sound" in labctl("backup", tmp_path / "stick").stdout
    said = labctl("restore", older).stdout
    [kept] = folder.glob("replaced-*")
    assert str(kept) in said
    assert (samples(folder), samples(kept)) == (["A"], ["A", "B"])
    restore(next((tmp_path / "stick").iterdir()), folder)
    assert samples(folder) == ["A", "B"]


@pytest.mark.parametrize("main_file", ["whole", "lost", "ruined"])
def test_a_log_left_by_a_power_cut_is_not_played_into_the_restored_records(worked, tmp_path, main_file):
    folder, backup = worked
    with Store(folder) as store:
        Desk(store=store, sample="C")
        cut = shutil.copytree(folder, tmp_path / "cut")
    assert (cut / "records.sqlite-wal").stat().st_size
    if main_file == "lost":
        (cut / "records.sqlite").unlink()
    elif main_file == "ruined":
        (cut / "records.sqlite").write_bytes(b"mud" * 9000)
    kept, _ = restore(backup, cut)
    assert samples(cut) == ["A"]
    assert list(kept.iterdir())
    if main_file == "whole":
        assert samples(kept) == ["A", "B", "C"]


def test_a_bad_backup_or_an_open_store_changes_nothing(worked, tmp_path):
    folder, backup = worked
    with Store(folder) as store:
        store.summaries()
        with pytest.raises(ConflictError, match="open"):
            restore(backup, folder)
    whole = backup.read_bytes()
    for content in (b"", b"soil " * 100, whole[: len(whole) // 2], whole.replace(b'"4000"', b'"4001"')):
        backup.write_bytes(content)
        with pytest.raises(LabctlError):
            restore(backup, folder)
    assert [file.name for file in folder.iterdir() if file.name != "locks"] == ["records.sqlite"]
    assert samples(folder) == ["A", "B"]
    assert not restore(backup, folder, allow_damaged=True)[1].ok


def test_a_server_verifies_gives_a_backup_and_bars_a_restore(worked, tmp_path):
    folder, backup = worked
    with serving("--simulate") as api, Store(folder) as store:
        test_id = store.find("B")
        assert api.json("/api/verify?test=&hash=")["tests"] == 2
        assert api.json(f"/api/verify?test=B&hash={store.journal(test_id)[1]}")["hash"]["test"] == test_id
        api.json("/api/verify?hash=xyz", status=422)
        api.json("/api/verify?test=Z", status=404)
        (tmp_path / "download").write_bytes(api.get("/api/backup").content)
        with pytest.raises(ConflictError, match="station is running"):
            restore(backup, folder)
        damage(store)
        assert [problem["event"] for problem in api.json("/api/verify")["problems"]] == [2, 2]
        assert "DAMAGED" in api.get("/api/backup").headers["content-disposition"]
    restore(tmp_path / "download", folder)
    assert samples(folder) == ["A", "B"]
