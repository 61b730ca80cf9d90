"""Records that the last labctl of format 1 left in the middle of its work."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa

from labctl.records.database import snapshots, sqlite
from labctl.records.database.connection import Database
from labctl.records.store import Store
from labctl.records.transfer.backups import restore
from labctl.records.verifying import verify
from labctl.reports.formats import render
from labctl.reports.making import stored_report
from labctl.reports.report import Style
from labctl.simulation.rig import find_soil, open_rig
from tests.records.make_fixture import LOGO, STORES, told
from tests.records.test_formats import assert_still_gives
from tests.support.rigs import blows_on_record

OLD = Path(__file__).parent / "bench" / "records.sqlite"
KNOWN = json.loads(OLD.with_suffix(".json").read_text("utf-8"))
WAS = {each["test"]["sample"]: each for each in KNOWN["tests"].values()}


def fill_server(url, path):
    """With the old tables, as they are."""
    engine = sqlite.engine(path)
    with engine.connect() as source, Database(url) as server, server.writing() as target:
        tables = snapshots._older_tables(source)
        tables.tables["terms"].c.term.type = sa.Text(collation="C")
        tables.create_all(target)
        for table in tables.sorted_tables:
            snapshots._copy(table, source, target)
    engine.dispose()


@pytest.fixture
def store(place, backend, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "crest.png").write_bytes(LOGO)
    old = shutil.copyfile(OLD, tmp_path / "records.sqlite")
    if backend == "sqlite":
        place.mkdir()
        shutil.move(old, place)
    else:
        fill_server(place, old)
    with Store(place) as upgraded:
        (tmp_path / "crest.png").unlink()
        yield upgraded


def test_they_open_whole_with_their_logo(store):
    assert verify(store).problems == []
    now = json.loads(json.dumps(told(store)))
    for sample in ("approved", "drying", "paused"):
        assert_still_gives(WAS[sample], now[store.find(sample)])
    assert stored_report(store, store.find("approved")).logo == LOGO


def test_an_approval_that_an_abandoned_reopening_had_voided_stands_again(store):
    was = WAS["reopened and abandoned"]
    test_id = was["test"]["id"]
    assert (was["test"]["status"], store.journal(test_id)[1]) == ("abandoned", was["last_hash"])
    assert test_id in [row.id for row in store.summaries(statuses=["approved"]) if row.mdd]
    report = stored_report(store, test_id)
    assert (report.standing, report.number) == ("approved", f"{test_id}/R1")


def test_their_unfinished_tests_are_finished_on_a_station(store):
    paused, drying = WAS["paused"]["test"], WAS["drying"]["test"]
    assert [layer["blows"] for layer in paused["trials"][-1]["layers"]] == [9]
    with open_rig(
        store, find_soil("lean-clay"), seed=1, bench_options={"blow_count": KNOWN["counter"]}
    ) as rig:
        finished = []
        for test in (paused, drying):
            rig.clock.skip(24)
            rig.station.resume(test["id"])
            finished.append(rig.finish().to_dict())
        assert rig.bench.rammer.blows_struck == blows_on_record(finished[0]) - blows_on_record(paused)
    approved = WAS["approved"]["test"]["result"]  # of the same soil
    for test in finished:
        assert test["status"] == "complete"
        assert [trial["discarded"] for trial in test["trials"]] == [None] * len(test["trials"])
        assert {layer["blows"] for trial in test["trials"] for layer in trial["layers"]} == {25}
        assert test["result"]["mdd_g_cm3"] == pytest.approx(approved["mdd_g_cm3"], abs=0.02)
    assert verify(store).problems == []


def test_their_backup_is_restored_and_printed_where_the_logo_is_not(tmp_path):
    backup = shutil.copyfile(OLD, tmp_path / "backup.sqlite")
    assert restore(backup, tmp_path / "elsewhere")[1].ok
    with Store(tmp_path / "elsewhere") as store:
        report = stored_report(store, store.find("approved"))
    assert (report.logo, render([report], "pdf", Style())[:5]) == (None, b"%PDF-")


def test_an_unapproved_test_that_was_listed_with_a_splines_swing_is_listed_anew(tmp_path):
    path = shutil.copyfile(STORES / "format-1.sqlite", tmp_path / "records.sqlite")
    with closing(sqlite3.connect(path)) as old, old:
        assert old.execute("UPDATE tests SET mdd = '2.00' WHERE status = 'complete'").rowcount
    with Store(tmp_path) as store:
        assert verify(store).problems == []
        assert "2.00" not in [row.mdd for row in store.summaries(statuses=["complete"])]


def test_a_result_that_was_signed_with_no_uncertainty_has_one(store):
    result = stored_report(store, store.find("approved")).result
    assert 0.005 < result.uncertainty.mdd_g_cm3 < 0.03
