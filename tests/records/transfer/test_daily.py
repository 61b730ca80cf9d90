"""The daily backup, with real folders and the time passed in."""

import asyncio
import errno
import os
import shutil
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import pytest
import sqlalchemy as sa

from labctl.accounts.roster import Accounts
from labctl.cli.commands.backup import on_ending
from labctl.console.daily_backup import DailyBackup
from labctl.errors import ConflictError, InputError
from labctl.records.book import Book
from labctl.records.database import snapshots, sqlite
from labctl.records.kinds.settings import CHANGES, Changed
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up
from labctl.records.transfer.daily import drives, folders, making, own_files, series
from labctl.records.transfer.daily.restoring import restore_into
from labctl.records.transfer.daily.status import Memory, has_real_tests, status_of
from labctl.station.settings.backup_place import BackupPlace
from labctl.station.settings.station_file import load_settings
from tests.support.desk import Desk, site
from tests.support.programs import labctl

MONDAY = datetime(2026, 3, 2, 9, tzinfo=UTC)
STATION = "name: Dam\nbalances: {tins: {port: COM3, protocol: kern, capacity_g: 600, resolution_g: 0.01}}\n"
on_both = pytest.mark.parametrize("backend", ["sqlite", "postgres"])


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def stick(tmp_path):
    (tmp_path / "stick").mkdir()
    return tmp_path / "stick" / folders.USUAL_NAME


def look(store, folder, *station_files, **later):
    """As the server does each minute."""
    order, now = making.Order(folder, station_files), MONDAY + timedelta(**later)
    if making.is_due(store, order, now):
        making.make(store, order, now)
    return status_of(Memory.read(store.folder), folder, has_real_tests(store), now)


def held(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.suffix != ".txt"}


def samples(folder):
    with Store(folder, create=False) as store:
        return sorted(row.sample for row in store.summaries())


def damage(store):
    with store.database.writing() as connection:
        connection.exec_driver_sql("UPDATE events SET boot = 'altered'")


@on_both
def test_work_is_copied_the_same_day_and_an_unchanged_day_once(store, stick):
    assert (look(store, stick).notice, stick.exists()) == (None, False)
    desk = Desk(store=store)
    first = look(store, stick)
    assert (first.last_at, first.notice, first.is_same_disk) == (MONDAY, None, True)
    assert look(store, stick, hours=1) == first
    desk.advance()
    assert look(store, stick, minutes=5) == first
    assert look(store, stick, hours=1).last_at.hour == 10
    Accounts(store.database).add("Asha", "approver", "a long password")
    assert look(store, stick, hours=2).last_at.hour == 11
    assert look(store, stick, days=1).last_at.day == 3
    assert [copy.number for copy in series.copies_in(stick)] == [4, 3]


def test_a_refresh_waits_for_a_running_test_but_not_for_ever(store, stick):
    desk, claim = Desk(store=store), store.claim("desk")
    assert claim.take()
    try:
        assert look(store, stick).last_at == MONDAY
        desk.advance()
        assert look(store, stick, hours=3).last_at == MONDAY
        assert look(store, stick, hours=4).last_at.hour == 13
    finally:
        claim.release()


def test_a_clock_that_jumps_neither_stops_backups_nor_thins_them_away(store, stick):
    Desk(store=store)
    for days in (0, 1, 2, 3650, -20000, 3):
        assert look(store, stick, days=days).last_at == MONDAY + timedelta(days=days)
    assert len(held(stick)) == 6


def test_a_year_leaves_seven_days_five_weeks_and_every_month():
    copies = []
    for number in range(365):
        copies.insert(0, series.Copy(Path(), "0" * 8, number, date(2026, 1, 1) + timedelta(number)))
        spare = series.spare(copies)
        copies = [copy for copy in copies if copy not in spare]
    days = [copy.day for copy in copies]
    assert [day.day for day in days if day.month == 12] == [31, 30, 29, 28, 27, 26, 25, 20, 13, 6]
    assert [day + timedelta(1) for day in days[10:]] == [date(2026, m, 1) for m in range(12, 1, -1)]


@pytest.mark.parametrize("is_a_clone", [False, True])
def test_other_records_on_the_same_stick_take_nothing_from_it(store, stick, tmp_path, is_a_clone):
    Desk(store=store, sample="season")
    look(store, stick)
    (stick / "labctl-daily-notes.sqlite").write_text("mine")
    before = held(stick)
    with Store(tmp_path / "new card") as other:
        if is_a_clone:
            shutil.copy(store.folder / "daily-backup.json", other.folder)
        desk = Desk(store=other, station=site(name="other"))
        for hours in (1, 2, 3):
            desk.advance()
            assert look(other, stick, hours=hours).last_at.hour == 9 + hours
    assert before.items() < held(stick).items()
    assert len(held(stick)) == 4
    refused = labctl("restore", stick, "--data", tmp_path / "third", status=2).stderr
    assert all(words in refused for words in ("different records", "stations: desk", "stations: other"))


def test_a_spare_copy_with_a_test_that_the_new_one_lacks_is_kept(store, stick, tmp_path):
    desk = Desk(store=store)
    first = look(store, stick).last_file
    desk.advance()
    look(store, stick, hours=1)
    with Store(tmp_path / "other") as other:
        Desk(store=other)
        back_up(other, first, overwrite=True)
    desk.advance()
    look(store, stick, hours=2)
    assert first.exists()


def test_damaged_records_are_copied_once_a_day_and_thin_nothing(store, stick, tmp_path):
    desk = Desk(store=store, sample="A")
    look(store, stick)
    desk.advance()
    sound = look(store, stick, hours=1).last_file
    before = held(stick)
    damage(store)
    for later in ({"days": 1}, {"days": 1, "hours": 5}, {"days": 2}):
        status = look(store, stick, **later)
        assert status.notice.startswith("No backup since 2026-03-02 10:00. The records are damaged")
    assert before.items() < held(stick).items()
    assert [copy.is_damaged for copy in series.copies_in(stick)] == [True, True, False, False]
    said = labctl("restore", stick, "--data", tmp_path / "new").stdout
    assert f"Restored {sound}" in said
    assert said.count("was passed over") == 2


def test_a_bare_mount_point_is_no_backup_and_the_stick_is_used_once_it_is_back(store, stick, tmp_path):
    Desk(store=store)
    look(store, stick)
    stick.parent.rename(tmp_path / "pocket")
    assert look(store, stick, hours=1).notice is None  # it has all that there is
    assert "is not there. Plug it in" in look(store, stick, days=1).notice
    stick.mkdir(parents=True)
    assert "no longer in" in look(store, stick, days=1, minutes=1).notice
    assert not list(stick.iterdir())
    shutil.rmtree(stick.parent)
    (tmp_path / "pocket").rename(stick.parent)
    assert look(store, stick, days=1, minutes=2).notice is None
    assert len(held(stick)) == 2


def test_a_folder_that_was_on_another_disk_is_not_taken_on_this_one(store, stick, mocker):
    Desk(store=store)
    mocker.patch.object(drives, "same_disk", return_value=False)
    assert not look(store, stick).is_same_disk
    mocker.stopall()
    assert "is not there" in look(store, stick, days=1).notice


def test_a_test_in_the_terminal_is_backed_up_on_ending_and_trouble_is_only_told(store, stick, capsys):
    (station := store.folder / "station.yaml").write_text(f"{STATION}backup: {{folder: '{stick}'}}")
    settings, desk = load_settings(station), Desk(store=store)
    for _ in range(2):
        desk.advance()
        on_ending(store, settings, station)
        assert "Wrote and verified" in capsys.readouterr().err
    desk.advance()
    shutil.rmtree(stick.parent)
    on_ending(store, settings, station)
    assert "is not there" in capsys.readouterr().err
    assert "is not there" in labctl("backup", "--daily", status=1).stderr


def test_a_drive_that_was_never_mounted_is_refused(store, tmp_path, monkeypatch):
    point = tmp_path / "usb stick"
    point.mkdir()
    monkeypatch.setattr(drives, "_MEDIA", (point.resolve(),))
    Desk(store=store)
    assert "is not there" in look(store, point / "labctl").notice
    with pytest.raises(InputError, match="is not there"):
        folders.prepare(point, store.folder)
    assert not list(point.iterdir())


def test_mount_tables_are_read_with_their_spaces(tmp_path):
    (tmp_path / "fstab").write_text("# a /b\n/dev/sda1 /media/pi/MY\\040STICK vfat rw 0 0\nx none swap\n")
    assert drives._points(tmp_path / "fstab") == [Path("/media/pi/MY STICK")]


@pytest.mark.parametrize(
    ("pragma", "words"), [("max_page_count=5", "is full"), ("query_only=ON", "read-only")]
)
def test_a_full_or_locked_stick_is_told_and_spoils_nothing(store, stick, mocker, pragma, words):
    Desk(store=store)
    look(store, stick)
    before, engine = held(stick), sqlite.engine

    def hampered(*arguments, **more):
        made = engine(*arguments, **more)
        sa.event.listen(made, "connect", lambda connection, _: connection.execute(f"PRAGMA {pragma}"))
        return made

    mocker.patch.object(sqlite, "engine", hampered)
    status = look(store, stick, days=1)
    assert (words in status.notice, status.last_at, held(stick)) == (True, MONDAY, before)
    mocker.stopall()
    assert look(store, stick, days=1, minutes=11).notice is None


def test_a_stick_that_gives_back_other_bytes_gets_no_backup(store, stick, mocker):
    Desk(store=store)
    sync = os.fsync

    def spoiling(descriptor):
        sync(descriptor)
        for draft in stick.glob(".*.part"):
            os.truncate(draft, draft.stat().st_size - 1)

    mocker.patch("os.fsync", spoiling)
    assert "does not read back" in look(store, stick).notice
    assert held(stick) == {}


def test_the_draft_that_a_power_cut_left_is_cleared_and_nobody_elses(store, stick, mocker):
    Desk(store=store)
    mocker.patch.object(snapshots, "_copy", side_effect=KeyboardInterrupt)
    mocker.patch.object(making, "_remove")
    with pytest.raises(KeyboardInterrupt):
        look(store, stick)
    mocker.stopall()
    assert (len(held(stick)), series.copies_in(stick)) == (1, [])
    (stick / ".labctl-daily-00000000-1.part").touch()
    last = look(store, stick, minutes=11).last_file
    assert held(stick).keys() == {last.name, ".labctl-daily-00000000-1.part"}


def test_notices(store, stick):
    Desk(store=store, station=site(simulated=True))
    assert not has_real_tests(store)
    Desk(store=store)
    assert "not backed up" in status_of(Memory(), None, has_real_tests(store), MONDAY).notice
    look(store, stick)
    memory = Memory.read(store.folder)
    assert status_of(memory, stick, True, MONDAY + timedelta(1)).notice is None
    assert status_of(memory, stick, True, MONDAY + timedelta(2)).notice == "No backup since 2026-03-02 09:00."
    assert status_of(memory, stick / "other", True, MONDAY).notice == "No backup has been made yet."
    (store.folder / "daily-backup.json").write_text("{")
    assert "lacks" in look(store, stick, store.folder / "gone.yaml", hours=1).notice
    assert len(held(stick)) == 2


def test_a_folder_that_will_not_do_is_refused_when_chosen(tmp_path, mocker):
    (tmp_path / "file").touch()
    wrong = {"backups": "whole path", "file": "is a file", "no/such": "is not there", "a\0": "whole path"}
    for name, words in wrong.items():
        with pytest.raises(InputError, match=words):
            folders.prepare(Path(name) if name == "backups" else tmp_path / name, tmp_path)
    assert folders.prepare(tmp_path / "good", tmp_path / "data").is_same_disk
    mocker.patch("os.fsync", side_effect=OSError(errno.ENOSPC, "No space left"))
    with pytest.raises(InputError, match="is full"):
        folders.prepare(tmp_path / "good", tmp_path)


@on_both
def test_a_new_card_becomes_the_old_one(store, stick, tmp_path):
    bench, new = tmp_path / "bench", tmp_path / "new card"
    files = {
        bench / "station.yaml": STATION
        + f"laboratory: {{logo: ../logo.svg}}\nbackup: {{folder: '{stick}'}}\n# मिट्टी\n",
        tmp_path / "logo.svg": "<svg/>",
        **{store.folder / name / "own.yaml": name for name in own_files.FOLDERS},
        store.folder / "pairing-1.code": "a secret",
        new / "methods" / "own.yaml": "newer",
    }
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    Desk(store=store, sample="A")
    assert "own disk" in labctl("backup", "--daily", "--station", bench / "station.yaml").stdout
    Desk(store=store, sample="B")
    newest = look(store, stick, bench / "station.yaml", days=-999).last_file
    (tmp_path / "logo.svg").unlink()

    said = labctl("restore", stick.parent, "--data", new).stdout
    assert f"Restored {newest}" in said
    assert "own.yaml differs from the backup's" in said
    assert samples(new) == ["A", "B"]
    settings = load_settings(new / "station.yaml")
    assert (settings.laboratory.logo.read_text(), settings.backup.folder) == ("<svg/>", stick)
    assert (new / "station.yaml.original").read_bytes() == (bench / "station.yaml").read_bytes()
    kept = [(new / name / "own.yaml").read_text() for name in own_files.FOLDERS]
    assert kept == ["headings", "languages", "layouts", "newer"]
    assert not list(new.glob("pairing*"))


def test_two_stations_files_of_one_name_each_keep_their_own_map(tmp_path):
    for name in "ab":
        (tmp_path / name).mkdir()
        (tmp_path / name / "station.yaml").write_text(f"name: {name}\nrammer: {{map: plc.yaml}}")
        (tmp_path / name / "plc.yaml").write_text(name)
    files = own_files.gather(tmp_path / "data", (tmp_path / "a/station.yaml", tmp_path / "b/station.yaml"))
    assert (files.contents["plc.yaml"], files.contents["station-2/plc.yaml"]) == (b"a", b"b")
    assert files.contents["station-2/station.yaml"] == (tmp_path / "b/station.yaml").read_bytes()


def test_no_file_is_brought_back_outside_the_folder(tmp_path):
    names = ("../out", str(tmp_path / "out"), "..\\out", "C:out", "records.sqlite-wal")
    written, remarks = own_files.bring_back(dict.fromkeys(names, b"x"), tmp_path / "data")
    assert (written, len(remarks), list(tmp_path.iterdir())) == ([], 5, [])


def test_a_rotten_newest_copy_is_passed_over_and_older_ones_by_hand_are_no_rivals(store, stick, tmp_path):
    Desk(store=store, sample="A")
    back_up(store, stick)
    Desk(store=store, sample="B")
    look(store, stick)
    Desk(store=store, sample="C")
    os.truncate(look(store, stick, days=1).last_file, 5000)
    assert "passed over" in labctl("restore", stick, "--data", tmp_path / "new").stdout
    assert samples(tmp_path / "new") == ["A", "B"]
    assert "There is no backup in" in labctl("restore", tmp_path, "--data", tmp_path / "x", status=2).stderr


def test_open_records_take_a_backup_only_if_they_have_no_other_tests(store, stick, tmp_path):
    Desk(store=store, sample="A")
    look(store, stick)
    with Store(tmp_path / "new") as new:
        for _ in range(2):
            assert restore_into(new, stick).verification.ok
        Desk(store=new, sample="B")
        with pytest.raises(ConflictError, match="tests of its own"):
            restore_into(new, stick)
    assert samples(tmp_path / "new") == ["A", "B"]


def test_a_new_cards_changes_of_settings_are_backed_up_but_are_not_tests(store, stick, tmp_path):
    desk = Desk(store=store, sample="A")
    season = look(store, stick).last_file
    with Store(tmp_path / "new") as new:
        Book(new.database, CHANGES).begin(Changed(what=("Set up",)), desk.now)
        assert not has_real_tests(new)
        assert look(new, stick, days=1).last_file.exists()
        assert restore_into(new, stick).backup == season
    assert samples(tmp_path / "new") == ["A"]


def test_the_server_follows_the_settings_and_a_new_one_restores(store, stick, tmp_path):
    Desk(store=store, sample="A")
    Accounts(store.database).add("Asha", "approver", "a long password")
    (station := store.folder / "station.yaml").write_text(STATION)
    chosen = []

    async def until(condition):
        async with asyncio.timeout(60):
            while not condition():
                await asyncio.sleep(0.01)

    async def serve(new):
        old = DailyBackup(store, lambda: next(iter(chosen), None), lambda: [station], every_s=0.02)
        fresh = DailyBackup(new, lambda: None, list)
        tasks = [asyncio.create_task(each.run()) for each in (old, fresh)]
        try:
            await until(lambda: "not backed up" in str(old.status().notice))
            chosen.append(BackupPlace(folder=(await old.prepare(stick)).folder))
            await until(lambda: old.status().last_file)
            first = old.status()
            assert first.notice is None
            assert (await old.now()).last_file != first.last_file
            return await fresh.restore(stick.parent)
        finally:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)

    with Store(tmp_path / "new") as new:
        assert asyncio.run(serve(new)).files == [new.folder / "station.yaml"]
        assert Accounts(new.database).roster().account("asha").role == "approver"
    assert samples(tmp_path / "new") == ["A"]
    assert DailyBackup(store, lambda: chosen[0], list).status().last_file.exists()
